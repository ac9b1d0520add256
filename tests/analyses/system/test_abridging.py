"""A bridge between two chains of three blocks."""

from dataclasses import replace
from itertools import pairwise

from fiabstudio.analyses.system.abridging import abridged, boxes_around
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram

BRIDGE = tuple(map(tuple, ("C1", "C2", "13", "23", "14", "25", "34", "35", "4X", "5X")))
WHOLE = Diagram(
    tuple(Block(name, reliability=0.9) for name in "ABC12345XYZ"),
    (*pairwise((ENTRY, *"ABC")), *BRIDGE, *pairwise((*"XYZ", EXIT))),
)


def test_the_chains_become_boxes_and_the_bridge_stays():
    short = abridged(WHOLE, boxes_around(WHOLE, "3"))
    assert list(short.by_id) == ["A … C", *"12345", "X … Z"]
    assert {(ENTRY, "A … C"), ("A … C", "2"), ("5", "X … Z"), ("X … Z", EXIT)} < set(short.links)
    assert len(short.links) == len(BRIDGE) + 2


def test_a_vote_and_a_shared_component_stay_in_view():
    changed = {"X": Block("X", needs=2), "B": Block("B", same_as="4")}
    diagram = replace(WHOLE, blocks=tuple(changed.get(b.id, b) for b in WHOLE.blocks))
    assert boxes_around(diagram, "3") == {"Y": "Y … Z", "Z": "Y … Z"}
