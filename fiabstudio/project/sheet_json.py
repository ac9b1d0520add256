"""A sheet as JSON and back."""

import math
from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from fiabstudio.sheets.blocks import Blocks
from fiabstudio.sheets.cells import Cell, cell_array
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.editing.formulas import columns_in
from fiabstudio.sheets.extract.conventions import CONVENTIONS
from fiabstudio.sheets.files.grid import MOST_ROWS, check_extent
from fiabstudio.sheets.kinds import KINDS, kind_of
from fiabstudio.sheets.reading.column_reading import Kind, Reading
from fiabstudio.sheets.roles.meanings import Basis, Meaning, Sense
from fiabstudio.sheets.roles.role import ROLES, Roles
from fiabstudio.sheets.sheet import ImportChoices, Sheet, Source
from fiabstudio.sheets.understanding import meanings_in_force
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message
from fiabstudio.support.notes import Note
from fiabstudio.support.progress import Context
from fiabstudio.support.units import UNITS

# Gives, in runs, the list saved for a column's id or for "rows", which has at most so many items.
ListReader = Callable[[int | str, int], Iterator[list[Any]]]


def sheet_to_json(sheet: Sheet) -> dict[str, Any]:
    """The description of a sheet: everything but its cells and its row ids."""
    return {
        "name": sheet.name,
        "columns": list(map(_column_to_json, sheet.columns)),
        "table": kind_of(sheet).id,
        "table_is_stated": sheet.table_is_stated,
        "roles": dict(sheet.roles),
        "stated_roles": sorted(sheet.stated_roles),
        "meanings": meanings_in_force(sheet),
        "conventions": dict(sheet.conventions),
        "skip_bad_rows": sheet.skip_bad_rows,
        "numbered_as_file": sheet.numbered_as_file,
        "last_column_id": sheet.last_column_id,
        "excluded": sorted(sheet.excluded),
        "notes": list(map(_note_to_json, sheet.notes)),
        "source": sheet.source and asdict(sheet.source),
    }


def sheet_from_json(saved: dict[str, Any], read_list: ListReader, context: Context) -> Sheet:
    """A sheet from its description. `read_list` gives its row ids and each column's cells.

    Raises `ValueError`, `TypeError` or `KeyError` on anything that does not hold together.
    """
    row_ids = np.concatenate([_row_ids(run) for run in read_list("rows", MOST_ROWS)])
    check_extent(len(row_ids), len(saved["columns"]))
    # Checked before any cell is read: repeats would let a tiny file stand for a huge sheet.
    column_ids = {int(column["id"]) for column in saved["columns"]}
    if len(column_ids) < len(saved["columns"]) or not np.diff(np.sort(row_ids)).all():
        raise ValueError(saved["name"])

    columns = []
    for index, description in enumerate(saved["columns"]):
        context.report(index / len(column_ids))
        cells = np.concatenate(list(map(_cells, read_list(int(description["id"]), len(row_ids)))))
        columns.append(_column_from_json(description, cells, len(row_ids)))

    roles = {role: ids for role, ids in roles_from_json(saved["roles"]).items() if ids}
    if not _ids_are_consistent(columns, roles) or saved["table"] not in KINDS:
        raise ValueError(saved["name"])

    source = saved["source"]
    return Sheet(
        name=str(saved["name"]),
        columns=tuple(columns),
        row_ids=Blocks([row_ids]),
        roles=roles,
        excluded=frozenset(map(int, saved["excluded"])),
        notes=tuple(map(_note_from_json, saved["notes"])),
        source=source and Source(str(source["path"]), ImportChoices(**source["choices"])),
        stated_roles=frozenset(saved["stated_roles"]),
        last_column_id=int(saved["last_column_id"]),
        numbered_as_file=bool(saved["numbered_as_file"]),
        table=saved["table"],
        table_is_stated=bool(saved["table_is_stated"]),
        meanings={int(key): _senses_from_json(senses) for key, senses in saved["meanings"].items()},
        conventions={CONVENTIONS[name].id: bool(yes) for name, yes in saved["conventions"].items()},
        skip_bad_rows=bool(saved["skip_bad_rows"]),
    )


