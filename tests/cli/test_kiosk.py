"""`kiosk` on a memory display. Its clock is virtual, so prompts end by --timeout or --frames."""

import os
import signal
import subprocess

import pytest

RED, BLUE = (255, 0, 0), (0, 0, 255)


@pytest.fixture
def kiosk(scanlight):
    scanlight.environment["PATH"] = f"{scanlight.program.parent}:{os.environ['PATH']}"

    def run(script, *words, **options):
        return scanlight("kiosk", *words, "--", "sh", "-c", script, **options)

    return run


def test_pictures_stay_from_one_command_to_the_next(scanlight, kiosk):
    kiosk("""echo 'clear red' | scanlight draw
             scanlight choose --timeout 0.05 --output menu.ppm a b
             mkdir inner; cd inner
             printf 'color blue\\nfill-rect 0 0 9 9' >square
             scanlight draw square""", "--output", "end.ppm")
    menu, end = scanlight.read("menu.ppm"), scanlight.read("end.ppm")
    assert menu.pixel(0, 0) == RED != menu.pixel(400, 240)
    assert end.colors() == {RED, BLUE} and end.pixel(8, 8) == BLUE


def test_each_command_has_its_own_streams_and_status(kiosk):
    result = kiosk("""scanlight ask --timeout 0.01 2>/dev/null; echo $?
                      echo nonsense | scanlight draw 2>&1; echo $?
                      scanlight locate --frames 1 <&-; echo $?
                      exit 42""", status=42)
    lines = result.stdout.splitlines()
    assert lines[0] == "3" and "nonsense" in lines[1] and lines[2:] == ["2", "1"]
    assert result.stderr == ""


def test_an_answer_reaches_the_script_even_through_a_pipeline(scanlight, kiosk):
    kiosk("""(while [ ! -e done ]; do scanlight send --control socket key enter; done) &
             (sleep 0.1; scanlight choose blue red) | sed 's/^/clear /' | scanlight draw
             touch done; wait""", "--control", "socket", "--output", "end.ppm")
    assert scanlight.read("end.ppm").colors() == {BLUE}


def test_scans_between_prompts_are_kept_only_on_request(kiosk):
    script = """scanlight send --control socket text '4006381
333931
'
                echo 'clear red' | scanlight draw
                scanlight ask --timeout 0.1; scanlight ask --timeout 0.1"""
    assert kiosk(script, "--control", "socket", "--type-ahead").stdout == "4006381\n333931\n"
    assert kiosk(script, "--control", "socket", status=3).stdout == ""


def test_a_command_that_is_killed_gives_the_screen_back(scanlight, kiosk):
    result = kiosk("""scanlight events >seen & pid=$!
                      until [ -s seen ]; do scanlight send --control socket key a; done
                      kill -KILL $pid
                      scanlight ask --timeout 0.01; echo $?""", "--control", "socket")
    assert result.stdout == "3\n"


def test_the_kiosk_ends_its_script_on_a_timeout(kiosk):
    assert "after" not in kiosk("scanlight ask; echo after", "--timeout", 0.2, status=3).stdout


@pytest.mark.parametrize("number, status", [(signal.SIGTERM, 1), (signal.SIGKILL, -9)])
def test_the_script_does_not_outlive_the_kiosk(scanlight, kiosk, number, status):
    script = "echo started; while :; do scanlight ask; done"
    with scanlight.start("kiosk", "--", "sh", "-c", script, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"started\n"
        process.send_signal(number)
        process.communicate(timeout=60)  # The pipe ends only when the script has.
        assert process.returncode == status


def test_a_kiosk_inside_a_kiosk_shares_its_screen(scanlight, kiosk):
    kiosk("echo 'clear red' | scanlight kiosk -- scanlight draw", "--output", "end.ppm")
    assert scanlight.read("end.ppm").colors() == {RED}


def test_mistakes_are_named(scanlight):
    assert '"no-such-program"' in scanlight("kiosk", "--", "no-such-program", status=2).stderr
    stale = {"SCANLIGHT_KIOSK": f"scanlight-kiosk-test-{os.getpid()}"}
    assert "the kiosk has ended" in scanlight("ask", env=stale, status=2).stderr
