"""Painting the gates, events and lines of a fault tree: the same in the editor and on paper."""

from collections import Counter
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from fiabstudio.charts.text import CENTRE, elided, text_size, wrap_text, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.charts.tree.layout import Layout, Spot
from fiabstudio.charts.tree.symbols import GATE_WORDS, TRANSFER, kind_of, symbol
from fiabstudio.core.trees.tree import BasicEvent, Gate, GateKind, HouseEvent, Node
from fiabstudio.results.figure import TreeSketch
from fiabstudio.support.language import render

COLUMN, ROW = 118, 124
# From the top of a row, where the line that joins a gate's inputs runs.
_BOX = QRectF(-54, 10, 108, 50)
_SYMBOL_LEVEL, _FOOT_LEVEL = 81, 107
_USUAL_INK, _HIGHLIGHT_INK = 0, 1
_SMALLEST_SCALE_WITH_TEXT = 0.25
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


def origin_of(spot: Spot) -> QPointF:
    return QPointF(spot.column * COLUMN, spot.row * ROW)


def box_of(spot: Spot) -> QRectF:
    """The rectangle that holds a spot's name."""
    return _BOX.translated(origin_of(spot))


def outline_of(spot: Spot) -> QRectF:
    """The rectangle that holds a spot's box, its symbol and the line under that."""
    return box_of(spot).adjusted(-3, -4, 3, 57)


def foot_of(spot: Spot) -> QPointF:
    """The point under a spot's symbol."""
    return origin_of(spot) + QPointF(0, _FOOT_LEVEL)


def extent_of(layout: Layout) -> QRectF:
    return QRectF(layout.left * COLUMN - 2, 0, layout.columns * COLUMN + 4, layout.rows * ROW)


def is_unfinished(node: Node) -> bool:
    """Whether an event lacks its value, or a gate has too few inputs or too many."""
    if not isinstance(node, Gate):
        return isinstance(node, BasicEvent) and node.is_blank
    count = len(node.inputs)
    if node.kind in (GateKind.NOT, GateKind.XOR):
        return count != (1 if node.kind is GateKind.NOT else 2)
    return count < (node.needs if node.kind is GateKind.AT_LEAST else 1)


class TreePainter:
    """Paints a laid-out tree, or what of it is in view."""

    def __init__(self, sketch: TreeSketch, layout: Layout, language: str, theme: Theme) -> None:
        self._sketch, self._layout, self._language, self._theme = sketch, layout, language, theme
        self.uses = Counter(name for gate in sketch.tree.gates for name in gate.inputs)
        self._lines = [line for spot in layout.spots for line in _lines_under(spot)]

    def paint(self, painter: QPainter, area: QRectF, scale: float = 1.0) -> None:
        painter.setPen(QPen(QColor(self._theme.faint_text), max(1.2, 0.6 / scale)))
        painter.drawLines(self._lines)
        first, last = area.left() / COLUMN - 0.5, area.right() / COLUMN + 0.5
        top, bottom = area.top() / ROW - 1, area.bottom() / ROW
        for spot in self._layout.spots:
            if first <= spot.column <= last and top <= spot.row <= bottom:
                painter.save()
                painter.translate(origin_of(spot))
                self._paint_spot(painter, spot, scale > _SMALLEST_SCALE_WITH_TEXT)
                painter.restore()

    def _paint_spot(self, painter: QPainter, spot: Spot, with_text: bool) -> None:
        node, part, theme = self._sketch.tree.by_name[spot.name], self._sketch.part, self._theme
        is_elsewhere = bool(part and isinstance(node, Gate) and node.inputs and not spot.inputs)
        is_transfer = spot.is_transfer or is_elsewhere
        pen, shading = self._inks(node)

        painter.setPen(pen)
        painter.setBrush(shading)
        painter.drawRoundedRect(_BOX, 3, 3)
        if with_text:
            _paint_name(painter, node, theme)

        painter.translate(0, _SYMBOL_LEVEL)
        if isinstance(node, HouseEvent) and node.occurs:
            shading = theme.colour(_USUAL_INK, 0.45)
        painter.setPen(pen)
        for fill in (QColor(theme.background), shading):  # shading alone would show the line
            painter.setBrush(fill)
            painter.drawPath(symbol(TRANSFER if is_transfer else kind_of(node)))

        if not with_text:
            return
        if is_transfer:
            self._write_sheet_number(painter, node.name)
        elif isinstance(node, Gate):
            self._paint_gate_marks(painter, spot, node, pen)
        else:
            self._paint_event_marks(painter, node)

    def _inks(self, node: Node) -> tuple[QPen, QColor]:
        theme = self._theme
        if node.name in self._sketch.lit:
            return QPen(theme.colour(_HIGHLIGHT_INK), 2.4), theme.colour(_HIGHLIGHT_INK, 0.3)
        shading = theme.colour(_USUAL_INK, 0.16 if isinstance(node, Gate) else 0.04)
        if is_unfinished(node) or node.name not in self._sketch.tree.connected:
            return QPen(QColor(theme.warning), 1.3, Qt.PenStyle.DashLine), shading
        return QPen(theme.colour(_USUAL_INK), 1.3), shading

    def _write_sheet_number(self, painter: QPainter, name: str) -> None:
        """In a transfer's triangle, the sheet on which its gate is developed."""
        if (part := self._sketch.part) and name in part.sheet_of:
            number = str(part.sheet_of[name])
            painter.setFont(font_of(13 if len(number) < 3 else 11, bold=True))
            write(painter, QRectF(-16, 0, 32, 16), number, self._theme.text, CENTRE)

    def _paint_gate_marks(self, painter: QPainter, spot: Spot, gate: Gate, pen: QPen) -> None:
        """Its logic in a word, and a triangle if a transfer leads to it."""
        if gate.kind is GateKind.AT_LEAST:
            word = f"{gate.needs}/{len(gate.inputs)}"
        else:
            word = GATE_WORDS[gate.kind].render(self._language)
        painter.setFont(font_of(12, bold=True))
        write(painter, QRectF(21, -8, 36, 16), word, self._theme.text, _LEFT)
        if detail := render(self._sketch.details.get(gate.name, ""), self._language):
            painter.setFont(font_of(11))  # clear of the line, and of the handle that folds
            write(painter, QRectF(10, 18, COLUMN / 2, 16), detail, self._theme.text, _LEFT)

        heads_sheet = self._sketch.part and not spot.parent and gate.name != self._sketch.tree.top
        if heads_sheet or self.uses[gate.name] > 1:
            painter.setPen(pen)
            painter.drawLine(QLineF(-15, 0, -32, 0))
            painter.translate(-40, 0)
            painter.scale(0.85, 0.85)
            painter.setBrush(QColor(self._theme.background))
            painter.drawPath(symbol(TRANSFER))
            self._write_sheet_number(painter, gate.name)

    def _paint_event_marks(self, painter: QPainter, event: Node) -> None:
        """Its value, and how many times it is drawn if it is repeated."""
        if (uses := self.uses[event.name]) > 1:
            painter.setFont(font_of(12, bold=True))
            write(painter, QRectF(-16, -8, 32, 16), f"×{uses}", self._theme.text, CENTRE)

        detail = render(self._sketch.details.get(event.name, ""), self._language)
        fits = text_size(font_of(12), detail).width() <= _BOX.width()
        painter.setFont(font_of(12 if fits else 10))
        line = QRectF(_BOX.left(), 18, _BOX.width(), 16)
        write(painter, line, elided(painter.font(), detail, line.width()), self._theme.text, CENTRE)


