"""Taking values out of a sheet by role, refusing bad cells and noting every choice made."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from fiabstudio.sheets.cells import State
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.extract.cell_notes import cell_notes_of
from fiabstudio.sheets.extract.conventions import YES_OR_NO, Convention
from fiabstudio.sheets.labels import Labels, combine_labels
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.roles.meanings import CodedValue
from fiabstudio.sheets.roles.role import ROLES
from fiabstudio.sheets.sheet import ALL_ALIKE, Sheet
from fiabstudio.support.arrays import Array
from fiabstudio.support.errors import BadRows, InputError
from fiabstudio.support.language import Message, first_few, msg, plural, quoted
from fiabstudio.support.notes import Note, info, question_note, warning


@dataclass(frozen=True)
class Selection:
    """What an analysis's options say about the reading of its sheet.

    `failure_values`, if given, are the only statuses or order types that mean a failure. `until`
    is the end of observation: "last", "none" or an ISO date.
    """

    failure_values: tuple[str, ...] = ()
    until: str = "last"


class Extraction:
    """One pass over a sheet: the rows still in use, and the notes gathered so far.

    `indexes` are the positions of those rows in the sheet, and `rows` their ids. Every array that a
    method takes or returns has one entry per row in use.
    """

    def __init__(self, sheet: Sheet, selection: Selection | None = None) -> None:
        self.sheet, self.selection = sheet, selection or Selection()
        self.notes: list[Note] = list(sheet.notes)
        self._ids = sheet.row_ids.array()
        self._columns: dict[str, Column] = {}
        self.amended: dict[str, Labels] = {}  # by role, labels that were filled down or merged
        self.coded: dict[str, list[CodedValue]] = {}  # by role, the values and their meanings
        self.explanations: list[Message] = []  # of order types, and of the answers given
        self.conventions_used: set[str] = set()
        self.open_conventions: dict[Convention, Message] = {}  # with the question on each

        self.indexes = self._usable_indexes()
        if not len(self.indexes):
            raise InputError(msg("The sheet has no data to analyse."))

    def _usable_indexes(self) -> Array:
        """The rows that are not empty, faulty or excluded; a warning names the excluded ones."""
        sheet = self.sheet
        filled = np.zeros(len(sheet), dtype=bool)
        for column in sheet.columns:
            filled |= column.states.array() != State.BLANK
        excluded = filled & sheet.excluded_mask()
        faulty = np.isin(self._ids, list(sheet.faulty))

        if count := int(excluded.sum()):
            message = plural(
                "{n} row was excluded from the analysis: {rows}.",
                "{n} rows were excluded from the analysis: {rows}.",
                count,
                rows=self.numbers(self._ids[excluded]),
            )
            self.notes.append(warning("excluded_rows", message, int(self._ids[excluded][0])))
        return np.flatnonzero(filled & ~excluded & ~faulty)

    @property
    def rows(self) -> Array:
        return np.asarray(self._ids[self.indexes])

    def has(self, role: str) -> bool:
        """Whether the role has a column with something in it."""
        return not all(column.is_empty for column in self.sheet.columns_for(role))

    @property
    def time_role(self) -> str:
        """The role of the column in which life data give a failure's age."""
        return next(role for role in ("time", "end", "ended") if role in self.sheet.roles)

    def column(self, role: str) -> Column:
        """The role's column, read as the role needs. From now on it counts as used."""
        if role not in self._columns:
            self._columns[role] = self.typed(self.sheet.column_for(role), ROLES[role].kind)
        return self._columns[role]

    def typed(self, column: Column, kind: Kind) -> Column:
        """The column read as a role needs it, with a note on what was doubtful in that."""
        if kind is Kind.TEXT:
            return column
        if not {kind, column.kind} <= {Kind.NUMBER, Kind.DURATION}:
            column = column.read_as(kind)
        self.notes.extend(cell_notes_of(column))
        return column

    def states(self, role: str) -> Array:
        """The `State` of each of the role's cells."""
        return np.asarray(self.column(role).states.array()[self.indexes])

    def values(self, role: str, *, open_ended: bool = False, marks: bool = False) -> Array:
        """The values that a row cannot do without: a bad cell is refused.

        An empty cell gives NaN, and so does "n/a" if `open_ended`. `marks` allows marks of
        censoring, as in "120+".
        """
        column, states = self.column(role), self.states(role)
        wrong = states >= (State.BAD if open_ended else State.NOT_KNOWN)
        if wrong.any():
            self.refuse(role, wrong, column.problem(int(self.indexes[wrong.argmax()])))
        if not marks and (marked := (states > State.VALUE) & (states < State.BLANK)).any():
            self.refuse(role, marked, msg("only a time can carry a mark of censoring."))
        return np.asarray(column.values.array()[self.indexes] * column.reading.scale)

    def optional_values(self, role: str, column: Column | None = None) -> Array:
        """The values that may be unknown: a bad cell gives NaN, and a warning."""
        own = self.column(role)
        column = own if column in (None, own) else self.typed(column or own, ROLES[role].kind)
        states = column.states.array()[self.indexes]
        bad = (states == State.BAD) | (states == State.SUSPENDED) | (states == State.FAILED)
        values = column.values.array()[self.indexes] * column.reading.scale
        if not bad.any():
            return np.asarray(values)
        return self.unknown_where(column, bad, values, column.problem(int(self.indexes[bad][0])))

    def unknown_where(self, column: Column, wrong: Array, values: Array, problem: Message) -> Array:
        """The values, with NaN for the wrong ones, which a warning names."""
        message = plural(
            "{fault} {n} value is taken as unknown: row {rows}.",
            "{fault} {n} values are taken as unknown: rows {rows}.",
            wrong.sum(),
            fault=self._fault(column, wrong, problem),
            rows=self.numbers(self.rows[wrong]),
        )
        self.notes.append(warning("bad_cells", message, int(self.rows[wrong][0])))
        return np.where(wrong, np.nan, values)

    def labels(self, role: str) -> Labels:
        """The role's label for each row; all empty if the role is vacant."""
        if not self.has(role):
            return Labels(("",), np.zeros(len(self.indexes), dtype=np.int64))
        self.column(role)  # so that it is described as used
        return self.whole_labels(role).take_rows(self.indexes)

    def whole_labels(self, role: str) -> Labels:
        """The role's label for every row of the sheet, in use or not."""
        return self.amended.get(role) or combine_labels(
            [c.labels for c in self.sheet.columns_for(role)]
        )

    def fill_down(self, role: str) -> None:
        """Give each empty cell the label above it."""
        labels = self.whole_labels(role)
        written = np.where(labels.where(("",)), 0, np.arange(len(labels.codes)))
        self.amended[role] = Labels(labels.names, labels.codes[np.maximum.accumulate(written)])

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

        errors = [name for name in labels.names if _is_spreadsheet_error(name)]
        if errors and role not in ("cause", "part", "area"):  # a failure all the same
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

    def follows(self, convention: Convention, question: Message | None) -> bool:
        """The user's answer, or the one assumed. `question` is None if the data raise no doubt."""
        self.conventions_used.add(convention.id)
        if convention.id in self.sheet.conventions:
            is_yes = bool(self.sheet.conventions[convention.id])
            answer = YES_OR_NO[is_yes]
            self.explanations.append(
                msg("{question}: {answer}.", question=convention.help, answer=quoted([answer]))
            )
            return is_yes
        if question is None:
            return convention.assumed

        self.open_conventions[convention] = question
        assumed = YES_OR_NO[convention.assumed]
        message = msg(
            "{question} Assumed: {assumed}.", question=question, assumed=quoted([assumed])
        )
        self.notes.append(
            question_note(convention.code, message.with_flags(f"--{convention.id} yes|no"))
        )
        return convention.assumed

    def keep(self, which: Array) -> None:
        """Go on with only the rows that this mask marks."""
        self.indexes = self.indexes[which]

    def leave_out_blanks(self, role: str, blank: Array) -> None:
        """Leave out, with a warning, the rows that have nothing for this role."""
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

    def _fault(self, column: Column, wrong: Array, problem: Message) -> Message:
        return msg(
            "Row {row:#}, column “{column}”: {problem}",
            row=self.sheet.row_number(int(self.rows[wrong.argmax()])),
            column=column.name,
            problem=problem,
        )

    def refuse(self, role: str, wrong: Array, problem: Message) -> NoReturn:
        """Raise `BadRows` for the rows marked wrong. `problem` is that of the first."""
        message = cause = self._fault(self.column(role), wrong, problem)
        rows = self.rows[wrong]
        if len(rows) > 1:
            message = plural(
                "{first} {n} other cell of this column is also at fault: row {rows}.",
                "{first} {n} other cells of this column are also at fault: rows {rows}.",
                len(rows) - 1,
                first=message,
                rows=self.numbers(rows[1:]),
            )
        raise BadRows(message, rows.tolist(), cause)

    def refuse_rows(self, role: str, row_ids: Array, problem: Message) -> NoReturn:
        """Like `refuse`, for rows given by their ids."""
        self.refuse(role, np.isin(self.rows, row_ids), problem)

    def numbers(self, row_ids: Sequence[int] | Array) -> tuple[object, ...]:
        """The first few of these rows, as the user sees them numbered."""
        return row_numbers(self.sheet, row_ids)

    def describe(self) -> Message:
        """Which column served as what, which were left, and what each order type meant."""
        used = tuple(
            msg(
                "{role} = {columns}",
                role=role.label,
                columns=quoted(column.name for column in self.sheet.columns_for(name)),
            )
            for name, role in ROLES.items()
            if name in self._columns
        )
        said = msg("Columns used: {columns}.", columns=used)

        if unused := [column.name for column in self.sheet.unused_columns() if not column.is_empty]:
            said = msg("{first} Not used: {columns}.", first=said, columns=quoted(unused, 12))
        worksheet = self.sheet.source.choices.worksheet if self.sheet.source else ""
        if worksheet == ALL_ALIKE:
            said = msg("All the worksheets with the same headings. {second}", second=said)
        elif worksheet:
            said = msg("Worksheet “{name}”. {second}", name=worksheet, second=said)
        for explanation in self.explanations:
            said = msg("{first} {second}", first=said, second=explanation)
        return said


def row_numbers(sheet: Sheet, row_ids: Sequence[int] | Array) -> tuple[object, ...]:
    """The first few of these rows as the user sees them numbered, then a word on the rest."""
    shown = first_few(np.asarray(row_ids).tolist())
    return tuple(str(sheet.row_number(row)) if isinstance(row, int) else row for row in shown)


def _is_spreadsheet_error(text: str) -> bool:
    """Whether it is like #REF!, #NAME? or #N/A."""
    return text.startswith("#") and text.endswith(("!", "?", "/A"))
