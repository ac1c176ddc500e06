#!/usr/bin/env python3
"""Runs clang-tidy, with clang's own warnings, on C files: clang-tidy.py BUILD-FOLDER FILE..."""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def flags_by_file(build: Path) -> dict[Path, list[str]]:
    """A kernel is compiled once per instruction set; the last, which is the widest, is checked."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        kept = ("-I", "-D", "-W", "-m", "-std", "-isystem")
        flags[(build / entry["file"]).resolve()] = [w for w in words if w.startswith(kept)]
    return flags


def complaints(build: Path, file: Path, known: dict[Path, list[str]]) -> str:
    """A stand-in for a missing library is not in this build, so it takes a neighbor's flags."""
    flags = known.get(file) or next((known[f] for f in known if f.parent == file.parent), None)
    if flags is None:
        return f"{file}: no meson.build lists this file"
    command = ["clang-tidy", "--quiet", os.path.relpath(file, build), "--", *flags]
    result = subprocess.run(command, cwd=build, capture_output=True, text=True)
    return result.stdout or result.stderr if result.returncode else ""


def main() -> int:
    build, *files = (Path(name).resolve() for name in sys.argv[1:])
    flags = flags_by_file(build)
    failed = False
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for text in pool.map(lambda file: complaints(build, file, flags), files):
            if text:
                print(text, flush=True)
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
