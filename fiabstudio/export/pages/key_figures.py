"""A result's key figures as a row of tiles."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from fiabstudio.charts.text import text_size
from fiabstudio.charts.theme import font_of
from fiabstudio.export.blocks import KeyFigures
from fiabstudio.export.pages import prose
from fiabstudio.export.pages.pagination import Strip, total_height
from fiabstudio.export.typography import FAINT_INK, TILE, TINT, Type

TILE_GAP, TILE_PADDING = 6, 7
_SMALLEST_VALUE = 13


def tile_types(block: KeyFigures, width: float) -> tuple[Type, Type, Type]:
    """The type of labels, values and details. Values shrink together rather than wrap."""
    label, value, detail = TILE
    room = _tile_width(len(block.tiles), width) - 2 * TILE_PADDING
    while value.size > _SMALLEST_VALUE and any(
        text_size(font_of(value.size, value.bold), tile.value).width() > room
        for tile in block.tiles
    ):
        value = replace(value, size=value.size - 1)
    return label, value, detail


def key_figure_strip(block: KeyFigures, width: float) -> Strip:
    """The tiles, whose values stand on one line however their labels wrap."""
    room = _tile_width(len(block.tiles), width) - 2 * TILE_PADDING
    label, value, detail = tile_types(block, width)
    doubtful = replace(value, bold=False, colour=FAINT_INK)
    tiles = [
        (
            _lines(tile.label, room, label),
            _lines(tile.value, room, doubtful if tile.in_doubt else value),
            _lines(tile.detail, room, detail),
        )
        for tile in block.tiles
    ]
    bands = [list(band) for band in zip(*tiles, strict=True)]
    height = sum(max(map(total_height, band)) for band in bands) + 2 * TILE_PADDING - 2
    return Strip(
        height, partial(_paint_tiles, bands), space_before=8, keep_with_next=block.has_doubt
    )


def _lines(text: str, width: float, style: Type) -> list[Strip]:
    return prose.paragraph(text, width, style) if text else []


def _tile_width(count: int, width: float) -> float:
    return (width + TILE_GAP) / count - TILE_GAP


def _paint_tiles(bands: list[list[list[Strip]]], painter: QPainter, place: QRectF) -> None:
    count = len(bands[0])
    width = _tile_width(count, place.width())
    for index in range(count):
        left = place.left() + index * (width + TILE_GAP)
        painter.fillRect(QRectF(left, place.top(), width, place.height()), QColor(TINT))

        top = place.top() + TILE_PADDING
        for band in bands:
            for rank, line in enumerate(band[index]):
                corner = (left + TILE_PADDING, top + rank * line.height)
                line.paint(painter, QRectF(*corner, width - 2 * TILE_PADDING, line.height))
            top += max(map(total_height, band))
