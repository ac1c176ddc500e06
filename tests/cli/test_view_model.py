"""`scanlight view` on 3D models."""

import os
import re
from pathlib import Path

import pytest

from conftest import BUILD

ASSIMP = Path("/usr/share/assimp/models")
GLMARK = Path("/usr/share/glmark2/models")
BACKGROUND = (52, 58, 70)
SMALL = ("--display", "memory:160x120", "--frames", 1)

pytestmark = pytest.mark.skipif(
    not re.search(r"SL_HAVE_ASSIMP 1", (BUILD / "config.h").read_text()), reason="no Assimp"
)


def wedge(scale=1.0, offset=0.0):
    points = [(0, 0, 0), (2, 0, 0), (0, 1, 0), (0, 0, 1.5)]
    lines = ["v " + " ".join(repr(scale * c + offset) for c in point) for point in points]
    return "\n".join(lines + ["f 1 3 2", "f 1 2 4", "f 1 4 3", "f 2 3 4", ""])


@pytest.fixture
def model(scanlight):
    (scanlight.folder / "wedge.obj").write_text(wedge())
    return "wedge.obj"


def covered(picture):
    return {
        (x, y) for y in range(picture.height) for x in range(picture.width)
        if picture.pixel(x, y) != BACKGROUND
    }


def differing(a, b):
    return sum(abs(p - q) > 2 for p, q in zip(a.rgb, b.rgb))


def replay(scanlight, *events, words=("wedge.obj",)):
    """The last frame after these events, at 400x300."""
    lines = ["scanlight-recording 1", "size 400x300", "format xrgb8888", "rotate 0", "start 0"]
    if any(event.startswith(("pointer", "scroll")) for event in events):
        events += ("pointer-up at=399,0 button=left", "pointer-move at=399,0")  # Parks the cursor.
    for number, event in enumerate(["frame", *events, "frame"], start=1):
        lines.append(f"{number / 100} {event}")
    (scanlight.folder / "events.txt").write_text("\n".join(lines) + "\n")
    return scanlight.picture("view", "--display", "memory", "--replay", "events.txt", *words)


def middle(picture):
    """What the menu never covers."""
    return [picture.pixel(x, y) for y in range(30, 250) for x in range(400)]


def press(x, y, button="left"):
    return f"pointer-down at={x},{y} button={button} buttons={button}"


def click(x, y):
    return [press(x, y), f"pointer-up at={x},{y} button=left"]


@pytest.mark.parametrize("scale, offset", [(1e-6, 0), (1e7, 0), (1, 512)])
def test_a_model_is_framed_and_lit_whatever_its_scale(scanlight, model, scale, offset):
    usual = scanlight.picture("view", *SMALL, model)
    pixels = covered(usual)
    assert len(pixels) > 1000
    assert all(0 < x < 159 and 0 < y < 119 for x, y in pixels)
    assert max(usual.rgb) > 140
    (scanlight.folder / "other.obj").write_text(wedge(scale, offset))
    assert differing(usual, scanlight.picture("view", *SMALL, "other.obj")) < 12


@pytest.mark.parametrize("encode", [
    lambda text: text.replace("\n", "\r\n").encode(),
    lambda text: text.replace("\n", "\r").encode(),
    lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.rstrip().encode(),
])
def test_text_models_may_come_from_any_editor(scanlight, model, encode):
    (scanlight.folder / "other.obj").write_bytes(encode(wedge()))
    usual = scanlight.picture("view", *SMALL, model)
    assert scanlight.picture("view", *SMALL, "other.obj") == usual


def test_edges_are_smoothed_only_on_request(scanlight, model):
    sharp = scanlight.picture("view", *SMALL, "--shading", "unlit", model)
    assert len(sharp.colors()) == 2
    for options in (["--antialias"], ["--samples", 4]):
        smooth = scanlight.picture("view", *SMALL, "--shading", "unlit", *options, model)
        assert len({red for red, _, _ in smooth.colors()}) == 5


def test_a_top_view_has_the_true_shape(scanlight, model):
    pixels = covered(scanlight.picture("view", *SMALL, "--projection", "top", model))
    width, height = (max(axis) - min(axis) + 1 for axis in zip(*pixels))
    assert width / height == pytest.approx(2 / 1.5, rel=0.04)
    assert len(pixels) == pytest.approx(width * height / 2, rel=0.05)


def test_dragging_orbits_pans_and_the_wheel_zooms(scanlight, model):
    still = replay(scanlight)
    area = sum(pixel != BACKGROUND for pixel in middle(still))
    drag = [press(200, 150), "pointer-move at=260,150 buttons=left"]
    assert middle(replay(scanlight, *drag)) != middle(still)
    assert middle(replay(scanlight, *drag, "key-down key=home")) == middle(still)
    panned = replay(scanlight, press(200, 150, "right"), "pointer-move at=260,150 buttons=right")
    left = min(x for x, _ in covered(still))
    assert min(x for x, y in covered(panned) if 30 < y < 250) > left + 45
    for zoom in ("scroll at=200,150 delta=0,5", "pinch at=200,150 start=200,150 scale=0.5"):
        smaller = sum(pixel != BACKGROUND for pixel in middle(replay(scanlight, zoom)))
        assert smaller / area == pytest.approx(0.25, abs=0.05)


