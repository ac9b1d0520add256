"""Each kind of series is painted where it should be, and nowhere else, on every scale.

Positions come from the formulas of `pixels.COORDINATE`.
"""

import numpy as np
import pytest

from fiabstudio.charts.series import needs_dashes
from fiabstudio.export.images import figure_image
from fiabstudio.results.figure import Axis, Band, Bars, Curve, Figure, Markers, Plot, Rug
from tests.charts.pixels import (
    ORANGE,
    X,
    Y,
    assert_painted,
    distance_to,
    is_warm,
    paint,
    position,
    within,
)

TIMES = np.array([20.0, 150.0, 400.0, 800.0])
SHARES = np.array([0.1, 0.5, 0.3, 0.8])
SCALES = [
    ("linear", "linear"),
    ("linear", "log"),
    ("log", "log"),
    ("log", "weibull"),
    ("linear", "probit"),
    ("log", "logit"),
    ("linear", "hazard"),
]


@pytest.fixture(params=SCALES, ids="-".join)
def draw(request):
    """Paints one series on a pair of scales; returns where it is, and the plot's frame."""
    x_scale, y_scale = request.param
    axes = Axis("", x_scale, 10, 1000), Axis("", y_scale, 0.01, 0.95)

    def draw(series):
        pixels, (frame,) = paint(Plot(*axes, (series,)))
        return is_warm(pixels), frame

    return draw


def positions(frame, times, shares):
    return [position(frame, x, y) for x, y in zip(times, shares, strict=True)]


def steps(points):
    """The corners of a line that holds each height until the next point."""
    corners = [points[0]]
    for x, y in points[1:]:
        corners += [(x, corners[-1][1]), (x, y)]
    return corners


def assert_line(painted, *pieces):
    """The line is 2 pixels wide, and cut square at the ends of each piece."""
    to_line = np.min([distance_to(*piece) for piece in pieces], axis=0)
    to_end = np.min([distance_to(piece[end]) for piece in pieces for end in (0, -1)], axis=0)
    assert_painted(painted, (to_line < 0.8) & (to_end > 2), to_line < 2)


def test_markers(draw):
    painted, frame = draw(Markers(TIMES, SHARES, ink=ORANGE))
    distance = np.min([distance_to(point) for point in positions(frame, TIMES, SHARES)], axis=0)
    assert_painted(painted, distance < 2.5, distance < 4.6)


def test_hollow_markers(draw):
    painted, frame = draw(Markers(TIMES[:1], SHARES[:1], ink=ORANGE, hollow=True))
    distance = distance_to(position(frame, TIMES[0], SHARES[0]))
    assert painted.sum() >= 16
    assert not painted[(distance < 1.5) | (distance > 5.2)].any()


def test_a_curve(draw):
    painted, frame = draw(Curve(TIMES, SHARES, ink=ORANGE))
    assert_line(painted, positions(frame, TIMES, SHARES))


def test_a_stepped_curve(draw):
    painted, frame = draw(Curve(TIMES, SHARES, ink=ORANGE, stepped=True))
    assert_line(painted, steps(positions(frame, TIMES, SHARES)))


def test_nan_breaks_a_curve(draw):
    painted, frame = draw(Curve(np.insert(TIMES, 2, 300), np.insert(SHARES, 2, np.nan), ink=ORANGE))
    points = positions(frame, TIMES, SHARES)
    assert_line(painted, points[:2], points[2:])


def test_a_long_curve_keeps_its_shape_when_thinned(draw):
    times = np.append(np.linspace(TIMES[0], TIMES[1], 5000, endpoint=False), TIMES[1:])
    shares = np.append(np.full(5000, SHARES[0]), SHARES[1:])
    painted, frame = draw(Curve(times, shares, ink=ORANGE, stepped=True))
    assert_line(painted, steps(positions(frame, TIMES, SHARES)))


