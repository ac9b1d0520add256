"""Taking values out of a sheet by role, refusing bad cells and noting every choice made."""

from collections.abc import Sequence
from typing import NoReturn

import numpy as np

from fiabstudio.arrays import Array
from fiabstudio.errors import InputError
from fiabstudio.language import Message, first_few, msg, plural
from fiabstudio.notes import Note, info, warning
from fiabstudio.sheets.cells import State
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.labels import Labels, labels_of
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.reading_doubts import doubts_about
from fiabstudio.sheets.role_doubts import role_doubts
from fiabstudio.sheets.roles import ROLES
from fiabstudio.sheets.sheet import Sheet


class Extraction:
    """The rows still in use, and the notes gathered so far. Arrays cover the rows in use."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.notes: list[Note] = list(sheet.notes)
        self._ids = sheet.row_ids.array()
        self._columns: dict[str, Column] = {}
        self.filled: dict[int, Labels] = {}  # by column id, labels whose gaps were filled
        filled = np.zeros(len(sheet), dtype=bool)
        for column in sheet.columns:
            filled |= column.states.array() != State.BLANK
        excluded = filled & sheet.excluded_mask()
        self.indexes = np.flatnonzero(filled & ~excluded)
        if count := int(excluded.sum()):
            message = plural(
                "{n} row was excluded from the analysis: {rows}.",
                "{n} rows were excluded from the analysis: {rows}.",
                count,
                rows=self.numbers(self._ids[excluded]),
            )
            self.notes.append(warning("excluded_rows", message, int(self._ids[excluded][0])))
        if not len(self.indexes):
            raise InputError(msg("The sheet has no data to analyse."))

    @property
    def rows(self) -> Array:
        return np.asarray(self._ids[self.indexes])

    def has(self, role: str) -> bool:
        return role in self.sheet.roles

    @property
    def time_role(self) -> str:
        """Of life data: the role of the column in which a failure's age is written."""
        return "time" if self.has("time") else "end"

    def column(self, role: str) -> Column:
        if role not in self._columns:
            column = self.sheet.column(self.sheet.roles[role])
            kind = ROLES[role].kind
            measures = (Kind.NUMBER, Kind.DURATION)
            if kind is not Kind.TEXT and not (kind in measures and column.kind in measures):
                column = column.read_as(kind)
            if kind is not Kind.TEXT:
                self.notes.extend(doubts_about(column))
            self._columns[role] = column
        return self._columns[role]

    def states(self, role: str) -> Array:
        return np.asarray(self.column(role).states.array()[self.indexes])

    def values(self, role: str, *, optional: bool = False, marks: bool = False) -> Array:
        """NaN for an empty cell, and for "n/a" where the value is `optional`."""
        column, states = self.column(role), self.states(role)
        wrong = states >= (State.BAD if optional else State.NOT_KNOWN)
        if wrong.any():
            self.refuse(role, wrong, column.problem(int(self.indexes[wrong.argmax()])))
        if not marks and (marked := (states > State.VALUE) & (states < State.BLANK)).any():
            self.refuse(role, marked, msg("only a time can carry a mark of censoring."))
        return np.asarray(column.values.array()[self.indexes])

    def labels(self, role: str) -> Labels:
        if not self.has(role):
            return Labels(("",), np.zeros(len(self.indexes), dtype=np.int64))
        column = self.column(role)
        return self.filled.get(column.id) or labels_of(column.cells.array()[self.indexes])

    def names(self, role: str) -> Labels:
        """Labels that will appear in the result, with a note on the spellings merged."""
        labels = self.labels(role)
        if labels.respelled:
            message = msg(
                "In the column “{column}”, spellings that differ only by case or spaces were "
                "taken as one: {names}.",
                column=self.column(role).name,
                names=first_few(labels.respelled),
            )
            self.notes.append(info("merged_spellings", message))
        errors = [
            name
            for name in labels.names
            if name.startswith("#") and name.endswith(("!", "?", "/A"))
        ]
        if errors and role != "cause":  # a failure of unknown cause is still a failure
            wrong = labels.where(tuple(errors))
            self.refuse(role, wrong, self.column(role).problem(int(self.indexes[wrong.argmax()])))
        return labels

    def groups(self, role: str, row_ids: Array) -> Labels:
        """The label of each of these rows, which must be in use."""
        labels = self.names(role)
        return Labels(labels.names, labels.codes[self.places_of(row_ids)])

    def places_of(self, row_ids: Array) -> Array:
        """Where these rows stand in the arrays of the rows in use."""
        order = np.argsort(self.rows)
        return np.asarray(
            order[np.searchsorted(self.rows[order], row_ids).clip(max=len(order) - 1)]
        )

    def keep(self, which: Array) -> None:
        self.indexes = self.indexes[which]

    def leave_out_blanks(self, role: str, blank: Array) -> None:
        if blank.all():
            raise InputError(msg("The column “{column}” is empty.", column=self.column(role).name))
        if blank.any():
            message = plural(
                "{n} row has nothing in the column “{column}” and was left out: {rows}.",
                "{n} rows have nothing in the column “{column}” and were left out: {rows}.",
                blank.sum(),
                column=self.column(role).name,
                rows=self.numbers(self.rows[blank]),
            )
            self.notes.append(warning("blank_rows", message, int(self.rows[blank][0])))
            self.keep(~blank)

    def refuse(self, role: str, wrong: Array, problem: Message) -> NoReturn:
        row = int(self.rows[wrong.argmax()])
        message = msg(
            "Row {row:#}, column “{column}”: {problem}",
            row=self.sheet.row_number(row),
            column=self.column(role).name,
            problem=problem,
        )
        if (others := int(wrong.sum()) - 1) > 0:
            message = plural(
                "{first} {n} other cell of this column is also at fault.",
                "{first} {n} other cells of this column are also at fault.",
                others,
                first=message,
            )
        raise InputError(message, row=row)

    def refuse_rows(self, role: str, row_ids: Array, problem: Message) -> NoReturn:
        self.refuse(role, np.isin(self.rows, row_ids), problem)

    def numbers(self, row_ids: Sequence[int] | Array) -> tuple[object, ...]:
        """The first few of these rows, as the user sees them numbered."""
        shown = first_few(np.asarray(row_ids).tolist())
        return tuple(str(self.sheet.row_number(r)) if isinstance(r, int) else r for r in shown)

    def note_hours_assumed(self, role: str) -> None:
        message = msg(
            "The column “{column}” states no unit: it was read in hours.",
            column=self.column(role).name,
        )
        self.notes.append(warning("assumed_unit", message))

    def check_roles(self) -> None:
        """Warn of doubtful guesses among the roles used so far."""
        self.notes += role_doubts(self.sheet, self._columns)

    def describe(self) -> Message:
        """Which column served as what."""
        used = tuple(
            msg("{role} = “{column}”", role=role.label, column=self._columns[name].name)
            for name, role in ROLES.items()
            if name in self._columns
        )
        return msg("Columns used: {columns}.", columns=used)
