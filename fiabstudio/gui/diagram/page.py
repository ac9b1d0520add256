"""The page of a diagram: its canvas, its palette and the properties of its blocks."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from fiabstudio.charts.diagram.layout import with_positions
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.gui import widgets
from fiabstudio.gui.diagram import commands
from fiabstudio.gui.diagram.block_card import BlockCard
from fiabstudio.gui.diagram.block_panel import BlockPanel
from fiabstudio.gui.diagram.canvas import Canvas
from fiabstudio.gui.diagram.captions import block_captions
from fiabstudio.gui.diagram.grouping import group_selection, open_sub_diagram, ungroup_selection
from fiabstudio.gui.diagram.library_dialog import library_parts
from fiabstudio.gui.diagram.palette import Palette
from fiabstudio.gui.drawing.conversions import add_tree_of_diagram
from fiabstudio.gui.drawing.page import DrawingPage
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import caption
from fiabstudio.project.dependencies import parent_diagrams
from fiabstudio.project.drawn import BLOCK_DIAGRAM
from fiabstudio.project.sub_diagrams import with_block_renamed
from fiabstudio.results.figure import Sketch
from fiabstudio.results.result import Result
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg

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


class DiagramPage(DrawingPage):
    """The editor of a block diagram."""

    model = BLOCK_DIAGRAM
    drawn_figures = ("diagram", "tinted")
    menu_entries = _CONTEXT_MENU

    def __init__(self, document: Document, item_id: int) -> None:
        super().__init__(document, item_id)
        self._highlighted: frozenset[str] = frozenset()
        self._tints: Mapping[str, float] = {}
        self._compared = self._compares

        self.canvas, self.block_palette = Canvas(), Palette()
        self.properties = BlockPanel(self.canvas)
        self.card = BlockCard(self.canvas)
        self.commands |= commands.commands_of(self.canvas) | {
            "to-tree": partial(add_tree_of_diagram, self),
            "group": partial(group_selection, document, item_id, self.canvas),
            "ungroup": partial(ungroup_selection, document, item_id, self.canvas),
        }
        self.assemble(self.canvas, self.block_palette, self.properties, self._make_tools())
        self._connect_editor()

    @property
    def _compares(self) -> bool:
        """Whether the study asks what one more crew or spare would buy."""
        study = self.document.project.studies.get(self.item_id)
        return bool(study and study.options.what_if)

    def _make_tools(self) -> list[QWidget]:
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
        buttons = (self.command_button(name, _BUTTON_TEXTS.get(name)) for name in _BUTTONS)
        return [self._up_button, *buttons, self._tint_button]

    def _connect_editor(self) -> None:
        self.block_palette.fragment_chosen.connect(self.canvas.place)
        self.canvas.typed.connect(self._type_on_selection)
        self.card.applied.connect(partial(self._change_block, msg("Change a block")))
        self.properties.renamed.connect(partial(self._change_block, msg("Rename")))
        self.canvas.opened.connect(self._open_block)
        self.canvas.drawing.selectionChanged.connect(self._show_selection)

    def edit_drawing(self, action: Message, drawing: Diagram, gesture: object = None) -> None:
        if drawing != self.canvas.diagram:
            self._highlighted = frozenset()
            super().edit_drawing(action, drawing, gesture)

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
        super().refresh()
        if self._compares and not self._compared:  # the brief answer has no room for the comparison
            self.workbench.toggle.setChecked(True)
        self._compared = self._compares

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

    def highlight(self, record: Mapping[str, Any]) -> None:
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
        tinted = next((figure.plots[0] for figure in result.figures if figure.id == "tinted"), None)
        self._tints = tinted.tints if isinstance(tinted, Sketch) else {}
        super().show_result(result)
        if self._tint_button.isChecked():
            self._draw()

    def show_error(self, error: InputError) -> None:
        self._tints = {}
        self._draw()
        super().show_error(error)

    def copy_selection(self) -> None:
        commands.copy(self.canvas)

    def drawing_to_export(self) -> Diagram:
        return with_positions(super().drawing_to_export())
