"""What the result states of the way that blocks depend on each other, for a reader to check."""

import math
from collections.abc import Iterator, Mapping, Sequence

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.system.blocks import law_description
from fiabstudio.core.laws import Law
from fiabstudio.core.laws.location_scale import Exponential
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence.common_causes import SplitBlock
from fiabstudio.core.systems.dependence.laws import Renewed
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import ALL_USED
from fiabstudio.core.systems.groups import Duration
from fiabstudio.results.table import Field, Style, Table
from fiabstudio.support.language import Message, first_few, msg, plural
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.units import exact_quantity

_SAME = 1e-6  # mean lives that differ by less than this share are equal


def _events(blocks: Sequence[Block]) -> list[SplitBlock]:
    return [block for block in blocks if isinstance(block, SplitBlock) and block.members]


def dependence_table(flat: Diagram, blocks: Sequence[Block], components: Components) -> Table:
    """One row for each setting, with all the blocks that have it."""
    alike: dict[Message, list[str]] = {}
    for block in blocks:
        for setting in _settings(block, components):
            alike.setdefault(setting, []).append(block.id)
    rows = [(tuple(names), setting) for setting, names in alike.items()]

    for event in _events(blocks):
        setting = msg("Common cause {name}: β = {beta:%}", name=event.id, beta=event.share)
        rows.append((tuple(member.id for member in event.members), setting))
    for names, factors in flat.shared_loads:
        steps = tuple(msg("×{value}", value=factor) for factor in factors)
        setting = msg("Shared load: {factors}, after 0, 1… failures", factors=steps)
        rows.append((names, setting))
    for team in flat.teams:
        rows.append((team.blocks, plural("{n} repair crew", "{n} repair crews", team.crews)))

    used = set(components.names)
    records = [
        {"blocks": kept, "setting": setting}
        for names, setting in rows
        if (kept := tuple(name for name in names if name in used))
    ]
    columns = (
        Field("blocks", msg("Blocks"), Style.TEXT),
        Field("setting", msg("Setting"), Style.TEXT),
    )
    return fields.table_of("dependence", msg("Dependence and upkeep"), columns, records)


def _settings(block: Block, components: Components) -> Iterator[Message]:
    def time(duration: Duration) -> Message:
        assert block.life is not None
        unit = duration.unit or components.models[block.life].unit or components.unit
        return exact_quantity(duration.value, unit)

    if block.life is None:
        return
    if block.spares and block.repair:
        if block.repair_policy == ALL_USED:
            yield msg("Repaired once all its units are used")
        else:
            yield msg("A failed unit is repaired while a spare runs")
    if block.spares and block.spare_life:
        yield msg(
            "Spares at work — {law}", law=law_description(components.models[block.spare_life])
        )
    if block.spares and block.dormant:
        yield msg("Spares waiting — {law}", law=law_description(components.models[block.dormant]))
    if block.spares and block.switch != 1:
        yield msg("Switching works {share:%} of the time", share=block.switch)
    if block.repair and block.parts_delay:
        yield msg("Parts take {time} to come", time=time(block.parts_delay))
    if block.replace_every:
        yield msg("Replaced after {time} of running", time=time(block.replace_every))
    if block.proof_test:
        yield msg("Proof test interval: {time}", time=time(block.proof_test))


def dependence_notes(
    flat: Diagram, blocks: Sequence[Block], components: Components
) -> Iterator[Note]:
    lives = {
        name: each.units.life
        for name, each in zip(components.names, components, strict=True)
        if each.units
    }
    events = _events(blocks)
    for event in events[:8]:
        names = first_few([member.id for member in event.members])
        message = msg("{name} stands for the common cause of {names}.", name=event.id, names=names)
        yield info("common_cause", message)
    if unlike := [e.id for e in events if len({lives[member.id] for member in e.members}) > 1]:
        message = msg(
            "The blocks of {names} are not alike. The common cause was given β times the mean of "
            "their failure rates.",
            names=first_few(unlike),
        )
        yield warning("unlike_common_cause", message)

    if lone := [e.id for e in events if len(e.members) == 1 and not e.members[0].spares]:
        message = msg(
            "Only one block is in {names}, so no failures are in common. Put the blocks that fail "
            "together in one group.",
            names=first_few(lone),
        )
        yield warning("lone_common_cause", message)
    if lone := [load.blocks[0] for load in flat.shared_loads if len(load.blocks) == 1]:
        message = msg("No other block shares the load of {names}.", names=first_few(lone))
        yield warning("lone_shared_load", message)
    yield from _replacement_notes(blocks, lives)


def _replacement_notes(blocks: Sequence[Block], lives: Mapping[str, Law]) -> Iterator[Note]:
    replaced = [block for block in blocks if block.replace_every and block.id in lives]
    gains = {block.id: _life_ratio(lives[block.id]) for block in replaced}
    # Replacing a tested unit may clear a hidden failure, whatever its law.
    plain = [block.id for block in replaced if not (block.spare_life or block.proof_test)]
    if names := first_few([name for name in plain if abs(gains[name] - 1) <= _SAME]):
        message = msg(
            "Preventive replacement changes nothing for {names}: the failure rate is constant.",
            names=names,
        )
        yield warning("useless_replacement", message)
    if names := first_few([name for name, gain in gains.items() if gain < 1 - _SAME]):
        message = msg(
            "Preventive replacement makes {names} fail more often: a new unit is less reliable "
            "than the one that it replaces.",
            names=names,
        )
        yield warning("harmful_replacement", message)
    if names := first_few([name for name in gains if isinstance(lives[name], Renewed)]):
        message = msg(
            "h(t) and f(t) jump at each replacement of {names}. At such a time they are given just "
            "before it, and are not means.",
            names=names,
        )
        yield info("hazard_at_replacement", message)


def _life_ratio(life: Law) -> float:
    """The mean time to a failure with replacement, over that without; NaN if it never comes."""
    if isinstance(life, Renewed):
        return float(life.mean() / life.law.mean())
    return 1.0 if isinstance(life, Exponential) else math.nan


def dependence_methods(flat: Diagram, blocks: Sequence[Block]) -> Iterator[Message]:
    """The conventions behind the settings that are in use."""
    spared = [block for block in blocks if block.spares]
    if any(not block.dormant and block.switch == 1 for block in spared):
        yield msg("Unless stated otherwise, spares do not age and switching never fails.")
    if any(block.dormant for block in spared):
        yield msg(
            "A warm spare starts work at the age at which its working law has the same reliability."
        )
    if any(block.switch < 1 for block in spared):
        yield msg("If switching fails, the block is down until one of its units is repaired.")
    if any(block.spare_life and block.repair for block in spared):
        yield msg("A main unit that is unlike its spares resumes work as soon as it is repaired.")
    if any(block.proof_test for block in spared):
        yield msg("A spare takes over even from a failure that stays hidden until the next test.")
    if any(block.replace_every for block in blocks):
        yield msg("A preventive replacement takes no time and no crew, and is counted in R(t) too.")
    if _events(blocks):
        yield msg(
            "A common cause takes the share β of its blocks' failure rate and fails them all, "
            "spares included."
        )
    if flat.shared_loads:
        yield msg("A shared load multiplies the failure rate of each survivor, at its own age.")
