"""The styles of a Word report. All its type comes from them, so a house style can replace it."""

import math
from dataclasses import replace
from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

from fiabstudio.export import typography
from fiabstudio.export.blocks import Voice
from fiabstudio.export.typography import Type
from fiabstudio.export.word.markup import border, element, length, shading

FONT = "Arial"  # every reader has it or one of the same widths; few have Lato
VOICE_STYLES = {
    Voice.SUBJECT: "Subtitle",
    Voice.BODY: "Body Text",
    Voice.FINDING: "Finding",
    Voice.COMMENT: "Author Comment",
    Voice.CAUTION: "Caution",
    Voice.NOTE: "Remark",
    Voice.METHOD: "Method",
    Voice.SMALL_PRINT: "Small Print",
}
TILE_STYLES = ("Key Figure Label", "Key Figure", "Key Figure Detail")
TABLE_STYLE = "Report Table"
CELL_TYPE = Type(11)
_BUILT_IN = ("toc 1", "toc 2", "TOC Heading")
_TYPES = {
    "Title": typography.TITLE,
    "Byline": typography.BYLINE,
    "Heading 1": typography.HEADINGS[1],
    "Heading 2": typography.HEADINGS[2],
    "TOC Heading": typography.HEADINGS[1],
    "toc 1": typography.CONTENTS,
    "toc 2": typography.CONTENTS,
    "Caption": typography.CAPTION,
    "Footer": replace(typography.BYLINE, size=10),
    "Figure": Type(13, 2),
    "Table Text": CELL_TYPE,
    "Table Number": CELL_TYPE,
    "Table Heading": replace(CELL_TYPE, bold=True, colour="#ffffff"),
    **{name: typography.VOICES[voice] for voice, name in VOICE_STYLES.items()},
    **dict(zip(TILE_STYLES, typography.TILE, strict=True)),
}


def font_size(pixels: int) -> Pt:
    """The size at which Arial takes no more width than Lato, to Word's half point."""
    return Pt(math.floor(2 * 0.75 * 0.975 * pixels) / 2)


def heading_size(pixels: int) -> Pt:
    """The same for the headings of a table: bold Arial is wider, and Word would cut a word."""
    return Pt(font_size(pixels).pt - 0.5)


def define_styles(document: Document, width: float, language_tag: str) -> None:
    """Set the styles of a new document whose text is `width` pixels wide."""
    styles = document.styles
    normal = styles["Normal"]
    normal.font.name, normal.font.size = FONT, font_size(13)
    normal.paragraph_format.space_after = 0
    normal.paragraph_format.line_spacing = 1
    normal.paragraph_format.widow_control = True
    for language in styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:val"), language_tag)

    for name, style_type in _TYPES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name in _BUILT_IN)
        styles[name].base_style = normal
        _set_type(styles[name], style_type)

    for name in ("Title", "Heading 1", "Heading 2", "TOC Heading", "Caption"):
        styles[name].paragraph_format.keep_with_next = True
    for level in (1, 2):
        styles[f"Heading {level}"].element.pPr.append(element("outlineLvl", val=level - 1))
        entry = styles[f"toc {level}"].paragraph_format
        entry.left_indent = length(14 * (level - 1))
        entry.tab_stops.add_tab_stop(length(width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    styles["Footer"].paragraph_format.tab_stops.add_tab_stop(length(width), WD_TAB_ALIGNMENT.RIGHT)
    styles["Table Heading"].font.size = heading_size(CELL_TYPE.size)
    styles["Table Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    for name in ("Figure", "Table Text", "Table Number", "Table Heading", TILE_STYLES[1]):
        styles[name].paragraph_format.line_spacing = 1.0  # their height follows their content
    _define_table_style(document)


def _set_type(style: Any, style_type: Type) -> None:
    # The template's own settings include theme fonts, which would win over ours.
    style.element._remove_rPr()
    style.element._remove_pPr()
    style.font.size, style.font.bold = font_size(style_type.size), style_type.bold
    style.font.color.rgb = RGBColor.from_string(style_type.colour.lstrip("#"))

    layout = style.paragraph_format
    if style_type.bar:
        style.element.get_or_add_pPr().append(element("pBdr", border("left", style_type.bar, 3, 5)))
        layout.left_indent = length(typography.BAR_INDENT)
    layout.space_before = length(style_type.space_before)
    layout.line_spacing = length(style_type.line_height)
    layout.line_spacing_rule = WD_LINE_SPACING.AT_LEAST


def _define_table_style(document: Document) -> None:
    """A dark row of headings, then every other row tinted."""
    margins = [
        element(side, w=twips, type="dxa")
        for side, twips in (("top", 33), ("left", 50), ("bottom", 33), ("right", 50))
    ]
    style = document.styles.add_style(TABLE_STYLE, WD_STYLE_TYPE.TABLE).element
    style.append(
        element("tblPr", element("tblStyleRowBandSize", val=1), element("tblCellMar", *margins))
    )
    for rows, colour in (("firstRow", typography.ACCENT), ("band2Horz", typography.TINT)):
        style.append(element("tblStylePr", element("tcPr", shading(colour)), type=rows))
