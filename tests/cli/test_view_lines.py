"""`scanlight view` with the line methods."""

import pytest

from test_view_model import ASSIMP, SMALL, covered, pytestmark  # noqa: F401

CUBE = """
v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1
f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8
"""


@pytest.fixture
def lines(scanlight):
    (scanlight.folder / "cube.obj").write_text(CUBE)

    def draw(method, *more):
        return covered(scanlight.picture("view", "cube.obj", *SMALL, "--method", method, *more))

    return draw


def test_each_method_hides_its_share_of_the_wireframe(lines):
    assert lines("appel") == lines("roberts")
    assert lines("appel") < lines("haloed") < lines("wireframe")


def test_crease_and_hidden_choose_the_lines(lines):
    assert lines("appel", "--crease", 180) < lines("appel", "--crease", 30) <= lines("appel")
    assert lines("appel", "--hidden", "dimmed") == lines("wireframe")
    assert len(lines("appel")) < len(lines("appel", "--hidden", "dashed")) < len(lines("wireframe"))


def test_roberts_refuses_an_open_model_and_says_where(scanlight):
    path = ASSIMP / "STL/sphereWithHole.stl"
    if not path.exists():
        pytest.skip("no assimp-testmodels")
    result = scanlight("view", path, *SMALL, "--method", "roberts", status=2)
    assert "is open at the edge of face 0 from (1.5, 1.5, 0)" in result.stderr
    assert "appel" in result.stderr
