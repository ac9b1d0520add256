"""Edits of a diagram's common causes and shared loads. Each returns a new diagram."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.groups import CommonCause, GroupT, SharedLoad


def _renamed(groups: Iterable[GroupT], names: Mapping[str, str]) -> tuple[GroupT, ...]:
    return tuple(
        group._replace(blocks=tuple(dict.fromkeys(names.get(name, name) for name in group.blocks)))
        for group in groups
    )


def with_members_renamed(diagram: Diagram, names: Mapping[str, str]) -> Diagram:
    return replace(
        diagram,
        common_causes=_renamed(diagram.common_causes, names),
        shared_loads=_renamed(diagram.shared_loads, names),
    )


def _less(groups: Iterable[GroupT], names: Collection[str]) -> tuple[GroupT, ...]:
    """The groups without these blocks. One that is thereby left with a single block goes."""
    kept = []
    for group in groups:
        blocks = tuple(name for name in group.blocks if name not in names)
        if len(blocks) > 1 or blocks == group.blocks:
            kept.append(group._replace(blocks=blocks))
    return tuple(kept)


def without_members(diagram: Diagram, names: Collection[str]) -> Diagram:
    return replace(
        diagram,
        common_causes=_less(diagram.common_causes, names),
        shared_loads=_less(diagram.shared_loads, names),
    )


def with_groups_of(diagram: Diagram, other: Diagram) -> Diagram:
    """Add the groups of another diagram, whose blocks this one has taken in."""
    return replace(
        diagram,
        common_causes=diagram.common_causes + other.common_causes,
        shared_loads=diagram.shared_loads + other.shared_loads,
    )


def group_holding(groups: Iterable[GroupT], names: Collection[str]) -> GroupT | None:
    """The group of just these blocks, or else the first that holds them all."""
    holding = [group for group in groups if names and set(names) <= set(group.blocks)]
    return min(holding, key=lambda group: len(group.blocks) != len(names), default=None)


def _with_group(
    groups: Sequence[GroupT], names: Collection[str], new: GroupT
) -> tuple[GroupT, ...]:
    """Change the value of the group that holds these blocks, or take them into a new one."""
    if old := group_holding(groups, names):
        return tuple(new._replace(blocks=old.blocks) if each is old else each for each in groups)
    return (*_less(groups, names), new)


def _leaving(groups: Sequence[GroupT], names: Collection[str]) -> tuple[GroupT, ...]:
    old = group_holding(groups, names)
    return tuple(
        kept for each in groups for kept in (_less([each], names) if each is old else [each])
    )


def with_common_cause(diagram: Diagram, names: Sequence[str], beta: float | None) -> Diagram:
    """Give some blocks a common cause, or with no `beta` take them out of theirs."""
    causes = diagram.common_causes
    if not beta:
        return replace(diagram, common_causes=_leaving(causes, names))
    return replace(
        diagram, common_causes=_with_group(causes, names, CommonCause(tuple(names), beta))
    )


def with_shared_load(diagram: Diagram, names: Sequence[str], factors: Sequence[float]) -> Diagram:
    """Make some blocks share a load, or with no `factors` take them out of theirs."""
    loads = diagram.shared_loads
    if not factors:
        return replace(diagram, shared_loads=_leaving(loads, names))
    load = SharedLoad(tuple(names), tuple(factors))
    return replace(diagram, shared_loads=_with_group(loads, names, load))
