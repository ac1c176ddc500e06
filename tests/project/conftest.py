"""Fixtures for tests of the project as a whole."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Project:
    root = ROOT
    build = ROOT / os.environ.get("SCANLIGHT_BUILD", "build")

    def run(self, *words, cwd=ROOT, env=None, stdin=None):
        """Returns the standard output of a command that must succeed."""
        result = subprocess.run(list(map(str, words)), cwd=cwd, env=os.environ | (env or {}),
                                input=stdin, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout[-4000:] + result.stderr[-4000:]
        return result.stdout

    def files(self, *patterns):
        names = self.run("git", "ls-files", "--cached", "--others", "--exclude-standard", *patterns)
        return [ROOT / name for name in names.splitlines() if (ROOT / name).is_file()]

    def headers(self):
        return self.files("include/*.h")

    def exported(self):
        lines = self.run("nm", "-D", "--defined-only", self.build / "libscanlight.so").splitlines()
        return {line.split()[-1] for line in lines}


@pytest.fixture(scope="session")
def project():
    return Project()
