"""The columns that several tables of the log overview share."""

from dataclasses import replace

from fiabstudio.core.repairable.log import Intervals
from fiabstudio.results.table import Field, Style
from fiabstudio.support.language import msg
from fiabstudio.support.units import with_unit

CAUSE = Field("cause", msg("Cause"), Style.TEXT, {"": msg("(empty)")})
PART = replace(CAUSE, id="part", heading=msg("Part"))
AREA = replace(CAUSE, id="area", heading=msg("Area"))
CLOSED_INTERVALS = Field("closed_intervals", msg("Closed intervals"), Style.COUNT)
SHARE = Field("share", msg("Share"), Style.PERCENT)
CLASS = Field(
    "class",
    msg("Class by failures"),
    Style.TEXT,
    meaning=msg("A: the first 80 % of the failures; B: up to 95 %; C: the rest"),
)


def downtime_field(intervals: Intervals) -> Field:
    heading = with_unit(msg("Downtime"), intervals.repair_unit)
    return Field("downtime", heading, Style.ROUGH, shown=intervals.has_downtime)
