"""The life data of a sheet, whether it lists times or is a dated log."""

from dataclasses import dataclass, replace

import numpy as np

from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.history import History, chosen, history_of, selection_methods
from fiabstudio.core.life.data import LifeData
from fiabstudio.errors import InputError
from fiabstudio.language import Message, msg, plural
from fiabstudio.notes import Note
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.life_columns import life_data_of
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.units import conversion, unit_name


@dataclass(frozen=True)
class Sample:
    data: LifeData
    rows: Extraction
    history: History | None
    selection: tuple[Message, ...]

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(dict.fromkeys(self.rows.notes))

    @property
    def methods(self) -> tuple[Message, ...]:
        return (self.rows.describe(), *self.selection)


def sample_of(sheet: Sheet, options: DataOptions) -> Sample:
    rows = Extraction(sheet)
    if sheet.is_log:
        history = history_of(rows, options)
        if not history.intervals.failed.any():
            raise InputError(
                msg(
                    "There is no failure to analyse: no equipment has two events, and the time "
                    "before a first event is unknown. Check the equipment column."
                )
            )
        return Sample(history.intervals.life_data(), rows, history, history.methods)

    if options.only_equipment:
        rows.keep(chosen(rows.labels("equipment"), options.only_equipment, msg("Equipment")))
    others = np.empty(0)
    if options.only_cause:
        others = rows.rows[~chosen(rows.labels("cause"), options.only_cause, msg("Cause"))]
    data = life_data_of(rows, options.failure_value)
    if len(others):
        # A unit that failed of something else had survived this cause until then.
        data = replace(data, upper=np.where(np.isin(data.rows, others), np.inf, data.upper))
    return Sample(_in_unit(data, options.unit), rows, None, tuple(selection_methods(options)))


def _in_unit(data: LifeData, unit: str) -> LifeData:
    """Converted if the column has a unit; otherwise the option only says what the unit is."""
    if not unit:
        return data
    factor = conversion(data.unit, unit)
    lower, upper, entry = (ages * factor for ages in (data.lower, data.upper, data.entry))
    return replace(data, lower=lower, upper=upper, entry=entry, unit=unit)


def failure_count(count: int) -> Message:
    return plural("{n} failure", "{n} failures", count)


def scope_of(data: LifeData) -> Message:
    return msg(
        "{failures}, {suspensions} · {unit}",
        failures=failure_count(data.failures),
        suspensions=plural("{n} suspension", "{n} suspensions", data.suspensions),
        unit=unit_name(data.unit),
    )
