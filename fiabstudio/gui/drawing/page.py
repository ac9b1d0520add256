"""The page of a drawn model: its editor, and its result under it or beside it."""

from collections.abc import Collection, Mapping
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QToolButton, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.copy_command import copy_command
from fiabstudio.gui.analysis.page import StudyPage
from fiabstudio.gui.drawing.view import ZOOM_IN, ZOOM_OUT, DrawingView
from fiabstudio.gui.drawing.workbench import Workbench
from fiabstudio.gui.files.file_dialogs import file_to_save
from fiabstudio.gui.files.publishing import announce_written
from fiabstudio.gui.shell.menus import COMMANDS, context_menu
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import caption, say
from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.results.result import Result
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import Message, msg

_NO_RESULT = msg("No result. Click here to see why.")


class DrawingPage(StudyPage):
    """An analysis's page with a canvas and its palette beside the result.

    A subclass makes those, and hands them to `assemble`. `drawn_figures` are the ids of the
    result's figures that the canvas stands in for.
    """

    model: DrawnModel[Any]
    drawn_figures: Collection[str] = ()
    menu_entries: tuple[str | None, ...] = ()

    def __init__(self, document: Document, item_id: int) -> None:
        super().__init__(document, item_id)
        self._full_result: Result | None = None
        self._shown_result: Result | None = None
        self.workbench = Workbench(self.view)
        self.commands |= {
            "copy": self._copy,
            f"export-{self.model.id}": self._export,
            "copy-command": partial(copy_command, self, self._export),
        }

    def assemble(
        self, canvas: DrawingView, palette: QWidget, properties: QWidget, tools: list[QWidget]
    ) -> None:
        """Lay out the parts of the editor, and connect what they all do."""
        self._canvas, self._palette = canvas, palette
        self.panel = widgets.holder(widgets.column(properties, self.options, spacing=0))
        self.commands |= {
            "zoom-in": partial(canvas.zoom, ZOOM_IN),
            "zoom-out": partial(canvas.zoom, ZOOM_OUT),
            "show-all": canvas.show_all,
        }

        switches = (self.workbench.panel_toggle, self.workbench.toggle)
        self.workbench.hold(widgets.holder(widgets.row(palette, canvas, spacing=0)))
        self.body.setSpacing(0)
        self.body.addLayout(widgets.row(*tools, None, *switches, margin=2, spacing=2))
        self.body.addWidget(self.workbench, 1)
        self.setFocusProxy(canvas)

        canvas.edited.connect(self.edit_drawing)
        canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        canvas.customContextMenuRequested.connect(self._show_menu)
        self.workbench.room_changed.connect(self._share_room)
        self.view.record_selected.connect(self.highlight)
        self.view.tabs.currentChanged.connect(lambda: self.highlight({}))

    def highlight(self, record: Mapping[str, Any]) -> None:
        """Light the parts of the drawing that a row of a result's table names."""
        raise NotImplementedError

    def copy_selection(self) -> None:
        """Put what is selected on the canvas on the clipboard."""
        raise NotImplementedError

    def drawing_to_export(self) -> Any:
        return self.model.whole(self.document.project, self.item_id)

    def edit_drawing(self, action: Message, drawing: Any, gesture: object = None) -> None:
        """Replace the study's drawing, as an undo step named `action`."""
        self.document.edit_study(action, self.item_id, gesture, diagram=drawing)

    def command_button(self, name: str, text: Message | None = None) -> QToolButton:
        """A button for one of the menus' commands, with a text beside its icon if one is given."""
        command = COMMANDS[name]
        button = widgets.tool_button(command.icon, command.text, partial(self._run, name))
        if text:
            button.setText(caption(text))
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return button

    def _share_room(self) -> None:
        """On a laptop, the canvas and the open result need the whole width to be read."""
        is_roomy = not self.workbench.is_crowded
        self._palette.setVisible(is_roomy)
        self.shows_tree = is_roomy
        self.shows_panel = is_roomy or self.workbench.panel_toggle.isChecked()
        self.room_changed.emit()

    def _run(self, name: str) -> None:
        self.commit()
        with self.document.attempt():
            self.commands[name]()

    def _show_menu(self, place: QPoint) -> None:
        context_menu(self, self.menu_entries).popup(self._canvas.mapToGlobal(place))

    def refresh(self) -> None:
        self.workbench.answer.mark_stale_soon()
        super().refresh()

    def show_result(self, result: Result) -> None:
        """Show a result without its pictures of the drawing, which is next to it."""
        # The view redraws only for another object, so the same result must give the same copy.
        if self._shown_result is None or result is not self._full_result:
            figures = tuple(each for each in result.figures if each.id not in self.drawn_figures)
            self._full_result, self._shown_result = result, replace(result, figures=figures)
        super().show_result(self._shown_result)
        self.workbench.answer.show_result(result)

    def show_error(self, error: InputError) -> None:
        super().show_error(error)
        if isinstance(error, Incomplete):
            self.workbench.answer.show_message(error.message)
        else:
            self.workbench.answer.show_message(_NO_RESULT, error.message)

    def _show_outcome(self, outcome: Future[Result]) -> None:
        # Also when the work was cancelled or failed, so that no outdated figure stays.
        self.workbench.answer.show_message(_NO_RESULT)
        super()._show_outcome(outcome)

    def _copy(self) -> None:
        if self.view.isAncestorOf(self.window().focusWidget()):
            self.view.copy()
        else:
            self.copy_selection()

    def _export(self) -> Path | None:
        """Write the drawing to a file that needs no project, and return the file's path."""
        project, evaluator, model = self.document.project, self.document.evaluator, self.model
        whole = self.drawing_to_export()
        drawing = wait_for(
            self,
            msg("Computing…"),
            lambda context: model.standalone(
                whole, lambda link: evaluator.model(project, link, context)
            ),
        )
        model.check_writable(drawing)

        title, name = say(model.export_text).rstrip("…"), project.name_of(self.item_id)
        if path := file_to_save(self, self.document, title, name, model.suffix):
            model.write(drawing, path)
            announce_written(self, path)
        return path
