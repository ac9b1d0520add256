"""The link from the figures on a page to its study, where their edits are kept."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from fiabstudio.analyses.declaration.options import with_values
from fiabstudio.gui.analysis.law_editor import linkable_models
from fiabstudio.gui.state.wording import say
from fiabstudio.gui.widgets.dialogs import ask_with_form
from fiabstudio.gui.widgets.page import Page
from fiabstudio.project.document import Study
from fiabstudio.project.figure_edits import FigureEdits
from fiabstudio.results.figure import Figure
from fiabstudio.results.result import Result
from fiabstudio.support.language import msg


class FigureEditor(QObject):
    """Makes undoable edits for every figure on a page, however deep in it the figure lies."""

    def __init__(self, page: Page, result: Callable[[], Result | None]) -> None:
        super().__init__(page)
        self._page, self._result = page, result

    @staticmethod
    def of(widget: QWidget) -> "FigureEditor | None":
        """The editor of the page that a widget is on."""
        page: QWidget | None = widget
        while page is not None and not isinstance(page, Page):
            page = page.parentWidget()
        direct = Qt.FindChildOption.FindDirectChildrenOnly
        return page.findChild(FigureEditor, options=direct) if page else None

    @property
    def _study(self) -> Study | None:
        return self._page.document.project.studies.get(self._page.item_id)

    @property
    def has_result(self) -> bool:
        return self._result() is not None

    def edits_of(self, figure: Figure) -> FigureEdits:
        return (self._study.figures if self._study else {}).get(figure.id, FigureEdits())

    def save(self, figure: Figure, edits: FigureEdits) -> None:
        if study := self._study:
            figures = {**study.figures, figure.id: edits}
            if edits == FigureEdits():
                del figures[figure.id]
            self._page.document.edit_study(
                msg("Edit the figure"), self._page.item_id, figures=figures
            )

    @property
    def takes_period(self) -> bool:
        return self._study is not None and hasattr(self._study.options, "since")

    def set_period(self, values: Mapping[str, Any]) -> None:
        if study := self._study:
            options = with_values(study.options, values)
            self._page.document.edit_study(
                msg("Change the period"), self._page.item_id, options=options
            )

    def choose_fits(self, figure: Figure) -> None:
        """Ask which of the project's other fits to lay on a paper."""
        edits = self.edits_of(figure)
        offered = linkable_models(self._page.document.project)
        offered = {
            link: name
            for link, name in sorted(offered.items(), key=lambda each: self._is_own(each[0].study))
            if not (self._is_own(link.study) and figure.id.endswith(link.model))
        }
        offered |= {link: msg("Broken link") for link in edits.overlays if link not in offered}

        choices = QListWidget()
        choices.setObjectName("fits")
        for link, name in offered.items():
            item = QListWidgetItem(say(name), choices)
            laid = link in edits.overlays
            item.setCheckState(Qt.CheckState.Checked if laid else Qt.CheckState.Unchecked)

        hint = msg("Tick the fits to draw on this paper. Their times are converted to its unit.")
        if not offered:
            hint = msg("The project has no other fit yet. Fit a law to other data first.")
        if ask_with_form(self._page, msg("Other fits on this paper"), hint, [("", choices)]):
            ticked = (
                link
                for row, link in enumerate(offered)
                if choices.item(row).checkState() == Qt.CheckState.Checked
            )
            self.save(figure, replace(edits, overlays=tuple(ticked)))

    def _is_own(self, study_id: int) -> bool:
        return study_id == self._page.item_id
