"""The titles of analyses, which follow their data until the user names them."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime
from functools import reduce
from typing import TYPE_CHECKING, Any

from fiabstudio.analyses import load_analysis
from fiabstudio.support.language import Text, first_few, msg, render

if TYPE_CHECKING:
    from fiabstudio.project.document import Project, Study
    from fiabstudio.sheets.sheet import Sheet

_MOST_NAMED = 3
_SELECTIONS = ("only_part", "only_area", "only_equipment", "only_group", "only_cause")
_LOG_SELECTIONS = ("only_part", "only_area")  # other kinds of table ignore them


def study_titles(project: Project) -> dict[int, Text]:
    """The title of each study, by id. Those that would be alike are numbered."""
    taken = {sheet.name for sheet in project.sheets.values()}
    taken |= {study.name for study in project.studies.values() if study.has_own_name}

    titles: dict[int, Text] = {}
    for study_id, study in project.studies.items():
        if study.has_own_name:
            titles[study_id] = study.name
            continue
        title = plain = _title(project, study)
        number = 1
        while (key := render(title, "en")) in taken:  # the same number in every language
            number += 1
            title = msg("{name} ({number})", name=plain, number=str(number))
        taken.add(key)
        titles[study_id] = title
    return titles


def with_current_names(project: Project, language: str) -> Project:
    """The project with each title stored as its study's name, by which the command finds it."""
    renamed = {
        study_id: replace(study, name=name)
        for study_id, study in project.studies.items()
        if (name := render(project.title_of(study_id), language)) != study.name
    }
    return replace(project, studies={**project.studies, **renamed}) if renamed else project


def selects_one_item(options: Any) -> bool:
    """Whether the options single out one machine, part, area or cause, which then names them."""
    return max(len(getattr(options, name, ())) for name in _SELECTIONS) == 1


def _title(project: Project, study: Study) -> Text:
    """The subject, then the analysis. The fit of a part or machine goes by its subject alone."""
    kind, subject = load_analysis(study.analysis).title, _subject(project, study)
    if subject is None:
        return kind
    sheet = project.sheets.get(study.sheet or 0)
    if study.analysis == "fit" and sheet is not None and _selection(sheet, study.options):
        return subject
    return msg("{subject} · {analysis}", subject=subject, analysis=kind)


def _subject(project: Project, study: Study) -> Text | None:
    """What the study's data are, or else those of the fit that gives it its law."""
    from fiabstudio.core.model import Link

    law = getattr(study.options, "law", None)
    if study.sheet is None and isinstance(law, Link) and law.study in project.studies:
        study = project.studies[law.study]
        if study.has_own_name:
            return study.name

    sheet = project.sheets.get(study.sheet or 0)
    if sheet is None:
        return None
    parts = _selection(sheet, study.options) or [sheet.name]
    parts += [*_grouping(sheet, study), *_period(study.options)]
    return reduce(lambda left, right: msg("{subject}, {detail}", subject=left, detail=right), parts)


def _selection(sheet: Sheet, options: Any) -> list[Text]:
    from fiabstudio.sheets.kinds import LOG, kind_of

    return [
        msg("{names}", names=first_few(names, _MOST_NAMED))
        for option in _SELECTIONS
        if (names := getattr(options, option, ()))
        and (option not in _LOG_SELECTIONS or kind_of(sheet) is LOG)
    ]


def _grouping(sheet: Sheet, study: Study) -> list[Text]:
    roles, used = {**sheet.roles, **study.roles}, load_analysis(study.analysis).roles
    is_one_group = len(getattr(study.options, "only_group", ())) == 1
    grouping = ("mode",) if is_one_group else ("by", "mode")
    ids = {key for role in grouping if role in used for key in roles.get(role, ())}
    return [msg("by {column}", column=column.name) for column in sheet.columns if column.id in ids]


def _period(options: Any) -> list[Text]:
    since, until = getattr(options, "since", "first"), getattr(options, "until", "last")
    parts: list[Text] = []
    if since != "first":
        parts.append(msg("since {date}", date=datetime.fromisoformat(since)))
    if until not in ("last", "none"):
        parts.append(msg("until {date}", date=datetime.fromisoformat(until)))
    return parts
