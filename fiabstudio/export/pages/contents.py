"""Each block of a report as strips."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from fiabstudio.charts.figure import paint_figure, printed_height
from fiabstudio.charts.text import elided, text_size, write
from fiabstudio.charts.theme import LIGHT, font_of
from fiabstudio.export import blocks
from fiabstudio.export.pages import prose
from fiabstudio.export.pages.key_figures import key_figure_strip
from fiabstudio.export.pages.pagination import Strip
from fiabstudio.export.pages.tables import table_strips
from fiabstudio.export.pages.title_block import title_block
from fiabstudio.export.typography import CAPTION, CONTENTS, HEADINGS, INFO_BAR, VOICES
from fiabstudio.results.figure import Figure, Plot, TreeSketch

_FIGURE_SLACK = 0.35  # the share of its height that a figure may give up
_FIGURE_STRETCH = 0.25  # and the share that it may gain
_SLACK_WITH_NAMES = 0.15
_FULL_PAGE_HEIGHT = 1.22  # in widths of the page
_INDENT, _NUMBER_WIDTH = 14, 30  # in the table of contents


def block_strips(
    block: blocks.Block, width: float, language: str, page_of: dict[object, int]
) -> list[Strip]:
    """The strips of a block, each of which names it as its `owner`.

    `page_of` is read only when the table of contents is painted, so it may be filled later.
    """
    match block:
        case blocks.TitleBlock():
            strips = title_block(block, width)
        case blocks.Heading():
            strips = prose.paragraph(block.text, width, HEADINGS[block.level], keep_with_next=True)
        case blocks.Paragraph():
            strips = prose.paragraph(block.text, width, VOICES[block.voice], block.keep_with_next)
        case blocks.KeyFigures():
            strips = [key_figure_strip(block, width)]
        case blocks.NumberedTable():
            strips = prose.paragraph(block.caption, width, CAPTION, keep_with_next=True)
            strips += table_strips(block.excerpt, width)
            if footnote := block.excerpt.footnote:
                strips += prose.paragraph(footnote, width, VOICES[blocks.Voice.SMALL_PRINT])
        case blocks.NumberedFigure():
            strips = prose.paragraph(block.caption, width, CAPTION, keep_with_next=True)
            strips.append(_figure(block.figure, printed_height(block.figure, width), language))
        case blocks.FullPageFigure():
            strips = [_figure(block.figure, _FULL_PAGE_HEIGHT * width, language)]
        case blocks.Contents():
            strips = prose.paragraph(block.title, width, HEADINGS[1], keep_with_next=True)
            strips += [
                Strip(
                    CONTENTS.line_height,
                    partial(_paint_entry, entry, page_of),
                    keep_with_next=block.keeps_with_next(entry),
                )
                for entry in block.entries
            ]
    return [replace(strip, owner=block) for strip in strips]


def _figure(figure: Figure, height: float, language: str) -> Strip:
    paint = partial(paint_figure, figure=figure, language=language, theme=LIGHT)
    share = _SLACK_WITH_NAMES if _has_many_names(figure) else _FIGURE_SLACK
    slack = share * height if height >= 250 else 0
    # A diagram keeps its proportions, so more height would only be blank.
    stretch = _FIGURE_STRETCH * height if slack and isinstance(figure.plots[0], Plot) else 0
    return Strip(height, paint, space_before=2, slack=slack, stretch=stretch)


def _has_many_names(figure: Figure) -> bool:
    """Whether names along an axis, or in a tree, need most of the height given to the figure."""
    if isinstance(figure.plots[0], TreeSketch):
        return True
    plots = [plot for plot in figure.plots if isinstance(plot, Plot)]
    return any(len(plot.x.names) + len(plot.y.names) > 6 for plot in plots)


def _paint_entry(
    entry: blocks.ContentsEntry, page_of: dict[object, int], painter: QPainter, place: QRectF
) -> None:
    """A title, a dotted line and a page number."""
    place = place.adjusted(_INDENT * (entry.level - 1), 2, 0, 0)
    font = font_of(CONTENTS.size)
    text = elided(font, entry.text, place.width() - _NUMBER_WIDTH)
    painter.setFont(font)
    write(painter, place, text, LIGHT.text)
    write(painter, place, str(page_of[entry.target]), LIGHT.text, Qt.AlignmentFlag.AlignRight)

    start, level = place.left() + text_size(font, text).width() + 6, place.top() + CONTENTS.size
    painter.setPen(QPen(QColor(INFO_BAR), 0.8, Qt.PenStyle.DotLine))
    painter.drawLine(int(start), int(level), int(place.right() - _NUMBER_WIDTH + 10), int(level))
