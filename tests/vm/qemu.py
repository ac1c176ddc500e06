"""A QEMU process: its serial line, its monitor, and booting by way of a saved state."""

import json
import os
import re
import shlex
import socket
import subprocess
import time

from kernel import digest, locked, tool

PATIENCE = float(os.environ.get("SCANLIGHT_PATIENCE", 120))  # Seconds before a wait fails.

KERNEL_ARGUMENTS = ("console=ttyS0 quiet loglevel=1 panic=-1 mitigations=off nokaslr "
                    "cryptomgr.notests no_timer_check nowatchdog audit=0 lsm=capability "
                    "init_on_alloc=0 rodata=off raid=noautodetect ipv6.disable=1 "
                    "initcall_blacklist=tracer_init_tracefs,init_kprobe_trace,trace_eval_init,"
                    "ftrace_check_for_weak_functions,slab_sysfs_init,bpf_tcp_ca_kfunc_init")


def wait_until(condition, what="the condition", timeout=PATIENCE):
    """Returns the first true value of `condition()`. `what` may be a function that gives text."""
    deadline = time.monotonic() + timeout
    pause = 0.02
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what() if callable(what) else what}")
        time.sleep(pause)
        pause = min(pause * 1.5, 0.5)
    return value


class Qemu:
    def __init__(self, arguments, exchange):
        self.serial, guest_serial = socket.socketpair()
        monitor, guest_monitor = socket.socketpair()
        share = "security_model=none,multidevs=remap"
        self.process = subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL", "qemu-system-x86_64", *arguments,
             "-chardev", f"socket,id=serial,fd={guest_serial.fileno()}",
             "-serial", "chardev:serial",
             "-chardev", f"socket,id=monitor,fd={guest_monitor.fileno()}",
             "-mon", "monitor,mode=control",
             "-virtfs", f"local,path=/,mount_tag=host,readonly=on,{share}",
             "-virtfs", f"local,path={exchange},mount_tag=exchange,{share}"],
            stdin=subprocess.DEVNULL, pass_fds=[guest_serial.fileno(), guest_monitor.fileno()])
        guest_serial.close()
        guest_monitor.close()
        monitor.settimeout(PATIENCE)
        self.monitor = monitor.makefile("rw")
        monitor.close()
        if not self.monitor.readline():
            raise RuntimeError("QEMU did not start")
        self.qmp("qmp_capabilities")

    def qmp(self, command, /, **arguments):
        self.monitor.write(json.dumps({"execute": command, "arguments": arguments}) + "\n")
        self.monitor.flush()
        while True:
            reply = json.loads(self.monitor.readline())
            if "error" in reply:
                raise RuntimeError(f"{command}: {reply['error']['desc']}")
            if "return" in reply:
                return reply["return"]

    def expect(self, pattern, timeout=PATIENCE):
        """Reads the serial line up to a match of `pattern`."""
        received = b""
        self.serial.settimeout(timeout)
        while not (match := re.search(pattern, received, re.DOTALL)):
            try:
                more = self.serial.recv(1 << 16)
            except TimeoutError:
                more = b""
            if not more:
                raise TimeoutError(f"the guest fell silent after {received[-2000:]!r}")
            received += more
        return match

    def close(self):
        self.process.kill()
        self.process.wait()
        self.serial.close()
        self.monitor.close()


def start(kernel, devices, append, exchange, unsaved):
    """A machine whose init waits for commands. Only the first of its kind really boots.

    `unsaved` are arguments that make no difference to a saved state.
    """
    # Only the packed image has the real-mode code that sets a VESA mode.
    packed = "vga=" in append or not kernel.unpacked_image.exists()
    arguments = [
        *"-nodefaults -no-reboot -display none -nic none -m 512 -cpu max,la57=off".split(),
        *"-machine pc,i8042=off,vmport=off -device virtio-keyboard-pci,id=keyboard".split(),
        *devices.split(),
        "-kernel", str(kernel.image if packed else kernel.unpacked_image),
        "-initrd", str(kernel.initramfs), "-append", f"{KERNEL_ARGUMENTS} {append}",
    ]
    if "vga=0x305" in append:  # A saved state forgets that the color table has 8 bits a channel.
        return boot(arguments + unsaved, exchange)
    state = kernel.folder / f"state-{digest(arguments, tool('qemu-system-x86_64', '--version'))}"
    with locked(state):
        if not state.exists():
            boot_and_save(arguments, exchange, state)
    incoming = ["-incoming", f"exec:cat {shlex.quote(str(state))}"]
    machine = Qemu(arguments + unsaved + incoming, exchange)
    wait_until(lambda: machine.qmp("query-status")["running"], "the saved state to load")
    return machine


def boot(arguments, exchange):
    machine = Qemu(arguments, exchange)
    try:
        machine.expect(rb"GUEST-BOOTED", timeout=600)
    except BaseException:
        machine.close()
        raise
    return machine


def boot_and_save(arguments, exchange, state):
    machine = boot(arguments, exchange)
    try:
        partial = state.with_suffix(".partial")
        machine.qmp("migrate-set-parameters", **{"max-bandwidth": 1 << 34})
        machine.qmp("migrate", uri=f"exec:cat >{shlex.quote(str(partial))}")
        wait_until(lambda: machine.qmp("query-migrate")["status"] == "completed", "the save")
        partial.rename(state)
    finally:
        machine.close()
