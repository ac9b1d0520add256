"""The forecast of the units still running."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from tests.analyses.maintenance_support import centres, names_on, plots_of, weibull
from tests.toolkit import analyse, codes, row, rows, said


def test_forecast_is_conditional_on_age_and_counts_units():
    """The chance is 1 − R(age + h) / R(age), with scipy's Weibull law."""
    data = {"Time": [300, 500, 900], "Status": ["F", "S", "S"], "Count": [1, 3, 1]}
    result = analyse("forecast", data, law=weibull(2), horizon=200)
    law = stats.weibull_min(2, scale=1000)
    chances = 1 - law.sf([700, 1100]) / law.sf([500, 900])
    assert row(result, "summary")["expected_failures"] == approx(chances @ [3, 1])
    worst = rows(result, "units")[0]
    assert (worst["age"], worst["mean_residual_life"]) == approx(
        (900, integrate.quad(law.sf, 900, np.inf)[0] / law.sf(900))
    )


def test_the_actual_count_follows_each_unit_s_own_chance():
    """The 50 old units are sure to fail, and the young ones are binomial."""
    law = {"law": "weibull", "shape": 8, "scale": 300}
    found = row(
        analyse("forecast", {"Age": [1000, 10], "Count": [50, 200]}, law=law, horizon=100),
        "summary",
    )
    young = stats.binom(200, -np.expm1(-((110 / 300) ** 8)))
    assert [found["fewest"], found["most"]] == list(50 + young.ppf([0.025, 0.975]))


def test_a_forecast_keeps_its_lower_bound_when_nearly_all_will_fail():
    """The horizon is four times the longest life, so both running units will fail."""
    data = {"Time": [*range(100, 1100, 50), 300, 400], "Status": ["F"] * 20 + ["S"] * 2}
    summary = row(analyse("forecast", data, horizon=4000), "summary")
    assert (summary["expected_failures"], summary["lower"]) == pytest.approx((2, 2), abs=1e-3)


def test_withdrawn_units_are_not_silently_forecast():
    data = {"Time": [100, 200, 300], "Count": [1, 1, 1], "Removed": [2, 0, 3]}
    assert "assumed_running" in codes(analyse("forecast", data))


def test_the_figure_ranks_the_units_and_adds_up_their_chances():
    data = {"Equipment": ["A", "B", "C"], "Time": [300, 900, 500], "Status": ["S"] * 3}
    at_risk, count = plots_of(analyse("forecast", data, law=weibull(2), horizon=200), "forecast")

    def chances(time):
        """The closed form for a Weibull shape of 2, for B, C and A."""
        ages = np.array([900, 500, 300])
        return -np.expm1((ages**2 - (ages + time) ** 2) / 1000**2)

    (bars,) = at_risk.series
    assert names_on(at_risk.x) == ["B", "C", "A"]
    assert (centres(bars), bars.height) == (approx([0, 1, 2]), approx(chances(200)))

    actual, curve = count.series  # a typed law has no band
    assert list(actual.x) == [200, 200]
    assert (curve.x[0], curve.x[-1]) == (0, 200)
    assert curve.y == approx([chances(time).sum() for time in curve.x])


def test_a_fitted_law_has_a_band():
    """The rate is 4 failures in 2,000 hours, and its logarithm has a variance of 1/4."""
    data = {"Time": [100, 200, 300, 400, 250, 350, 400], "Status": list("FFFFSSS")}
    result = analyse("forecast", data, law="exponential", horizon=300, confidence=0.9)
    band, _, curve = plots_of(result, "forecast")[-1].series

    def expected(level, time):
        return approx(-3 * np.expm1(-0.002 * np.exp(stats.norm.ppf(level) / 2) * time), rel=1e-5)

    assert list(band.x) == list(curve.x)
    assert (band.lower, curve.y, band.upper) == tuple(
        expected(p, band.x) for p in (0.05, 0.5, 0.95)
    )
    summary = row(result, "summary")
    assert (summary["lower"], summary["upper"]) == (expected(0.05, 300), expected(0.95, 300))


def test_a_law_in_another_unit_is_converted():
    """2,400 hours are 100 days; the number that fail is binomial."""
    law = {"law": "weibull", "shape": 2, "scale": 2400, "unit": "hours"}
    result = analyse("forecast", {"Age (days)": [50], "Count": [100]}, law=law, horizon=30)
    chance = -np.expm1(0.5**2 - 0.8**2)

    summary = row(result, "summary")
    assert row(result, "units")["failure_probability"] == approx(chance)
    assert summary["expected_failures"] == approx(100 * chance)
    assert [summary["fewest"], summary["most"]] == list(
        stats.binom.ppf([0.025, 0.975], 100, chance)
    )


def test_the_range_of_the_actual_number_allows_for_the_uncertainty_of_the_fit():
    """A binomial mixed over a rate whose logarithm has a variance of 1/9, by the midpoint rule."""
    data = {"Time": [100, 100], "Status": ["F", "S"], "Count": [9, 291]}
    summary = row(analyse("forecast", data, law="exponential", horizon=300), "summary")

    rates = 9 / 30_000 * np.exp(stats.norm.ppf((np.arange(2000) + 0.5) / 2000) / 3)
    cdf = stats.binom.cdf(np.arange(100)[:, None], 291, -np.expm1(-300 * rates)).mean(axis=1)
    assert [summary["fewest"], summary["most"]] == list(np.searchsorted(cdf, [0.025, 0.975]))


def test_a_law_that_does_not_fit_gives_no_forecast():
    """Twenty early failures, then twenty by wear."""
    times = [*range(1, 41, 2), *range(900, 1100, 10), 500]
    result = analyse("forecast", {"Time": times, "Status": ["F"] * 40 + ["S"]})
    assert "poor_fit" in codes(result)
    assert "expected number" not in said(result)


def test_only_a_horizon_that_was_given_can_extrapolate():
    data = {"Time": [30, 50, 80, 95, 100], "Status": list("FFFFS"), "Count": [1, 1, 1, 1, 5000]}
    assert row(result := analyse("forecast", data), "summary")["horizon"] <= 50
    assert "extrapolation" not in codes(result)
    assert "extrapolation" in codes(analyse("forecast", data, horizon=500))


def test_no_unit_is_most_at_risk_under_a_constant_rate():
    data = {"Age": [100, 900]}
    assert "Most at risk" not in said(analyse("forecast", data, law=weibull(1)))
    assert "Most at risk: row 2" in said(analyse("forecast", data, law=weibull(2)))
