"""Guessing the role of each column from its heading and its values."""

from collections.abc import Callable, Sequence

import numpy as np

from fiabstudio.sheets.cells import DAY, State, cell_text
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.headings import heading_rank
from fiabstudio.sheets.reading.guess import sample_of
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.reading.status import (
    failure_word,
    preventive_word,
    yes_means_failure,
    yes_or_no,
)
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.units import UNITS

Test = Callable[[Column], bool]


def guess_roles(columns: Sequence[Column], is_log: bool | None = None) -> dict[str, int]:
    """Unless told, a sheet with dates is a log, provided that it has no times to failure."""
    filled = [column for column in columns if not column.is_empty]
    log, life = _Guess(filled), _Guess(filled)
    log.as_log()
    life.as_life_data()
    if is_log is not None:
        return log.roles if is_log else life.roles
    if "date" not in log.roles:
        return life.roles
    time = life.chosen.get("time")
    if time is None or time.id in (log.roles.get("clock"), log.roles.get("downtime")):
        return log.roles
    rank = heading_rank("time", time.name)
    status = life.chosen.get("status")
    has_status = (
        status is not None and life.is_status(status) and status.id != log.roles.get("kind")
    )
    return life.roles if rank == 0 or (rank is not None and has_status) else log.roles


class _Guess:
    def __init__(self, columns: Sequence[Column]) -> None:
        self.left = list(columns)
        self.chosen: dict[str, Column] = {}
        self._words: dict[int, set[str]] = {}

    @property
    def roles(self) -> dict[str, int]:
        return {role: column.id for role, column in self.chosen.items()}

    def by_heading(self, role: str, suits: Test = lambda _: True) -> None:
        ranked = [(heading_rank(role, column.name), column) for column in self.left]
        named = sorted(((r, c) for r, c in ranked if r is not None), key=lambda pair: pair[0])
        self._take(role, next((column for _, column in named if suits(column)), None))

    def by_values(self, role: str, suits: Test) -> None:
        if role not in self.chosen:
            self._take(role, next(filter(suits, self.left), None))

    def _take(self, role: str, column: Column | None) -> None:
        if column is not None and role not in self.chosen:
            self.chosen[role] = column
            self.left.remove(column)

    def words(self, column: Column) -> set[str]:
        if column.id not in self._words:
            self._words[column.id] = set(map(cell_text, sample_of(column.cells.array().tolist())))
        return self._words[column.id]

    def as_log(self) -> None:
        self.by_heading("date", _is_date)
        self.by_values("date", lambda c: _is_date(c) and heading_rank("restored", c.name) is None)
        if "date" in self.chosen:
            self.by_heading("restored", _is_date)
        self.by_values("date", _is_date)
        self.by_heading("restored-clock", _is_time_of_day)
        self.by_heading("downtime", lambda c: _is_measure(c) and not _is_named_clock(c))
        self.by_heading("clock", _is_time_of_day)
        self.by_heading("kind", self.is_kind)
        self.by_heading("equipment", lambda c: c.kind in (Kind.TEXT, Kind.NUMBER))
        self.by_heading("cause", lambda c: c.kind in (Kind.TEXT, Kind.NUMBER))
        self.by_values("kind", lambda c: self.is_kind(c) and max(map(len, self.words(c))) > 2)
        self.by_values("equipment", self._holds_tags)
        self.by_values("cause", lambda c: c.kind is Kind.TEXT and _is_unheaded(c))

    def as_life_data(self) -> None:
        self.by_heading("status", self.is_status)
        self.by_heading("count", _is_measure)
        self.by_heading("entry", _is_measure)
        self.by_heading("removed", _is_measure)
        if self._as_intervals():
            return
        if "status" not in self.chosen and len(self.left) > 1:
            self.by_heading("suspended", lambda c: _is_measure(c) and not self._is_code(c))
        self.by_heading("time", lambda c: _is_measure(c) and heading_rank("downtime", c.name) != 0)
        # A column of words headed "Time" is a column of faulty times, and they must be named.
        self.by_heading(
            "time", lambda c: heading_rank("time", c.name) in (0, 1) and not _is_date(c)
        )
        self.by_values("status", self._spells_status)
        self.by_values("status", lambda c: heading_rank("status", c.name) == 0)
        self.by_values(
            "time", lambda c: _is_measure(c) and not (_counts_rows(c) or self._is_code(c))
        )
        self.by_values("time", _is_measure)
        self.by_values("status", lambda c: _is_unheaded(c) and self.is_status(c))
        self.by_heading("equipment", lambda c: c.kind in (Kind.TEXT, Kind.NUMBER))
        self.by_heading("cause", lambda c: c.kind is Kind.TEXT)

    def _as_intervals(self) -> bool:
        """Both ends must be there, and no column that is plainly the time."""
        measures = [column for column in self.left if _is_measure(column)]
        ends = [
            [c for c in measures if heading_rank(role, c.name) is not None]
            for role in ("start", "end")
        ]
        others = (c for c in measures if not any(c in named for named in ends))
        if not all(ends) or any(heading_rank("time", column.name) in (0, 1) for column in others):
            return False
        self._take("start", ends[0][0])
        self._take("end", ends[1][0])
        self.by_heading("count", _is_measure)
        self.by_values("count", lambda c: _is_measure(c) and yes_means_failure(c.name) is True)
        self.by_heading("cause", lambda c: c.kind is Kind.TEXT)
        return True

    def is_status(self, column: Column) -> bool:
        words = self.words(column)
        known = sum(failure_word(w) is not None or yes_or_no(w) is not None for w in words)
        return known == len(words) or (2 * known >= len(words) and column.kind is Kind.TEXT)

    def is_kind(self, column: Column) -> bool:
        words = self.words(column)
        if any(stem in plain_words(column.name) for stem in ("prevent", "correcti")) and all(
            yes_or_no(word) is not None for word in words
        ):
            return True
        known = sum(preventive_word(word) is not None for word in words)
        return column.kind is Kind.TEXT and len(words) <= 20 and 2 * known >= len(words)

    def _spells_status(self, column: Column) -> bool:
        words = self.words(column)
        meanings = [failure_word(word) for word in words]
        if yes_means_failure(column.name) is not None and self.is_status(column):
            return True
        return {True, False} <= set(meanings) and 3 * meanings.count(None) <= len(words)

    def _is_code(self, column: Column) -> bool:
        return self.words(column) <= {"0", "1", "2", "-1"}

    def _holds_tags(self, column: Column) -> bool:
        """Short texts with digits in them, each met several times."""
        words = self.words(column)
        tags = sum(len(word) <= 24 and any(map(str.isdigit, word)) for word in words)
        repeated = 2 * len(words) <= min(len(column), 2000)
        return column.kind is Kind.TEXT and repeated and 2 * tags > len(words)


def _is_unheaded(column: Column) -> bool:
    return column.name == f"C{column.id}"


def _is_date(column: Column) -> bool:
    return column.kind is Kind.DATE


def _is_measure(column: Column) -> bool:
    return column.kind in (Kind.NUMBER, Kind.DURATION)


def _is_time_of_day(column: Column) -> bool:
    longest = np.nanmax(column.values.array(), initial=0) * UNITS[column.reading.clock_unit].size
    return column.kind is Kind.DURATION and bool(longest <= DAY)


def _is_named_clock(column: Column) -> bool:
    return heading_rank("clock", column.name) is not None and _is_time_of_day(column)


def _counts_rows(column: Column) -> bool:
    values = column.values.array()[column.states.array() == State.VALUE]
    return len(values) > 2 and bool((np.diff(values) == 1).all())
