"""Orders in which to sweep a network, found from the graph alone.

The cost of a sweep grows exponentially with its frontier: the undecided nodes next to decided ones.
The best order is NP-hard to find, so these are greedy heuristics.
"""

import heapq
from collections import deque
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import TypeAlias

from fiabstudio.core.systems.network import NEVER_FAILS, SINK, SOURCE, Network

# What a sweep decides at once: all the nodes of one component, or one node that cannot fail.
Step: TypeAlias = list[int]


class _Rule(Enum):
    """How the next vertex is picked. No one rule suits every graph."""

    DEPTH_FIRST = auto()  # finishes parallel branches one by one
    BREADTH_FIRST = auto()  # crosses a mesh column by column
    NARROWEST = auto()  # ignores the direction of links, as suits a two-way grid


def sweep_orders(network: Network) -> Iterator[list[Step]]:
    """One order for each rule. Votes are left out, since their inputs decide them."""
    graph = _Graph(network)
    for rule in _Rule:
        steps = (graph.steps[vertex] for vertex in _GreedyOrder(graph, rule))
        yield [step for step in steps if network.needs[step[0]] == 1]


class _Graph:
    """The network with one vertex for each step, and without Entry and Exit.

    `successors` and `predecessor_counts` leave out two-way links. `starts` are the vertices that
    Entry feeds, and `distance` counts links from those.
    """

    def __init__(self, network: Network) -> None:
        self.steps = _steps(network)
        self._vertex_of = {node: vertex for vertex, step in enumerate(self.steps) for node in step}

        inputs, outputs = self._adjacent(network.inputs), self._adjacent(network.outputs)
        sides = list(zip(inputs, outputs, strict=True))
        self.neighbours = [before | after for before, after in sides]
        self.successors = [after - before for before, after in sides]
        self.predecessor_counts = [len(before - after) for before, after in sides]

        first_nodes = (node for node in network.outputs[SOURCE] if node > SINK)
        self.starts = list(dict.fromkeys(self._vertex_of[node] for node in first_nodes))
        self.distance = _distances(self.starts, outputs)

    def _adjacent(self, links: Sequence[Sequence[int]]) -> list[set[int]]:
        return [
            {self._vertex_of[other] for node in step for other in links[node] if other > SINK}
            - {vertex}
            for vertex, step in enumerate(self.steps)
        ]


def _steps(network: Network) -> list[Step]:
    steps: dict[int, Step] = {}
    for node, variable in enumerate(network.variables):
        if node > SINK:
            steps.setdefault(-node if variable == NEVER_FAILS else variable, []).append(node)
    return list(steps.values())


def _distances(starts: list[int], outputs: list[set[int]]) -> dict[int, int]:
    distance = dict.fromkeys(starts, 0)
    queue = deque(starts)
    while queue:
        vertex = queue.popleft()
        for other in outputs[vertex]:
            if other not in distance:
                distance[other] = distance[vertex] + 1
                queue.append(other)
    return distance


class _GreedyOrder:
    """The vertices of a graph, each time taking the candidate that a rule ranks first."""

    def __init__(self, graph: _Graph, rule: _Rule) -> None:
        self._graph, self._rule = graph, rule
        self._taken: set[int] = set()
        self._frontier: set[int] = set()
        self._candidates = set(graph.starts)

        # For each vertex: by how much taking it would widen the frontier, how many of its
        # predecessors are still to take, and when a neighbour was taken (0 if none was).
        self._growth = list(map(len, graph.neighbours))
        self._predecessors_left = list(graph.predecessor_counts)
        self._met_at = [0] * len(graph.steps)

    def __iter__(self) -> Iterator[int]:
        heap = sorted(map(self._rank, self._candidates))
        while heap:
            rank = heapq.heappop(heap)
            vertex = rank[-1]
            if vertex in self._taken or rank != self._rank(vertex):  # an outdated entry
                continue
            yield vertex
            for other in self._take(vertex):
                heapq.heappush(heap, self._rank(other))

    def _rank(self, vertex: int) -> tuple[int, ...]:
        """A sorting key that ends with the vertex itself."""
        growth, met_at = self._growth[vertex], self._met_at[vertex]
        must_wait = self._predecessors_left[vertex] > 0
        if self._rule is _Rule.DEPTH_FIRST:
            return must_wait, growth, -met_at, vertex
        if self._rule is _Rule.BREADTH_FIRST:
            return must_wait, self._graph.distance[vertex], growth, -met_at, vertex
        return growth, met_at or len(self._growth), vertex

    def _take(self, vertex: int) -> set[int]:
        """Move the frontier past a vertex, and return the candidates to rank again."""
        neighbours = self._graph.neighbours
        self._taken.add(vertex)
        near = neighbours[vertex] - self._taken

        changed = set(near)
        for newcomer in (near | {vertex}) - self._frontier:
            self._growth[newcomer] -= 1
            changed |= neighbours[newcomer]
            for other in neighbours[newcomer]:
                self._growth[other] -= 1
        self._frontier |= near
        self._candidates |= near

        for other in near:
            if self._rule is not _Rule.NARROWEST or not self._met_at[other]:
                self._met_at[other] = len(self._taken)
            if other in self._graph.successors[vertex]:
                self._predecessors_left[other] -= 1
        return (changed & self._candidates) - self._taken
