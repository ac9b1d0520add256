"""When to replace a part before it fails, if ever."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fiabstudio.analyses.analysis import Analysis, Inputs, Takes
from fiabstudio.analyses.common import fields
from fiabstudio.analyses.common.law_input import bounds_of, continuous_model, describe, law_option
from fiabstudio.analyses.option_kinds import Number
from fiabstudio.analyses.options import OUTPUT, option
from fiabstudio.arrays import floats
from fiabstudio.core.decisions.replacement import Costs, wears_out
from fiabstudio.core.laws import Domain
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.model import LawChoice, Model
from fiabstudio.errors import Incomplete
from fiabstudio.language import Message, msg
from fiabstudio.notes import Note, info, warning
from fiabstudio.progress import Context
from fiabstudio.results.figure import Axis, Curve, Figure, Guide, Plot
from fiabstudio.results.result import Result
from fiabstudio.results.table import Field, Place, Style
from fiabstudio.units import per_unit, quantity, with_unit

TITLE = msg("Replacement")
_COSTS, _COST_RATE = msg("Costs"), msg("Cost per unit of time")
_POLICIES = {
    "age": msg("Replace at a set age"),
    "minimal-repair": msg("Replace periodically, with minimal repairs"),
    "run-to-failure": msg("Run to failure"),
    "target-reliability": msg("Hold the target reliability"),
}
_SLIGHT_SAVING = 0.02


@dataclass(frozen=True, kw_only=True)
class ReplacementOptions:
    law: LawChoice | None = law_option()
    preventive_cost: float | None = option(
        None,
        Number(optional=True),
        msg("Preventive"),
        msg("The cost of a planned replacement"),
        _COSTS,
    )
    failure_cost: float | None = option(
        None,
        Number(optional=True),
        msg("After failure"),
        msg("The whole cost of a failure: the part, the work and the losses"),
        _COSTS,
    )
    repair_cost: float | None = option(
        None,
        Number(optional=True),
        msg("Minimal repair"),
        msg("The cost of a repair that renews nothing; by default that of a failure"),
        _COSTS,
        advanced=True,
    )
    reliability: float | None = option(
        None,
        Number(0, 1, optional=True, share=True),
        msg("Target reliability"),
        msg("The share of the units that must reach their replacement"),
        OUTPUT,
    )


def run(inputs: Inputs, options: ReplacementOptions, context: Context) -> Result:
    model = continuous_model(inputs, options.law)
    law, unit = model.law, model.unit
    preventive, failure = options.preventive_cost, options.failure_cost
    costs = (
        Costs(law, preventive, failure, options.repair_cost or failure)
        if preventive and failure
        else None
    )
    if costs is None and options.reliability is None:
        raise Incomplete(
            msg(
                "Give the cost of a preventive replacement and that of a failure, or a target "
                "reliability."
            )
        )
    wears = wears_out(law)
    intervals = (
        {
            "age": costs.best_age() if wears else np.nan,
            "minimal-repair": costs.best_period() if wears else np.nan,
            "run-to-failure": np.nan,
        }
        if costs
        else {}
    )
    if options.reliability:
        age = float(law.quantile(1 - options.reliability))
        intervals["target-reliability"] = age if wears and 0 < age < np.inf else np.nan
    rows = {policy: _row(policy, interval, model, costs) for policy, interval in intervals.items()}
    columns = (
        Field("policy", msg("Policy"), Style.TEXT, _POLICIES),
        Field("interval", with_unit(msg("Interval"), unit)),
        Field(
            "reliability",
            "R",
            Style.PROBABILITY,
            meaning=msg("The share of the units that reach their replacement"),
        ),
        Field(
            "cost_rate", per_unit(msg("Cost"), unit), shown=costs is not None, meaning=_COST_RATE
        ),
        Field(
            "saving",
            msg("Saving"),
            Style.PERCENT,
            shown=costs is not None,
            meaning=msg("Against running to failure"),
        ),
    )
    conclusions, notes = _verdict(rows, model, costs, wears)
    return Result(
        "replacement",
        TITLE,
        tuple(conclusions),
        (fields.table_of("policies", msg("Policies"), columns, list(rows.values()), Place.LEAD),),
        (_cost_figure(costs, rows, unit),) if costs else (),
        tuple(notes),
        (
            describe(model),
            msg(
                "Costs are long-run averages, not discounted. Replacing at age T costs [Cp·R(T) "
                "+ Cf·F(T)] / ∫R; replacing every T with minimal repairs costs [Cp + "
                "Cr·H(T)] / T."
            ),
            *(
                [
                    msg(
                        "Costs: preventive {preventive:#}, failure {failure:#}, minimal "
                        "repair {repair:#}.",
                        preventive=costs.preventive,
                        failure=costs.failure,
                        repair=costs.repair,
                    )
                ]
                if costs
                else []
            ),
        ),
    )


def _row(policy: str, interval: float, model: Model, costs: Costs | None) -> dict[str, Any]:
    rate = np.nan
    if costs and policy == "run-to-failure":
        rate = costs.run_to_failure()
    elif costs and interval > 0:
        rate = float(
            (costs.with_minimal_repair if policy == "minimal-repair" else costs.at_age)(
                floats(interval)
            )
        )
    saving = (
        1 - np.divide(rate, costs.run_to_failure())
        if costs and interval > 0 and costs.run_to_failure()
        else np.nan
    )
    return {
        "policy": policy,
        "interval": interval,
        "reliability": float(model.law.reliability(interval)) if interval > 0 else np.nan,
        "cost_rate": rate,
        "saving": saving,
    }


def _verdict(
    rows: dict[str, dict[str, Any]], model: Model, costs: Costs | None, wears: bool
) -> tuple[list[Message], list[Note]]:
    never = msg("Run to failure: preventive replacement cannot pay.")
    if not wears:
        return [never], [
            warning(
                "no_wear_out",
                msg(
                    "The failure rate does not rise with age, so a new part is no safer than the "
                    "one it replaces."
                ),
            )
        ]
    said, notes = [], _doubts(model)
    if costs and (best := rows["age"])["interval"] > 0:
        said.append(
            msg(
                "Replace at {age}: that costs {saving:%} less than running to failure.",
                age=quantity(best["interval"], model.unit),
                saving=float(best["saving"]),
            )
        )
        said.append(
            msg(
                "{share:%} of the parts will still fail before that age.",
                share=1 - best["reliability"],
            )
        )
        if best["saving"] < _SLIGHT_SAVING:
            notes.append(
                warning(
                    "slight_saving",
                    msg("The saving is slight: running to failure is about as cheap."),
                )
            )
    elif costs:
        said.append(never)
        notes.append(
            info("no_saving", msg("A failure costs no more than a preventive replacement."))
            if costs.failure <= costs.preventive
            else warning(
                "no_wear_out",
                msg("The failure rate does not rise enough with age to repay these costs."),
            )
        )
    periodic = rows.get("minimal-repair")
    if periodic and periodic["saving"] > _SLIGHT_SAVING + np.nan_to_num(rows["age"]["saving"]):
        said = [
            msg(
                "With minimal repairs in between, replace every {age}: that costs {saving:%} "
                "less than replacing at each failure.",
                age=quantity(periodic["interval"], model.unit),
                saving=float(periodic["saving"]),
            )
        ]
        notes = _doubts(model)
    elif periodic and rows["age"]["interval"] > 0 and not periodic["interval"] > 0:
        notes.append(
            info(
                "no_period",
                msg(
                    "Under minimal repair the cost keeps falling as the period grows, so there "
                    "is no best period."
                ),
            )
        )
    if target := rows.get("target-reliability"):
        said.append(
            msg(
                "To hold a reliability of {share:%}, replace at {age}.",
                share=target["reliability"],
                age=quantity(target["interval"], model.unit),
            )
            if target["interval"] > 0
            else msg("No age of replacement matches the target reliability.")
        )
    return said, notes


def _doubts(model: Model) -> list[Note]:
    ages = model.law.quantile([0.05, 0.5])
    rise = bounds_of(model, Confidence()).interval(
        lambda law: np.diff(np.log(law.hazard(ages))), Domain.REAL
    )
    if not rise.lower[0] < 0:
        return []
    return [
        warning(
            "wear_out_uncertain",
            msg(
                "The data do not establish wear-out: a constant failure rate is within the 95 % "
                "bounds of the fit, and then no replacement would pay."
            ),
        )
    ]


def _cost_figure(costs: Costs, rows: dict[str, dict[str, Any]], unit: str) -> Figure:
    best, base = rows["age"], costs.run_to_failure()
    usual = float(costs.law.quantile(0.9 * costs.law.unreliability(np.inf)))
    reach = np.nanmin([max(usual, 1.5 * np.nan_to_num(best["interval"])), 5 * best["interval"]])
    ages = np.linspace(0, reach, 121)[1:]
    by_age = costs.at_age(ages)
    curves = (
        Curve(ages, by_age, _POLICIES["age"], 0),
        Curve(ages, costs.with_minimal_repair(ages), _POLICIES["minimal-repair"], 1, thin=True),
        Curve(ages[[0, -1]], np.full(2, base), _POLICIES["run-to-failure"], 6, thin=True),
    )
    guides = (
        (Guide(best["interval"], best["cost_rate"], quantity(best["interval"], unit)),)
        if best["interval"] > 0
        else ()
    )
    top = min(2 * max(base, by_age.min()), 6 * by_age.min())
    plot = Plot(
        Axis(with_unit(msg("Interval"), unit), low=0),
        Axis(per_unit(msg("Cost"), unit), low=0, high=float(top)),
        curves,
        guides=guides,
    )
    return Figure("cost", _COST_RATE, msg("Cost"), (plot,))


ANALYSIS = Analysis(
    "replacement",
    TITLE,
    msg("When should I replace this part, and does it pay?"),
    ReplacementOptions,
    run,
    Takes.NOTHING,
)
