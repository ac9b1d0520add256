"""What the result gives, says and withholds when blocks depend on each other."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm

import fiabstudio as fs
from fiabstudio.core.systems.diagram_file import diagram_from_json
from fiabstudio.support.errors import InputError
from tests.core.systems.dependence.plants import constant, repaired, weibull
from tests.toolkit import codes, row, rows, said
from tools.sample_diagrams import exponential, series, vote

PAIR = ["B0", "B1"]
CAUSE = {"common_causes": [{"blocks": PAIR, "beta": 0.1}]}
LOAD = {"shared_loads": [{"blocks": PAIR, "factors": [1, 3]}]}


def analyse(content, **options):
    return fs.analyse("system", fs.Diagram.from_dict({"unit": "hours", **content}), **options)


def test_a_common_cause_is_a_cut_set_with_its_own_importance():
    result = analyse(vote(1, [exponential(0.001)] * 2) | CAUSE, at=[1000])
    own, common = -np.expm1(-0.9), -np.expm1(-0.1)
    assert {r["blocks"]: r["probability"] for r in rows(result, "cut_sets")} == approx(
        {("β1",): common, ("B0", "B1"): own**2}
    )
    assert row(result, "importance", block="β1")["birnbaum"] == approx(1 - own**2)
    assert row(result, "summary")["blocks"] == len(result.table("blocks")) == 2
    assert "single point of failure: β1" in said(result)


def test_a_common_cause_counts_before_the_laws_are_given():
    diagram = fs.Diagram.from_dict(vote(1, [exponential(1)] * 2) | CAUSE).to_dict()
    diagram["blocks"][0]["life"] = {"law": "exponential"}

    result = fs.analyse("system", diagram_from_json(diagram, in_project=True))
    assert "single point of failure: β1" in said(result)


def test_what_takes_independence_is_withheld_under_a_shared_load():
    result = analyse(vote(1, [exponential(0.001)] * 2) | LOAD, at=[1000])
    assert "importance_withheld" in codes(result)
    for table in ("importance", "factorisation", "formulas", "life_gain"):
        assert rows(result, table) == []
    assert rows(result, "cut_sets") == [{"order": 2, "blocks": ("B0", "B1"), "probability": None}]
    reliability = 3 * np.exp(-2) - 2 * np.exp(-3)
    hazard = 0.006 * (np.exp(-2) - np.exp(-3)) / reliability
    assert row(result, "reliability")["hazard"] == approx(hazard)


def test_a_saved_diagram_keeps_the_policy_that_it_was_saved_under():
    content = series([repaired(0.001, 0.02, spares=1)])
    assert row(analyse(content), "summary")["unavailability"] == approx(0.0025 / 1.0525)
    assert row(analyse(content | {"format": 1}), "summary")["unavailability"] == approx(50 / 2050)
    for diagram in map(fs.Diagram.from_dict, (content, content | {"format": 1})):
        assert fs.Diagram.from_dict(diagram.to_dict()) == diagram


def test_what_a_second_crew_or_a_spare_would_buy():
    result = analyse(vote(1, [repaired(0.001, 0.02)] * 2) | {"crews": 1})
    (step,) = result.next_steps
    result = analyse(vote(1, [repaired(0.001, 0.02)] * 2) | {"crews": 1}, **step.values)
    one_crew, two_crews = 0.005 / 1.105, (1 / 21) ** 2
    saved = row(result, "what_if", kind="crew")["hours_saved_per_year"]
    assert saved == approx(8760 * (one_crew - two_crews))
    assert [r["block"] for r in rows(result, "what_if", kind="spare")] == PAIR
    assert row(result, "summary")["stoppages_per_year"] == approx(8760 * one_crew * 0.02)


def test_the_availability_over_time_of_a_pair_with_one_crew():

    rates = np.array([[-2, 2, 0], [20, -21, 1], [0, 20, -20]]) / 1000
    result = analyse(vote(1, [repaired(0.001, 0.02)] * 2) | {"crews": 1}, at=[80])
    assert 1 - row(result, "reliability")["availability"] == approx(expm(80 * rates)[0, 2])


def test_pfd_its_sawtooth_and_its_band_whatever_the_unit():
    block = {**exponential(1e-6), "proof_test": {"value": 365, "unit": "days"}}
    result = analyse(series([block]), unit="days", what_if=True)
    peak, summary = -np.expm1(-0.00876), row(result, "summary")
    assert (summary["pfd_avg"], summary["pfd_peak"]) == approx((1 - peak / 0.00876, peak))
    assert "SIL 2, which is not a certification" in said(result)
    halved = 1 + np.expm1(-0.00438) / 0.00438
    assert row(result, "what_if", kind="test")["unavailability"] == approx(halved)

    curve = next(each for each in result.figures if each.id == "pfd").plots[0].series[0]
    assert np.interp(365 + 100, curve.x, curve.y) == approx(-np.expm1(-0.0024), rel=1e-4)


def test_a_simulation_says_so_gives_bounds_and_admits_what_it_did_not_see():
    block = {"life": weibull(2, 100), "repair": constant(0.05)}
    result = analyse(vote(1, [block] * 2) | {"crews": 1}, replicates=500)
    summary = row(result, "summary")
    assert summary["availability_lower"] < summary["availability"] < summary["availability_upper"]
    assert said(result).startswith("By simulation")
    assert {"simulated_long_run", "availability_withheld"} <= set(codes(result))

    rare = analyse(series([repaired(1e-6, 1, spares=2, parts_delay=1)]), replicates=200)
    assert row(rare, "summary")["availability"] is None
    assert "rare_stoppages" in codes(rare)


def test_warnings_on_unlike_members_and_useless_replacement():
    blocks = [exponential(1), {**exponential(3), "replace_every": 5}]
    result = analyse(vote(1, blocks) | CAUSE, at=[1])
    assert {"unlike_common_cause", "useless_replacement"} <= set(codes(result))
    assert row(result, "importance", block="β1")["reliability"] == approx(np.exp(-0.2))


@pytest.mark.parametrize(
    ("block", "more", "cause"),
    [
        ({"switch": 0.9}, {}, "needs “spares”"),
        ({"parts_delay": 3}, {}, "needs “repair”"),
        ({"proof_test": 0}, {}, "proof_test"),
        ({}, {"crews": 0}, "crews"),
        ({}, {"common_causes": [{"blocks": ["B0", "Z"], "beta": 0.1}]}, "no block “Z”"),
        ({}, {"common_causes": [{"blocks": PAIR, "beta": 10}]}, "beta"),
        ({}, {"common_causes": [{"blocks": ["B0", "V"], "beta": 0.1}]}, "life law"),
        ({}, {"common_causes": [{"blocks": PAIR, "beta": 0.6}] * 2}, "add up"),
        ({}, {"shared_loads": LOAD["shared_loads"] * 2}, "only one load"),
        ({}, {"shared_loads": {"blocks": PAIR}}, "list of groups"),
    ],
)
def test_refusals_name_their_cause(block, more, cause):
    with pytest.raises(InputError, match=cause):
        analyse(vote(1, [exponential(1) | block, exponential(1)]) | more)
