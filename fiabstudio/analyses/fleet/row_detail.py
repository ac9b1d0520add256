"""One row in full: its timeline, paper and cost curve, its costs, and where it leads."""

from dataclasses import replace
from typing import Any

import numpy as np

from fiabstudio.analyses.fleet import wording
from fiabstudio.analyses.fleet.actions import ADVICE, Actions
from fiabstudio.analyses.fleet.costs import position_key
from fiabstudio.analyses.fleet.items import NAME_FIELDS, Items
from fiabstudio.analyses.presentation import papers
from fiabstudio.analyses.presentation.money import in_currency
from fiabstudio.core.laws.location_scale import Weibull
from fiabstudio.core.life.positions import Plotting, plotted_points
from fiabstudio.core.plant.diagnosis import Reason
from fiabstudio.core.plant.policy import Parts
from fiabstudio.core.plant.preventive import Renewal
from fiabstudio.results.browser import Descent, RowDetail, RowSetting
from fiabstudio.results.figure import Axis, Curve, Figure, Guide, Markers, Plot, Rug, Series
from fiabstudio.support.arrays import floats, quiet
from fiabstudio.support.language import msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.units import with_unit

_BELOW = {"area": "equipment", "equipment": "position", "part": "position"}


@quiet
def row_detail(actions: Actions, row: int) -> RowDetail:
    items, group = actions.items, int(actions.items.order[row])
    advice = ADVICE[actions.advice[group]]
    if every := actions.every(group):
        advice = msg("Replace at {age}", age=every)
    sentence = actions.reason(group)
    if actions.advice[group] != "replace_parts":  # whose reason says as much
        sentence = msg("{advice}. {reason}", advice=advice, reason=sentence)
    plots = {
        ("timeline", msg("Timeline")): _timeline(items, group),
        ("paper", msg("Paper")): _paper(items, group),
        ("cost", msg("Cost")): _cost_curve(items, group),
    }
    return RowDetail(
        name=items.name(group),
        sentence=sentence,
        figures=tuple(
            Figure(f"{kind}:{items.level}:{items.name(group)}", title, tab="", plots=(plot,))
            for (kind, title), plot in plots.items()
            if plot
        ),
        opening=_opening(items, group),
        descent=_descent(items, group),
        settings=_settings(items, group),
    )


def _timeline(items: Items, group: int) -> Plot | None:
    """The running count of failures: it bends upward where they quicken."""
    plant, intervals = items.survey.plant, items.rows.intervals
    log, counted = intervals.log, intervals.counted
    failures = counted[items.rows.groups.codes[log.equipment[counted]] == group]
    if not len(failures):
        return None
    failures = failures[np.argsort(log.moment[failures])]
    moments, counts = log.moment[failures], np.arange(1.0, len(failures) + 1)

    series: list[Series] = [
        Curve(
            np.concatenate([[plant.start], moments, [plant.end]]),
            np.concatenate([[0], counts, counts[-1:]]),
            ink=6,
            stepped=True,
            thin=True,
        ),
        Markers(moments, counts, rows=log.rows[failures]),
    ]
    jobs = np.flatnonzero(plant.preventive_jobs)
    if len(jobs := jobs[items.rows.positions.codes[plant.position[jobs]] == group]):
        series.append(Rug(plant.log.moment[jobs], msg("Preventive work"), 2, plant.log.rows[jobs]))
    return Plot(Axis(msg("Date"), "date"), Axis(msg("Failures"), low=0), tuple(series))


def _paper(items: Items, group: int) -> Plot | None:
    """The row's own lives and law, with the law behind its action if it is one position."""
    rows, survey = items.rows, items.survey
    data = rows.intervals.select(rows.groups.codes[rows.intervals.equipment] == group).life_data()
    if not data.failures:
        return None

    shape, scale = (estimates.estimate[group] for estimates in rows.own_laws)
    own = Weibull.of(shape, scale) if shape > 0 else None
    traces = [papers.Trace(own, plotted_points(data, Plotting()), data, label=msg("Own"), ink=0)]
    position, laws = rows.usual_position[group], survey.diagnosis.laws
    is_position = not rows.are_machines and items.level != "part"
    if is_position and survey.diagnosis.has_law[position]:
        shared = Weibull.of(laws.shape[position], laws.scale[position])
        traces.append(papers.Trace(shared, label=msg("Shared"), ink=1))
    return replace(papers.paper(Weibull, traces, survey.unit), shape=None, guides=(), box=())


def _cost_curve(items: Items, group: int) -> Plot | None:
    """That of the row's usual position, if wear and costs are both known."""
    survey, position = items.survey, items.rows.usual_position[group]
    plan, plant = survey.plan, survey.plant
    if items.rows.are_machines or plan.reasons[position] < Reason.DOES_NOT_PAY:
        return None
    part = Parts(*(values[position] for values in plan.parts))
    per_year = plant.running_per_year[plant.machines.codes[position]]
    ages = np.linspace(0.01, 1.5, 120) * part.scale
    costs, to_failure = part.cost_rate(ages) * per_year, part.cost_rate(floats(np.inf)) * per_year

    guides = []
    if plan.is_replaced[position]:
        age = plan.interval[position]
        cost = float(part.cost_rate(age) * per_year)
        guides.append(Guide(age, cost, wording.interval_name(survey, position)))
    label = in_currency(msg("Cost a year"), survey.costs.currency)
    return Plot(
        x=Axis(with_unit(msg("Interval"), survey.unit), low=0),
        y=Axis(label, low=0, high=float(1.6 * to_failure)),
        series=(
            Curve(ages, costs, ink=0),
            Curve(ages[[0, -1]], np.full(2, to_failure), msg("Run to failure"), 6, thin=True),
        ),
        guides=tuple(guides),
    )


def _opening(items: Items, group: int) -> NextStep | None:
    """The analysis of this row alone, on the same lives."""
    fields = ("area",) if items.level == "area" else set(NAME_FIELDS[items.level]) - {"area"}
    names = {field: items.names[field][group] for field in fields}
    values: dict[str, Any] = {f"only_{f}": [name] for f, name in names.items() if name is not None}
    if not items.rows.indicators.failures[group]:
        return None

    if not items.rows.are_machines:
        part = items.survey.plant.parts.codes[items.rows.usual_position[group]]
        values["preventive_renews"] = bool(
            items.survey.diagnosis.work.renewal[part] != Renewal.NONE
        )
    has_lives = items.level != "area" and items.rows.indicators.closed_intervals[group] > 0
    analysis = "fit" if has_lives else "log"
    if has_lives:
        values["detail"] = "weibull"  # the law that the row shows
    return NextStep(msg("Analyse this row"), analysis, values, name=items.name(group))


def _descent(items: Items, group: int) -> Descent | None:
    below = _BELOW.get(items.level)
    if below is None or (below == "position" and not items.survey.has_parts):
        return None
    name = items.names[items.level][group]
    label = msg("Its parts") if items.level == "equipment" else msg("Its machines")
    return None if name is None else Descent(below, items.level, name, label)


def _settings(items: Items, group: int) -> tuple[RowSetting, ...]:
    survey, options = items.survey, items.survey.options
    key = position_key(items.names["equipment"][group] or "", items.names["part"][group] or "")
    if items.rows.are_machines or not key:
        return ()
    position = items.rows.usual_position[group]
    return tuple(
        RowSetting(name, key, label, dict(getattr(options, name)).get(key), prices[position])
        for name, label, prices in (
            ("preventive_cost_of", msg("Planned replacement"), survey.prices.preventive),
            ("failure_cost_of", msg("Failure"), survey.prices.failure),
        )
    )
