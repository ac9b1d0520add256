"""The tables of an estimator study."""

from collections.abc import Sequence

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.simulate.options import SimulateOptions
from fiabstudio.analyses.simulate.outcome import Outcome
from fiabstudio.core.testing.study import Plan, TrueModel
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.language import msg
from fiabstudio.support.units import with_unit

_NO_ESTIMATE = Field("no_estimate", msg("No estimate"), Style.COUNT)
_ESTIMATOR_FIELDS = (
    Field("parameter", msg("Parameter"), Style.TEXT, shown=False),
    Field("label", msg("Parameter"), Style.TEXT),
    Field("true", msg("True"), Style.GIVEN),
    Field("mean", msg("Mean")),
    Field("bias", msg("Bias")),
    Field("mae", msg("MAE"), meaning=msg("Mean absolute error")),
    Field("rmse", msg("RMSE"), meaning=msg("Root mean square error")),
    Field(
        "coverage",
        msg("Coverage"),
        Style.PERCENT,
        meaning=msg("How often the Fisher bounds hold the true value"),
    ),
    _NO_ESTIMATE,
)


def _has_several_rules(outcomes: Sequence[Outcome]) -> bool:
    return len({outcome.design.rule for outcome in outcomes}) > 1


def _design_fields(outcomes: Sequence[Outcome]) -> tuple[Field, ...]:
    return (
        fields.UNITS,
        Field("stop", msg("End of test"), Style.TEXT, shown=_has_several_rules(outcomes)),
        Field("stop_failures", "", Style.COUNT, shown=False),
        Field("stop_time", "", Style.GIVEN, shown=False),
    )


def _design_cells(outcome: Outcome, unit: str) -> dict[str, object]:
    rule, plan = outcome.design
    return {
        "units": plan.units,
        "stop": rule.label(unit),
        "stop_failures": plan.failures,
        "stop_time": plan.end,
        "no_estimate": outcome.without_estimate,
    }


def design_table(outcomes: Sequence[Outcome], unit: str) -> Table:
    """A row for each design: what it costs, and how well it estimates B10."""
    rows = [
        {
            **_design_cells(outcome, unit),
            "failures": outcome.mean_failures,
            "duration": outcome.median_duration,
            "b10_error": outcome.b10_error,
        }
        for outcome in outcomes
    ]
    columns = (
        *_design_fields(outcomes),
        Field("failures", msg("Failures expected"), Style.PLAIN),
        Field("duration", with_unit(msg("Median test length"), unit)),
        Field(
            "b10_error",
            msg("Error on B10"),
            Style.PERCENT,
            meaning=msg("Half the simulated tests come closer than this to the true B10"),
        ),
        _NO_ESTIMATE,
    )
    place = Place.LEAD if _has_several_rules(outcomes) else Place.MAIN
    return fields.table_of("designs", msg("Designs compared"), columns, rows, place)


def estimator_table(outcomes: Sequence[Outcome], level: float, unit: str) -> Table:
    """A row for each design and each parameter."""
    rows = [
        {
            **_design_cells(outcome, unit),
            "parameter": estimates.parameter.name,
            "label": fields.parameter_label(estimates.parameter, unit),
            "true": estimates.true_value,
            **estimates.quality(level),
        }
        for outcome in outcomes
        for estimates in outcome.parameters
    ]
    columns = (*_design_fields(outcomes), *_ESTIMATOR_FIELDS)
    place = Place.MAIN if _has_several_rules(outcomes) else Place.LEAD
    return fields.table_of("estimators", msg("Estimators"), columns, rows, place)


def sample_table(truth: TrueModel, plan: Plan, options: SimulateOptions, unit: str) -> Table:
    """One simulated sample, by stress then by time, in a form that a sheet can take."""
    drawn = truth.draw(plan, 1, np.random.default_rng(options.seed))
    time, failed, suspended, level = map(np.ravel, drawn)
    stresses = np.array(options.levels or [np.nan])

    # Each time gets a row of failures and one of suspensions; those that count nothing go.
    values = {
        "time": np.tile(time, 2),
        "status": np.repeat(["F", "S"], len(time)),
        "count": np.append(failed, suspended).astype(int),
        "stress": np.tile(stresses[level], 2),
    }
    order = np.lexsort((values["time"], values["stress"]))
    kept = order[values["count"][order] > 0]

    return Table(
        id="sample",
        title=msg("One sample"),
        fields=(
            fields.time_field(unit),
            Field("status", msg("Status"), Style.TEXT),
            Field("count", msg("Count"), Style.COUNT),
            Field("stress", msg("Stress"), Style.GIVEN, shown=bool(options.levels)),
        ),
        columns={name: column[kept] for name, column in values.items()},
        place=Place.DETAIL,
    )
