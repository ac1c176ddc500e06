"""Drawing scripts: what they draw, how they may be saved, and what is said about mistakes."""

import os
import re
import signal
import subprocess
import time

import pytest

BLACK, WHITE, RED, BLUE = (0, 0, 0), (255, 255, 255), (255, 0, 0), (0, 0, 255)
SAMPLE = 'clear navy\n# a comment\ncolor #ff8000\nfill-rect 2 2 9 5\ntext 2 30 "Größe 5"\n'


@pytest.fixture
def draw(scanlight):
    def run(script, *options):
        return scanlight.picture("draw", "--display", "memory:64x48", *options, stdin=script)
    return run


def lit(picture):
    return {
        (x, y) for y in range(picture.height) for x in range(picture.width)
        if picture.pixel(x, y) != BLACK
    }


def block(x, y, width, height):
    return {(x + i, y + j) for i in range(width) for j in range(height)}


def test_screen_starts_black_and_the_color_white(draw):
    assert draw("").colors() == {BLACK}
    picture = draw("pixel 3 4")
    assert lit(picture) == {(3, 4)} and picture.pixel(3, 4) == WHITE


@pytest.mark.parametrize("script, pixels", [
    ("line 0 0 4 2", {(0, 0), (1, 1), (2, 1), (3, 2), (4, 2)}),
    ("line -2147483648 5 2147483647 5", block(0, 5, 64, 1)),
    ("polyline 0 0 2 0 2 2", block(0, 0, 3, 1) | block(2, 0, 1, 3)),
    ("rect 1 2 5 4", block(1, 2, 5, 4) - block(2, 3, 3, 2)),
    ("fill-rect -3 2 5 4", block(0, 2, 2, 4)),
    ("fill-rect 1 1 0 9\nfill-rect 9 9 -3 3", set()),
    ("fill-rect 1.4 1.6 2 2", block(1, 2, 2, 2)),
    ("circle 5 5 1", {(4, 5), (6, 5), (5, 4), (5, 6)}),
    ("fill-circle 5 5 1e9", block(0, 0, 64, 48)),
    ("fill-ellipse 10 5 4 0", block(6, 5, 9, 1)),
    ("polygon 1 1 4 1 4 4 1 4", block(1, 1, 4, 4) - block(2, 2, 2, 2)),
    ("fill-polygon 1 1 4 1 4 4 1 4", block(1, 1, 3, 3)),
    ("rect 1 1 6 6\nflood 3 3", block(1, 1, 6, 6)),
    ('fill-path "M2 2h6v6h-6z M4 4h2v2h-2z"', block(2, 2, 6, 6)),
    ('fill-path "M2 2h6v6h-6z M4 4h2v2h-2z" even-odd', block(2, 2, 6, 6) - block(4, 4, 2, 2)),
    ('width 4\nstroke-path "M2 10h6"', block(2, 8, 6, 4)),
    ('width 0\nstroke-path "M2 10h6"', set()),
    ('width 2\ncap square\ndash 2 4\nstroke-path "M2 10h9"', block(1, 9, 4, 2) | block(7, 9, 4, 2)),
    ("fill-rounded-rect 1 1 4 4 0", block(1, 1, 4, 4)),
    ("clip 0 0 8 8\nfill-sector 4 4 40 0 90", block(4, 4, 4, 4)),
    ("translate 10 20\nscale 2 3\nfill-rect 1 1 2 2", block(12, 23, 4, 6)),
    ("translate 10 0\nrotate 90\nfill-rect 0 0 5 2", block(8, 0, 2, 5)),
    ('transform 0 1 1 0 3 0\nfill-path "M0 0h5v2h-5z"', block(3, 0, 2, 5)),
    ("translate 9 9\nreset-transform\npixel 1 1", {(1, 1)}),
    ("translate 2 2\nclip 0 0 3 3\nclear white", block(2, 2, 3, 3)),
    ('scale 2\nclip-path "M1 1h2v2h-2z"\nclip 2 0 9 9\nfill-rect 0 0 9 9', block(4, 2, 2, 4)),
    ("save\nclip 0 0 0 0\ntranslate 5 5\ncolor black\nrestore\npixel 1 1", {(1, 1)}),
    ("clip 0 0 0 0\nreset-clip\npixel 1 1", {(1, 1)}),
    ("translate 3 3\npresent\nwait 0.01\npixel 1 1", {(4, 4)}),
    ("hatch horizontal 4 white\nfill-rect 0 0 3 8", block(0, 0, 3, 1) | block(0, 4, 3, 1)),
    ("pixel 5 5\nscroll 0 0 9 9 -2 1", {(3, 6)}),
])
def test_commands_light_these_pixels(draw, script, pixels):
    assert lit(draw(script)) == pixels


