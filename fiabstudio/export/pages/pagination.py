"""Strips of content, and how they fall onto pages. Lengths are pixels at 96 per inch.

The pagination is ours because Qt's `QTextDocument` cannot keep a caption with its figure, nor
shrink a figure to fill a page.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

Paint: TypeAlias = Callable[[QPainter, QRectF], object]

_NEARLY_EMPTY = 0.4  # a last page filled less than this is worth sparing, or else filling
_LARGEST_HOLE = 0.2  # the share of any other page that may stay blank without an effort
_SHARES = (0.3, 0.6, 0.9, 1.0, -0.5, -1.0)  # of a figure's slack; below 0, of its stretch
_COST_OF_RESIZING = 0.04  # of all the figures to their limit, as a share of a page left blank


@dataclass(frozen=True)
class Strip:
    """A piece of a report that is never cut: a line of text, a row of a table, or a figure.

    `heading` is repeated above it if it starts a page. It may be made shorter by up to `slack`,
    rather than leave a hole on the page before, or taller by up to `stretch`, to fill one.
    `owner` is the block that it is a piece of.
    """

    height: float
    paint: Paint
    space_before: float = 0.0
    keep_with_next: bool = False
    heading: "Strip | None" = None
    slack: float = 0.0
    stretch: float = 0.0
    owner: object = None


class PlacedStrip(NamedTuple):
    """A strip, and its distance from the top of its page."""

    top: float
    strip: Strip


Page: TypeAlias = list[PlacedStrip]


def total_height(strips: Sequence[Strip]) -> float:
    """The height of strips one below another, with the space before each."""
    return sum(strip.space_before + strip.height for strip in strips)


def paginate(strips: Sequence[Strip], height: float) -> list[Page]:
    """Share strips out among pages of this height.

    Figures are resized, as little as will do, if that spares a last page of a few lines or a
    hole in another page.
    """
    best = _fill_pages(strips, height)
    least = odd_blank(best, height)
    figures = [at for at, strip in enumerate(strips) if strip.slack or strip.stretch]
    # The last figures are tried alone, since they may be enough to save the last page.
    for share, count in product(_SHARES, sorted({1, 2, len(figures)})):
        cost = _COST_OF_RESIZING * abs(share) * count / max(len(figures), 1)
        if cost >= least or not 0 < count <= len(figures):
            continue
        resized = list(strips)
        for at in figures[-count:]:
            resized[at] = _shrink(strips[at], share) if share > 0 else _grow(strips[at], -share)
        pages = _fill_pages(resized, height)
        if len(pages) <= len(best) and (cost := cost + odd_blank(pages, height)) < least:
            best, least = pages, cost
    return [*(_spread(page, height) for page in best[:-1]), best[-1]]


def _bottom(page: Page) -> float:
    return page[-1].top + page[-1].strip.height if page else 0.0


def odd_blank(pages: list[Page], height: float) -> float:
    """The blank that a reader would find odd, in pages."""
    *filled, last = (_bottom(page) / height for page in pages)
    holes = sum(max(0, 1 - _LARGEST_HOLE - each) for each in filled)
    # Better no such page at all than one that is a little fuller.
    is_spill = bool(filled) and last < _NEARLY_EMPTY
    return 2 * holes + (0.05 + _NEARLY_EMPTY - last if is_spill else 0)


def after_holes(pages: list[Page], height: float) -> list[object]:
    """The owners of the strips that start a page and leave a large hole in the page before."""
    return [
        following[0].strip.owner
        for page, following in pairwise(pages)
        if _bottom(page) < (1 - _LARGEST_HOLE) * height
    ]


def _spread(page: Page, height: float) -> Page:
    """The page with its figures grown into the blank at its foot."""
    stretch = sum(strip.stretch for _, strip in page)
    blank = (1 - _LARGEST_HOLE / 4) * height - _bottom(page)
    if blank <= 0 or not stretch:
        return page
    share, gained, spread = min(1, blank / stretch), 0.0, []
    for top, strip in page:
        spread.append(PlacedStrip(top + gained, _grow(strip, share)))
        gained += share * strip.stretch
    return spread


def _shrink(strip: Strip, share: float) -> Strip:
    """The strip less a share of its slack."""
    return _taller(strip, -share * strip.slack)


def _grow(strip: Strip, share: float) -> Strip:
    """The strip plus a share of its stretch."""
    return _taller(strip, share * strip.stretch)


def _taller(strip: Strip, gain: float) -> Strip:
    if not gain:
        return strip
    slack, stretch = strip.slack + gain, strip.stretch - gain
    return replace(strip, height=strip.height + gain, slack=slack, stretch=stretch)


def _tighten(page: Page, share: float) -> tuple[Page, float]:
    """The page with each strip less a share of its slack, and the height that this frees."""
    tighter, given_up = [], 0.0
    for top, strip in page:
        tighter.append(PlacedStrip(top - given_up, _shrink(strip, share)))
        given_up += share * strip.slack
    return tighter, given_up


def _groups(strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    """The runs of strips that are kept together."""
    group: list[Strip] = []
    for strip in strips:
        group.append(strip)
        if not strip.keep_with_next:
            yield group
            group = []
    if group:
        yield group


def _fill_pages(strips: Sequence[Strip], height: float) -> list[Page]:
    pages: list[Page] = [[]]
    top = 0.0
    for group in _groups(strips):
        needed, slack = total_height(group), sum(strip.slack for strip in group)
        excess = top + needed - height
        if 0 < excess < slack - 1:  # a pixel is kept in hand against rounding
            group = [_shrink(strip, (excess + 1) / slack) for strip in group]
            excess = 0
        elif excess > 0 and top < (1 - _LARGEST_HOLE) * height:
            # The figures already on the page give way too, if that is enough.
            slack += sum(strip.slack for _, strip in pages[-1])
            if excess < slack - 1:
                share = (excess + 1) / slack
                pages[-1], given_up = _tighten(pages[-1], share)
                group = [_shrink(strip, share) for strip in group]
                top, excess = top - given_up, 0

        # A group too long for any page has to be cut somewhere, and may as well start here.
        starts_page = excess > 0 and needed <= height
        for strip in group:
            overflows = top + strip.space_before + strip.height > height
            if pages[-1] and (starts_page or overflows):
                pages.append([PlacedStrip(0.0, strip.heading)] if strip.heading else [])
                top = strip.heading.height if strip.heading else 0.0
            elif pages[-1]:
                top += strip.space_before

            pages[-1].append(PlacedStrip(top, strip))
            top += strip.height
            starts_page = False
    return pages
