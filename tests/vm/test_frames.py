"""Pixels reach the emulated monitor exactly, on every kind of display."""

import re
import struct

import pytest

from machine import BOTH_KERNELS, on
from puppet import BLUE, GREEN, MAGENTA, PURE, RED, WHITE, Puppet, Sketch, console_picture, shows

BUFFERINGS = pytest.mark.parametrize("buffering", ["shadow", "direct"])
ANY = [0x123456, 0xfedcba, 0x01807f, 0x7f0001, *PURE]


def check_frames_one_over_another(vm, buffering, colors, bits=8, **options):
    before = console_picture(vm)
    puppet = Puppet(vm, BUFFERING=buffering, **options)
    width, height = puppet.sketch.width, puppet.sketch.height
    puppet.fill((0, 0, 1, 1, RED), (width - 1, 0, 1, height, GREEN), (0, height - 1, 9, 1, BLUE))
    puppet.shows(bits=bits)
    for _ in range(3):  # Enough for each of two pages to need the other's damage.
        puppet.draw(colors).shows(bits=bits)
    info = puppet.describe()
    assert info["direct"] == (buffering == "direct")
    puppet.quit()
    vm.wait_for_screen(before)
    return info


@BUFFERINGS
@on("virtio", "bochs", "cirrus", kernels=BOTH_KERNELS)
def test_frames_appear_through_drm(vm, buffering):
    info = check_frames_one_over_another(vm, buffering, ANY)
    assert info["name"].startswith("drm:card0:")
    assert info["pages"] == 2 or buffering == "shadow"


@on("qxl")
def test_frames_appear_on_the_one_connected_output_of_four(vm):
    assert check_frames_one_over_another(vm, "shadow", ANY)["name"] == "drm:card0:Virtual-1"


@BUFFERINGS
@on("virtio", "bochs")
def test_frames_appear_through_the_legacy_calls(vm, buffering):
    check_frames_one_over_another(vm, buffering, ANY, DRM_LEGACY=1, MODE="640x480")


@pytest.mark.parametrize("name, colors, bits", [("rgb565", PURE, 5), ("rgb888", ANY, 8)])
@on("cirrus")
def test_a_canvas_format_that_the_card_has_is_drawn_directly(vm, name, colors, bits):
    assert check_frames_one_over_another(vm, "direct", colors, bits, FORMAT=name)["format"] == name


@BUFFERINGS
@on("vesa15", "vesa16", "vesa24")
def test_frames_appear_through_fbdev(vm, buffering):
    name, colors, bits = {"vesa15": ("xrgb1555", PURE, 5), "vesa16": ("rgb565", PURE, 5),
                          "vesa24": ("rgb888", ANY, 8)}[vm.setup.display]
    info = check_frames_one_over_another(vm, buffering, colors, bits)
    assert (info["name"], info["format"], info["pages"]) == ("fbdev:/dev/fb0", name, 1)


@on("vesa8", "cirrusfb")
def test_a_color_canvas_appears_on_a_palette_display(vm):
    assert check_frames_one_over_another(vm, "shadow", PURE, 6)["format"] == "indexed8"


@BUFFERINGS
@pytest.mark.parametrize("name, mode, colors, bits",
                         [("rgb565", "800x600", PURE, 5), ("rgb888", "640x480", ANY, 8)])
@on("cirrusfb")
def test_fbdev_sets_a_mode_and_pans_between_pages(vm, buffering, name, mode, colors, bits):
    info = check_frames_one_over_another(vm, buffering, colors, bits, FORMAT=name, MODE=mode)
    assert (info["format"], f"{info['width']}x{info['height']}", info["pages"]) == (name, mode, 2)


@on("virtio", "bochs", kernels=BOTH_KERNELS)
def test_frames_appear_through_the_fbdev_that_drm_emulates(vm):
    check_frames_one_over_another(vm, "shadow", ANY, DISPLAY="fbdev")


def draw_with_palette(puppet):
    colors = {0: 0x102030, 7: 0xf88000, 200: 0x0080f8}
    puppet.do(*(f"palette {index} {color}" for index, color in colors.items()))
    puppet.draw([7, 200]).draw([7, 200])
    return colors


@BUFFERINGS
@on("vesa8", "cirrusfb")
def test_a_hardware_palette_change_rewrites_no_pixel(vm, buffering):
    puppet = Puppet(vm, FORMAT="indexed8", BUFFERING=buffering)
    colors = draw_with_palette(puppet)
    shows(vm, puppet.sketch.recolored(colors.get), bits=6)
    assert puppet.describe()["palette"] == 1
    puppet.do("present", "palette 7 0x00f800", "protect", "present")
    shows(vm, puppet.sketch.recolored({**colors, 7: 0x00f800}.get), bits=6)


