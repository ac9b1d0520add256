"""Minimal cut sets: their number, their weight by order, and the most probable."""

import math
from itertools import islice

import numpy as np
from pytest import approx

from fiabstudio.core.trees import cut_sets
from fiabstudio.core.trees.compiling import compile_logic
from fiabstudio.core.trees.logic import Logic
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.support.progress import Context
from tests.core.trees.random_trees import COHERENT, minimal, random_tree, top_states


def sets_of(tree):
    logic = Logic.of(tree)
    graph = compile_logic(logic, Context())
    return logic, cut_sets.minimal_cut_sets(graph, not logic.negating_gates, Context())


def test_random_trees_agree_with_enumeration(monkeypatch):
    monkeypatch.setattr(cut_sets, "VALUES_AT_ONCE", 16)  # so that orders go in several batches
    for seed in range(160):
        tree = random_tree(seed, COHERENT if seed % 2 else tuple(GateKind))
        expected = minimal(top_states(tree))
        logic, found = sets_of(tree)
        chances = np.array([tree.by_name[name].probability for name in logic.events])

        listed = list(found.likeliest(chances, Context()))
        assert {frozenset(logic.events[i] for i in each) for each in listed} == expected
        assert found.count() == len(listed) == len(expected)
        weights = [chances[list(each)].prod() for each in listed]
        assert weights == approx(sorted(weights, reverse=True), rel=1e-7, abs=0)
        sums = np.bincount([len(each) for each in listed], weights) if listed else [0]
        assert found.sums_by_order(chances, Context()) == approx(sums, rel=1e-12, abs=0)


def test_more_sets_than_could_be_listed_are_counted_exactly():
    events = tuple(BasicEvent(f"e{i}", 0.01) for i in range(80))
    vote = Gate("top", GateKind.AT_LEAST, tuple(event.name for event in events), 40)
    _, found = sets_of(FaultTree("top", (vote,), events))
    assert found.count() == math.comb(80, 40)
    first = list(islice(found.likeliest(np.full(80, 0.01), Context()), 50))
    assert len(set(first)) == 50
    assert {len(each) for each in first} == {40}


def test_sets_with_an_impossible_event_come_last():
    gates = (Gate("top", GateKind.OR, ("a", "both")), Gate("both", GateKind.AND, ("b", "c")))
    _, found = sets_of(FaultTree("top", gates, tuple(map(BasicEvent, "abc"))))
    assert list(found.likeliest(np.array([0, 1e-9, 1.0]), Context())) == [(1, 2), (0,)]
