"""Making a sub-diagram of some blocks, without changing the system that the diagram describes."""

from collections.abc import Collection
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from fiabstudio.core.model import Link as LawLink
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram, Position
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.project import diagram_edits as edits
from fiabstudio.project.document import Project, Study
from fiabstudio.project.evaluator import inline_sub_diagrams
from fiabstudio.project.group_edits import with_groups_of, without_members
from fiabstudio.sheets.sheet import unique_name
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, first_few, msg

_BLOCK_WIDTH, _BLOCK_HEIGHT = 130, 60  # with a margin


class Grouped(NamedTuple):
    """A diagram in which one block stands for several, and the diagram of those."""

    outer: Diagram
    inner: Diagram


class _Boundary(NamedTuple):
    """The links across the edge of a selection: `sources` to `firsts`, `lasts` to `targets`."""

    sources: list[str]
    firsts: list[str]
    lasts: list[str]
    targets: list[str]


def group(diagram: Diagram, names: Collection[str], name: str, inner_id: int) -> Grouped:
    """Replace blocks by one, `name`, that stands for the diagram `inner_id`.

    A block has one input and one output. If the selection is wired in a way that those cannot
    stand for, an `InputError` says why. The inner diagram has no positions yet.
    """
    blocks = [block for block in diagram.blocks if block.id in names]
    inside = {block.id for block in blocks}
    _check_mirrors(diagram, inside)
    _check_groups(diagram, inside)
    boundary = _boundary(diagram, inside)
    _check_votes_after(diagram, boundary)
    within = [link for link in diagram.links if inside.issuperset(link)]
    needs = _inputs_needed(diagram, boundary, within)

    # Blocks not yet linked to the rest get their natural ends. They are on no path either way.
    loose_ends = edits.fragment_of(diagram, inside).links
    firsts = boundary.firsts or [target for source, target in loose_ends if source == ENTRY]
    lasts = boundary.lasts or [source for source, target in loose_ends if target == EXIT]
    inner = Diagram(
        blocks=tuple(replace(b, needs=1) if needs > 1 and b.id in firsts else b for b in blocks),
        links=(*product([ENTRY], firsts), *within, *product(lasts, [EXIT])),
        unit=diagram.unit,
    )
    inner = with_groups_of(inner, without_members(diagram, diagram.by_id.keys() - inside))

    stand_in, replaced = Block(name, diagram=inner_id, needs=needs), _leader(diagram, blocks)
    outer = replace(diagram, blocks=tuple(stand_in if b is replaced else b for b in diagram.blocks))
    outer = edits.move_blocks(outer, {name: _place(diagram, blocks)})
    links = [*product(boundary.sources, [name]), *product([name], boundary.targets)]
    return Grouped(edits.with_links(_without(outer, inside), links), inner)


def _without(diagram: Diagram, names: set[str]) -> Diagram:
    return replace(
        without_members(diagram, names),
        blocks=tuple(block for block in diagram.blocks if block.id not in names),
        links=tuple(link for link in diagram.links if names.isdisjoint(link)),
        positions={name: at for name, at in diagram.positions.items() if name not in names},
    )


def _refusal(reason: Message) -> InputError:
    return InputError(msg("These blocks cannot be one sub-diagram: {reason}", reason=reason))


def _label(name: str) -> Message | str:
    return {ENTRY: msg("Entry"), EXIT: msg("Exit")}.get(name, name)


def _check_mirrors(diagram: Diagram, inside: set[str]) -> None:
    for block in diagram.blocks:
        if block.same_as and (block.id in inside) != (block.same_as in inside):
            raise _refusal(
                msg(
                    "“{mirror}” is a mirror of “{name}”. Select both, or neither.",
                    mirror=block.id,
                    name=block.same_as,
                )
            )


def _check_groups(diagram: Diagram, inside: set[str]) -> None:
    for names, _ in (*diagram.common_causes, *diagram.shared_loads):
        if not inside.isdisjoint(names) and not inside.issuperset(names):
            raise _refusal(
                msg(
                    "{names} share a cause or a load. Select them all, or none.",
                    names=first_few(names),
                )
            )


def _boundary(diagram: Diagram, inside: set[str]) -> _Boundary:
    links = [link for link in diagram.links if edits.can_link(*link)]
    inward = [link for link in links if link[0] not in inside and link[1] in inside]
    outward = [link for link in links if link[0] in inside and link[1] not in inside]
    return _Boundary(*_fully_linked_ends(inward), *_fully_linked_ends(outward))