def test_the_menu_appears_on_input_and_chooses_a_projection(scanlight, model):
    assert replay(scanlight).pixel(2, 298) == BACKGROUND
    wake = "pointer-move at=9,9"
    assert replay(scanlight, wake).pixel(2, 298) != BACKGROUND
    chosen = replay(scanlight, wake, *click(40, 290), *click(40, 170))
    assert middle(chosen) == middle(replay(scanlight, words=("--projection", "top", model)))


def test_page_down_shows_the_next_model(scanlight, model):
    (scanlight.folder / "flat.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    second = replay(scanlight, "key-down key=pagedown", words=(model, "flat.obj"))
    assert second == replay(scanlight, words=("flat.obj",))


def test_a_point_cloud_shows_each_point(scanlight):
    (scanlight.folder / "dots.ply").write_text(
        "ply\nformat ascii 1.0\nelement vertex 3\n"
        + "".join(f"property float {name}\n" for name in "xyz")
        + "".join(f"property uchar {name}\n" for name in ("red", "green", "blue"))
        + "end_header\n0 0 0 255 0 0\n1 0 0 0 255 0\n0 1 0 0 0 255\n"
    )
    picture = scanlight.picture("view", "--frames", 1, "--shading", "unlit", "dots.ply")
    assert picture.colors() == {BACKGROUND, (255, 0, 0), (0, 255, 0), (0, 0, 255)}


def test_a_missing_texture_is_a_warning(scanlight):
    (scanlight.folder / "a.mtl").write_text("newmtl a\nKd 1 0 0\nmap_Kd gone.png\n")
    (scanlight.folder / "a.obj").write_text(
        "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 1\nf 1/1 2/2 3/1\n"
    )
    result = scanlight("view", *SMALL, "--shading", "unlit", "--output", "a.ppm", "a.obj")
    assert "gone.png" in result.stderr
    assert scanlight.read("a.ppm").colors() == {BACKGROUND, (255, 0, 0)}


@pytest.mark.parametrize("words, message", [
    (["--method", "magic", "wedge.obj"], "zbuffer"),
    (["--samples", "0", "wedge.obj"], "samples"),
    (["broken.obj"], "broken.obj"),
])
def test_mistakes_are_one_message_and_status_2(scanlight, model, words, message):
    (scanlight.folder / "broken.obj").write_text(wedge() + "f 1 2 99\n")
    error = scanlight("view", *SMALL, *words, status=2).stderr
    assert message in error and error.count("\n") == 1


# A test model, and a test of the color that is most common in its picture.
SAMPLES = [
    (ASSIMP / "OBJ/spider.obj", lambda r, g, b: r > b),
    (ASSIMP / "OBJ/box_UTF16BE.obj", None),
    (ASSIMP / "OBJ/testline.obj", None),
    (ASSIMP / "STL/Spider_binary.stl", None),
    (ASSIMP / "STL/triangle_with_empty_solid.stl", None),
    (ASSIMP / "PLY/float-color.ply", lambda r, g, b: b > 100 > r + g),
    (ASSIMP / "3DS/cubes_with_alpha.3DS", lambda r, g, b: r > 2 * b),
    (ASSIMP / "Collada/duck.dae", lambda r, g, b: min(r, g) > 2 * b),
    (ASSIMP / "Collada/cube_UTF16LE.dae", lambda r, g, b: b > 2 * r),
    (ASSIMP / "glTF/TwoBoxes/TwoBoxes.gltf", lambda r, g, b: r > 100 > g + b),
    (ASSIMP / "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb", None),
    (GLMARK / "horse.3ds", None),
    (GLMARK / "bunny.obj", None),
]


@pytest.mark.parametrize("path, is_right", SAMPLES, ids=[path.name for path, _ in SAMPLES])
def test_models_of_every_format_open(scanlight, path, is_right):
    if not path.exists() and not os.environ.get("CI"):
        pytest.skip(f"{path} is not installed")
    picture = scanlight.picture("view", *SMALL, path)
    colors = [picture.pixel(*at) for at in covered(picture)]
    assert len(colors) > 150
    assert not is_right or is_right(*max(set(colors), key=colors.count))


@pytest.mark.parametrize("method", ["painter", "scanline", "warnock", "bsp", "weiler-atherton"])
def test_a_surface_method_shows_what_the_zbuffer_does(scanlight, model, method):
    picture = scanlight.picture("view", *SMALL, "--method", method, model)
    assert len(covered(picture)) > 1000
    assert differing(scanlight.picture("view", *SMALL, model), picture) < 60
