"""A real Linux kernel with real display and input drivers, driven from outside.

    from machine import on

    @on("virtio", "vesa16")
    def test_a_click_is_located(vm):
        job = vm.start("scanlight locate")
        vm.wait_for_graphics()
        vm.click(0.5, 0.5)
        assert job.wait() == 0

The guest sees the host's files read-only, and has no network. Its shell is BusyBox's. Its PATH has
`scanlight` and the programs of guest/. It works in /mnt, which is `vm.exchange` on the host.
"""

import os
import re
import shlex
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pytest

import qemu
from kernel import EARLY_MODULES, Kernel
from picture import Picture
from qemu import PATIENCE, wait_until

ROOT = Path(__file__).resolve().parents[2]
BUILD = (ROOT / os.environ.get("SCANLIGHT_BUILD", "build")).resolve()
BOTH_KERNELS = ("6.1", "6.12")

VGA = "-device VGA,id=vga -device virtio-gpu-pci,id=virtio,max_outputs=2"
CIRRUS = "-device cirrus-vga,id=cirrus"


@dataclass(frozen=True)
class Hardware:
    devices: str
    monitor: str
    modules: tuple = ()
    append: str = ""
    viewer: bool = False  # A VNC viewer may connect to the socket "vnc" in the exchange folder.


DISPLAYS = {
    "resizable": Hardware(VGA, "virtio", ("virtio_gpu",), viewer=True),
    "virtio": Hardware(VGA, "virtio", ("virtio_gpu",)),
    "bochs": Hardware(VGA, "vga", ("bochs",)),
    "two-cards": Hardware(VGA, "vga", ("bochs", "virtio_gpu")),
    "cirrus": Hardware(CIRRUS, "cirrus", ("cirrus",)),
    "qxl": Hardware("-device qxl-vga,id=qxl", "qxl", ("qxl",)),
    "vesa8": Hardware(VGA, "vga", append="vga=0x305"),
    "vesa15": Hardware(VGA, "vga", append="vga=0x316"),
    "vesa16": Hardware(VGA, "vga", append="vga=0x317"),
    "vesa24": Hardware(VGA, "vga", append="vga=0x318"),
    "cirrusfb": Hardware(CIRRUS, "cirrus", ("cirrusfb",)),
    "vfb": Hardware(VGA, "vga", ("vfb vfb_enable=1 videomemorysize=16777216",)),
    "none": Hardware(VGA, "vga"),
}


@dataclass(frozen=True, order=True)
class Setup:
    display: str
    kernel: str = "6.1"
    pointer: str = "tablet"  # Or "mouse", or "" for none.
    append: str = ""  # More kernel arguments. Each new value costs a boot.

    def __str__(self):
        pointer = "" if self.pointer == "tablet" else self.pointer or "nopointer"
        parts = self.display, self.kernel, pointer, re.sub(r"\W", "_", self.append)
        return "-".join(filter(None, parts))


def on(*displays, kernels=("6.1",), **options):
    """Runs a test that takes `vm` once on each display and kernel; `options` are Setup's."""
    setups = [Setup(display, kernel, **options) for display in displays for kernel in kernels]
    cases = [pytest.param(setup, id=str(setup), marks=pytest.mark.xdist_group(str(setup)))
             for setup in setups]
    return pytest.mark.parametrize("vm", cases, indirect=True)


class Job:
    """A program that runs in the guest. It is killed when the test ends."""

    def __init__(self, vm, name):
        self.vm, self.name = vm, name
        self.pid = int(wait_until(lambda: self._read("pid"), "the program to start"))

    def _read(self, suffix):
        path = self.vm.exchange / f"{self.name}.{suffix}"
        return path.read_text(errors="replace") if path.exists() else ""

    @property
    def output(self):
        return self._read("out")

    @property
    def errors(self):
        return self._read("err")

    @property
    def status(self):
        """The exit status, or 128 plus the fatal signal; None while it runs."""
        text = self._read("status")
        return int(text) if text else None

    def __repr__(self):
        return f"<status {self.status}, output {self.output[-1500:]!r}, errors {self.errors!r}>"

    def wait(self, timeout=PATIENCE):
        wait_until(lambda: self.status is not None, lambda: f"the end of {self}", timeout)
        return self.status

    def wait_for(self, pattern, count=1):
        """Waits until the output has matched `count` times, and returns that match."""
        def matches():
            ended = self.status is not None
            found = list(re.finditer(pattern, self.output, re.MULTILINE))
            assert len(found) >= count or not ended, f"no {pattern!r} from {self}"
            return found[count - 1:]

        return wait_until(matches, lambda: f"{pattern!r} from {self}")[0]

    def send(self, line):
        """Writes a line to the program's input."""
        self.vm.run(f"printf '%s\\n' {shlex.quote(line)} 1<>/run/{self.name}.in")

    def signal(self, name="TERM"):
        self.vm.run(f"kill -{name} {self.pid}")


