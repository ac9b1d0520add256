import random
from collections import Counter
from itertools import combinations

import pytest

from fiabstudio.charts.tree.layout import MOST_ACROSS, lay_out
from fiabstudio.charts.tree.sheets import MOST_ROWS, parts_of
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate


def random_tree(seed, gates=40):
    """Each gate feeds an earlier one, some feed two, and one has more inputs than a sheet holds."""
    chance = random.Random(seed)
    inputs = {number: [] for number in range(gates)}
    for number in range(1, gates):
        for parent in {chance.randrange(number) for _ in range(chance.choice((1, 1, 2)))}:
            inputs[parent].append(f"G{number}")
    events = [f"E{number}" for number in range(100)]
    for number, names in inputs.items():
        names += chance.sample(events, 95 if number == 3 else chance.randint(1, 9))
        chance.shuffle(names)
    made = tuple(Gate(f"G{number}", inputs=tuple(names)) for number, names in inputs.items())
    return FaultTree("G0", made, tuple(map(BasicEvent, events)))


def every_seat(tree):
    return Counter((gate.name, rank) for gate in tree.gates for rank in range(len(gate.inputs)))


@pytest.mark.parametrize("seed", range(4))
def test_each_input_is_drawn_once_and_no_two_overlap(seed):
    tree = random_tree(seed)
    top, *spots = lay_out(tree, [tree.top]).spots
    assert Counter(spot.seat for spot in spots) == every_seat(tree)
    assert all(spot.row > spot.parent.row for spot in spots)
    for one, other in combinations([top, *spots], 2):
        assert one.row != other.row or abs(one.column - other.column) >= 1


@pytest.mark.parametrize("seed", range(4))
def test_the_sheets_fit_and_hold_each_input_once_and_each_transfer_leads_to_its_gate(seed):
    tree = random_tree(seed)
    parts, drawn = parts_of(tree), Counter()
    for part in parts:
        layout = lay_out(tree, [part.root], part.developed.__contains__, part.inputs)
        assert layout.columns <= MOST_ACROSS
        assert layout.rows <= MOST_ROWS
        drawn.update(spot.seat for spot in layout.spots[1:])
        for spot in layout.spots:
            if tree.inputs_of(spot.name):
                assert spot.name in parts[part.sheet_of[spot.name] - 1].developed
    assert drawn == every_seat(tree)


def test_a_tree_deeper_than_the_stack_is_laid_out():
    gates = tuple(Gate(f"G{n}", inputs=(f"G{n + 1}",)) for n in range(1200))
    layout = lay_out(FaultTree("G0", gates, (BasicEvent("G1200"),)), ["G0"])
    assert (layout.columns, layout.rows) == (1, 1201)
