"""Preventive replacement: its optimum, its advice and its figure."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, special, stats

import fiabstudio as fs
from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.analysis import Inputs
from fiabstudio.core.laws import LAWS
from fiabstudio.core.laws.location_scale import Exponential, Weibull
from fiabstudio.core.life.data import AgeRange
from fiabstudio.core.model import Link, Model
from fiabstudio.support.language import msg
from fiabstudio.support.notes import finding
from fiabstudio.support.progress import Context
from tests.analyses.maintenance_support import analyse_fit, plots_of, weibull
from tests.toolkit import codes, row, rows, said


@pytest.mark.parametrize(
    ("law", "twin"),
    [
        (weibull(2.5), stats.weibull_min(2.5, scale=1000)),
        ({"law": "gamma", "shape": 4, "scale": 3}, stats.gamma(4, scale=3)),
        ({"law": "lognormal", "mu": 2, "sigma": 0.4}, stats.lognorm(0.4, scale=np.exp(2))),
    ],
)
def test_best_replacement_age(law, twin):
    """The cost rate is integrated and minimised by scipy."""
    best = optimize.minimize_scalar(
        lambda t: (1 + 7 * twin.cdf(t)) / integrate.quad(twin.sf, 0, t)[0],
        bounds=twin.ppf([1e-4, 0.9]),
    )
    found = row(
        fs.analyse("replacement", law=law, preventive_cost=1, failure_cost=8),
        "policies",
        policy="age",
    )
    assert (found["interval"], found["cost_rate"]) == approx((best.x, best.fun), rel=1e-5)


@pytest.mark.parametrize(
    "law",
    [
        weibull(0.8),
        weibull(1),
        {"law": "exponential", "rate": 2},
        {"law": "lognormal", "mu": 1, "sigma": 2},
    ],
)
def test_without_wear_no_age_is_given(law):
    """These failure rates fall or are constant, but for a negligible start of the lognormal's."""
    result = fs.analyse("replacement", law=law, preventive_cost=1, failure_cost=5)
    assert "no_wear_out" in codes(result)
    assert [r["interval"] for r in rows(result, "policies")] == [None] * 3


@pytest.mark.parametrize("sigma", [20, 30, 60])
def test_laws_that_reach_below_zero(sigma):
    """The cost rate is integrated from zero and minimised by scipy."""
    law, twin = {"law": "normal", "mu": 100, "sigma": sigma}, stats.norm(100, sigma)
    best = optimize.minimize_scalar(
        lambda t: (1 + 9 * twin.cdf(t)) / integrate.quad(twin.sf, 0, t)[0], bounds=(1, 150)
    )
    result = fs.analyse("replacement", law=law, preventive_cost=1, failure_cost=10)
    found = row(result, "policies", policy="age")
    assert (found["interval"], found["cost_rate"]) == approx((best.x, best.fun), rel=1e-5)


@pytest.mark.parametrize(
    "law",
    [
        {"law": "exponential2", "rate": 0.001, "threshold": 500},
        {"law": "pareto", "shape": 3, "scale": 500},
    ],
)
def test_a_part_that_cannot_fail_young_is_replaced_at_its_threshold(law):
    """Nothing fails before 500, so replacing then costs one planned replacement in 500."""
    found = row(
        fs.analyse("replacement", law=law, preventive_cost=1, failure_cost=10),
        "policies",
        policy="age",
    )
    assert (found["interval"], found["cost_rate"]) == approx((500, 1 / 500))


def test_cheap_minimal_repairs_lead_the_conclusion():
    """With a shape of 2 the best period is η √(Cp / Cr) = 1000 √20."""
    result = fs.analyse(
        "replacement", law=weibull(2), preventive_cost=100, failure_cost=150, repair_cost=5
    )
    assert "every 4,470" in said(result)


RUN_TO_FAILURE = 8 / (500 * np.sqrt(np.pi))  # Cf / (η Γ(1.5))


def age_replacement_rate(age):
    """The closed form for a Weibull shape of 2, with Cp = 1 and Cf = 8."""
    cycle_cost = 1 - 7 * np.expm1(-((age / 1000) ** 2))
    return cycle_cost / (500 * np.sqrt(np.pi) * special.erf(age / 1000))


