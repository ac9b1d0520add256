"""The long run of a unit with one cold spare and one crew, in closed form for any laws.

Each time a unit starts work, the other starts its repair. With X the life and Y the repair, the
next such moment comes after max(X, Y), of which the block is down for Y − X if that is positive.
"""

import numpy as np
from scipy import special

from fiabstudio.core.systems.dependence.joint import Joint
from fiabstudio.core.systems.dependence.units import Cluster
from fiabstudio.support.arrays import floats, quiet

_SHARES = special.expit(np.linspace(-30, 30, 121))
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


@quiet
def cold_pair(cluster: Cluster) -> Joint | None:
    """The long run of a cluster that is such a pair; None for any other."""
    units = cluster.blocks[0]
    life, repair = units.life, units.repair
    is_alone = cluster.crews == (1,) and len(cluster.blocks) == 1
    is_plain = not (units.dormant or units.spare_life or units.delay or units.test)
    if not (is_alone and is_plain and repair) or cluster.causes or cluster.loads:
        return None
    if units.most_repairs != 2 or units.switch != 1:
        return None

    # Panels that follow both laws, for E[(Y − X)⁺] = ∫ F_X R_Y and P(X < Y) = ∫ F_X f_Y.
    edges = np.unique(np.r_[0, life.quantile(_SHARES), repair.quantile(_SHARES)].clip(0))
    widths = np.diff(edges)[:, None]
    times = edges[:-1, None] + widths * (_NODES + 1) / 2
    weights = widths * _WEIGHTS / 2 * life.unreliability(times)
    down = float((weights * repair.reliability(times)).sum())
    stops = float(np.nansum(weights * repair.density(times)))

    up = life.mean_in_service()
    probability, flow = floats([[up], [down]]), floats([[-stops], [stops]])
    patterns = np.array([[False], [True]])
    return Joint(cluster.variables, patterns, probability / (up + down), flow / (up + down))
