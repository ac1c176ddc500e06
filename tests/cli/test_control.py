"""The control socket, and the commands that use it."""

import json
import os
import signal
import socket
import stat
import subprocess
import time

import pytest

WHITE, GREEN = (255, 255, 255), (0, 160, 80)


class Client:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(60)
        self.socket.connect(str(path))
        self.stream = self.socket.makefile("rb")

    def ask(self, line):
        self.socket.sendall(line.encode() + b"\n")
        return self.stream.readline().decode().strip()

    def stats(self):
        return json.loads(self.ask("stats")[3:])


@pytest.fixture
def launch(scanlight):
    """Starts a program whose socket the later commands find through the environment."""
    scanlight.environment |= {"SCANLIGHT_CONTROL": "socket", "SCANLIGHT_LAYOUT": "us"}
    started = []

    def launch(*words, **options):
        started.append(scanlight.start(*words, stdout=subprocess.PIPE, text=True, **options))
        scanlight("send", "sync", "--timeout", 60)
        return started[-1]

    yield launch
    for process in started:
        process.kill()
        process.communicate()


def connect(scanlight):
    return Client(os.path.relpath(scanlight.folder / "socket"))


def shot(scanlight, *options):
    scanlight("shot", "shot.ppm", *options)
    return scanlight.read("shot.ppm")


def test_socket_is_private_and_removed_at_the_end(scanlight, launch):
    program = launch("pattern")
    assert stat.S_IMODE((scanlight.folder / "socket").stat().st_mode) == 0o600
    scanlight("send", "quit")
    assert program.wait(60) == 0
    assert not (scanlight.folder / "socket").exists()


def test_only_a_dead_programs_socket_is_replaced(scanlight, launch):
    first = launch("pattern")
    assert "another program" in scanlight("pattern", status=2).stderr
    first.kill()
    first.wait()
    launch("pattern")
    (scanlight.folder / "notes").write_text("mine")
    assert "a file is there" in scanlight("pattern", "--control", "notes", status=2).stderr
    assert (scanlight.folder / "notes").read_text() == "mine"


def test_shot_shows_the_effect_of_what_was_sent(scanlight, launch):
    launch("pattern", "touch")
    scanlight("send", "touch", 10, 10, 160, 10)
    picture = shot(scanlight)
    assert [picture.pixel(x, 20) == GREEN for x in range(25, 300, 50)] == [True] * 4 + [False] * 2
    part = shot(scanlight, "--region", "10,10,20,5")
    assert (part.width, part.height, part.colors()) == (20, 5, {GREEN})
    assert scanlight("shot", "-").stdout_bytes.startswith(b"\x89PNG")


def test_steps_are_exact_frames(scanlight, launch):
    launch("pattern", "tearing", env={"SCANLIGHT_PAUSED": "1"})
    assert json.loads(scanlight("send", "stats").stdout)["presented"] == 0
    scanlight("send", "step", 5)
    assert json.loads(scanlight("send", "stats").stdout)["presented"] == 5
    unwatched = scanlight.picture("pattern", "tearing", "--frames", 5,
                                  env={"SCANLIGHT_CONTROL": ""})
    assert shot(scanlight) == unwatched


def test_click_text_and_keys_answer_prompts(scanlight, launch):
    program = launch("locate")
    scanlight("send", "click", 123, 45)
    assert program.communicate(timeout=60)[0] == "123 45\n"
    program = launch("ask")
    scanlight("send", "text", "Grüße, 5€!x")
    scanlight("send", "key", "backspace", "enter")
    assert program.communicate(timeout=60)[0] == "Grüße, 5€!\n"


def test_ctrl_c_and_escape_end_a_program_unless_it_is_locked(scanlight, launch):
    for chord in "ctrl+c", "esc":
        program = launch("choose", "one", "two")
        scanlight("send", "key", chord)
        assert program.wait(60) == 1
    program = launch("choose", "one", "two", "--locked")
    scanlight("send", "key", "ctrl+c", "esc", "ctrl+alt+f2", "down", "enter")
    assert program.communicate(timeout=60)[0] == "two\n"


