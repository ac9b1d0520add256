"""The page of a fault tree: its canvas, its palette and the properties of its events."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import QCompleter, QWidget

from fiabstudio.analyses.presentation.tree_drawing import TREE_FIGURE, event_details
from fiabstudio.core.model import Link
from fiabstudio.core.trees.tree import FaultTree
from fiabstudio.gui import widgets
from fiabstudio.gui.drawing.conversions import add_diagram_of_tree
from fiabstudio.gui.drawing.page import DrawingPage
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import tr
from fiabstudio.gui.tree import commands
from fiabstudio.gui.tree.canvas import TreeCanvas
from fiabstudio.gui.tree.node_panel import NodePanel
from fiabstudio.gui.tree.palette import TreePalette
from fiabstudio.project.document import Project
from fiabstudio.project.drawn import FAULT_TREE
from fiabstudio.project.tree_edits import named
from fiabstudio.results.figure import TreeSketch
from fiabstudio.results.result import Result
from fiabstudio.support.language import Text, msg

_BUTTONS = ("fold-all", "unfold-all", "zoom-in", "zoom-out", "show-all")


def _captions(tree: FaultTree, project: Project) -> dict[str, Text]:
    """The line under each event: its value, or the fit that it follows."""
    captions = event_details(tree, {})
    for event in tree.events:
        if not isinstance(link := event.life, Link):
            continue
        if link.study not in project:
            captions[event.name] = msg("Broken link")
        elif project.name_of(link.study) != event.name:
            captions[event.name] = msg("→ {text}", text=project.title_of(link.study))
    return captions


class TreePage(DrawingPage):
    """The editor of a fault tree."""

    model = FAULT_TREE
    drawn_figures = (TREE_FIGURE,)
    menu_entries = (
        *("add-cause", "add-event", "gate-above", None),
        *("cut", "copy", "paste", "paste-repeated", "clear", None),
        *("indent", "outdent", "move-left", "move-right", None),
        "fold",
    )

    def __init__(self, document: Document, item_id: int) -> None:
        super().__init__(document, item_id)
        self._lit: frozenset[str] = frozenset()
        self._solved: TreeSketch | None = None
        self.canvas, self.node_palette = TreeCanvas(document.attempt), TreePalette()
        self.properties = NodePanel(self.canvas)
        self.assemble(self.canvas, self.node_palette, self.properties, self._make_tools())
        self.commands |= commands.commands_of(self.canvas) | {
            "find": self._search.setFocus,
            "to-diagram": partial(add_diagram_of_tree, self),
        }

        self.node_palette.fragment_chosen.connect(self.canvas.place)
        self.canvas.selection_changed.connect(self._show_selection)
        self.canvas.event_opened.connect(self._open_event)

    def _make_tools(self) -> list[QWidget]:
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.activated.connect(self._find)

        self._search = widgets.Entry("tree-search", msg("Find an event"))
        self._search.setAccessibleName(tr("Find an event"))
        self._search.setFixedWidth(self.fontMetrics().horizontalAdvance(tr("Find an event")) + 40)
        self._search.setCompleter(completer)
        self._search.returnPressed.connect(lambda: self._find(self._search.text()))
        add = self.command_button("add-cause", msg("Add a cause"))
        return [add, *map(self.command_button, _BUTTONS), self._search]

    def _find(self, text: str) -> None:
        """Select the node of this name, or else the first whose name or description holds it."""
        tree, wanted = self.canvas.tree, text.strip().casefold()
        if not wanted:
            return
        near = (n.name for n in tree.nodes if wanted in f"{n.name}\n{n.label}".casefold())
        if name := named(tree, text) or next(near, None):
            self.canvas.select_name(name)
            self.canvas.setFocus()
        else:
            self.document.announce.emit("info", msg("No event is called “{name}”.", name=text))

    def commit(self) -> None:
        super().commit()
        self.canvas.outliner.finish()

    def refresh(self) -> None:
        self._solved = None  # so that no gate keeps an outdated probability
        self.node_palette.offer(self.document.project, self.item_id)
        self._draw()
        self._show_selection()
        super().refresh()

    def show_result(self, result: Result) -> None:
        super().show_result(result)
        plots = (figure.plots[0] for figure in result.figures)
        self._solved = next((plot for plot in plots if isinstance(plot, TreeSketch)), None)
        self._draw()

    def _draw(self) -> None:
        project = self.document.project
        if self.item_id not in project:
            return
        tree = project.studies[self.item_id].diagram
        if tree is not self.canvas.tree:
            self.canvas.outliner.cancel()  # its seat may be gone
            self._lit = frozenset()
            self._names.setStringList(list(tree.by_name))
        captions = _captions(tree, project)
        if self._solved and self._solved.tree == tree:
            captions = {**self._solved.details, **captions}
        self.canvas.show_sketch(TreeSketch(tree, captions, self._lit))

    def _show_selection(self) -> None:
        self.properties.refresh(self.document.project, self.item_id)

    def _open_event(self) -> None:
        self.workbench.panel_toggle.setChecked(True)
        self.properties.focus_value()

    def highlight(self, record: Mapping[str, Any]) -> None:
        names = record.get("events") or [record.get("event")]
        self._lit = frozenset(name for name in names if name in self.canvas.tree.by_name)
        self._draw()

    def copy_selection(self) -> None:
        commands.copy(self.canvas)
