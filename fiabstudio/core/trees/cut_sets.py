"""The minimal cut sets of a fault tree: counted and weighed without being listed.

They are found as in Rauzy (1993), and held in a zero-suppressed decision diagram (Minato, 1993). A
cut set gives the top event when its events have occurred and no other has. In a tree with NOT or
XOR gates, a further event may undo that (Dutuit and Rauzy, 1997).
"""

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fiabstudio.core.trees.decision_graph import FALSE, TRUE, VALUES_AT_ONCE, DecisionGraph
from fiabstudio.core.trees.managers import Effort, attempt, graph_of, new_manager
from fiabstudio.support.arrays import Array, floats, quiet
from fiabstudio.support.progress import Context

LARGEST_GRAPH = 2_000_000
MOST_NODES = 1 << 23
_MOST_SECONDS = 10.0  # the probability is already known, and waits for them
# Costs are whole numbers, so that equally probable sets tie exactly and are not all explored.
_COST_OF_FACTOR_E = 1 << 30
_COST_OF_IMPOSSIBLE = 1000 * _COST_OF_FACTOR_E
_NO_SET = 1 << 61
_latest: dict[DecisionGraph, "CutSets | None"] = {}


@dataclass(frozen=True, eq=False)
class CutSets:
    """All the minimal cut sets. Each path to `TRUE` is one: the events where it goes high."""

    graph: DecisionGraph

    def count(self) -> int:
        """How many there are, exactly."""
        counts = np.zeros(len(self.graph), dtype=object)
        counts[TRUE] = 1
        for _, nodes, high, low in self.graph.levels():
            counts[nodes] = counts[high] + counts[low]
        return int(counts[self.graph.root])

    @quiet
    def sums_by_order(self, probabilities: Array, context: Context) -> Array:
        """For each order from 0, the sum of the sets' probabilities. Ones give their number."""
        graph = self.graph
        highest = np.zeros(len(graph), dtype=int)
        for _, nodes, high, low in graph.levels():
            highest[nodes] = np.maximum(highest[high] + 1, highest[low])
        orders = highest[graph.root] + 1

        # A few orders at a time. Column 0 holds the order before them.
        step = min(orders, max(1, VALUES_AT_ONCE // len(graph)))
        sums, parts = np.zeros((len(graph), step + 1)), []
        for first in range(0, orders, step):
            context.report(first / orders)
            sums[:, 0] = sums[:, -1]
            sums[TRUE, 1] = first == 0
            for event, nodes, high, low in graph.levels():
                sums[nodes, 1:] = sums[high, :-1] * probabilities[event] + sums[low, 1:]
            parts.append(sums[graph.root, 1:].copy())
        return floats(np.concatenate(parts)[:orders])

    @quiet
    def likeliest(self, probabilities: Array, context: Context) -> Iterator[tuple[int, ...]]:
        """The sets as events' numbers, the most probable first, and of equals the shortest."""
        graph = self.graph
        scaled = np.minimum(-np.log(probabilities) * _COST_OF_FACTOR_E, _COST_OF_IMPOSSIBLE)
        costs = (scaled.astype(np.int64) + 16).tolist()  # the 16 outweighs roundings

        best = np.zeros(len(graph), dtype=np.int64)  # of the sets from each node
        best[FALSE] = _NO_SET
        for event, nodes, high, low in graph.levels():
            best[nodes] = np.minimum(best[high] + costs[event], best[low])

        def sets() -> Iterator[tuple[int, ...]]:
            # Each set is a best path from a branch that an earlier one passed by. Members are
            # chained as (event, earlier ones), to be shared.
            waiting: list[tuple[int, int, int, Any]] = [(best.item(graph.root), 0, graph.root, ())]
            pushed = 0
            while waiting and waiting[0][0] < _NO_SET:
                context.check()
                total, _, node, members = heapq.heappop(waiting)
                while node != TRUE:
                    event = graph.events.item(node)
                    high, low = graph.high.item(node), graph.low.item(node)
                    taken = (costs[event] + best.item(high), high, (event, members))
                    passed = (best.item(low), low, members)
                    if passed[0] < taken[0]:
                        taken, passed = passed, taken
                    if passed[1] != FALSE:
                        pushed += 1
                        heapq.heappush(waiting, (total - taken[0] + passed[0], pushed, *passed[1:]))
                    _, node, members = taken
                yield _unchained(members)

        return sets()


def _unchained(members: Any) -> tuple[int, ...]:
    events = []
    while members:
        event, members = members
        events.append(event)
    return tuple(sorted(events))


def minimal_cut_sets(graph: DecisionGraph, is_coherent: bool, context: Context) -> CutSets | None:
    """The cut sets of a top event's decision diagram; None if they are beyond counting."""
    if graph in _latest:
        return _latest[graph]

    monotone: DecisionGraph | None = graph
    if not is_coherent:
        monotone = _transformed(graph, _coherent_hull, context.part(0, 2))
    family = monotone and _transformed(monotone, _minimal_solutions, context.part(1, 2))
    found = CutSets(family) if family else None
    _latest.clear()
    _latest[graph] = found
    return found


def _transformed(
    graph: DecisionGraph,
    work: Callable[[DecisionGraph, int, Effort], DecisionGraph],
    context: Context,
) -> DecisionGraph | None:
    if len(graph) > LARGEST_GRAPH:
        return None
    # An ordinary tree does not need the room, which takes time to prepare.
    modest = 64 * (len(graph) + len(graph.order)) + 1024
    for room in (modest, MOST_NODES) if modest < MOST_NODES // 8 else (MOST_NODES,):
        if found := attempt(partial(work, graph, room), _MOST_SECONDS, context):
            return found
    return None


def _rebuilt(
    graph: DecisionGraph,
    terminals: list[Any],
    variable: Callable[[int], Any],
    combine: Callable[[Any, Any, Any], Any],
    effort: Effort,
) -> DecisionGraph:
    """The graph made by combining, at each node, its variable and what its branches became."""
    level_of = {event: level for level, event in enumerate(graph.order)}
    built = terminals
    for event, nodes, highs, lows in graph.levels():
        own = variable(level_of[event])
        for high, low in zip(highs.tolist(), lows.tolist(), strict=True):
            if not len(built) % 64:
                effort.check(nodes.start / len(graph))
            built.append(combine(own, built[high], built[low]))
    return graph_of(built[graph.root], graph.order)


def _coherent_hull(graph: DecisionGraph, most_nodes: int, effort: Effort) -> DecisionGraph:
    """The function that holds as soon as some of the events that occurred would give the top."""
    from oxidd.bdd import BDDManager

    manager = new_manager(BDDManager, len(graph.order), most_nodes)

    def combine(event: Any, high: Any, low: Any) -> Any:
        return event.ite(high | low, low)

    return _rebuilt(graph, [manager.false(), manager.true()], manager.var, combine, effort)


def _minimal_solutions(graph: DecisionGraph, most_nodes: int, effort: Effort) -> DecisionGraph:
    """Of a coherent function: a set needs an event if the rest is not a cut set without it."""
    from oxidd.zbdd import ZBDDManager

    manager = new_manager(ZBDDManager, len(graph.order), most_nodes)

    def combine(event: Any, high: Any, low: Any) -> Any:
        return event.make_node(low.imp_strict(high), low)  # the sets of `high` not in `low`

    return _rebuilt(graph, [manager.empty(), manager.base()], manager.singleton, combine, effort)
