"""Where each failure is plotted on a probability paper."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fiabstudio.arrays import Array, floats, quiet
from fiabstudio.core.laws import Law
from fiabstudio.core.life.data import LifeData
from fiabstudio.core.life.ordered import Ordered

# Each position is (rank − a) / (units + b).
_OFFSETS = {"benard": (0.3, 0.4), "mean": (0.0, 1.0), "hazen": (0.5, 0.0), "raw": (0.0, 0.0)}
POSITIONS = (*_OFFSETS, "exact-median")
RANKS = ("johnson",)


@dataclass(frozen=True)
class Plotting:
    """How failures are ranked among suspensions, and how a rank becomes a probability."""

    ranks: str = "johnson"
    positions: str = "benard"


@dataclass(frozen=True, eq=False)
class Points:
    """The plotted failures, and the ids of their sheet rows."""

    time: Array
    rank: Array
    probability: Array
    rows: Array


@quiet
def johnson_ranks(sample: Ordered) -> Array:
    # Each failure adds (n + 1 − rank) / (1 + units from it onward): a product, in closed form.
    remaining = np.cumsum(np.log1p(-sample.failed / (sample.at_risk + 1)), axis=1)
    return floats(-(sample.units + 1) * np.expm1(remaining))


def probabilities(sample: Ordered, ranks: Array, positions: str) -> Array:
    """The position of each slot; NaN where there is no point, as for a position of 1."""
    plotted = sample.failed > 0
    if positions == "exact-median":
        position = special.betaincinv(ranks, sample.units - ranks + 1, 0.5)
    else:
        below, above = _OFFSETS[positions]
        position = (ranks - below) / (sample.units + above)
    return np.where(plotted & (position > 0) & (position < 1 - 1e-12), position, np.nan)


def plotted_points(data: LifeData, plotting: Plotting) -> Points:
    sample, order = Ordered.of(data)
    ranks = johnson_ranks(sample)
    probability = probabilities(sample, ranks, plotting.positions)[0]
    shown = ~np.isnan(probability)
    rank = np.round(ranks[0, shown], 10)  # so that whole ranks are whole
    return Points(sample.time[0, shown], rank, probability[shown], data.rows[order[shown]])


@quiet
def adjusted_anderson_darling(law: Law, points: Points) -> float:
    """m ∫ (Fₙ − z)² / (z(1 − z)) dz, piece by piece. It compares laws; it is not a test."""
    if not len(points.time):
        return np.nan
    end = 1 - 1e-12
    z = np.append(np.clip(law.unreliability(points.time), 1e-300, end), end)
    level = points.probability
    log_rest = np.log1p(-z)
    pieces = level**2 * np.diff(np.log(z)) - (1 - level) ** 2 * np.diff(log_rest)
    return float(len(level) * (pieces.sum() - log_rest[0] - end))