@pytest.mark.parametrize("stepped", [False, True])
def test_a_band(draw, stepped):
    lower, upper = SHARES / 2, SHARES + 0.1
    painted, frame = draw(Band(TIMES, lower, upper, ink=ORANGE, stepped=stepped))
    bottom, top = positions(frame, TIMES, lower), positions(frame, TIMES, upper)
    if stepped:
        bottom, top = steps(bottom), steps(top)

    between = (np.interp(X, *np.transpose(top)) < Y) & (np.interp(X, *np.transpose(bottom)) > Y)
    inside = between & (top[0][0] < X) & (top[-1][0] > X)
    near_edge = distance_to(*bottom, *top[::-1], bottom[0]) < 1.5
    # The bluish grid shows through the band, and hides its tint there.
    on_grid = (paint(Plot(frame.plot.x, frame.plot.y, ()))[0] < 255).any(axis=2)
    assert_painted(painted, inside & ~near_edge & ~on_grid, inside | near_edge)


def test_bars_rise_from_the_foot_of_the_plot(draw):
    lefts, rights, heights = np.array([20.0, 400.0]), np.array([150.0, 800.0]), SHARES[:2]
    painted, frame = draw(Bars(lefts, rights, heights, ink=ORANGE))
    bars = [
        (*position(frame, left, height), position(frame, right, height)[0], frame.area.bottom())
        for left, right, height in zip(lefts, rights, heights, strict=True)
    ]
    assert_painted(
        painted,
        within(*bars[0], margin=-1) | within(*bars[1], margin=-1),
        within(*bars[0], margin=1.5) | within(*bars[1], margin=1.5),
    )


def test_a_negative_bar_hangs_from_zero():
    bar = Bars(np.array([1.0]), np.array([2.0]), np.array([-3.0]), ink=ORANGE)
    pixels, (frame,) = paint(Plot(Axis("", low=0, high=4), Axis("", low=-5, high=5), (bar,)))
    box = (*position(frame, 1, 0), *position(frame, 2, -3))
    assert_painted(is_warm(pixels), within(*box, margin=-1), within(*box, margin=1.5))


def test_a_rug(draw):
    painted, frame = draw(Rug(TIMES, ink=ORANGE))
    foot = frame.area.bottom()
    marks = [((x, foot - 1), (x, foot - 8)) for x, _ in positions(frame, TIMES, SHARES)]
    distance = np.min([distance_to(*mark) for mark in marks], axis=0)
    assert_painted(painted, distance < 0.6, distance < 2.2)


def test_what_lies_beyond_the_axes_is_clipped(draw):
    painted, frame = draw(Curve(np.array([1.0, 5000.0]), np.array([0.5, 0.5]), ink=ORANGE))
    assert_line(painted, positions(frame, [10, 1000], [0.5, 0.5]))


def test_thinning_keeps_a_lone_point_in_the_tail():
    x = np.append(np.random.default_rng(1).random(200_000), 9.0)
    axis = Axis("", low=0, high=10)
    pixels, (frame,) = paint(Plot(axis, axis, (Markers(x, x),)))
    across, down = position(frame, 9, 9)
    assert pixels[int(down), int(across)].max() < 80


def test_dashes_are_only_used_to_tell_curves_apart():
    one, other = Curve(TIMES, SHARES, ink=0), Curve(TIMES, SHARES, ink=1)
    axes = Axis(""), Axis("")
    assert needs_dashes(Plot(*axes, (one, other)))
    assert not needs_dashes(Plot(*axes, (one, one)))
    assert not needs_dashes(Plot(*axes, (one, other), solid=True))


def test_in_black_and_white_the_bars_of_three_classes_have_distinct_greys():
    edges = np.array([[2.0], [5.0], [20.0], [50.0]])
    bars = tuple(Bars(edges[ink], edges[ink + 1], np.array([0.5]), ink=ink) for ink in range(3))
    plot = Plot(Axis("", low=0, high=50), Axis("", low=0, high=1), bars)
    image = figure_image(Figure("bars", "", "", (plot,), monochrome=True), "en")
    greys = [image.pixelColor(round(image.width() * x), 790).lightness() for x in (0.12, 0.3, 0.7)]
    assert np.diff(sorted(greys)).min() > 40
