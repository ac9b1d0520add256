"""The tables of the plan: replacements, spare parts, today's preventive work, and shared laws."""

from dataclasses import replace
from typing import Any

import numpy as np

from fiabstudio.analyses.fleet import wording
from fiabstudio.analyses.fleet.item_table import (
    AREA,
    EQUIPMENT,
    EVERY,
    PART,
    ROWS_PRINTED,
    bound_fields,
    money_field,
    saving_fields,
    without_blank_columns,
)
from fiabstudio.analyses.fleet.survey import Survey
from fiabstudio.core.plant.families import Sharing
from fiabstudio.core.plant.groups import Groups
from fiabstudio.core.plant.plan import STOCK_LEVEL
from fiabstudio.core.plant.plant import YEAR
from fiabstudio.core.plant.review import Verdict
from fiabstudio.results.table import Field, LazyColumn, Place, Style, Table
from fiabstudio.sheets.cells import DAY
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import msg
from fiabstudio.support.units import with_unit

_VERDICTS = {
    Verdict.UNKNOWN: msg("Too few failures to judge these jobs."),
    Verdict.WITHHELD: msg("These jobs cannot be judged while no law describes the part."),
    Verdict.GENERAL: msg("These jobs name no part, and are not shown to renew any."),
    Verdict.OVERHAUL: msg("These jobs name no part, but renew some."),
    Verdict.STOPPED: msg("These jobs have stopped."),
    Verdict.HARMFUL: msg("Failures are more frequent just after a job: it may be causing them."),
    Verdict.NO_FAILURE: msg("No failure is logged under this name, so nothing can judge them."),
    Verdict.UNTRIED: msg("Many jobs and few failures: try a longer interval on some machines."),
    Verdict.NO_EFFECT: msg("No effect shows: failures are no rarer after a job than before it."),
    Verdict.NOT_A_RENEWAL: msg("These jobs do not stop its wear: they are not replacements."),
    Verdict.TOO_DEAR: msg("These replacements cost more than the failures that they prevent."),
    Verdict.TOO_FREQUENT: msg(
        "Too frequent. The interval advised is a first step: review it after."
    ),
    Verdict.TOO_RARE: msg("Too rare: shorten the interval."),
    Verdict.RIGHT: msg("The interval suits."),
    Verdict.RENEWS: msg("These jobs renew the part."),
}