def test_first_example_reacts_to_a_click_and_dies_of_ctrl_c(scanlight, launch):
    program = launch(program=scanlight.build / "examples" / "first")
    assert shot(scanlight).pixel(400, 240) == WHITE
    scanlight("send", "click", 600, 100)
    picture = shot(scanlight)
    assert (picture.pixel(580, 90), picture.pixel(400, 240)) == (WHITE, (16, 40, 80))
    scanlight("send", "key", "ctrl+c")
    assert program.wait(60) == -signal.SIGINT


def test_expect_waits_for_a_picture(scanlight, launch):
    scanlight.picture("pattern", "bars", "--frames", 1)
    launch("pattern", "card")
    waiting = scanlight.start("expect", "last.ppm", "--timeout", 60)
    scanlight("send", "key", "space")
    assert waiting.wait(60) == 0
    scanlight("expect", "--still", 0.05)


def test_expect_saves_what_it_saw_on_a_timeout(scanlight, launch):
    scanlight.picture("pattern", "white", "--frames", 1)
    launch("pattern", "bars")
    result = scanlight("expect", "last.ppm", "--timeout", 0.1, "--diff", "diff.ppm", status=3)
    assert "336000 pixels differ" in result.stderr and "scanlight-seen.png" in result.stderr
    scanlight("expect", "scanlight-seen.png")
    assert scanlight.read("diff.ppm").pixel(100, 0) == (255, 0, 0)
    scanlight("expect", "last.ppm", "--region", "0,0,100,480")
    scanlight("expect", "last.ppm", "--region", "50,0,100,480", "--ignore", "100,0,50,480")


def test_expect_gives_up_on_a_screen_that_keeps_changing(scanlight, launch):
    launch("pattern", "tearing")
    assert "kept changing" in scanlight("expect", "--still", 30, "--timeout", 0.2, status=3).stderr


def test_misbehaving_clients_do_not_stall_the_program(scanlight, launch):
    launch("pattern", "tearing")
    stalled, flooding = connect(scanlight), connect(scanlight)
    stalled.socket.sendall(b"frame\n" * 50)
    flooding.socket.sendall(b"x" * 5000)
    silent = [connect(scanlight) for _ in range(4)]
    good = connect(scanlight)
    first, deadline = good.stats()["presented"], time.monotonic() + 60
    while good.stats()["presented"] < first + 5:
        assert time.monotonic() < deadline
    silent += [connect(scanlight) for _ in range(20)]
    assert connect(scanlight).ask("sync") == "ok"


@pytest.mark.parametrize("line, words", [
    ("dance", "unknown request"), ("step -1", "whole number"), ("event frame", "input device"),
    ("event key-down key=nope", "key name"), ("pause now", "unknown request"),
    ("", "unknown request"),
])
def test_wrong_request_gets_an_error_and_the_next_one_works(scanlight, launch, line, words):
    launch("pattern")
    client = connect(scanlight)
    answer = client.ask(line)
    assert answer.startswith("error ") and words in answer
    assert client.ask("sync") == "ok"


@pytest.mark.parametrize("words, message", [
    (["send", "click", 800, 0], "off the screen"), (["send", "click", 1], "usage"),
    (["send", "key", "ctrl+nope"], "nope"), (["send", "drag", 1, 2, 3, 4, 5], "pairs"),
    (["send", "jump"], "cannot send"), (["expect"], "nothing to wait for"),
    (["shot", "a.ppm", "--region", "790,0,20,20"], "beyond the screen"),
    (["shot", "a.gif"], "a.gif"), (["shot", "a.ppm", "--region", "1,2"], "X,Y,WIDTH,HEIGHT"),
])
def test_mistakes_are_named(scanlight, launch, words, message):
    launch("pattern")
    assert message in scanlight(*words, status=2).stderr


def test_absent_program_times_out(scanlight):
    result = scanlight("shot", "a.ppm", "--control", "nobody", "--timeout", 0.05, status=3)
    assert "no program listens" in result.stderr


def test_recorded_session_replays_to_the_same_frame(scanlight, launch):
    program = launch("demo", "paint", "--record", "run", "--rotate", 90, "--format", "rgb565")
    scanlight("send", "drag", 200, 200, 300, 400, 150, 500)
    live = shot(scanlight)
    program.kill()
    program.wait()
    alone = {"SCANLIGHT_CONTROL": "", "SCANLIGHT_DISPLAY": "memory"}
    assert scanlight.picture("demo", "paint", "--replay", "run", env=alone) == live
