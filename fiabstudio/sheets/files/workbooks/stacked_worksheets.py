"""Worksheets with the same headings, such as one to a machine or to a year, as one table."""

from dataclasses import replace
from typing import Any

from fiabstudio.sheets.files.body import read_body
from fiabstudio.sheets.files.grid import Grid, check_extent
from fiabstudio.sheets.files.header import find_header
from fiabstudio.sheets.files.workbooks.opening import Workbook
from fiabstudio.sheets.files.workbooks.worksheet_choice import choose_worksheet
from fiabstudio.sheets.reading.words import plain_words
from fiabstudio.sheets.sheet import ALL_ALIKE, unique_name
from fiabstudio.support.language import first_few, msg, within
from fiabstudio.support.notes import Note, info
from fiabstudio.support.progress import Context


def stack_worksheets(book: Workbook, language: str, context: Context) -> Grid:
    """The likeliest worksheet and those like it, with a last column that names each row's."""
    best = choose_worksheet(book, "", context.part(0, 2))
    if not best.alike:
        return best

    headings: dict[str, str] = {}  # as first written, by their plain words
    records: list[tuple[dict[str, Any], str]] = []
    notes: list[Note] = []
    for index, name in enumerate(best.alike):
        step = context.part(1, 2).part(index, len(best.alike))
        grid = book.grid(name, step)
        body = read_body(grid, find_header(grid.rows, None), step)
        keys: list[str] = []
        for heading in body.headings:
            keys.append(unique_name(plain_words(heading), set(keys)))
            headings.setdefault(keys[-1], heading)

        rows = zip(*body.columns, strict=True)
        records += [(dict(zip(keys, cells, strict=True)), name) for cells in rows]
        check_extent(len(records), len(headings))
        for note in (*grid.notes, *body.notes):
            notes.append(replace(note, message=within(name, note.message), row=None))

    message = msg(
        "The worksheets {names} were put end to end, and their rows numbered anew.",
        names=first_few(best.alike),
    )
    table = [[*(record.get(key) for key in headings), name] for record, name in records]
    return replace(
        best,
        rows=[[*headings.values(), msg("Worksheet").render(language)], *table],
        worksheet=ALL_ALIKE,
        notes=[info("worksheet", message), *notes],
    )
