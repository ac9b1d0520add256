"""The page of an analysis. Its result follows the project, computed off the interface thread."""

from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QTimer

from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.core.model import Link
from fiabstudio.export.images import write_image
from fiabstudio.export.report import Report
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.asked_options import AskedOptions
from fiabstudio.gui.analysis.copy_command import copy_command
from fiabstudio.gui.analysis.data_invitation import DataInvitation
from fiabstudio.gui.analysis.editors import EditorContext, typed_number
from fiabstudio.gui.analysis.figure_editor import FigureEditor
from fiabstudio.gui.analysis.options_panel import OptionsPanel
from fiabstudio.gui.analysis.result_view import ResultView
from fiabstudio.gui.files.file_dialogs import file_to_save
from fiabstudio.gui.files.publishing import ExportCommands, announce_written
from fiabstudio.gui.preview.dialog import leave_out_label
from fiabstudio.gui.preview.review import CHANGE_READING, review_reading
from fiabstudio.gui.shell.adding import add_study, add_table_as_sheet
from fiabstudio.gui.state.document import REPORT_ID, Document
from fiabstudio.gui.state.wording import language, say
from fiabstudio.gui.widgets.banner import Offer
from fiabstudio.gui.widgets.page import Page
from fiabstudio.project.outline import Entry
from fiabstudio.results.figure import Figure
from fiabstudio.results.result import Result
from fiabstudio.sheets.editing.structure import exclude_rows
from fiabstudio.support.errors import BadRows, Cancelled, Incomplete, InputError
from fiabstudio.support.language import msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.progress import Context

_STALE_AFTER_MILLISECONDS = 200


