"""Rows and columns: adding, removing, renaming, sorting, excluding."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from fiabstudio.sheets.blocks import Blocks
from fiabstudio.sheets.cells import State
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.editing.formulas import columns_in, recompute_formulas
from fiabstudio.sheets.files.grid import check_extent
from fiabstudio.sheets.reading.column_reading import Kind, Reading
from fiabstudio.sheets.roles.role import ROLES, column_changes
from fiabstudio.sheets.sheet import Sheet, unique_name
from fiabstudio.support.arrays import Array
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import LOCALES, msg
from fiabstudio.support.language.formats import decimal_mark


def blank_sheet(name: str, roles: tuple[str, ...], language: str) -> Sheet:
    """A sheet with no rows, and for each role a column named after it."""
    habits = Reading(decimal=decimal_mark(language), date_order=LOCALES[language].date_order)
    columns = tuple(
        Column.of(
            number,
            ROLES[role].label.render(language),
            replace(habits, kind=ROLES[role].kind, unit="hours" if role == "downtime" else ""),
            [],
        )
        for number, role in enumerate(roles, 1)
    )
    ids = {role: (column.id,) for role, column in zip(roles, columns, strict=True)}
    no_rows = Blocks([np.empty(0, dtype=np.int64)])
    return Sheet(name, columns, row_ids=no_rows, roles=ids, stated_roles=frozenset(ids))


def insert_rows(sheet: Sheet, index: int, count: int) -> Sheet:
    check_extent(len(sheet) + count, len(sheet.columns))
    first = sheet.next_row_id
    return replace(
        sheet,
        columns=tuple(column.with_blanks(index, count) for column in sheet.columns),
        row_ids=sheet.row_ids.inserted(index, np.arange(first, first + count)),
    )


def delete_rows(sheet: Sheet, indexes: Array) -> Sheet:
    return replace(
        sheet,
        columns=tuple(column.without(indexes) for column in sheet.columns),
        row_ids=sheet.row_ids.without(indexes),
        excluded=sheet.excluded.difference(sheet.row_ids.array()[indexes].tolist()),
    )


def exclude_rows(sheet: Sheet, row_ids: Collection[int], excluded: bool) -> Sheet:
    """Leave rows out of the analyses, or with `excluded` false take them back."""
    ids = sheet.excluded.union(row_ids) if excluded else sheet.excluded.difference(row_ids)
    return replace(sheet, excluded=ids)


def insert_column(sheet: Sheet, position: int, name: str = "") -> Sheet:
    check_extent(len(sheet), len(sheet.columns) + 1)
    name = unique_name(name or f"C{position + 1}", {column.name for column in sheet.columns})
    column = Column.of(sheet.next_column_id, name, Reading(), np.full(len(sheet), None))
    return replace(sheet, columns=(*sheet.columns[:position], column, *sheet.columns[position:]))


def delete_columns(sheet: Sheet, column_ids: Collection[int]) -> Sheet:
    """Delete columns and their roles. One computed from them keeps its values, not its formula."""
    columns = tuple(
        replace(column, formula="") if columns_in(column.formula) & set(column_ids) else column
        for column in sheet.columns
        if column.id not in column_ids
    )
    kept = {role: tuple(i for i in ids if i not in column_ids) for role, ids in sheet.roles.items()}
    return replace(
        sheet,
        columns=columns,
        roles={role: ids for role, ids in kept.items() if ids},
        meanings={key: value for key, value in sheet.meanings.items() if key not in column_ids},
        last_column_id=sheet.next_column_id - 1,
    )


def rename_column(sheet: Sheet, column_id: int, name: str) -> Sheet:
    name = " ".join(name.split())
    if not name:
        raise InputError(msg("A column needs a name."))
    if any(column.name == name and column.id != column_id for column in sheet.columns):
        raise InputError(msg("There is already a column named “{name}”.", name=name))
    return sheet.with_column(replace(sheet.column(column_id), name=name))


def reread_column(sheet: Sheet, column_id: int, reading: Reading) -> Sheet:
    """Read the cells of a column by other rules, such as another unit or decimal mark."""
    return recompute_formulas(sheet.with_column(sheet.column(column_id).read_with(reading)))


def retype_column(sheet: Sheet, column_id: int, kind: Kind, language: str) -> Sheet:
    """Read the cells of a column as another kind of value."""
    return recompute_formulas(sheet.with_column(sheet.column(column_id).read_as(kind, language)))


def give_role(sheet: Sheet, column_id: int, role: str | None, language: str) -> Sheet:
    """Give a column this role in place of its others, and the type that the role needs."""
    # Numbers and durations serve the same roles.
    if role and {ROLES[role].kind, sheet.column(column_id).kind} != {Kind.NUMBER, Kind.DURATION}:
        sheet = retype_column(sheet, column_id, ROLES[role].kind, language)
    return sheet.with_roles(column_changes(sheet.roles, column_id, role))


def sort_rows(sheet: Sheet, column_id: int, descending: bool) -> Sheet:
    """Sort by a column, keeping the order of ties. Cells without a value go last either way."""
    column = sheet.column(column_id)
    key = column.labels.codes if column.kind is Kind.TEXT else column.values.array()
    order = np.lexsort((-key if descending else key, column.states.array() >= State.BLANK))
    return sheet.take_rows(order)
