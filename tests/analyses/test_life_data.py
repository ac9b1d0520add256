import numpy as np
import pytest
from pytest import approx
from scipy import stats

import fiabstudio as fs
from tests.analyses.test_fit import TEN_UNITS, weibull_quantiles
from tests.support import analyse, codes, estimate, example, row, rows, said


@pytest.mark.parametrize(
    ("data", "scheme"),
    [
        ({"time": [1, 2, 4]}, "complete"),
        ({"time": ["1", "2", "4*", "4*"]}, "type-1"),
        ({"time": ["1", "2", "2*", "2*"]}, "type-2"),
        ({"time": ["1", "2*", "2*", "3", "5*", "5*"]}, "progressive-type-1"),
        ({"time": [1, 2, 4], "removed": [2, 0, 1]}, "progressive-type-2"),
        (TEN_UNITS, "multiple"),
        ({"start": [None, 2, 5], "end": [3, 2, 5]}, "left"),
        ({"start": [0, 2, 5], "end": [2, 5, None], "count": [3, 4, 2]}, "grouped"),
        ({"start": [0, 2, 5], "end": [3, 6, 9]}, "interval"),
    ],
)
def test_the_censoring_scheme_is_named(data, scheme):
    assert row(analyse("fit", data), "sample")["scheme"] == scheme


def test_time_weighted_ranks_by_hand():
    end = 1200 + (1150 - 205) / 5
    third = 3 + (495 - 402) / (end - 402)
    assert row(analyse("fit", TEN_UNITS, ranks="time-weighted"), "positions", time=495)[
        "rank"
    ] == approx(third)


def test_iterated_ranks_agree_with_their_own_law():
    result = analyse(
        "fit", TEN_UNITS, law="weibull", method="lsxy", ranks="iterated", replicates=200
    )
    law = result.models["weibull"].law
    assert row(result, "positions", time=495)["rank"] == approx(
        4 - law.reliability(495) / law.reliability(402)
    )


def test_kaplan_meier_ranks_and_exact_medians():
    product_limit = analyse("fit", TEN_UNITS, ranks="kaplan-meier", positions="raw")
    assert row(product_limit, "positions", time=495)["probability"] == approx(1 - 0.8 * 6 / 7)
    assert row(analyse("fit", TEN_UNITS, positions="exact-median"), "positions", time=205)[
        "probability"
    ] == approx(1 - 0.5**0.1)


def test_the_slider_and_its_three_point_estimate():
    heights = -np.log1p(-(np.arange(1, 201) - 0.3) / 200.4)
    data = {"time": 40 + 100 * heights ** (1 / 2)}
    slider = analyse("fit", data, law="weibull").figures[0].slider
    assert [value for _, value in slider.suggestions] == approx([40, 40, 0], abs=0.05)
    moved = analyse("fit", data, law="weibull", method="lsxy", gamma=40, replicates=200)
    assert (
        estimate(moved, "weibull3", "shape"),
        row(moved, "comparison", law="weibull3")["correlation"],
    ) == approx((2, 1))


def test_all_leaves_out_what_does_not_suit():
    result = analyse("fit", weibull_quantiles(2, 12), law="all")
    statuses = {entry["law"]: entry["status"] for entry in rows(result, "comparison")}
    assert not statuses.keys() & {"lindley", "beta", "geometric"}
    assert (statuses["weibull-mixture"], statuses["gamma"]) == ("not_applicable", "ok")


def test_a_held_parameter_has_no_bounds_and_an_unknown_one_is_refused():
    result = analyse("fit", TEN_UNITS, fix="weibull.shape=2")
    assert row(result, "parameters", law="weibull", parameter="shape")["lower"] is None
    with pytest.raises(fs.InputError, match="“shap”"):
        analyse("fit", TEN_UNITS, fix="shap=2")


def test_the_exponentials_other_estimators():
    at_a_failure = analyse("fit", {"time": ["10", "20", "30", "30*"]}, law="exponential", at=9)
    assert row(at_a_failure, "rate_estimators", estimator="unbiased")["rate"] == approx(2 / 90)
    assert row(at_a_failure, "estimator_reliability", estimator="unbiased")[
        "reliability"
    ] == approx(0.81)
    on_time = row(
        analyse("fit", {"time": ["10", "20", "50*", "50*"]}, law="exponential"),
        "rate_estimators",
        estimator="count-only",
    )
    shares = np.array([0.5, *stats.binomtest(2, 4).proportion_ci()])
    assert [on_time[name] for name in ("rate", "lower", "upper")] == approx(-np.log1p(-shares) / 50)


