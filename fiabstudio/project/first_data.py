"""Giving an analysis its first data: a new sheet, a blank one, or its example."""

from dataclasses import replace

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.analysis import Takes
from fiabstudio.analyses.declaration.options import with_values
from fiabstudio.core.model import Link
from fiabstudio.project.document import Project, Study
from fiabstudio.project.examples import Example
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.editing.structure import blank_sheet
from fiabstudio.sheets.kinds import LIFE, LOG
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.language import msg

# These decide from a law, so their data reach them through a fit.
_THROUGH_A_FIT = ("replacement", "spares", "forecast")
_LOG_ROLES = {
    "fleet": ("date", "equipment", "part", "kind", "downtime", "cost"),
    "log": LOG.usual,
    "repairable": ("date", "equipment", "kind"),
    "maintainability": ("date", "equipment", "cause", "downtime"),
}


def awaits_data(study: Study) -> bool:
    """Whether the study has no data yet, and can give no result without."""
    takes = load_analysis(study.analysis).takes
    if study.sheet is not None:
        return False
    if takes is Takes.OPTIONAL_SHEET:
        return bool(study.options == type(study.options)())
    return takes is Takes.SHEET or _lacks_fit(study)


def empty_sheet_of(project: Project, study: Study) -> int | None:
    """The id of the sheet that the study reads, itself or through its fit, if it has no row."""
    law = getattr(study.options, "law", None)
    if study.sheet is None and isinstance(law, Link):
        study = project.studies.get(law.study, study)
    sheet = project.sheets.get(study.sheet or 0)
    return study.sheet if sheet is not None and len(sheet) == 0 else None


def _lacks_fit(study: Study) -> bool:
    return study.analysis in _THROUGH_A_FIT and study.options.law is None


def blank_sheet_for(analysis_id: str, language: str) -> Sheet:
    """A sheet with no rows, and the columns that this analysis reads."""
    if analysis_id in _LOG_ROLES:
        return blank_sheet(msg("Log").render(language), _LOG_ROLES[analysis_id], language)

    sheet = blank_sheet(msg("Sheet").render(language), LIFE.usual, language)
    if analysis_id == "alt":
        name = msg("Stress").render(language)
        stress = Column.of(sheet.next_column_id, name, sheet.columns[0].reading, [])
        sheet = replace(sheet, columns=(*sheet.columns, stress))
    return sheet


def with_data(project: Project, study_id: int, sheet: Sheet) -> Project:
    """The project with a new sheet, which the study reads, through a new fit if it needs a law."""
    study, sheet_id = project.studies[study_id], project.next_id
    project = project.with_sheet(sheet_id, replace(sheet, name=project.free_name(sheet.name)))

    if _lacks_fit(study):
        fit = Study("", "fit", load_analysis("fit").options(), sheet_id, has_own_name=False)
        study = replace(study, options=with_values(study.options, {"law": Link(project.next_id)}))
        project = project.with_study(project.next_id, fit)
    if load_analysis(study.analysis).takes is not Takes.NOTHING:
        study = replace(study, sheet=sheet_id, roles={})
    return project.with_study(study_id, study)


def with_example(project: Project, study_id: int, example: Example, language: str) -> Project:
    """The project with the study set up as in the example, whose sheet and fit are added."""
    study, source = project.studies[study_id], example.project(language)
    model = next((s for s in source.studies.values() if s.analysis == study.analysis), None)
    if model is None:
        return with_data(project, study_id, source.sheets[1])

    sheet_id, is_linked = None, isinstance(getattr(model.options, "law", None), Link)
    if model.sheet or is_linked:
        (sheet,) = source.sheets.values()  # an example that is offered has one at most
        sheet_id = project.next_id
        project = project.with_sheet(sheet_id, replace(sheet, name=project.free_name(sheet.name)))

    options = model.options
    if isinstance(law := getattr(options, "law", None), Link):
        options = with_values(options, {"law": replace(law, study=project.next_id)})
        fit = replace(source.studies[law.study], sheet=sheet_id)
        project = project.with_study(project.next_id, fit)
    study = replace(study, options=options, roles=model.roles, sheet=model.sheet and sheet_id)
    return project.with_study(study_id, study)
