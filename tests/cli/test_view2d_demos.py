"""The demos of 2D viewing, driven as a user would."""

import pytest

HIGHLIGHT = (255, 190, 84)


def play(scanlight, demo, *events):
    """Returns the last frame, with a frame drawn after every event."""
    lines = ["scanlight-recording 1", "frame"]
    for event in events:
        lines += [event, "frame"]
    (scanlight.folder / "input").write_text("\n".join(lines) + "\n")
    return scanlight.picture("demo", demo, "--replay", "input")


def drag(*points):
    places = [f"at={x},{y}" for x, y in points]
    return [
        f"pointer-down {places[0]} button=left buttons=left",
        *(f"pointer-move {place} buttons=left" for place in places[1:]),
        f"pointer-up {places[-1]} button=left",
    ]


def colors_in(picture, left, top, right, bottom):
    return [picture.pixel(x, y) for y in range(top, bottom) for x in range(left, right)]


def test_dragged_part_is_highlighted_in_its_new_place_and_leaves_no_trail(scanlight):
    straight = play(scanlight, "diagram", *drag((510, 182), (450, 130)))
    winding = play(scanlight, "diagram", *drag((510, 182), (510, 130), (450, 182), (450, 130)))
    assert HIGHLIGHT in colors_in(straight, 425, 105, 475, 155)
    assert HIGHLIGHT not in colors_in(straight, 260, 150, 320, 200)
    assert colors_in(winding, 14, 48, 786, 428) == colors_in(straight, 14, 48, 786, 428)


def test_dragging_the_background_pans_the_diagram(scanlight):
    panned = play(scanlight, "diagram", *drag((230, 225), (130, 225)))
    assert HIGHLIGHT in colors_in(panned, 160, 150, 220, 200)
    assert HIGHLIGHT not in colors_in(panned, 260, 150, 320, 200)


def test_curve_editor_drags_the_nearest_point(scanlight):
    assert play(scanlight, "curves", *drag((490, 130), (420, 100))).pixel(417, 98) == HIGHLIGHT


def test_clippers_show_nothing_of_a_shape_that_is_dragged_out(scanlight):
    assert HIGHLIGHT in colors_in(play(scanlight, "clippers"), 14, 48, 786, 244)
    away = play(scanlight, "clippers", *drag((100, 150), (700, 10)))
    assert HIGHLIGHT not in colors_in(away, 14, 48, 786, 244)


@pytest.mark.parametrize("demo, count", [("curves", 9), ("fractals", 5)])
def test_every_family_draws_its_own_picture(scanlight, demo, count):
    boards = {
        play(scanlight, demo, f"key-down key={digit}").rgb[3 * 800 * 90:3 * 800 * 350]
        for digit in range(1, count + 1)
    }
    assert len(boards) == count
