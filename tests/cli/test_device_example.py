"""The device test in examples, on a memory display."""

import os


def run_example(scanlight, program, status):
    environment = {
        "SCANLIGHT_DISPLAY": "memory", "SCANLIGHT_CONTROL": "socket", "SCANLIGHT_LAYOUT": "us",
        "PATH": f"{scanlight.program.parent}:{os.environ['PATH']}",
    }
    script = scanlight.folder / "quick.sh"
    text = (scanlight.root / "examples/device-test.sh").read_text()
    script.write_text(text.replace("--timeout 60", "--timeout 3") if status else text)
    return scanlight(script, program, program="sh", env=environment, status=status)


def test_example_passes_on_the_first_program(scanlight):
    assert run_example(scanlight, scanlight.build / "examples/first", 0).stdout == "passed\n"


def test_example_fails_on_another_program(scanlight):
    other = scanlight.folder / "other"
    other.write_text("#!/bin/sh\nexec scanlight pattern\n")
    other.chmod(0o755)
    assert "did not come to match" in run_example(scanlight, other, 3).stderr
