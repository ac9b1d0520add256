"""The Pareto tables and charts. Expected values are counted by hand."""

import pytest
from pytest import approx

import fiabstudio as fs
from fiabstudio.results.figure import Bars, Curve, Markers
from tests.analyses.maintenance_support import centres, days, figure_ids, names_on, plots_of
from tests.toolkit import analyse, rows


def test_pareto_classes():
    """The running totals before each cause are 0, 70, 90 and 95 %."""
    causes = ["a"] * 14 + ["b"] * 4 + ["c"] + ["d"]
    result = analyse("log", {"Equipment": ["A"] * 20, "Date": days(*range(20)), "Cause": causes})
    assert [r["class"] for r in rows(result, "causes")] == ["A", "A", "B", "C"]


def bars_of(plot):
    """By label, the places and the heights of each series of bars."""
    return {
        str(bars.label): (approx(centres(bars)), approx(bars.height))
        for bars in plot.series
        if isinstance(bars, Bars)
    }


def assert_cumulative(plot, shares):
    curve, markers = plot.series[-2:]
    assert (type(curve), type(markers)) == (Curve, Markers)
    for series in (curve, markers):
        assert list(series.x) == list(range(len(shares)))
        assert series.y == approx(shares)


@pytest.mark.parametrize(
    ("column", "figure"), [("Cause", "pareto_causes"), ("Equipment", "pareto_equipment")]
)
def test_charts_by_failures_and_by_downtime(column, figure):
    """a, b, c and d have 4, 14, 1 and 1 of 20 failures, and 8, 14, 18 and 10 of 50 hours."""
    log = {
        "Date": days(*range(20)),
        column: ["a"] * 4 + ["b"] * 14 + ["c", "d"],
        "Downtime (h)": [2] * 4 + [1] * 14 + [18, 10],
    }
    sheet = fs.make_sheet(log).with_roles({column.lower(): column})
    by_failures, by_downtime = plots_of(fs.analyse("log", sheet), figure)

    assert names_on(by_failures.x) == ["b", "a", "c", "d"]
    assert bars_of(by_failures) == {
        "Class A (first 80 %)": ([0, 1], [0.7, 0.2]),
        "Class B (up to 95 %)": ([2], [0.05]),
        "Class C": ([3], [0.05]),
    }
    assert_cumulative(by_failures, [0.7, 0.9, 0.95, 1])

    assert names_on(by_downtime.x) == ["c", "b", "d", "a"]
    assert bars_of(by_downtime) == {
        "Class A (first 80 %)": ([0, 1, 2], [0.36, 0.28, 0.2]),
        "Class B (up to 95 %)": ([3], [0.16]),
    }
    assert_cumulative(by_downtime, [0.36, 0.64, 0.84, 1])


def test_many_causes_give_level_bars_for_the_first_and_none_for_the_rest():
    causes = [f"cause {letter}" for letter in "abcdefghijklmno"] * 2
    (chart,) = plots_of(
        analyse("log", {"Date": days(*range(30)), "Cause": causes}), "pareto_causes"
    )
    assert names_on(chart.y)[11:] == ["cause l"]
    assert "these 12 of 15: 80" in str(chart.x.label)
    assert (chart.series[0].length[0], str(chart.series[0].texts[0])) == (
        approx(1 / 15),
        "2 failures",
    )


def test_one_cause_makes_no_chart():
    result = analyse("log", {"Date": days(0, 5, 9), "Cause": ["leak"] * 3})
    assert figure_ids(result) == ["timeline", "periods"]


def test_level_bars_of_downtime_end_with_their_downtime():
    table = {"Date": days(*range(7)), "Cause": list("abcdefg"), "Downtime (h)": range(1, 8)}
    _, by_downtime = plots_of(analyse("log", table, unit="hours"), "pareto_causes")
    assert str(by_downtime.series[0].texts[0]) == "7\u00a0h"
