"""The small print around a block: its spares and upkeep under it, and its groups on its edge."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from fiabstudio.charts.text import CENTRE, elided, text_size, write
from fiabstudio.charts.theme import Theme, font_of
from fiabstudio.core.model import LawChoice
from fiabstudio.core.systems.diagram import ENTRY, Block, Diagram
from fiabstudio.core.systems.groups import Duration, cause_label
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, Text, msg, plural, render
from fiabstudio.support.units import symbol_after

_GAP = "  "
_FIRST_GROUP_INK, _GROUP_INKS = 2, 5  # the first two are those of blocks and of highlights
_BADGE_HEIGHT = 13
_OVERHANG = 6  # how far small print may pass each side of its block
_SMALL_PRINT = ((10, 2), (9, 2), (8, 3))  # sizes of type, each with the lines that it has room for


class Badge(NamedTuple):
    """The label of a group, in the same words and colour on each of its blocks."""

    text: str
    ink: int


def badges_of(diagram: Diagram, language: str) -> dict[str, list[Badge]]:
    """The badges of each component, and that of the crews on Entry."""
    labelled = [
        (blocks, msg("{name} {share:%}", name=cause_label(index), share=beta))
        for index, (blocks, beta) in enumerate(diagram.common_causes)
    ]
    for number, (blocks, factors) in enumerate(diagram.shared_loads, 1):
        factor = factors[min(1, len(factors) - 1)]  # after the first failure
        label = msg("load ×{factor}", factor=factor)
        if len(diagram.shared_loads) > 1:
            label = msg("load {number} ×{factor}", number=number, factor=factor)
        labelled.append((blocks, label))

    badges = defaultdict(list)
    for index, (names, label) in enumerate(labelled):
        badge = Badge(label.render(language), _FIRST_GROUP_INK + index % _GROUP_INKS)
        for name in dict.fromkeys(
            diagram.by_id[n].original_id for n in names if n in diagram.by_id
        ):
            badges[name].append(badge)
    if diagram.crews:
        crews = plural("{n} crew", "{n} crews", diagram.crews)
        badges[ENTRY].append(Badge(crews.render(language), 0))
    return badges


def marks_of(block: Block, language: str) -> str:
    """A block's spares, factor and upkeep, such as "+1  ×2  MTTR 8 h"."""
    marks: list[Text] = []
    if block.spares:
        marks.append(f"+{block.spares}")
    if block.spares and block.spare_life:
        marks.append(msg("unlike"))
    if block.spares and block.dormant:
        marks.append(msg("warm"))
    if block.spares and block.switch != 1:
        marks.append(msg("switch {share:%}", share=block.switch))
    if block.factor != 1:
        marks.append(msg("×{value}", value=block.factor))
    if block.repair:
        marks.append(_repair_mark(block.repair))
    if block.repair and block.parts_delay:
        marks.append(msg("parts {time}", time=_time(block.parts_delay)))
    if block.replace_every:
        marks.append(msg("PM {time}", time=_time(block.replace_every)))
    if block.proof_test:
        marks.append(msg("test {time}", time=_time(block.proof_test)))
    return _GAP.join(render(mark, language).strip() for mark in marks)


def _time(time: Duration) -> Message:
    symbol = symbol_after(time.value, time.unit)
    return msg("{value} {unit}", value=time.value, unit=symbol)


@lru_cache(maxsize=1024)
def _repair_mark(repair: LawChoice) -> Message:
    try:
        model = repair.resolve({})
    except InputError:  # linked, or half typed
        return msg("MTTR")
    mean = float(np.squeeze(model.law.mean()))
    return msg("MTTR {value:3} {unit}", value=mean, unit=symbol_after(mean, model.unit))


def fitted_marks(text: str, width: float) -> tuple[int, list[str]]:
    """The largest size of type in which the marks fit under a block, and their lines."""
    if text_size(font_of(12), text).width() <= width:
        return 12, [text]
    for size, most in _SMALL_PRINT:
        font, lines = font_of(size), list[str]()
        for mark in text.split(_GAP):
            if lines and text_size(font, lines[-1] + _GAP + mark).width() <= width + 2 * _OVERHANG:
                lines[-1] += _GAP + mark
            else:
                lines.append(mark)
        if len(lines) <= most:
            break
    return size, [*lines[: most - 1], _GAP.join(lines[most - 1 :])]


def paint_marks(painter: QPainter, marks: list[str], box: QRectF, theme: Theme) -> None:
    """Write the marks under a block: on one line if they fit, or else smaller on two or three."""
    size, lines = fitted_marks(_GAP.join(filter(None, marks)), box.width())
    font, height, room = font_of(size), 14, box
    if len(lines) > 1:
        height, room = (11 if len(lines) == 2 else 9), box.adjusted(-_OVERHANG, 0, _OVERHANG, 0)

    painter.setFont(font)
    for index, line in enumerate(lines):
        place = QRectF(room.left(), box.bottom() + 1 + index * height, room.width(), height)
        line = elided(font, line, room.width())
        write(painter, place, line, theme.faint_text, Qt.AlignmentFlag.AlignRight)


def paint_badges(painter: QPainter, badges: tuple[Badge, ...], box: QRectF, theme: Theme) -> None:
    """Paint the badges along the top edge of a block, from its left."""
    font, left = font_of(10, bold=True), box.left() - 4
    painter.setFont(font)
    for badge in badges:
        room = box.right() + _OVERHANG - left
        if room < 20:
            return
        text = elided(font, badge.text, room - 6)
        width = text_size(font, text).width() + 6
        place = QRectF(left, box.top() - _BADGE_HEIGHT + 4, width, _BADGE_HEIGHT)
        painter.setPen(QPen(theme.colour(badge.ink), 1))
        for fill in (QColor(theme.background), theme.colour(badge.ink, 0.2)):
            painter.setBrush(fill)
            painter.drawRoundedRect(place, 4, 4)
        write(painter, place, text, theme.text, CENTRE)
        left += width + 2
