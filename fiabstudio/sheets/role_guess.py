"""Guessing the role of each column from its heading and its values."""

from collections.abc import Callable, Sequence

from fiabstudio.sheets import traits
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.headings import PLAINLY_TIME, heading_rank, is_ruled_out
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.reading.status import preventive_word, yes_means_failure
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.sheets.traits import is_date, is_measure, is_time_of_day

Test = Callable[[Column], bool]
_ANY_TIME = 3


def guess_roles(columns: Sequence[Column], is_log: bool | None = None) -> dict[str, int]:
    """Unless told, a sheet with dates is a log, provided that it has no times to failure."""
    filled = [column for column in columns if not column.is_empty]
    log, life = _Log(filled), _LifeData(filled)
    if is_log is None:
        is_log = "date" in log.chosen and not _has_lives(log, life)
    return {role: column.id for role, column in (log if is_log else life).chosen.items()}


def _has_lives(log: "_Log", life: "_LifeData") -> bool:
    time, status, equipment = (
        life.chosen.get("time"),
        life.chosen.get("status"),
        log.chosen.get("equipment"),
    )
    if time is None or time is log.chosen.get("clock"):
        return False
    rank = heading_rank("time", time.name)
    if rank is None or rank == 0:
        return rank == 0
    if status is not None and status is not log.chosen.get("kind"):
        censored = (
            yes_means_failure(status.name) is False or heading_rank("status", status.name) == 0
        )
        if traits.spells_status(status) or (censored and traits.is_yes_or_no(status)):
            return True
    # Running times beside tags that repeat are a machine's meter, read at each of its failures.
    if equipment is not None:
        return time is not log.chosen.get("downtime") and len(traits.words(equipment)) == min(
            len(equipment), 1000
        )
    return rank == 1 or time.reading.unit in ("cycles", "km", "miles", "demands")


def _names(role: str, column: Column, worst: int = 99) -> bool:
    rank = heading_rank(role, column.name)
    return rank is not None and rank <= worst


class _Guess:
    def __init__(self, columns: Sequence[Column]) -> None:
        self.left = list(columns)
        self.chosen: dict[str, Column] = {}

    def by_heading(self, role: str, suits: Test, named_as: str = "") -> None:
        named = [column for column in self.left if _names(named_as or role, column)]
        named.sort(key=lambda column: heading_rank(named_as or role, column.name) or 0)
        self._take(role, named, suits)

    def by_values(self, role: str, suits: Test) -> None:
        self._take(role, self.left, suits)

    def _take(self, role: str, columns: list[Column], suits: Test) -> None:
        if role not in self.chosen and (column := next(filter(suits, columns), None)) is not None:
            self.chosen[role] = column
            self.left.remove(column)

    def labels(self) -> None:
        def could_be_tags(column: Column) -> bool:
            flags = (
                column.kind is Kind.TEXT
                and traits.is_yes_or_no(column)
                and len(traits.words(column)) > 1
            )
            counter = traits.numbers_the_rows(column) and not _names("equipment", column, 1)
            return column.kind in (Kind.TEXT, Kind.NUMBER) and not (flags or counter)

        self.by_heading("equipment", could_be_tags)
        self.by_heading("cause", lambda column: column.kind in (Kind.TEXT, Kind.NUMBER))


class _Log(_Guess):
    def __init__(self, columns: Sequence[Column]) -> None:
        super().__init__(columns)
        self.by_heading("date", is_date)
        self.by_values("date", lambda c: is_date(c) and not is_ruled_out("date", c.name))
        self.by_values("date", lambda c: is_date(c) and not _names("restored", c))
        self.by_values("date", is_date)
        if "date" not in self.chosen:
            return
        self.by_heading("restored", is_date)
        self.by_heading("restored-clock", is_time_of_day)
        self.by_heading("clock", is_time_of_day)
        if (
            "restored-clock" in self.chosen
        ):  # beside an hour of restarting, "Stop time" is an hour too
            self.by_values(
                "clock", lambda c: is_time_of_day(c) and not is_ruled_out("clock", c.name)
            )
        self.by_heading("downtime", is_measure)
        self.by_heading("kind", traits.spells_kind)
        self.by_heading("kind", _is_kind)
        self.labels()
        self.by_values("kind", traits.spells_kind)
        self.by_values(
            "equipment",
            lambda c: (
                traits.holds_tags(c)
                and not (_names("kind", c) or is_ruled_out("equipment", c.name))
            ),
        )
        self.by_values("cause", lambda c: c.kind is Kind.TEXT and traits.is_unheaded(c))


