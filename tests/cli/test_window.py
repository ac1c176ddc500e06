"""The window display, under an X server of the test's own."""

import os
import shutil
import subprocess
import time

import pytest

pytestmark = pytest.mark.xdist_group("window")


@pytest.fixture(scope="module")
def server():
    if not (shutil.which("Xvfb") and shutil.which("xdotool")) and not os.environ.get("CI"):
        pytest.skip("Xvfb or xdotool is not installed")
    process = subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", "400x300x24", "-nolisten", "tcp", "-noreset"],
        stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
    )
    yield ":" + process.stdout.readline().strip()
    process.terminate()
    process.communicate()


@pytest.fixture
def launch(scanlight, server):
    scanlight.environment |= {"DISPLAY": server, "SCANLIGHT_DISPLAY": "window:320x200"}
    scanlight.environment.pop("WAYLAND_DISPLAY", None)
    xdotool(scanlight, "mousemove", 0, 0)  # Off the window, which is centered.
    started = []

    def launch(*words):
        started.append(scanlight.start(*words, "--control", "socket", stdout=subprocess.PIPE))
        scanlight("send", "sync", "--control", "socket", "--timeout", 60)
        return started[-1]

    yield launch
    for process in started:
        process.kill()
        process.communicate()


def xdotool(scanlight, *words):
    scanlight(*words, program="xdotool")


def test_desktop_shows_the_frame(scanlight, launch):
    wanted = scanlight.picture("pattern", "--frames", 1, "--display", "memory:320x200")
    launch("pattern")
    deadline = time.monotonic() + 60
    while True:
        scanlight("-window", "root", "-crop", "320x200+40+50", "-depth", 8, "desktop.ppm",
                  program="import")
        if scanlight.read("desktop.ppm") == wanted:
            break
        assert time.monotonic() < deadline


@pytest.mark.parametrize("rotation, answer", [(0, b"100 30\n"), (90, b"30 219\n")])
def test_click_arrives_in_canvas_pixels(scanlight, launch, rotation, answer):
    program = launch("locate", "--rotate", rotation)
    xdotool(scanlight, "mousemove", 40 + 100, 50 + 30, "click", 1)
    assert program.communicate(timeout=60)[0] == answer


def test_keys_type_text(scanlight, launch):
    program = launch("ask")
    xdotool(scanlight, "search", "--name", "scanlight", "windowfocus", "--sync")
    xdotool(scanlight, "type", "Hi there!?")
    xdotool(scanlight, "key", "BackSpace", "Return")
    assert program.communicate(timeout=60)[0] == b"Hi there!\n"


def test_no_desktop_is_an_error(scanlight):
    nowhere = {"DISPLAY": "", "WAYLAND_DISPLAY": "absent", "XDG_RUNTIME_DIR": str(scanlight.folder)}
    result = scanlight("pattern", "--display", "window", env=nowhere, status=2)
    assert "cannot open a window" in result.stderr