def _fully_linked_ends(links: list[edits.Link]) -> tuple[list[str], list[str]]:
    """The sources and the targets of links, provided that each source feeds every target."""
    sources = list(dict.fromkeys(source for source, _ in links))
    targets = list(dict.fromkeys(target for _, target in links))
    existing = set(links)
    for source, target in product(sources, targets):
        if (source, target) not in existing:
            raise _refusal(
                msg(
                    "it has one way in and one way out, which would add a path from “{source}” "
                    "to “{target}”.",
                    source=_label(source),
                    target=_label(target),
                )
            )
    return sources, targets


def _check_votes_after(diagram: Diagram, boundary: _Boundary) -> None:
    for target in boundary.targets:
        if len(boundary.lasts) > 1 and target != EXIT and diagram.by_id[target].needs > 1:
            raise _vote_refusal(target)


def _inputs_needed(diagram: Diagram, boundary: _Boundary, within: list[edits.Link]) -> int:
    """The vote that the new block takes over from the first blocks, if they all hold the same."""
    votes = [name for name in boundary.firsts if diagram.by_id[name].needs > 1]
    if len(boundary.sources) < 2 or not votes:
        return 1
    needs = {diagram.by_id[name].needs for name in boundary.firsts}
    if len(needs) > 1 or any(target in votes for _, target in within):
        raise _vote_refusal(votes[0])
    return needs.pop()


def _vote_refusal(name: str) -> InputError:
    return _refusal(
        msg(
            "the vote “{name}” would count several of its inputs as one. Select it with all "
            "its inputs.",
            name=name,
        )
    )


def _leader(diagram: Diagram, blocks: list[Block]) -> Block:
    """The block whose rank the new one takes, since the first to state a unit sets the results'."""

    def may_state_unit(block: Block) -> bool:
        return block.diagram is not None or any(
            isinstance(law, LawLink) or law.unit or diagram.unit for law in block.laws
        )

    leaders = (b for b in blocks if b.id in diagram.connected and may_state_unit(b))
    return next(leaders, blocks[0])


def _place(diagram: Diagram, blocks: list[Block]) -> Position:
    """The middle of the blocks, or the place of the first if another block is in the way."""
    places = {block.id: diagram.positions[block.id] for block in blocks}
    xs, ys = zip(*places.values(), strict=True)
    x, y = round((min(xs) + max(xs)) / 2, -1), round(min(ys) + max(ys), -1) / 2  # on the grid
    is_taken = any(
        abs(x - other_x) < _BLOCK_WIDTH and abs(y - other_y) < _BLOCK_HEIGHT
        for name, (other_x, other_y) in diagram.positions.items()
        if name not in places
    )
    return places[blocks[0].id] if is_taken else (x, y)


def free_name(project: Project, study_id: int, wanted: str) -> str:
    """A name that suits both a new block of a diagram and a new item of the project."""
    items = map(project.name_of, (*project.sheets, *project.studies))
    return unique_name(wanted, {*items, *project.diagrams[study_id].by_id, *edits.ENDS})


def with_sub_diagram(project: Project, study_id: int, name: str, grouped: Grouped) -> Project:
    """The project with the outer diagram in a study, and the inner one as its next item."""
    study = project.studies[study_id]
    moved = grouped.inner.by_id.keys() - grouped.outer.by_id.keys()
    pivots = tuple(
        f"{name}/{pivot}" if moved & {pivot, pivot.partition("/")[0]} else pivot
        for pivot in study.options.pivots
    )
    outer = replace(study, diagram=grouped.outer, options=replace(study.options, pivots=pivots))
    inner = Study(name, study.analysis, replace(study.options, pivots=()), diagram=grouped.inner)
    return project.with_study(study_id, outer).with_study(project.next_id, inner)


def with_block_renamed(project: Project, study_id: int, old: str, new: str) -> Project:
    """Carry a block's new name to the pivots, and to a sub-diagram that bore its old one."""
    study = project.studies[study_id]
    pivots = tuple(
        new + pivot.removeprefix(old) if f"{pivot}/".startswith(f"{old}/") else pivot
        for pivot in study.options.pivots
    )
    options = replace(study.options, pivots=pivots)
    project = project.with_study(study_id, replace(study, options=options))

    inner = project.diagrams[study_id].by_id[new].diagram
    if isinstance(inner, int) and inner in project and project.name_of(inner) == old:
        return project.renamed(inner, project.free_name(new))
    return project


def possible_pivots(project: Project, study_id: int) -> list[str]:
    """The components on a path from Entry to Exit, those of sub-diagrams included."""
    try:
        flat = flatten(inline_sub_diagrams(project, study_id))
    except InputError:  # the result says what is wrong
        return []
    connected = {block.original_id for block in flat.blocks if block.id in flat.connected}
    return [block.id for block in flat.blocks if block.is_component and block.id in connected]
