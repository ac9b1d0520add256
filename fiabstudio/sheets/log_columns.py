"""A sheet's columns as a dated log."""

import re

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.core.repairable.log import EventLog
from fiabstudio.errors import InputError
from fiabstudio.language import first_few, msg, plural
from fiabstudio.notes import info, warning
from fiabstudio.sheets.cells import DAY, State, moment_at
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.headings import heading_rank
from fiabstudio.sheets.labels import Labels, labels_of
from fiabstudio.sheets.reading.status import preventive_word, yes_or_no
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.sheets.role_doubts import unused_columns
from fiabstudio.units import conversion


def event_log_of(rows: Extraction) -> EventLog:
    if not rows.sheet.is_log:
        raise InputError(
            msg("This analysis needs a dated log, and no column of dates is in use in this sheet.")
        )
    rows.leave_out_blanks("date", rows.states("date") == State.BLANK)
    _leave_out_cancelled(rows)
    tags = _tags(rows)
    moment = rows.values("date")
    if rows.has("clock"):
        moment = _at_hour(moment, _seconds(rows, "clock"))
    causes = rows.names("cause")
    rows.check_roles()
    return EventLog(
        tags.names,
        tags.codes,
        causes.names,
        causes.codes,
        moment,
        _restorations(rows, moment),
        _preventive(rows, causes),
        rows.rows,
    )


def _leave_out_cancelled(rows: Extraction) -> None:
    for column in unused_columns(rows.sheet):
        if heading_rank("status", column.name) == 0:
            states = labels_of(column.cells.array()[rows.indexes])
            cancelled = states.where(
                tuple(n for n in states.names if re.match(r"annul|cancel|can$", plain_words(n)))
            )
            if cancelled.any() and not cancelled.all():
                message = plural(
                    "{n} cancelled work order was left out: row {rows}.",
                    "{n} cancelled work orders were left out: rows {rows}.",
                    cancelled.sum(),
                    rows=rows.numbers(rows.rows[cancelled]),
                )
                rows.notes.append(warning("cancelled_rows", message, int(rows.rows[cancelled][0])))
                rows.keep(~cancelled)


def _tags(rows: Extraction) -> Labels:
    if not rows.has("equipment"):
        message = msg("There is no equipment column: all events are taken as those of one machine.")
        unused = len(rows.sheet.columns) > len(rows.sheet.roles)
        rows.notes.append((warning if unused else info)("single_equipment", message))
        return rows.labels("equipment")
    tags = rows.labels("equipment")
    blank = tags.where(("",))
    written = tags.codes[~blank]
    # Merged cells, once saved as text: each tag is written once, at the head of its rows.
    if blank.any() and not blank[0] and len(set(written.tolist())) == len(written):
        message = msg(
            "In the column “{column}”, each tag is written once: "
            "the empty cells below it were given the same tag.",
            column=rows.column("equipment").name,
        )
        rows.notes.append(warning("filled_down", message, int(rows.rows[blank][0])))
        rows.filled[rows.column("equipment").id] = Labels(
            tags.names, written[np.cumsum(~blank) - 1]
        )
        return rows.labels("equipment")
    rows.leave_out_blanks("equipment", blank)
    return rows.names("equipment")


def _seconds(rows: Extraction, role: str) -> Array:
    reading = rows.column(role).reading
    if role == "downtime" and not reading.unit:
        rows.note_hours_assumed(role)
    return rows.values(role, optional=True) * conversion(reading.unit or "hours", "seconds")


def _at_hour(moment: Array, clock: Array) -> Array:
    return np.where(np.isnan(clock), moment, moment // DAY * DAY + np.round(clock))


def _restorations(rows: Extraction, moment: Array) -> Array:
    restored = np.full(len(moment), np.nan)
    if rows.has("restored"):
        restored = rows.values("restored", optional=True)
    if rows.has("restored-clock"):
        clock = _seconds(rows, "restored-clock")
        # With no date of its own, the hour is the next time the clock shows it.
        next_time = moment + (np.round(clock) - moment) % DAY
        restored = np.where(np.isnan(restored), next_time, _at_hour(restored, clock))
    if rows.has("restored"):
        # Restored "on the 3rd" after failing on the 3rd at 14:00: the hour is simply not known.
        restored[(restored < moment) & (restored == moment // DAY * DAY)] = np.nan
        if (early := restored < moment).any():
            problem = msg(
                "the restoration ({restored}) comes before its failure ({failed}).",
                restored=moment_at(restored[early][0]),
                failed=moment_at(moment[early][0]),
            )
            rows.refuse("restored", early, problem)
    if rows.has("downtime"):
        downtime = _seconds(rows, "downtime")
        if (impossible := (downtime < 0) | (downtime > 36_500 * DAY)).any():
            value = rows.values("downtime", optional=True)[impossible][0]
            problem = msg("{value:#} is not a possible downtime.", value=float(value))
            rows.refuse("downtime", impossible, problem)
        # A duration says more than two dates that have no hour.
        vague = np.isnan(restored) | ((restored % DAY == 0) & ~np.isnan(downtime))
        restored = np.where(vague, moment + downtime, restored)
    return restored


def _preventive(rows: Extraction, causes: Labels) -> Array:
    if not rows.has("kind"):
        return causes.where(tuple(n for n in causes.names if "prevent" in plain_words(n)))
    kinds = rows.labels("kind")
    heading = plain_words(rows.column("kind").name)
    meanings = {name: preventive_word(name) for name in kinds.names}
    for name in kinds.names:
        if (yes := yes_or_no(name)) is not None and ("prevent" in heading) != (
            "correct" in heading
        ):
            meanings[name] = yes == ("prevent" in heading)
    if unknown := [name for name, meaning in meanings.items() if name and meaning is None]:
        message = msg(
            "In the column “{column}”, these kinds of work were not recognised and count as "
            "failures: {names}. Exclude their rows if they are not.",
            column=rows.column("kind").name,
            names=first_few(unknown),
        )
        first = int(rows.rows[kinds.where(tuple(unknown))][0])
        rows.notes.append(warning("unknown_kinds", message, first))
    return kinds.where(tuple(name for name, meaning in meanings.items() if meaning))
