"""Physical input devices on a real kernel, as `scanlight events` reports them."""

import re

import pytest

from gadgets import Gadget, finger
from machine import on
from qemu import wait_until

NOBODY = 65534


def watch(vm, options="--no-display", **how):
    job = vm.start(f"scanlight events {options}", **how)
    job.wait_for("device-added")
    return job


def plug(vm, job, model, kind, count=1):
    gadget = Gadget(vm, model)
    job.wait_for(f'device-added .* kinds={kind} name="{model}"', count)
    return gadget


def positions(job, event):
    found = re.findall(rf" {event} .*?at=([\d.e-]+),([\d.e-]+)", job.output)
    return [(int(float(x)), int(float(y))) for x, y in found]


@on("virtio")
def test_every_kind_of_device_reports(vm):
    job = watch(vm)
    vm.key("shift", "a")
    job.wait_for(r'key-down device=\d+ key=a modifiers=shift .*\n.* text device=\d+ text="A"')
    vm.click(0.25, 0.75)
    job.wait_for(r"pointer-up .* at=250\.\d+,749\.\d+ button=left source=tablet")

    plug(vm, job, "mouse", "mouse").send("REL_X=20 REL_Y=-49", "REL_WHEEL=-1", "BTN_TASK=1")
    job.wait_for(r"scroll .* delta=0,1 .*\n.* pointer-down .* at=270\.\d+,700\.\d+ button=task")

    pad = plug(vm, job, "touchpad", "touchpad")
    pad.send(finger(0, 100, 100, 1), finger(0, 1124, 100), finger(0))
    job.wait_for(r"pointer-move .* delta=150,0 .*source=touchpad")

    screen = plug(vm, job, "multi-touch", "touch-screen")
    screen.send(finger(0, 1024, 2048, 40) + " " + finger(1, 2048, 2048, 41),
                finger(1, 3072, 2048), finger(0) + " ABS_X=3072 ABS_Y=2048", finger(1))
    job.wait_for(r"pinch .* phase=update .* scale=2\b")
    job.wait_for("touch-up", 2)
    assert positions(job, "touch-up") == [(250, 500), (750, 500)]

    resistive = plug(vm, job, "resistive", "touch-screen")
    resistive.send("ABS_X=410 ABS_Y=820 ABS_PRESSURE=30 BTN_TOUCH=1")
    job.wait_for(r"touch-down .* at=100\.\d+,200\.\d+ pressure=0\.3$")
    job.wait_for("long-press")

    plug(vm, job, "pen", "pen").send("BTN_TOOL_PEN=1 ABS_X=2048 ABS_PRESSURE=75 BTN_TOUCH=1")
    job.wait_for(r"pointer-move .* source=pen pressure=0\.75")
    plug(vm, job, "encoder", "dial").send("REL_X=-1")
    job.wait_for("dial .* steps=-1")
    plug(vm, job, "gamepad", "gamepad").send("BTN_SOUTH=1 ABS_X=255")
    job.wait_for(r"key-down .* key=btn_south.*\n.* axis .* code=0 value=1")
    plug(vm, job, "gpio", "buttons").send("KEY_DOWN=1")
    job.wait_for("key-down .* key=down repeat")

    times = [float(line.split()[0]) for line in job.output.split("\n")[:-1]]
    assert times == sorted(times)


@on("virtio")
def test_a_replugged_device_is_released_and_seen_again(vm):
    job = watch(vm)
    keyboard = plug(vm, job, "keyboard", "keyboard")
    keyboard.send("KEY_LEFTSHIFT=1")
    job.wait_for("key-down .* key=leftshift")
    keyboard.unplug()
    job.wait_for(r"key-up .* key=leftshift\n.* device-removed")
    plug(vm, job, "keyboard", "keyboard", count=2).send("KEY_B=1", "KEY_B=0")
    job.wait_for('text="b"')

    vm.qmp("device_add", driver="virtio-mouse-pci", id="second")
    job.wait_for("device-added .* kinds=mouse")
    vm.qmp("device_del", id="second")
    job.wait_for("device-removed .* kinds=mouse")
    assert job.errors == ""


@on("virtio")
def test_keys_and_fingers_are_put_right_after_dropped_events(vm):
    keyboard, screen = Gadget(vm, "keyboard"), Gadget(vm, "multi-touch")
    job = watch(vm)
    keyboard.send("KEY_LEFTCTRL=1")
    screen.send(finger(0, 1024, 1024, 5))
    job.wait_for("touch-down")
    job.signal("STOP")
    keyboard.send("KEY_LEFTCTRL=0", "KEY_LEFTALT=1", "burst=200")
    screen.send(finger(0), finger(1, 0, 0, 6))
    for _ in range(8):
        screen.send(*[f"ABS_MT_POSITION_X={x}" for x in range(2950, 3073)])
    job.signal("CONT")
    job.wait_for("key-up .* key=leftctrl")
    job.wait_for("key-down .* key=leftalt")
    job.wait_for("touch-up .* id=1 ")
    job.wait_for(r"touch-(down|move) .* id=2 at=750\.")
    # The kernel did drop events of both.
    assert job.output.count("key-down") < 100 and job.output.count("touch-move") < 900


