"""Painting a report's pages on a PDF writer or a printer."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPagedPaintDevice, QPainter

from fiabstudio.charts.text import elided, write
from fiabstudio.charts.theme import LIGHT, font_of
from fiabstudio.errors import InputError
from fiabstudio.export.pages.contents import Contents
from fiabstudio.export.pages.flow import paginate
from fiabstudio.export.report import Report
from fiabstudio.language import msg, render

_DPI = 96
_SIDE, _TOP, _BOTTOM = 64, 56, 70


def print_report(
    report: Report, device: QPagedPaintDevice, wanted: Callable[[int], bool] | None = None
) -> None:
    """The device must paint on the whole sheet. `wanted` picks page numbers, from 1."""
    scale = device.logicalDpiX() / _DPI
    body = QRectF(0, 0, device.width() / scale, device.height() / scale).adjusted(
        _SIDE, _TOP, -_SIDE, -_BOTTOM
    )
    pages = paginate(Contents(report, body.width()).strips, body.height())
    painter = QPainter()
    if not painter.begin(device):
        raise InputError(msg("The printer could not be started."))
    try:
        painter.scale(scale, scale)
        numbers = list(filter(wanted, range(1, len(pages) + 1)))
        for number in numbers:
            if number != numbers[0]:
                device.newPage()
            for top, strip in pages[number - 1]:
                strip.paint(
                    painter, QRectF(body.left(), body.top() + top, body.width(), strip.height)
                )
            _footer(painter, body, report, number, len(pages))
    finally:
        painter.end()


def _footer(painter: QPainter, body: QRectF, report: Report, number: int, count: int) -> None:
    painter.setFont(font_of(10))
    place = QRectF(body.left(), body.bottom() + 20, body.width(), 14)
    title = elided(painter.font(), render(report.title, report.language), body.width() - 120)
    write(painter, place, title, LIGHT.faint_text)
    page = msg("Page {number} of {count}", number=number, count=count).render(report.language)
    write(painter, place, page, LIGHT.faint_text, Qt.AlignmentFlag.AlignRight)
