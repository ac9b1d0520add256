"""Results and sheets as CSV, in the dialect that Excel expects in each language."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from fiabstudio.export.values import sheet_table, table_rows
from fiabstudio.results.result import Result
from fiabstudio.sheets.cells import cell_text
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.language import LOCALES, render
from fiabstudio.support.progress import Context
from fiabstudio.support.saving import replacing

# A text that starts like a formula. A signed number does not count.
_FORMULA = re.compile(r"\s*(?:[=@]|[-+](?![\d.,]*$))")


def escape_formula(text: str) -> str:
    """The text, after an apostrophe if a spreadsheet would otherwise run it as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unescape_formula(text: str) -> str:
    """The text that `escape_formula` was given."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text[1:]) else text


def write_result_csv(result: Result, path: Path, language: str) -> None:
    """Write a result's tables one below another, each under its title, then its notes."""
    _write(_result_rows(result, language), path, language, Context())


def _result_rows(result: Result, language: str) -> Iterator[Sequence[Any]]:
    for table in filter(len, result.tables):
        fields, rows = table_rows(table, language)
        yield [render(table.title, language)]
        yield [render(field.heading, language) for field in fields]
        yield from rows
        yield []
    for note in result.notes:
        yield [note.message.render(language)]


def write_sheet_csv(
    sheet: Sheet, path: Path, language: str, context: Context | None = None
) -> None:
    """Write a sheet so that it reads back with the same values and units."""
    headings, rows = sheet_table(sheet, language)
    _write(chain([headings], rows), path, language, context or Context())


def _write(rows: Iterable[Sequence[Any]], path: Path, language: str, context: Context) -> None:
    # The byte-order mark is what tells Excel that the file is UTF-8.
    with replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=LOCALES[language].list_separator)
        for row in rows:
            context.check()
            writer.writerow(
                escape_formula(value) if isinstance(value, str) else cell_text(value, language)
                for value in row
            )
