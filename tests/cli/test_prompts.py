"""choose, ask, locate, adjust, events and calibrate, answered by a replay."""

import subprocess

import pytest

ENTER = "key-down key=enter"
ACCENT = (86, 168, 255)


def click(x, y, source="mouse"):
    return "\n".join(f"pointer-{way} at={x},{y} button=left source={source}"
                     for way in ("down", "up"))


@pytest.fixture
def answer(scanlight):
    def run(words, *events, **options):
        (scanlight.folder / "user").write_text("\n".join(["scanlight-recording 1", *events, ""]))
        return scanlight(words[0], "--replay", "user", *words[1:], **options)

    return run


def test_choose_prints_the_item_as_it_was_given(answer):
    odd = "-a  \"b\" $c\té"
    assert answer(["choose", "--", "one", odd], "key-down key=down", ENTER).stdout == odd + "\n"
    assert answer(["choose", "--number", "--default", "c", "a", "b", "c"], ENTER).stdout == "3\n"
    assert answer(["choose", "--no-cancel", "a", "b", "c"], click(400, 240)).stdout == "b\n"
    canceled = answer(["choose", "a"], "key-down key=esc", ENTER, status=1)
    assert canceled.stdout == canceled.stderr == ""


@pytest.mark.parametrize("lines", [b"a\nb c", b"\xef\xbb\xbfa\r\n\r\nb c\r\n",
                                   "a\nb c\n".encode("utf-16")])
def test_choose_reads_its_items_from_stdin(answer, lines):
    assert answer(["choose"], ENTER, stdin=lines).stdout == "a\n"
    assert answer(["choose"], "key-down key=down", ENTER, stdin=lines).stdout == "b c\n"


def test_a_prompt_times_out_and_its_last_frame_shows_the_echo(scanlight):
    picture = scanlight.picture("choose", "--timeout", 30, "--area", "100,100,200,200",
                                "--background", "maroon", "a", "b", status=3)
    assert {ACCENT, (128, 0, 0)} <= picture.colors()
    assert picture.pixel(99, 200) == (0, 0, 0) and picture.pixel(102, 200) == (128, 0, 0)


def test_choose_does_not_outwait_its_timeout_on_stdin(scanlight):
    with scanlight.start("choose", "--timeout", 0.1, stdin=subprocess.PIPE) as process:
        assert process.wait(60) == 3


def test_ask_prints_the_line(answer):
    assert answer(["ask", "--default", "Zo", "Name"], "text text=ë", ENTER).stdout == "Zoë\n"
    assert answer(["ask", "--keyboard", "digits", "--max-length", 2], "text text=1x23",
                  ENTER).stdout == "12\n"


def test_a_hidden_line_looks_the_same_whatever_it_holds(scanlight):
    def shown(*words):
        return scanlight.picture("ask", "--timeout", 1, *words, status=3)

    assert shown("--hidden", "--default", "iié") == shown("--hidden", "--default", "WWW")
    assert shown("--default", "iié") != shown("--default", "WWW")


def test_locate_prints_whole_pixels(answer):
    assert answer(["locate"], click(12.9, 479.5)).stdout == "12 479\n"
    assert answer(["locate", "--echo", "rect", "--grid", 10], click(12, 18),
                  click(96, 200)).stdout == "10 20 100 200\n"


def test_adjust_prints_a_clean_number(answer):
    words = ["adjust", "--step", 0.1, "--", -0.3, 1]
    assert answer(words, "dial steps=3", ENTER).stdout == "0\n"
    assert answer(words, "dial steps=6", ENTER).stdout == "0.3\n"


def test_events_prints_the_lines_of_a_recording(answer):
    lines = ["1.000000000 key-down device=2 key=a", '1.500000000 text text="a"']
    assert answer(["events", "--count", 2], *lines, "2 dial steps=1").stdout.splitlines() == lines


@pytest.mark.parametrize("words, message", [
    (["choose"], "0 items"),
    (["choose", "--default", "z", "a"], "not among the items"),
    (["choose", "--area", "1,2,3", "a"], "X,Y,W,H"),
    (["ask", "--accent", "nocolor"], "--accent"),
    (["ask", "--font", "./none.ttf"], "none.ttf"),
    (["locate", "--echo", "loud"], "crosshair"),
    (["adjust", 5, 5], "lower end first"),
    (["calibrate", "--numbers", "1 2 3"], "6 numbers"),
])
def test_mistakes_are_named(scanlight, words, message):
    assert message in scanlight(*words, status=2).stderr


TARGETS = [(80.5, 48.5), (720.5, 48.5), (720.5, 432.5), (80.5, 432.5), (400.5, 144.5)]


def touch(target, miss=0):
    """On a screen that is mirrored and half as high as the picture."""
    return click(800 - TARGETS[target][0] + miss, TARGETS[target][1] / 2, "touch-screen")


@pytest.mark.parametrize("bad", range(5))
def test_calibrate_asks_again_for_the_one_bad_tap(scanlight, answer, bad):
    taps = [touch(i, miss=50 * (i == bad)) for i in range(5)]
    result = answer(["calibrate", "--file", "matrix"], click(1, 1), *taps, touch(bad))
    assert [float(n) for n in result.stdout.split()] == pytest.approx([-1, 0, 1, 0, 2, 0], abs=1e-5)
    assert "missed its target" in result.stderr
    assert (scanlight.folder / "matrix").read_text().startswith("scanlight-calibration 1\nnumbers=")


def test_calibrate_rejects_a_bounce_and_a_slide_and_stores_nothing_when_canceled(scanlight, answer):
    slide = touch(1).replace("\n", "\npointer-move at=300,300 source=touch-screen\n")
    result = answer(["calibrate", "--file", "matrix"], touch(0), touch(0), slide,
                    "key-down key=esc", status=1)
    assert "last target again" in result.stderr and "slid" in result.stderr
    assert "target 3" not in result.stderr and not (scanlight.folder / "matrix").exists()


def test_calibrate_stores_and_removes_given_numbers(scanlight):
    path = scanlight.folder / "new" / "calibration"
    home = {"SCANLIGHT_CALIBRATION": str(path)}
    scanlight("calibrate", "--numbers", "0 -1 1 1 0 0", env=home)
    assert path.read_text() == 'scanlight-calibration 1\nnumbers="0 -1 1 1 0 0"\n'
    scanlight("calibrate", "--reset", env=home)
    assert path.read_text() == "scanlight-calibration 1\n"
