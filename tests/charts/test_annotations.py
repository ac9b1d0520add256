"""Guides, the box of parameters and the β scale. Positions come from `pixels.COORDINATE`."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fiabstudio.charts.theme import LIGHT
from fiabstudio.results.figure import Axis, Band, Curve, Guide, Markers, Plot
from tests.charts.pixels import X, Y, distance_to, is_warm, paint, position

# Annotations are painted in the colour of the text, which this theme makes easy to find.
RED_TEXT = replace(LIGHT, text="#ff0000")
TIME, FAILED = Axis("", "log", 10, 1000), Axis("", "weibull", 0.01, 0.95)


@pytest.mark.parametrize(
    ("x_scale", "y_scale"),
    [("linear", "linear"), ("linear", "log"), ("log", "weibull"), ("log", "probit")],
)
def test_a_guide_runs_across_to_its_point_and_down(x_scale, y_scale):
    axes = replace(TIME, scale=x_scale), replace(FAILED, scale=y_scale)
    pixels, (frame,) = paint(Plot(*axes, (), guides=(Guide(300, 0.632, ""),)), theme=RED_TEXT)
    painted, point = is_warm(pixels), position(frame, 300, 0.632)

    across = distance_to(position(frame, 10, 0.632), point)
    down = distance_to(point, position(frame, 300, 0.01))
    assert painted[across < 0.5].mean() > 0.6  # it is dashed
    assert painted[down < 0.5].mean() > 0.6
    assert not painted[(across > 1.5) & (down > 1.5)].any()


def test_a_guide_beyond_the_right_end_has_no_upright():
    pixels, (frame,) = paint(Plot(TIME, FAILED, (), guides=(Guide(9e3, 0.5, ""),)), theme=RED_TEXT)
    _, height = position(frame, 10, 0.5)
    assert Y[is_warm(pixels)] == approx(height, abs=1.5)


def test_the_box_of_parameters_moves_off_a_marker():
    def box_centre(*series):
        pixels, _ = paint(Plot(TIME, FAILED, series, box=("β = 2", "η = 100")), theme=RED_TEXT)
        return X[is_warm(pixels)].mean(), Y[is_warm(pixels)].mean()

    in_the_way = Markers(np.array([800.0]), np.array([0.014]), ink=0)
    assert np.array(box_centre()) == approx((550, 345), abs=25)  # the bottom right corner
    assert np.array(box_centre(in_the_way)) == approx((550, 35), abs=25)  # the top right one


@pytest.mark.parametrize("shape", [0.5, 1, 3])
def test_the_arm_of_the_shape_scale_is_parallel_to_a_weibull_line(shape):
    red_weibull = replace(LIGHT, palette=("#ff0000",))
    pixels, (frame,) = paint(Plot(TIME, FAILED, (), shape=shape), theme=red_weibull)
    arm = is_warm(pixels)

    # Two points of F(t) = 1 − exp(−(t / 100)^β).
    (x0, y0), (x1, y1) = (position(frame, t, 1 - math.exp(-((t / 100) ** shape))) for t in (50, 99))
    assert np.polyfit(X[arm], Y[arm], 1)[0] == approx((y1 - y0) / (x1 - x0), rel=0.03)


def test_the_box_of_parameters_moves_off_a_line_between_its_vertices():
    across_the_foot = Curve(np.array([1.0, 1e5]), np.array([0.014, 0.014]), ink=0)
    _, (frame,) = paint(Plot(TIME, FAILED, (across_the_foot,), box=("β = 2", "η = 100")))
    assert frame.box.bottom() < frame.y.pixel(0.014)


def test_the_box_of_parameters_moves_off_unshaded_bounds():
    edges = np.array([1.0, 1e5]), np.full(2, 0.014), np.full(2, 0.016)
    bands = tuple(Band(*edges, ink=ink) for ink in range(2))
    _, (frame,) = paint(Plot(TIME, FAILED, bands, box=("β = 2", "η = 100")))
    assert frame.box.bottom() < frame.y.pixel(0.016)
