"""The tutorial's programs, driven through their control sockets."""

import pytest

CUBE = """v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1
f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n"""


@pytest.fixture
def example(scanlight):
    """Starts an example, and returns a function that sends an action and takes a shot."""
    scanlight.environment |= {"SCANLIGHT_CONTROL": "socket", "SCANLIGHT_LAYOUT": "us"}
    started = []

    def after(*action):
        scanlight("send", *action, "--timeout", 60)
        scanlight("send", "step")
        scanlight("shot", "shot.ppm")
        return scanlight.read("shot.ppm")

    def start(name, *words):
        program = scanlight.build / "examples" / name
        started.append(scanlight.start(*words, program=program, env={"SCANLIGHT_PAUSED": "1"}))
        return after

    yield start
    for process in started:
        process.kill()
        process.wait()


def test_thermostat_follows_its_buttons_and_menu(example):
    after = example("thermostat")
    first = after("sync")
    assert first.pixel(400, 80) == (255, 150, 70)
    assert after("touch", 690, 250) != first
    assert after("touch", 110, 250) == first
    after("touch", 400, 250)
    assert after("key", "down", "enter").pixel(230, 250) == (86, 168, 255)


def test_part_viewer_marks_a_tap_and_turns(scanlight, example):
    (scanlight.folder / "cube.obj").write_text(CUBE)
    after = example("part_viewer", "cube.obj")
    first = after("sync")
    assert after("touch", 400, 260).pixel(400, 260) == (255, 190, 84)
    assert after("touch", 5, 400) == first
    assert after("touch", 300, 200, 380, 200) != first
