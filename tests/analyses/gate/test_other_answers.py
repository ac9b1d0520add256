"""Where an assumption moves the answer much, the conclusion gives the other answer."""

import numpy as np
import pytest

import fiabstudio as fs
from tests.analyses.gate.samples import weibull
from tests.analyses.gate.test_verdict import replacement_from
from tests.toolkit import analyse, codes, estimate, said, warned


def stopped_at(times, end):
    return {"Time": np.minimum(times, end), "Status": np.where(times <= end, "F", "S")}


def test_failures_on_a_few_ages_may_have_been_found_at_inspections():
    """The true mean is 30 Γ(4/3) = 26.8."""
    result = analyse("fit", stopped_at(np.ceil(weibull(3, 30, 300) / 12) * 12, 36))
    assert "coarse_times" in codes(result)
    assert "the mean life is rather 26." in said(result)
    assert "may pay" not in said(result)


def test_inspection_ages_make_no_wear_once_they_are_said_to_be_such():
    table = stopped_at(np.ceil(weibull(1, 1500, 80) / 1000) * 1000, 4000)
    assert "Replace at" not in said(replacement_from(table))
    assert "coarse_times" in codes(analyse("forecast", table))
    answered = analyse("fit", table, **analyse("fit", table).next_steps[0].values)
    assert estimate(answered, "weibull", "shape") == pytest.approx(1, abs=0.05)
    assert "coarse_times" not in codes(analyse("fit", table, failure_ages="exact"))


def test_an_oven_read_at_long_intervals_gives_no_life_at_use():
    hours = np.ceil(np.append(weibull(2, 1500, 20), weibull(2, 400, 20)) / 500) * 500
    table = {"Hours": hours, "Temperature (°C)": [85] * 20 + [125] * 20}
    result = analyse("alt", table, stress=["Temperature (°C):arrhenius"], use=[55])
    assert "may be those of inspections" in str(result.conclusions[0])
    assert "In use" not in said(result)


def test_groups_of_one_median_and_unlike_shapes_are_told_apart():
    table = {"Time": [*weibull(1, 1200, 60), *weibull(4, 900, 60)], "Lot": ["A"] * 60 + ["B"] * 60}
    result = fs.analyse("fit", fs.make_sheet(table).with_roles({"by": "Lot"}))
    assert "β goes from 1 for “A” to 4 for “B”" in said(result)


def test_replacement_is_not_ruled_out_by_a_law_that_barely_differs_from_weibulls():
    result = replacement_from({"Time": weibull(2.2, 100, 12)}, "lognormal", failure_cost=3)
    assert "cannot pay" not in said(result)


def test_wear_that_weibulls_law_establishes_is_not_denied_under_another():
    table = stopped_at(weibull(4, 9000, 120), 5000)
    assert "not established" not in said(replacement_from(table, "lognormal"))


def test_nothing_is_advised_from_one_early_failure_among_young_units():
    table = {"Time": [973] + [2500] * 149, "Status": ["F"] + ["S"] * 149}
    assert "nothing tells how long these units last" in said(replacement_from(table))


def test_cheap_repairs_beat_replacing_at_each_failure_without_any_wear():
    """At a constant rate, repairs at 50 cost a twentieth of replacements at 1,000."""
    law = {"law": "exponential", "rate": 0.001}
    result = fs.analyse(
        "replacement", law=law, preventive_cost=100, failure_cost=1000, repair_cost=50
    )
    assert said(result).startswith("Repair at each failure, and do not replace")
    assert "95\u00a0% less" in said(result)


def test_a_spare_that_is_repaired_while_the_other_runs_changes_the_block_to_improve():
    """C is down 8,760 / 1,001 = 8.75 hours a year, and A 8,760 ρ²/(1 + ρ + ρ²) = 0.87."""
    life, repair = {"law": "exponential", "rate": 0.001, "unit": "hours"}, {"law": "exponential"}
    blocks = [
        {"id": "A", "life": life, "repair": repair | {"rate": 0.1}, "spares": 1},
        {"id": "C", "life": life, "repair": repair | {"rate": 1}},
    ]
    links = [["entry", "A"], ["A", "C"], ["C", "exit"]]
    sentences = said(fs.analyse("system", fs.Diagram.from_dict({"blocks": blocks, "links": links})))
    assert "9.62\xa0hours down a year" in sentences
    assert "Look at “C” first: it accounts for 91" in sentences


def test_a_prior_that_the_failures_refute_is_not_advised():
    """With one prior failure, P(N ≥ 2) = (5,000 / 1,005,000)² = 2.5 × 10⁻⁵."""
    result = fs.analyse(
        "zero-failure", total_time=5000, failures=2, prior_failures=1, prior_time=1e6
    )
    assert "2.5×10⁻⁵" in warned(result, "prior_contradicted")
    assert "Bayesian" not in said(result)


def test_a_test_that_would_show_little_says_so_first():
    """Two units give 1 − 0.9² = 19 %."""
    result = fs.analyse("demonstration", reliability=0.9, mission=1000, units=2)
    assert "would show little: passing gives only 19\u00a0%" in str(result.conclusions[0])


def test_a_diagram_takes_a_rate_as_a_fraction():
    block = {"id": "A", "life": {"law": "exponential", "rate": "1/3200"}}
    diagram = fs.Diagram.from_dict({"blocks": [block], "links": [["entry", "A"], ["A", "exit"]]})
    assert fs.System(diagram).mean() == pytest.approx(3200)


def test_one_very_early_failure_contradicts_an_assumed_wear():
    """Under β = 3 its chance is 20 × 0.03³ / 19, or 3 in 100,000."""
    table = {"Time": [30] + [1000] * 19, "Status": ["F"] + ["S"] * 19}
    assert "shape_contradicted" in codes(analyse("zero-failure", table, shape=3))


def test_groups_whose_curves_cross_are_not_pooled():
    table = {
        "Time": [*weibull(0.9, 950, 60), *weibull(5, 1100, 60)],
        "Lot": ["A"] * 60 + ["B"] * 60,
    }
    assert said(analyse("fit", table)).startswith("These lives depend on “Lot”")
    by_lot = said(fs.analyse("fit", fs.make_sheet(table).with_roles({"by": "Lot"})))
    assert by_lot.startswith("The 2 groups do not share one law")
    assert "pooled" not in by_lot


def test_wear_is_not_left_unsaid_under_a_law_whose_tail_was_never_seen():
    """The true mean is 6,000 Γ(4/3) = 5,358."""
    table = stopped_at(weibull(3, 6000, 100), 4000)
    sentences = said(analyse("fit", table, detail="lognormal"))
    assert "is above 1" in sentences
    other_mean = sentences.split("which the data also allow, the mean life is ")[1]
    assert float(other_mean.split()[0].replace(",", "")) == pytest.approx(5358, rel=0.03)


def test_a_stock_for_new_parts_is_not_given_alone_if_a_running_fleet_would_run_short():
    """Eight belts of all ages use 8 × 365 / 134 = 21.8 a year, about as many as that stock."""
    law = {"law": "weibull", "shape": 3, "scale": 150}
    assert "if they are of all ages" in said(fs.analyse("spares", law=law, units=8, horizon=365))
