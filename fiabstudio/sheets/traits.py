"""What a column's values look like, whatever its heading says."""

import re

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.sheets.cells import DAY, State, cell_text
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.reading.guess import some_cells
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.reading.status import failure_word, preventive_word, yes_or_no
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.units import UNITS

_WORKFLOW = re.compile(r"clos|clot|termin|sold|ouvert|open|comp|done|valid|fini|annul|cancel")


def words(column: Column) -> set[str]:
    """The distinct texts of a sample of the cells."""
    step = max(1, len(column) // 1000)
    spread = [column.cells[index] for index in range(0, len(column), step)] if step > 4 else []
    cells = spread if any(cell is not None for cell in spread) else list(column.cells)
    return set(map(cell_text, some_cells(cells)))


def _values(column: Column) -> Array:
    return np.asarray(column.values.array()[column.states.array() < State.BLANK])


def is_date(column: Column) -> bool:
    return column.kind is Kind.DATE


def is_measure(column: Column) -> bool:
    return column.kind in (Kind.NUMBER, Kind.DURATION)


def is_unheaded(column: Column) -> bool:
    return column.name == f"C{column.id}"


def is_time_of_day(column: Column) -> bool:
    longest = _values(column).max(initial=0) * UNITS[column.reading.clock_unit].size
    return column.kind is Kind.DURATION and bool(longest <= DAY)


def numbers_the_rows(column: Column) -> bool:
    """Consecutive whole numbers, in any order."""
    values = np.sort(_values(column))
    return is_measure(column) and len(values) > 3 and bool((np.diff(values) == 1).all())


def holds_counts(column: Column) -> bool:
    """Whole numbers, some of them small, that neither number the rows nor repeat one setting."""
    values = _values(column)
    if (
        column.kind is not Kind.NUMBER
        or not len(values)
        or (values % 1).any()
        or (values.min() <= 1 and numbers_the_rows(column))
    ):
        return False
    return bool(values.min() <= 50 and (values.max() > values.min() or values.max() == 1))


def is_code(column: Column) -> bool:
    return words(column) <= {"0", "1", "2", "-1"}


def is_yes_or_no(column: Column) -> bool:
    return all(yes_or_no(word) is not None for word in words(column))


def is_workflow(column: Column) -> bool:
    """The state of a work order, not that of a unit."""
    return any(_WORKFLOW.match(plain_words(word)) for word in words(column))


def could_be_status(column: Column) -> bool:
    found = words(column)
    known = sum(failure_word(word) is not None or yes_or_no(word) is not None for word in found)
    mostly = 2 * known >= len(found) and column.kind is Kind.TEXT
    return (known == len(found) or mostly) and not is_workflow(column)


def spells_status(column: Column) -> bool:
    """Words for both failure and suspension, and few others."""
    found = words(column)
    meanings = list(map(failure_word, found))
    allowed = len(found) // 3 if max(map(len, found), default=0) > 1 else 0  # A, C and D are grades
    return {True, False} <= set(meanings) and meanings.count(None) <= allowed


def spells_kind(column: Column) -> bool:
    """A few words, among which one for preventive work and one for corrective."""
    found = words(column)
    spelled_out = any(len(word) > 2 and preventive_word(word) is not None for word in found)
    meanings = set(map(preventive_word, found))
    few = column.kind is Kind.TEXT and len(found) <= 20
    return (
        few and True in meanings and (None not in meanings or (spelled_out and False in meanings))
    )


def repeats(column: Column) -> bool:
    return 2 * len(words(column)) <= min(len(column), 2000)


def holds_tags(column: Column) -> bool:
    """Short texts with digits in them, each met several times."""
    found = words(column)
    tags = sum(len(word) <= 24 and any(map(str.isdigit, word)) for word in found)
    return column.kind is Kind.TEXT and repeats(column) and 2 * tags > len(found)
