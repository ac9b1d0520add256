"""Putting the blocks of a sub-diagram in its place, without changing the system described."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram, Position
from fiabstudio.project import diagram_edits as edits
from fiabstudio.project.dependencies import dependants
from fiabstudio.project.document import Project
from fiabstudio.project.group_edits import with_groups_of
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

_BLOCK_WIDTH, _BLOCK_HEIGHT = 130, 60  # with a margin


class Ungrouped(NamedTuple):
    """A diagram that has taken in the blocks of another, and their new names by their old."""

    diagram: Diagram
    names: dict[str, str]


def ungroup(diagram: Diagram, name: str, inner: Diagram, results_unit: str = "") -> Ungrouped:
    """Replace the block `name` by the blocks of `inner`. Both diagrams must have positions.

    The inner Entry or Exit stays as a junction where a vote would otherwise count other inputs.
    """
    _check_mirrors(diagram, name)
    if inner.crews:
        raise InputError(
            msg(
                "“{name}” has repair crews of its own, which would be lost. Open it and erase "
                "their number first.",
                name=name,
            )
        )
    taken = {*diagram.by_id, *edits.ENDS} - {name}
    # Names that are free come first, so that none is given to another block.
    names = edits.free_names(sorted(inner.by_id, key=taken.__contains__), taken)
    junctions = edits.free_names(("J1", "J2"), {*taken, *names.values()})
    ends = {ENTRY: junctions["J1"], EXIT: junctions["J2"]}

    inner = _in_unit_of(diagram, inner, results_unit)
    inner = replace(inner, links=tuple(link for link in inner.links if edits.can_link(*link)))
    inner = edits.with_names(inner, names | ends)
    inlet, outlet = Block(ends[ENTRY], needs=diagram.by_id[name].needs), Block(ends[EXIT])

    # In the rank of the block replaced, since the first to state a unit sets that of the results.
    rank = list(diagram.by_id).index(name)
    blocks = (*diagram.blocks[:rank], inlet, *inner.blocks, outlet, *diagram.blocks[rank + 1 :])
    links = [
        (outlet.id if source == name else source, inlet.id if target == name else target)
        for source, target in diagram.links
        if edits.can_link(source, target)
    ]
    whole = with_groups_of(replace(diagram, blocks=blocks, links=(*links, *inner.links)), inner)
    whole = _without_junction(_without_junction(whole, inlet.id), outlet.id)

    arrivals = {key: inner.positions[key] for key in inner.positions if key in whole.by_id}
    others = {key: place for key, place in diagram.positions.items() if key != name}
    positions = _with_arrivals(others, arrivals, diagram.positions[name])
    return Ungrouped(replace(whole, positions=positions), names)


def _check_mirrors(diagram: Diagram, name: str) -> None:
    for block in diagram.blocks:
        if block.same_as == name:
            raise InputError(
                msg(
                    "“{name}” cannot be ungrouped while “{mirror}” is a mirror of it.",
                    name=name,
                    mirror=block.id,
                )
            )


def _in_unit_of(outer: Diagram, inner: Diagram, results_unit: str) -> Diagram:
    """The inner diagram, its laws stating their unit if the outer one would give them another."""
    if inner.unit == outer.unit:
        return inner
    unit = inner.unit or results_unit or outer.unit
    return replace(inner, blocks=tuple(block.with_default_unit(unit) for block in inner.blocks))


def _without_junction(diagram: Diagram, name: str) -> Diagram:
    """Link a junction's sources straight to its targets, unless that would change a vote."""
    sources = [source for source, target in diagram.links if target == name]
    targets = [target for source, target in diagram.links if source == name]
    fed = [diagram.by_id[target] for target in targets if target != EXIT]
    needs = diagram.by_id[name].needs

    if needs > 1:  # blocks that it alone feeds can take over its vote
        has_others = any(source != name and target in targets for source, target in diagram.links)
        if has_others or EXIT in targets or any(block.needs > 1 for block in fed):
            return diagram
        diagram = edits.with_blocks(diagram, [replace(block, needs=needs) for block in fed])
    elif any(block.needs > 1 and _miscounts(diagram, sources, block.id) for block in fed):
        return diagram
    return edits.with_links(edits.without(diagram, [name]), list(product(sources, targets)))


def _miscounts(diagram: Diagram, sources: list[str], vote: str) -> bool:
    """Whether links from these sources would not count as just one more input of a vote."""
    return len(sources) > 1 or any((source, vote) in diagram.links for source in sources)


def _with_arrivals(
    others: Mapping[str, Position], arrivals: Mapping[str, Position], centre: Position
) -> dict[str, Position]:
    """Centre the arrivals. Blocks in their way push all the others sideways, then up and down."""
    if not arrivals:
        return dict(others)
    xs, ys = zip(*arrivals.values(), strict=True)
    half_width, half_height = round((max(xs) - min(xs)) / 2, -1), round(max(ys) - min(ys), -1) / 2
    dx, dy = centre[0] - half_width - min(xs), centre[1] - half_height - min(ys)

    for across, down in ((0, 0), (half_width, 0), (0, half_height), (half_width, half_height)):
        pushed = {
            name: (x + across * _sign(x - centre[0]), y + down * _sign(y - centre[1]))
            for name, (x, y) in others.items()
        }
        if not any(
            abs(x - centre[0]) < half_width + _BLOCK_WIDTH * 0.75
            and abs(y - centre[1]) < half_height + _BLOCK_HEIGHT
            for x, y in pushed.values()
        ):
            break
    return pushed | {name: (x + dx, y + dy) for name, (x, y) in arrivals.items()}


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)


def with_ungrouped(project: Project, study_id: int, name: str, ungrouped: Ungrouped) -> Project:
    """The project after an ungrouping. The sub-diagram goes, unless something else uses it."""
    study, inner_id = project.studies[study_id], project.diagrams[study_id].by_id[name].diagram
    pivots = tuple(_pivot(pivot, name, ungrouped.names) for pivot in study.options.pivots)
    options = replace(study.options, pivots=pivots)
    project = project.with_study(
        study_id, replace(study, diagram=ungrouped.diagram, options=options)
    )
    if isinstance(inner_id, int) and _is_unused(project, inner_id):
        return project.without(inner_id)
    return project


def _pivot(pivot: str, group: str, names: Mapping[str, str]) -> str:
    for old, new in names.items():
        if f"{pivot}/".startswith(f"{group}/{old}/"):
            return new + pivot.removeprefix(f"{group}/{old}")
    return pivot


def _is_unused(project: Project, study_id: int) -> bool:
    return dependants(project, study_id) == {study_id} and study_id not in project.report.studies
