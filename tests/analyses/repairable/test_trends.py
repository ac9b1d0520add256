"""The tests of trend, and the verdict drawn from them."""

from datetime import date, timedelta
from itertools import permutations

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import fiabstudio as fs
from tests.analyses.maintenance_support import days
from tests.toolkit import analyse, codes, example, row, rows, said


def test_trend_statistics_leave_out_a_closing_failure():
    """Each statistic, and Crow's estimate of the shape, from its textbook formula."""
    ages = np.array([10.0, 35, 50, 58, 63, 66])
    result = analyse("repairable", {"Age": ages})
    laplace = (ages[:-1].sum() - 5 * 33) / np.sqrt(5 * 66**2 / 12)
    found = {r["test"]: r["statistic"] for r in rows(result, "trend", equipment=None)}
    assert found == approx(
        {
            "laplace": laplace,
            "interval_order": -stats.pearsonr(range(6), np.diff(ages, prepend=0))[0] * 5**0.5,
            "mil_hdbk_189": 2 * np.log(66 / ages[:-1]).sum(),
            "lewis_robinson": laplace / stats.variation(np.diff(ages, prepend=0), ddof=1),
        }
    )
    assert row(result, "parameters", model="power-law", parameter="shape")["estimate"] == approx(
        6 / np.log(66 / ages).sum()
    )


def test_the_aircraft_do_not_share_one_rate():
    """Proschan's (1963) data, against scipy's χ² test."""
    sheet = fs.read_sheet(example("air-conditioners.csv"))
    frame = sheet.to_frame().groupby("aircraft")
    hours, counts = frame.sum().iloc[:, 0].to_numpy(), frame.size().to_numpy()
    result = fs.analyse("repairable", sheet, times="intervals")
    assert row(result, "checks", test="common_rate")["p_value"] == approx(
        stats.chisquare(counts, hours * counts.sum() / hours.sum()).pvalue
    )
    assert "do not share" in said(result)
    assert "It is getting worse" not in said(result)


def test_a_fit_warns_of_shrinking_intervals():
    """By construction, each interval is shorter than the last."""
    log = {"Equipment": ["A"] * 25, "Date": days(*np.cumsum(np.geomspace(100, 3, 25)).round())}
    assert "trend" in codes(analyse("fit", log))


def test_wear_between_repairs_is_no_trend_however_large_the_fleet():
    """Each machine's intervals read the same backwards."""
    gaps = [(80, 120, 120, 80), (120, 80, 80, 120)] * 5
    days = [(f"P{i}", int(day)) for i, each in enumerate(gaps) for day in np.cumsum([0, *each])]
    log = {
        "Equipment": [tag for tag, _ in days],
        "Date": [date(2020, 1, 1) + timedelta(day) for _, day in days],
    }
    result = analyse("repairable", log, until="2021-02-14")
    leading, order = (
        row(result, "trend", equipment=None, test=t) for t in ("lewis_robinson", "interval_order")
    )
    assert (leading["p_value"] < 1e-6, leading["verdict"], order["statistic"]) == (
        True,
        "unconfirmed",
        0,
    )
    assert "trend" not in codes(analyse("fit", log, until="2021-02-14"))


def test_the_order_of_the_intervals_against_every_shuffling():
    """The mean and the deviation come from listing all 720 orders."""
    gaps = [50, 41, 45, 20, 22, 9]
    sums = [np.cumsum(each).sum() for each in permutations(gaps)]
    result = analyse("repairable", {"TBF": gaps})
    found = row(result, "trend", test="interval_order")["statistic"]
    assert found == pytest.approx((sums[0] - np.mean(sums)) / np.std(sums))


def test_a_machine_that_has_gone_quiet_is_improving():
    """Six failures in 64 hours, then none in 936."""
    data = {"Age": [10, 22, 30, 45, 50, 64, 1000], "Status": list("FFFFFFS")}
    assert said(analyse("repairable", data)).startswith("It is improving")


@pytest.mark.parametrize(
    ("pattern", "is_said"), [([10, 90], False), ([10, 11, 12, 13, 93, 92, 91, 90], True)]
)
def test_only_a_positive_correlation_is_said_to_narrow_the_bounds(pattern, is_said):
    result = analyse("repairable", {"TBF": pattern * (80 // len(pattern))}, times="intervals")
    assert row(result, "checks", test="serial_correlation")["p_value"] < 0.001
    assert ("too narrow" in said(result)) == is_said
