"""The automatic layout of a block diagram, in columns from Entry to Exit.

It is the layered drawing of Sugiyama, Tagawa and Toda (1981): break the loops, put each block in
a column, give a long link a lane in each column that it crosses, then order each column by the
mean height of its neighbours, which limits crossings.
"""

from collections import defaultdict, deque
from dataclasses import dataclass, field, replace
from graphlib import TopologicalSorter
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple, TypeAlias

from fiabstudio.charts.diagram.folding import Column, Room, folded
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Diagram, Position

GRID = 10  # positions are multiples of it across, and of its half in height
ROW_HEIGHT = 70
_BLOCK_COLUMN_WIDTH, _NODE_COLUMN_WIDTH = 160, 100
_BLOCK_TO_LANE, _LANE_TO_LANE = 45, 15
_MAX_LANES = 12  # a link that crosses more columns is left to find its own way
_STRETCH_FOR_BADGES = 9 / 7  # so that they clear what is written under the block above
_SWEEPS = 5
_USUAL_ROOM = Room(720, 470)  # the canvas on a laptop, and about half a printed page

_Link: TypeAlias = tuple[str, str]


class _Lane(NamedTuple):
    """The room that a long link keeps free in a column: Sugiyama's dummy vertex."""

    source: str
    target: str
    column: int


# What takes up height in a column: a block, by its id, or a lane.
_Slot: TypeAlias = str | _Lane


@dataclass
class _Layers:
    """The slots of each column from left to right, and the neighbours of each on either side."""

    columns: list[list[_Slot]] = field(default_factory=list)
    before: dict[_Slot, list[_Slot]] = field(default_factory=lambda: defaultdict(list))
    after: dict[_Slot, list[_Slot]] = field(default_factory=lambda: defaultdict(list))


def with_positions(diagram: Diagram) -> Diagram:
    """The diagram itself if everything in it has a position, and otherwise laid out anew."""
    complete = diagram.positions.keys() >= {ENTRY, EXIT, *diagram.by_id}
    return diagram if complete else auto_layout(diagram)


def auto_layout(diagram: Diagram, room: Room = _USUAL_ROOM) -> Diagram:
    """The diagram with new positions for all its blocks, and Entry at height zero.

    One too long to be read in `room` is folded into rows.
    """
    layers = _build_layers(diagram)
    heights = _assign_heights(layers)
    if diagram.common_causes or diagram.shared_loads:
        heights = {slot: height * _STRETCH_FOR_BADGES for slot, height in heights.items()}

    positions: dict[str, Position] = {}
    columns = []
    left = 0.0
    for column in layers.columns:
        names = [slot for slot in column if isinstance(slot, str)]
        width = _column_width(diagram, names)
        x = _snap(left + width / 2, GRID)
        for name in names:
            positions[name] = (x, _snap(heights[name] - heights[ENTRY], GRID / 2))
        levels = [_snap(heights[slot] - heights[ENTRY], GRID / 2) for slot in column]
        columns.append(Column(names, left, left + width, min(levels), max(levels)))
        left += width
    return folded(replace(diagram, positions=positions), columns, room)


def _column_width(diagram: Diagram, names: list[str]) -> float:
    blocks = [diagram.by_id[name] for name in names if name in diagram.by_id]
    return _NODE_COLUMN_WIDTH if all(block.is_node for block in blocks) else _BLOCK_COLUMN_WIDTH


def _snap(value: float, step: float) -> float:
    return float(round(value / step) * step)


def _build_layers(diagram: Diagram) -> _Layers:
    links = _forward_links(diagram)
    column_of = _assign_columns(diagram, links)
    layers = _Layers(columns=[[] for _ in range(column_of[EXIT] + 1)])
    for name, column in column_of.items():
        layers.columns[column].append(name)

    for source, target in links:
        crossed = range(column_of[source] + 1, column_of[target])
        lanes = []
        if len(crossed) <= _MAX_LANES:
            lanes = [_Lane(source, target, column) for column in crossed]
        for lane in lanes:
            layers.columns[lane.column].append(lane)

        chain: list[_Slot] = [source, *lanes, target]
        for earlier, later in pairwise(chain):
            layers.after[earlier].append(later)
            layers.before[later].append(earlier)
    return layers


