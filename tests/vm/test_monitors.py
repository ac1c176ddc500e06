"""Monitors and devices that come and go, several at once, and turning them off."""

import json

import pytest

from machine import BOTH_KERNELS, on
from puppet import RED, Puppet, Sketch, console_picture, shows
from vnc import resize_monitor

FIRST, SECOND = "card0-Virtual-1", "card0-Virtual-2"
SMALL = {"MODE": "640x480"}
BOCHS_DEVICE = "0000:00:03.0"


@pytest.fixture
def cables(vm):
    """Puts the monitors back as they were."""
    yield
    if vm.reusable:
        for name in (FIRST, SECOND):
            vm.run(f"echo detect >/sys/class/drm/{name}/status", check=False)


@pytest.mark.parametrize("buffering", ["shadow", "direct"])
@on("virtio", kernels=BOTH_KERNELS)
def test_a_pulled_monitor_gets_the_picture_back(vm, cables, buffering):
    puppet = Puppet(vm, BUFFERING=buffering, **SMALL).draw().shows()
    vm.set_connector(FIRST, "off")
    puppet.hears("disconnected")
    puppet.draw()
    vm.set_connector(FIRST, "detect")
    puppet.hears("connected")
    puppet.shows().draw().shows()
    assert "resized" not in puppet.job.output


@on("resizable", kernels=BOTH_KERNELS)
def test_a_monitor_that_returns_with_another_mode_resizes_the_canvas(vm):
    vm.reusable = False
    puppet = Puppet(vm).draw().shows()
    vm.set_connector(FIRST, "off")
    puppet.hears("disconnected")
    with resize_monitor(vm.exchange / "vnc", 800, 600):
        vm.set_connector(FIRST, "detect")
        puppet.hears("resized")
    assert puppet.resize() == (800, 600)
    puppet.draw().shows()
    vm.click(400.5 / 800, 150.5 / 600)
    puppet.job.wait_for("^click 400 150$")


@on("virtio", kernels=BOTH_KERNELS)
def test_a_monitor_that_is_absent_at_start(vm, cables):
    vm.set_connector(FIRST, "off")
    refused = vm.start("scanlight pattern --frames 1")
    assert refused.wait() == 2 and "no monitor is connected to /dev/dri/card0" in refused.errors

    puppet = Puppet(vm, START_DISCONNECTED=1)
    assert puppet.draw().describe()["connected"] == 0
    vm.set_connector(FIRST, "detect")
    puppet.hears("resized")
    assert puppet.resize() == (1280, 800)
    puppet.draw().shows().quit()

    vm.set_connector(FIRST, "off")
    waiting = Puppet(vm, WAIT="forever", wait=False, **SMALL)
    vm.wait_until_true(f"grep -q poll /proc/{waiting.job.pid}/wchan")
    vm.set_connector(FIRST, "detect")
    waiting.ready()
    waiting.draw().shows()


@on("bochs", kernels=BOTH_KERNELS)
def test_a_boot_splash_is_waited_for(vm):
    splash = vm.start("modetest -M bochs-drm -s Virtual-1:800x600")
    held = vm.wait_for_screen(lambda screen: screen.size == (800, 600) and screen.pixel(9, 9)[0])
    vm.run("chmod 666 /dev/dri/card0")
    hasty = Puppet(vm, WAIT=0.3, wait=False)
    assert hasty.job.wait() == 2 and "in use by another program" in hasty.job.errors

    puppet = Puppet(vm, WAIT=600, vt=1, user=1000, wait=False, **SMALL)
    vm.wait_until_true(f"grep -q poll /proc/{puppet.job.pid}/wchan")
    assert vm.screenshot() == held
    splash.send("")
    puppet.ready()
    puppet.draw().shows()


def bochs_driver(vm, action):
    vm.run(f"echo {BOCHS_DEVICE} >/sys/bus/pci/drivers/bochs-drm/{action}")


@pytest.mark.parametrize("buffering", ["shadow", "direct"])
@on("bochs", kernels=BOTH_KERNELS)
def test_a_device_that_goes_and_returns(vm, buffering):
    vm.reusable = False
    puppet = Puppet(vm, BUFFERING=buffering, **SMALL).draw().shows()
    bochs_driver(vm, "unbind")
    puppet.hears("disconnected")
    puppet.draw()
    bochs_driver(vm, "bind")
    puppet.hears("connected")
    puppet.shows().draw().shows().quit()


@on("vesa16")
def test_the_boot_time_driver_is_replaced_by_a_real_one(vm):
    vm.reusable = False
    puppet = Puppet(vm, CANVAS="512x384").draw()
    shows(vm, puppet.sketch.centered(1024, 768, 2), bits=5)
    vm.load_module("bochs")
    shows(vm, puppet.sketch.centered(1280, 800, 2))
    assert puppet.describe()["name"].startswith("drm:")


@on("bochs")
def test_the_picture_is_painted_again_after_sleep(vm):
    puppet = Puppet(vm, **SMALL).draw().shows()
    puppet.do("scribble 100 0x55")
    vm.wait_for_screen(lambda screen: screen.pixel(0, 100) == (0x55, 0x55, 0x55))
    vm.run("date -s @$(($(date +%s) + 3600))")  # What a program sees of an hour's sleep.
    puppet.shows()


