"""scanlight compare."""

import json

import pytest


@pytest.fixture
def pictures(scanlight):
    """b differs from a by 7 levels in one pixel, at (2, 1)."""
    def write(name, width, pixels):
        (scanlight.folder / name).write_bytes(b"P6 %d 3 255\n" % width + bytes(pixels))

    write("a.ppm", 4, [50] * 36)
    write("b.ppm", 4, [50] * 19 + [57] + [50] * 16)
    write('wide "one".ppm', 5, [50] * 45)


@pytest.mark.parametrize("options, status", [
    ([], 1), (["--tolerance", 6], 1), (["--tolerance", 7], 0), (["--allow", 1], 0),
    (["--ignore", "0,0,2,3"], 1), (["--ignore", "0,0,1,1", "--ignore=2,1,1,1"], 0),
    (["--tolerance", 256], 2), (["--ignore", "1,1,0,0"], 2), (["--diff", "nowhere/d.png"], 2),
])
def test_verdict(scanlight, pictures, options, status):
    scanlight("compare", "a.ppm", "b.ppm", *options, status=status)


def test_json_and_picture_show_where(scanlight, pictures):
    output = scanlight("compare", "a.ppm", "b.ppm", "--json", "--diff", "d.ppm", status=1).stdout
    result = json.loads(output)
    assert (result["different_pixels"], result["largest_difference"]) == (1, 7)
    assert result["bounds"] == [2, 1, 1, 1]
    assert scanlight.read("d.ppm").pixel(2, 1) == (255, 0, 0)


def test_other_size_is_different_and_names_stay_text(scanlight, pictures):
    result = json.loads(scanlight("compare", "a.ppm", 'wide "one".ppm', "--json", status=1).stdout)
    assert not result["same_size"] and result["b"]["path"] == 'wide "one".ppm'


def test_missing_file_is_an_error(scanlight, pictures):
    assert "absent.png" in scanlight("compare", "a.ppm", "absent.png", status=2).stderr
