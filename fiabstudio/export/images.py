"""A figure as a PNG or SVG file, on white whatever the screen's theme."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QPointF, QRectF, QSize
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from fiabstudio.charts.figure import paint_titled_figure, printed_height, title_height
from fiabstudio.charts.fonts import FONT_FAMILY
from fiabstudio.charts.theme import LIGHT
from fiabstudio.export.safe_text import writable
from fiabstudio.results.figure import Figure
from fiabstudio.support.language import render
from fiabstudio.support.saving import replacing

_WIDTH = 860
_PIXEL_RATIO = 2  # so that a PNG stays sharp in print


def write_image(figure: Figure, path: Path, language: str) -> None:
    """Write a figure as SVG if the path ends so, and otherwise as PNG."""
    is_svg = path.suffix.lower() == ".svg"
    content = _svg(figure, language) if is_svg else _png(figure, language)
    with replacing(path) as draft:
        draft.write_bytes(content)


def figure_image(figure: Figure, language: str) -> QImage:
    """A figure as pixels, for a file or the clipboard."""
    size = _size(figure, language)
    image = QImage(size * _PIXEL_RATIO, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(_PIXEL_RATIO, _PIXEL_RATIO)
        paint_titled_figure(painter, QRectF(QPointF(), size), figure, language, LIGHT)
    return image


def _size(figure: Figure, language: str) -> QSize:
    height = round(printed_height(figure, _WIDTH)) + title_height(figure, _WIDTH, language)
    return QSize(_WIDTH, height)


def _png(figure: Figure, language: str) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    figure_image(figure, language).save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def _svg(figure: Figure, language: str) -> bytes:
    size = _size(figure, language)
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
        paint_titled_figure(painter, place, figure, language, LIGHT)

    # An SVG names its font without carrying it. A viewer that lacks ours would use a serif one.
    ours = f'font-family="{FONT_FAMILY}'.encode()
    content = writable(bytes(buffer.data().data()).decode(errors="replace")).encode()
    return content.replace(ours + b'"', ours + b', Arial, sans-serif"')
