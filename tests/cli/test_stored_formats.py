"""Files of every version that users may have stored. The samples never change."""


def sample(scanlight, name):
    return scanlight.root / "tests/formats" / name


def test_recording_of_version_1(scanlight):
    result = scanlight("ask", "--replay", sample(scanlight, "recording-1.txt"), "--output",
                       "last.ppm")
    assert result.stdout == "yö\n" and scanlight.read("last.ppm").width == 320


def test_script_of_version_1(scanlight):
    picture = scanlight.picture("draw", sample(scanlight, "script-1.draw"))
    drawn = [(1, 1), (20, 10), (35, 5), (59, 9), (88, 10), (100, 10), (142, 10), (160, 10),
             (10, 30),
             (40, 35), (70, 38), (119, 49)]
    assert {picture.pixel(*at) for at in drawn} == {(255, 128, 0)}
    assert picture.pixel(80, 10) == (0, 0, 128)
