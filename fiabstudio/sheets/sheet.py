"""A table of typed columns. It never changes: an edit makes a new sheet."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PureWindowsPath
from typing import Any, Self, TypeAlias

import numpy as np

from fiabstudio.sheets.blocks import Blocks
from fiabstudio.sheets.cells import cell_text
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.sheets.roles.meanings import Sense
from fiabstudio.sheets.roles.role import ROLES, Roles, reassign_roles
from fiabstudio.support.arrays import Array
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import first_few, msg
from fiabstudio.support.notes import Note

# One column or several, each by id or by name; None for no column.
ColumnKeys: TypeAlias = int | str | Iterable[int | str] | None

# Stands for all the worksheets that have the same headings. No worksheet can have this name.
ALL_ALIKE = "*"


@dataclass(frozen=True)
class ImportChoices:
    """What the user said about a file; whatever is left empty is worked out from its content.

    `header_row` counts from 1, and 0 means that there are no headings.
    """

    worksheet: str = ""
    header_row: int | None = None
    separator: str = ""
    encoding: str = ""
    decimal: str = ""
    date_order: str = ""

    def __post_init__(self) -> None:
        if self.header_row is not None and self.header_row < 0:
            raise _invalid_choice("header-row", self.header_row)
        if self.separator != "none" and not _is_separator(self.separator):
            raise _invalid_choice("separator", self.separator)
        if self.decimal not in ("", ".", ","):
            raise _invalid_choice("decimal", self.decimal)
        if self.date_order not in ("", "dmy", "mdy"):
            raise _invalid_choice("date-order", self.date_order)


def _invalid_choice(name: str, value: object) -> InputError:
    return InputError(msg("“{value}” is not a valid {name}.", value=str(value), name=name))


def _is_separator(text: str) -> bool:
    return len(text) <= 1 and text not in ('"', "\n", "\r")


@dataclass(frozen=True)
class Source:
    """The file that a sheet came from, and how it was read, so that it can be read again."""

    path: str
    choices: ImportChoices = field(default_factory=ImportChoices)

    @property
    def name(self) -> str:
        """The file's name, whichever system wrote the path."""
        return PureWindowsPath(self.path).name