def _forward_links(diagram: Diagram) -> list[_Link]:
    """The links without those that close a loop, by a depth-first search from Entry."""
    successors = _successors(diagram)
    links: list[_Link] = []
    visited: set[str] = set()
    for root in (ENTRY, *diagram.by_id):
        if root in visited:
            continue
        visited.add(root)

        # The blocks on the way from the root, in order, each with its successors yet to try.
        path = {root: iter(successors[root])}
        while path:
            source = next(reversed(path))
            target = next(path[source], None)
            if target is None:
                del path[source]
            elif target not in path:
                links.append((source, target))
                if target not in visited:
                    visited.add(target)
                    path[target] = iter(successors[target])
    return links


def _successors(diagram: Diagram) -> dict[str, list[str]]:
    """The targets of each block's links. A two-way link counts only if it leads away from Entry."""
    links = [
        (source, target)
        for source, target in diagram.links
        if source not in (target, EXIT) and target != ENTRY
    ]
    distance, all_links = _distances_from_entry(links), set(diagram.links)

    successors = defaultdict(list)
    for source, target in links:
        is_one_way = (target, source) not in all_links
        if is_one_way or distance.get(target, 0) > distance.get(source, 0):
            successors[source].append(target)
    return successors


def _distances_from_entry(links: list[_Link]) -> dict[str, int]:
    """The fewest links from Entry to each block that it reaches, by a breadth-first search."""
    targets = defaultdict(list)
    for source, target in links:
        targets[source].append(target)

    distance, queue = {ENTRY: 0}, deque([ENTRY])
    while queue:
        source = queue.popleft()
        for target in targets[source]:
            if target not in distance:
                distance[target] = distance[source] + 1
                queue.append(target)
    return distance


def _assign_columns(diagram: Diagram, links: list[_Link]) -> dict[str, int]:
    """Each block's column: the length of the longest path to it. Exit has the last to itself."""
    sources: dict[str, list[str]] = {name: [] for name in (ENTRY, *diagram.by_id, EXIT)}
    for source, target in links:
        sources[target].append(source)

    column_of = dict.fromkeys(sources, 0)
    for name in TopologicalSorter(sources).static_order():
        if name not in (ENTRY, EXIT):
            column_of[name] = 1 + max((column_of[source] for source in sources[name]), default=0)
    column_of[EXIT] = 1 + max(column_of.values())
    return column_of


def _assign_heights(layers: _Layers) -> dict[_Slot, float]:
    """Each slot's height, by sweeps to the right and to the left in turn. Reorders the columns."""
    heights = {
        slot: float(ROW_HEIGHT * (row - len(column) / 2))
        for column in layers.columns
        for row, slot in enumerate(column)
    }
    for sweep in range(_SWEEPS):
        if sweep % 2:
            columns, neighbours = layers.columns[::-1], layers.after
        else:
            columns, neighbours = layers.columns, layers.before

        for column in columns:
            barycentres = {
                slot: fmean([heights[other] for other in neighbours[slot] or [slot]])
                for slot in column
            }
            column.sort(key=barycentres.__getitem__)
            heights |= _spread(column, barycentres)
    return heights


def _spread(column: list[_Slot], wanted: dict[_Slot, float]) -> dict[_Slot, float]:
    """The heights nearest to those wanted that keep the slots in order and far enough apart.

    Less the room that the slots above need, the heights only have to be increasing.
    """
    offsets = list(accumulate((_spacing(*pair) for pair in pairwise(column)), initial=0.0))
    levels = _isotonic_regression(
        [wanted[slot] - offset for slot, offset in zip(column, offsets, strict=True)]
    )
    return {
        slot: level + offset for slot, level, offset in zip(column, levels, offsets, strict=True)
    }


def _spacing(upper: _Slot, lower: _Slot) -> float:
    if isinstance(upper, _Lane) and isinstance(lower, _Lane):
        return _LANE_TO_LANE
    if isinstance(upper, _Lane) or isinstance(lower, _Lane):
        return _BLOCK_TO_LANE
    return ROW_HEIGHT


class _Pool(NamedTuple):
    """Neighbouring values that are replaced by their mean."""

    total: float
    size: int

    @property
    def mean(self) -> float:
        return self.total / self.size


def _isotonic_regression(values: list[float]) -> list[float]:
    """The nearest increasing sequence, by pooling adjacent violators (Ayer et al., 1955)."""
    pools: list[_Pool] = []
    for value in values:
        pool = _Pool(value, 1)
        while pools and pools[-1].mean > pool.mean:
            earlier = pools.pop()
            pool = _Pool(pool.total + earlier.total, pool.size + earlier.size)
        pools.append(pool)
    return [pool.mean for pool in pools for _ in range(pool.size)]
