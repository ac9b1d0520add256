"""The key figures of a system: its stoppages if it is repaired, or else its life."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.system.without_repair import no_repair
from fiabstudio.core.systems.importance import single_points_of_failure
from fiabstudio.core.systems.system import System
from fiabstudio.results.result import KeyFigure
from fiabstudio.support import rounding
from fiabstudio.support.language import msg
from fiabstudio.support.units import brief

_MOST = 5


def key_figures(
    summary: Mapping[str, Any],
    unit: str,
    level: float,
    reliability: KeyFigure | None = None,
    system: System | None = None,
    is_exact: bool = False,
) -> tuple[KeyFigure, ...]:
    """`summary` is the row of that table. A simulated result has no `system`.

    Its long run may be exact all the same.
    """
    is_repaired = "availability" in summary
    figures = (
        _repair_figures(summary, unit, is_exact=is_exact or system is not None)
        if is_repaired
        else []
    )
    if reliability:
        detail = msg("with no repair") if is_repaired else reliability.detail
        figures.append(replace(reliability, detail=detail))
    if "mttf" in summary and "mtbf" not in summary:
        lower, upper = (summary.get(name, math.nan) for name in ("mttf_lower", "mttf_upper"))
        label = no_repair(msg("MTTF")) if is_repaired else key.MEAN_LIFE
        limits = key.Limits(lower, upper, level)
        figures.append(
            key.time_figure("mttf", label, unit, summary["mttf"], limits, meaning=key.MTTF_MEANING)
        )
    if summary.get("b10", 0) > 0 and not is_repaired:
        figures.append(key.time_figure("b10", "B10", unit, summary["b10"], meaning=key.B10_MEANING))

    if system is not None and len(figures) < _MOST:
        meaning = msg("The blocks and common causes whose failure alone stops the system")
        count = len(single_points_of_failure(system))
        figures.append(key.count_figure("single", msg("Single points"), count, meaning=meaning))
    if len(figures) < 3 and "cut_sets" in summary:
        figures.append(key.count_figure("cut_sets", msg("Cut sets"), summary["cut_sets"]))
    if len(figures) < 4:
        figures.append(key.count_figure("blocks", msg("Blocks"), summary["blocks"]))
    return tuple(figures)


def _repair_figures(summary: Mapping[str, Any], unit: str, *, is_exact: bool) -> list[KeyFigure]:
    share, hours = summary["availability"], summary["downtime_per_year"]
    detail = msg("in the long run") if is_exact else msg("by simulation")
    if not is_exact:
        hours = rounding.nearest(hours, 2)
        if not hours:  # the simulation met no stoppage, which does not show that there is none
            share, hours, detail = math.nan, math.nan, msg("too rare to simulate")
    figures = [key.share_figure("availability", msg("Availability"), share, detail=detail)]

    if "stoppages_per_year" in summary:
        label, count = msg("Stoppages a year"), summary["stoppages_per_year"]
        each = msg("of {time} each", time=brief(summary["mdt"], unit))
        figures.append(key.number_figure("stoppages_per_year", label, count, detail=each))
    label = msg("Downtime a year")
    figures.append(key.time_figure("downtime_per_year", label, "hours", hours, detail=detail))
    if "mtbf" in summary:
        label, up = msg("MTBF with repair"), msg("MUT {time}", time=brief(summary["mut"], unit))
        meaning = msg("The mean time from one stoppage to the next: running (MUT), then stopped")
        figures.append(
            key.time_figure("mtbf", label, unit, summary["mtbf"], detail=up, meaning=meaning)
        )
    return figures