def _row_ids(saved: list[Any]) -> Array:
    return np.fromiter(saved, np.int64, len(saved))


def _cells(saved: list[Any]) -> Array:
    """Saved values as cells. A text that repeats is kept once, as it was before being saved."""
    texts: dict[str, str] = {}
    return cell_array(
        texts.setdefault(value, value) if type(value) is str else _cell_from_json(value)
        for value in saved
    )


def _ids_are_consistent(columns: list[Column], roles: Roles) -> bool:
    """Whether roles and formulas name only columns that exist."""
    ids = {column.id for column in columns}
    named = set().union(*roles.values(), *(columns_in(column.formula) for column in columns))
    return named <= ids


def _column_to_json(column: Column) -> dict[str, Any]:
    return {
        "id": column.id,
        "name": column.name,
        "heading": column.heading,
        "formula": column.formula,
        "reading": asdict(column.reading),
    }


def _column_from_json(saved: dict[str, Any], cells: Array, rows: int) -> Column:
    reading = Reading(**{**saved["reading"], "kind": Kind(saved["reading"]["kind"])})
    if len(cells) != rows or not _is_valid(reading):
        raise ValueError(saved["name"])

    column = Column.of(int(saved["id"]), str(saved["name"]), reading, cells)
    return replace(column, heading=str(saved["heading"]), formula=str(saved["formula"]))


def _is_valid(reading: Reading) -> bool:
    """Whether a saved reading is one that we know: any other would misread the cells unseen."""
    return (
        reading.unit in ("", *UNITS)
        and reading.decimal in (".", ",")
        and reading.date_order in ("dmy", "mdy")
        and math.isfinite(reading.scale)
    )


def _senses_from_json(saved: dict[str, Any]) -> dict[str, Sense]:
    return {key: Sense(Meaning(meaning), Basis(basis)) for key, (meaning, basis) in saved.items()}


def roles_from_json(saved: dict[str, Any]) -> Roles:
    """The column ids of each role. Raises `ValueError` on a role that does not exist."""
    if saved.keys() - ROLES.keys():
        raise ValueError(saved)
    return {role: tuple(map(int, ids)) for role, ids in saved.items()}


def cell_to_json(cell: object) -> dict[str, Any]:
    """A date or a duration, the two kinds of cell that JSON lacks."""
    if isinstance(cell, timedelta):
        return {"seconds": cell.total_seconds()}
    assert isinstance(cell, datetime)
    return {"date": cell.isoformat()}


def _cell_from_json(saved: Any) -> Cell:
    if saved is None or isinstance(saved, str):
        return saved
    if isinstance(saved, dict):
        if "date" in saved:
            return datetime.fromisoformat(saved["date"])
        return timedelta(seconds=saved["seconds"])
    if not math.isfinite(saved):
        raise ValueError(saved)
    return float(saved)


def _note_to_json(note: Note) -> list[Any]:
    return [note.level, note.code, _argument_to_json(note.message), note.row]


def _note_from_json(saved: list[Any]) -> Note:
    level, code, message, row = saved
    return Note(level, code, _argument_from_json(message), row)


def _argument_to_json(value: Any) -> Any:
    """A message, or an argument of one. It is kept untranslated, to follow the language."""
    if isinstance(value, Message):
        arguments = {name: _argument_to_json(argument) for name, argument in value.arguments}
        return {"text": value.text, "plural": value.plural_text, "arguments": arguments}
    if isinstance(value, tuple):
        return list(map(_argument_to_json, value))
    return value.item() if isinstance(value, np.generic) else value


def _argument_from_json(saved: Any) -> Any:
    if isinstance(saved, dict) and "text" in saved:
        arguments = {name: _argument_from_json(value) for name, value in saved["arguments"].items()}
        return Message(str(saved["text"]), tuple(arguments.items()), str(saved["plural"]))
    if isinstance(saved, list):
        return tuple(map(_argument_from_json, saved))
    return _cell_from_json(saved) if isinstance(saved, dict) else saved