def _days(seconds: Array) -> Array:
    return np.asarray((seconds // DAY * DAY).astype("datetime64[s]"))


def _name_columns(survey: Survey, positions: Array) -> dict[str, Any]:
    """The names of these positions, with None in a column that the log lacks."""
    return {
        field: names if survey.has_names(field) else [None] * len(names)
        for field, names in survey.names_of(positions).items()
    }


def plan_table(survey: Survey) -> Table:
    """A row for each replacement, from the one that saves most."""
    plan, plant = survey.plan, survey.plant
    each = Groups.apart(plant.positions)
    savings = plan.savings(each, survey.confidence)
    order = np.argsort(-np.nan_to_num(savings.estimate), kind="stable")
    order = order[plan.is_replaced[order]]

    by_position = {
        "interval": plan.interval,
        "overdue": plan.due < plant.end,
        "saving": savings.estimate,
        "saving_lower": savings.lower,
        "saving_upper": savings.upper,
        "planned": plan.spares(each).planned,
        "present_interval": np.where(np.isfinite(plan.present_age), plan.present_age, np.nan),
        "preventive_cost": survey.prices.preventive,
        "failure_cost": survey.prices.failure,
        "shape": plan.parts.shape,
        "scale": plan.parts.scale,
    }
    values = {
        **_name_columns(survey, order),
        **{name: column[order] for name, column in by_position.items()},
        "every": LazyColumn(len(order), lambda row: wording.interval_name(survey, order[row])),
        "last_renewal": _days(plan.last_renewal[order]),
        "next_due": _days(np.maximum(plan.due[order], plant.end)),
    }
    footnote = msg(
        "The interval counts from the last replacement, planned or after a failure. A part that is "
        "already older is overdue, and is due as soon as the log's last stoppage ends."
    )
    table = Table(
        "plan", msg("Plan"), _plan_fields(survey), values, footnote=footnote, rows_printed=25
    )
    return without_blank_columns(table)


def _plan_fields(survey: Survey) -> tuple[Field, ...]:
    saving, *saving_bounds = saving_fields(survey)
    off_paper = (
        Field("last_renewal", msg("Last replaced"), Style.DATE),
        Field("planned", msg("Jobs in the next year"), Style.COUNT),
        Field("interval", with_unit(msg("Interval"), survey.unit), Style.ROUGH),
        Field("present_interval", with_unit(msg("Today's interval"), survey.unit), Style.ROUGH),
        money_field(survey, "preventive_cost", msg("Planned replacement")),
        money_field(survey, "failure_cost", msg("Failure")),
        Field("shape", msg("β shared"), Style.ROUGH),
        Field("scale", with_unit(msg("η shrunk"), survey.unit), Style.ROUGH),
    )
    return (
        replace(AREA, printed=False),
        EQUIPMENT,
        PART,
        EVERY,
        Field("next_due", msg("Next due"), Style.DATE),
        Field(
            "overdue", msg("Overdue at the log's end"), Style.TEXT, {True: msg("Yes"), False: ""}
        ),
        saving,
        *saving_bounds,
        *(replace(field, printed=False) for field in off_paper),
    )


def spares_table(survey: Survey) -> Table:
    """A row for each part, once there is a plan to go by."""
    plant, spares = survey.plant, survey.plan.spares(survey.plant.parts)
    jobs = plant.preventive_jobs & (plant.log.moment > plant.end - YEAR)
    other_jobs = plant.parts.sum(plant.positions_of(jobs).sizes * ~survey.plan.is_replaced)
    is_listed = (spares.quantity + other_jobs > 0) & survey.plan.is_replaced.any()
    if survey.has_parts:
        is_listed &= plant.parts.any(plant.is_named)
    order = np.argsort(-spares.quantity, kind="stable")
    order = order[is_listed[order]]

    values = {
        "part": [plant.part_names[code] or None for code in order],
        **{name: column[order] for name, column in spares._asdict().items()},
        "other_jobs": np.where(other_jobs > 0, other_jobs, np.nan)[order],
    }
    columns = (
        PART,
        Field("quantity", msg("To provide for a year"), Style.COUNT),
        Field("planned", msg("Planned replacements"), Style.COUNT),
        Field("failures", msg("Failures expected"), Style.ROUGH),
        Field("other_jobs", msg("Other preventive jobs"), Style.COUNT),
    )
    footnote = msg(
        "Enough for the year's planned replacements and, with a chance of {level:%}, for its "
        "failures, if each uses one part. Parts of one name are counted together. Add any "
        "parts used by the other preventive jobs, which are those of the last 12 months.",
        level=STOCK_LEVEL,
    )
    return Table(
        "spares", msg("Spare parts"), columns, values, footnote=footnote, rows_printed=ROWS_PRINTED
    )


def preventive_table(survey: Survey) -> Table:
    """A row for each part that preventive jobs name, and one for the jobs that name none."""
    plant, review = survey.plant, survey.review
    order = np.argsort(-review.jobs, kind="stable")[: np.count_nonzero(review.jobs)]
    jobs = plant.preventive_jobs
    recent = survey.costs.amounts[jobs] * (plant.log.moment[jobs] > plant.end - YEAR)

    by_part = {
        "jobs": review.jobs,
        "recent_cost": plant.parts[plant.position[jobs]].known_sum(recent),
        "present_interval": review.present_interval,
        "advised_interval": review.advised_interval,
    }
    values: dict[str, Any] = {
        "part": [plant.part_names[code] if survey.has_parts else None for code in order],
        "verdict": [Verdict(verdict).name.lower() for verdict in review.verdicts[order]],
        **{name: column[order] for name, column in by_part.items()},
    }
    labels = {verdict.name.lower(): text for verdict, text in _VERDICTS.items()}
    columns = (
        PART,
        Field("verdict", msg("Verdict"), Style.TEXT, labels),
        Field("jobs", msg("Jobs"), Style.COUNT),
        money_field(survey, "recent_cost", msg("Cost, last 12 months")),
        Field("present_interval", with_unit(msg("Today's interval"), survey.unit), Style.ROUGH),
        Field("advised_interval", with_unit(msg("Interval advised"), survey.unit), Style.ROUGH),
    )
    footnote = msg(
        "A log cannot show what would happen with no such job at all. Keep those that safety, the "
        "law or lubrication call for."
    )
    title = msg("Preventive work")
    return Table("preventive", title, columns, values, footnote=footnote, rows_printed=ROWS_PRINTED)


def family_table(survey: Survey) -> Table:
    """A row for each set of positions that share a shape."""
    families, plant = survey.diagnosis.families, survey.plant
    laws, groups = families.laws, families.groups
    usual = groups.commonest(np.arange(plant.positions), plant.failure_counts)
    order = np.lexsort((-laws.failures, plant.parts.codes[usual]))
    order = order[survey.diagnosis.has_law[usual[order]]]

    lower, upper = laws.shape.bounds(survey.confidence)
    scales = survey.diagnosis.laws.scale
    by_family = {
        "machines": groups.sizes,
        "failures": laws.failures.round().astype(int),
        "shape": laws.shape.estimate,
        "shape_lower": lower,
        "shape_upper": upper,
        "shortest_scale": groups.min(scales),
        "longest_scale": groups.max(scales),
    }
    values = {
        "part": _name_columns(survey, usual[order])["part"],
        "shared_by": [wording.family_name(survey, position) for position in usual[order]],
        **{name: column[order] for name, column in by_family.items()},
    }
    columns = (
        PART,
        Field("shared_by", msg("Shared by"), Style.TEXT),
        Field("machines", msg("Machines"), Style.COUNT),
        Field("failures", msg("Lives ended"), Style.COUNT),
        Field("shape", msg("β shared"), Style.ROUGH),
        *bound_fields(survey, "shape", "β", Style.ROUGH),
        Field("shortest_scale", with_unit(msg("Lowest η"), survey.unit), Style.ROUGH),
        Field("longest_scale", with_unit(msg("Highest η"), survey.unit), Style.ROUGH),
    )
    place = Place.MAIN if (families.sharing != Sharing.PART).any() else Place.DETAIL
    return Table("families", msg("Shared laws"), columns, values, place, rows_printed=25)