def add_second(puppet, name):
    puppet.do(f"add {name}", "use 1")
    first = puppet.sketch
    puppet.resize()
    return first, puppet.draw().draw().sketch


@on("two-cards", kernels=BOTH_KERNELS)
def test_two_cards_show_independent_canvases(vm):
    puppet = Puppet(vm, DISPLAY="drm:virtio_gpu", **SMALL).draw()
    first, second = add_second(puppet, "drm")
    vm.run("chvt 2; chvt 1")
    puppet.hears("shown", output=1)
    shows(vm, first, "virtio")
    shows(vm, second, "vga")
    assert "error" in puppet.do("add drm", check=False)


@on("two-cards")
def test_a_card_is_found_by_what_it_can_do_and_by_path(vm, cables):
    vm.set_connector(FIRST, "off")
    puppet = Puppet(vm, **SMALL)
    assert puppet.describe()["name"] == "drm:card1:Virtual-2"
    puppet.quit()
    vm.set_connector(FIRST, "detect")
    vm.run("mkdir -p /dev/dri/by-path; ln -sf ../card1 /dev/dri/by-path/pci-0000:00:04.0-card")
    for name in ("pci-0000:00:04.0-card", "/dev/dri/by-path/pci-0000:00:04.0-card:Virtual-2"):
        puppet = Puppet(vm, DISPLAY=f"drm:{name}", **SMALL)
        assert puppet.describe()["driver"] == "virtio_gpu"
        puppet.quit()


@on("two-cards", kernels=BOTH_KERNELS)
def test_one_picture_is_mirrored_on_two_cards(vm):
    puppet = Puppet(vm, MIRROR=1, **SMALL).draw().draw()
    puppet.shows(monitor="vga").shows(monitor="virtio")
    assert puppet.describe()["screens"] == 2


@on("virtio", kernels=BOTH_KERNELS)
def test_two_outputs_of_one_card(vm, cables):
    puppet = Puppet(vm, MIRROR=1, **SMALL).draw().shows()
    vm.set_connector(SECOND, "on")
    puppet.shows(head=1).draw().shows(head=1).shows().quit()  # The mirror joined by itself.

    puppet = Puppet(vm, DISPLAY="drm::Virtual-2", **SMALL).draw()
    first, second = add_second(puppet, "drm:card0:Virtual-1")
    shows(vm, first, head=1)
    shows(vm, second)
    vm.set_connector(SECOND, "off")
    puppet.hears("disconnected")
    puppet.draw().shows()


def is_dark(vm):
    if vm.setup.display.startswith("vesa"):
        return vm.screenshot() == Sketch(1024, 768).picture()
    return vm.run(f"cat /sys/class/drm/{FIRST}/dpms") == "Off"


@pytest.mark.parametrize("buffering", ["shadow", "direct"])
@on("virtio", "vesa16")
def test_blanking_turns_the_screen_off_and_keeps_the_picture(vm, buffering):
    puppet = Puppet(vm, BUFFERING=buffering).draw().shows(bits=5)
    puppet.do("blank 1")
    puppet.draw()
    assert is_dark(vm)
    puppet.do("blank 0")
    puppet.shows(bits=5)
    assert not is_dark(vm)


@on("bochs", kernels=BOTH_KERNELS)
def test_the_tap_that_wakes_an_idle_screen_is_swallowed(vm):
    picture = console_picture(vm)
    puppet = Puppet(vm, BLANK_AFTER=2, **SMALL)
    puppet.fill((0, 0, 640, 480, RED))
    puppet.hears("blanked")
    puppet.describe()
    assert is_dark(vm)
    vm.click()
    vm.click(100.5 / 640, 50.5 / 480)
    puppet.job.wait_for("^click 100 50$")
    assert puppet.job.output.count("click") == 1
    puppet.hears("blanked", 2)
    puppet.quit()
    vm.wait_for_screen(picture)


@on("bochs")
def test_the_backlight_of_the_connector_is_preferred(vm):
    """No emulated panel has one, so plain files stand in for sysfs."""
    vm.reusable = False
    vm.run(f"""mount -t tmpfs none /sys/class/backlight; cd /sys/class/backlight
        mkdir other panel; echo firmware >other/type; echo raw >panel/type
        ln -s ../../{FIRST} panel/device
        for light in *; do echo 200 >$light/max_brightness; echo 7 >$light/brightness; done
        cd /mnt""")
    Puppet(vm, **SMALL).do("backlight 25")
    assert vm.run("cat /sys/class/backlight/*/brightness").split() == ["7", "50"]


@on("virtio")
def test_info_lists_displays_and_input_devices(vm):
    found = json.loads(vm.run("scanlight info --json"))
    first, second, emulated = found["displays"]
    assert (first["name"], first["driver"]) == ("drm:card0:Virtual-1", "virtio_gpu")
    assert first["problem"] is None and "xrgb8888" in first["formats"]
    assert (first["modes"][0]["width"], first["modes"][0]["height"]) == (1280, 800)
    assert "no monitor is connected" in second["problem"]
    assert emulated["name"] == "fbdev:/dev/fb0"
    assert ["keyboard" in device["kinds"] for device in found["inputs"]] == [True, False]

    vm.run("chmod 600 /dev/dri/card0 /dev/fb0 /dev/input/event*")
    job = vm.start("scanlight info", user=1000)
    assert job.wait() == 0
    assert job.output.count('"video" group') == 2 and job.output.count('"input" group') == 2
