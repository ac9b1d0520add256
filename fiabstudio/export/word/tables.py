"""Tables and key figures as Word tables."""

from collections.abc import Sequence
from typing import Any

from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import RGBColor
from docx.text.paragraph import Paragraph

from fiabstudio.export.blocks import KeyFigures
from fiabstudio.export.excerpt import Excerpt
from fiabstudio.export.pages.columns import TablePart, fit_columns
from fiabstudio.export.pages.key_figures import TILE_GAP, tile_types
from fiabstudio.export.pages.tables import stays_with_next_row
from fiabstudio.export.safe_text import writable
from fiabstudio.export.typography import FAINT_INK, TILE, TINT
from fiabstudio.export.word.markup import border, element, length, shading
from fiabstudio.export.word.styles import (
    CELL_TYPE,
    TABLE_STYLE,
    TILE_STYLES,
    font_size,
    heading_size,
)
from fiabstudio.support.progress import Context


def add_table(document: Document, excerpt: Excerpt, width: float, context: Context) -> None:
    """Add a table. One that is too wide comes in parts, one below another."""
    for index, part in enumerate(fit_columns(excerpt, width)):
        if index:
            _add_gap(document, 10)
        _add_part(document, excerpt, part, context)


def add_key_figures(document: Document, block: KeyFigures, width: float) -> None:
    """Add a row of labels, one of values and one of details, as tinted tiles."""
    _add_gap(document, 8).paragraph_format.keep_with_next = True
    count = len(block.tiles)
    table = _new_table(document, [width / count] * count)
    bands = zip(block.bands, TILE_STYLES, tile_types(block, width), strict=True)
    for rank, (texts, style, style_type) in enumerate(bands):
        for cell, text, tile in zip(table.add_row().cells, texts, block.tiles, strict=True):
            sides = (border(side, "#ffffff", TILE_GAP) for side in ("left", "right"))
            cell._tc.get_or_add_tcPr().extend([element("tcBorders", *sides), shading(TINT)])
            paragraph = cell.paragraphs[0]
            paragraph.style = style
            paragraph.paragraph_format.keep_with_next = rank < 2 or block.has_doubt
            paragraph.paragraph_format.space_before = length((6, 1, 0)[rank])
            paragraph.paragraph_format.space_after = length((0, 2, 6)[rank])
            run = paragraph.add_run(writable(text))
            if style_type != TILE[rank]:
                run.font.size = font_size(style_type.size - 1)
            if tile.in_doubt and rank == 1:
                run.font.bold, run.font.color.rgb = False, RGBColor.from_string(FAINT_INK[1:])


def close_table(document: Document) -> None:
    """If the document ends with a table, add a hairline of a paragraph under it.

    LibreOffice ignores "keep with next" on the paragraph that follows a table whose rows are kept
    together, and would leave a heading or a caption alone at the foot of a page.
    """
    if document.element.body.xpath("w:sectPr/preceding-sibling::*[1][self::w:tbl]"):
        _add_gap(document, 1)


def _add_gap(document: Document, pixels: float) -> Paragraph:
    """Add blank space. A Word table has none of its own, and two that touch become one."""
    gap = document.add_paragraph()
    gap.paragraph_format.line_spacing = length(pixels)
    return gap


def _new_table(document: Document, widths: Sequence[float]) -> Any:
    table = document.add_table(rows=0, cols=len(widths))
    table.autofit = False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = length(width)
    return table


def _add_part(document: Document, excerpt: Excerpt, part: TablePart, context: Context) -> None:
    table = _new_table(document, [column.width for column in part.columns])
    table.style = TABLE_STYLE
    # By id, since python-docx searches all the styles each time that it is given a name.
    heading, text, number = (
        document.styles[f"Table {name}"].style_id for name in ("Heading", "Text", "Number")
    )

    for index, texts in enumerate([excerpt.headings, *excerpt.rows], -1):
        context.check()
        is_heading, is_last = index < 0, index == len(excerpt.rows) - 1
        keep = is_heading or stays_with_next_row(index, len(excerpt.rows))
        row = table.add_row()
        row._tr.get_or_add_trPr().append(element("cantSplit"))
        if is_heading:
            row._tr.trPr.append(element("tblHeader"))

        for cell, column in zip(row.cells, part.columns, strict=True):
            cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
            paragraph = cell.paragraphs[0]
            paragraph._p.style = heading if is_heading else number if column.is_numeric else text
            if keep or (is_last and excerpt.footnote):
                paragraph.paragraph_format.keep_with_next = True
            if is_heading and column.is_numeric:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            if column.gap:
                paragraph.paragraph_format.right_indent = length(column.gap)
            run = paragraph.add_run(writable(texts[column.index]))
            if part.font_size != CELL_TYPE.size:
                run.font.size = (heading_size if is_heading else font_size)(part.font_size)
