"""Strips of content, and how they fall onto pages. Lengths are pixels at 96 per inch."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

Paint: TypeAlias = Callable[[QPainter, QRectF], object]


@dataclass(frozen=True)
class Strip:
    """Something that cannot be cut. `heading` is repeated above it if it starts a page.

    It may be made shorter by up to `slack`, rather than leave a hole on the page before.
    """

    height: float
    paint: Paint
    space_before: float = 0.0
    keep_with_next: bool = False
    heading: "Strip | None" = None
    slack: float = 0.0


Page: TypeAlias = list[tuple[float, Strip]]


def paginate(strips: Sequence[Strip], height: float) -> list[Page]:
    """Figures give up some of their slack if that spares a last page of a few lines."""
    pages = _pages(strips, height)
    if pages[-1] and pages[-1][-1][0] < 0.15 * height:
        for share in (0.3, 0.6):
            if len(tighter := _pages([_shrunk(s, share) for s in strips], height)) < len(pages):
                return tighter
    return pages


def _shrunk(strip: Strip, share: float) -> Strip:
    given_up = share * strip.slack
    return replace(strip, height=strip.height - given_up, slack=strip.slack - given_up)


def _runs(strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    """The strips that are kept together."""
    run: list[Strip] = []
    for strip in strips:
        run.append(strip)
        if not strip.keep_with_next or strip is strips[-1]:
            yield run
            run = []


def _pages(strips: Sequence[Strip], height: float) -> list[Page]:
    pages: list[Page] = [[]]
    top = 0.0
    for run in _runs(strips):
        needed = sum(strip.space_before + strip.height for strip in run)
        excess, slack = top + needed - height, sum(strip.slack for strip in run)
        if 0 < excess < slack - 1:
            run, excess = [_shrunk(strip, (excess + 1) / slack) for strip in run], 0
        # A run too long for any page has to be cut somewhere, and may as well start here.
        turn = excess > 0 and needed <= height
        for strip in run:
            if pages[-1] and (turn or top + strip.space_before + strip.height > height):
                pages.append([(0.0, strip.heading)] if strip.heading else [])
                top = strip.heading.height if strip.heading else 0.0
            elif pages[-1]:
                top += strip.space_before
            pages[-1].append((top, strip))
            top, turn = top + strip.height, False
    return pages
