"""What a log of interventions says before any law is fitted."""

from dataclasses import dataclass

from fiabstudio.analyses.analysis import Analysis, Inputs
from fiabstudio.analyses.common import usual_options as usual
from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.history import history_of
from fiabstudio.analyses.common.sample import failure_count
from fiabstudio.analyses.log import calendar, pareto
from fiabstudio.analyses.log.indicators import Indicators
from fiabstudio.analyses.option_kinds import Choice
from fiabstudio.analyses.options import OUTPUT, option
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.language import msg
from fiabstudio.next_steps import NextStep
from fiabstudio.progress import Context
from fiabstudio.results.result import Result
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.roles import LOG_ROLES
from fiabstudio.units import scope_in

TITLE = msg("Log overview")


@dataclass(frozen=True, kw_only=True)
class LogOptions(DataOptions):
    period: str = option(
        "",
        Choice({"": msg("Automatic"), "year": msg("Year"), "month": msg("Month")}),
        msg("Figures per"),
        msg("By default per month up to three years, and per year beyond"),
        OUTPUT,
    )
    confidence: float = usual.confidence_option(advanced=True)


def run(inputs: Inputs, options: LogOptions, context: Context) -> Result:
    rows = Extraction(inputs.required_sheet())
    history = history_of(rows, options)
    intervals = history.intervals
    indicators = Indicators(intervals, Confidence(options.confidence))
    by_cause, by_equipment = pareto.rankings(intervals)
    periods, period_figure = calendar.periods(intervals, history.until, options.period)
    steps = [
        NextStep(msg("Is it getting worse?"), "repairable"),
        NextStep(msg("Fit a law to the intervals"), "fit"),
    ]
    if indicators.has_downtime:
        steps.append(NextStep(msg("Repair times"), "maintainability"))
    return Result(
        "log",
        TITLE,
        (*indicators.conclusions(), *by_equipment.conclusions(), *by_cause.conclusions()),
        (
            indicators.summary(),
            indicators.equipment(by_equipment),
            by_cause.table(),
            periods,
            calendar.interval_table(intervals),
        ),
        (*pareto.figures(by_cause, by_equipment), calendar.timeline(intervals), period_figure),
        (*indicators.notes(), *rows.notes),
        (rows.describe(), *history.methods, indicators.METHOD),
        scope_in(failure_count(len(intervals.counted)), intervals.unit),
        next_steps=tuple(steps),
        unit=intervals.unit,
    )


ANALYSIS = Analysis(
    "log", TITLE, msg("Which machines fail most, and why?"), LogOptions, run, roles=LOG_ROLES
)