@on("virtio", "vesa16")
def test_an_indexed_canvas_is_expanded_where_there_is_no_table(vm):
    puppet = Puppet(vm, FORMAT="indexed8")
    puppet.do(f"palette 0 {BLUE}", f"palette 7 {RED}")
    puppet.draw([7])
    shows(vm, puppet.sketch.recolored({0: BLUE, 7: RED}.get), bits=5)
    puppet.do(f"palette 7 {GREEN}", "present")
    shows(vm, puppet.sketch.recolored({0: BLUE, 7: GREEN}.get), bits=5)
    assert puppet.describe()["palette"] == 0


# What drivers/video/fbdev/vfb.c stores for a color: red is in the low bits.
VFB_PIXELS = {
    "rgb565": (16, lambda r, g, b: struct.pack("<H", r >> 3 | g >> 2 << 5 | b >> 3 << 11)),
    "argb1555": (16, lambda r, g, b:
                 struct.pack("<H", r >> 3 | g >> 3 << 5 | b >> 3 << 10 | 0x8000)),
    "rgb888": (24, lambda r, g, b: bytes([r, g, b])),
    "xrgb8888": (32, lambda r, g, b: bytes([r, g, b, 255])),
    "indexed8": (8, lambda r, g, b: bytes([b])),
}


def read_visible_page(vm):
    """The rows of /dev/fb0 that a monitor would show."""
    stride = int(vm.run("cat /sys/class/graphics/fb0/stride"))
    top = int(vm.run("cat /sys/class/graphics/fb0/pan").split(",")[1])
    vm.run(f"dd if=/dev/fb0 of=page bs={stride} skip={top} count=101")
    data = (vm.exchange / "page").read_bytes()
    return [data[start:start + stride] for start in range(0, len(data), stride)]


