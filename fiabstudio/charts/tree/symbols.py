"""The standard symbols of fault trees, each 32 units high and centred on the origin."""

from functools import cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF

from fiabstudio.core.trees.tree import BasicEvent, Gate, GateKind, Node
from fiabstudio.support.language import msg

BASIC, HOUSE, TRANSFER = "basic", "house", "transfer"
GATE_WORDS = {
    GateKind.OR: msg("OR"),
    GateKind.AND: msg("AND"),
    GateKind.NOT: msg("NOT"),
    GateKind.XOR: msg("XOR"),
}


def kind_of(node: Node) -> str:
    """The kind of a gate, or else BASIC or HOUSE."""
    if isinstance(node, Gate):
        return node.kind
    return BASIC if isinstance(node, BasicEvent) else HOUSE


@cache
def symbol(kind: str) -> QPainterPath:
    """The outline for a kind of gate or event, or for a TRANSFER."""
    path = QPainterPath()
    if kind == BASIC:
        path.addEllipse(QPointF(0, 0), 16, 16)
    elif kind == HOUSE:
        _add_polygon(path, (0, -16), (15, -4), (15, 16), (-15, 16), (-15, -4))
    elif kind == TRANSFER:
        _add_polygon(path, (0, -16), (19, 16), (-19, 16))
    elif kind == GateKind.NOT:
        path.addEllipse(QPointF(0, -11.5), 4.5, 4.5)
        _add_polygon(path, (0, -7), (14, 16), (-14, 16))
    elif kind == GateKind.AND:
        path.moveTo(-16, 16)
        path.arcTo(-16, -16, 32, 32, 180, -180)
        path.lineTo(16, 16)
        path.closeSubpath()
    elif kind == GateKind.XOR:
        _add_shield(path, foot=11)
        path.moveTo(-17, 16)
        path.quadTo(0, 4, 17, 16)
        path.quadTo(0, 4, -17, 16)  # back on itself, so that nothing is filled
    else:
        _add_shield(path, foot=16)
    return path


def _add_shield(path: QPainterPath, foot: float) -> None:
    path.moveTo(-17, foot)
    path.cubicTo(-17, -2, -13, -10, 0, -16)
    path.cubicTo(13, -10, 17, -2, 17, foot)
    path.quadTo(0, foot - 12, -17, foot)


def _add_polygon(path: QPainterPath, *corners: tuple[float, float]) -> None:
    path.addPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
    path.closeSubpath()
