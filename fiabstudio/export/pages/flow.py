"""Strips of content, and how they fall onto pages. Lengths are pixels at 96 per inch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

Paint: TypeAlias = Callable[[QPainter, QRectF], object]


@dataclass(frozen=True)
class Strip:
    """Something that cannot be cut. `heading` is repeated above it if it starts a page."""

    height: float
    paint: Paint
    space_before: float = 0.0
    keep_with_next: bool = False
    heading: "Strip | None" = None


Page: TypeAlias = list[tuple[float, Strip]]


def paginate(strips: Sequence[Strip], height: float) -> list[Page]:
    pages: list[Page] = [[]]
    top = 0.0
    for index, strip in enumerate(strips):
        starts_run = not index or not strips[index - 1].keep_with_next
        needed = _run_height(strips, index) if starts_run else strip.space_before + strip.height
        if needed > height:  # a run too long for any page has to be cut somewhere
            needed = strip.space_before + strip.height
        if pages[-1] and top + needed > height:
            pages.append([(0.0, strip.heading)] if strip.heading else [])
            top = strip.heading.height if strip.heading else 0.0
        elif pages[-1]:
            top += strip.space_before
        pages[-1].append((top, strip))
        top += strip.height
    return pages


def _run_height(strips: Sequence[Strip], start: int) -> float:
    total = 0.0
    for index in range(start, len(strips)):
        total += strips[index].space_before + strips[index].height
        if not strips[index].keep_with_next:
            break
    return total
