"""Automatic layout: columns from Entry to Exit, ordered to limit crossings (after Sugiyama)."""

from collections import defaultdict, deque
from dataclasses import replace
from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import fmean

from fiabstudio.core.systems.diagram import ENTRY, EXIT, Diagram, Position

COLUMN, ROW, GRID = 170, 70, 10
_NODE_COLUMN = 120
_LONGEST_LANE = 12
Slot = str | tuple[str, str, int]  # a block, or the lane that a long link keeps free in a column


def placed(diagram: Diagram) -> Diagram:
    """The diagram itself if everything has a position, and otherwise laid out."""
    complete = diagram.positions.keys() >= {ENTRY, EXIT, *diagram.by_id}
    return diagram if complete else laid_out(diagram)


def laid_out(diagram: Diagram) -> Diagram:
    links = _forward_links(diagram)
    column_of = _columns(diagram, links)
    columns: dict[int, list[Slot]] = defaultdict(list)
    for name, index in column_of.items():
        columns[index].append(name)
    before: dict[Slot, list[Slot]] = defaultdict(list)
    after: dict[Slot, list[Slot]] = defaultdict(list)
    for source, target in links:
        crossed = range(column_of[source] + 1, column_of[target])
        lanes = (
            [(source, target, column) for column in crossed]
            if len(crossed) <= _LONGEST_LANE
            else []
        )
        for lane in lanes:
            columns[lane[2]].append(lane)
        chain: list[Slot] = [source, *lanes, target]
        for earlier, later in pairwise(chain):
            after[earlier].append(later)
            before[later].append(earlier)

    order = [columns[index] for index in sorted(columns)]
    height = {
        slot: float(ROW * (row - len(column) / 2))
        for column in order
        for row, slot in enumerate(column)
    }
    for sweep in range(5):
        for column in order[::-1] if sweep % 2 else order:
            around = [after] if sweep % 2 else [before]
            wanted = {
                s: fmean([height[o] for side in around for o in side[s]] or [height[s]])
                for s in column
            }
            column.sort(key=wanted.__getitem__)
            height |= _apart(column, wanted)

    positions: dict[str, Position] = {}
    left = 0.0
    for column in order:
        names = [slot for slot in column if isinstance(slot, str)]
        half = (
            COLUMN
            if any(n in diagram.by_id and not diagram.by_id[n].is_node for n in names)
            else _NODE_COLUMN
        ) / 2
        positions |= {
            name: (_snapped(left + half), _snapped(height[name] - height[ENTRY], GRID / 2))
            for name in names
        }
        left += 2 * half
    return replace(diagram, positions=positions)


def _snapped(value: float, step: float = GRID) -> float:
    return float(round(value / step) * step)


def _forward_links(diagram: Diagram) -> list[tuple[str, str]]:
    """Without those that close a loop; a two-way link counts only if it leads away from Entry."""
    onward, all_links = defaultdict(list), set(diagram.links)
    for source, target in diagram.links:
        if source not in (target, EXIT) and target != ENTRY:
            onward[source].append(target)
    distance, queue = {ENTRY: 0}, deque([ENTRY])
    while queue:
        for target in onward[source := queue.popleft()]:
            if target not in distance:
                distance[target] = distance[source] + 1
                queue.append(target)

    links, open_now, seen = [], set(), set()
    for root in (ENTRY, *diagram.by_id):
        stack = [] if root in seen else [(root, iter(onward[root]))]
        seen.add(root)
        while stack:
            source, targets = stack[-1]
            open_now.add(source)
            if (target := next(targets, "")) == "":
                open_now.discard(stack.pop()[0])
            elif target not in open_now and (
                (target, source) not in all_links
                or distance.get(target, 0) > distance.get(source, 0)
            ):
                links.append((source, target))
                if target not in seen:
                    seen.add(target)
                    stack.append((target, iter(onward[target])))
    return links


def _columns(diagram: Diagram, links: list[tuple[str, str]]) -> dict[str, int]:
    sources: dict[str, list[str]] = {name: [] for name in (ENTRY, *diagram.by_id, EXIT)}
    for source, target in links:
        sources[target].append(source)
    column: dict[str, int] = {}
    for name in TopologicalSorter(sources).static_order():
        column[name] = (
            0 if name == ENTRY else 1 + max((column[source] for source in sources[name]), default=0)
        )
    column[EXIT] = 1 + max(place for name, place in column.items() if name != EXIT)
    return {name: column[name] for name in sources}


def _apart(column: list[Slot], wanted: dict[Slot, float]) -> dict[Slot, float]:
    """The heights nearest to those wanted that keep the order and leave room, by pooling."""
    offsets, offset = [], 0.0
    for index, slot in enumerate(column):
        if index:
            offset += (ROW, 45, 15)[isinstance(slot, tuple) + isinstance(column[index - 1], tuple)]
        offsets.append(offset)
    pools: list[tuple[float, int]] = []
    for slot, offset in zip(column, offsets, strict=True):
        total, size = wanted[slot] - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / size:
            earlier = pools.pop()
            total, size = total + earlier[0], size + earlier[1]
        pools.append((total, size))
    levels = [total / size for total, size in pools for _ in range(size)]
    return {
        slot: level + offset for slot, level, offset in zip(column, levels, offsets, strict=True)
    }
