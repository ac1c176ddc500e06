"""Fixtures for tests that run the scanlight command on a memory display."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("SCANLIGHT_BUILD", "build")


@dataclass
class Picture:
    width: int
    height: int
    rgb: bytes

    def pixel(self, x, y):
        at = 3 * (y * self.width + x)
        return tuple(self.rgb[at:at + 3])

    def colors(self):
        return set(zip(self.rgb[0::3], self.rgb[1::3], self.rgb[2::3]))


class Scanlight:
    """Runs the command in the test's own folder. It never sees a real display."""

    root = ROOT
    build = BUILD
    program = BUILD / "tools" / "scanlight"

    def __init__(self, folder):
        self.folder = folder
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith("SCANLIGHT_")}
        self.environment["SCANLIGHT_DISPLAY"] = "memory:800x480"

    def start(self, *words, env=None, program=None, **options):
        return subprocess.Popen(
            [program or self.program, *map(str, words)],
            cwd=self.folder, env=self.environment | (env or {}), **options,
        )

    def __call__(self, *words, stdin="", status=0, env=None, program=None):
        """Returns the finished process, with text output, after checking its exit status."""
        result = subprocess.run(
            [program or self.program, *map(str, words)],
            input=stdin if isinstance(stdin, bytes) else stdin.encode(),
            cwd=self.folder, env=self.environment | (env or {}), capture_output=True, timeout=120,
        )
        result.stdout_bytes = result.stdout
        result.stdout = result.stdout.decode(errors="replace")
        result.stderr = result.stderr.decode(errors="replace")
        assert result.returncode == status, result.stderr
        return result

    def read(self, name):
        """Reads a binary PPM."""
        data = (self.folder / name).read_bytes()
        header = re.match(rb"P6\s(\d+)\s(\d+)\s255\s", data)
        return Picture(int(header[1]), int(header[2]), data[header.end():])

    def picture(self, command, *words, **options):
        """Runs a subcommand and returns its last frame."""
        self(command, "--output", "last.ppm", *words, **options)
        return self.read("last.ppm")


@pytest.fixture
def scanlight(tmp_path):
    return Scanlight(tmp_path)