class Machine:
    def __init__(self, setup):
        self.setup = setup
        self.hardware = DISPLAYS[setup.display]
        self.kernel = Kernel(setup.kernel)
        self.exchange = Path(tempfile.mkdtemp(prefix="scanlight-vm-"))
        self.exchange.chmod(0o777)
        self.jobs = []
        self.jobs_started = 0
        self.status = 0
        self.reusable = True  # A test that changes the machine for good clears this.
        self.qemu = None
        try:
            append = f"{self.hardware.append} {setup.append}".strip()
            viewer = ["-vnc", f"unix:{self.exchange}/vnc,display={self.hardware.monitor}"]
            self.qemu = qemu.start(self.kernel, self.hardware.devices, append, self.exchange,
                                   viewer if self.hardware.viewer else [])
            self._enter_host_files()
            if setup.pointer:
                self.qmp("device_add", driver=f"virtio-{setup.pointer}-pci", id="pointer")
            for module in self.hardware.modules:
                self.load_module(module)
            if setup.pointer:
                self.wait_until_true("[ -e /dev/input/event1 ]")
        except BaseException:
            self.close()
            raise

    def _enter_host_files(self):
        nine = "-t 9p -o trans=virtio,version=9p2000.L,msize=512000"
        path = "/run/build/tools:/run/build/tests/kernel_io:/usr/bin:/usr/sbin:/run/bin"
        self.run(f"""set -e
            mount {nine},ro,cache=loose host /host
            mount {nine} exchange /host/mnt
            for folder in dev proc sys; do mount --bind /$folder /host/$folder; done
            mount -t tmpfs run /host/run
            mkdir /host/run/build /host/run/bin /host/run/modules /dev/shm /dev/pts
            mount -t devpts pts /host/dev/pts
            mount --bind /host{shlex.quote(str(BUILD))} /host/run/build
            mount --bind /bin /host/run/bin
            mount --bind /modules /host/run/modules
            set +e""")
        # In a subshell: init inherits ended jobs, and their SIGCHLD would cut a `read` short.
        shell = 'cd /mnt; echo ENTERED; (while read -r line; do eval "$line"; done); exit'
        variables = f"PATH={path} TMPDIR=/run SCANLIGHT_TEST_GUEST=1"
        self.qemu.serial.sendall(
            f"{variables} exec /bin/chroot /host /run/bin/busybox sh -c '{shell}'\n".encode())
        self.qemu.expect(rb"ENTERED\n")

    def run(self, command, check=True, timeout=PATIENCE):
        """Runs shell commands as root with no terminal, and returns output and errors together.

        The exit status is left in `status`, and must be 0 unless `check` is false.
        """
        quoted = shlex.quote(command).replace("\n", "'$'\\n''")
        line = f"command eval {quoted} </dev/null 2>&1; printf '\\036%d\\036' $?\n"
        self.qemu.serial.sendall(line.encode())
        reply = self.qemu.expect(rb"\A(.*)\x1e(\d+)\x1e", timeout)
        text, self.status = reply[1].decode(errors="replace").strip(), int(reply[2])
        assert not (check and self.status), f"`{command}` gave {self.status}: {text}"
        return text

    def start(self, command, vt=0, user=0, groups=(), env=None):
        """Starts one command in a session of its own, as ssh or a service manager would.

        With `vt`, that console is its controlling terminal and belongs to `user`, a number.
        """
        self.jobs_started += 1
        name = f"job{self.jobs_started}"
        variables = " ".join(f"{key}={shlex.quote(str(text))}" for key, text in (env or {}).items())
        self.run(f"{variables} launch {name} {vt} {user} '{','.join(map(str, groups))}' "
                 + shlex.quote(f"exec {command}"))
        self.jobs.append(Job(self, name))
        return self.jobs[-1]

    def wait_until_true(self, command):
        """Waits until a shell command succeeds."""
        def succeeds():
            self.run(command, check=False)
            return self.status == 0

        wait_until(succeeds, f"`{command}` to succeed")

    def load_module(self, module):
        name, _, options = module.partition(" ")
        loaded = self.kernel.load_order(EARLY_MODULES)
        for need in self.kernel.load_order([name]):
            if need not in loaded:
                self.run(f"[ -e /sys/module/{need} ] || /run/bin/busybox insmod "
                         f"/run/modules/{need}.ko {options if need == name else ''}")

    def console(self, number=0):
        """The state of a VT, or of the active one, as a dictionary: see guest/vtstate.c."""
        return dict(word.split("=") for word in self.run(f"vtstate {number}").split())

    def wait_for_console(self, number=0, **wanted):
        wait_until(lambda: wanted.items() <= self.console(number).items(),
                   lambda: f"the console to have {wanted}, not {self.console(number)}")

    def wait_for_graphics(self):
        """Waits until a program holds the console and reads the keyboard."""
        self.wait_for_console(mode="graphics", keyboard="off")

    def qmp(self, command, /, **arguments):
        return self.qemu.qmp(command, **arguments)

    def screenshot(self, monitor=None, head=0):
        """What a monitor shows. The two of "two-cards" are "vga" and "virtio"."""
        path = self.exchange / "monitor.ppm"
        self.qmp("screendump", filename=str(path), device=monitor or self.hardware.monitor,
                 head=head)
        return Picture.load(path)

    def wait_for_screen(self, wanted, monitor=None, head=0):
        """Waits until the monitor shows a Picture, or one for which a function is true."""
        def shown():
            picture = self.screenshot(monitor, head)
            return (wanted(picture) if callable(wanted) else wanted == picture) and picture

        def complaint():
            if callable(wanted):
                return "the picture"
            return f"the picture; {wanted.difference(self.screenshot(monitor, head))} differs"

        return wait_until(shown, complaint)

    def _input(self, kind, *events):
        self.qmp("input-send-event", events=[{"type": kind, "data": data} for data in events])
        # QEMU drops events once the guest's queue is full. An answer shows that the guest ran.
        self.run(":")

    def press(self, name, down=True):
        """Presses or releases one key, by QEMU's name: "a", "ret", "esc", "ctrl", "alt_r"."""
        self._input("key", {"down": down, "key": {"type": "qcode", "data": name}})

    def key(self, *names):
        """Presses a chord and releases it, at once, so that no key has time to repeat."""
        steps = [(name, True) for name in names] + [(name, False) for name in reversed(names)]
        self._input("key", *({"down": down, "key": {"type": "qcode", "data": name}}
                             for name, down in steps))

    def type(self, text):
        """Types letters, digits, spaces and newlines."""
        for character in text:
            name = {" ": "spc", "\n": "ret"}.get(character, character.lower())
            self.key(*(["shift"] if character.isupper() else []), name)

    def point(self, x, y):
        """Puts the tablet at a fraction of its width and height."""
        self._input("abs", {"axis": "x", "value": round(x * 32767)},
                    {"axis": "y", "value": round(y * 32767)})

    def move(self, dx, dy):
        """Moves the mouse of a machine with pointer="mouse"."""
        self._input("rel", {"axis": "x", "value": dx}, {"axis": "y", "value": dy})

    def button(self, down, name="left"):
        self._input("btn", {"down": down, "button": name})

    def click(self, x=None, y=None, name="left"):
        if x is not None:
            self.point(x, y)
        self.button(True, name)
        self.button(False, name)

    def set_connector(self, name, status):
        """Pulls ("off") or plugs ("on", "detect") a monitor such as "card0-Virtual-1"."""
        card = name.split("-")[0]
        self.run(f"echo {status} >/sys/class/drm/{name}/status; "
                 f"echo change >/sys/class/drm/{card}/uevent")

    def tidy(self):
        """Ends what a test started, and leaves the machine as the next one expects it."""
        for job in self.jobs:
            self.run(f"kill -KILL -{job.pid}", check=False)
            job.wait()
        self.jobs.clear()
        self.run("vtstate restore")
        for path in self.exchange.iterdir():
            shutil.rmtree(path) if path.is_dir() else path.unlink()

    def close(self):
        if self.qemu:
            self.qemu.close()
        shutil.rmtree(self.exchange, ignore_errors=True)
