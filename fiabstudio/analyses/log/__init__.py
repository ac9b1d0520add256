"""The log overview: indicators, Pareto rankings and timeline, before any law is fitted."""

from dataclasses import replace

from fiabstudio.analyses.declaration.analysis import Analysis, Inputs
from fiabstudio.analyses.gate.hidden_trend import hidden_trend_findings
from fiabstudio.analyses.gate.pace import repair_pace_findings
from fiabstudio.analyses.gate.verdict import advice
from fiabstudio.analyses.inputs.history import History, history_of
from fiabstudio.analyses.inputs.note_order import notes_in_order
from fiabstudio.analyses.inputs.sample import PLANT_STEP, failure_count
from fiabstudio.analyses.log import indicators, standouts
from fiabstudio.analyses.log.columns import AREA, CAUSE, PART
from fiabstudio.analyses.log.costs import JobCosts
from fiabstudio.analyses.log.key_figures import key_figures
from fiabstudio.analyses.log.options import LogOptions
from fiabstudio.analyses.log.pareto import Ranking, ranking_of
from fiabstudio.analyses.log.periods import period_figure, period_table, periods_of
from fiabstudio.analyses.log.timeline import interval_table, timeline_figure
from fiabstudio.analyses.presentation.fields import EQUIPMENT, in_hours
from fiabstudio.analyses.presentation.long_stoppage import long_stoppage_sentences
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.repairable.indicators import equipment_indicators, fleet_indicators
from fiabstudio.core.repairable.log import Intervals
from fiabstudio.core.repairable.unlike import unlike_machines
from fiabstudio.results.result import Result
from fiabstudio.results.table import Place, Table
from fiabstudio.sheets.kinds import LOG
from fiabstudio.support.language import Message, msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note
from fiabstudio.support.progress import Context
from fiabstudio.support.units import scope_in

TITLE = msg("Log overview")
_TRENDS = {
    "worsening": msg("Failures are getting more frequent, so today's MUT is below that average."),
    "improving": msg("Failures are getting rarer, so today's MUT is above that average."),
}
_STOPPAGES = {"mttr": msg("MTTR"), "downtime": msg("Downtime")}
_SHARED_STOPPAGES = msg(
    "A stoppage that several rows share counts once for each of their labels, with that label's "
    "own downtime. The totals can therefore exceed those of the equipment."
)


def run(inputs: Inputs, options: LogOptions, context: Context) -> Result:
    history = history_of(inputs.required_sheet(), options)
    rows, intervals, costs = (
        history.rows,
        history.intervals,
        JobCosts(history, options.downtime_cost),
    )
    confidence = Confidence(options.confidence)

    fleet = fleet_indicators(intervals, confidence)
    each = equipment_indicators(intervals, confidence)
    process = history.process if intervals.failed.any() else None
    are_unlike = bool(process and unlike_machines(process))
    changing = hidden_trend_findings(process, history.trend) if process else []
    has_trend = bool(process) and history.trend.verdicts()[0] in _TRENDS
    is_steady = not (are_unlike or changing or has_trend)
    periods = periods_of(intervals, history.until, options.period)
    by_equipment, by_cause, by_part, by_area = (
        ranking_of(field, rows.names(field.id), intervals, costs)
        for field in (EQUIPMENT, CAUSE, PART, AREA)
    )

    # Totals over the whole log say nothing of a machine that is changing.
    machines = [] if changing else standouts.equipment_sentences(by_equipment, each, are_unlike)
    conclusions = (
        *indicators.conclusions(fleet, each, intervals, are_unlike),
        *map(advice, _change_sentences(history, changing)),
        *long_stoppage_sentences(intervals.repairs("hours"), rows),
        *map(advice, machines),
        *standouts.cause_sentences(by_cause),
        *costs.conclusions(fleet.downtime),
    )
    tables = (
        indicators.equipment_table(each, intervals, by_equipment, confidence),
        indicators.summary_table(fleet, intervals, costs, confidence),
        _pareto_table("causes", msg("Causes"), by_cause, history),
        _pareto_table("parts", msg("Parts"), by_part, history),
        _pareto_table("areas", msg("Areas"), by_area, history),
        period_table(periods, intervals),
        interval_table(intervals),
    )
    figures = (
        *by_cause.figures("pareto_causes", msg("Pareto by cause")),
        *by_equipment.figures("pareto_equipment", msg("Pareto by equipment")),
        timeline_figure(intervals, history.until),
        replace(period_figure(periods, intervals), place=Place.DETAIL),
    )

    return Result(
        analysis="log",
        title=TITLE,
        conclusions=conclusions,
        tables=tuple(in_hours(table, _STOPPAGES, intervals.repair_unit) for table in tables),
        figures=figures,
        notes=notes_in_order(history.notes, rows, indicators.missing_downtime_notes(intervals)),
        methods=(rows.describe(), *history.methods, indicators.METHOD),
        scope=scope_in(failure_count(len(intervals.counted)), intervals.unit),
        next_steps=_next_steps(intervals),
        unit=intervals.unit,
        currency=costs.currency,
        key_figures=key_figures(fleet, each, intervals, confidence.level, is_steady=is_steady),
    )


def _change_sentences(history: History, changing: list[Note]) -> list[Message]:
    """That the means are those of a whole period, if failures or repairs changed within it."""
    intervals = history.intervals
    if not intervals.failed.any():
        return []
    changes = [note.verdict for note in repair_pace_findings(intervals, "hours")]
    if (trend := _TRENDS.get(history.trend.verdicts()[0])) is not None:
        changes.insert(0, trend)
    changes += [note.verdict for note in changing]
    return [sentence for sentence in changes if sentence]


def _pareto_table(table_id: str, title: Message, ranking: Ranking, history: History) -> Table:
    """The table of a ranking. Those of parts and areas have no rows if the log lacks the column."""
    intervals = history.intervals
    has_shared_stoppages = len(intervals.merged) or len(intervals.overlapping)
    table = ranking.table(table_id, title, _SHARED_STOPPAGES if has_shared_stoppages else None)
    if history.rows.has(ranking.field.id):
        return table
    if ranking.field is CAUSE:  # its one row, with no name, is for programs that read it
        return replace(table, place=Place.HIDDEN)
    return replace(table, columns=dict.fromkeys(table.columns, ()))


def _next_steps(intervals: Intervals) -> tuple[NextStep, ...]:
    steps = [
        NextStep(msg("Is it getting worse?"), "repairable"),
        NextStep(msg("Fit a law to the intervals"), "fit"),
    ]
    if len(intervals.log.tags) > 1:
        steps.insert(0, PLANT_STEP)
    if intervals.has_downtime:
        steps.append(NextStep(msg("Repair times"), "maintainability"))
    return tuple(steps)


ANALYSIS = Analysis(
    id="log",
    title=TITLE,
    question=msg("Which machines fail most, and why?"),
    options=LogOptions,
    compute=run,
    roles=LOG.roles,
    table=LOG.id,
)
