"""The properties of the selected gate or event."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from fiabstudio.analyses.declaration.law_choice import LawKind
from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.charts.tree.symbols import kind_of
from fiabstudio.core.model import LawChoice, TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, Gate, GateKind, HouseEvent, Node
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.editors import number_text, typed_number
from fiabstudio.gui.analysis.law_editor import LawForm
from fiabstudio.gui.tree.canvas import TreeCanvas
from fiabstudio.gui.tree.fragments import KINDS, of_kind
from fiabstudio.gui.tree.typed_values import TRUTHS, read_probability
from fiabstudio.project import tree_edits as edits
from fiabstudio.project.document import Project
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg, plural

_NEEDS = Number(1, 10_000, inclusive=True, whole=True)


class NodePanel(QWidget):
    """The form of the gate or event selected on a canvas."""

    def __init__(self, canvas: TreeCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._shown_name = ""

        self._heading, self._uses = widgets.heading(), widgets.label(faint=True)
        self._name, self._label = widgets.Entry("node-name"), widgets.Entry("node-label")
        self._kind = widgets.Picker(((key, name) for key, (name, _) in KINDS.items()), "node-kind")
        self._needs = widgets.Entry("node-needs")
        self._occurs = widgets.Picker(TRUTHS.items(), "node-occurs")
        self._life = LawForm("node-life", msg("Law"), LawKind(), none=msg("Fixed probability"))
        self._probability = widgets.Entry("node-probability")
        self._problem = widgets.error_label()

        form = self._form = widgets.form()
        widgets.add_field(form, msg("Name"), self._name)
        widgets.add_field(form, msg("Description"), self._label)
        widgets.add_field(form, msg("Type"), self._kind)
        about = msg("How many of its inputs must occur: count failures, not survivors")
        widgets.add_field(form, msg("At least (k)"), self._needs, about)
        widgets.add_field(form, msg("State"), self._occurs)
        form.addRow(self._life)
        about = msg("The chance that it has occurred, from 0 to 1, the same at any time")
        widgets.add_field(form, msg("Probability"), self._probability, about)
        self.setLayout(widgets.column(self._heading, form, self._uses, self._problem, margin=10))

        self._name.entered.connect(partial(self._attempt, self._rename))
        self._label.entered.connect(lambda text: self._change(label=text.strip()))
        self._kind.picked.connect(partial(self._attempt, self._change_kind))
        self._needs.entered.connect(partial(self._attempt, self._take_needs))
        self._occurs.picked.connect(lambda occurs: self._change(occurs=occurs))
        self._life.edited.connect(self._change_law)
        self._probability.entered.connect(partial(self._attempt, self._take_probability))

    def refresh(self, project: Project, study_id: int) -> None:
        """Show the selected node, or hide the panel if there is none."""
        node = self._canvas.selected_node
        self.setVisible(node is not None)
        if node is None:
            return
        if node.name != self._shown_name:
            self._shown_name = node.name
            self._problem.hide()

        tree, kind = self._canvas.tree, kind_of(node)
        widgets.show_text(
            self._heading, msg("Top event") if node.name == tree.top else KINDS[kind][0]
        )
        self._name.show_value(node.name)
        self._label.show_value(node.label)
        self._kind.select(kind)
        if isinstance(node, Gate):
            self._needs.show_value(str(node.needs))
        elif isinstance(node, HouseEvent):
            self._occurs.select(node.occurs)
        else:
            self._life.show_law(node.life, project, study_id)
            self._probability.show_value(number_text(node.probability))

        self._form.setRowVisible(self._needs, kind == GateKind.AT_LEAST)
        self._form.setRowVisible(self._occurs, isinstance(node, HouseEvent))
        self._form.setRowVisible(self._life, isinstance(node, BasicEvent))
        self._form.setRowVisible(self._probability, isinstance(node, BasicEvent) and not node.life)

        uses = sum(node.name in gate.inputs for gate in tree.gates)
        repeated = plural(
            "The same event is under {n} gate.", "The same event is under {n} gates.", uses
        )
        widgets.show_text(self._uses, repeated if uses > 1 else KINDS[kind][1])

    def focus_value(self) -> None:
        """Go to the first field after the node's type."""
        self._kind.setFocus()
        if self._probability.isVisible():
            self._probability.setFocus()
            self._probability.selectAll()
        else:
            self.focusNextChild()

    def _attempt(self, change: Callable[[Any], None], value: Any) -> None:
        try:
            change(value)
            self._problem.hide()
        except InputError as error:
            self._canvas.selection_changed.emit()  # shows the values in force again
            widgets.show_text(self._problem, error.message)

    def _replace(self, node: Node) -> None:
        self._canvas.edit(msg("Change an event"), edits.with_node(self._canvas.tree, node))

    def _change(self, **values: Any) -> None:
        node = self._canvas.selected_node
        if node and all(hasattr(node, name) for name in values):
            self._replace(replace(node, **values))

    def _rename(self, text: str) -> None:
        if spot := self._canvas.selected:
            self._canvas.edit(msg("Rename"), edits.rename(self._canvas.tree, spot.seat, text))

    def _change_kind(self, kind: str) -> None:
        if node := self._canvas.selected_node:
            self._replace(of_kind(node, kind))

    def _take_needs(self, text: str) -> None:
        needs = _NEEDS.check(typed_number(text))
        if needs is None:
            raise InputError(msg("a number is needed."))
        self._change(needs=int(needs))

    def _take_probability(self, text: str) -> None:
        self._change(probability=read_probability(text), life=None)

    def _change_law(self, law: LawChoice | None) -> None:
        """Set the law. A first one starts in the tree's unit, or else in hours."""
        node = self._canvas.selected_node
        if not isinstance(node, BasicEvent) or law == node.life:
            return
        if isinstance(law, TypedLaw) and not isinstance(node.life, TypedLaw):
            law = replace(law, unit=self._canvas.tree.unit or "hours")
        self._change(life=law, probability=None)
