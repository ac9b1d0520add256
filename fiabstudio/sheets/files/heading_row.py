"""Choosing which of the first rows of a file holds the headings.

A "value" here is a number, a date or a duration, as opposed to text. Rows of data are recognised by
having values in the same columns, and the headings by having text over those columns.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from fiabstudio.sheets.cells import Cell, as_cell, cell_text
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.guess import kind_of_cell
from fiabstudio.sheets.reading.terms import Term
from fiabstudio.sheets.reading.vocabulary import NOT_KNOWN, UNIT_OF_WORD, heading_terms
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.sheets.roles.statuses import status_word

_ROWS_SEARCHED = 300
_ROWS_SEARCHED_BELOW_VALUES = 30
_LONGEST_HEADING = 59
_DATE_FORMAT_LETTERS = frozenset("jdmayhs")  # as in jj/mm/aaaa or hh:mm:ss
_ROLE_TERMS = (
    *(Term.DATE, Term.CLOCK, Term.TIME, Term.DURATION, Term.DOWNTIME, Term.LIFE, Term.BETWEEN),
    *(Term.AGE, Term.RUNNING, Term.UNIT, Term.START, Term.END, Term.RESTORED, Term.ENTRY),
    *(Term.FAILURE, Term.SUSPENSION, Term.CENSORING, Term.STATUS, Term.EVENT, Term.COUNT),
    *(Term.EQUIPMENT, Term.TAG, Term.APPARATUS, Term.CAUSE, Term.SYMPTOM, Term.TYPE),
    *(Term.PART, Term.SERIAL),
)


@dataclass(frozen=True)
class Row:
    """A row of the file that is not blank. `filled` counts its cells that are not empty."""

    index: int
    cells: list[Cell]
    filled: int
    value_columns: frozenset[int]

    @property
    def roles_named(self) -> int:
        """How many cells read like the heading of a column that has a role."""
        return sum(map(_names_a_role, self.cells))

    @property
    def is_mostly_words(self) -> bool:
        """Whether fewer than half of its filled cells are values, valid or not."""
        invalid = sum(
            _is_invalid_value(cell.strip())
            for column, cell in enumerate(self.cells)
            if isinstance(cell, str) and column not in self.value_columns
        )
        return 2 * (len(self.value_columns) + invalid) < self.filled


class _DataLayout(NamedTuple):
    """What most rows of data look like, and the index of the first and the last of them."""

    value_columns: frozenset[int]
    width: int
    first: int
    last: int


def first_filled_rows(rows: list[list[Any]], start: int) -> list[Row]:
    """The rows among which headings are looked for, from index `start`."""
    found: list[Row] = []
    for index in range(start, len(rows)):
        cells = [as_cell(value) for value in rows[index]]
        if filled := len(cells) - cells.count(None):
            values = frozenset(i for i, c in enumerate(cells) if kind_of_cell(c) is not Kind.TEXT)
            found.append(Row(index, cells, filled, values))
            if len(found) == _ROWS_SEARCHED:
                break
    return found


def row_at(rows: list[Row], index: int) -> Row | None:
    """The one of these rows that has this index in the file."""
    return next((row for row in rows if row.index == index), None)


def choose_heading_row(rows: list[Row]) -> Row | None:
    """The row of headings; None if the table has none."""
    data = [row for row in rows if row.value_columns]
    if not data:
        return max(rows, key=lambda row: row.filled)
    if _is_numbered_by_pandas(rows):
        return rows[0]

    layout = _data_layout(data)
    above = [row for row in rows if row.index < layout.first and _could_head(row, layout)]
    best = _best_above_data(above, layout)
    below = _headings_below_values(rows, layout)
    if below and (best is None or _score(below) > _score(best)):
        return below
    if best is None or _is_mistyped_data(best, layout):
        return None

    # "hours" under "Life" names a role too, but is not the heading.
    previous = row_at(above, best.index - 1)
    if previous and previous.filled >= max(2, best.filled) and holds_units(best, previous):
        return previous
    if previous and _is_data_with_bad_cell(best, previous, layout):
        return previous
    return best


def holds_units(row: Row, heading: Row) -> bool:
    """Whether a row only gives the units or the date formats of the headings above it."""

    def repeats_heading(column: int, cell: Cell) -> bool:
        return column < len(heading.cells) and cell == heading.cells[column]

    return not row.value_columns and all(
        repeats_heading(column, cell) or _is_unit(cell_text(cell).strip())
        for column, cell in enumerate(row.cells)
        if cell is not None
    )


def _data_layout(data: list[Row]) -> _DataLayout:
    # Counted from the bottom, so that a tie goes against the details above the table.
    columns = Counter(row.value_columns for row in reversed(data)).most_common(1)[0][0]
    width = Counter(row.filled for row in data if row.value_columns == columns).most_common(1)[0][0]
    first = next(r for r in data if r.value_columns >= columns and r.filled >= min(width, 2))
    return _DataLayout(columns, width, first=first.index, last=data[-1].index)


def _could_head(row: Row, layout: _DataLayout) -> bool:
    """Whether a row is wide enough to head the data, and has text over some of their values."""
    has_text_over_values = any(
        column < len(row.cells) and row.cells[column] and column not in row.value_columns
        for column in layout.value_columns
    )
    # R and pandas leave the column of row numbers without a heading.
    skips_row_numbers = row.index == layout.first - 1 and row.cells[0] is None and layout.width == 2
    is_wide = 2 * row.filled > layout.width or skips_row_numbers
    return row.is_mostly_words and has_text_over_values and is_wide


def _score(row: Row) -> tuple[int, int]:
    """Headings rank by the roles that they name, then by their number."""
    return row.roles_named, row.filled


def _best_above_data(candidates: list[Row], layout: _DataLayout) -> Row | None:
    if not candidates:
        return None
    best = max(candidates, key=lambda row: (_score(row), row.index))
    if layout.width > 1:
        return best

    # In a single column, a title may name a role better than the heading does.
    as_wide = (row for row in candidates if row.filled >= best.filled)
    return max(as_wide, key=lambda row: (row.roles_named > 0, row.index))


def _headings_below_values(rows: list[Row], layout: _DataLayout) -> Row | None:
    """Headings that come after details such as "Rows: 14", which can pass for data."""
    for row in rows[:_ROWS_SEARCHED_BELOW_VALUES]:
        if row.value_columns or not layout.first < row.index < layout.last:
            continue
        follows_blank_row = row_at(rows, row.index - 1) is None
        roles_needed = 1 if follows_blank_row else min(2, row.filled)
        if (
            _could_head(row, layout)
            and row.roles_named >= roles_needed
            and not _has_status_letter(row.cells)
        ):
            return row
    return None


def _is_numbered_by_pandas(rows: list[Row]) -> bool:
    """Whether the columns are headed 0, 1, 2…, beside a blank over the row numbers."""
    corner, *headings = map(cell_text, rows[0].cells)
    row_numbers = [cell_text(row.cells[0]) for row in rows[1:4]]
    is_numbered = headings == list(map(str, range(len(headings))))
    return not corner and is_numbered and row_numbers == ["0", "1", "2"]


def _is_mistyped_data(row: Row, layout: _DataLayout) -> bool:
    """Whether a row names no role, and has a status where the rows of data have theirs."""
    # Above numbers, "f" is a heading.
    others = (cell for column, cell in enumerate(row.cells) if column not in layout.value_columns)
    return not row.roles_named and _has_status_letter(others)


def _is_data_with_bad_cell(row: Row, above: Row, layout: _DataLayout) -> bool:
    """Whether a row has all but one of the values of the data, under a full row of words."""
    lacking = layout.value_columns - row.value_columns
    is_like_data = bool(row.value_columns) and len(lacking) == 1 and row.roles_named < 2
    return is_like_data and not above.value_columns and above.filled >= row.filled


def _has_status_letter(cells: Iterable[Cell]) -> bool:
    return any(isinstance(c, str) and len(c) == 1 and status_word(c) is not None for c in cells)


def _names_a_role(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) > _LONGEST_HEADING:
        return False
    # A letter or two are more often a tag or a status than a heading.
    return (len(cell) > 2 or cell == "t") and heading_terms(cell).has(*_ROLE_TERMS)


def _is_invalid_value(text: str) -> bool:
    """Whether a text is a mistyped number (34O), a missing value or a failed formula."""
    is_formula_error = text[0] == "=" or text[-1] == "!" or text == "#N/A"
    is_missing = text.lower() in NOT_KNOWN - {"n/a", "na"}
    return text[0].isdigit() or is_missing or is_formula_error


def _is_unit(text: str) -> bool:
    is_bracketed = text[:1] in "([" and text[-1:] in ")]"
    words = plain_words(text).removeprefix("en ").removeprefix("in ")
    is_date_format = set(words.replace(" ", "")) <= _DATE_FORMAT_LETTERS and len(words) > 4
    return is_bracketed or is_date_format or text == "-" or words in UNIT_OF_WORD
