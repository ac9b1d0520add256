"""The rows of data under the headings, without totals, repeated headings and footers."""

import re
from collections import Counter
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
    r"mediane?|ecart type|std dev|mtbf|mttf|min(imum)?|max(imum)?|count|nombre|.*cumul\w*"
)
_ONLY_TOTAL = re.compile(_TOTAL)
_WITH_TOTAL = re.compile(rf"({_TOTAL}) .*|.* total")
_HINT = re.compile(
    r"tota|somme|sum|moy|aver|mean|m.dian|cart|std|mt[bt]f|min|max|count|nombre|cumul", re.I
)
_FOOTER = re.compile(
    r"page \d|([eé]dit[eé]|imprim[eé]|export[eé]) le |(printed|exported) (on|by) ", re.IGNORECASE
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
    summary = _summary_rows(columns, filled, skipped)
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
            names=first_few([msg("“{text}”", text=name) for name in repeated]),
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
    # A box of statistics beside the table labels nothing in it.
    full = np.flatnonzero(2 * filled.sum(axis=1) > np.count_nonzero(counts))
    width = int(full.max()) + 1 if len(full) else len(columns)
    skipped = np.zeros(len(counts), dtype=bool)
    for index in np.flatnonzero(suspect & (counts > 0)).tolist():
        row = [
            column[index]
            for column in (columns[:width] if filled[:width, index].any() else columns)
        ]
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
    if any(map(_FOOTER.match, texts)):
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


def _summary_rows(columns: list[Array], filled: Array, skipped: Array) -> list[int]:
    """Figures under the data that no known word gives away: a sum, a mean, a block of results."""
    present = np.asarray(filled.any(axis=0))
    rows = np.flatnonzero(present & ~skipped)
    if len(rows) < 4:
        return []
    gaps = np.flatnonzero(np.diff(np.flatnonzero(present)) > 1)
    after_gap = np.flatnonzero(present)[gaps[-1] + 1] if len(gaps) else len(present)
    body, tail = rows[rows < after_gap], rows[rows >= after_gap]

    def is_label(cell: Cell) -> bool:
        return isinstance(cell, str) and len(cell) > 2 and cell[0].isalpha()

    def is_dated(index: int) -> bool:
        return any(kind_of_cell(column[index]) is Kind.DATE for column in columns)

    if 0 < len(tail) <= min(10, len(body)) and not any(map(is_dated, tail)):
        for column in columns:
            sample = [cell_text(cell) for cell in column[body[-50:]]]
            wordless = all(not text or any(map(str.isdigit, text)) for text in sample)
            if (
                wordless
                and all(map(is_label, column[tail]))
                and not any(map(str.isdigit, cell_text(column[tail[0]])))
            ):
                return [int(index) for index in tail]
    above, last = rows[:-1], int(rows[-1])
    unlike = any(
        (c[last] is None) != (c[above[0]] is None) or is_label(c[last]) > is_label(c[above[0]])
        for c in columns
    )
    stands_apart = not present[last - 1] or unlike
    for column in columns if not is_dated(last) else ():
        figure, first = _number(column[last]), np.array(list(map(_number, column[above[:50]])))
        if figure <= 0 or not (stands_apart or figure > first.max()):
            continue
        parts = np.array(list(map(_number, column[above])))
        is_sum = (
            abs(parts.sum() - figure) <= 1e-9 * figure
            and figure > parts.max()
            and (stands_apart or len(above) >= 8)
        )
        if is_sum or (
            not present[last - 1] and np.ptp(parts) and abs(parts.mean() - figure) <= 1e-4 * figure
        ):
            return [last]
    return []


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
