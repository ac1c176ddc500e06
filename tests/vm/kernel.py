"""Debian's kernel and a small initramfs for it, fetched once into the user's cache."""

import contextlib
import fcntl
import hashlib
import lzma
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "scanlight-vm"
PACKAGES = {"6.1": "linux-image-amd64", "6.12": "linux-image-6.12-amd64"}

# Loaded before the machine's state is saved, so that no test pays for them.
EARLY_MODULES = ["virtio_pci", "9pnet_virtio", "9p", "evdev", "uinput", "virtio_input",
                 "drm_kms_helper", "drm_shmem_helper"]
LATE_MODULES = ["bochs", "virtio_gpu", "cirrus", "qxl", "cirrusfb", "vfb"]

INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
for module in {modules}; do insmod /modules/$module.ko; done
stty raw -echo
echo GUEST-BOOTED
while read -r line; do eval "$line"; done
"""


class Unavailable(Exception):
    """This host cannot run the virtual machine."""


@contextlib.contextmanager
def locked(path):
    """Lets one process at a time make `path`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def digest(*parts):
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def tool(*command, **options):
    if not shutil.which(command[0]):
        raise Unavailable(f"{command[0]} is not installed")
    result = subprocess.run(command, capture_output=True, **options)
    if result.returncode:
        raise Unavailable(f"{command[0]} failed: {result.stderr.decode().strip()}")
    return result.stdout


def dependencies(module):
    names = re.search(rb"\bdepends=([^\0]*)", module.read_bytes())[1].decode()
    return [name.replace("-", "_") for name in names.split(",") if name]


class Kernel:
    """One series of Debian's kernel. The package is unpacked, never installed."""

    def __init__(self, series):
        self.folder = CACHE / f"{series}-{digest(EARLY_MODULES, LATE_MODULES, INIT)}"
        self.image = self.folder / "vmlinuz"
        self.unpacked_image = self.folder / "vmlinux"
        self.initramfs = self.folder / "initramfs"
        self.modules = self.folder / "root" / "modules"
        with locked(self.folder):
            if not self.initramfs.exists():
                self.modules.mkdir(parents=True, exist_ok=True)
                self._fetch(PACKAGES[series])
                self._pack_initramfs()

    def load_order(self, names):
        """The modules and all that they need, each after its needs."""
        order = []
        for name in names:
            module = self.modules / f"{name}.ko"
            if module.exists():  # Otherwise it is built in.
                order += self.load_order(dependencies(module)) + [name]
        return list(dict.fromkeys(order))

    def _fetch(self, metapackage):
        needs = tool("apt-cache", "depends", metapackage).decode()
        package = re.search(r"Depends: (linux-image\S+)", needs)
        if not package:
            raise Unavailable(f"apt does not offer {metapackage}")
        with tempfile.TemporaryDirectory(dir=CACHE) as name:
            tree = Path(name)
            tool("apt-get", "download", package[1], cwd=tree)
            tool("dpkg-deb", "-x", next(tree.glob("*.deb")), tree)
            shutil.copy(next(tree.glob("boot/vmlinuz-*")), self.image)
            self._copy_modules(tree)

        # Unpacking here saves every boot from doing it under emulation.
        packed = self.image.read_bytes()
        start = packed.find(b"\xfd7zXZ\0\0")
        if start >= 0:
            self.unpacked_image.write_bytes(lzma.LZMADecompressor().decompress(packed[start:]))

    def _copy_modules(self, tree):
        found = {path.name.split(".")[0].replace("-", "_"): path for path in tree.rglob("*.ko*")}
        wanted = EARLY_MODULES + LATE_MODULES
        while wanted:
            name = wanted.pop()
            if source := found.pop(name, None):
                data = source.read_bytes()
                module = self.modules / f"{name}.ko"
                module.write_bytes(lzma.decompress(data) if source.suffix == ".xz" else data)
                wanted += dependencies(module)

    def _pack_initramfs(self):
        root = self.modules.parent
        for name in ("bin", "dev", "proc", "sys", "host"):
            (root / name).mkdir(exist_ok=True)
        busybox = shutil.which("busybox")
        if not busybox or subprocess.run(["ldd", busybox], capture_output=True).returncode == 0:
            raise Unavailable("busybox-static is not installed")
        shutil.copy(busybox, root / "bin")
        (root / "init").write_text(INIT.format(modules=" ".join(self.load_order(EARLY_MODULES))))
        (root / "init").chmod(0o755)
        names = "\n".join(str(path.relative_to(root)) for path in sorted(root.rglob("*")))
        archive = tool("cpio", "-o", "-H", "newc", "-R", "0:0", input=names.encode(), cwd=root)
        partial = self.initramfs.with_suffix(".partial")
        partial.write_bytes(archive)
        partial.rename(self.initramfs)