@pytest.mark.parametrize(
    ("required", "verdict"), [(10, "met"), (60, "undecided"), (500, "not-met")]
)
def test_a_required_mttf(required, verdict):
    found = row(
        analyse("fit", {"time": ["10", "20", "50*", "50*"]}, required_mttf=required), "requirement"
    )
    assert (found["verdict"], found["p_met"]) == (
        verdict,
        approx(stats.poisson.cdf(2, 130 / required)),
    )


def test_failure_modes_multiply():
    data = {
        "time": [10, 20, 30, 40, 50],
        "cause": ["a", "b", "a", "a", None],
        "status": list("FFFFS"),
    }
    result = analyse("fit", data, law="exponential", at=15, columns={"mode": "cause"})
    assert estimate(result, "exponential", "rate", group="a") == approx(3 / 150)
    whole = row(result, "reliability", group=None)
    assert (whole["reliability"], whole["lower"]) == approx(
        (np.exp(-0.4), np.exp(-0.4 * np.exp(stats.norm.ppf(0.975) / 2)))
    )


def test_groups_against_closed_forms_and_scipy():
    first, second = np.array([3.0, 8, 9, 15, 21, 30]), np.array([14.0, 40, 52, 75, 90])
    data = {"time": [*first, *second], "site": ["x"] * 6 + ["y"] * 5}
    result = analyse("fit", data, law=["exponential", "lognormal"], columns={"by": "site"})
    pooled = np.concatenate([first, second])
    gain = 11 * np.log(pooled.mean()) - 6 * np.log(first.mean()) - 5 * np.log(second.mean())
    assert row(result, "group_tests", test="common_law", law="exponential")["statistic"] == approx(
        2 * gain
    )
    variances = np.array([np.log(first).var(), np.log(second).var()])
    shape = 11 * np.log(variances @ [6, 5] / 11) - np.log(variances) @ [6, 5]
    assert row(result, "group_tests", test="common_shape")["statistic"] == approx(shape)
    assert row(result, "group_tests", test="log_rank")["p_value"] == approx(
        stats.logrank(first, second).pvalue
    )
    assert "do not share one law" in said(result)


def test_distances_of_a_complete_sample_against_scipy():
    times = np.array([23.0, 16, 56, 71, 4, 25, 51, 30])
    result = analyse("gof", {"time": times}, law={"law": "normal", "mu": 34, "sigma": 22})
    law = stats.norm(34, 22)
    ks, cvm = stats.kstest(times, law.cdf), stats.cramervonmises(times, law.cdf)
    assert (
        row(result, "tests", test="ks")["statistic"],
        row(result, "tests", test="ks")["p_value"],
    ) == approx((ks.statistic, ks.pvalue))
    assert row(result, "tests", test="cvm")["statistic"] == approx(cvm.statistic)
    assert row(result, "tests", test="cvm")["p_value"] == approx(cvm.pvalue, abs=0.04)
    z = law.cdf(np.sort(times))
    assert row(result, "tests", test="ad")["statistic"] == approx(
        -8 - np.mean((2 * np.arange(8) + 1) * np.log(z * (1 - z[::-1])))
    )


def test_procaccia_2011():
    assert row(
        fs.analyse("gof", example("twelve-times.csv"), law="exponential"), "tests", test="ad"
    )["statistic"] == approx(0.91, abs=5e-4)
    seals = {"time": ["4000", "12675", "18000", "8000", "21000", "24000", "24000*", "24000*"]}
    result = analyse("gof", seals, law="exponential")
    assert row(result, "tests", test="barlow_proschan")["statistic"] == approx(3.10596, rel=1e-5)
    assert "complete sample" in str(row(result, "tests", test="cox_oakes")["meaning"])


def test_chi_square_counts_the_empty_tail_class():
    edges, counts = np.arange(0, 3001, 500), [7, 8, 9, 10, 12, 8]
    result = analyse(
        "gof",
        {"start": edges[:-1], "end": edges[1:], "count": counts},
        law={"law": "exponential", "rate": 1 / 1600},
    )
    expected = stats.chisquare([*counts, 0], 54 * np.diff([*stats.expon.cdf(edges, scale=1600), 1]))
    found = row(result, "tests", test="chi_square")
    assert (found["statistic"], found["p_value"]) == approx(tuple(expected))
    assert "small_classes" in codes(result)