def _is_kind(column: Column) -> bool:
    if any(
        stem in plain_words(column.name) for stem in ("prevent", "correcti")
    ) and traits.is_yes_or_no(column):
        return True
    meanings = list(map(preventive_word, traits.words(column)))
    return (
        column.kind is Kind.TEXT
        and len(meanings) <= 20
        and 2 * meanings.count(None) <= len(meanings)
    )


class _LifeData(_Guess):
    def __init__(self, columns: Sequence[Column]) -> None:
        super().__init__(columns)
        self.by_heading("entry", is_measure)
        self.by_heading("removed", is_measure)
        self.by_heading("count", lambda c: is_measure(c) and _names("count", c, 0))
        if not self._interval_ends():
            self.by_heading(
                "time",
                lambda c: (
                    is_measure(c) and _names("time", c, _ANY_TIME) and not _names("suspended", c)
                ),
            )
        self._counts()
        self.by_heading(
            "status",
            lambda c: (
                traits.could_be_status(c) and (c.kind is Kind.TEXT or "end" not in self.chosen)
            ),
        )
        if "end" not in self.chosen:
            self._times()
        self.by_values("status", self._is_status)
        self.by_values("status", lambda c: _names("status", c, 0) and not traits.is_workflow(c))
        self.by_values("status", lambda c: traits.is_unheaded(c) and traits.could_be_status(c))
        self.by_heading("count", traits.holds_counts)
        self.labels()

    def _interval_ends(self) -> bool:
        """Both ends must be there, and no other column that is plainly the time."""
        measures = list(filter(is_measure, self.left))
        starts, ends = ([c for c in measures if _names(role, c)] for role in ("start", "end"))
        if not (starts and ends) or any(
            _names("time", c, PLAINLY_TIME) for c in measures if c not in starts + ends
        ):
            return False
        self.by_heading("start", is_measure)
        self.by_heading("end", is_measure)
        return True

    def _counts(self) -> None:
        """Beside a time, "Failures" and "Suspensions" are how many there were."""
        failures = [
            c for c in self.left if yes_means_failure(c.name) is True and traits.holds_counts(c)
        ]
        if not (self.chosen and failures):
            return
        self.by_heading("removed", is_measure, named_as="suspended")
        if self.chosen.keys() & {"removed", "end"} or not traits.is_code(failures[0]):
            self.by_values("count", lambda column: column is failures[0])

    def _times(self) -> None:
        def could_be_times(column: Column) -> bool:
            return is_measure(column) and not (
                traits.numbers_the_rows(column) or traits.is_code(column)
            )

        if "status" not in self.chosen and (
            "time" in self.chosen or sum(map(could_be_times, self.left)) > 1
        ):
            self.by_heading("suspended", could_be_times)
        self.by_heading("time", could_be_times)
        # A column of words headed "Time" is a column of faulty times, and they must be named.
        self.by_heading(
            "time",
            lambda c: (
                _names("time", c, PLAINLY_TIME) and not is_date(c) and not traits.is_yes_or_no(c)
            ),
        )
        self.by_values("time", lambda c: could_be_times(c) and not is_ruled_out("time", c.name))
        self.by_values("time", could_be_times)
        self.by_values("time", is_measure)

    def _is_status(self, column: Column) -> bool:
        if is_ruled_out("status", column.name):
            return False
        explained = yes_means_failure(column.name) is not None and traits.could_be_status(column)
        return explained or traits.spells_status(column)