@BUFFERINGS
@pytest.mark.parametrize("name", VFB_PIXELS)
@on("vfb")
def test_vfb_holds_the_right_bytes(vm, name, buffering):
    bits, pack = VFB_PIXELS[name]
    vm.run(f"fbdepth {bits} {int(name == 'argb1555')}")
    indexed = {"FORMAT": name} if name == "indexed8" else {}
    puppet = Puppet(vm, MODE="376x101", BUFFERING=buffering, **indexed)
    for _ in range(3):
        puppet.draw({8: [3, 77, 255], 16: PURE}.get(bits, ANY))
    picture = puppet.sketch.picture()
    for y, row in enumerate(read_visible_page(vm)):
        assert row[:376 * bits // 8] == b"".join(pack(*picture.pixel(x, y)) for x in range(376))


@BUFFERINGS
@on("vfb")
def test_vfb_holds_the_right_bits_at_one_bit_a_pixel(vm, buffering):
    vm.run("fbdepth 1 0")
    puppet = Puppet(vm, MODE="376x101", BUFFERING=buffering)
    picture = puppet.draw([WHITE]).draw([WHITE, 0]).draw([WHITE]).sketch.picture()
    for y, row in enumerate(read_visible_page(vm)):
        black = sum((picture.pixel(x, y) == (0, 0, 0)) << x for x in range(376))  # Its 1 is black.
        assert int.from_bytes(row[:47], "little") == black


@pytest.mark.parametrize("degrees", [90, 180, 270])
@on("bochs", kernels=BOTH_KERNELS)
def test_picture_and_pointer_turn_together(vm, degrees):
    puppet = Puppet(vm, ROTATE=degrees, MODE="640x480").draw(ANY).draw(ANY)
    shows(vm, puppet.sketch.turned(degrees))
    vm.click(100.5 / 640, 50.5 / 480)
    x, y = {90: (50, 539), 180: (539, 429), 270: (429, 100)}[degrees]
    puppet.job.wait_for(f"^click {x} {y}$")


@on("bochs", append="video=Virtual-1:panel_orientation=left_side_up")
def test_the_panels_orientation_applies_unless_the_option_replaces_it(vm):
    puppet = Puppet(vm, MODE="640x480").draw(ANY)
    shows(vm, puppet.sketch.turned(270))
    vm.click(100.5 / 640, 50.5 / 480)
    puppet.job.wait_for("^click 429 100$")
    puppet.quit()
    Puppet(vm, MODE="640x480", ROTATE=0).draw(ANY).shows()


@on("virtio", "vesa24")
def test_a_small_canvas_is_scaled_up_and_centered(vm):
    width, height, scale = (1280, 800, 3) if vm.setup.display == "virtio" else (1024, 768, 2)
    console_picture(vm)  # The border must cover it.
    puppet = Puppet(vm, CANVAS="400x200")
    puppet.fill((0, 0, 400, 200, 0x404040))
    shows(vm, puppet.draw(ANY).sketch.centered(width, height, scale))
    vm.click((width / 2 + 10.5 * scale) / width, (height / 2 - 20.5 * scale) / height)
    puppet.job.wait_for("^click 210 79$")


@on("bochs", kernels=BOTH_KERNELS)
def test_a_mode_is_chosen_by_size_and_refresh(vm):
    puppet = Puppet(vm, MODE="1440x900@60")
    info = puppet.describe()
    assert (info["width"], info["height"], info["refresh"]) == (1440, 900, 60)
    assert info["mm"] == "320x200"  # From QEMU's EDID.
    puppet.draw().shows()


@on("cirrus", kernels=BOTH_KERNELS)
def test_only_the_damage_is_sent_to_a_device_that_copies(vm):
    check_only_the_damage_is_sent(vm)


@on("virtio")  # On 6.12 its driver ignores all damage once a plane has changed buffers.
def test_only_the_damage_is_sent_to_a_virtual_device(vm):
    check_only_the_damage_is_sent(vm)


def check_only_the_damage_is_sent(vm):
    puppet = Puppet(vm).draw().shows()
    puppet.do("scribble 700 0x55")
    puppet.fill((10, 10, 64, 64, GREEN))
    puppet.shows()  # The scribble would show if the kernel had sent the whole buffer.
    assert puppet.describe()["pages"] == 1


@BUFFERINGS
@on("bochs", "vesa16")
def test_a_software_cursor_moves_without_a_redraw_and_leaves_no_trace(vm, buffering):
    puppet = Puppet(vm, BUFFERING=buffering).draw(count=20)
    for x, y in (200, 100), (203, 101), (500, 300):
        puppet.do(f"cursor {x} {y}")
        shows(vm, puppet.sketch.recolored(int).fill(x, y, 8, 4, MAGENTA), bits=5)
    info = puppet.describe()
    assert (info["presented"], info["cursor"]) == (1, 0)
    puppet.do("cursor -1 -1")
    puppet.shows(bits=5).draw().shows(bits=5)
    assert puppet.describe()["direct"] == (buffering == "direct")


def cursor_plane(vm):
    """The position of the cursor plane as the kernel has it, or None while it is off."""
    vm.run("[ -e /sys/kernel/debug/dri ] || mount -t debugfs none /sys/kernel/debug")
    state = vm.run("cat /sys/kernel/debug/dri/0/state")
    found = re.search(r"crtc=crtc-0\s+fb=[1-9](?:(?!plane\[).)*crtc-pos=64x64\+(\d+)\+(\d+)",
                      state, re.DOTALL)
    return found and (int(found[1]), int(found[2]))


@on("virtio", kernels=BOTH_KERNELS)
def test_a_hardware_cursor_touches_no_pixel(vm):
    puppet = Puppet(vm).draw().shows()
    puppet.do("protect", "cursor 200 100")
    puppet.do("cursor 300 150")
    assert puppet.describe()["cursor"] == 1
    assert cursor_plane(vm) == (300, 150)
    puppet.quit()
    assert cursor_plane(vm) is None


@on("bochs")
def test_gamma_applies_in_software_where_the_hardware_has_no_table(vm):
    puppet = Puppet(vm, MODE="640x480").draw(ANY)
    puppet.do("gamma 1")
    shows(vm, puppet.sketch.recolored(lambda color: color ^ WHITE))
    puppet.do("gamma 0")
    puppet.shows()


@on("virtio", "bochs", "vesa16")
def test_frames_are_paced_and_timed(vm):
    puppet = Puppet(vm, CANVAS="64x64").draw()
    before = puppet.describe()
    puppet.do(*["fill 0 0 1 1 255;present"] * 30)
    after = puppet.describe()
    assert after["shown"] >= after["presented"] - 1 == before["presented"] + 29
    assert after["shown_at"] - before["now"] >= 27 * after["period"]
    assert after["shown_at"] <= after["now"]
    assert after["tear_free"] == 0  # None of these has a vertical blank.


@on("bochs")
def test_the_screen_is_untouched_until_the_first_frame(vm):
    before = console_picture(vm)
    puppet = Puppet(vm, MODE="640x480")
    assert vm.screenshot() == before
    puppet.do("present")
    shows(vm, Sketch(640, 480))
