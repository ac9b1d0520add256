"""Orders in which to sweep a network, found from the graph alone."""

import heapq
from collections import deque
from collections.abc import Iterator

from fiabstudio.core.systems.network import ALWAYS, SINK, SOURCE, Network

# The nodes of one component, or a node that cannot fail. Votes are never swept: they fire.
Step = list[int]


def sweep_orders(network: Network) -> Iterator[list[Step]]:
    """No one rule suits every graph: branches want to be finished one by one, grids row by row."""
    graph = _Graph(network)
    for rule in ("deep", "layers", "narrow"):
        yield [step for step in graph.order(rule) if network.needs[step[0]] == 1]


class _Graph:
    """The network with each component's nodes merged, and without Entry and Exit."""

    def __init__(self, network: Network) -> None:
        groups: dict[int, Step] = {}
        for node, variable in enumerate(network.variables):
            if node > SINK:
                groups.setdefault(-node if variable == ALWAYS else variable, []).append(node)
        self.steps = list(groups.values())
        vertex = {node: index for index, step in enumerate(self.steps) for node in step}

        def around(links: list[list[int]] | tuple[tuple[int, ...], ...]) -> list[set[int]]:
            return [
                {vertex[o] for node in step for o in links[node] if o > SINK} - {i}
                for i, step in enumerate(self.steps)
            ]

        before, after = around(network.inputs), around(network.outputs)
        self.neighbours = [first | second for first, second in zip(before, after, strict=True)]
        self.feeds = [onward - back for back, onward in zip(before, after, strict=True)]
        self.waits = [len(back - onward) for back, onward in zip(before, after, strict=True)]
        self.starts = list(
            dict.fromkeys(vertex[node] for node in network.outputs[SOURCE] if node > SINK)
        )
        self.distance = dict.fromkeys(self.starts, 0)
        queue = deque(self.starts)
        while queue:
            current = queue.popleft()
            for other in after[current] - self.distance.keys():
                self.distance[other] = self.distance[current] + 1
                queue.append(other)

    def order(self, rule: str) -> Iterator[Step]:
        """Greedily: next comes the vertex that widens the frontier least."""
        growth, waits = list(map(len, self.neighbours)), list(self.waits)
        touched, done, on_frontier = [0] * len(growth), set[int](), set[int]()
        offered = set(self.starts)

        def key(v: int) -> tuple[int, ...]:
            if rule == "deep":
                return waits[v] > 0, growth[v], -touched[v], v
            if rule == "layers":
                return waits[v] > 0, self.distance[v], growth[v], -touched[v], v
            return growth[v], touched[v] or len(growth), v

        heap = sorted(map(key, offered))
        while heap:
            entry = heapq.heappop(heap)
            if (vertex := entry[-1]) in done or entry != key(vertex):
                continue
            done.add(vertex)
            yield self.steps[vertex]
            near = self.neighbours[vertex] - done
            changed = set(near)
            for newcomer in (near | {vertex}) - on_frontier:
                growth[newcomer] -= 1
                changed |= self.neighbours[newcomer]
                for other in self.neighbours[newcomer]:
                    growth[other] -= 1
            on_frontier |= near
            offered |= near
            for other in near:
                touched[other] = (
                    touched[other] if rule == "narrow" and touched[other] else len(done)
                )
                waits[other] -= other in self.feeds[vertex]
            for other in (changed & offered) - done:
                heapq.heappush(heap, key(other))