def test_ellipses_follow_the_transform(draw):
    expected = draw("ellipse 30 24 6 20")
    assert draw("translate 30 24\nrotate 90\nellipse 0 0 20 6") == expected
    assert draw("translate 30 24\nscale 3 10\nrotate 30\ncircle 0 0 2") == expected


def test_colors_blend_and_gradients_run_between_their_stops(draw):
    picture = draw("clear blue\ncolor #ff000080\npixel 0 0\ncolor red\nopacity 0.5\npixel 1 0")
    assert picture.pixel(0, 0) == picture.pixel(1, 0) == pytest.approx((128, 0, 127), abs=1)
    picture = draw("linear-gradient 0.5 0 40.5 0 red blue@0.5 black white\nfill-rect 0 0 64 1")
    for x, color in {0: RED, 10: (128, 0, 128), 20: BLUE, 30: BLACK, 50: WHITE}.items():
        assert picture.pixel(x, 0) == pytest.approx(color, abs=4)
    picture = draw("radial-gradient 9.5 9.5 8 red blue\nfill-rect 0 0 20 20")
    assert (picture.pixel(9, 9), picture.pixel(0, 0)) == (RED, BLUE)


def test_palette_entries_recolor_what_was_drawn(draw):
    picture = draw("clear 7\ncolor 9\npixel 1 1\npresent\npalette 7 blue\npalette 9 red",
                   "--format", "indexed8")
    assert (picture.pixel(0, 0), picture.pixel(1, 1)) == (BLUE, RED)


def test_text_stands_on_its_baseline_and_is_aligned(draw):
    xs, ys = zip(*lit(draw("font built-in 25\ntext 10 30 H")))
    assert (min(ys), max(ys)) == (12, 29) and 10 <= min(xs) <= 12
    xs, ys = zip(*lit(draw("font-size 25\nalign center middle\ntext 32 24 H")))
    assert (min(xs) + max(xs), min(ys) + max(ys)) == (63, 47)
    fixed = "font-style monospace\nfont-size 15\n"
    assert draw(fixed + "text-box 0 0 40 40 'one two three'") == \
        draw(fixed + r"align left top" "\n" r"text 0 0 $'one\ntwo…'")


def test_console_font_is_read_from_a_file(scanlight, draw):
    glyphs = bytearray(256 * 2)
    glyphs[2 * ord("H"):2 * ord("H") + 2] = b"\xc0\x80"
    (scanlight.folder / "my font.psf").write_bytes(b"\x36\x04\x00\x02" + glyphs)
    assert lit(draw("font 'my font.psf'\ntext 3 5 H")) == {(3, 3), (4, 3), (3, 4)}


def test_fonts_are_loaded_once_and_only_so_many(scanlight):
    for number in range(65):
        (scanlight.folder / f"{number}.psf").write_bytes(b"\x36\x04\x00\x01" + bytes(256))
    scanlight("draw", stdin="".join(f"font {number % 64}.psf\n" for number in range(200)))
    script = "".join(f"font {number}.psf\n" for number in range(65))
    assert "stdin:65: " in scanlight("draw", stdin=script, status=2).stderr


def test_images_are_placed_and_scaled(scanlight, draw):
    (scanlight.folder / "dots.ppm").write_bytes(b"P6 2 1 255 " + bytes(RED + BLUE))
    picture = draw("image 5 6 dots.ppm")
    assert lit(picture) == block(5, 6, 2, 1) and picture.pixel(6, 6) == BLUE
    assert lit(draw("image 4 4 dots.ppm 20")) == block(4, 4, 20, 10)


