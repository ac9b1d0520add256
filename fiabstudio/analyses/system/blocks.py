"""The table of what was given for each block, so that a reader can check the system's figures."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation.papers import parameter_lines
from fiabstudio.core.model import LawChoice, Model
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence.common_causes import is_common_event
from fiabstudio.core.systems.diagram import Block
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.language import Message, msg
from fiabstudio.support.units import short_rate, unit_name, with_unit

_MOST_PRINTED = 60


class _LawCells(NamedTuple):
    """What the table says of one law; all None where a block has none."""

    id: str | None = None
    description: Message | None = None
    mean: float | None = None


def block_table(blocks: Sequence[Block], components: Components) -> Table:
    blocks = [block for block in blocks if not is_common_event(block)]

    @cache
    def cells(choice: LawChoice | None, is_repair: bool) -> _LawCells:
        if choice is None:
            return _LawCells()
        return _law_cells(components.models[choice], components.unit, is_repair)

    rows = [_row(block, cells(block.life, False), cells(block.repair, True)) for block in blocks]

    has_factors = any(block.factor != 1 for block in blocks)
    has_spares = any(block.spares for block in blocks)
    mean = msg("MTBF") if components.any_repaired else msg("MTTF")
    footnote = msg("The {mean} is that of the law, before any factor or standby unit.", mean=mean)
    return fields.table_of(
        "blocks",
        msg("Blocks"),
        _columns(mean, components.unit, has_factors, has_spares),
        rows,
        place=Place.MAIN if len(blocks) <= _MOST_PRINTED else Place.DETAIL,
        footnote=footnote if has_factors or has_spares else None,
    )


def _law_cells(model: Model, unit: str, is_repair: bool) -> _LawCells:
    mean = float(np.squeeze(model.in_unit(unit).mean()))
    return _LawCells(model.law.id, law_description(model, is_repair), mean)


def law_description(model: Model, is_repair: bool = False) -> Message:
    """A law's name, with its parameters and their unit."""
    text = model.law.title
    if model.law.id == "exponential":
        rate = short_rate(msg("{value}", value=model.law.parameters["rate"]), model.unit)
        stated = msg("{symbol} = {value}", symbol="μ" if is_repair else "λ", value=rate)
        text = msg("{name}: {text}", name=text, text=stated)
    else:
        if model.law.specs:
            text = msg("{name}: {text}", name=text, text=parameter_lines(model.law))
        if model.unit:
            text = msg("{text} (times in {unit})", text=text, unit=unit_name(model.unit))
    return text


def _row(block: Block, life: _LawCells, repair: _LawCells) -> dict[str, Any]:
    return {
        "block": block.id,
        "law": life.id,
        "repair_law": repair.id,
        "life": life.description,
        "mttf": life.mean,
        "reliability": block.reliability,
        "factor": block.factor,
        "spares": block.spares,
        "repair": repair.description,
        "mttr": repair.mean,
    }


def _columns(mean: Message, unit: str, has_factors: bool, has_spares: bool) -> tuple[Field, ...]:
    return (
        Field("block", msg("Block"), Style.TEXT),
        Field("law", "", Style.TEXT, shown=False),
        Field("repair_law", "", Style.TEXT, shown=False),
        Field("life", msg("Life law"), Style.TEXT),
        Field("mttf", with_unit(mean, unit), Style.PLAIN),
        Field("reliability", msg("Fixed reliability"), Style.GIVEN),
        Field("factor", msg("Factor"), Style.GIVEN, shown=has_factors),
        Field("spares", msg("Standby units"), Style.COUNT, shown=has_spares),
        Field("repair", msg("Repair"), Style.TEXT),
        Field("mttr", with_unit(msg("MTTR"), unit), Style.PLAIN),
    )
