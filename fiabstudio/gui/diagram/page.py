"""The page of a diagram: the editor, and its result under it or beside it."""

from collections.abc import Mapping
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QHBoxLayout, QToolButton

from fiabstudio.charts.diagram.layout import with_positions
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.copy_command import copy_command
from fiabstudio.gui.analysis.page import StudyPage
from fiabstudio.gui.diagram import commands
from fiabstudio.gui.diagram.block_card import BlockCard
from fiabstudio.gui.diagram.block_panel import BlockPanel
from fiabstudio.gui.diagram.canvas import Canvas
from fiabstudio.gui.diagram.captions import block_captions
from fiabstudio.gui.diagram.grouping import group_selection, open_sub_diagram, ungroup_selection
from fiabstudio.gui.diagram.library_dialog import library_parts
from fiabstudio.gui.diagram.palette import Palette
from fiabstudio.gui.diagram.workbench import Workbench
from fiabstudio.gui.files.file_dialogs import file_to_save
from fiabstudio.gui.files.publishing import announce_written
from fiabstudio.gui.shell.menus import COMMANDS, context_menu
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import caption
from fiabstudio.project.dependencies import parent_diagrams
from fiabstudio.project.diagram_files import with_typed_links, write_diagram
from fiabstudio.project.evaluator import inline_sub_diagrams
from fiabstudio.project.sub_diagrams import with_block_renamed
from fiabstudio.results.figure import Sketch
from fiabstudio.results.result import Result
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import Message, first_few, msg

_BUTTONS = (
    "group",
    "ungroup",
    "lay-out",
    "align-row",
    "align-column",
    "zoom-in",
    "zoom-out",
    "show-all",
)
_BUTTON_TEXTS = {"group": msg("Group blocks"), "ungroup": msg("Ungroup"), "lay-out": msg("Arrange")}
_NO_RESULT = msg("No result. Click here to see why.")
_DRAWING_IDS = ("diagram", "tinted")  # the result's figures that the canvas stands in for
_CONTEXT_MENU = (
    "cut",
    "copy",
    "paste",
    "clear",
    None,
    "link",
    "two-way",
    "draw-again",
    "group",
    "ungroup",
    None,
    "align-row",
    "align-column",
    "spread",
    "lay-out",
)


