"""From a block diagram to its fault tree, and back."""

import math
import random
from dataclasses import dataclass, replace

import numpy as np
import pytest
from pytest import approx

from fiabstudio.core.model import Link, TypedLaw
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.network import NoPath
from fiabstudio.core.systems.system import System
from fiabstudio.core.trees.events import Events
from fiabstudio.core.trees.from_diagram import tree_of_diagram
from fiabstudio.core.trees.to_diagram import diagram_of_tree
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.support.errors import Incomplete, InputError
from tests.core.trees.random_trees import COHERENT, probability_of, random_tree, top_states

RATE = TypedLaw("exponential", (("rate", 0.001),))


def linked(*blocks, links):
    return Diagram(blocks, tuple(tuple(link.split(">")) for link in links.split()))


def alone(block):
    return Diagram((block,), (("entry", block.id), (block.id, "exit")))


def random_diagram(seed):
    """With votes and a block drawn twice, and for one seed in three, loops."""
    dice = random.Random(seed)
    blocks = [Block(f"b{i}", reliability=round(dice.uniform(0.3, 0.99), 2)) for i in range(6)]
    blocks += [Block("again", same_as="b0"), Block("vote", needs=2)]
    dice.shuffle(blocks)
    names = ["entry", *(block.id for block in blocks), "exit"]
    links = [
        (source, target)
        for i, source in enumerate(names[:-1])
        for j, target in enumerate(names)
        if dice.random() < (0.5 if 0 < j - i < 5 else 0.1 * (0 < j < i and seed % 3 == 0))
    ]
    return Diagram(tuple(blocks), tuple(links))


def test_the_tree_of_a_random_diagram_fails_as_the_diagram_does():
    """The tree is enumerated, and the diagram is solved by its own sweep."""
    compared = 0
    for seed in range(150):
        diagram = random_diagram(seed)
        try:
            expected = float(System(diagram).unreliability(0))
        except NoPath:
            continue
        if expected:
            tree, _ = tree_of_diagram(diagram)
            assert probability_of(tree.checked(), top_states(tree)) == approx(expected)
            compared += 1
    assert compared > 60


def test_the_diagram_of_a_random_tree_fails_as_the_tree_does():
    for seed in range(80):
        tree = random_tree(seed, COHERENT)
        states = top_states(tree)
        if len(states) in (0, 2 ** len(tree.events)):
            with pytest.raises(InputError, match="house events alone"):
                diagram_of_tree(tree)
            continue
        diagram = Diagram.from_dict(diagram_of_tree(tree)[0].to_dict())
        assert System(diagram).unreliability(0) == approx(probability_of(tree, states), rel=1e-8)


def test_a_tree_keeps_the_shape_of_its_diagram():
    blocks = [Block(name, reliability=0.99) for name in "SABCD"]
    tree, notes = tree_of_diagram(
        linked(*blocks, links="entry>S S>A S>B A>C A>D B>C B>D C>exit D>exit")
    )
    assert tree.gates == (
        Gate("System failure", GateKind.OR, ("S", "G1", "G2")),
        Gate("G1", GateKind.AND, ("A", "B")),
        Gate("G2", GateKind.AND, ("C", "D")),
    )
    assert {event.probability for event in tree.events} == {0.01}
    assert not notes


@pytest.mark.parametrize(
    ("block", "survival"),
    [
        (Block("P", RATE, factor=2, spares=1), math.exp(-2) * 3),
        (Block("P", TypedLaw("weibull", (("shape", 2), ("scale", 2000))), factor=4), math.exp(-1)),
        (Block("P", reliability=0.9, spares=2), 0.999),
    ],
)
def test_factors_and_spares_go_into_the_law(block, survival):
    tree, _ = tree_of_diagram(alone(block))
    assert Events(tree.events, {}).at(np.array([1000.0]))[1] == approx(survival)


def test_links_stay_live_and_what_is_left_out_is_said():
    diagram = alone(Block("P", Link(3), repair=RATE))
    tree, notes = tree_of_diagram(replace(diagram, blocks=(*diagram.blocks, Block("Q", RATE))))
    assert tree.events == (BasicEvent("P", life=Link(3)),)
    assert [note.code for note in notes] == ["repairs_left_out", "unconnected_blocks"]
    assert diagram_of_tree(tree)[0].blocks == (Block("P", Link(3)),)


@dataclass(frozen=True)
class LaterBlock(Block):
    wear_partner: str = ""


@dataclass(frozen=True)
class LaterDiagram(Diagram):
    shared_store: int = 0


@pytest.mark.parametrize(
    ("diagram", "says"),
    [
        (alone(LaterBlock("P", RATE, wear_partner="Q")), "“P”.*“wear_partner”"),
        (alone(Block("S", diagram=LaterDiagram(shared_store=2))), "“shared_store”"),
        (alone(Block("P", Link(3), spares=1)), "“P”.*standby units"),
        (alone(Block("P", Link(3), factor=2)), "“P”.*a factor"),
        (replace(alone(Block("P", RATE)), crews=1), "repair crews"),
        (alone(Block("P", RATE, spares=1, dormant=RATE, switch=0.9)), "warm standby and a switch"),
        (Diagram((), (("entry", "exit"),)), "cannot fail"),
    ],
)
def test_what_a_tree_cannot_hold_is_refused_by_name(diagram, says):
    with pytest.raises(InputError, match=says):
        tree_of_diagram(diagram)


def test_what_a_diagram_cannot_show_is_refused_by_name():
    events = (BasicEvent("a", 0.1), BasicEvent("b", 1e-15))
    with pytest.raises(InputError, match="NOT or XOR gates: g"):
        diagram_of_tree(FaultTree("g", (Gate("g", GateKind.NOT, ("a",)),), events))
    with pytest.raises(InputError, match=r"“b”.*too small"):
        diagram_of_tree(FaultTree("g", (Gate("g", GateKind.OR, ("a", "b")),), events))
    with pytest.raises(Incomplete, match="causes of “g”"):
        diagram_of_tree(FaultTree("g", (Gate("g"),)))

    doubling = [Gate(f"g{i}", GateKind.AND, (f"g{i + 1}",) * 2) for i in range(40)]
    with pytest.raises(InputError, match="too large"):
        diagram_of_tree(FaultTree("g0", tuple(doubling), (BasicEvent("g40", 0.1),)))
