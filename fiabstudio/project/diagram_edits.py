"""Edits of a diagram whose blocks all have positions. Each returns a new diagram."""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import count, product
from typing import TypeAlias

from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram, Position
from fiabstudio.core.systems.diagram_schema import NEEDED_KEYS
from fiabstudio.project.group_edits import with_groups_of, with_members_renamed, without_members
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

ENDS = (ENTRY, EXIT)
Link: TypeAlias = tuple[str, str]

_X, _Y = 0, 1
_GRID = 10
_LEAST_APART_IN_COLUMN, _LEAST_APART_IN_ROW = 60, 130


def can_link(source: str, target: str) -> bool:
    return source not in (target, EXIT) and target != ENTRY


def with_links(diagram: Diagram, links: Collection[Link]) -> Diagram:
    """Add those of the links that are allowed and are not there yet."""
    allowed = (link for link in links if can_link(*link))
    return replace(diagram, links=tuple(dict.fromkeys((*diagram.links, *allowed))))


def without(diagram: Diagram, names: Collection[str], links: Collection[Link] = ()) -> Diagram:
    """Delete blocks and links. If a deleted block is repeated, a repetition takes over its data."""
    deleted = set(names) - set(ENDS)
    blocks = {block.id: block for block in diagram.blocks if block.id not in deleted}
    for original in deleted:
        if repetitions := [block for block in blocks.values() if block.same_as == original]:
            first, *others = repetitions
            blocks[first.id] = _with_data_of(diagram.by_id[original], first)
            blocks |= {other.id: replace(other, same_as=first.id) for other in others}
            diagram = with_members_renamed(diagram, {original: first.id})
    diagram = without_members(diagram, deleted)

    kept_links = (link for link in diagram.links if link not in links and deleted.isdisjoint(link))
    positions = {name: place for name, place in diagram.positions.items() if name not in deleted}
    return replace(
        diagram, blocks=tuple(blocks.values()), links=tuple(kept_links), positions=positions
    )


def _with_data_of(original: Block, repetition: Block) -> Block:
    return replace(original, id=repetition.id, needs=repetition.needs)


def move_blocks(diagram: Diagram, positions: Mapping[str, Position]) -> Diagram:
    """Give some blocks new positions."""
    return replace(diagram, positions={**diagram.positions, **positions})


def with_blocks(diagram: Diagram, changed: Collection[Block]) -> Diagram:
    """Replace the blocks that have the same ids as these.

    Settings that no longer apply are dropped, and a block that loses its law leaves its groups.
    """
    by_id = {block.id: _without_idle_settings(block) for block in changed}
    lawless = [b.id for b in diagram.blocks if b.life and not by_id.get(b.id, b).life]
    mirrors = [block.id for block in diagram.blocks if block.same_as in lawless]
    former_mirrors = [b.id for b in diagram.blocks if b.same_as != by_id.get(b.id, b).same_as]
    diagram = without_members(diagram, {*lawless, *mirrors, *former_mirrors})
    return replace(diagram, blocks=tuple(by_id.get(block.id, block) for block in diagram.blocks))


def _without_idle_settings(block: Block) -> Block:
    idle = [
        key for key, needed in NEEDED_KEYS.items() if not all(getattr(block, n) for n in needed)
    ]
    plain = Block(block.id)
    return replace(block, **{key: getattr(plain, key) for key in idle})


def rename(diagram: Diagram, old: str, new: str) -> Diagram:
    """Rename a block everywhere. Raises `InputError` if the new name is empty or in use."""
    new = " ".join(new.split())
    if not new:
        raise InputError(msg("A block needs a name."))
    if new != old and (new in diagram.by_id or new in ENDS):
        raise InputError(msg("There is already a block named “{name}”.", name=new))
    return with_names(diagram, {old: new})


def with_names(diagram: Diagram, names: Mapping[str, str]) -> Diagram:
    """Rename blocks everywhere, from their old names to their new."""

    def new(name: str) -> str:
        return names.get(name, name)

    return replace(
        with_members_renamed(diagram, names),
        blocks=tuple(replace(b, id=new(b.id), same_as=new(b.same_as)) for b in diagram.blocks),
        links=tuple((new(source), new(target)) for source, target in diagram.links),
        positions={new(name): place for name, place in diagram.positions.items()},
    )


def fragment_of(diagram: Diagram, names: Collection[str]) -> Diagram:
    """Some blocks with the links among them, as a diagram to copy.

    Its Entry feeds its first blocks, and its last blocks feed its Exit.
    """
    inside = set(names) - set(ENDS)
    outside = diagram.by_id.keys() - inside

    def without_outside_original(block: Block) -> Block:
        while block.same_as in outside:
            block = _with_data_of(diagram.by_id[block.same_as], block)
        return block

    blocks = tuple(without_outside_original(b) for b in diagram.blocks if b.id in inside)
    links = [link for link in diagram.links if inside.issuperset(link)]
    sources, targets = {source for source, _ in links}, {target for _, target in links}
    links += [(ENTRY, block.id) for block in blocks if block.id not in targets]
    links += [(block.id, EXIT) for block in blocks if block.id not in sources]

    positions = {block.id: diagram.positions[block.id] for block in blocks}
    return with_groups_of(
        Diagram(blocks, tuple(links), positions), without_members(diagram, outside)
    )


