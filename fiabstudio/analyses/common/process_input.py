"""The failure process of a sheet: a dated log, ages at failure, or successive running times."""

import re
from dataclasses import dataclass

import numpy as np

from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.sample import Sample, sample_of
from fiabstudio.arrays import Array
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.repairable.process import Process
from fiabstudio.errors import InputError
from fiabstudio.language import Message, msg, plural
from fiabstudio.notes import Note, warning
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.sheets.sheet import Sheet

TIMES = {"ages": msg("Ages at failure"), "intervals": msg("Times between failures")}

_MOST_EVENTS = 5_000_000


@dataclass(frozen=True)
class Observed:
    process: Process
    notes: tuple[Note, ...]
    methods: tuple[Message, ...]


def process_of(sheet: Sheet, options: DataOptions, times: str) -> Observed:
    sample = sample_of(sheet, options)
    if sample.history:
        clock = msg(
            "Age is running time since commissioning, or else since the equipment's first event."
        )
        return Observed(
            Process.of_intervals(sample.history.intervals),
            sample.notes,
            (*sample.origin, clock),
        )
    data = sample.data
    if data.has_intervals or data.units > _MOST_EVENTS:
        raise InputError(
            msg("This analysis needs the age of each failure, not counts by interval.")
        )
    data = data.select(
        np.repeat(np.arange(len(data)), np.where(data.exact, data.count, 1).astype(int))
    )
    labels = sample.rows.groups("equipment" if sample.rows.has("equipment") else "by", data.rows)
    present, equipment = np.unique(labels.codes, return_inverse=True)
    tags, order = (
        tuple(labels.names[code] for code in present),
        np.argsort(equipment, kind="stable"),
    )
    data, equipment = data.select(order), equipment[order]
    if (times or _guess_times(sample, data, equipment)) == "intervals":
        if not data.lower.all():
            sample.rows.refuse_rows(
                "time",
                data.rows[data.lower == 0],
                msg("a time between failures must be above zero."),
            )
        process, reading = Process.of_gaps(tags, equipment, data), TIMES["intervals"]
    else:
        process, reading = (
            _of_ages(sample, tags, equipment, data, bool(options.only_cause)),
            TIMES["ages"],
        )
    if not len(process.time):
        raise InputError(msg("There is no failure in the log among the events chosen."))
    return Observed(
        process,
        sample.notes,
        (*sample.origin, msg("{name}: {text}", name=msg("The times are"), text=reading)),
    )


def _guess_times(sample: Sample, data: LifeData, equipment: Array) -> str:
    if re.search(
        r"\b(tbfs?|between|entre|intervall?e?s?|gaps?|bon fonctionnement)\b",
        plain_words(sample.rows.column("time").name),
    ):
        return "intervals"
    steps = np.diff(data.lower)[np.diff(equipment) == 0]
    if data.suspensions or data.has_late_entry or (steps >= 0).all() or (steps <= 0).all():
        return "ages"
    message = msg(
        "The times go up and down within an equipment, so they were read as times between "
        "failures, in the order of the rows. If they are ages, say so (--times ages)."
    )
    sample.rows.notes.append(warning("read_as_intervals", message))
    return "intervals"


def _of_ages(
    sample: Sample, tags: tuple[str, ...], equipment: Array, data: LifeData, filtered: bool
) -> Process:
    entry, end, stop = np.full(len(tags), np.inf), np.zeros(len(tags)), np.full(len(tags), -1.0)
    # An entry age may be written once, on every row, or as the start of each interval.
    stated = (
        ~np.isnan(sample.rows.values("entry", optional=True)) if sample.rows.has("entry") else False
    )
    given = np.isin(data.rows, sample.rows.rows[stated].ravel())
    np.minimum.at(entry, equipment[given], data.entry[given])
    entry[np.isinf(entry)] = 0
    np.maximum.at(end, equipment, data.lower)
    np.maximum.at(stop, equipment[data.suspended], data.lower[data.suspended])
    late = (stop[equipment] >= 0) & (data.lower > stop[equipment]) & (not filtered)
    if (outside := late | (data.lower < entry[equipment])).any():
        problem = msg(
            "this age lies outside the observation of its equipment. If the times are between "
            "failures, say so (--times intervals)."
        )
        sample.rows.refuse_rows("time", data.rows[outside], problem)
    if (opening := data.exact & (data.lower == entry[equipment])).any():
        message = plural(
            "{n} failure at the very start of observation only opens it, and is not counted.",
            "{n} failures at the very start of observation only open it, and are not counted.",
            opening.sum(),
        )
        sample.rows.notes.append(warning("opening_failures", message, int(data.rows[opening][0])))
    observed = end > entry
    events = np.flatnonzero(data.exact & ~opening)
    events = events[np.lexsort((data.lower[events], equipment[events]))]
    renumbered = np.cumsum(observed) - 1
    return Process(
        tuple(np.array(tags, dtype=object)[observed]),
        entry[observed],
        end[observed],
        renumbered[equipment[events]],
        data.lower[events],
        data.rows[events],
        data.unit,
    )
