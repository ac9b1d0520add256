"""Small seeded fault trees, and their answers by going through every state."""

import math
import random
from itertools import product

from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent

COHERENT = (GateKind.AND, GateKind.OR, GateKind.AT_LEAST)


def random_tree(seed, kinds=tuple(GateKind)):
    """Up to eight events, repeated at will, with shared gates and sometimes a house event."""
    dice = random.Random(seed)
    events = [
        BasicEvent(f"e{i}", dice.choice([dice.random(), dice.random(), 10 ** dice.uniform(-6, -1)]))
        for i in range(dice.randint(4, 8))
    ]
    houses = [HouseEvent("h", dice.random() < 0.5)] if dice.random() < 0.3 else []
    names, gates = [node.name for node in (*events, *houses)], []
    for number in range(dice.randint(2, 8)):
        kind = dice.choice(kinds)
        count = {GateKind.NOT: 1, GateKind.XOR: 2}.get(kind, dice.randint(1, 4))
        inputs = dice.sample(names, count)
        if gates and gates[-1].name not in inputs:
            inputs[-1] = gates[-1].name
        needs = dice.randint(1, count) if kind is GateKind.AT_LEAST else 2
        gates.append(Gate(f"g{number}", kind, tuple(inputs), needs))
        names.append(gates[-1].name)
    return FaultTree(names[-1], tuple(gates), tuple(events), tuple(houses))


def occurs(tree, name, occurred):
    node = tree.by_name[name]
    if not isinstance(node, Gate):
        return node.occurs if isinstance(node, HouseEvent) else name in occurred
    count = sum(occurs(tree, each, occurred) for each in node.inputs)
    return {
        GateKind.AND: count == len(node.inputs),
        GateKind.OR: count > 0,
        GateKind.AT_LEAST: count >= node.needs,
        GateKind.NOT: count == 0,
        GateKind.XOR: count == 1,
    }[node.kind]


def top_states(tree):
    """Each set of events under which the top occurs."""
    names = [event.name for event in tree.events]
    states = (
        frozenset(name for name, bit in zip(names, bits, strict=True) if bit)
        for bits in product((0, 1), repeat=len(names))
    )
    return [state for state in states if occurs(tree, tree.top, state)]


def probability_of(tree, states, **forced):
    chances = {event.name: event.probability for event in tree.events} | forced
    return math.fsum(
        math.prod(chance if name in state else 1 - chance for name, chance in chances.items())
        for state in states
    )


def minimal(states):
    return {state for state in states if not any(other < state for other in states)}