def add_fragment(
    diagram: Diagram, fragment: Diagram, centre: Position, on: Link | None = None
) -> tuple[Diagram, list[str]]:
    """Add a fragment under names not yet in use, and also return those names.

    Dropped `on` a link, it takes the place of that link, both ways if the link ran both ways.
    """
    fragment = with_names(fragment, free_names(fragment.by_id, taken={*diagram.by_id, *ENDS}))
    links = [link for link in fragment.links if set(link).isdisjoint(ENDS)]
    if on:
        firsts = [target for source, target in fragment.links if source == ENTRY]
        lasts = [source for source, target in fragment.links if target == EXIT]
        links += [*product([on[0]], firsts), *product(lasts, [on[1]])]
        if on in diagram.links and _reverse(on) in diagram.links:
            links += [_reverse(link) for link in links]
        diagram = without(diagram, (), [on, _reverse(on)])

    diagram = with_groups_of(replace(diagram, blocks=diagram.blocks + fragment.blocks), fragment)
    diagram = move_blocks(diagram, _positions_around(fragment, centre))
    return with_links(diagram, links), list(fragment.by_id)


def free_names(wanted: Collection[str], taken: Collection[str]) -> dict[str, str]:
    """A name that is not taken for each one wanted, in turn."""
    names, used = {}, set(taken)
    for name in wanted:
        names[name] = _free_name(name, used)
        used.add(names[name])
    return names


def _free_name(name: str, taken: set[str]) -> str:
    """The name if it is free; or else "P2" for "P1", and "Pump 2" for "Pump"."""
    if name not in taken:
        return name
    stem = re.sub(r"\d+$", "", name)
    if stem == name:
        candidates = (f"{name} {number}" for number in count(2))
    else:
        candidates = (f"{stem}{number}" for number in count(1))
    return next(candidate for candidate in candidates if candidate not in taken)


def _positions_around(fragment: Diagram, centre: Position) -> dict[str, Position]:
    places = {name: fragment.positions[name] for name in fragment.by_id}
    xs, ys = zip(*places.values(), strict=True)
    dx = centre[_X] - _snap((min(xs) + max(xs)) / 2)
    dy = centre[_Y] - _snap((min(ys) + max(ys)) / 2)
    return {name: (x + dx, y + dy) for name, (x, y) in places.items()}


def splice_block(diagram: Diagram, name: str, link: Link) -> Diagram:
    """Put a block of the diagram in the place of a link."""
    halves = [(link[0], name), (name, link[1])]
    if _reverse(link) in diagram.links:
        halves += [_reverse(half) for half in halves]
    return with_links(without(diagram, (), [link, _reverse(link)]), halves)


def reroute_links(
    diagram: Diagram, inserted: Collection[str], on: Link, alongside: Collection[Link]
) -> Diagram:
    """Lead through blocks `inserted` on a link the other links that were drawn `alongside` it."""
    start, end = on
    firsts = [target for source, target in diagram.links if source == start and target in inserted]
    lasts = [source for source, target in diagram.links if target == end and source in inserted]
    others = [link for link in alongside if link != on]

    # A vote counts its incoming links, so those are never merged.
    ends_at_vote = end in diagram.by_id and diagram.by_id[end].needs > 1
    merging = [link for link in others if link[1] == end and not ends_at_vote]
    if merging:
        old, new = merging, list(product((source for source, _ in merging), firsts))
    else:
        old = [link for link in others if link[0] == start]
        new = list(product(lasts, (target for _, target in old)))
    return with_links(without(diagram, (), old), new)


def with_room(diagram: Diagram, link: Link, width: float) -> tuple[Diagram, Position]:
    """Push what lies beyond a link aside until `width` fits on it, and also return its middle."""
    (start_x, start_y), (end_x, end_y) = (diagram.positions[end] for end in link)
    if end_x < start_x and end_y - start_y > _LEAST_APART_IN_COLUMN:  # back to the next row
        return diagram, (_snap(start_x + width / 2), start_y)

    missing = width - (end_x - start_x)
    if end_x > start_x and missing > 0:
        beyond = {
            name: (x + missing, y) for name, (x, y) in diagram.positions.items() if x >= end_x
        }
        diagram = move_blocks(diagram, beyond)
        end_x += missing

    # On one of several branches, the block belongs at the height of that branch.
    is_branch = sum(source == link[0] for source, _ in diagram.links) > 1
    return diagram, (_snap((start_x + end_x) / 2), end_y if is_branch else start_y)


def align_blocks(diagram: Diagram, names: Collection[str], axis: int) -> Diagram:
    """Align blocks in a column (axis 0) or a row (axis 1), pushing apart those that overlap."""
    places, other_axis = diagram.positions, 1 - axis
    level = _snap(sum(places[name][axis] for name in names) / len(names))
    least_apart = _LEAST_APART_IN_COLUMN if axis == _X else _LEAST_APART_IN_ROW

    positions: dict[str, Position] = {}
    along = -math.inf
    for name in sorted(names, key=lambda name: (places[name][other_axis], places[name][axis])):
        along = max(places[name][other_axis], along + least_apart)
        positions[name] = (level, along) if axis == _X else (along, level)
    return move_blocks(diagram, positions)


def spread_blocks(diagram: Diagram, names: Collection[str]) -> Diagram:
    """Space blocks evenly, along the direction in which they are most spread out."""
    places = {name: diagram.positions[name] for name in names}
    width, height = _extent(places.values(), _X), _extent(places.values(), _Y)
    axis = _Y if height > width else _X

    order = sorted(places, key=lambda name: places[name][axis])
    positions = {}
    for index, name in enumerate(order):
        along = places[order[0]][axis] + max(width, height) * index / (len(order) - 1)
        x, y = places[name]
        positions[name] = (along, y) if axis == _X else (x, along)
    return move_blocks(diagram, positions)


def _extent(positions: Iterable[Position], axis: int) -> float:
    coordinates = [position[axis] for position in positions]
    return max(coordinates) - min(coordinates)


def _snap(coordinate: float) -> int:
    return round(coordinate / _GRID) * _GRID


def _reverse(link: Link) -> Link:
    return link[1], link[0]
