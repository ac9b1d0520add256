"""How the cells of one column are read: decided once, then applied to each cell alike."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.sheets.cells import Cell, State
from fiabstudio.sheets.reading.dates import EARLIEST_YEAR, read_date
from fiabstudio.sheets.reading.durations import read_duration
from fiabstudio.sheets.reading.numbers import read_number
from fiabstudio.sheets.reading.words import NOT_KNOWN
from fiabstudio.units import UNITS, conversion, convertible

_BAD = (np.nan, State.BAD)


class Kind(StrEnum):
    NUMBER = "number"
    DATE = "date"
    DURATION = "duration"
    TEXT = "text"


@dataclass(frozen=True)
class Reading:
    """`doubt` is a cell that could be read otherwise, kept until the user has said which way.

    A date's value is in seconds since 1970, any other in `unit`.
    """

    kind: Kind = Kind.TEXT
    unit: str = ""
    decimal: str = "."
    date_order: str = "dmy"
    doubt: str = ""
    from_1904: bool = False
    swap: bool = False
    letters: str = ""

    @property
    def clock_unit(self) -> str:
        """The unit in which durations are counted."""
        return self.unit if self.unit and UNITS[self.unit].dimension == "time" else "hours"

    def read(self, cell: Cell) -> tuple[float, State]:
        if cell is None:
            return np.nan, State.BLANK
        if self.kind is Kind.TEXT:
            return np.nan, State.VALUE
        if isinstance(cell, str) and cell.strip().lower() in NOT_KNOWN:
            return np.nan, State.NOT_KNOWN
        if self.kind is Kind.DATE:
            moment = read_date(cell, self.date_order, from_1904=self.from_1904, swap=self.swap)
            return _BAD if moment is None else (moment, State.VALUE)
        if isinstance(cell, float):
            return cell, State.VALUE
        if isinstance(cell, str) and (number := read_number(cell, self.decimal, self.letters)):
            # A unit typed in a column that has none would be dropped without a word.
            if number.unit and not (self.unit and convertible(number.unit, self.unit)):
                return _BAD
            return number.value * conversion(number.unit, self.unit), number.state
        if self.kind is Kind.NUMBER and (
            isinstance(cell, datetime) or self.unit != self.clock_unit
        ):
            return _BAD
        seconds = read_duration(cell, from_1904=self.from_1904)
        return _BAD if seconds is None else (seconds / UNITS[self.clock_unit].size, State.VALUE)

    def read_all(self, cells: Array) -> tuple[Array, Array]:
        """The value and the state of each cell."""
        listed = cells.tolist()
        if self.kind is Kind.TEXT:
            states = np.where(np.equal(cells, np.array(None)), State.BLANK, State.VALUE)
            return np.broadcast_to(np.nan, len(listed)), states.astype(np.uint8)
        if (
            self.kind is not Kind.DATE
            and (plain := _plain_numbers(listed, self.decimal)) is not None
        ):
            return plain, np.where(np.isnan(plain), State.BLANK, State.VALUE).astype(np.uint8)
        codes, distinct = factorise(listed)
        read = np.array([self.read(cell) for cell in distinct], dtype=float).reshape(-1, 2)
        return read[codes, 0], read[codes, 1].astype(np.uint8)


def factorise(cells: list[Cell]) -> tuple[Array, list[Cell]]:
    """The distinct cells in order of appearance, and the index among them of each cell."""
    index = {cell: position for position, cell in enumerate(dict.fromkeys(cells))}
    return np.fromiter(map(index.__getitem__, cells), np.int64, len(cells)), list(index)


def is_small_date(cell: Cell) -> bool:
    return isinstance(cell, datetime) and cell.year < EARLIEST_YEAR


def _plain_numbers(cells: list[Cell], decimal: str) -> Array | None:
    """The usual case, without a regular expression per cell; None if any cell is less plain."""
    types = set(map(type, cells))
    if types <= {float, type(None)}:
        return np.array(cells, dtype=float)
    if not types <= {str, type(None)}:
        return None
    joined = "\n".join(cell for cell in cells if isinstance(cell, str))
    if joined.translate(str.maketrans("", "", f"0123456789-\n{decimal}")):
        return None
    try:
        values = [float(c.replace(",", ".")) if isinstance(c, str) else np.nan for c in cells]
    except ValueError:
        return None
    return None if np.isinf(values).any() else np.array(values)
