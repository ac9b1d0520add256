"""What the result says where a convention, or a simulation that saw nothing, could mislead."""

import numpy as np
import pytest
from pytest import approx

from fiabstudio.analyses.declaration.stated_inputs import stated_inputs
from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.support.errors import InputError
from tests.analyses.system.test_dependence import CAUSE, analyse
from tests.core.systems.dependence.plants import constant, repaired, weibull
from tests.toolkit import codes, row, rows, said
from tools.sample_diagrams import exponential, series, vote


def note(result, code):
    return next(each for each in result.notes if each.code == code).message.render("en")


def test_a_replacement_is_said_not_to_clear_a_hidden_failure():
    block = {"life": weibull(2.5, 20_000), "replace_every": 2000, "proof_test": 8760}
    result = analyse(series([block]))
    assert "would then be 0.0009" in note(result, "replacement_misses_hidden_failures")  # H(T)/3.5
    assert "replacement_after_test" in codes(analyse(series([block | {"proof_test": 1000}])))
    assert "useless_replacement" not in codes(analyse(series([block | exponential(1e-5)])))


def test_the_downtime_if_each_unit_were_repaired():
    result = analyse(series([repaired(0.001, 1 / 48, spares=1, repair_policy="all_used")]))
    hours = 8760 * 0.048**2 / (1 + 0.048 + 0.048**2)  # births and deaths
    assert f"the downtime is about {hours:.1f}" in said(result)


def test_the_comparison_is_no_assumption():
    result = analyse(series([repaired(0.001, 0.02)]), what_if=True)
    assert stated_inputs(SystemOptions(what_if=True), None, result) == ()


@pytest.mark.parametrize(
    ("switch", "words"),
    [(0, "1 single point of failure: B0"), (0.9, "only if switching fails"), (1, "No single")],
)
def test_a_spare_is_worth_what_its_switch_is(switch, words):
    assert words in said(analyse(series([exponential(0.001) | {"spares": 1, "switch": switch}])))


def test_a_simulation_that_saw_no_stoppage_prints_no_zero():
    block = repaired(1e-6, 0.125, proof_test=8760, parts_delay=48)
    result = analyse(vote(1, [block] * 3), replicates=200, what_if=True)
    assert rows(result, "what_if") == []
    assert {each["hours_saved_per_year"] for each in rows(result, "downtime")} == {None}
    assert "(PFDavg) is too low" in said(result)
    assert "PFDavg is 1.7×10⁻⁷" in said(result)  # (λT)³/4


def test_a_change_that_leaves_nothing_to_measure_is_not_called_perfect():
    block = repaired(1e-6, 1, parts_delay=1)
    result = analyse(series([block]), replicates=200, what_if=True)
    assert row(result, "what_if", kind="spare")["availability"] is None
    assert "too few stoppages left" in said(result)


def test_a_common_cause_is_named_first_only_if_it_makes_most_of_the_downtime():
    assert "common cause β1 first" in said(analyse(vote(1, [repaired(1e-4, 0.1)] * 2) | CAUSE))
    assert "Look at B0 and B1" in said(analyse(vote(1, [repaired(0.1, 0.1)] * 2) | CAUSE))


def test_the_failure_rate_at_a_replacement_is_that_just_before_it():
    block = {"life": weibull(3, 1000), "replace_every": 200}
    result = analyse(series([block]), at=[0.0001, 200, 2000, 2100])
    ages = np.array([0.0001, 200, 200, 100])
    assert [r["hazard"] for r in rows(result, "reliability")] == approx(3 * ages**2 / 1e9)
    assert "harmful_replacement" not in codes(result)


def test_the_method_of_a_simulated_crew_opens_with_the_simulation():
    block = {"life": weibull(2, 100), "repair": constant(0.05)}
    result = analyse(vote(1, [block] * 2) | {"crews": 1}, replicates=200)
    methods = [each.render("en") for each in result.methods]
    assert "is simulated" in methods[0]
    assert "independently" not in " ".join(methods)


def test_warnings_on_a_group_of_one_and_on_a_replacement_that_harms():
    lone = {"common_causes": [{"blocks": ["B0"], "beta": 0.1}]}
    assert "lone_common_cause" in codes(analyse(vote(1, [exponential(1)] * 2) | lone))
    spared = series([exponential(1) | {"spares": 1}])
    assert "lone_common_cause" not in codes(analyse(spared | lone))
    for shape, code in ((0.7, "harmful_replacement"), (1, "useless_replacement")):
        assert code in codes(
            analyse(series([{"life": weibull(shape, 1000), "replace_every": 100}]))
        )


def test_tests_that_never_fall_together_are_refused_with_intervals_that_do():
    def tested(*days):
        tests = [{"proof_test": {"value": each, "unit": "days"}} for each in days]
        return series([exponential(1e-6) | test for test in tests])

    with pytest.raises(InputError, match=r"364\sdays for “B0” and 28\sdays for “B1”"):
        analyse(tested(365, 30, 7))
    pfd = row(analyse(tested(364, 28, 7)), "summary")["pfd_avg"]
    assert pfd == approx(24e-6 * (364 + 28 + 7) / 2, rel=0.01)
