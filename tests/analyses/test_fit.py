import numpy as np
import pytest
from pytest import approx
from scipy import stats

import fiabstudio as fs
from tests.support import analyse, codes, estimate, example, row, rows, said

TEN_UNITS = {
    "time": [205, 312, 402, 495, 570, 671, 801, 940, 1150, 1200],
    "status": list("FFSFFSSFFS"),
}


def weibull_quantiles(shape, size):
    return {"time": 100 * (-np.log1p(-(np.arange(size) + 0.5) / size)) ** (1 / shape)}


def test_johnsons_ranks_and_y_on_x_as_in_lyonnet_1993():
    result = analyse("fit", TEN_UNITS, law="weibull", method="lsyx")
    ranks = np.array([1, 2, 3.125, 4.25, 5.9375, 7.625])
    assert [point["rank"] for point in rows(result, "positions")] == approx(ranks)
    heights = np.log(-np.log(1 - (ranks - 0.3) / 10.4))
    slope, _ = np.polyfit(np.log([205, 312, 495, 570, 940, 1150]), heights, 1)
    assert estimate(result, "weibull", "shape") == approx(slope)


def test_a_failure_ranks_before_a_suspension_at_the_same_time():
    result = analyse("fit", {"time": [5, 5, 9], "status": ["S", "F", "F"]}, law="weibull")
    assert [point["rank"] for point in rows(result, "positions")] == approx([1, 2.5])


@pytest.mark.parametrize(
    ("shape", "size", "words"),
    [(0.5, 60, "falls with age"), (3, 60, "rises with age"), (1.3, 8, "do not establish")],
)
def test_the_verdict_claims_only_what_the_bounds_support(shape, size, words):
    assert words in said(analyse("fit", weibull_quantiles(shape, size), law="weibull"))


def test_few_failures_cannot_tell_laws_apart():
    result = analyse("fit", weibull_quantiles(2, 6))
    assert "cannot be told apart" in said(result)
    assert {"few_failures", "indistinguishable_laws"} <= set(codes(result))


def test_a_time_far_past_the_data_gets_a_caution():
    assert "extrapolation" not in codes(analyse("fit", weibull_quantiles(2, 30), at=150))
    assert "extrapolation" in codes(analyse("fit", weibull_quantiles(2, 30), at=1500))


def test_a_law_with_no_estimate_keeps_its_row_and_stops_no_other():
    result = analyse("fit", {"time": [100] * 5})
    assert row(result, "comparison", law="weibull")["rank"] is None
    assert [entry["law"] for entry in rows(result, "parameters")] == ["exponential"]
    assert estimate(result, "exponential", "rate") == approx(0.01)
    assert "no_finite_estimate" in codes(result)


def test_three_units_are_ranked_by_aic():
    assert "ranked_by_aic" in codes(analyse("fit", {"time": [10, 25, 70]}))


def test_the_unit_is_converted_if_the_column_has_one_and_stated_otherwise():
    in_days = analyse("fit", {"TBF (h)": [24, 48, 72]}, law="exponential", unit="days")
    assert row(in_days, "comparison")["mttf"] == approx(2)
    stated = analyse("fit", {"TBF": [24, 48, 72]}, law="exponential", unit="days")
    assert row(stated, "comparison")["mttf"] == approx(48)
    with pytest.raises(fs.InputError, match="kilometres cannot be converted into hours"):
        analyse("fit", {"Life (km)": [24, 48, 72]}, unit="hours")


def test_other_causes_are_suspensions_in_life_data():
    data = {"time": [10, 20, 30, 40], "cause": ["seal", "bearing", "seal", "bearing"]}
    assert row(analyse("fit", data, law="exponential", only_cause="seal"), "comparison")[
        "mttf"
    ] == approx(50)


def test_the_same_seed_gives_the_same_bounds():
    first, again, other = (
        rows(analyse("fit", TEN_UNITS, method="lsxy", seed=seed), "parameters")
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_a_fit_of_one_cause_says_what_it_leaves_out():
    data = {
        "Time": [5, 9, 14, 20, 31],
        "Cause": ["A", "B", "B", "A", "B"],
        "Count": [2, 1, 1, 1, 1],
    }
    (note,) = (
        n for n in analyse("fit", data, only_cause="B").warnings if n.code == "some_causes_only"
    )
    assert "“B” alone. 3 failures of other causes" in str(note.message)


def test_wear_is_not_asserted_while_a_constant_rate_would_do():
    times = np.array([30.0, 55, 70, 120])
    shape, _, scale = stats.weibull_min.fit(times, floc=0)
    gain = (
        stats.weibull_min.logpdf(times, shape, 0, scale).sum()
        - stats.expon.logpdf(times, 0, times.mean()).sum()
    )
    assert gain < 1.92  # short of χ²/2 at 95 %
    assert "points to wear" not in said(analyse("fit", {"Time": times}, law="weibull"))
    field = fs.analyse("fit", example("field-feedback.csv"), rank_by="ad")
    assert "a constant rate cannot be ruled out" in said(field)


def test_a_log_with_a_trend_gets_no_advice_from_its_shape():
    result = fs.analyse("fit", example("compressor-log.xlsx"))
    assert "trend" in codes(result)
    assert "falls with the time since the last repair. Weibull: the mean time" in said(result)


def test_group_tests_that_disagree_are_both_quoted():
    result = fs.analyse(
        "fit", example("air-conditioners.csv"), columns={"by": "aircraft"}, law="exponential"
    )
    log_rank, common = (
        row(result, "group_tests", test=t)["p_value"] for t in ("log_rank", "common_law")
    )
    assert common < 0.05 < log_rank
    assert said(result).startswith("The tests disagree")


@pytest.mark.parametrize("options", [{"sides": "upper"}, {"detail": "exponential"}])
def test_what_is_said_of_the_shape_does_not_depend_on_the_display(options):
    times = stats.weibull_min.ppf((np.arange(40) + 0.5) / 40, 2.5)
    assert "is above 1" in said(analyse("fit", {"Time": times}, **options))
