"""A fault tree as it is drawn, and its JSON."""

import json

import pytest

from fiabstudio.core.model import Link, TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent
from fiabstudio.support.errors import InputError

LAW = TypedLaw("exponential", (("rate", 0.001),), "hours")
TREE = FaultTree(
    "top",
    (
        Gate("top", GateKind.OR, ("vote", "a", "winter"), label="No water"),
        Gate("vote", GateKind.AT_LEAST, ("a", "b", "c", "d"), needs=3),
        Gate("aside", GateKind.AND),
    ),
    (
        BasicEvent("a", probability=0.0),
        BasicEvent("b", life=LAW),
        BasicEvent("c", life=Link(4, "weibull")),
        BasicEvent("d"),
    ),
    (HouseEvent("winter", True),),
    "days",
)


def test_an_unfinished_tree_survives_its_json():
    for tree in (TREE, FaultTree()):
        assert FaultTree.from_dict(json.loads(json.dumps(tree.to_dict())), in_project=True) == tree


def test_laws_and_blanks():
    assert list(TREE.laws()) == [LAW, Link(4, "weibull")]
    assert [event.name for event in TREE.events if event.is_blank] == ["d"]
    assert BasicEvent("e", life=TypedLaw("weibull")).is_blank


def test_gates_come_after_their_inputs_however_deep():
    assert TREE.below("top") == ["a", "b", "c", "d", "vote", "winter", "top"]
    assert "aside" not in TREE.connected
    chain = [Gate(f"g{i}", inputs=(f"g{i + 1}",)) for i in range(5000)]
    assert len(FaultTree("g0", tuple(chain), (BasicEvent("g5000"),)).connected) == 5001


@pytest.mark.parametrize(
    ("gates", "events", "says"),
    [
        ([{"name": "g", "kind": "or", "inputs": ["g"]}], [], "“g” is among its own causes"),
        ([{"name": "g", "kind": "or", "inputs": ["x"]}], [], "“x” is used, but is not defined"),
        ([{"name": "g", "kind": "or"}], [{"name": "g"}], "“g” is defined twice"),
        ([{"name": "g", "kind": "pand"}], [], "“g”: “pand” is not one of"),
        ([{"name": "g", "kind": "atleast"}], [], "“needs” must be a number"),
        ([], [{"name": "g", "probability": 2}], "between 0 and 1"),
        ([], [{"name": "g", "proba": 0.1}], "“proba” is not one of"),
        ([], [{"name": "g", "life": {"link": 3}}], "a law is written"),
        ([], [{"probability": 0.1}], "no “name”"),
    ],
)
def test_a_fault_is_named(gates, events, says):
    with pytest.raises(InputError, match=says):
        FaultTree.from_dict({"top": "g", "gates": gates, "events": events})
