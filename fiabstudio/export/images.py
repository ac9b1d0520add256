"""A figure as a PNG or SVG file, on white whatever the screen's theme."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from fiabstudio.charts.figure import paint_figure, printed_height
from fiabstudio.charts.fonts import FONT_FAMILY
from fiabstudio.charts.text import CENTRE, elided, write
from fiabstudio.charts.theme import LIGHT, font_of
from fiabstudio.export.safe_text import writable
from fiabstudio.results.figure import Figure
from fiabstudio.support.language import render
from fiabstudio.support.saving import replacing

_WIDTH = 860
_TITLE_HEIGHT = 30
_PIXEL_RATIO = 2  # so that a PNG stays sharp in print


def write_image(figure: Figure, path: Path, language: str) -> None:
    """Write a figure as SVG if the path ends so, and otherwise as PNG."""
    is_svg = path.suffix.lower() == ".svg"
    content = _svg(figure, language) if is_svg else _png(figure, language)
    with replacing(path) as draft:
        draft.write_bytes(content)


def figure_image(figure: Figure, language: str) -> QImage:
    """A figure as pixels, for a file or the clipboard."""
    size = _size(figure)
    image = QImage(size * _PIXEL_RATIO, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(_PIXEL_RATIO, _PIXEL_RATIO)
        _paint(painter, QRectF(QPointF(), size), figure, language)
    return image


def _title_height(figure: Figure) -> int:
    """An image has no caption, so it carries a title that the user wrote."""
    return _TITLE_HEIGHT if figure.unedited and figure.title != figure.unedited.title else 0


def _size(figure: Figure) -> QSize:
    return QSize(_WIDTH, round(printed_height(figure, _WIDTH)) + _title_height(figure))


def _paint(painter: QPainter, place: QRectF, figure: Figure, language: str) -> None:
    if height := _title_height(figure):
        line = QRectF(0, 0, place.width(), height)
        painter.fillRect(line, QColor(LIGHT.background))
        painter.setFont(font_of(15, bold=True))
        title = elided(painter.font(), render(figure.title, language), line.width() - 16)
        write(painter, line, title, LIGHT.for_figure(figure).text, CENTRE)
    paint_figure(painter, place.adjusted(0, height, 0, 0), figure, language, LIGHT)


def _png(figure: Figure, language: str) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    figure_image(figure, language).save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def _svg(figure: Figure, language: str) -> bytes:
    size = _size(figure)
    place = QRectF(QPointF(), size)
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)

    drawing = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the version that can clip
    drawing.setOutputDevice(buffer)
    drawing.setSize(size)
    drawing.setViewBox(place)
    drawing.setResolution(96)
    drawing.setTitle(writable(render(figure.title, language)))
    with QPainter(drawing) as painter:
        _paint(painter, place, figure, language)

    # An SVG names its font without carrying it. A viewer that lacks ours would use a serif one.
    ours = f'font-family="{FONT_FAMILY}'.encode()
    content = writable(bytes(buffer.data().data()).decode(errors="replace")).encode()
    return content.replace(ours + b'"', ours + b', Arial, sans-serif"')
