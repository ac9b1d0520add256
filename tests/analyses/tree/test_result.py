"""The fault tree analysis: its sentences, tables and figures."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import fiabstudio as fs
from fiabstudio.analyses.declaration.analysis import Inputs
from fiabstudio.analyses.tree import ANALYSIS, TreeOptions
from fiabstudio.core.laws.location_scale import Exponential
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.core.trees import cut_sets
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import render
from fiabstudio.support.progress import Context

# (A or P) and (B or P), which is P or (A and B).
TREE = FaultTree(
    "No flow",
    (
        Gate("No flow", GateKind.AND, ("Line A", "Line B")),
        Gate("Line A", GateKind.OR, ("A", "P")),
        Gate("Line B", GateKind.OR, ("B", "P")),
    ),
    (BasicEvent("A", 0.2), BasicEvent("B", 0.3), BasicEvent("P", 0.01)),
    unit="hours",
)


def with_power(**fields):
    return replace(TREE, events=(*TREE.events[:2], BasicEvent("P", **fields)))


def rows(result, table, *columns):
    return [tuple(row[column] for column in columns) for row in result.table(table).records()]


def said(result):
    return [str(sentence).replace("\u00a0", " ") for sentence in result.conclusions]


def codes(result):
    return [note.code for note in result.notes]


def test_a_repeated_event_counts_once():
    result = fs.analyse("tree", TREE)
    assert said(result) == [
        "The probability of “No flow” is 6.94 %.",
        "1 event is enough on its own: “P”.",
        "The events most worth acting on are “A” and “B”: without any one, 85.6 % of the risk "
        "would go.",
    ]
    assert rows(result, "summary", "probability", "cut_sets") == [(approx(0.01 + 0.99 * 0.06), 2)]
    assert rows(result, "cut_sets", "events", "probability", "share") == [
        (("A", "B"), approx(0.06), approx(6 / 7)),
        (("P",), approx(0.01), approx(1 / 7)),
    ]
    assert rows(result, "orders", "order", "count") == [(1, 1), (2, 1)]
    assert rows(result, "importance", "event", "birnbaum")[-1] == ("P", approx(0.94))

    (bars,) = result.figures[-1].plots[0].series
    assert bars.length == approx([1 - 0.01 / 0.0694] * 2 + [1 - 0.06 / 0.0694])
    assert result.figures[0].plots[0].tree is TREE


def test_over_time_the_first_time_is_the_mission_and_by_default_a_year():
    tree = with_power(life=TypedLaw("exponential", (("rate", 1e-4),)))

    def expected(hours):
        return 1 - 0.94 * np.exp(-1e-4 * np.asarray(hours))

    result = fs.analyse("tree", tree, at=[2000, 500])
    assert rows(result, "summary", "time", "probability") == [(2000, approx(expected(2000)))]
    assert result.table("probability").columns["probability"] == approx(expected([2000, 500]))
    (curve,) = result.figures[1].plots[0].series
    assert (curve.x[-1], curve.y) == (2000, approx(expected(curve.x)))

    result = fs.analyse("tree", tree, unit="days")
    assert said(result)[0] == "The probability of “No flow” is 60.9 % at 365 days."
    assert codes(result) == ["default_mission"]


def test_a_linked_fit_gives_bounds():
    fit = Model(Exponential(1e-4), "hours", covariance=np.array([[0.04]]))
    inputs = Inputs(diagram=with_power(life=Link(1)), linked={Link(1): fit})
    result = ANALYSIS.run(inputs, TreeOptions(at=(5000.0,)), Context())
    ((lower, value, upper),) = rows(result, "summary", "lower", "probability", "upper")
    assert 0.06 < lower < value == approx(1 - 0.94 * math.exp(-0.5))
    assert value < upper < 1
    assert "95" in str(result.key_figures[0].detail)


def test_the_list_of_sets_is_cut_or_left_out():
    result = fs.analyse("tree", TREE, most_sets=1)
    assert (len(result.table("cut_sets")), codes(result)) == (1, ["list_truncated"])
    result = fs.analyse("tree", TREE, most_sets=0)
    assert rows(result, "summary", "probability", "cut_sets") == [(approx(0.0694), None)]
    assert (len(result.table("cut_sets")), codes(result)) == (0, [])


def test_sets_beyond_counting_leave_the_probability(monkeypatch):
    monkeypatch.setattr(cut_sets, "LARGEST_GRAPH", 0)
    monkeypatch.setattr(cut_sets, "_latest", {})
    result = fs.analyse("tree", TREE)
    assert rows(result, "summary", "probability", "cut_sets") == [(approx(0.0694), None)]
    assert codes(result) == ["sets_not_counted"]


def test_a_tree_that_is_not_coherent_says_what_its_sets_mean():
    gates = (Gate("top", GateKind.AND, ("A", "not B")), Gate("not B", GateKind.NOT, ("B",)))
    tree = FaultTree("top", gates, TREE.events[:2])
    result = fs.analyse("tree", tree)
    assert rows(result, "cut_sets", "events") == [(("A",),)]
    assert rows(result, "importance", "event", "birnbaum")[-1] == ("B", approx(-0.2))
    assert codes(result) == ["not_coherent"]
    assert said(result)[1] == "1 event is enough if no other has occurred: “A”."
    assert "only if no other event" in str(result.table("cut_sets").footnote)
    assert "must not occur" in str(result.table("orders").footnote)
    assert "no cut set" in said(fs.analyse("tree", replace(tree, top="not B")))[1]


def test_a_tree_without_all_its_probabilities_gives_a_hint_and_its_structure():
    result = fs.analyse("tree", with_power())
    assert said(result)[0].startswith("Give a probability or a law to “P”")
    assert rows(result, "summary", "probability", "cut_sets") == [(None, 2)]
    assert rows(result, "cut_sets", "events", "probability") == [(("P",), None), (("A", "B"), None)]
    assert [t.id for t in result.tables] == [t.id for t in fs.analyse("tree", TREE).tables]


@pytest.mark.parametrize(
    ("gate", "hint"),
    [
        (Gate("P"), "Add the causes of “P”."),
        (Gate("P", GateKind.XOR, ("A",)), "Give the XOR gate “P” exactly two inputs."),
        (Gate("P", GateKind.NOT, ("A", "B")), "Give the NOT gate “P” exactly one input."),
        (Gate("P", GateKind.AT_LEAST, ("A", "B"), 3), "Give the gate “P” at least 3 inputs."),
    ],
)
def test_an_unfinished_gate_stands_as_an_event(gate, hint):
    result = fs.analyse("tree", replace(TREE, gates=(*TREE.gates, gate), events=TREE.events[:2]))
    assert said(result) == [hint, "1 event is enough on its own: “P”."]
    assert codes(result) == ["unfinished_gates"]


def test_a_new_tree_is_a_hint_and_a_bad_law_names_its_event():
    with pytest.raises(Incomplete, match="Add the causes of “top”"):
        fs.analyse("tree", FaultTree("top", (Gate("top"),)))
    with pytest.raises(InputError, match="“P”"):
        fs.analyse("tree", with_power(life=TypedLaw("exponential", (("rate", -1),))))


def french(text):
    return " ".join(render(text, "fr").split())


def test_times_and_probabilities_are_written_as_a_person_would():
    tree = with_power(life=TypedLaw("exponential", (("rate", 0.2),), "years"))
    tree = replace(tree, events=(BasicEvent("A", 0.0023971223026), *tree.events[1:]), unit="years")
    result = fs.analyse("tree", tree, at=[2])
    details = result.figures[0].plots[0].details
    assert (french(details["P"]), french(details["A"])) == ("MTBF 5 ans", "p = 0,002397")
    assert french(result.key_figures[0].label) == "Probabilité à 2 ans"
    assert said(fs.analyse("tree", tree, at=[0.1141553]))[0].endswith("at 1,000 hours.")


def test_gates_have_their_probability_and_their_whole_description():
    label = "No cooling water reaches the reactor. " * 8
    result = fs.analyse(
        "tree", replace(TREE, gates=(*TREE.gates[1:], replace(TREE.gates[0], label=label)))
    )
    assert rows(result, "gates", "label", "probability") == [
        (label, approx(0.0694)),
        (None, approx(1 - 0.8 * 0.99)),
        (None, approx(1 - 0.7 * 0.99)),
    ]
    assert french(result.figures[0].plots[0].details["Line A"]) == "0,208"


def test_a_tree_too_large_to_draw_says_so(monkeypatch):
    monkeypatch.setattr("fiabstudio.analyses.tree.result._MOST_DRAWN", 5)
    for tree in (TREE, with_power()):
        assert [note.code for note in fs.analyse("tree", tree).warnings] == ["tree_not_drawn"]
