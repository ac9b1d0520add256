"""Rebuilding a project's report without a window."""

from dataclasses import replace
from pathlib import Path

from fiabstudio.cli.outputs import add_report_flags
from fiabstudio.cli.parser import REPORT_PURPOSE, Parser
from fiabstudio.export.formats import REPORT_FORMATS, save_report
from fiabstudio.export.plain_text import key_figure_line
from fiabstudio.export.project_report import report_of
from fiabstudio.export.report import Report
from fiabstudio.project.document import Project
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.project.input_files import current_place, input_files
from fiabstudio.project.outline import Entry
from fiabstudio.project.storage import open_project
from fiabstudio.sheets.editing.reload import reload_sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg, render
from fiabstudio.support.overwriting import check_outputs
from fiabstudio.support.progress import Context


def report_parser(language: str) -> Parser:
    name = "fiabstudio report"
    parser = Parser(name, msg("{command} FILE [options]", command=name), REPORT_PURPOSE, language)
    parser.add(msg("File"), "file", msg("Fiab Studio project"), type=Path, metavar="FILE")
    help = msg("Read the imported files again first; the project is not changed")
    parser.add(msg("File"), "--reload", help, action="store_true")
    add_report_flags(parser)
    return parser


def run_report(words: list[str], language: str) -> int:
    """Run `fiabstudio report` with these arguments, and return its exit status."""
    parser = report_parser(language)
    flags = parser.parse_args(words)
    parser.print_repeated_flags()
    project = open_project(flags.file)
    targets = {name: path for name in REPORT_FORMATS if (path := getattr(flags, name))}
    check_outputs(list(targets.values()), [flags.file, *input_files(project, flags.file)])

    if flags.reload:
        project = _reload_sheets(project, flags.file, language)
    if not project.report.parts:  # nothing was chosen for the report, so everything goes in
        outline = replace(project.report, parts=tuple(map(Entry, project.studies)))
        project = replace(project, report=outline)
    if flags.full:
        project = replace(project, report=project.report.in_full(True))

    report_language = flags.lang or project.report.language or language
    report = report_of(project, Evaluator(), report_language, Context())
    if not report.parts:
        raise InputError(msg("This project has no analysis to report."))

    for file_format, target in targets.items():
        save_report(report, target, file_format, Context())
    _print_conclusions(report)
    return 0


def _reload_sheets(project: Project, project_file: Path, language: str) -> Project:
    """Read each imported sheet again. A file that has moved is looked for beside the project."""
    for sheet_id, sheet in project.sheets.items():
        if sheet.source:
            path = current_place(sheet.source, project_file) or Path(sheet.source.path)
            project = project.with_sheet(sheet_id, reload_sheet(sheet, path, language, Context()))
    return project


def _print_conclusions(report: Report) -> None:
    for section in report.sections:
        warnings = (msg("Caution: {text}", text=note.message) for note in section.result.warnings)
        key_figures = map(key_figure_line, section.result.key_figures)
        lines = (section.title, *section.result.conclusions, *key_figures, *warnings)
        print("\n  ".join(render(line, report.language) for line in lines))