@pytest.mark.parametrize("quoted", [
    r'''"it's \"a\" #1"''', r"""it\'s\ '"a"'" #1" # a remark""", r"""$'it\'s "a" #1'""",
])
def test_quoting_is_that_of_a_shell(draw, quoted):
    assert draw(f"font-size 10\ntext 0 20 {quoted}") == \
        draw("font-size 10\ntext 0 20 'it'\"'\"'s \"a\" #1'")


@pytest.mark.parametrize("saved", [
    SAMPLE.replace("\n", "\r\n").encode("utf-8-sig"),
    SAMPLE.replace("\n", "\r").encode(),
    SAMPLE.replace("\n", "\r\n").encode("utf-16"),
    SAMPLE.encode("utf-16-be"),
    SAMPLE.rstrip().encode("utf-16-le"),
    SAMPLE.replace(" 2", "\t 2").replace("\n", "  \n\n  ").rstrip().encode(),
    SAMPLE.upper().replace("GRÖSSE", "Größe").encode(),
])
def test_scripts_work_as_people_save_them(draw, saved):
    assert draw(saved) == draw(SAMPLE)


@pytest.mark.parametrize("line, words", [
    (b"circel 1 2 3", 'did you mean "circle"'),
    (b"paint", "--list"),
    (b"line 1 2 3", "too few arguments; write: line X0 Y0 X1 Y1"),
    (b"text 1 2 two words", "quotes"),
    (b'text 1 2 "open', "never closed"),
    (b"pixel 1,5 2", "decimals take a point"),
    (b"pixel nan 2", "not a number"),
    (b"pixel 3e9 2", "beyond 2147483647"),
    (b"circle 1 2 -3", "negative"),
    (b"polygon 1 2 3 4 5", "no Y"),
    (b"color blurple", "blurple"),
    (b"color 5", "--format indexed8"),
    (b"palette 5 red", "--format indexed8"),
    (b'fill-path "M 1 1 X"', "path"),
    (b"font missing.ttf", "missing.ttf"),
    (b"font built-in 0", "size"),
    (b"image 0 0 missing.png", "missing.png"),
    (b"align centre", "left|center|right"),
    (b"restore", "save"),
    (b"wait -1", "cannot wait"),
    ('text 1 2 "Größe"'.encode("latin-1"), "save the script as UTF-8"),
])
def test_errors_name_file_line_and_cause(scanlight, line, words):
    (scanlight.folder / "screen.txt").write_bytes(b"# first\r\n\r\n" + line + b"\r\n")
    message = scanlight("draw", "screen.txt", status=2).stderr
    assert "screen.txt:3: " in message and words in message


def test_limits_hold_just_under_and_just_over(scanlight):
    scanlight("draw", stdin="#" * (4 << 20))
    assert "longer than" in scanlight("draw", stdin="#" * (4 << 20) + "#", status=2).stderr
    scanlight("draw", stdin="save\n" * 128)
    assert "stdin:129: " in scanlight("draw", stdin="save\n" * 129, status=2).stderr


def test_missing_script_is_named(scanlight):
    assert "nothing.txt" in scanlight("draw", "nothing.txt", status=2).stderr
    assert "folder" in scanlight("draw", ".", status=2).stderr


