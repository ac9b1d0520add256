"""What the result says of hidden failures: PFDavg, its sawtooth, and the SIL band it falls in."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.core.systems.dependence.long_run import LongRun, sil_band
from fiabstudio.results.figure import Axis, Curve, Figure, Plot
from fiabstudio.results.result import KeyFigure
from fiabstudio.support.language import Message, msg
from fiabstudio.support.notes import Note, info
from fiabstudio.support.units import with_unit

PFD_AVG, PFD_PEAK, SIL_BAND = msg("PFDavg"), msg("Peak PFD"), msg("SIL band")
_FEWEST_TEETH = 3


def summary(solved: LongRun, margin: float) -> dict[str, float]:
    """A simulated PFDavg is put in the band of its upper bound."""
    values = {"pfd_avg": solved.unavailability}
    values["sil_band"] = sil_band(solved.unavailability + margin)
    if solved.by_phase is not None:
        values["pfd_peak"] = float(solved.by_phase.max())
    return values


def conclusion(solved: LongRun, margin: float) -> Message:
    pfd = msg("{value:3}", value=solved.unavailability)
    if solved.is_simulated:
        pfd = msg(
            "{value:2} ± {margin:1} by simulation", value=solved.unavailability, margin=margin
        )
    if band := sil_band(solved.unavailability + margin):
        return msg(
            "The mean probability of failure on demand (PFDavg) is {pfd}: in the band of "
            "SIL {band}, which is not a certification.",
            pfd=pfd,
            band=band,
        )
    return msg(
        "The mean probability of failure on demand (PFDavg) is {pfd}: too high for any SIL band.",
        pfd=pfd,
    )


def key_figures(values: Mapping[str, float], limits: key.Limits) -> tuple[KeyFigure, ...]:
    pfd, band = values["pfd_avg"], int(values["sil_band"])
    meaning = msg("The mean probability of failure on demand")
    figures = [
        key.number_figure("pfd_avg", PFD_AVG, pfd, limits, meaning=meaning),
        KeyFigure("sil_band", SIL_BAND, f"SIL {band}" if band else "—", msg("not a certification")),
        key.number_figure(
            "risk_reduction",
            msg("Risk reduction"),
            1 / pfd if pfd else math.inf,
            key.Limits(1 / limits.upper, 1 / (limits.lower or math.nan), limits.level),
            detail=msg("1 / PFDavg"),
        ),
    ]
    if "pfd_peak" in values:
        detail = msg("just before a test")
        figures.append(key.number_figure("pfd_peak", PFD_PEAK, values["pfd_peak"], detail=detail))
    return tuple(figures)


def unmeasured_key_figures() -> tuple[KeyFigure, ...]:
    detail = msg("too rare to simulate")
    return (
        key.number_figure("pfd_avg", PFD_AVG, math.nan, detail=detail),
        KeyFigure("sil_band", SIL_BAND, "—", detail),
        key.number_figure("risk_reduction", msg("Risk reduction"), math.nan, detail=detail),
    )


def figures(solved: LongRun) -> list[Figure]:
    if solved.by_phase is None:
        return []
    period = solved.period
    repeats = math.ceil(_FEWEST_TEETH / len(period.lengths))
    times = (period.phases + period.length * np.arange(repeats)[:, None]).ravel()
    plot = Plot(
        x=Axis(with_unit(msg("Time"), solved.components.unit), low=0),
        y=Axis(msg("PFD"), low=0),
        series=(
            Curve(times, np.tile(solved.by_phase, repeats), "PFD(t)", ink=0),
            Curve(times[[0, -1]], np.full(2, solved.unavailability), PFD_AVG, ink=1, thin=True),
        ),
    )
    title = msg("Probability of failure on demand")
    return [Figure("pfd", title, tab=msg("PFD"), plots=(plot,))]


def notes(solved: LongRun) -> Iterator[Note]:
    message = msg(
        "The SIL band is only the range of IEC 61508, in low demand, in which this PFDavg falls. "
        "A SIL also sets requirements on architecture and on systematic faults, which are not "
        "assessed. Every failure is taken as dangerous, and every test as finding all of them."
    )
    yield info("sil_band", message)
    if solved.by_phase is None:
        message = msg("The PFD curve is not drawn: the simulation gives only its mean.")
        yield info("sawtooth_withheld", message)
