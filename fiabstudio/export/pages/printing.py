"""Painting a report's pages on a PDF writer or a printer."""

from collections.abc import Callable
from itertools import pairwise

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPagedPaintDevice, QPainter

from fiabstudio.charts.text import elided, write
from fiabstudio.charts.theme import LIGHT, font_of
from fiabstudio.export.blocks import Block, Contents, NumberedFigure, NumberedTable
from fiabstudio.export.composition import PAGES_FOR_CONTENTS, compose, with_contents
from fiabstudio.export.pages.contents import block_strips
from fiabstudio.export.pages.pagination import Page, Strip, after_holes, odd_blank, paginate
from fiabstudio.export.report import Report
from fiabstudio.export.typography import BOTTOM_MARGIN, SIDE_MARGIN, TOP_MARGIN
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg, render
from fiabstudio.support.progress import Context

DPI = 96


class Pages:
    """A report laid out on sheets of this size, in pixels at `DPI`.

    `page_of` gives the number of the page on which each of its `blocks` starts.
    """

    def __init__(self, report: Report, size: QSizeF) -> None:
        self.report = report
        self.size = size
        sheet = QRectF(0, 0, size.width(), size.height())
        self.body = sheet.adjusted(SIDE_MARGIN, TOP_MARGIN, -SIDE_MARGIN, -BOTTOM_MARGIN)
        self.page_of: dict[object, int] = {}
        self._strips: dict[Block, list[Strip]] = {}

        self.blocks = compose(report)
        self._pages = self._lay_out(self.blocks)
        if len(self._pages) >= PAGES_FOR_CONTENTS:
            self.blocks = with_contents(self.blocks, report)
            self._pages = self._lay_out(self.blocks)
        while self._float_a_figure():
            pass
        for number, page in enumerate(self._pages, 1):
            for _, strip in page:
                self.page_of.setdefault(strip.owner, number)

    def _lay_out(self, blocks: list[Block]) -> list[Page]:
        width, language = self.body.width(), self.report.language
        for block in blocks:
            if block not in self._strips:
                self._strips[block] = block_strips(block, width, language, self.page_of)
        strips = [strip for block in blocks for strip in self._strips[block]]
        return paginate(strips, self.body.height())

    def _float_a_figure(self) -> bool:
        """Fill the hole before a tall figure with the table that follows it; say if that helped."""
        height = self.body.height()
        starters = after_holes(self._pages, height)
        for at, (figure, table) in enumerate(pairwise(self.blocks)):
            can_swap = isinstance(figure, NumberedFigure) and isinstance(table, NumberedTable)
            if can_swap and figure in starters:
                blocks = [*self.blocks[:at], table, figure, *self.blocks[at + 2 :]]
                pages = self._lay_out(blocks)
                if odd_blank(pages, height) < odd_blank(self._pages, height):
                    self._set_order(blocks)
                    return True
        return False

    def _set_order(self, blocks: list[Block]) -> None:
        """Lay out the blocks in this order, which the table of contents then follows."""
        self.blocks = [
            each.in_order_of(blocks) if isinstance(each, Contents) else each for each in blocks
        ]
        self._pages = self._lay_out(self.blocks)

    def figure_height(self, block: Block) -> float:
        """The height that the layout gave to the figure of a block."""
        return [strip for page in self._pages for _, strip in page if strip.owner is block][
            -1
        ].height

    def __len__(self) -> int:
        return len(self._pages)

    def paint(self, painter: QPainter, number: int) -> None:
        """Paint the page with this number, counted from 1."""
        body = self.body
        for top, strip in self._pages[number - 1]:
            strip.paint(painter, QRectF(body.left(), body.top() + top, body.width(), strip.height))
        self._paint_footer(painter, number)

    def _paint_footer(self, painter: QPainter, number: int) -> None:
        body, language = self.body, self.report.language
        place = QRectF(body.left(), body.bottom() + 20, body.width(), 14)
        painter.setFont(font_of(10))

        title = elided(painter.font(), render(self.report.title, language), body.width() - 120)
        write(painter, place, title, LIGHT.faint_text)
        page = msg("Page {number} of {count}", number=number, count=len(self)).render(language)
        write(painter, place, page, LIGHT.faint_text, Qt.AlignmentFlag.AlignRight)


def print_report(
    report: Report,
    device: QPagedPaintDevice,
    wanted: Callable[[int], bool] | None = None,
    context: Context | None = None,
) -> None:
    """Paint a report on a device that has no margins of its own.

    `wanted` picks the pages by their numbers, from 1; without it, all are painted.
    """
    # A printer's two resolutions may differ, as in 600 × 1200.
    across, down = device.logicalDpiX() / DPI, device.logicalDpiY() / DPI
    pages = Pages(report, QSizeF(device.width() / across, device.height() / down))
    numbers = [number for number in range(1, len(pages) + 1) if wanted is None or wanted(number)]

    painter = QPainter()
    if not painter.begin(device):
        raise InputError(msg("The printer could not be started."))
    try:
        painter.scale(across, down)
        for number in numbers:
            if context:
                context.report((number - 1) / len(pages))
            if number != numbers[0]:
                device.newPage()
            pages.paint(painter, number)
    finally:
        painter.end()
