"""The result for a system that is estimated by simulation, when it cannot be solved exactly."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.presentation import key_figures as key
from fiabstudio.analyses.system import tables
from fiabstudio.analyses.system.blocks import block_table
from fiabstudio.analyses.system.dependence import dependence_methods, dependence_table
from fiabstudio.analyses.system.downtime import DowntimeSection
from fiabstudio.analyses.system.drawing import diagram_figures
from fiabstudio.analyses.system.key_figures import key_figures
from fiabstudio.analyses.system.long_run_curves import LongRunCurves
from fiabstudio.analyses.system.notes import system_notes
from fiabstudio.analyses.system.options import B_LIVES, TITLE, SystemOptions
from fiabstudio.analyses.system.repairs import dependent_section
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import Link, Model
from fiabstudio.core.systems.components import Components
from fiabstudio.core.systems.dependence.clusters import Ties
from fiabstudio.core.systems.dependence.common_causes import is_common_event, with_common_events
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.downtime import HOURS_A_YEAR
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.core.systems.network import network_of
from fiabstudio.core.systems.simulation import (
    MeanEstimate,
    SimulatedLives,
    simulate_downtime,
    simulate_lives,
)
from fiabstudio.results.figure import Axis, Curve, Figure, Plot
from fiabstudio.results.result import KeyFigure, Result
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Message, msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note, warning
from fiabstudio.support.progress import Context
from fiabstudio.support.units import quantity, with_unit

_CURVE_POINTS = 200
_SHARE_SHOWN = 0.99  # of the failures, in the table and the figure


def simulated_result(
    diagram: Diagram, linked: Mapping[Link, Model], options: SystemOptions, context: Context
) -> Result:
    flat_diagram = with_common_events(flatten(diagram))
    network, blocks = network_of(flat_diagram)
    components = Components(blocks, linked, options.unit or diagram.unit)
    unit, confidence = components.unit, Confidence(options.confidence)
    replicates, seed = options.replicates, options.seed

    clusters = Ties(flat_diagram, blocks, components).without_repair()
    lives = simulate_lives(network, components, replicates, seed, context, clusters)
    last_time = lives.finite_quantile(_SHARE_SHOWN)
    times = _table_times(options.at, last_time)
    percents = np.array(options.percent or B_LIVES)

    summary: dict[str, float] = {"blocks": sum(not is_common_event(block) for block in blocks)}
    solver = partial(simulate_downtime, network, replicates, seed, context)
    dependent = dependent_section(
        diagram, flat_diagram, blocks, components, linked, options, context
    )
    downtime = dependent or DowntimeSection(diagram, components, solver)
    method = _method(options, is_life_alone=dependent is not None)
    methods = [method, *dependence_methods(flat_diagram, blocks)]
    tints = {} if downtime.is_empty else downtime.tints()
    figures = [*diagram_figures(diagram, linked, tints, by_downtime=True), *downtime.figures()]
    notes = [warning("simulated", method), *system_notes(flat_diagram, blocks, components)]
    columns = _reliability_columns(lives, times, confidence)
    if dependent:
        curves = LongRunCurves(dependent.solved, times, options)
        notes += [*dependent.notes(), *curves.notes()]
        methods += curves.methods()
        figures += curves.figures()
        columns |= curves.columns()

    reliability: KeyFigure | None = _reliability_key_figure(lives, times, components, confidence)
    if components.any_repaired and not options.at:  # no room for a time that nobody asked for
        reliability = None
    if components.lives:
        mttf = lives.mttf(confidence)
        conclusion = _mttf_conclusion(mttf, unit)
        summary |= _mttf_summary(mttf)
        notes += _mttf_notes(mttf)
        figures.append(_reliability_figure(lives, last_time, unit))
    else:
        share = lives.reliability(times)[0]
        conclusion = msg("By simulation, the system's reliability is about {share:%}.", share=share)
    if isinstance(downtime, DowntimeSection) and not downtime.is_empty:
        down = downtime.as_drawn.unavailability
        summary |= {"availability": 1 - down, "unavailability": down}
        summary["downtime_per_year"] = HOURS_A_YEAR * down
    summary |= downtime.summary()
    solve_exactly = NextStep(msg("Solve exactly"), values={"simulate": False})

    return Result(
        analysis="system",
        title=TITLE,
        conclusions=tuple(downtime.conclusions(without_repair=conclusion)),
        tables=(
            tables.summary_table(summary, unit, confidence),
            *downtime.tables(),
            tables.reliability_table(columns, unit, confidence),
            tables.percentile_table(percents, lives.quantile(percents / 100), unit),
            block_table(blocks, components),
            dependence_table(flat_diagram, blocks, components),
        ),
        figures=tuple(figures),
        notes=tuple(notes),
        methods=tuple(methods),
        next_steps=(solve_exactly,) if options.simulate else (),
        unit=unit,
        key_figures=(dependent and dependent.key_figures())
        or key_figures(
            summary, unit, confidence.level, reliability, is_exact=dependent is not None
        ),
    )


def _reliability_key_figure(
    lives: SimulatedLives, times: Array, components: Components, confidence: Confidence
) -> KeyFigure:
    """R at the first time of the table, with the bounds of the simulation's noise."""
    lower, upper = lives.reliability_bounds(times[:1], confidence)
    limits = key.Limits(float(lower[0]), float(upper[0]), confidence.level)
    label = msg("Reliability")
    if components.lives:
        label = key.reliability_label(times[0], components.unit)
    return key.share_figure("reliability", label, lives.reliability(times[:1])[0], limits)


