"""`scanlight view` on images."""

import os
import subprocess

import pytest

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)


def write(scanlight, name, width, height, color_at):
    rgb = bytes(part for y in range(height) for x in range(width) for part in color_at(x, y))
    (scanlight.folder / name).write_bytes(b"P6 %d %d 255\n" % (width, height) + rgb)
    return rgb


@pytest.fixture
def view(scanlight):
    quarters = [RED, GREEN], [BLUE, WHITE]
    write(scanlight, "quarters", 40, 40, lambda x, y: quarters[y // 20][x // 20])
    for name, color in ("red", RED), ("green", GREEN), ("blue", BLUE):
        write(scanlight, name, 2, 1, lambda x, y: color)

    def run(*words, events=(), frames=1, **options):
        (scanlight.folder / "input").write_text("\n".join(["scanlight-recording 1", *events, ""]))
        ending = ["--replay", "input"] if events else ["--frames", frames]
        return scanlight.picture("view", *words, "--display", "memory:200x100", *ending, **options)

    return run


def keys(*names):
    return [f"key-down key={name}" for name in names]


def drag(start, end):
    delta = f"{end[0] - start[0]},{end[1] - start[1]}"
    where = f"at={end[0]},{end[1]} start={start[0]},{start[1]}"
    return [f"drag phase=begin {where} delta={delta}", f"drag phase=end {where}"]


def test_a_picture_of_the_screens_size_is_shown_exactly_and_alone(scanlight, view):
    rgb = write(scanlight, "noise", 200, 100, lambda x, y: (x * y % 251, x * 7 % 256, y * 31 % 256))
    assert view("noise").rgb == rgb
    assert view("-", stdin=(scanlight.folder / "noise").read_bytes()).rgb == rgb


@pytest.mark.parametrize("fit, left, top", [
    ("contain", 50, 0), ("shrink", 80, 30), ("actual", 80, 30), ("cover", 0, 0), ("stretch", 0, 0),
])
def test_fits(view, fit, left, top):
    picture = view("quarters", "--fit", fit, "--background", "gray")
    assert picture.pixel(left, top) == RED and picture.pixel(199 - left, 99 - top) == WHITE
    assert left == 0 or picture.pixel(left - 1, top) == (128, 128, 128)


def test_transparent_parts_show_the_background(scanlight, view):
    header = (b"BM" + bytes(8) + b"\x46\0\0\0\x38\0\0\0\1\0\0\0\1\0\0\0\1\0\x20\0" + bytes(36)
              + b"\0\0\0\xff")
    (scanlight.folder / "glass").write_bytes(header + b"\0\0\xff\x33")
    assert view("glass", "--background", "blue").pixel(100, 50) == (51, 0, 204)


@pytest.mark.parametrize("events, color", [
    (keys("right"), GREEN), (keys("left"), BLUE), (keys("space", "pagedown", "pageup"), GREEN),
    (keys("right", "esc", "right"), GREEN), (drag((150, 50), (50, 50)), GREEN),
    (drag((50, 50), (150, 50)), BLUE), (["tap phase=end at=20,95"], RED),
    (["tap phase=end at=20,95"] * 2, GREEN),
])
def test_next_and_previous(view, events, color):
    assert view("red", "green", "blue", events=events).pixel(100, 50) == color


def test_zoom_pan_and_turn(view):
    def corners(events):
        picture = view("quarters", events=events)
        return [picture.pixel(x, y) for y in (20, 80) for x in (5, 195)]

    zoom = ["scroll at=60,10 delta=0,-12"]
    assert corners(zoom) == [RED] * 4
    assert corners(["pinch phase=begin at=140,90 scale=12"]) == [WHITE] * 4
    assert corners(zoom + drag((0, 0), (-5000, 0))) == [GREEN] * 4
    assert corners(zoom + keys(*["down"] * 100)) == [BLUE] * 4
    assert corners(zoom + keys("home")) == [BLACK] * 4
    assert corners(zoom + ["double-tap phase=end at=9,50"]) == [BLACK] * 4
    assert corners(keys("r") + zoom) == [BLUE] * 4
    assert corners(["double-tap phase=end at=100,50"]) == [RED, GREEN, BLUE, WHITE]


def test_a_slide_show_goes_by_the_clock(view):
    show = "red", "green", "blue", "--slideshow", 0.5
    assert [view(*show, frames=n).pixel(9, 9) for n in (15, 45, 75, 105)] == [RED, GREEN, BLUE, RED]
    assert view(*show, "--once", frames=100000).pixel(9, 9) == BLUE


@pytest.mark.parametrize("options, env, most_colors", [
    (["--format", "gray1"], {}, 2), (["--format", "gray2", "--dither", "blue-noise"], {}, 4),
    (["--colors", 5, "--quantizer", "median-cut"], {}, 5), (["--format", "indexed8"], {}, 256),
    ([], {"SCANLIGHT_DEVICE_FORMAT": "gray1"}, 2),
    ([], {"SCANLIGHT_DEVICE_FORMAT": "indexed8"}, 256),
    (["--format", "xrgb8888"], {"SCANLIGHT_DEVICE_FORMAT": "indexed8"}, 6),
])
def test_few_colors_keep_the_local_brightness(scanlight, view, options, env, most_colors):
    write(scanlight, "ramp", 200, 100, lambda x, y: (x + 20,) * 3)
    picture = view("ramp", *options, env=env)
    assert 1 < len(picture.colors()) <= most_colors
    for left in range(20, 180, 20):
        mean = sum(picture.pixel(left + x, y)[1] for x in range(20) for y in range(100)) / 2000
        assert abs(mean - (left + 29.5)) < 2.5


def test_keys_change_the_dither_and_the_palette(scanlight, view):
    def middle(*words, **options):
        return view("ramp", *words, **options).rgb[3 * 200 * 20:3 * 200 * 80]

    write(scanlight, "ramp", 200, 100, lambda x, y: (x, 2 * y, 90))
    assert middle(events=keys(*"cccdd")) == middle("--colors", 16, "--dither", "bayer")
    assert middle("--colors", 16, "--dither", "bayer") != middle("--colors", 16)


def test_a_ruined_file_does_not_stop_the_show_but_is_reported(scanlight, view):
    (scanlight.folder / "bad.ppm").write_bytes(b"P6 9 9 255\n")
    unread, writer = os.pipe()
    os.write(writer, (scanlight.folder / "blue").read_bytes())
    os.close(writer)
    show = scanlight.start("view", "red", "bad.ppm", "-", "--slideshow", 1, "--once", stdin=unread,
                           stderr=subprocess.PIPE)
    assert b"bad.ppm" in show.communicate(timeout=60)[1] and show.returncode == 2
    with open(unread, "rb") as rest:
        assert rest.read() == b""


@pytest.mark.parametrize("words, message", [
    (["red", "absent"], "absent"), (["."], "directory"),
    (["red", "--dither", "x"], "floyd-steinberg"),
    (["red", "--colors", 257], "256"), (["red", "--background", "x"], "#rrggbb"),
    (["red", "--slideshow", 0], "slideshow"),
])
def test_mistakes_are_explained(scanlight, view, words, message):
    assert message in scanlight("view", *words, status=2).stderr


def test_an_image_of_another_kind_is_told_which_kinds_work(scanlight):
    (scanlight.folder / "photo.GIF").write_bytes(b"GIF89a" + bytes(40))
    assert "use a PNG, JPEG" in scanlight("view", "photo.GIF", status=2).stderr