class StudyPage(Page):
    """A study's result, with its options in the panel."""

    def __init__(self, document: Document, item_id: int) -> None:
        super().__init__(document, item_id)
        self.view = ResultView()
        self.figures = FigureEditor(self, lambda: self.view.result)
        self.panel = self.options = OptionsPanel(self)
        self._questions = AskedOptions(self.options.set_options)
        self.view.add_beside_steps(self._questions)
        self._invitation = DataInvitation(self, self.view)
        self.body = widgets.column(self.view, self._invitation)
        self.setLayout(self.body)

        self._exports = ExportCommands(self, self._report_maker)
        self.commands |= {
            "copy": self.view.copy,
            "add-to-report": self._add_to_report,
            "copy-command": partial(copy_command, self),
        }
        self._stale_timer = QTimer(self, singleShot=True, interval=_STALE_AFTER_MILLISECONDS)
        self._stale_timer.timeout.connect(lambda: self.view.mark_stale(True))

        self.view.row_chosen.connect(self._show_in_sheet)
        self.view.row_excluded.connect(self._exclude)
        self.view.option_moved.connect(
            lambda name, value, gesture: self.options.set_options({name: value}, gesture)
        )
        self.view.option_typed.connect(self._set_row_value)
        self.view.save_requested.connect(self._save_figure)
        self.view.step_chosen.connect(self._take_step)
        self.view.review_requested.connect(self._review)

    def refresh(self) -> None:
        project, study_id, evaluator = self.document.project, self.item_id, self.document.evaluator
        self.options.refresh()
        self._invitation.refresh()
        self.commands.pop("reading", None)
        if self._sheet_id in project.sheets:
            self.commands["reading"] = self._review

        if not self._stale_timer.isActive():
            self._stale_timer.start()
        self.document.results.start(
            lambda context: evaluator.result(project, study_id, context), self._show_outcome
        )

    def _show_outcome(self, outcome: Future[Result]) -> None:
        self._stale_timer.stop()
        unit = ""
        try:
            self.show_result(outcome.result())
        except InputError as error:
            unit = self._linked_unit() if isinstance(error, Incomplete) else ""
            self.show_error(error)
        except Cancelled:
            stopped = InputError(msg("The computation was cancelled."))
            self.view.show_message(error=stopped, offers=[(msg("Compute again"), self.refresh)])
        except Exception:
            self.view.show_message(msg("This result could not be computed."))
            raise
        finally:
            result = self.view.result
            self.options.show_unit(*((result.unit, result.currency) if result else (unit, "")))
            self._show_questions()
            self.set_status(say(result.scope) if result and result.scope else "")

    def _linked_unit(self) -> str:
        """The unit of the fit that gives the law, so that times can be typed before all else."""
        project = self.document.project
        study = project.studies.get(self.item_id)
        if study and isinstance(law := getattr(study.options, "law", None), Link):
            with suppress(InputError):  # it was computed on the way to this outcome
                return self.document.evaluator.model(project, law).unit
        return ""

    def _show_questions(self) -> None:
        if study := self.document.project.studies.get(self.item_id):
            context = EditorContext(self.document.project, self.item_id, study.options, None, False)
            self._questions.show_options(self.view.result, context)

    def _set_row_value(self, option: str, key: str, text: str) -> None:
        """Set one entry of an option of assignments, or clear it."""
        if study := self.document.project.studies.get(self.item_id):
            values = {name: value for name, value in getattr(study.options, option) if name != key}
            with self.document.attempt():
                if text.strip():
                    values[key] = Number(money=True).check(typed_number(text))
                self.options.set_options({option: values})

    def show_result(self, result: Result) -> None:
        self.view.show_result(result)

    def show_error(self, error: InputError) -> None:
        """Show why there is no result, with a button for each way to mend it."""
        if isinstance(error, Incomplete):
            self.view.show_message(error.message, offers=self._invitation.example_offers())
            return

        remedy = error.remedy
        offers: list[Offer] = []
        if remedy:
            offers.append((remedy.label, partial(self._take_step, remedy)))
        if isinstance(error, BadRows):
            offers.append((leave_out_label(error), self._skip_bad_rows))
        if not remedy and self._sheet_id in self.document.project.sheets:
            offers.append((msg("Check the columns…"), self._review))
        self.view.show_message(error=error, offers=offers)

    def _review(self) -> None:
        """Open the preview, to check how the sheet is read."""
        with self.document.attempt():
            review_reading(self, self.document, self.item_id)

    def _skip_bad_rows(self) -> None:
        self.document.edit_sheet(
            CHANGE_READING,
            self._sheet_id,
            lambda sheet: replace(sheet, skip_bad_rows=True),
            reveal=False,
        )

    def _take_step(self, step: NextStep) -> None:
        """Follow a next step: make a sheet of a table, add an analysis, or change options."""
        if step.exports:
            with self.document.attempt():
                self._exports.export_tables()
        elif step.table and self.view.result:
            add_table_as_sheet(self.document, self.view.result.table(step.table))
        elif step.roles and step.analysis in (
            "",
            self.document.project.studies[self.item_id].analysis,
        ):
            self.options.change_roles(step.roles)
        elif step.analysis:
            values = dict(step.values)
            if step.linked:
                values[step.linked] = Link(self.item_id)
            add_study(
                self.document, step.analysis, self.item_id, values, step.roles, say(step.name)
            )
        else:
            self.options.set_options(step.values)

    def _add_to_report(self) -> None:
        document, outline = self.document, self.document.project.report
        if self.view.result is None and document.results.job is None:
            raise InputError(msg("This analysis has no result to add to the report yet."))

        if self.item_id not in outline.studies:
            end = len(outline.parts)
            document.edit(
                msg("Add to the report"),
                replace(document.project, report=outline.spliced(end, end, Entry(self.item_id))),
            )

        show = (msg("Show the report"), lambda: document.reveal.emit(REPORT_ID, None))
        document.offer.emit(
            msg("“{name}” is in the report.", name=document.name_of(self.item_id)), show
        )

    def _report_maker(self) -> Callable[[Context], Report]:
        """The work that makes a report of this result alone, with the project's letterhead."""
        project, study_id, evaluator = self.document.project, self.item_id, self.document.evaluator
        outline = project.report

        def make(context: Context) -> Report:
            report = Report.of(
                evaluator.result(project, study_id, context), language(), project.title_of(study_id)
            )
            return replace(
                report,
                author=outline.author,
                company=outline.company,
                logo=outline.logo,
                paper=outline.paper,
            )

        return make

    @property
    def _sheet_id(self) -> int:
        """The id of the study's sheet, or 0, which no sheet has."""
        return self.document.project.studies[self.item_id].sheet or 0

    def _show_in_sheet(self, row_id: int) -> None:
        self.document.reveal.emit(self._sheet_id, row_id)

    def _exclude(self, row_id: int) -> None:
        self.document.edit_sheet(
            msg("Exclude rows"),
            self._sheet_id,
            lambda sheet: exclude_rows(sheet, [row_id], True),
            reveal=False,
        )

    def _save_figure(self, figure: Figure) -> None:
        with self.document.attempt():
            title, name = msg("Save the figure"), say(figure.title)
            if path := file_to_save(self, self.document, title, name, "png", "svg"):
                write_image(figure, path, language())
                announce_written(self, path)
