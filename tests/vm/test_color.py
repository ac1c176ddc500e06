"""True color on screens that have few colors, and palette animation in hardware."""

import signal

import pytest

from machine import on
from picture import Picture
from qemu import wait_until


def write_gradient(vm, width, height):
    rows = (bytes(part for x in range(width)
                  for part in (x * 256 // width, y * 256 // height, 255 - x * 256 // width))
            for y in range(height))
    picture = Picture(width, height, b"".join(rows))
    (vm.exchange / "gradient.ppm").write_bytes(b"P6 %d %d 255\n" % picture.size + picture.rgb)
    (vm.exchange / "gradient.draw").write_text("image 0 0 gradient.ppm\n")
    return picture


def block_means(picture, gray):
    """Red, green and blue, or the luma, of blocks of 32 by 32 pixels all over the picture."""
    for y in range(0, picture.height - 31, 64):
        for x in range(0, picture.width - 31, 64):
            block = picture.crop(x, y, 32, 32).rgb
            red, green, blue = (sum(block[channel::3]) / 1024 for channel in range(3))
            yield from [0.299 * red + 0.587 * green + 0.114 * blue] if gray else [red, green, blue]


def keeps_averages(original, gray, levels):
    expected = list(block_means(original, gray))
    return lambda shown: shown.size == original.size and all(
        abs(a - b) <= levels for a, b in zip(block_means(shown, gray), expected))


# `view` diffuses errors itself; `draw` leaves the work to the display's ordered dither.
COMMANDS = pytest.mark.parametrize("command", ["view gradient.ppm", "draw --hold gradient.draw"])


@COMMANDS
@on("vesa8")
def test_256_colors_keep_the_local_average(vm, command):
    original = write_gradient(vm, 1024, 768)
    vm.start(f"scanlight {command}")
    shown = vm.wait_for_screen(keeps_averages(original, False, 4))
    assert 16 < len(shown.colors()) <= 256


def visible_bits(vm):
    """The visible page of a 1-bit mode. QEMU scans that mode out from the wrong addresses."""
    top = int(vm.run("cat /sys/class/graphics/fb0/pan").split(",")[1])
    vm.run(f"dd if=/dev/fb0 of=page bs=80 skip={top} count=480")
    white, black = b"\xff" * 3, bytes(3)
    pixels = [b"".join(white if byte & 128 >> x else black for x in range(8))
              for byte in range(256)]
    return Picture(640, 480, b"".join(pixels[byte] for byte in (vm.exchange / "page").read_bytes()))


@COMMANDS
@on("cirrusfb")
def test_one_bit_keeps_the_local_average(vm, command):
    matches = keeps_averages(write_gradient(vm, 640, 480), True, 4)
    vm.start(f"scanlight {command} --mode 640x480", env={"SCANLIGHT_DEVICE_FORMAT": "gray1"})
    vm.wait_until_true("grep -qx 1 /sys/class/graphics/fb0/bits_per_pixel")
    wait_until(lambda: matches(visible_bits(vm)), "the picture")


def shows(inside, outside):
    def near(color, wanted):
        return all(abs(a - b) <= 3 for a, b in zip(color, wanted))

    return lambda shown: (near(shown.pixel(200, 200), inside)
                          and near(shown.pixel(400, 200), outside))


@on("vesa8")
def test_a_palette_fade_writes_no_pixels(vm):
    job = vm.start("palette_fade")
    job.wait_for("drawn")
    vm.wait_for_screen(shows((255, 130, 0), (0, 0, 255)))
    job.send("")
    job.wait_for("faded")
    vm.wait_for_screen(shows((128, 65, 0), (0, 0, 128)))
    job.send("")
    assert job.wait() == 0


@on("vesa8")
def test_a_software_fade_trips_the_same_check(vm):
    job = vm.start("palette_fade", env={"SCANLIGHT_SOFTWARE_PALETTE": 1})
    job.wait_for("drawn")
    job.send("")
    assert job.wait() == 128 + signal.SIGSEGV


@on("vesa16")
def test_view_zooms_and_pans_under_the_mouse(vm):
    row = b"1 0 0 " * 32 + b"0 0 1 " * 32
    (vm.exchange / "halves.ppm").write_bytes(b"P3 64 48 1 " + row * 48)
    job = vm.start("scanlight view halves.ppm")
    vm.wait_for_screen(lambda shown: shown.pixel(600, 300) == (0, 0, 255))
    vm.point(0.1, 0.5)
    for _ in range(2):
        vm.click(name="wheel-up")
    vm.wait_for_screen(lambda shown: shown.pixel(600, 300) == (255, 0, 0))
    vm.point(0.9, 0.5)
    vm.button(True)
    vm.point(0.5, 0.5)
    vm.button(False)
    vm.wait_for_screen(lambda shown: shown.pixel(600, 300) == (0, 0, 255))
    vm.key("esc")
    assert job.wait() == 0
