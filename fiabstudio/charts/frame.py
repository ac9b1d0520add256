"""A plot's area once laid out, and the room left in it for labels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF

from fiabstudio.charts.scales import Ruler
from fiabstudio.results.figure import Plot
from fiabstudio.support.arrays import Array

# The cost of hiding one point of each kind of series behind a label. A label had better hide any
# length of curve than one observation, and a band than a curve.
MARKER_COST = 10_000
CURVE_COST = 30
BAR_COST = RUG_COST = 5
BAND_COST = 0.3
_LINE_STEP = 16  # pixels


class _PaintedPoints(NamedTuple):
    x: Array
    y: Array
    cost: float


@dataclass
class Frame:
    """The rectangle within a plot's axes, its two rulers, and a record of what is painted in it.

    `box` and `remarks` are the rectangles of the box of parameters and of the remarks in view.
    """

    plot: Plot
    area: QRectF
    x: Ruler
    y: Ruler
    box: QRectF | None = None
    remarks: dict[int, QRectF] = field(default_factory=dict)
    _points: list[_PaintedPoints] = field(default_factory=list)
    _reserved: list[QRectF] = field(default_factory=list)

    @property
    def is_narrow(self) -> bool:
        """Whether markers and text should be a size smaller."""
        return self.area.width() <= 330

    def occupy(self, x: Array, y: Array, cost: float) -> None:
        """Record pixels that a label may hide, at this cost for each."""
        self._points.append(_PaintedPoints(x, y, cost))

    def occupy_line(self, x: Array, y: Array, cost: float) -> None:
        """Record a line, with points between its vertices where a label could fit between them."""
        steps = np.hypot(np.diff(x), np.diff(y))
        longest = steps[np.isfinite(steps)].max(initial=0)
        if longest > _LINE_STEP and len(x) < 1000:
            count = min(int(longest // _LINE_STEP) + 1, 100) * (len(x) - 1) + 1
            vertices, between = np.arange(len(x)), np.linspace(0, len(x) - 1, count)
            x, y = np.interp(between, vertices, x), np.interp(between, vertices, y)
        self.occupy(x, y, cost)

    def reserve(self, rectangle: QRectF) -> None:
        """Record a rectangle that no label may overlap."""
        self._reserved.append(rectangle)

    def place_label(
        self, size: QSizeF, corners: Sequence[QPointF], cost_limit: float = np.inf
    ) -> QRectF | None:
        """Reserve a label's rectangle, at the first of these top-left corners that hides least.

        Returns None if none is free at a cost below `cost_limit`.
        """
        inside = self.area.adjusted(1, 1, -1, -1)
        candidates = [QRectF(corner, size) for corner in corners]
        free = [
            candidate
            for candidate in candidates
            if inside.contains(candidate) and not any(map(candidate.intersects, self._reserved))
        ]
        best = min(free, key=self._hiding_cost, default=None)
        if best is None or self._hiding_cost(best) >= cost_limit:
            return None
        self.reserve(best)
        return best

    def _hiding_cost(self, label: QRectF) -> float:
        box = label.adjusted(-3, -3, 3, 3)
        total = 0.0
        for x, y, cost in self._points:
            hidden = (x > box.left()) & (x < box.right()) & (y > box.top()) & (y < box.bottom())
            total += cost * int(np.count_nonzero(hidden))
        return total
