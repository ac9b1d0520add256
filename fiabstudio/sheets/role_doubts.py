"""Warnings for roles that were only guessed, and for columns that may have deserved one."""

from collections.abc import Iterable

from fiabstudio.language import msg, quoted
from fiabstudio.notes import Note, warning
from fiabstudio.sheets import traits
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.headings import heading_rank, is_ruled_out
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.roles import ROLES
from fiabstudio.sheets.sheet import Sheet

# From this rank on, a heading is only a hint.
_WEAK = {"time": 3, "date": 3, "equipment": 2, "count": 2}
_NO_HINT = 9


def unused_columns(sheet: Sheet) -> list[Column]:
    return [column for column in sheet.columns if column.id not in sheet.roles.values()]


def role_doubts(sheet: Sheet, used: Iterable[str]) -> list[Note]:
    notes = []
    for role in [role for role in used if role in _WEAK and role not in sheet.stated_roles]:
        column = sheet.column(sheet.roles[role])
        rank = _rank(role, column)
        rivals = [
            other.name
            for other in unused_columns(sheet)
            if _could_play(role, other)
            and (
                _rank(role, other) <= rank
                or (rank >= _WEAK[role] and not is_ruled_out(role, other.name))
            )
        ]
        if rivals:
            message = msg(
                "For the role “{role}”, the column “{column}” was chosen rather than {others}. "
                "Check that choice.",
                role=ROLES[role].label,
                column=column.name,
                others=quoted(rivals, 3),
            )
            notes.append(warning("guessed_column", message))
        elif role == "count" and rank == _WEAK[role]:
            message = msg(
                "The column “{column}” was taken as the number of units in each row. "
                "Check that it is.",
                column=column.name,
            )
            notes.append(warning("guessed_column", message))
    if "time" in used and not {"count"} & {*sheet.roles, *sheet.stated_roles}:
        for column in unused_columns(sheet):
            if heading_rank("count", column.name) in (0, 1) and traits.is_measure(column):
                message = msg(
                    "Each row counts as one unit. If the column “{column}” gives their number, "
                    "give it that role.",
                    column=column.name,
                )
                notes.append(warning("unused_count", message))
    if "date" in used and "kind" not in sheet.roles and "kind" not in sheet.stated_roles:
        for column in unused_columns(sheet):
            if (
                heading_rank("kind", column.name) is not None
                and 1 < len(traits.words(column)) <= 20
            ):
                message = msg(
                    "Every row counts as a failure. If the column “{column}” marks other work, "
                    "such as preventive visits, filter on it and exclude those rows.",
                    column=column.name,
                )
                return [*notes, warning("unused_kind", message)]
    return notes


def _rank(role: str, column: Column) -> int:
    rank = heading_rank(role, column.name)
    return _NO_HINT if rank is None else rank


def _could_play(role: str, column: Column) -> bool:
    if role == "equipment":
        return heading_rank(role, column.name) is not None or traits.holds_tags(column)
    if role == "time":
        return traits.is_measure(column) and not (
            traits.numbers_the_rows(column) or traits.is_code(column)
        )
    return role == "date" and column.kind is Kind.DATE
