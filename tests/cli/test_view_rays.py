"""`scanlight view` with the two ray tracers."""

import re
import signal
import subprocess

import pytest

from test_view_model import BACKGROUND, model, pytestmark  # noqa: F401

SIZE = ("--display", "memory:160x120")


@pytest.fixture
def view(model):  # noqa: F811
    return lambda method, *words: ("view", model, "--method", method, *SIZE, *words)


def far_apart(a, b, levels):
    return sum(abs(p - q) > levels for p, q in zip(a.rgb, b.rgb))


def test_traced_picture_is_the_zbuffers_and_ends_by_itself(scanlight, view):
    traced = scanlight.picture(*view("raytrace", "--shadows", "none"))
    assert far_apart(traced, scanlight.picture(*view("zbuffer", "--frames", 1)), 2) < 30
    assert traced.pixel(0, 0) == BACKGROUND != traced.pixel(80, 60)


@pytest.mark.parametrize("method", ["raytrace", "pathtrace"])
def test_frames_do_a_fixed_amount_of_work_on_any_number_of_threads(scanlight, view, method):
    def after(frames, threads):
        words = view(method, "--samples", 64, "--frames", frames)
        return scanlight.picture(*words, env={"SCANLIGHT_THREADS": str(threads)})

    assert after(2, 1) == after(2, 3) != after(1, 1)


def test_file_shows_progress_and_time_left(scanlight, view):
    result = scanlight(*view("pathtrace", "--samples", 16, "--output", "out.ppm"))
    assert re.search(r"wedge.obj: \d+%, about \d+ s left", result.stderr)
    assert "100%, done in" in result.stderr.splitlines()[-1]
    assert result.stdout == ""


def test_canceling_keeps_the_picture_so_far(scanlight, view):
    words = view("pathtrace", "--samples", 65536, "--output", "out.ppm")
    with scanlight.start(*words, stderr=subprocess.PIPE, text=True) as job:
        try:
            assert "left" in job.stderr.readline()
            job.send_signal(signal.SIGINT)
            assert "the picture so far is kept" in job.communicate(timeout=60)[1]
        finally:
            job.kill()
    assert job.returncode == 1
    picture = scanlight.read("out.ppm")
    assert picture.pixel(0, 0) == BACKGROUND != picture.pixel(80, 60)
