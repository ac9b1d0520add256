"""Laying other fits of the project on a probability paper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fiabstudio.analyses.presentation.papers import parameter_lines
from fiabstudio.core.laws import LAWS
from fiabstudio.core.laws.location_scale import Exponential, Weibull
from fiabstudio.core.model import Model
from fiabstudio.results.figure import Band, Curve, Figure, Ink, Markers, Paper, Plot, Rug, Series
from fiabstudio.results.result import Result
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Text, msg
from fiabstudio.support.units import conversion, convertible, unit_name, with_unit

_CURVE_POINTS = 161
_NO_UNIT = msg("unit not stated")
_COLOURS, _PATTERNS = 7, 5  # in a theme's palette; of dashes and of markers


class Fit(NamedTuple):
    """A law to lay on a paper, with the name and the result of the study that gives it."""

    name: Text
    result: Result
    model: Model


def paper_of(figure: Figure) -> Paper | None:
    """The paper that a figure is, if it is one alone."""
    plot, *others = figure.plots
    return plot.paper if isinstance(plot, Plot) and not others else None


def can_lay(fit: Fit | None, figure: Figure) -> bool:
    paper = paper_of(figure)
    return bool(fit and paper and convertible(fit.model.unit, paper.unit))


def with_fits(figure: Figure, name: Text, fits: Sequence[Fit]) -> Figure:
    """The paper of the study called `name`, with the lines, bounds and points of other fits."""
    fits = [fit for fit in fits if can_lay(fit, figure)]
    plot, paper = figure.plots[0], paper_of(figure)
    if not (fits and paper and isinstance(plot, Plot)):
        return figure

    # The paper's own series keep their inks, and points already on it are not drawn again.
    series, lines = list(plot.series), []
    models: dict[Ink, Model] = {
        law.id if ink == "" else ink: Model(law, paper.unit) for ink, law in paper.laws.items()
    }
    is_one_study = len(paper.laws) == 1 and all(fit.name == name for fit in fits)
    for fit in fits:
        label = fit.model.law.title if is_one_study else _fit_label(fit, paper)
        sample = _sample(fit, paper, label)
        if any(_has_points(series, each) for each in sample if isinstance(each, Markers)):
            sample = [each for each in sample if isinstance(each, Band)]
        has_points = any(isinstance(each, Markers) for each in sample)
        ink = _free_ink({*models, *(each.ink for each in series)}, fit.model.law.id, has_points)
        series += [replace(each, ink=ink) for each in sample]
        models[ink] = fit.model
        lines.append((ink, label))

    added = series[len(plot.series) :]
    plot = _widened(plot, added)
    space = np.geomspace if plot.x.scale == "log" else np.linspace
    times = space(plot.x.low or 0.0, plot.x.high or 1.0, _CURVE_POINTS)
    own = [_extended(each, times) for each in plot.series]
    if len(paper.laws) == 1 and not is_one_study:
        own = _named(own, name, points_too=any(isinstance(each, Markers) for each in added))
    curves = [_line(models[ink], label, ink, paper, times) for ink, label in lines]

    plot = replace(
        plot,
        series=tuple(sorted([*own, *added, *curves], key=_depth)),
        box=(),
        fits=tuple((ink, _parameters(model, paper.unit)) for ink, model in models.items()),
        fits_of=name if is_one_study else "",
    )
    return replace(figure, plots=(plot,))


def _depth(series: Series) -> int:
    """Bounds lie at the back, then lines; nothing hides a point."""
    return 0 if isinstance(series, Band) else 1 if isinstance(series, Curve) else 2


def _has_points(drawn: Sequence[Series], points: Markers) -> bool:
    return any(
        isinstance(each, Markers)
        and len(each.x) == len(points.x)
        and np.allclose([each.x, each.y], [points.x, points.y], rtol=1e-9, atol=0)
        for each in drawn
    )


def _free_ink(used: set[Ink], law: str, has_points: bool) -> Ink:
    """An ink whose colour, dashes and marker are all new to the plot: if possible, the law's."""
    ranks: dict[Ink, int] = {each: rank for rank, each in enumerate(LAWS)}
    taken = {ink if isinstance(ink, int) else ranks.get(ink, 0) for ink in used - {""}}
    patterns = {rank % _PATTERNS for rank in taken} | ({0} if has_points else set())  # data's dot
    colours = {rank % _COLOURS for rank in taken}

    def clashes(rank: int) -> tuple[bool, bool, bool]:
        return rank in taken, rank % _COLOURS in colours, rank % _PATTERNS in patterns

    if law in ranks and not any(clashes(ranks[law])):
        return law
    return min(range(_COLOURS * _PATTERNS + len(taken)), key=clashes)


