"""The rows of data under the headings, without totals, repeated headings and footers."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.errors import InputError
from fiabstudio.language import first_few, msg, plural, quoted
from fiabstudio.notes import Note, info, warning
from fiabstudio.progress import Context
from fiabstudio.sheets.cells import as_cell, cell_array, cell_text
from fiabstudio.sheets.files.asides import summary_rows, worded_asides
from fiabstudio.sheets.files.grid import Grid
from fiabstudio.sheets.files.header import Header


@dataclass(frozen=True, eq=False)
class Body:
    """`numbers` are the rows' numbers in the file."""

    headings: list[str]
    columns: list[Array]
    numbers: Array
    notes: list[Note]


def body_of(grid: Grid, header: Header, context: Context) -> Body:
    rows = grid.rows[header.body :]
    raw = list(zip_longest(*rows, fillvalue=""))
    columns = [_cells(values, context.part(i, len(raw))) for i, values in enumerate(raw)]
    columns += [np.full(len(rows), None)] * (len(header.headings) - len(columns))
    headings = [*header.headings, *[""] * (len(columns) - len(header.headings))]
    if not rows or not columns:
        raise InputError(msg("The file is empty: it has no rows of data."))
    filled = np.array([np.not_equal(column, np.array(None)) for column in columns])
    numbers = np.arange(len(rows)) + header.body + 1

    notes: list[Note] = []
    skipped = worded_asides(columns, filled, header)
    summary = summary_rows(columns, filled, skipped)
    skipped[summary] = True
    if skipped.any():
        notes.append(_skipped_note(columns, skipped, numbers, doubtful=bool(summary)))
    kept = filled.any(axis=0) & ~skipped
    if not kept.any():
        raise InputError(msg("The file is empty: it has no rows of data."))
    if grid.separator and header.row is not None:
        notes += _overflow(grid, header, columns, filled & kept, numbers)
    if repeated := [name for name, uses in Counter(filter(None, headings)).items() if uses > 1]:
        message = msg(
            "Several columns are headed {names}, and only one of them can be used. If these are "
            "tables side by side, put them one under the other.",
            names=quoted(repeated),
        )
        notes.append(warning("repeated_headings", message))
    used = [i for i in range(len(columns)) if headings[i] or filled[i, kept].any()]
    return Body([headings[i] for i in used], [columns[i][kept] for i in used], numbers[kept], notes)


def _cells(values: tuple[Any, ...], context: Context) -> Array:
    types = set(map(type, values))
    if types == {float}:
        return cell_array(values)
    if bool in types:  # True and 1.0 are one key to a dictionary
        return cell_array(map(as_cell, values))
    converted = {value: as_cell(value) for value in set(values)}
    return cell_array(map(converted.__getitem__, values))


def _skipped_note(columns: list[Array], skipped: Array, numbers: Array, doubtful: bool) -> Note:
    def described(index: int) -> object:
        text = next(cell_text(column[index]) for column in columns if column[index] is not None)
        return msg("{row:#} (“{text}”)", row=int(numbers[index]), text=text[:40])

    shown = first_few(np.flatnonzero(skipped).tolist())
    message = plural(
        "{n} row of the file is a total or a line of text and was skipped: {rows}.",
        "{n} rows of the file are totals or lines of text and were skipped: {rows}.",
        skipped.sum(),
        rows=tuple(described(item) if isinstance(item, int) else item for item in shown),
    )
    return (warning if doubtful else info)("skipped_rows", message)


def _overflow(
    grid: Grid, header: Header, columns: list[Array], filled: Array, numbers: Array
) -> list[Note]:
    """Rows of a text file with more fields than there are headings."""
    width = len(header.headings)
    longer = filled[width:].any(axis=0)
    if not longer.any():
        return []
    index = int(longer.argmax())
    row = [cell_text(column[index]) for column in columns]
    line = grid.separator.join(row).rstrip(grid.separator)[:80]
    if grid.separator in ", " and re.search(rf"\d{grid.separator}\d", line):
        raise InputError(
            msg(
                "Row {row:#} has more fields than there are headings: “{line}”. The separator "
                "seems to be used inside numbers too. Save the file with semicolons or tabs.",
                row=int(numbers[index]),
                line=line,
            )
        )
    message = msg(
        "Row {row:#} of the file has more fields than there are headings: “{line}”. "
        "Check that its values are in the right columns.",
        row=int(numbers[index]),
        line=line,
    )
    return [warning("extra_fields", message)]
