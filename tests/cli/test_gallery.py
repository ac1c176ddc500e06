"""Every demo of the gallery."""

import random

import pytest


def names(scanlight):
    return scanlight("demo", "--list").stdout.split()


def test_demos_draw_the_same_on_any_number_of_threads(scanlight):
    for name in names(scanlight):
        one, three = (
            scanlight.picture("demo", name, "--frames", 2, "--display", "memory:400x240",
                              env={"SCANLIGHT_THREADS": threads})
            for threads in "13"
        )
        assert len(one.colors()) > 8 and one == three, name


@pytest.mark.parametrize("options", [
    ["--display", "memory:1x1"],
    ["--display", "memory:2x9"],
    ["--display", "memory:128x64", "--format", "gray1"],
    ["--display", "memory:320x240", "--format", "rgb565", "--rotate", 270],
    ["--display", "memory:320x200", "--format", "indexed8"],
])
def test_demos_run_on_small_panels(scanlight, options):
    for name in [[]] + [[name] for name in names(scanlight)]:
        assert not scanlight("demo", *name, "--frames", 2, *options).stderr


def monkey(seed):
    """A recording of clicks, drags, wheels and keys."""
    chance = random.Random(seed)
    lines = ["scanlight-recording 1"]
    for _ in range(12):
        start, end = (f"{chance.randrange(320)},{chance.randrange(25, 192)}" for _ in "ab")
        key = chance.choice("tab 1 2 3 4 space left up down right enter delete r".split())
        lines += [
            f"pointer-down at={start} button=left buttons=left",
            f"pointer-move at={end} delta=9,-7 buttons=left",
            f"drag phase=begin at={end} start={start} delta=9,-7",
            f"pointer-up at={end} button=left", f"drag phase=end at={end} start={start}",
            f"tap phase=end at={end}", f"scroll at={end} delta=0,{chance.choice([-3, 1])}",
            f"key-down key={key}", f"key-up key={key}",
        ]
    return "\n".join(lines) + "\n"


def test_demos_survive_random_input(scanlight):
    for seed, name in enumerate(names(scanlight)):
        (scanlight.folder / "monkey").write_text(monkey(seed))
        result = scanlight("demo", name, "--replay", "monkey", "--display", "memory:320x192")
        assert not result.stderr, name


def test_menu_opens_a_demo_and_comes_back(scanlight):
    def after(*keys):
        lines = ["scanlight-recording 1"] + [f"key-down key={key}" for key in keys]
        (scanlight.folder / "keys").write_text("\n".join(lines) + "\n")
        picture = scanlight.picture("demo", "--replay", "keys")
        return picture.rgb[:3 * 800 * 40]  # The header, with the title.

    second = scanlight.picture("demo", names(scanlight)[1], "--frames", 1).rgb[:3 * 800 * 40]
    assert after("right", "enter") == second
    assert after("right", "enter", "esc") == after() != second
