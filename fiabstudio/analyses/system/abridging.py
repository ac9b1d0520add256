"""Drawing as one box what lies in series before a pivot, and as another what lies after it."""

from collections.abc import Mapping
from dataclasses import replace

from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram

_MOST_DRAWN_WHOLE = 8
_FEWEST_IN_A_BOX = 2


def boxes_around(diagram: Diagram, pivot: str) -> dict[str, str]:
    """The name of the box for each block far from the pivot; none in a small diagram."""
    if len(diagram.blocks) <= _MOST_DRAWN_WHOLE:
        return {}
    everything = set(diagram.by_id)
    near = {block.id for block in diagram.blocks if block.original_id == pivot}
    before: set[str] = set()
    after: set[str] = set()

    for block in diagram.blocks:
        others = tuple(link for link in diagram.links if block.id not in link)
        upstream = _reached(others)
        is_looped = any(a == block.id and b in upstream for a, b in diagram.links)
        if EXIT in upstream or is_looped:  # not every path goes through it, or not just once
            continue
        downstream = everything - upstream - {block.id}
        if near <= downstream:
            before = max(before, everything - downstream, key=len)
        elif near <= upstream:  # a vote stays with its inputs
            after = max(after, downstream if block.needs > 1 else everything - upstream, key=len)
    return _box(diagram, before) | _box(diagram, after)


def _reached(links: tuple[tuple[str, str], ...]) -> set[str]:
    reached = {ENTRY}
    while new := {target for source, target in links if source in reached} - reached:
        reached |= new
    return reached


def _box(diagram: Diagram, names: set[str]) -> dict[str, str]:
    """One name for these blocks, unless they are too few or share a component with the others."""
    components = [b.id for b in diagram.blocks if b.id in names and not b.is_node]
    is_shared = any((b.id in names) != (b.original_id in names) for b in diagram.blocks)
    if len(components) < _FEWEST_IN_A_BOX or is_shared:
        return {}
    return dict.fromkeys(names, f"{components[0]} … {components[-1]}")


def abridged(diagram: Diagram, boxes: Mapping[str, str]) -> Diagram:
    """The diagram with boxes in place of their blocks, to be drawn in a step that has no repair."""
    blocks = (
        Block(boxes[block.id], diagram=Diagram())
        if block.id in boxes
        else replace(block, repair=None)
        for block in diagram.blocks
    )
    links = ((boxes.get(a, a), boxes.get(b, b)) for a, b in diagram.links)
    return replace(
        diagram,
        blocks=tuple({block.id: block for block in blocks}.values()),
        links=tuple(dict.fromkeys(link for link in links if link[0] != link[1])),
        positions={} if boxes else diagram.positions,
    )