def _lines_under(spot: Spot) -> list[QLineF]:
    """The line through a spot, and those that join its inputs, row by row."""
    x, y = spot.column * COLUMN, spot.row * ROW
    lines = [QLineF(x, y + _BOX.bottom(), x, y + (ROW if spot.inputs else _SYMBOL_LEVEL))]
    if spot.parent:
        lines.append(QLineF(x, y, x, y + _BOX.top()))

    rows: dict[int, list[float]] = {}
    for each in spot.inputs:
        rows.setdefault(each.row, []).append(each.column * COLUMN)
    if not rows:
        return lines
    left = min(map(min, rows.values()))
    if len(rows) > 1:  # a trunk down their left side
        left -= COLUMN / 2
        lines.append(QLineF(left, min(rows) * ROW, left, max(rows) * ROW))
    return lines + [QLineF(left, row * ROW, max(xs), row * ROW) for row, xs in rows.items()]


def _paint_name(painter: QPainter, node: Node, theme: Theme) -> None:
    """The name in bold, then the description."""
    size, lines = _fitted_lines(node.name, node.label)
    height = size + 2
    top = _BOX.center().y() - height * len(lines) / 2
    for rank, (text, is_bold) in enumerate(lines):
        painter.setFont(font_of(size, is_bold))
        line = QRectF(_BOX.left(), top + rank * height, _BOX.width(), height)
        write(painter, line, text, theme.text, CENTRE)


@lru_cache(maxsize=4096)
def _fitted_lines(name: str, label: str) -> tuple[int, list[tuple[str, bool]]]:
    """The largest type in which the texts fit the box with their words whole, and their lines."""
    width, texts = _BOX.width() - 6, [(" ".join(name.split())[:200], True)]
    if label.strip():
        texts.append((" ".join(label.split())[:200], False))
    words = sum(len(text.split()) for text, _ in texts)

    for size in (14, 13, 12, 11, 10):
        most = int((_BOX.height() - 2) // (size + 2))
        lines = [
            (line, bold)
            for text, bold in texts
            for line in wrap_text(font_of(size, bold), text, width)
        ]
        if len(lines) <= most and sum(len(line.split()) for line, _ in lines) == words:
            break
    if len(lines) > most:
        last, bold = lines[most - 1]
        lines[most - 1 :] = [(elided(font_of(size, bold), f"{last}…", width), bold)]
    return size, lines
