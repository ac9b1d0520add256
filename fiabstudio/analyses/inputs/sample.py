"""The life data of a sheet, whatever its kind of table."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fiabstudio.analyses.inputs.data_options import DataOptions, on_grouped_lives
from fiabstudio.analyses.inputs.history import History, history_of
from fiabstudio.analyses.inputs.note_order import notes_in_order
from fiabstudio.analyses.inputs.selection import label_mask, other_cause_notes, selection_methods
from fiabstudio.core.life.censoring import Scheme, scheme_of
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.rounding import as_found_at_inspections
from fiabstudio.core.repairable.process import Process
from fiabstudio.core.repairable.trend import Trend, trend_tests
from fiabstudio.sheets.extract.events_by_age import (
    EventsByAge,
    by_equipment,
    process_of_ages,
    times_between,
)
from fiabstudio.sheets.extract.extraction import Extraction
from fiabstudio.sheets.kinds import LOG, kind_of
from fiabstudio.sheets.labels import Labels
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.sheets.understanding import extract_data
from fiabstudio.support.arrays import Array
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg, plural
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.units import conversion, unit_name

MOST_GROUPS = 100
MOST_GROUPS_DRAWN = 14
PLANT_STEP = NextStep(msg("Every machine and part"), "fleet")
_ROWS_SEARCHED = 10_000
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
    """The life data of a sheet, with the rows and the notes that they came with.

    The lives are the intervals of a log if there is a `history`, and the times between the
    failures of a `process` if the sheet lists events by age. A log cut by position has both, and
    the `groups` of its lives.
    """

    data: LifeData
    rows: Extraction
    history: History | None = None
    process: Process | None = None
    groups: Labels | None = None
    selection: tuple[Message, ...] = ()  # the sentences that say which data were taken
    other_causes: Array = field(default_factory=lambda: np.empty(0))  # rows turned into suspensions
    earlier_notes: tuple[Note, ...] = ()
    dropped_codes: tuple[str, ...] = ()  # of the notes that do not apply to the analysis

    @cached_property
    def trend(self) -> Trend | None:
        """The Lewis-Robinson test, if the lives follow each other on the same machines."""
        if self.process:
            return trend_tests(self.process)["lewis_robinson"]
        return self.history.trend if self.history else None

    @property
    def notes(self) -> tuple[Note, ...]:
        """Every note on the data, even on columns that were read after the sample was made."""
        notes = notes_in_order(self.earlier_notes, self.rows)
        return tuple(note for note in notes if note.code not in self.dropped_codes)

    def with_notes(self, *notes: Note) -> "Sample":
        return replace(self, earlier_notes=notes_in_order(self.earlier_notes, self.rows, notes))

    def without_notes(self, *codes: str) -> "Sample":
        return replace(self, dropped_codes=(*self.dropped_codes, *codes))

    @property
    def origin(self) -> tuple[Message, ...]:
        """The sentences that say which columns and rows were used."""
        return (self.rows.describe(), *self.selection)

    @property
    def methods(self) -> tuple[Message, ...]:
        """The sentences of `origin`, then one on the censoring."""
        scheme = msg("Censoring found: {scheme}.", scheme=scheme_name(self.data))
        return (*self.origin, scheme)

    @property
    def mixes_causes(self) -> bool:
        """Whether the failures counted have several causes, or are of several parts."""
        failures = self.data.rows[~self.data.suspended][:_ROWS_SEARCHED]
        places = self.rows.indexes[self.rows.places_of(failures)]
        columns = (c for role in ("cause", "part") for c in self.rows.sheet.columns_for(role))
        return any(len(column.labels.take_rows(places).names) > 1 for column in columns)

    def labels(self, role: str) -> Labels:
        """The label that a column gives to each row of the data."""
        if role == "by" and self.groups:
            return self.groups
        return self.rows.groups(role, self.data.rows)

    def split(self, role: str) -> dict[str, Array]:
        """For each value of a column, which rows of the data have it."""
        if not self.rows.has(role):
            return {}

        labels = self.labels(role)
        present = np.unique(labels.codes)
        if len(present) > MOST_GROUPS:
            raise InputError(
                msg(
                    "The column “{column}” has {count} different values; at most {limit} groups "
                    "can be compared.",
                    column=self.rows.column(role).name,
                    count=len(present),
                    limit=MOST_GROUPS,
                ),
                remedy=PLANT_STEP if self.history else None,
            )
        return {labels.names[code]: labels.codes == code for code in present}


def sample_of(sheet: Sheet, options: DataOptions) -> Sample:
    """The lives of the equipment and the causes that the options select."""
    if kind_of(sheet) is LOG:
        return _sample_of_log(history_of(sheet, options))

    rows, table = extract_data(sheet, options.selection)
    data = _in_unit(table.ages if isinstance(table, EventsByAge) else table, options.unit)
    if options.only_equipment:
        tags = rows.groups("equipment", data.rows)
        data = data.select(label_mask(tags, options.only_equipment, msg("Equipment")))
    if options.only_group and on_grouped_lives(options, sheet):
        groups = rows.groups("by", data.rows)
        data = data.select(label_mask(groups, options.only_group, msg("Group")))
        if len(options.only_group) == 1:  # there is then nothing to compare
            rows, _ = extract_data(sheet.with_roles({"by": None}), options.selection)

    sample = Sample(data, rows, selection=tuple(selection_methods(options)))
    if options.only_cause:
        sample = _with_other_causes(sample, options)
    if isinstance(table, EventsByAge):
        return _as_times_between_failures(sample)

    if options.failure_ages == "inspections":
        data = as_found_at_inspections(data)
        reading = msg("Each failure is taken to lie between its age and the inspection before.")
        sample = replace(sample, selection=(*sample.selection, reading))

    # A unit that failed of something else had survived this cause until then.
    return replace(sample, data=data.suspending(np.isin(data.rows, sample.other_causes)))


def _sample_of_log(history: History) -> Sample:
    if not history.intervals.failed.any():
        raise InputError(
            msg(
                "There is no failure to analyse: no equipment has two events, and the time "
                "before a first event is unknown. Check the equipment column."
            )
        )
    return Sample(
        data=history.intervals.life_data(),
        rows=history.rows,
        history=history,
        selection=history.methods,
        earlier_notes=history.notes,
    )


def _with_other_causes(sample: Sample, options: DataOptions) -> Sample:
    """The sample, knowing which of its rows are failures of the causes left out."""
    data = sample.data
    causes = sample.rows.groups("cause", data.rows)
    left_out = ~(label_mask(causes, options.only_cause, msg("Cause")) | data.suspended)

    notes = other_cause_notes(int(data.count @ left_out), options)
    return replace(sample, other_causes=data.rows[left_out]).with_notes(*notes)


def _as_times_between_failures(sample: Sample) -> Sample:
    """The lives between the successive failures of each machine, from a sample of their ages."""
    rows = sample.rows
    events = by_equipment(rows, sample.data)
    process = process_of_ages(rows, events, ~np.isin(events.ages.rows, sample.other_causes))

    message = msg(
        "The times are each machine's ages at its failures. A life runs from one failure to the "
        "next, and the time from the last to the end of observation is a suspension."
    )
    sample = sample.with_notes(info("read_as_ages", message))
    lives = times_between(rows, events, process)
    return replace(sample, data=lives, process=process, other_causes=np.empty(0))


def as_survivors(sample: Sample) -> Sample:
    """The sample with every time as a suspension, if its sheet has no status.

    This is for the analyses of units that have not failed, whose sheets list only those.
    """
    data = sample.data
    if sample.history or sample.process or sample.rows.has("status") or not data.exact.all():
        return sample

    message = msg(
        "The sheet has no status column: every time was read as that of a unit that did not fail."
    )
    survivors = replace(sample, data=data.suspending(data.exact))
    return survivors.without_notes("no_status").with_notes(warning("read_as_survivors", message))


def _in_unit(data: LifeData, unit: str) -> LifeData:
    """The data converted to a unit; if their column states none, they are only given it."""
    if not unit:
        return data
    factor = conversion(data.unit, unit)
    lower, upper, entry = (ages * factor for ages in (data.lower, data.upper, data.entry))
    return replace(data, lower=lower, upper=upper, entry=entry, unit=unit)


def scheme_name(data: LifeData) -> Message:
    """The censoring scheme of the data, in words."""
    name = _SCHEMES[scheme_of(data)]
    return msg("{scheme}, with late entry", scheme=name) if data.has_late_entry else name


def failure_count(count: int) -> Message:
    """A number of failures in words, such as "3 failures"."""
    return plural("{n} failure", "{n} failures", count)


def scope_of(data: LifeData) -> Message:
    """The line under a result's title: the failures, suspensions, unit and censoring."""
    return msg(
        "{failures}, {suspensions} · {unit} · censoring: {scheme}",
        scheme=scheme_name(data),
        failures=failure_count(data.failures),
        suspensions=plural("{n} suspension", "{n} suspensions", data.suspensions),
        unit=unit_name(data.unit),
    )
