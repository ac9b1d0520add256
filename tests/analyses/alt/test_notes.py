"""The notes on an accelerated test."""

import numpy as np
import pytest

from tests.toolkit import analyse, codes, said


@pytest.mark.parametrize(("shortening", "warned"), [(1.05, True), (10, False)])
def test_a_stress_whose_effect_is_not_shown_is_reported(shortening, warned):
    lives = [40, 70, 90, 130, 200]
    data = {"U (V)": [20] * 5 + [30] * 5, "Time": lives + [life / shortening for life in lives]}
    result = analyse("alt", data, stress="U (V):inverse-power", use=12, law="weibull")
    assert ("no_stress_effect" in codes(result)) == warned
    assert "U = 12\u00a0V" in said(result)


@pytest.mark.parametrize(("use", "warned"), [(0, False), (3, True)])
def test_a_use_stress_harsher_than_the_test_is_reported(use, warned):
    data = {"time": [90, 110, 30, 50], "x": [1, 1, 2, 2]}
    result = analyse("alt", data, stress="x:log-linear", use=use, law="exponential")
    assert ("reversed_stress" in codes(result)) == warned


def test_no_power_of_degrees_is_ranked_and_the_reliability_asked_for_is_said():
    """The lives halve for each 20 °C, and average 1,000 h at 80 °C."""
    lives = -1000 * np.log((np.arange(40) + 0.5) / 40)
    lives *= 1000 / lives.mean()
    data = {"T (°C)": [80] * 40 + [100] * 40, "Hours": [*lives, *lives / 2]}
    result = analyse("alt", data, stress="T (°C):all", use=80, law="exponential", at=[1000])
    assert {entry["relation"] for entry in result.table("comparison").records()} == {
        "arrhenius",
        "eyring",
        "log-linear",
    }
    assert "at 1,000\u00a0hours is 36.8" in " ".join(map(str, result.conclusions))
