"""A project's report, from its outline and its results as they now are."""

from fiabstudio.export.report import Report, Section
from fiabstudio.export.selection import printed_exhibits
from fiabstudio.project.dependencies import check_diagram_sizes
from fiabstudio.project.document import Project
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.project.outline import Entry
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg, within
from fiabstudio.support.progress import Context


def report_of(project: Project, evaluator: Evaluator, language: str, context: Context) -> Report:
    """The report that a project's outline describes, with its analyses computed.

    An analysis that has no result raises `InputError`: a gap in a report could go unnoticed.
    """
    outline = project.report
    check_diagram_sizes(project, outline.studies)
    parts: list[Section | str] = []
    for index, part in enumerate(outline.parts):
        if isinstance(part, str):
            parts.append(part)
        else:
            step = context.part(index, len(outline.parts))
            parts.append(_section(project, evaluator, part, step))

    return Report(
        title=outline.title or msg("Reliability report"),
        parts=tuple(parts),
        language=language,
        author=outline.author,
        company=outline.company,
        logo=outline.logo,
        paper=outline.paper,
    )


def _section(project: Project, evaluator: Evaluator, entry: Entry, context: Context) -> Section:
    title = project.title_of(entry.study)
    try:
        result = evaluator.result(project, entry.study, context)
    except InputError as error:
        raise InputError(within(title, error.message)) from error

    return Section(title, result, printed_exhibits(result, entry.shown, project.report.full))