def test_lines_run_as_they_arrive(scanlight):
    with scanlight.start("draw", stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        for byte in "pixel 1 1\r\nnonsense\r\n".encode("utf-16")[:-2]:
            os.write(process.stdin.fileno(), bytes([byte]))
            time.sleep(0.002)
        assert process.wait(timeout=60) == 2
        assert b"stdin:2: " in process.stderr.read()


def test_waits_and_silent_streams_end_at_the_timeout(scanlight):
    scanlight("draw", "--timeout", 0.2, stdin="wait key", status=3)
    os.mkfifo(scanlight.folder / "pipe")
    scanlight("draw", "--timeout", 0.2, "pipe", status=3)


def test_busy_script_ends_at_the_timeout_and_not_before(scanlight):
    scanlight("draw", "--timeout", 100, stdin="clear red\nflood 1 1\n" * 400)
    with subprocess.Popen(["yes", "pixel 1 1"], stdout=subprocess.PIPE) as endless:
        with scanlight.start("draw", "--timeout", 0.3, stdin=endless.stdout) as process:
            assert process.wait(timeout=60) == 3


def test_wait_key_goes_on_at_a_key(scanlight):
    (scanlight.folder / "keys").write_text("scanlight-recording 1\nkey-down key=space\n")
    picture = scanlight.picture("draw", "--replay", "keys", stdin="wait key\nclear red")
    assert picture.colors() == {RED}


def test_hold_keeps_the_picture_until_a_signal(scanlight):
    os.mkfifo(scanlight.folder / "pipe")
    with scanlight.start("draw", "--hold", "--output", "held.ppm", "pipe") as process:
        # Longer than a pipe holds, so the script is running once it is written.
        (scanlight.folder / "pipe").write_text("clear red\n" + ("#" * 99 + "\n") * 3000)
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(timeout=0.3)
        process.send_signal(signal.SIGTERM)
        assert process.wait(timeout=60) == 0
    assert scanlight.read("held.ppm").colors() == {RED}


def test_frames_are_counted_from_the_first_picture(scanlight):
    words = "draw", "--frames", 1, "--timeout", 60, "--output", "late.ppm"
    with scanlight.start(*words, stdin=subprocess.PIPE) as process:
        time.sleep(0.3)
        process.communicate(b"clear red\nwait key\nclear blue\n", timeout=60)
    assert process.returncode == 0 and scanlight.read("late.ppm").colors() == {RED}


def test_held_picture_survives_a_new_monitor(scanlight):
    recording = "scanlight-recording 1\nsize 20x20\n1 none\nsize 30x10\n2 display-resized\n"
    (scanlight.folder / "plug").write_text(recording)
    picture = scanlight.picture("draw", "--hold", "--replay", "plug", stdin="fill-rect 1 1 3 3")
    assert picture.width == 30 and lit(picture) == block(1, 1, 3, 3)


def test_text_on_an_indexed_canvas_uses_only_its_color(draw):
    script = "text 0 14 Soft\nrotate 20\nfont-size 30\ntext 10 30 So"
    assert draw(script, "--format", "indexed8").colors() == {BLACK, WHITE}


@pytest.mark.parametrize("placing", ["image 0 0 bars.pgm 15", "scale 0.125\nimage 0 0 bars.pgm"])
def test_an_image_that_shrinks_keeps_its_average(scanlight, draw, placing):
    (scanlight.folder / "bars.pgm").write_bytes(b"P5 120 120 255\n" + b"\xff\0\0\0" * 3600)
    picture = draw(placing)
    assert all(abs(picture.pixel(x, 7)[0] - 64) <= 3 for x in range(3, 12))


@pytest.mark.parametrize("shape", ["color #404040\nfill-rect 0 0 16 16", "image 0 0 gray.pgm"])
def test_a_dither_keeps_the_average_on_one_bit(scanlight, draw, shape):
    (scanlight.folder / "gray.pgm").write_bytes(b"P5 16 16 255\n" + b"\x40" * 256)
    assert not lit(draw(shape, "--format", "gray1"))
    assert abs(len(lit(draw("dither bayer\n" + shape, "--format", "gray1"))) - 64) <= 2


def test_without_antialiasing_edges_are_hard(draw):
    script = 'stroke-path "M1 1L14 9"\ntext 0 14 So'
    assert draw("antialias off\n" + script).colors() == {BLACK, WHITE}
    assert len(draw("antialias off\nantialias on\n" + script).colors()) > 8


def test_example_runs_and_the_manual_has_every_command(scanlight):
    assert len(scanlight.picture("draw", scanlight.root / "examples/dashboard.draw").colors()) > 500
    manual = (scanlight.root / "docs/scripts.md").read_text()
    for usage in scanlight("draw", "--list").stdout.splitlines():
        assert re.search(f"`{usage.split()[0]}[ `]", manual)
