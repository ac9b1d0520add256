"""From the logic of a fault tree to its binary decision diagram."""

import operator
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from fiabstudio.core.trees.decision_graph import DecisionGraph
from fiabstudio.core.trees.logic import Logic
from fiabstudio.core.trees.managers import Effort, attempt, graph_of, new_manager
from fiabstudio.core.trees.tree import Gate, GateKind
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context


class Trial(NamedTuple):
    """An order of the events to try, by the `rank` that it gives to inputs, and the room it has."""

    rank: Callable[[int], int]
    most_nodes: int


# The size of a diagram can vary a hundredfold with the order of its events, and no order suits all
# trees. The first trial is small, so that an edit of an ordinary tree costs a millisecond.
TRIALS = (
    Trial(operator.pos, 1 << 15),  # light inputs first
    Trial(operator.pos, 1 << 19),
    Trial(operator.neg, 1 << 24),  # heavy inputs first
    Trial(lambda weight: 0, 1 << 22),  # as drawn
)
MOST_SECONDS = 40.0  # for each trial, though it is nearly always room that runs out first
_OPERATORS = {GateKind.AND: operator.and_, GateKind.OR: operator.or_, GateKind.XOR: operator.xor}
_latest: dict[Logic, DecisionGraph] = {}
_NODES_FOR_GATES, _SECONDS_FOR_GATES = 1 << 15, 2.0
_latest_gates: dict[Logic, dict[str, DecisionGraph]] = {}


def compile_logic(logic: Logic, context: Context) -> DecisionGraph:
    """The decision diagram of the top event. The latest is kept, for edits of probabilities."""
    if (graph := _latest.get(logic)) is not None:
        return graph

    for index, trial in enumerate(TRIALS):
        work = partial(_build, logic, logic.depth_first(trial.rank), trial.most_nodes)
        if (graph := attempt(work, MOST_SECONDS, context.part(index, len(TRIALS)))) is not None:
            _latest.clear()
            _latest[logic] = graph
            return graph
    raise InputError(
        msg(
            "This tree is too entangled to solve exactly in the memory and time allowed, and no "
            "approximation is given in its place. Analyse its main branches one at a time."
        )
    )


def compile_gates(logic: Logic, context: Context) -> dict[str, DecisionGraph]:
    """The decision diagram of each gate of a small tree; none if they do not come at once."""
    if (known := _latest_gates.get(logic)) is not None:
        return known
    graphs: dict[str, DecisionGraph] = {}
    order = logic.depth_first(operator.pos)

    def work(effort: Effort) -> DecisionGraph:
        functions = _functions(logic, order, _NODES_FOR_GATES, effort)
        for gate in logic.gates:
            effort.check(1)
            graphs[gate.name] = graph_of(functions[gate.name], order)
        return graphs[logic.top]

    found = {} if attempt(work, _SECONDS_FOR_GATES, context) is None else graphs
    _latest_gates.clear()
    _latest_gates[logic] = found
    return found


def _build(logic: Logic, order: Sequence[int], most_nodes: int, effort: Effort) -> DecisionGraph:
    return graph_of(_functions(logic, order, most_nodes, effort)[logic.top], order)


def _functions(
    logic: Logic, order: Sequence[int], most_nodes: int, effort: Effort
) -> dict[str, Any]:
    from oxidd.bdd import BDDManager

    manager = new_manager(BDDManager, len(order), most_nodes)
    functions = {logic.events[event]: manager.var(level) for level, event in enumerate(order)}
    for name, occurs in logic.houses:
        functions[name] = manager.true() if occurs else manager.false()

    for index, gate in enumerate(logic.gates):
        inputs = [functions[name] for name in gate.inputs]
        check = partial(effort.check, index / len(logic.gates))
        functions[gate.name] = _function_of(gate, inputs, manager, check)
    return functions


def _function_of(gate: Gate, inputs: list[Any], manager: Any, check: Callable[[], None]) -> Any:
    if gate.kind is GateKind.NOT:
        return ~inputs[0]

    # From the bottom up, each input is laid on top of the rest, which need not be copied.
    inputs.sort(key=lambda function: -(function.node_level() or 0))
    if gate.kind is GateKind.AT_LEAST:
        at_least = [manager.true()] + [manager.false()] * gate.needs
        for done, function in enumerate(inputs, 1):
            # Only the counts from which the inputs left can still reach `needs`.
            fewest = max(1, gate.needs - (len(inputs) - done))
            for count in range(min(done, gate.needs), fewest - 1, -1):
                check()
                at_least[count] = function.ite(at_least[count - 1], at_least[count])
        return at_least[gate.needs]

    combined = inputs[0]
    for function in inputs[1:]:
        check()
        combined = _OPERATORS[gate.kind](combined, function)
    return combined
