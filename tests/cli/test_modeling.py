"""The machined part example and the patch editor, as a user runs them."""
import collections
import math
import struct

HEADER = "scanlight-recording 1\nsize 800x480\nformat xrgb8888\nrotate 0\nlayout us\nstart 0\n"


def read_stl(data):
    (count,) = struct.unpack_from("<I", data, 80)
    assert len(data) == 84 + 50 * count
    for values in struct.iter_unpack("<12fH", data[84:]):
        yield values[3:6], values[6:9], values[9:12]


def test_the_example_saves_a_manifold_stl_of_the_volume_that_it_prints(scanlight):
    (scanlight.folder / "run.txt").write_text(HEADER + "0.01 frame\n")
    result = scanlight("hub.stl", program=scanlight.build / "examples" / "machined_part",
                       env={"SCANLIGHT_REPLAY": "run.txt"})
    triangles = list(read_stl((scanlight.folder / "hub.stl").read_bytes()))
    edges = collections.Counter((t[i - 1], t[i]) for t in triangles for i in range(3))
    assert all(count == 1 and edges[end, start] == 1 for (start, end), count in edges.items())
    vertices = {corner for triangle in triangles for corner in triangle}
    genus = 1 - (len(vertices) - len(edges) // 2 + len(triangles)) // 2
    assert genus == 7  # The bore and six bolt holes.

    volume = sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2])
                 for a, b, c in triangles for i in range(3)) / 6
    assert abs(volume - float(result.stdout.split()[0])) < 1
    flange, hub, holes = 8 * (40**2 - 8**2), 28 * (15**2 - 8**2), 6 * 8 * 3.5**2
    gear = 10 * (22**2 - 15**2)  # Teeth and gaps nearly cancel at the pitch circle.
    assert math.isclose(volume, math.pi * (flange + hub - holes + gear), rel_tol=0.01)


def test_dragging_a_control_point_reshapes_the_patch(scanlight):
    def covers_the_target(events):
        (scanlight.folder / "run.txt").write_text(HEADER + "0.01 frame\n" + events + "0.5 frame\n")
        red, _, blue = scanlight.picture("demo", "patch", "--replay", "run.txt").pixel(120, 330)
        return blue > 120 and blue > red

    assert not covers_the_target("")
    assert covers_the_target("0.1 pointer-down at=182,282 button=left buttons=left\n"
                             "0.2 pointer-move at=40,380 buttons=left\n"
                             "0.3 pointer-up at=40,380 button=left\n")
