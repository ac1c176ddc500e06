"""shot, send, expect, and recording, on a real kernel."""

import os
import shlex
import subprocess

from machine import BOTH_KERNELS, BUILD, ROOT, on
from picture import Picture
from qemu import wait_until


def shot(vm):
    vm.run("scanlight shot shot.ppm")
    return Picture.load(vm.exchange / "shot.ppm")


def alike(a, b, low_bits):
    """QEMU widens a short channel with zeros, where a monitor reaches full white."""
    if not low_bits or a.size != b.size:
        return a == b
    levels = bytes(level >> low_bits for level in range(256))
    return a.rgb.translate(levels) == b.rgb.translate(levels)


def wait_until_shot_equals_monitor(vm, least_colors):
    short = {"cirrus": 3, "vesa15": 3, "vesa16": 3, "vesa8": 2}.get(vm.setup.display, 0)

    def agree():
        ours = shot(vm)
        return alike(ours, vm.screenshot(), short) and len(ours.colors()) >= least_colors

    wait_until(agree, "the shot to equal the monitor")


@on("virtio", "bochs", "cirrus", "vesa8", "vesa16", "vesa24")
def test_shot_equals_the_monitor_on_the_text_console(vm):
    vm.run(r"printf '\033[?25l\033[2J\033[H\033[31mR \033[32mG \033[34mB\033[0m' >/dev/tty1")
    wait_until_shot_equals_monitor(vm, 4)
    vm.run(r"printf '\033[?25h' >/dev/tty1")


@on("vesa8", "vesa16", "vesa24")
def test_shot_equals_the_monitor_under_an_fbdev_program(vm):
    vm.start("scanlight pattern ramps")
    vm.wait_for_graphics()
    wait_until_shot_equals_monitor(vm, 16)


@on("virtio", kernels=BOTH_KERNELS)
def test_shot_equals_the_monitor_under_modetest(vm):
    vm.start("modetest -M virtio_gpu -s Virtual-1:800x600")
    vm.wait_for_screen(lambda picture: picture.size == (800, 600) and len(picture.colors()) > 8)
    wait_until_shot_equals_monitor(vm, 9)

    vm.run("chmod 666 /dev/dri/card* /dev/fb0")
    job = vm.start("scanlight shot shot.png", user=1000)
    assert job.wait() == 2 and "CAP_SYS_ADMIN" in job.errors
    vm.run("chmod 660 /dev/dri/card* /dev/fb0")


@on("virtio")
def test_sent_text_reaches_a_program_that_reads_the_terminal(vm):
    text = "Hello, World! {~1/2_@}"
    job = vm.start("head -n 1 /dev/tty1")
    vm.wait_until_true(f"ls -l /proc/{job.pid}/fd | grep -q tty1")
    vm.run(f"scanlight send text {shlex.quote(text)} && scanlight send key enter")
    assert job.wait() == 0 and job.output == text + "\n"


@on("virtio")
def test_sent_input_reaches_a_running_program_whole(vm):
    text = "Zürich, 5 € & Á! " * 10
    for command, sends, answer in [
        ("locate", ["click 123 456"], "123 456"),
        ("locate", ["touch 799 0"], "799 0"),
        ("locate", ["click 5 6 --device /dev/input/event1"], "5 6"),
        ("ask --layout de", [f"text --layout de '{text}'", "key enter"],
         text),
    ]:
        job = vm.start(f"scanlight {command} --mode 800x600")
        vm.wait_for_screen(lambda picture: picture.size == (800, 600))
        for send in sends:
            vm.run(f"scanlight send {send}")
        assert job.wait() == 0 and job.output == answer + "\n"
        vm.wait_for_screen(lambda picture: picture.size != (800, 600))


@on("virtio")
def test_example_device_test_passes_on_a_real_screen(vm):
    assert vm.run(f"sh {ROOT}/examples/device-test.sh /run/build/examples/first").endswith("passed")


@on("virtio")
def test_painting_recorded_here_replays_in_memory_to_the_same_frame(vm):
    job = vm.start("scanlight demo paint --mode 800x600 --record run.txt --output live.ppm")
    vm.wait_for_graphics()
    untouched = vm.wait_for_screen(lambda picture: picture.size == (800, 600))
    vm.point(0.3, 0.3)
    vm.button(True)
    for step in range(1, 9):
        vm.point(0.3 + 0.05 * step, 0.3 + 0.04 * (step % 3) + 0.03 * step)
    vm.button(False)
    vm.run("scanlight send drag 300 400 500 200")
    vm.wait_for_screen(lambda picture: picture.pixel(490, 210) != untouched.pixel(490, 210))
    job.signal()
    assert job.wait() == 1

    subprocess.run(
        [BUILD / "tools/scanlight", "demo", "paint", "--replay", "run.txt", "--output",
         "again.ppm"],
        cwd=vm.exchange, env=os.environ | {"SCANLIGHT_DISPLAY": "memory"}, check=True,
    )
    assert Picture.load(vm.exchange / "again.ppm") == Picture.load(vm.exchange / "live.ppm")