def test_a_target_reliability_has_its_age_cost_and_saving():
    result = fs.analyse(
        "replacement", law=weibull(2), preventive_cost=1, failure_cost=8, reliability=0.9
    )
    found, age = row(result, "policies", policy="target-reliability"), 1000 * np.sqrt(-np.log(0.9))
    assert (found["interval"], found["reliability"]) == approx((age, 0.9))
    assert found["cost_rate"] == approx(age_replacement_rate(age))
    assert found["saving"] == approx(1 - age_replacement_rate(age) / RUN_TO_FAILURE)


def test_the_figure_has_the_three_costs_and_points_to_the_optimum():
    result = fs.analyse(
        "replacement", law=weibull(2), preventive_cost=1, failure_cost=8, repair_cost=3
    )
    (plot,) = plots_of(result, "cost")
    by_age, periodic, run_to_failure = plot.series
    assert by_age.y == approx(age_replacement_rate(by_age.x))
    assert periodic.y == approx((1 + 3 * (periodic.x / 1000) ** 2) / periodic.x)
    assert run_to_failure.y == approx([RUN_TO_FAILURE] * 2)
    assert list(run_to_failure.x) == [by_age.x[0], by_age.x[-1]]

    best = optimize.minimize_scalar(age_replacement_rate, bounds=(100, 1000))
    (guide,) = plot.guides
    assert (guide.x, guide.y) == approx((best.x, best.fun), rel=1e-5)
    assert by_age.x[0] < guide.x < by_age.x[-1]
    assert plot.y.high > RUN_TO_FAILURE


def test_the_figure_points_to_no_age_if_none_pays():
    result = fs.analyse("replacement", law=weibull(2), preventive_cost=5, failure_cost=5)
    assert plots_of(result, "cost")[0].guides == ()
    assert "no_saving" in codes(result)


@pytest.mark.parametrize(("std_error", "notes"), [(0.1, []), (0.5, ["wear_out_uncertain"])])
def test_a_fit_that_does_not_establish_wear_out_is_pointed_out(std_error, notes):
    """ln 2 is 6.9 standard errors above zero in the first case, and 1.4 in the second."""
    result = analyse_fit("replacement", Weibull.of(2, 1000), [std_error, 0.1], reliability=0.9)
    assert codes(result) == notes


COSTS = {"preventive_cost": 1.0, "failure_cost": 10.0}


@pytest.mark.parametrize(
    ("law", "twin"),
    [
        ({"law": "lognormal", "mu": 7, "sigma": 0.4}, stats.lognorm(0.4, scale=np.exp(7))),
        ({"law": "loglogistic", "mu": 7, "sigma": 0.25}, stats.fisk(4, scale=np.exp(7))),
    ],
)
def test_a_rate_that_rises_then_falls_has_a_local_period(law, twin):
    """scipy minimises [Cp + Cr H(T)] / T near the median."""
    best = optimize.minimize_scalar(lambda t: (1 - twin.logsf(t)) / t, bounds=(300, 1500))
    result = fs.analyse("replacement", law=law, repair_cost=1, **COSTS)
    assert row(result, "policies", policy="minimal-repair")["interval"] == approx(best.x, rel=1e-5)
    assert "optimum is local" in said(result)


def mixture(fraction, *parameters):
    names = ("shape1", "scale1", "shape2", "scale2")
    return {
        "law": "weibull-mixture",
        "fraction": fraction,
        **dict(zip(names, parameters, strict=True)),
    }


@pytest.mark.parametrize("failure_cost", [10, 100])
def test_a_mixture_is_replaced_at_the_lower_of_its_two_dips(failure_cost):
    """The cost rate is summed by trapezoids, at every age."""
    ages = np.linspace(0, 5000, 50_001)
    working = 0.2 * np.exp(-((ages / 300) ** 5)) + 0.8 * np.exp(-((ages / 3000) ** 5))
    rates = (working + failure_cost * (1 - working))[1:] / integrate.cumulative_trapezoid(
        working, ages
    )
    result = fs.analyse(
        "replacement",
        law=mixture(0.2, 5, 300, 5, 3000),
        preventive_cost=1,
        failure_cost=failure_cost,
    )
    found = row(result, "policies", policy="age")
    assert found["interval"] == approx(ages[1 + rates.argmin()], abs=0.2)