@dataclass(frozen=True, eq=False)
class Sheet:
    """An immutable table of typed columns, with the role that each plays in analyses.

    Rows and columns have ids that survive sorting, insertion and renaming.

    `roles` gives the columns of each role, and the `stated_roles` were set by the user, not
    guessed. `table` is the id of its kind, where the roles suit several. `meanings` holds, by
    column id and label key, the values whose meaning is settled. `conventions` holds the user's
    answers to those in `extract/conventions.py`.

    `excluded` holds the ids of the rows that the user left out, and `faulty` of those that
    `skip_bad_rows` left out of one analysis. An imported sheet is `numbered_as_file`: a row's
    number is its id, which is its row in the file.
    """

    name: str
    columns: tuple[Column, ...]
    row_ids: Blocks
    roles: Roles = field(default_factory=dict)
    excluded: frozenset[int] = frozenset()
    notes: tuple[Note, ...] = ()
    source: Source | None = None
    numbered_as_file: bool = False
    stated_roles: frozenset[str] = frozenset()
    last_column_id: int = 0
    table: str = ""
    table_is_stated: bool = False
    meanings: Mapping[int, Mapping[str, Sense]] = field(default_factory=dict)
    conventions: Mapping[str, bool] = field(default_factory=dict)
    skip_bad_rows: bool = False
    faulty: frozenset[int] = frozenset()

    def __len__(self) -> int:
        return len(self.row_ids)

    def column(self, key: int | str) -> Column:
        """A column by its id, its name (case and accents aside) or its position: C1, C2…"""
        if isinstance(key, int):
            for column in self.columns:
                if column.id == key:
                    return column
            raise InputError(msg("A column that this analysis uses has been deleted."))

        candidates = (
            *(column for column in self.columns if column.name == key),
            *(column for column in self.columns if column.name.casefold() == key.casefold()),
            *(column for column in self.columns if plain_words(column.name) == plain_words(key)),
            *(column for i, column in enumerate(self.columns, 1) if key.upper() == f"C{i}"),
        )
        if not candidates:
            names = first_few([column.name for column in self.columns], 12)
            raise InputError(
                msg("There is no column “{name}”. The columns are: {names}.", name=key, names=names)
            )
        return candidates[0]

    def columns_for(self, role: str) -> tuple[Column, ...]:
        return tuple(map(self.column, self.roles.get(role, ())))

    def column_for(self, role: str) -> Column:
        """The column that has this role; of several, the last."""
        return self.column(self.roles[role][-1])

    def roles_of(self, column_id: int) -> list[str]:
        return [role for role in ROLES if column_id in self.roles.get(role, ())]

    def unused_columns(self) -> list[Column]:
        return [column for column in self.columns if not self.roles_of(column.id)]

    def role_changes(self, changes: Mapping[str, ColumnKeys]) -> Roles:
        """Changes of roles, with each column checked and given by its id."""
        ids = {}
        for role, keys in changes.items():
            if role not in ROLES:
                problem = msg(
                    "There is no role “{name}”. The roles are: {names}.",
                    name=role,
                    names=tuple(ROLES),
                )
                raise InputError(problem)

            listed = [keys] if isinstance(keys, int | str) else list(keys or ())
            ids[role] = tuple(dict.fromkeys(self.column(key).id for key in listed))
            if len(ids[role]) > 1 and not ROLES[role].many:
                raise InputError(msg("The role “{name}” takes one column.", name=role))
        return ids

    def with_roles(self, changes: Mapping[str, ColumnKeys]) -> Self:
        """Give roles to columns, named or by id; None takes a role away."""
        ids = self.role_changes(changes)
        roles = reassign_roles(self.roles, ids)
        # A role that another one displaced was not refused by the user.
        stated = self.stated_roles.difference(self.roles.keys() - roles.keys()).union(ids)
        return replace(self, roles=roles, stated_roles=stated)

    def with_column(self, column: Column) -> Self:
        """A copy in which this column replaces the one with the same id."""
        columns = tuple(column if old.id == column.id else old for old in self.columns)
        return replace(self, columns=columns)

    @property
    def next_column_id(self) -> int:
        """The id for a new column: never that of a deleted one, which an analysis may name."""
        return max([self.last_column_id, *(column.id for column in self.columns)]) + 1

    @cached_property
    def next_row_id(self) -> int:
        return int(self.row_ids.array().max(initial=0)) + 1

    def index_of(self, row_id: int) -> int | None:
        found = np.flatnonzero(self.row_ids.array() == row_id)
        return int(found[0]) if len(found) else None

    def row_number(self, row_id: int) -> int:
        """The number that users see for a row: its row in the file, or its position from 1."""
        return int(row_id) if self.numbered_as_file else (self.index_of(row_id) or 0) + 1

    def row_numbers(self, row_ids: Array) -> Array:
        """What `row_number` gives for each of these rows."""
        if self.numbered_as_file:
            return row_ids
        ids = self.row_ids.array()
        order = np.argsort(ids)
        return order[np.searchsorted(ids, row_ids, sorter=order)] + 1

    def take_rows(self, indexes: Array) -> Self:
        """A copy with only the rows at these indexes, in this order."""
        columns = tuple(column.take_rows(indexes) for column in self.columns)
        return replace(self, columns=columns, row_ids=self.row_ids.take_rows(indexes))

    def excluded_mask(self) -> Array:
        return np.isin(self.row_ids.array(), np.fromiter(self.excluded, np.int64))

    def to_frame(self) -> Any:
        """The cells as they were understood, in a pandas data frame."""
        import pandas

        def series(column: Column) -> Any:
            if column.kind is Kind.TEXT:
                return [None if cell is None else cell_text(cell) for cell in column.cells]
            values = column.values.array()
            return pandas.to_datetime(values, unit="s") if column.kind is Kind.DATE else values

        return pandas.DataFrame({column.name: series(column) for column in self.columns})


def unique_name(wanted: str, taken: set[str] | frozenset[str]) -> str:
    """The name wanted, followed by (2), (3)… if it is taken."""
    name, number = wanted, 1
    while name in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name
