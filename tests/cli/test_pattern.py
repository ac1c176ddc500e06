"""scanlight pattern."""


def pattern(scanlight, name, *options):
    return scanlight.picture("pattern", name, "--frames", 1, *options)


def test_bars_fall_in_luma(scanlight):
    picture = pattern(scanlight, "bars")
    assert [picture.pixel(50 + 100 * i, 9) for i in range(8)] == [
        (255, 255, 255), (255, 255, 0), (0, 255, 255), (0, 255, 0),
        (255, 0, 255), (255, 0, 0), (0, 0, 255), (0, 0, 0),
    ]


def test_ramps_hold_every_level(scanlight):
    picture = pattern(scanlight, "ramps", "--display", "memory:256x4")
    for x in range(256):
        assert [picture.pixel(x, y) for y in range(4)] == [(x, x, x), (x, 0, 0), (0, x, 0),
                                                           (0, 0, x)]


def test_border_of_the_grid_is_one_pixel(scanlight):
    picture = pattern(scanlight, "grid")
    assert {picture.pixel(*at) for at in [(0, 5), (799, 5), (5, 0), (5, 479)]} == {(255, 255, 255)}
    assert {picture.pixel(*at) for at in [(1, 5), (798, 5), (5, 1), (5, 478)]} == {(0, 0, 0)}


def test_card_has_its_channels_in_order(scanlight):
    picture = pattern(scanlight, "card")
    assert [picture.pixel(x, 240) for x in (200, 400, 600)] == [(255, 0, 0), (0, 255, 0),
                                                                (0, 0, 255)]


def test_every_pattern_fits_the_smallest_screen(scanlight):
    for name in scanlight("pattern", "--list").stdout.split():
        assert pattern(scanlight, name, "--display", "memory:1x1").width == 1
