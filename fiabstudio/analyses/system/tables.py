"""The tables that the exact and the simulated results share."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from fiabstudio.analyses.presentation import fields
from fiabstudio.analyses.system.proof_tests import PFD_AVG, PFD_PEAK, SIL_BAND
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import msg
from fiabstudio.support.units import per_unit, with_unit


def _show_only(columns: list[Field], ids: Collection[str]) -> tuple[Field, ...]:
    """Hide the other columns: programs always get them all, readers only those computed."""
    return tuple(replace(field, shown=field.id in ids) for field in columns)


def summary_table(values: Mapping[str, Any], unit: str, confidence: Confidence) -> Table:
    columns = [
        Field("blocks", msg("Blocks"), Style.COUNT),
        Field("reliability", msg("Reliability"), Style.FINE_PERCENT),
        Field("mttf", with_unit(msg("MTTF"), unit)),
        Field("mttf_std_error", msg("Standard error")),
        *fields.bound_fields(confidence, prefix="mttf_"),
        Field("b10", with_unit("B10", unit)),
        Field("cut_sets", msg("Cut sets"), Style.COUNT),
        Field("path_sets", msg("Path sets"), Style.COUNT),
        Field("availability", msg("Availability"), Style.FINE_PERCENT),
        *fields.bound_fields(confidence, Style.FINE_PERCENT, prefix="availability_"),
        Field("unavailability", msg("Unavailability")),
        Field("mut", with_unit(msg("MUT"), unit), meaning=msg("Mean up time")),
        Field("mdt", with_unit(msg("MDT"), unit), meaning=msg("Mean down time")),
        Field("downtime_per_year", msg("Downtime (h/year)"), Style.ROUGH),
        Field("stoppages_per_year", msg("Stoppages a year"), Style.ROUGH),
        Field("mtbf", with_unit(msg("MTBF with repair"), unit)),
        Field("pfd_avg", PFD_AVG, Style.ROUGH),
        Field("pfd_peak", PFD_PEAK, Style.ROUGH),
        Field("sil_band", SIL_BAND, Style.COUNT),
    ]
    shown = _show_only(columns, values.keys() - {"unavailability"})
    return fields.table_of("summary", msg("Summary"), shown, [values], place=Place.LEAD)


def reliability_table(values: Mapping[str, Array], unit: str, confidence: Confidence) -> Table:
    columns = [
        fields.time_field(unit),
        Field("reliability", "R(t)", Style.PROBABILITY),
        fields.STD_ERROR,
        *fields.bound_fields(confidence, Style.PROBABILITY),
        Field("unreliability", "F(t)", Style.PROBABILITY),
        Field("hazard", per_unit("h(t)", unit)),
        Field("density", per_unit("f(t)", unit)),
        Field("availability", "A(t)", Style.PROBABILITY),
        Field("availability_std_error", msg("Standard error of A")),
    ]
    unknown = np.full(len(values["time"]), np.nan)
    return Table(
        id="reliability",
        title=msg("Reliability"),
        fields=_show_only(columns, values),
        columns={field.id: values.get(field.id, unknown) for field in columns},
    )


def percentile_table(percents: Array, times: Array, unit: str) -> Table:
    return Table(
        id="percentiles",
        title=msg("B-lives"),
        fields=(fields.PERCENT, fields.time_field(unit, Style.NUMBER)),
        columns={"percent": percents, "time": times},
    )
