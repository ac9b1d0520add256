"""The life data of a sheet, whether it lists times or is a dated log."""

from dataclasses import dataclass, field, replace

import numpy as np

from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.history import (
    History,
    chosen,
    history_of,
    other_cause_warnings,
    selection_methods,
)
from fiabstudio.arrays import Array
from fiabstudio.core.life.censoring import Scheme, scheme_of
from fiabstudio.core.life.data import LifeData
from fiabstudio.errors import InputError
from fiabstudio.language import Message, msg, plural
from fiabstudio.notes import Note, warning
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.life_columns import life_data_of
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.units import conversion, unit_name

MOST_GROUPS = 100
MOST_GROUPS_DRAWN = 14
_SCHEMES = {
    Scheme.COMPLETE: msg("none (complete sample)"),
    Scheme.TYPE_I: msg("type I (stopped at a set time)"),
    Scheme.TYPE_II: msg("type II (stopped at a failure)"),
    Scheme.PROGRESSIVE_I: msg("progressive type I (withdrawals at set times)"),
    Scheme.PROGRESSIVE_II: msg("progressive type II (withdrawals at failures)"),
    Scheme.MULTIPLE: msg("right, at various times"),
    Scheme.LEFT: msg("left"),
    Scheme.GROUPED: msg("counts grouped by interval"),
    Scheme.INTERVAL: msg("by interval"),
}


@dataclass(frozen=True)
class Sample:
    data: LifeData
    rows: Extraction
    history: History | None
    selection: tuple[Message, ...]
    other_causes: Array = field(default_factory=lambda: np.empty(0))  # rows turned into suspensions

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(dict.fromkeys(self.rows.notes))

    @property
    def origin(self) -> tuple[Message, ...]:
        """Which columns and rows were used."""
        return (self.rows.describe(), *self.selection)

    @property
    def methods(self) -> tuple[Message, ...]:
        scheme = msg("Censoring found: {scheme}.", scheme=scheme_name(self.data))
        return (*self.origin, scheme)

    def split(self, role: str) -> dict[str, Array]:
        """For each value of a column, which rows of the data have it."""
        if not self.rows.has(role):
            return {}
        labels = self.rows.groups(role, self.data.rows)
        present = np.unique(labels.codes)
        if len(present) > MOST_GROUPS:
            raise InputError(
                msg(
                    "The column “{column}” has {count} different values; at most {limit} groups "
                    "can be compared.",
                    column=self.rows.column(role).name,
                    count=len(present),
                    limit=MOST_GROUPS,
                )
            )
        return {labels.names[code]: labels.codes == code for code in present}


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
        others = np.intersect1d(others, data.rows[~data.suspended])
        left_out = np.isin(data.rows, others)
        rows.notes += other_cause_warnings(int(data.count @ left_out), options)
        data = data.suspending(left_out)
    return Sample(
        _in_unit(data, options.unit), rows, None, tuple(selection_methods(options)), others
    )


def as_survivors(sample: Sample) -> Sample:
    """For an analysis of units that have not failed, a sheet with no status lists only those."""
    data, rows = sample.data, sample.rows
    if sample.history or rows.has("status") or not data.exact.all():
        return sample
    message = msg(
        "The sheet has no status column: every time was read as that of a unit that did not fail."
    )
    rows.notes[:] = [
        *(note for note in rows.notes if note.code != "no_status"),
        warning("read_as_survivors", message),
    ]
    return replace(sample, data=data.suspending(data.exact))


def _in_unit(data: LifeData, unit: str) -> LifeData:
    """Converted if the column has a unit; otherwise the option only says what the unit is."""
    if not unit:
        return data
    factor = conversion(data.unit, unit)
    lower, upper, entry = (ages * factor for ages in (data.lower, data.upper, data.entry))
    return replace(data, lower=lower, upper=upper, entry=entry, unit=unit)


def scheme_name(data: LifeData) -> Message:
    name = _SCHEMES[scheme_of(data)]
    return msg("{scheme}, with late entry", scheme=name) if data.has_late_entry else name


def failure_count(count: int) -> Message:
    return plural("{n} failure", "{n} failures", count)


def scope_of(data: LifeData) -> Message:
    return msg(
        "{failures}, {suspensions} · {unit} · censoring: {scheme}",
        scheme=scheme_name(data),
        failures=failure_count(data.failures),
        suspensions=plural("{n} suspension", "{n} suspensions", data.suspensions),
        unit=unit_name(data.unit),
    )
