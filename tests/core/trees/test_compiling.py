"""Building a decision diagram within bounds: room, time, Cancel, and nothing left behind."""

import gc
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

from fiabstudio.core.trees import compiling, managers
from fiabstudio.core.trees.logic import Logic
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.progress import Context


def entangled(side):
    """Two neighbours on a grid both fail: no order of the events keeps the diagram small."""
    cells = [(row, column) for row in range(side) for column in range(side)]
    pairs = [
        Gate(f"{cell}{other}", GateKind.AND, (str(cell), str(other)))
        for cell in cells
        for other in ((cell[0] + 1, cell[1]), (cell[0], cell[1] + 1))
        if max(other) < side
    ]
    top = Gate("top", GateKind.OR, tuple(gate.name for gate in pairs))
    return Logic.of(FaultTree("top", (top, *pairs), tuple(BasicEvent(str(c)) for c in cells)))


def functions_held():
    """OxiDD's objects are not tracked by the collector, but what holds them is."""
    managers._worker().submit(int).result()
    held = gc.get_referents(*gc.get_objects())
    return [each for each in held if type(each).__name__ in ("BDDFunction", "BDDManager")]


def test_a_later_trial_succeeds_where_the_first_has_no_room(monkeypatch):
    """A 6 × 6 grid has 5,598,861 sets of cells without neighbours (OEIS A006506)."""
    monkeypatch.setattr(compiling, "TRIALS", (compiling.Trial(abs, 200), compiling.TRIALS[0]))
    half = np.full((36, 1), 0.5)
    found = compiling.compile_logic(entangled(6), Context()).probability(half, half, Context())
    assert (1 - found) * 2**36 == approx([5_598_861])


@pytest.mark.parametrize("limit", ["room", "time"])
def test_a_tree_past_the_limits_is_refused_and_its_error_holds_no_manager(monkeypatch, limit):
    if limit == "room":
        monkeypatch.setattr(compiling, "TRIALS", compiling.TRIALS[:1])
    else:
        monkeypatch.setattr(compiling, "MOST_SECONDS", 0.001)
    with pytest.raises(InputError, match="too entangled") as refusal:
        compiling.compile_logic(entangled(30), Context())
    assert refusal.value.__traceback__
    assert not functions_held()


def test_cancel_stops_the_work_under_way(monkeypatch):
    monkeypatch.setattr(compiling, "TRIALS", compiling.TRIALS[-1:])
    reports = []

    def on_progress(fraction):
        reports.append(fraction)
        if len(reports) == 2:  # the first is sent before the work starts
            context.cancel()

    context = Context(on_progress)
    with pytest.raises(Cancelled):
        compiling.compile_logic(entangled(30), context)
    assert len(reports) == 2


def test_a_chain_deeper_than_any_stack():
    size = 6000
    gates = [Gate(f"g{i}", GateKind.OR, (f"e{i}", f"g{i + 1}")) for i in range(size)]
    events = [BasicEvent(f"e{i}") for i in range(size)] + [BasicEvent(f"g{size}")]
    tree = FaultTree("top", (Gate("top", GateKind.NOT, ("g0",)), *gates), tuple(events))
    chance = np.full((size + 1, 1), 1e-4)
    graph = compiling.compile_logic(Logic.of(tree), Context())
    assert graph.probability(chance, 1 - chance, Context()) == approx([0.9999 ** (size + 1)])


def test_oxidd_is_loaded_only_to_solve_a_tree():
    code = "import sys, fiabstudio.core.trees.compiling, fiabstudio.core.trees.cut_sets;"
    code += "sys.exit('oxidd' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
