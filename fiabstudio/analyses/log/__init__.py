"""What a log of interventions says before any law is fitted."""

import numpy as np

from fiabstudio.analyses.analysis import Analysis, Inputs
from fiabstudio.analyses.common import fields
from fiabstudio.analyses.common.data_options import DataOptions
from fiabstudio.analyses.common.history import history_of
from fiabstudio.analyses.common.sample import failure_count
from fiabstudio.core.repairable.log import Intervals
from fiabstudio.language import msg
from fiabstudio.progress import Context
from fiabstudio.results.result import Result
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.sheets.extraction import Extraction
from fiabstudio.sheets.roles import LOG_ROLES
from fiabstudio.units import with_unit

TITLE = msg("Log overview")
EQUIPMENT = Field("equipment", msg("Equipment"), Style.TEXT)
CAUSE = Field("cause", msg("Cause"), Style.TEXT, {"": msg("(empty)")})


def run(inputs: Inputs, options: DataOptions, context: Context) -> Result:
    rows = Extraction(inputs.required_sheet())
    history = history_of(rows, options)
    intervals = history.intervals
    conclusion = msg("The log holds {failures}.", failures=failure_count(len(intervals.counted)))
    return Result(
        "log",
        TITLE,
        (conclusion,),
        (_equipment(intervals), _causes(intervals), _intervals(intervals)),
        notes=tuple(rows.notes),
        methods=(rows.describe(), *history.methods),
    )


def _equipment(intervals: Intervals) -> Table:
    log, size = intervals.log, len(intervals.log.tags)
    failures = np.bincount(log.equipment[intervals.counted], minlength=size)
    closed = np.bincount(intervals.equipment, intervals.failed, size).astype(int)
    up_time = np.bincount(intervals.equipment, intervals.length, size)
    values = {
        "equipment": np.array(log.tags, dtype=object),
        "failures": failures,
        "closed_intervals": closed,
        "mut": np.where(closed > 0, up_time / closed, np.nan),
    }
    columns = (
        EQUIPMENT,
        fields.FAILURES,
        Field("closed_intervals", msg("Closed intervals"), Style.COUNT),
        Field("mut", with_unit(msg("MUT"), intervals.unit)),
    )
    present = {name: column[failures > 0] for name, column in values.items()}
    return Table("equipment", msg("Equipment"), columns, present, Place.LEAD)


def _causes(intervals: Intervals) -> Table:
    log = intervals.log
    failures = np.bincount(log.cause[intervals.counted], minlength=len(log.causes))
    order = np.argsort(-failures, kind="stable")[: np.count_nonzero(failures)]
    values = {
        "cause": np.array(log.causes, dtype=object)[order],
        "failures": failures[order],
        "share": failures[order] / failures.sum(),
    }
    columns = (CAUSE, fields.FAILURES, Field("share", msg("Share"), Style.PERCENT))
    return Table("causes", msg("Causes"), columns, values)


def _intervals(intervals: Intervals) -> Table:
    log = intervals.log
    causes = np.array(log.causes, dtype=object)[log.cause[intervals.closing]]
    values = {
        "equipment": np.array(log.tags, dtype=object)[intervals.equipment],
        "start": intervals.start.round().astype("datetime64[s]"),
        "end": intervals.end.round().astype("datetime64[s]"),
        "time": intervals.length,
        "status": np.where(intervals.failed, "F", "S"),
        "cause": np.where(intervals.closing >= 0, causes, np.array(None)),
    }
    columns = (
        EQUIPMENT,
        Field("start", msg("From"), Style.DATE),
        Field("end", msg("To"), Style.DATE),
        fields.time_field(intervals.unit),
        Field("status", msg("Status"), Style.TEXT, {"F": msg("Failure"), "S": msg("Suspension")}),
        CAUSE,
    )
    return Table("intervals", msg("Intervals"), columns, values, rows=intervals.rows)


ANALYSIS = Analysis(
    "log",
    TITLE,
    msg("Which machines fail most, and why?"),
    DataOptions,
    run,
    roles=LOG_ROLES,
)
