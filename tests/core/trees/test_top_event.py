"""The probability of the top event and the importance measures."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fiabstudio.core.laws.location_scale import Exponential, Lognormal
from fiabstudio.core.laws.threshold import Weibull3
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.core.trees.compiling import compile_gates, compile_logic
from fiabstudio.core.trees.events import Events
from fiabstudio.core.trees.logic import Logic
from fiabstudio.core.trees.top_event import TopEvent, holds_at_rest, single_causes
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.core.trees.uncertainty import Uncertainty
from fiabstudio.support.progress import Context
from tests.core.trees.random_trees import probability_of, random_tree, top_states


def top_of(tree, linked=None, unit=""):
    logic = Logic.of(tree)
    events = Events([tree.by_name[name] for name in logic.events], linked or {}, tree.unit, unit)
    return TopEvent(compile_logic(logic, Context()), events)


def bounds_of(top, times):
    return Uncertainty(top, Confidence(0.95)).bounds(np.array(times), Context())


def one_gate(kind, events, needs=2, unit=""):
    gate = Gate("top", kind, tuple(event.name for event in events), needs)
    return FaultTree("top", (gate,), tuple(events), unit=unit)


def test_random_trees_agree_with_enumeration():
    for seed in range(120):
        tree = random_tree(seed)
        top, states = top_of(tree), top_states(tree)
        expected = probability_of(tree, states)
        assert top.probability(np.zeros(1), Context()) == approx([expected], rel=1e-12, abs=0)
        assert holds_at_rest(top.graph) == (frozenset() in states)
        if frozenset() not in states:
            alone = {frozenset([top.events.all[each].name]) for each in single_causes(top.graph)}
            assert alone == {state for state in states if len(state) == 1}
        if not expected:
            continue

        found = top.importance(0)
        for number, event in enumerate(top.events.all):
            failed, sound = (probability_of(tree, states, **{event.name: q}) for q in (1, 0))
            assert found.birnbaum[number] == approx(failed - sound, abs=1e-14)
            assert found.fussell_vesely[number] == approx(1 - sound / expected, abs=1e-9)
            assert found.diagnostic[number] == approx(event.probability * failed / expected)
            assert found.achievement_worth[number] == approx(failed / expected)
            assert found.reduction_worth[number] == approx(expected / sound if sound else math.inf)


def test_two_out_of_three_over_time_in_mixed_units():
    """Closed form: 3q² − 2q³, with the same rate written in three ways."""
    laws = [
        TypedLaw("exponential", (("rate", 0.001),)),
        TypedLaw("exponential", (("rate", 0.024),), "days"),
        TypedLaw("weibull", (("shape", 1), ("scale", 60_000)), "minutes"),
    ]
    events = [BasicEvent(f"e{i}", life=law) for i, law in enumerate(laws)]
    top = top_of(one_gate(GateKind.AT_LEAST, events, unit="hours"), unit="days")
    days = np.array([0, 1e-9, 10, 500])
    q = -np.expm1(-0.024 * days)
    assert top.probability(days, Context()) == approx(3 * q**2 - 2 * q**3, rel=1e-10, abs=0)


def test_digits_are_kept_at_both_ends():
    rare = top_of(one_gate(GateKind.AND, [BasicEvent(f"e{i}", 1e-12) for i in range(10)]))
    assert rare.probability(np.zeros(1), Context()) == approx([1e-120], rel=1e-12, abs=0)
    sure = top_of(one_gate(GateKind.OR, [BasicEvent(f"e{i}", 0.5) for i in range(101)]))
    assert sure.importance(0).birnbaum == approx(np.full(101, 0.5**100), rel=1e-12, abs=0)


@pytest.mark.parametrize("count", [1, 3])
def test_events_linked_to_one_fit_move_together(count):
    """In series, −ln(1 − Q) is nλt, whose bounds are those of λ: e^(±1.96 σ) times itself."""
    fit = Model(Exponential(0.002), "hours", covariance=np.array([[0.04]]))
    events = [BasicEvent(f"e{i}", life=Link(1)) for i in range(count)]
    top = top_of(one_gate(GateKind.OR, events), {Link(1): fit})
    lower, upper = bounds_of(top, [0.0, 100.0])
    factor = math.exp(1.959964 * 0.2)
    assert lower == approx([0, 1 - math.exp(-0.2 * count / factor)], rel=1e-5)
    assert upper == approx([0, 1 - math.exp(-0.2 * count * factor)], rel=1e-5)


def test_bounds_stay_within_reach_and_follow_those_of_the_fit():
    """Q = 0.002 + 0.998 × 0.1 × F, where F = Φ(z) and z has the standard error 0.2 / 0.5."""
    gates = (
        Gate("top", GateKind.OR, ("E1", "both")),
        Gate("both", GateKind.AND, ("fit", "not")),
        Gate("not", GateKind.NOT, ("E2",)),
    )
    events = (BasicEvent("E1", 0.002), BasicEvent("E2", 0.9), BasicEvent("fit", life=Link(1)))
    fit = Model(Lognormal(8.4, 0.5), "hours", covariance=np.diag([0.04, 0]))
    top = top_of(FaultTree("top", gates, events), {Link(1): fit}, "days")
    hours = [1000, 8760, 1e6]
    for found, side in zip(bounds_of(top, np.divide(hours, 24)), (-1, 1), strict=True):
        scores = [(math.log(t) - 8.4) / 0.5 + side * 1.959964 * 0.4 for t in hours]
        expected = [0.002 + 0.0998 * math.erfc(-z / 2**0.5) / 2 for z in scores]
        assert found == approx(expected, rel=1e-4)


def test_separate_fits_are_independent():
    """The product of two rare events is lognormal, with the sum of their variances."""
    linked = {Link(n): Model(Exponential(n * 1e-6), "hours", np.array([[0.04]])) for n in (1, 2)}
    events = [BasicEvent(f"e{n}", life=Link(n)) for n in (1, 2)]
    lower, upper = bounds_of(top_of(one_gate(GateKind.AND, events), linked), [1.0])
    factor = math.exp(1.959964 * 0.08**0.5)
    assert [*lower, *upper] == approx([2e-12 / factor, 2e-12 * factor], rel=0.03, abs=0)


def test_no_bounds_are_claimed_before_an_estimated_threshold():
    law = Weibull3.checked({"shape": 2, "scale": 1000, "threshold": 500})
    fit = Model(law, "hours", covariance=np.eye(3) * 0.01)
    top = top_of(one_gate(GateKind.OR, [BasicEvent("e", life=Link(1))]), {Link(1): fit})
    assert np.isnan(bounds_of(top, [0.0, 400.0, 900.0])[1]).tolist() == [False, True, False]


@pytest.mark.parametrize(
    ("units", "expected"),
    [(("years", "days"), "hours"), (("years", "", "years"), "years"), (("miles", "km"), "km")],
)
def test_the_automatic_unit_does_not_depend_on_the_order_of_events(units, expected):
    laws = [TypedLaw("exponential", (("rate", 1),), unit) for unit in units]
    events = [BasicEvent(f"e{i}", life=law) for i, law in enumerate(laws)]
    assert Events(events, {}).unit == Events(events[::-1], {}).unit == expected


def test_each_gate_agrees_with_enumeration():
    for seed in range(15):
        tree = random_tree(seed)
        logic, chances = Logic.of(tree), top_of(tree).events.at(np.zeros(1))
        graphs = compile_gates(logic, Context())
        for gate in logic.gates:
            branch = replace(tree, top=gate.name)
            expected = probability_of(branch, top_states(branch))
            assert graphs[gate.name].probability(*chances, Context()) == approx([expected])