@on("virtio")
def test_caps_lock_lights_every_keyboard_until_the_end(vm):
    keyboard = Gadget(vm, "keyboard")
    job = watch(vm, "")
    vm.wait_for_graphics()
    vm.key("caps_lock")
    job.wait_for("key-up .* key=capslock modifiers=caps-lock")
    keyboard.send("lights")
    job.signal()
    assert job.wait() == 0
    keyboard.send("lights")
    assert re.findall(r"lights (\d+)", keyboard.job.output) == ["2", "0"]


@on("virtio")
def test_touch_corners_follow_the_picture_at_all_four_rotations(vm):
    screen = Gadget(vm, "resistive")
    for turns in range(4):
        job = watch(vm, f"--mode 640x480 --rotate {90 * turns}")
        for x, y in (0, 0), (1, 0), (1, 1), (0, 1):
            screen.tap(x, y)
        job.wait_for("touch-up", 4)
        right, bottom = (479, 639) if turns % 2 else (639, 479)
        corners = [(0, 0), (right, 0), (right, bottom), (0, bottom)]
        assert positions(job, "touch-down") == corners[-turns:] + corners[:-turns]
        job.signal()
        assert job.wait() == 0


@on("virtio")
def test_an_unreadable_device_is_named_and_opened_once_it_is_readable(vm):
    encoder = Gadget(vm, "encoder")
    vm.run(f"chmod 644 {encoder.path}")
    buttons = Gadget(vm, "gpio")
    job = watch(vm, user=NOBODY)
    assert re.search(r'/dev/input/event\d+ \(.+\): permission denied; .*"input" group', job.errors)
    encoder.send("REL_X=1")
    job.wait_for("dial .* steps=1")
    vm.run(f"chmod 644 {buttons.path}")
    job.wait_for('device-added .* name="gpio"')


@on("virtio")
def test_an_unknown_layout_is_named_and_the_console_keymap_takes_over(vm):
    job = watch(vm, "--no-display --layout klingon")
    assert 'unknown keyboard layout "klingon"' in job.errors
    vm.key("shift", "2")
    job.wait_for('text="@"')


@on("virtio")
def test_the_console_keymap_has_altgr_caps_lock_and_dead_keys(vm):
    (vm.exchange / "keys.map").write_text(
        "keymaps 0-2\nkeycode 21 = +z +Z U+20ac\nkeycode 13 = dead_acute\nkeycode 100 = AltGr\n")
    vm.run("loadkeys -u keys.map")
    job = watch(vm, "--no-display --layout console")
    for chord in ["y"], ["alt_r", "y"], ["equal"], ["e"], ["caps_lock"], ["y"], ["caps_lock"]:
        vm.key(*chord)
    job.wait_for("key-up .* key=capslock", 2)
    assert "".join(re.findall('text="(.*)"', job.output)) == "z€éZ"
    vm.reusable = False


@on("virtio")
def test_a_calibration_is_measured_stored_and_then_used_at_any_rotation(vm):
    def press(x, y):
        """On a screen that is mounted sideways, and covers only part of its range."""
        screen.tap(0.9 - 0.8 * y / 480, 0.15 + 0.7 * x / 640)

    screen = Gadget(vm, "resistive")
    home = {"SCANLIGHT_CALIBRATION": "/mnt/touch/calibration"}
    job = vm.start("scanlight calibrate --mode 640x480 --device resistive 2>&1", env=home)
    for attempt in range(1, 7):
        number, x, y = map(int, job.wait_for(r"target (\d) at (\d+) (\d+)", attempt).groups())
        press(x + 0.5 + (60 if attempt == 2 else 0), y + 0.5)
    assert number == 2 and job.wait() == 0 and "missed its target" in job.output

    job = watch(vm, "--mode 640x480 --rotate 180", env=home)
    press(100.5, 400.5)
    job.wait_for("touch-up")
    assert positions(job, "touch-up") == [pytest.approx((539, 79), abs=1)]


@on("virtio")
def test_a_console_whose_keyboard_cannot_be_read_is_not_muted(vm):
    vm.run("chmod 666 /dev/dri/card0")
    job = vm.start("scanlight locate --mode 640x480", vt=1, user=NOBODY)
    vm.wait_for_console(mode="graphics")
    wait_until(lambda: '"input" group' in job.errors, "the warning")
    assert vm.console()["keyboard"] != "off"
    vm.key("ctrl", "c")  # The kernel's own way out still works.
    assert job.wait() == 1
    vm.run("chmod 600 /dev/dri/card0")
