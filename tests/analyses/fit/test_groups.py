"""Fits by group and by failure mode."""

import numpy as np
from pytest import approx
from scipy import stats

import fiabstudio as fs
from tests.analyses.life_support import (
    weibull_quantiles,
)
from tests.toolkit import analyse, estimate, example, row, said


def test_failure_modes_multiply():
    """The rates add up to 4 / 150, whose logarithm has a standard error of 1 / √4."""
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


def test_group_tests_that_disagree_are_both_quoted():
    result = fs.analyse(
        "fit", example("air-conditioners.csv"), columns={"by": "aircraft"}, law="exponential"
    )
    log_rank, common = (
        row(result, "group_tests", test=t)["p_value"] for t in ("log_rank", "common_law")
    )
    assert common < 0.05 < log_rank
    assert said(result).startswith("The tests disagree")


def test_the_mode_with_a_falling_rate_dominates_early_and_that_with_a_rising_rate_late():
    early, late = weibull_quantiles(0.5, 20)["time"] / 4, weibull_quantiles(5, 20)["time"]
    data = {"time": [*early, *late], "cause": ["weld"] * 20 + ["wear"] * 20}
    result = analyse("fit", data, law="weibull", columns={"mode": "cause"})
    assert "“weld” dominates early in life, and “wear” late" in said(result)


def test_one_group_is_not_tested_against_itself():
    data = {"Time": [10, 20, 30, 45], "Lot": ["A"] * 4}
    result = analyse("fit", data, columns={"by": "Lot"})
    assert "1 groups" not in str(result.conclusions[0])
