"""The rows of data under the headings, without totals, repeated headings and footers."""

import re
from dataclasses import dataclass
from datetime import datetime
from itertools import zip_longest
from typing import Any

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.errors import InputError
from fiabstudio.language import first_few, msg, plural
from fiabstudio.notes import Note, info, warning
from fiabstudio.progress import Context
from fiabstudio.sheets.cells import Cell, as_cell, cell_array, cell_text
from fiabstudio.sheets.files.grid import Grid
from fiabstudio.sheets.files.header import Header
from fiabstudio.sheets.reading.guess import kind_of_cell, sample_of
from fiabstudio.sheets.reading.numbers import read_number
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.reading.words import plain_words

_TOTAL = (
    r"((sous|sub|grand) ?)?(total|totaux|totals)( general)?|somme|sum|moyenne|average|mean|"
    r"mediane?|ecart type|std dev|mtbf|mttf|min(imum)?|max(imum)?|count|nombre"
)
_ONLY_TOTAL = re.compile(_TOTAL)
_WITH_TOTAL = re.compile(rf"({_TOTAL}) .*|.* total")
_HINT = re.compile(
    r"tota|somme|sum|moy|aver|mean|m.dian|cart|std|mt[bt]f|min|max|count|nombre", re.I
)
_RULE = re.compile(r"[-=_:+| ]{3,}|`{3}\w*")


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
    skipped = _not_data(columns, filled, header)
    if (unlabelled := _closing_sum(columns, filled.any(axis=0) & ~skipped)) is not None:
        skipped[unlabelled] = True
    if skipped.any():
        notes.append(_skipped_note(columns, skipped, numbers, doubtful=unlabelled is not None))
    kept = filled.any(axis=0) & ~skipped
    if not kept.any():
        raise InputError(msg("The file is empty: it has no rows of data."))
    if grid.separator and header.row is not None:
        notes += _overflow(grid, header, columns, filled & kept, numbers)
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


def _not_data(columns: list[Array], filled: Array, header: Header) -> Array:
    """Totals, headings repeated on each page, and lines of text among or below the data."""
    counts = filled.sum(axis=0)
    usual = int(np.bincount(counts[counts > 0], minlength=1).argmax())
    suspect = (counts == 1) & (len(columns) > 1)
    suspect[np.flatnonzero(counts)[-3:]] = True
    for index, column in enumerate(columns):
        heading = header.as_written[index] if index < len(header.as_written) else ""
        listed = column.tolist()
        texts = (cell for cell in set(listed) if isinstance(cell, str))
        hints = {t for t in texts if t[0] in "-=#`" or t == heading or _HINT.search(t)}
        if hints:
            found = np.fromiter(map(hints.__contains__, listed), bool, len(listed))
            # A word that fills a column is data, be it the name of an oil company.
            suspect |= found & (found.sum() <= max(6, 0.4 * len(listed)))
    dated = [
        i
        for i, column in enumerate(columns)
        if 2 * sum(kind_of_cell(c) is Kind.DATE for c in sample_of(column.tolist())[:20])
        > min(20, filled[i].sum())
    ]
    if dated:
        suspect &= ~np.fromiter((isinstance(c, datetime) for c in columns[dated[0]]), bool)
    skipped = np.zeros(len(counts), dtype=bool)
    for index in np.flatnonzero(suspect & (counts > 0)).tolist():
        row = [column[index] for column in columns]
        if not any(kind_of_cell(row[i]) is Kind.DATE for i in dated):
            after_gap = index > 0 and not counts[index - 1] and not counts[index + 3 :].any()
            skipped[index] = _is_total(row, usual, bool(dated)) or _is_aside(
                row, header, usual, after_gap
            )
    return skipped


def _is_total(row: list[Cell], usual: int, in_log: bool) -> bool:
    words = [
        plain_words(cell)
        for cell in row
        if isinstance(cell, str) and kind_of_cell(cell) is Kind.TEXT
    ]
    sparse = in_log or len(row) - row.count(None) < usual or len(words) == 1
    if not (words and sparse):
        return False
    label_first = (
        isinstance(first := next(c for c in row if c is not None), str)
        and plain_words(first) == words[0]
    )
    return any(map(_ONLY_TOTAL.fullmatch, words)) or (
        label_first and bool(_WITH_TOTAL.fullmatch(words[0]))
    )


def _is_aside(row: list[Cell], header: Header, usual: int, after_gap: bool) -> bool:
    texts = [cell_text(cell).strip() for cell in row if cell is not None]
    if all(map(_RULE.fullmatch, texts)) or texts[0].startswith("# "):
        return True
    if header.row is not None and texts == [name for name in header.as_written if name]:
        return True
    is_words = len(texts) == 1 and row[0] is not None and kind_of_cell(row[0]) is Kind.TEXT
    if not is_words or texts[0][0] in "#=":
        return False
    is_sentence = len(re.findall(r"[^\W\d]{2,}", texts[0])) > 1
    return (is_sentence and (usual > 1 or after_gap)) or (
        after_gap and usual > 1 and not texts[0][0].isdigit()
    )


def _closing_sum(columns: list[Array], data: Array) -> int | None:
    """The last row, if it has no label and yet is the sum of the rows above it."""
    *above, last = np.flatnonzero(data).tolist() or [0]
    row = [column[last] for column in columns]
    if len(above) < 3 or any(c is not None and kind_of_cell(c) is not Kind.NUMBER for c in row):
        return None
    for column, total in zip(columns, map(_number, row), strict=True):
        if total > 0 and total > max(map(_number, column[above[:50]])):
            parts = np.array([_number(cell) for cell in column[above]])
            stands_apart = not data[last - 1] or any(
                c[last] is None and c[above[0]] is not None for c in columns
            )
            if abs(parts.sum() - total) <= 1e-9 * total and (stands_apart or len(above) >= 8):
                return last
    return None


def _number(cell: Cell) -> float:
    if isinstance(cell, str):
        try:
            return float(cell)
        except ValueError:
            return number.value if (number := read_number(cell, ",")) else 0.0
    return cell if isinstance(cell, float) else 0.0


def _skipped_note(columns: list[Array], skipped: Array, numbers: Array, doubtful: bool) -> Note:
    def quoted(index: int) -> object:
        text = next(cell_text(column[index]) for column in columns if column[index] is not None)
        return msg("{row:#} (“{text}”)", row=int(numbers[index]), text=text[:40])

    shown = first_few(np.flatnonzero(skipped).tolist())
    message = plural(
        "{n} row of the file is a total or a line of text and was skipped: {rows}.",
        "{n} rows of the file are totals or lines of text and were skipped: {rows}.",
        skipped.sum(),
        rows=tuple(quoted(item) if isinstance(item, int) else item for item in shown),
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