def _table_times(asked: Sequence[float], last_time: float) -> Array:
    if asked:
        return np.array(asked)
    if last_time:
        return fields.round_times(last_time / 50, last_time)
    return np.zeros(1)


def _method(options: SystemOptions, is_life_alone: bool) -> Message:
    if is_life_alone:
        return msg(
            "The figures without repair come from {count} simulated histories (seed {seed:#}). Cut "
            "sets and importance need the exact solution.",
            count=options.replicates,
            seed=options.seed,
        )
    return msg(
        "These figures come from {count} simulated histories (seed {seed:#}); their bounds cover "
        "that noise alone. Cut sets and importance need the exact solution.",
        count=options.replicates,
        seed=options.seed,
    )


def _mttf_conclusion(mttf: MeanEstimate, unit: str) -> Message:
    to_three_digits = float(f"{mttf.mean:.3g}")
    return msg(
        "By simulation, the system's mean life (MTTF) is about {mttf}.",
        mttf=quantity(to_three_digits, unit),
    )


def _mttf_summary(mttf: MeanEstimate) -> dict[str, float]:
    return {
        "mttf": mttf.mean,
        "mttf_std_error": mttf.std_error,
        "mttf_lower": mttf.lower,
        "mttf_upper": mttf.upper,
    }


def _mttf_notes(mttf: MeanEstimate) -> list[Note]:
    if not mttf.is_imprecise:
        return []
    message = msg(
        "A few very long lives make up most of the mean, which may even be infinite. "
        "Rely on the percentiles."
    )
    return [warning("unsettled_mean", message)]


def _reliability_columns(
    lives: SimulatedLives, times: Array, confidence: Confidence
) -> dict[str, Array]:
    lower, upper = lives.reliability_bounds(times, confidence)
    return {
        "time": times,
        "reliability": lives.reliability(times),
        "unreliability": lives.unreliability(times),
        "std_error": lives.std_error(times),
        "lower": lower,
        "upper": upper,
    }


def _reliability_figure(lives: SimulatedLives, last_time: float, unit: str) -> Figure:
    times = np.linspace(0, last_time or 1, _CURVE_POINTS)
    plot = Plot(
        x=Axis(with_unit(msg("Time"), unit), low=0),
        y=Axis(msg("R(t) (%)"), low=0, high=1, percent=True),
        series=(Curve(times, lives.reliability(times), ink=0),),
    )
    return Figure("reliability", msg("Reliability"), tab=msg("Curves"), plots=(plot,))
