"""What all subcommands share: help, options, messages and exit statuses."""

import re
import signal

import pytest

CONTRACT = """info demo draw kiosk view choose locate ask events calibrate pattern reset shot send
compare expect""".split()


def test_every_command_is_listed_and_has_help(scanlight):
    listed = re.findall(r"^  (\w+) ", scanlight("--help").stdout, re.M)
    assert set(listed) >= set(CONTRACT)
    for name in listed:
        assert scanlight(name, "--help").stdout.startswith(f"usage: scanlight {name}")


@pytest.mark.parametrize("words, message", [
    (["paint"], "no command"), (["--frames", "1", "demo"], "options after"),
    (["demo", "--fast"], "unknown option"), (["demo", "--frames"], "needs a value"),
    (["demo", "--frames", "0"], "whole number"), (["demo", "--timeout", "soon"], "soon"),
    (["demo", "--mode", "big"], "big"), (["demo", "--rotate", "45"], "45"),
    (["demo", "--format", "rgb999"], "rgb565"), (["demo", "--buffering", "triple"], "shadow"),
    (["demo", "--display", "x11"], "unknown display"), (["demo", "nope"], "--list"),
    (["demo", "--output", "a.gif"], "a.gif"), (["demo", "--output", "no/a.png"], "no/a.png"),
    (["demo", "a", "b"], "too many"), (["demo", "--locked=yes"], "no value"),
])
def test_mistake_gives_one_message_and_status_2(scanlight, words, message):
    result = scanlight(*words, status=2)
    assert message in result.stderr and result.stderr.count("\n") == 1 and not result.stdout


def test_option_wins_over_the_environment(scanlight):
    turned = {"SCANLIGHT_ROTATE": "90"}
    assert scanlight.picture("pattern", "--frames", 1, env=turned).width == 480
    assert scanlight.picture("pattern", "--frames", 1, "--rotate", 0, env=turned).width == 800


def test_timeout_gives_status_3_and_still_saves_the_frame(scanlight):
    picture = scanlight.picture("pattern", "red", "--timeout", 3600, status=3)
    assert picture.colors() == {(255, 0, 0)}


def test_signal_cancels_and_still_saves_the_frame(scanlight):
    program = scanlight.start("choose", "one", "--control", "socket", "--output", "last.ppm")
    scanlight("send", "sync", "--control", "socket", "--timeout", 60)
    program.send_signal(signal.SIGTERM)
    assert program.wait(60) == 1
    assert len(scanlight.read("last.ppm").colors()) > 2


def test_result_that_cannot_be_written_is_an_error(scanlight):
    with open("/dev/full", "w") as full:
        assert scanlight.start("demo", "--list", stdout=full).wait(60) == 2
