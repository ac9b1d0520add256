"""The part of a table that a reader is given on paper or in a terminal, as text."""

from dataclasses import dataclass

from fiabstudio.export.safe_text import bounded
from fiabstudio.results.table import Field, Table
from fiabstudio.support.language import msg, render

_LONGEST_CELL = 400  # characters


@dataclass(frozen=True)
class Excerpt:
    """A table reduced to the rows and columns that are printed, with every cell as text."""

    title: str
    fields: list[Field]
    headings: list[str]
    rows: list[list[str]]
    footnote: str


def excerpt_of(table: Table, language: str) -> Excerpt:
    """The rows in the table's focus, as many as it prints. The focus moves from column to title."""
    fields, title = [field for field in table.shown_fields if field.printed], table.title
    if table.focus:
        field_id, value = table.focus
        focused = next(field for field in fields if field.id == field_id)
        fields.remove(focused)
        title = msg("{title}: {subject}", title=title, subject=focused.subject(value, language))

    def cell(text: str) -> str:
        return bounded(" ".join(text.splitlines()), _LONGEST_CELL, language)

    indexes = table.matching(table.focus)
    rows = [
        [cell(table.text(index, field, language)) for field in fields]
        for index in indexes[: table.rows_printed]
    ]
    return Excerpt(
        title=cell(render(title, language)),
        fields=fields,
        headings=[cell(render(field.heading, language)) for field in fields],
        rows=rows,
        footnote=_footnote(table, len(indexes), language),
    )


def _footnote(table: Table, row_count: int, language: str) -> str:
    sentences = [table.footnote] if table.footnote else []
    if row_count > table.rows_printed:
        sentences.append(
            msg(
                "Only the first {shown} of {count} rows are shown. The Excel export has them all.",
                shown=table.rows_printed,
                count=row_count,
            )
        )
    return " ".join(sentence.render(language) for sentence in sentences)
