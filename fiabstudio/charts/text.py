"""Plain text on a painter. Nothing here reads markup, so a user's text stays text."""

import re

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

TOP_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop


def text_size(font: QFont, text: str) -> QSizeF:
    metrics = QFontMetricsF(font)
    lines = text.split("\n")
    return QSizeF(max(map(metrics.horizontalAdvance, lines)), metrics.height() * len(lines))


def elided(
    font: QFont, text: str, width: float, cut: Qt.TextElideMode = Qt.TextElideMode.ElideRight
) -> str:
    return QFontMetricsF(font).elidedText(" ".join(text.splitlines()), cut, width)


def shortened(font: QFont, name: str, width: float) -> str:
    """A name loses its middle: its end is often what tells it from the next."""
    return elided(font, name, width, Qt.TextElideMode.ElideMiddle)


def wrapped(font: QFont, text: str, width: float) -> list[str]:
    """Lines no wider than `width`. A word that is too long is cut, never clipped."""
    advance = QFontMetricsF(font).horizontalAdvance
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in re.split(r"(?<! =) (?!= )", paragraph):  # "p = 0.03" stays together
            if line and advance(f"{line} {word}") > width + 0.01:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
            while len(line) > 1 and advance(line) > width + 0.01:
                fits = next(n for n in range(1, len(line) + 1) if advance(line[: n + 1]) > width)
                lines.append(line[:fits])
                line = line[fits:]
        lines.append(line)
    return lines


def write(
    painter: QPainter, place: QRectF, text: str, colour: str, alignment: Qt.AlignmentFlag = TOP_LEFT
) -> None:
    painter.setPen(QColor(colour))
    painter.drawText(place, alignment.value | Qt.TextFlag.TextDontClip.value, text)