@pytest.mark.parametrize(
    "law",
    [
        {"law": "weibull-defective", "shape": 4, "scale": 1000, "fraction": 0.97},
        mixture(0.97, 4, 1000, 1, 1e7),
    ],
)
def test_a_few_endless_lives_do_not_hide_wear(law):
    """For small F the best age is near η [Cp / (p (Cf − Cp) (β − 1))]^(1/β) = 442."""
    result = fs.analyse("replacement", law=law, **COSTS)
    assert said(result).startswith("Over an assumed horizon of 20,000\xa0time units — Replace at")
    assert row(result, "policies", policy="age")["interval"] == approx(442, rel=0.05)


def test_a_horizon_that_is_given_is_used_for_any_law():
    """At a constant rate, failures cost Cf λ over any time."""
    law = {"law": "exponential", "rate": 0.002}
    result = fs.analyse("replacement", law=law, horizon=700, **COSTS)
    assert said(result).startswith("Over a horizon of 700")
    assert row(result, "policies", policy="run-to-failure")["cost_rate"] == approx(0.02, rel=1e-3)


def test_an_assumed_repair_cost_does_not_lead_the_advice():
    """Minimal repair avoids the early failures of new parts, and so wins even at Cr = Cf."""
    law = mixture(0.3, 0.7, 50, 5, 3000)
    result = fs.analyse("replacement", law=law, preventive_cost=1, failure_cost=5)
    assert said(result).startswith("Replace at")
    assert "as dear as a failure" in said(result)


@pytest.mark.parametrize(
    ("law", "std_errors", "opening"),
    [
        (Weibull.of(0.9, 1000), [0.4, 0.1], "These data cannot tell"),  # β up to 1.97
        (Weibull.of(0.7, 1000), [0.1, 0.1], "Run to failure"),  # β up to 0.85
        (Weibull.of(1.5, 1000), [0.35, 0.1], "Wear is not established"),
        (Weibull.of(3, 1000), [0.1, 0.1], "Replace at"),
        (Exponential(0.001), [6**-0.5], "This fit cannot tell"),  # six failures
        (Exponential(0.001), [400**-0.5], "Run to failure"),
    ],
)
def test_the_first_sentence_claims_what_the_bounds_allow(law, std_errors, opening):
    assert said(analyse_fit("replacement", law, std_errors, **COSTS)).startswith(opening)


def test_early_failures_do_not_cast_doubt_on_later_wear():
    law = LAWS["weibull-mixture"].of(0.3, 0.7, 50, 5, 3000)
    assert "wear_out_uncertain" not in codes(analyse_fit("replacement", law, [0.05] * 5, **COSTS))


def linked_result(observed, inherited=()):
    analysis, link = load_analysis("replacement"), Link(1)
    model = Model(Weibull.of(3, 1000), observed=observed)
    inputs = Inputs(linked={link: model}, inherited=inherited)
    return analysis.run(inputs, analysis.options(law=link, **COSTS), Context())


@pytest.mark.parametrize(
    ("observed", "words"), [((0, 300), "beyond the data"), ((500, 2000), "before the data")]
)
def test_an_age_that_was_not_observed_is_said_to_be_so(observed, words):
    """The best age is near η / 18^(1/3) = 382."""
    assert words in said(linked_result(AgeRange(*observed)))


def test_a_finding_against_the_fit_leaves_no_advice():
    poor_fit = finding("poor_fit", msg("Rejected."), msg("It does not fit."))
    assert len(linked_result(None, (poor_fit,)).conclusions) == 1


def test_a_price_of_downtime_that_has_no_effect_is_said_so_and_is_not_an_input():
    costs = {"preventive_cost": 1, "failure_cost": 5, "downtime_cost": 77}
    result = analyse_fit("replacement", Weibull(3, 1000), [0.01, 0.01], **costs)
    assert [note.code for note in result.warnings] == ["ignored_options"]
    assert "77" not in " ".join(map(str, result.inputs))
