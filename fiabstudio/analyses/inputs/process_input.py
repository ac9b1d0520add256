"""The failure process of a sheet: a dated log, ages at failure, or successive running times."""

from dataclasses import dataclass, replace

import numpy as np

from fiabstudio.analyses.inputs.data_options import DataOptions
from fiabstudio.analyses.inputs.sample import Sample, sample_of
from fiabstudio.core.repairable.log import Intervals
from fiabstudio.core.repairable.process import Process
from fiabstudio.sheets.extract.events_by_age import EventsByAge, by_equipment, process_of_ages
from fiabstudio.sheets.kinds import EVENTS, LIFE, kind_of
from fiabstudio.sheets.reading.terms import Term
from fiabstudio.sheets.reading.vocabulary import heading_terms
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg, plural
from fiabstudio.support.notes import Note, info, warning

TIMES = {"ages": msg("Ages at failure"), "intervals": msg("Times between failures")}
# Lives are not made of the ages here, and the option "times" says how they are read.
_ABOUT_LIVES = ("read_as_ages", "guessed_table")


@dataclass(frozen=True)
class ProcessInput:
    """A failure process, with the notes and the sentences of method on how it was read."""

    process: Process
    notes: tuple[Note, ...]
    methods: tuple[Message, ...]


def process_of(sheet: Sheet, options: DataOptions, times: str) -> ProcessInput:
    """The failure process of a sheet. `times` is a key of `TIMES`, or "" to guess it."""
    if times == "intervals" and kind_of(sheet) is EVENTS:
        sheet = replace(sheet, table=LIFE.id)
    sample = sample_of(sheet, options)

    if sample.history:
        clock = msg(
            "Age is running time since commissioning, or else since the equipment's first event."
        )
        process = Process.of_intervals(sample.history.intervals)
        opening = _opening_notes(sample.history.intervals)
        return ProcessInput(process, (*opening, *sample.notes), methods=(*sample.origin, clock))

    sample = sample.without_notes(*_ABOUT_LIVES)
    if sample.process:
        # Simultaneous failures make no life, but each counts in a process.
        return _process_input(sample.process, sample.without_notes("merged_events"), "ages")

    events = by_equipment(sample.rows, sample.data)
    if not times:
        times, notes = _guess_times(sample, events)
        sample = sample.with_notes(*notes)
    process = _process_of_ages(sample) if times == "ages" else _process_of_gaps(sample, events)
    return _process_input(process, sample, times)


def _opening_notes(intervals: Intervals) -> list[Note]:
    """Why a process has fewer failures than the summary of its log."""
    if (opening := len(intervals.counted) - int(intervals.failed.sum())) <= 0:
        return []
    message = plural(
        "Of {total} failures, {n} only opens its machine's observation, and is not counted.",
        "Of {total} failures, {n} only open their machines' observation, and are not counted.",
        opening,
        total=len(intervals.counted),
    )
    return [info("opening_failures", message)]


def _process_input(process: Process, sample: Sample, times: str) -> ProcessInput:
    if not len(process.time):
        raise InputError(msg("There is no failure in the log among the events chosen."))
    reading = msg("{name}: {text}", name=msg("The times are"), text=TIMES[times])
    return ProcessInput(process, sample.notes, methods=(*sample.origin, reading))


def _process_of_ages(sample: Sample) -> Process:
    # The sample made suspensions of the failures of other causes, but here a suspension ends the
    # observation. They are failures again, which are not counted.
    data = sample.data
    of_other_cause = np.isin(data.rows, sample.other_causes)
    data = replace(data, upper=np.where(of_other_cause, data.lower, data.upper))

    events = by_equipment(sample.rows, data)
    return process_of_ages(sample.rows, events, ~np.isin(events.ages.rows, sample.other_causes))


def _process_of_gaps(sample: Sample, events: EventsByAge) -> Process:
    if len(at_zero := events.ages.rows[events.ages.lower == 0]):
        problem = msg("a time between failures must be above zero.")
        sample.rows.refuse_rows(sample.rows.time_role, at_zero, problem)
    return Process.of_gaps(events.tags, events.equipment, events.ages)


def _guess_times(sample: Sample, events: EventsByAge) -> tuple[str, list[Note]]:
    """Whether the times are "ages" or "intervals", with a warning if only their order says so."""
    heading = heading_terms(sample.rows.column(sample.rows.time_role).name)
    if heading.has(Term.BETWEEN, Term.INTERVAL) or not sample.rows.has("time"):
        return "intervals", []

    data = events.ages
    steps = np.diff(data.lower)[np.diff(events.equipment) == 0]
    is_sorted = (steps >= 0).all() or (steps <= 0).all()
    if data.suspensions or data.has_late_entry or is_sorted:
        return "ages", []

    message = msg(
        "The times go up and down within an equipment, so they were read as times between "
        "failures, in the order of the rows. If they are ages, say so."
    )
    return "intervals", [warning("read_as_intervals", message.with_flags("--times ages"))]
