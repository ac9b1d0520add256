"""The tables of the fit."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from fiabstudio.analyses.common import fields
from fiabstudio.analyses.common.usual_options import USUAL_PERCENTS
from fiabstudio.analyses.fit.comparison import Candidate, Comparison
from fiabstudio.analyses.fit.options import CRITERIA, FitOptions
from fiabstudio.core.life.bounds.base import Confidence
from fiabstudio.core.life.estimate import FitStatus
from fiabstudio.language import msg
from fiabstudio.results.table import Field, Place, Style, Table, by_column
from fiabstudio.units import per_unit, with_unit

Rows = list[dict[str, Any]]


class FitTables:
    def __init__(
        self, comparisons: Sequence[Comparison], options: FitOptions, detailed: str
    ) -> None:
        self.comparisons = comparisons
        self.options = options
        self.unit = comparisons[0].data.unit
        self.confidence = Confidence(options.confidence)
        self.group = fields.group_field(any(c.group is not None for c in comparisons))
        self.focus = ("law", detailed) if detailed and len(options.laws) > 1 else None
        seen = np.concatenate([comparison.data.last_seen for comparison in comparisons])
        self.times = (
            np.array(options.at) if options.at else fields.round_times(seen.min(), seen.max())
        )

    def all(self) -> tuple[Table, ...]:
        return (
            self.comparison(),
            self.parameters(),
            self.percentiles(),
            self.reliability(),
            self.positions(),
            self.sample(),
        )

    def _per_law(self, rows_of: Callable[[Candidate], Rows]) -> Rows:
        return [
            {"group": comparison.group, "law": candidate.id, **row}
            for comparison in self.comparisons
            for candidate in comparison.candidates
            for row in rows_of(candidate)
        ]

    def sample(self) -> Table:
        columns = (
            self.group,
            Field("units", msg("Units"), Style.COUNT),
            fields.FAILURES,
            Field("suspensions", msg("Suspensions"), Style.COUNT),
            Field("unit", msg("Unit"), Style.TEXT, shown=False),
        )
        rows = [
            {
                "group": comparison.group,
                "units": comparison.data.units,
                "failures": comparison.data.failures,
                "suspensions": comparison.data.suspensions,
                "unit": self.unit or None,
            }
            for comparison in self.comparisons
        ]
        return Table("sample", msg("Sample"), columns, by_column(columns, rows), Place.DETAIL)

    def comparison(self) -> Table:
        def row(candidate: Candidate) -> dict[str, Any]:
            fit = candidate.fit
            criteria = ("loglik", "aic", "aicc", "bic") if fit.status is FitStatus.OK else ()
            return {
                "law": candidate.id,
                "rank": candidate.rank,
                "ad_adjusted": candidate.ad_adjusted,
                "correlation": candidate.correlation,
                **{name: getattr(fit, name) for name in criteria},
                "mttf": candidate.mean.estimate[0],
                "mttf_std_error": candidate.mean.std_error[0],
                "mttf_lower": candidate.mean.lower[0],
                "mttf_upper": candidate.mean.upper[0],
                "status": fit.status.value,
                "bounds": candidate.bounds.id,
            }

        rows: Rows = []
        for comparison in self.comparisons:
            failed = [
                {"law": f.recipe.family.id, "status": f.status.value} for f in comparison.failed
            ]
            fitted = map(row, comparison.candidates)
            rows += [{"group": comparison.group, **entry} for entry in (*fitted, *failed)]
        lower_is_better = msg("Lower is better; differences under 2 mean little")
        columns = (
            self.group,
            Field("rank", msg("Rank"), Style.COUNT),
            fields.LAW,
            Field(
                "ad_adjusted",
                msg("AD*"),
                Style.CRITERION,
                meaning=msg("Adjusted Anderson-Darling: lower is better"),
            ),
            Field(
                "correlation",
                "r",
                Style.PROBABILITY,
                meaning=msg("Correlation on the law's paper: closer to 1 is better"),
            ),
            Field("loglik", msg("Log-likelihood"), Style.CRITERION, shown=False),
            *(
                Field(name, CRITERIA[name], Style.CRITERION, meaning=lower_is_better)
                for name in ("aic", "aicc", "bic")
            ),
            Field("mttf", with_unit(msg("MTTF"), self.unit), meaning=msg("Mean time to failure")),
            Field("mttf_std_error", msg("Standard error"), shown=False),
            *fields.bound_fields(self.confidence, prefix="mttf_"),
            Field("status", msg("Status"), Style.TEXT, shown=False),
            Field("bounds", msg("Bounds"), Style.TEXT, shown=False),
        )
        footnote = msg(
            "Ranked by: {criterion}. AD* (adjusted Anderson-Darling), AIC, AICc and BIC: lower is "
            "better. Correlation r: closer to 1 is better.",
            criterion=tuple(dict.fromkeys(CRITERIA[c.criterion] for c in self.comparisons)),
        )
        return Table(
            "comparison",
            msg("Comparison of laws"),
            columns,
            by_column(columns, rows),
            Place.LEAD,
            footnote=footnote,
        )

    def parameters(self) -> Table:
        def rows_of(candidate: Candidate) -> Rows:
            return [
                {"label": fields.parameter_label(spec, self.unit), **row}
                for spec in candidate.fit.law.specs
                for row in fields.interval_rows(
                    "estimate", candidate.bounds.parameter(spec.name), "parameter", [spec.name]
                )
            ]

        columns = (
            self.group,
            fields.LAW,
            Field("parameter", msg("Parameter"), Style.TEXT, shown=False),
            Field("label", msg("Parameter"), Style.TEXT),
            Field("estimate", msg("Estimate")),
            fields.STD_ERROR,
            *fields.bound_fields(self.confidence),
        )
        return Table(
            "parameters", msg("Parameters"), columns, by_column(columns, self._per_law(rows_of))
        )

    def percentiles(self) -> Table:
        percents = np.array(self.options.percent or USUAL_PERCENTS)
        rows = self._per_law(
            lambda c: fields.interval_rows(
                "time", c.bounds.quantiles(percents / 100), "percent", percents
            )
        )
        columns = (
            self.group,
            fields.LAW,
            Field("percent", msg("Failed (%)"), Style.GIVEN),
            fields.time_field(self.unit, Style.NUMBER),
            fields.STD_ERROR,
            *fields.bound_fields(self.confidence),
        )
        return Table(
            "percentiles", msg("Percentiles"), columns, by_column(columns, rows), focus=self.focus
        )

    def reliability(self) -> Table:
        def rows_of(candidate: Candidate) -> Rows:
            law, times = candidate.fit.law, self.times
            rows = fields.interval_rows(
                "reliability", candidate.bounds.reliability(times), "time", times
            )
            measures = zip(rows, law.unreliability(times), law.hazard(times), strict=True)
            return [
                {**row, "unreliability": failed, "hazard": rate} for row, failed, rate in measures
            ]

        columns = (
            self.group,
            fields.LAW,
            fields.time_field(self.unit),
            Field("reliability", msg("Reliability R(t)"), Style.PROBABILITY),
            fields.STD_ERROR,
            *fields.bound_fields(self.confidence, Style.PROBABILITY),
            Field("unreliability", "F(t)", Style.PROBABILITY, shown=False),
            Field("hazard", per_unit(msg("Failure rate"), self.unit)),
        )
        rows = self._per_law(rows_of)
        return Table(
            "reliability", msg("Reliability"), columns, by_column(columns, rows), focus=self.focus
        )

    def positions(self) -> Table:
        points = [comparison.points for comparison in self.comparisons]
        groups = np.array([comparison.group for comparison in self.comparisons], dtype=object)
        columns = (
            self.group,
            fields.time_field(self.unit),
            Field("rank", msg("Adjusted rank"), Style.GIVEN),
            Field("probability", msg("Plotted F"), Style.PROBABILITY),
        )
        values = {
            name: np.concatenate([getattr(each, name) for each in points])
            for name in ("time", "rank", "probability", "rows")
        }
        rows = values.pop("rows")
        values["group"] = np.repeat(groups, [len(each.time) for each in points])
        return Table("positions", msg("Plotted points"), columns, values, Place.DETAIL, rows=rows)
