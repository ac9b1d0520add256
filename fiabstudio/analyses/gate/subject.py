"""What a result is about: its machines, causes, period and rows."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import numpy as np

from fiabstudio.analyses.inputs.data_options import DataOptions, on_grouped_lives
from fiabstudio.sheets.cells import DAY, moment_at
from fiabstudio.sheets.kinds import LOG, kind_of
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.language import Message, Text, first_few, msg, plural

_MOST_NAMED = 3
# A longer log is not searched for the dates and the tag of the rows selected.
_MOST_ROWS = 200_000


def subject_of(sheet: Sheet, options: Any, roles: Sequence[str]) -> tuple[Text, ...]:
    """The parts of the subject, for an analysis that uses these `roles`; none for a whole table."""
    data = options if isinstance(options, DataOptions) else DataOptions()
    parts: list[Text] = []
    parts += [
        msg("{names}", names=first_few(names, _MOST_NAMED))
        for names in (data.only_part, data.only_area)
        if names and kind_of(sheet) is LOG
    ]
    if machines := data.only_equipment or _only_machine(sheet):
        parts.append(msg("{names}", names=first_few(machines, _MOST_NAMED)))
    if data.only_cause:
        parts.append(msg("{names} only", names=first_few(data.only_cause, _MOST_NAMED)))

    groups = data.only_group if on_grouped_lives(data, sheet) else ()
    if groups:
        parts.append(msg("{names}", names=first_few(groups, _MOST_NAMED)))
    for role in ("mode",) if len(groups) == 1 else ("by", "mode"):
        if role in roles and role in sheet.roles:
            parts.append(msg("by {column}", column=sheet.column_for(role).name))
    if period := _period(sheet, data.since, data.until):
        parts.append(period)
    if excluded := int(sheet.excluded_mask().sum()):
        parts.append(plural("{n} row excluded", "{n} rows excluded", excluded))
    return tuple(parts)


def _only_machine(sheet: Sheet) -> tuple[str, ...]:
    columns = sheet.columns_for("equipment")
    if len(columns) != 1 or len(sheet) > _MOST_ROWS:
        return ()
    names = tuple(filter(None, columns[0].labels.names))
    return names if len(names) == 1 else ()


def _period(sheet: Sheet, since: str, until: str) -> Message | None:
    """From the start of a log's observation to the end of observation."""
    stated_end = None if until in ("last", "none") else datetime.fromisoformat(until)
    if kind_of(sheet) is not LOG or "date" not in sheet.roles:
        return msg("until {date}", date=stated_end) if stated_end else None

    days = sheet.column_for("date").values.array()[~sheet.excluded_mask()] // DAY * DAY
    if np.isnan(days).all():
        return None
    first, last = moment_at(np.nanmin(days)), moment_at(np.nanmax(days))
    if since != "first":
        first = max(first, datetime.fromisoformat(since))
    return msg("{first} to {last}", first=first, last=stated_end or last)