def test_a_wrong_law_is_rejected_and_the_right_one_is_not_even_when_censored():
    times = weibull_quantiles(3, 80)["time"]
    data = {"time": np.minimum(times, 100), "status": np.where(times < 100, "F", "S")}
    assert "Exponential is rejected" in said(analyse("gof", data, law="exponential"))
    assert row(analyse("gof", data, law="weibull"), "tests", test="ad")["p_value"] > 0.5


def test_weibulls_own_tests_reject_a_lognormal_sample():
    result = analyse("gof", {"time": stats.lognorm(1).ppf((np.arange(100) + 0.5) / 100)})
    assert all(
        row(result, "tests", test=test)["p_value"] < 0.01
        for test in ("tiku_singh", "ozturk_korukoglu")
    )


def test_kaplan_meier_against_scipy():
    times, failed = np.array([3.0, 5, 5, 5, 8, 9, 12]), np.array([1, 1, 1, 0, 0, 1, 0], dtype=bool)
    table = (
        analyse("nonparametric", {"time": times, "failed": failed}).table("kaplan_meier").columns
    )
    reference = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf
    assert table["reliability"] == approx(reference.probabilities)
    assert table["lower"] == approx(
        reference.confidence_interval(method="log-log").low.probabilities
    )
    assert table["cumulative_hazard"][1] == approx(1 / 7 + 2 / 6)


def test_turnbull_solved_by_hand():
    result = analyse(
        "nonparametric", {"start": [0, 1, 3, 0, 5], "end": [2, 2, 4, 4, None]}, at=[1.5, 2.5]
    )
    assert result.table("turnbull").columns["mass"] == approx([8 / 15, 4 / 15, 1 / 5])
    assert [entry["reliability"] for entry in rows(result, "reliability")] == [None, approx(7 / 15)]


def test_the_life_table_takes_off_half_the_suspensions():
    result = analyse("nonparametric", {"time": ["2", "4*", "6*", "10", "12", "18"]}, edge=[10, 20])
    first = row(result, "life_table", start=0)
    assert (first["at_risk"], first["hazard"], first["mid_hazard"]) == approx((6, 2 / 50, 2 / 40))


def test_the_calculator_against_closed_forms():
    result = fs.analyse("law", law={"law": "exponential", "rate": 0.01}, age=500, at=100, limit=50)
    summary = row(result, "summary")
    assert (summary["mean_residual_life"], summary["mtbf_with_limit"]) == approx((100, 100))
    assert summary["mean_life_with_limit"] == approx(100 * (1 - np.exp(-0.5)))
    assert row(result, "reliability")["reliability"] == approx(np.exp(-1))
    counted = row(
        fs.analyse("law", law={"law": "binomial", "trials": 3, "probability": 0.5}, at=2),
        "probabilities",
    )
    assert (counted["exactly"], counted["at_most"], counted["at_least"]) == approx(
        (3 / 8, 7 / 8, 1 / 2)
    )


def test_a_space_in_a_number_only_groups_thousands():
    law = {"law": "exponential", "rate": 0.001, "unit": "hours"}
    result = fs.analyse("law", law=law, at="1 500,5")
    assert (row(result, "reliability")["time"], fs.to_dict(result)["unit"]) == (1500.5, "hours")
    with pytest.raises(fs.InputError, match="“100 50” is not a number"):
        fs.analyse("law", law=law, at="100 50")


def test_the_distances_leave_out_no_more_of_the_tail_than_there_are_suspensions():
    data = {"Time": range(10, 410, 10), "Status": ["F", "S", "F", "S", "F", "S"] + ["F"] * 34}
    result = analyse("gof", data, test="ad", replicates=200)
    (note,) = (note for note in result.notes if note.code == "tail_not_tested")
    assert "stop at 380, past which too few units are left: 2 later" in str(note.message)


def test_kaplan_meier_has_no_bounds_before_the_first_failure():
    data = {"Time": [50, 80, 90, 120], "Status": list("SFFF")}
    found = row(analyse("nonparametric", data, at=60), "reliability")
    assert (found["reliability"], found["lower"], found["upper"]) == (1, None, None)