def _parameters(model: Model, unit: str) -> tuple[Text, ...]:
    """A law's mean and parameters in the paper's `unit`; else these follow their own unit."""
    law, factor = model.law, conversion(model.unit, unit)
    mean = float(law.mean()) * factor
    life = [msg("{symbol} = {value}", symbol=msg("MTTF"), value=mean)] if np.isfinite(mean) else []
    if isinstance(law, Weibull):
        law = Weibull.of(law.shape, law.scale * factor)
    elif isinstance(law, Exponential):
        law = model.in_unit(unit)
    elif factor != 1:
        return (*life, msg("In {unit}:", unit=unit_name(model.unit)), *parameter_lines(law))
    return (*parameter_lines(law), *life)


def _label(name: Text, law: Text) -> Text:
    return msg("{first} · {second}", first=name, second=law)


def _fit_label(fit: Fit, paper: Paper) -> Text:
    """Where only one of the two states a unit, nothing is converted, and the legend says so."""
    label = _label(fit.name, fit.model.law.title)
    if bool(fit.model.unit) == bool(paper.unit):
        return label
    return with_unit(label, fit.model.unit) if fit.model.unit else _label(label, _NO_UNIT)


def _extended(series: Series, times: Array) -> Series:
    """A law's line from one side of the widened paper to the other."""
    if isinstance(series, Curve) and series.formula:
        return replace(series, x=times, y=series.formula(times))
    return series


def _named(own: Sequence[Series], name: Text, points_too: bool) -> list[Series]:
    """A lone fit's series, with its study's name on its line and, among others, on its points."""
    label = _label(name, next(each.label for each in own if isinstance(each, Curve)))
    kinds = (Curve, Markers) if points_too else (Curve,)
    return [replace(each, label=label) if isinstance(each, kinds) else each for each in own]


def _line(model: Model, label: Text, ink: Ink, paper: Paper, times: Array) -> Curve:
    law = model.in_unit(paper.unit)

    def height(x: Array) -> Array:
        return (law.reliability if paper.semi_log else law.unreliability)(x + paper.shift)

    return Curve(times, height(times), label, ink, formula=height)


def _sample(fit: Fit, paper: Paper, label: Text) -> list[Series]:
    """A fit's bounds, points and suspensions, carried from its own paper, if it has one."""
    for figure in fit.result.figures:
        source, plot = paper_of(figure), figure.plots[0]
        if not (source and isinstance(plot, Plot)):
            continue
        for own_ink, law in source.laws.items():
            if law is fit.model.law:
                series = [s for s in plot.series if len(source.laws) == 1 or s.ink == own_ink]
                return list(_carried(series, source, paper, label))
    return []


def _carried(
    drawn: Sequence[Series], source: Paper, target: Paper, label: Text
) -> Iterator[Series]:
    """Series in the unit and on the axes of another paper. They lead to no row of its sheet."""

    def across(x: Array) -> Array:
        return (x + source.shift) * conversion(source.unit, target.unit) - target.shift

    def up(y: Array) -> Array:
        return y if source.semi_log == target.semi_log else 1 - y

    for series in drawn:
        match series:
            case Band():
                x = across(series.x)
                kept = x > 0  # a log axis has no place for the rest
                yield Band(x[kept], up(series.lower[kept]), up(series.upper[kept]), series.label)
            case Markers():
                yield Markers(across(series.x), up(series.y), label)
            case Rug():
                yield Rug(across(series.x), msg("Suspensions"), tagged=True)


def _widened(plot: Plot, added: Sequence[Series]) -> Plot:
    """The plot with room for the added points."""
    points = [series for series in added if isinstance(series, Markers)]
    x = np.concatenate([np.empty(0), *(series.x for series in points)])
    y = np.concatenate([np.empty(0), *(series.y for series in points)])
    if plot.x.scale == "log":
        x = x[x > 0]
        low, high = x.min(initial=np.inf) / 1.5, x.max(initial=0) * 1.5
    else:
        low, high = x.min(initial=np.inf), x.max(initial=-np.inf) * 1.1

    across = replace(plot.x, low=min(plot.x.low or 0, low), high=max(plot.x.high or 0, high))
    up = replace(
        plot.y,
        low=min(plot.y.low or 0, y.min(initial=1) / 1.5),
        high=max(plot.y.high or 0, 1 - (1 - y.max(initial=0)) / 1.5),
    )
    return replace(plot, x=across, y=up)