class DiagramPage(StudyPage):
    """An analysis's page with a canvas and its palette beside the result."""

    def __init__(self, document: Document, item_id: int) -> None:
        super().__init__(document, item_id)
        self._highlighted: frozenset[str] = frozenset()
        self._tints: Mapping[str, float] = {}
        self._full_result: Result | None = None
        self._shown_result: Result | None = None

        self.canvas, self.block_palette = Canvas(), Palette()
        self.properties = BlockPanel(self.canvas)
        self.card, self.workbench = BlockCard(self.canvas), Workbench(self.view)
        self.panel = widgets.holder(widgets.column(self.properties, self.options, spacing=0))
        self.commands |= commands.commands_of(self.canvas) | {
            "copy": self._copy,
            "group": partial(group_selection, document, item_id, self.canvas),
            "ungroup": partial(ungroup_selection, document, item_id, self.canvas),
            "export-diagram": self._export,
            "copy-command": partial(copy_command, self, self._export),
        }

        editor = widgets.row(self.block_palette, self.canvas, spacing=0)
        self.workbench.hold(widgets.holder(editor))
        self.body.setSpacing(0)
        self.body.addLayout(self._make_tools())
        self.body.addWidget(self.workbench, 1)
        self.setFocusProxy(self.canvas)
        self._connect_editor()

    def _make_tools(self) -> QHBoxLayout:
        self._tint_button = widgets.tool_button(
            "format-color-fill",
            msg("Tint the blocks by the downtime or the risk they cause"),
            self._draw,
        )
        self._tint_button.setCheckable(True)
        self._up_button = widgets.tool_button(
            "arrow-up-left", msg("Back to the diagram that holds this one"), self._go_up
        )
        self._up_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._up_button.setMaximumWidth(self.fontMetrics().averageCharWidth() * 28)
        buttons = [*map(self._command_button, _BUTTONS), self._tint_button]
        switches = (self.workbench.panel_toggle, self.workbench.toggle)
        return widgets.row(self._up_button, *buttons, None, *switches, margin=2, spacing=2)

    def _command_button(self, name: str) -> QToolButton:
        command = COMMANDS[name]
        button = widgets.tool_button(command.icon, command.text, partial(self._run, name))
        if name in _BUTTON_TEXTS:
            button.setText(caption(_BUTTON_TEXTS[name]))
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return button

    def _connect_editor(self) -> None:
        self.block_palette.fragment_chosen.connect(self.canvas.place)
        self.canvas.typed.connect(self._type_on_selection)
        self.card.applied.connect(partial(self._change_block, msg("Change a block")))
        self.properties.renamed.connect(partial(self._change_block, msg("Rename")))
        self.canvas.edited.connect(self._edit)
        self.canvas.opened.connect(self._open_block)
        self.canvas.drawing.selectionChanged.connect(self._show_selection)
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.canvas.customContextMenuRequested.connect(self._show_menu)

        self.workbench.room_changed.connect(self._share_room)
        self.view.record_selected.connect(self._highlight)
        self.view.tabs.currentChanged.connect(lambda: self._highlight({}))

    def _share_room(self) -> None:
        """On a laptop, the canvas and the open result need the whole width to be read."""
        is_roomy = not self.workbench.is_crowded
        self.block_palette.setVisible(is_roomy)
        self.shows_tree = is_roomy
        self.shows_panel = is_roomy or self.workbench.panel_toggle.isChecked()
        self.room_changed.emit()

    def _run(self, name: str) -> None:
        with self.document.attempt():
            self.commands[name]()

    def _show_menu(self, place: QPoint) -> None:
        context_menu(self, _CONTEXT_MENU).popup(self.canvas.mapToGlobal(place))

    def _edit(self, action: Message, diagram: Diagram, gesture: object) -> None:
        if diagram != self.canvas.diagram:
            self._highlighted = frozenset()
            self.document.edit_study(action, self.item_id, gesture, diagram=diagram)

    def _change_block(self, action: Message, diagram: Diagram, old: str, new: str) -> None:
        """Take a diagram in which a block may have another name, which other things then follow."""
        project = self.document.project
        if self.item_id not in project or diagram == self.canvas.diagram:
            return
        study = replace(project.studies[self.item_id], diagram=diagram)
        project = project.with_study(self.item_id, study)
        if new != old:
            project = with_block_renamed(project, self.item_id, old, new)
        self.document.edit(action, project, self.item_id)
        if new != old:
            self.canvas.drawing.select([new])

    def commit(self) -> None:
        super().commit()
        self.card.apply()

    def _go_up(self) -> None:
        for parent in parent_diagrams(self.document.project, self.item_id)[:1]:
            self.document.reveal.emit(parent, None)

    def refresh(self) -> None:
        parents = parent_diagrams(self.document.project, self.item_id)
        self._up_button.setVisible(bool(parents))
        if parents:
            self._up_button.setText(caption(self.document.project.title_of(parents[0])))

        parts = []
        with self.document.attempt():
            parts = library_parts()
        self.block_palette.offer(self.document.project, self.item_id, parts)
        self._draw()
        self._show_selection()
        self.workbench.answer.mark_stale_soon()
        super().refresh()

    def _draw(self) -> None:
        project = self.document.project
        if self.item_id not in project:
            return
        diagram = with_positions(project.diagrams[self.item_id])
        sketch = Sketch(
            diagram,
            details=block_captions(diagram, project),
            lit=self._highlighted,
            tints=self._tints if self._tint_button.isChecked() else {},
        )
        if diagram != self.canvas.diagram:  # what the card shows is out of date
            self.card.dismiss()
        self.canvas.show_sketch(sketch)

    def _show_selection(self) -> None:
        self.properties.refresh(self.document.project, self.item_id)

    def _highlight(self, record: Mapping[str, Any]) -> None:
        """Highlight the blocks that a row of a result's table names."""
        names = record.get("blocks") or [record.get("block") or record.get("pivot") or ""]
        blocks = self.canvas.diagram.by_id
        # A block of a sub-diagram highlights the block that stands for it.
        self._highlighted = frozenset(
            name if name in blocks else name.partition("/")[0] for name in names
        ) - {""}
        self._draw()

    def _open_block(self, name: str) -> None:
        """Go to a block's sub-diagram if it has one, or else to its values."""
        diagram = self.canvas.diagram
        if name not in diagram.by_id:
            return
        block = diagram.by_id.get(diagram.by_id[name].original_id, diagram.by_id[name])
        if block.diagram is None:
            self._type_on_selection("")
            return
        with self.document.attempt():
            open_sub_diagram(self.document, self.item_id, diagram, block)

    def _type_on_selection(self, typed: str) -> None:
        """Open the card on the selected blocks that have a life law, or else go to the name."""
        by_id = self.canvas.diagram.by_id
        names = dict.fromkeys(
            by_id[n].original_id for n in self.canvas.drawing.selected if n in by_id
        )
        if blocks := [by_id[name] for name in names if name in by_id and by_id[name].life]:
            self.card.open_on(blocks, typed)
        elif names and not typed:
            self.workbench.panel_toggle.setChecked(True)
            self.properties.name.setFocus()
            self.properties.name.selectAll()

    def show_result(self, result: Result) -> None:
        """Show a result without its drawings of the diagram, which is next to it."""
        # The view redraws only for another object, so the same result must give the same copy.
        if self._shown_result is None or result is not self._full_result:
            figures = tuple(figure for figure in result.figures if figure.id not in _DRAWING_IDS)
            self._full_result, self._shown_result = result, replace(result, figures=figures)

        tinted = next((figure.plots[0] for figure in result.figures if figure.id == "tinted"), None)
        self._tints = tinted.tints if isinstance(tinted, Sketch) else {}
        super().show_result(self._shown_result)
        self.workbench.answer.show_result(result)
        if self._tint_button.isChecked():
            self._draw()

    def show_error(self, error: InputError) -> None:
        self._tints = {}
        self._draw()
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
            commands.copy(self.canvas)

    def _export(self) -> Path | None:
        """Write the diagram to a file that needs no project, and return the file's path."""
        project, evaluator = self.document.project, self.document.evaluator
        whole = with_positions(inline_sub_diagrams(project, self.item_id))
        if blank := [block.id for block in flatten(whole).blocks if block.is_blank]:
            raise Incomplete(
                msg("Give the law of {names} before exporting.", names=first_few(blank))
            )
        diagram = wait_for(
            self,
            msg("Computing…"),
            lambda context: with_typed_links(
                whole, lambda link: evaluator.model(project, link, context)
            ),
        )

        if path := file_to_save(
            self, self.document, msg("Export the diagram"), project.name_of(self.item_id), "json"
        ):
            write_diagram(diagram, path)
            announce_written(self, path)
        return path
