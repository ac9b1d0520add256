"""The properties of the selected blocks. An edit applies to all of them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from fiabstudio.analyses.declaration.law_choice import LawKind
from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.core.model import LawChoice, TypedLaw
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.editors import number_text, typed_number
from fiabstudio.gui.analysis.law_editor import LawForm
from fiabstudio.gui.diagram.canvas import Canvas
from fiabstudio.gui.diagram.field_problem import FieldProblem
from fiabstudio.gui.diagram.fragments import STARTING_LAW
from fiabstudio.gui.diagram.ties_form import TiesForm
from fiabstudio.gui.diagram.upkeep_form import UpkeepForm
from fiabstudio.project import diagram_edits as edits
from fiabstudio.project.dependencies import possible_sub_diagrams
from fiabstudio.project.document import Project
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, Text, msg, plural


class _NumberField(NamedTuple):
    """A numeric property of a block."""

    label: Message
    help: Message
    allowed: Number


class BlockType(NamedTuple):
    """What a block stands for.

    `kind` is "life", "reliability", "node", "diagram" or "same_as". For the last two, `target` is
    the id of the diagram or the name of the block; it is None for a diagram held in the block.
    """

    kind: str
    target: int | str | None = None


_KINDS = {
    "life": msg("Life law"),
    "reliability": msg("Fixed reliability"),
    "node": msg("Vote or junction"),
    "diagram": msg("Sub-diagram"),
    "same_as": msg("Mirrored block"),
}
_NUMBERS = {
    "reliability": _NumberField(
        msg("Reliability"),
        msg("The chance that it works, from 0 to 1"),
        Number(0, 1, inclusive=True),
    ),
    "spares": _NumberField(
        msg("Standby units"),
        msg("Spares that take over, one after another"),
        Number(0, 100, inclusive=True, whole=True),
    ),
    "factor": _NumberField(
        msg("Factor"),
        msg("Multiplies the failure rate, for a harsher or milder environment"),
        Number(0),
    ),
    "needs": _NumberField(
        msg("Inputs needed"),
        msg("How many of the incoming links must work: the k of k out of n"),
        Number(1, 10_000, inclusive=True, whole=True),
    ),
}
_STARTING_VALUES: dict[str, dict[str, Any]] = {
    "life": {"life": STARTING_LAW},
    "reliability": {"life": STARTING_LAW},  # blank, until the reliability is typed
    "node": {},
}
_TARGETS = {
    "diagram": (msg("Diagram"), msg("The diagram that this block stands for")),
    "same_as": (msg("Mirror of"), msg("One component drawn in two places: both fail together")),
}
_CHANGE = msg("Change a block")


def _type_of(block: Block) -> BlockType:
    if block.same_as:
        return BlockType("same_as", block.same_as)
    if block.diagram is not None:
        return BlockType("diagram", block.diagram if isinstance(block.diagram, int) else None)
    if block.life:
        return BlockType("life")
    return BlockType("node" if block.is_node else "reliability")


def _target_name(block_type: BlockType, project: Project) -> Text:
    target = block_type.target
    if isinstance(target, int):
        return project.title_of(target) if target in project else msg("Broken link")
    return target or msg("Held in the block")


class BlockPanel(QWidget):
    """The form of the blocks selected on a canvas. It shows the values of the first.

    The number of repair crews is at its foot, whatever is selected.

    `renamed` carries the new diagram, then the block's old and new names.
    """

    renamed = Signal(object, str, str)

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._names: list[str] = []
        self._awaited = ""  # a kind that was picked, and still lacks its value or its target

        self._heading = widgets.heading()
        self.name = widgets.Entry("block-name")
        self._type = widgets.Picker(name="block-nature")
        self._targets = {kind: widgets.Picker(name=f"block-{kind}") for kind in _TARGETS}
        self._life = LawForm("block-life", msg("Law"), LawKind())
        self._repair = LawForm(
            "block-repair", msg("Repair"), LawKind(repairs=True), none=msg("Not repaired")
        )
        self._numbers = {name: widgets.Entry(f"block-{name}") for name in _NUMBERS}
        self._problem = FieldProblem(self)

        self._form = widgets.form()
        widgets.add_field(self._form, msg("Name"), self.name)
        widgets.add_field(self._form, msg("Type"), self._type)
        for kind, (label, about) in _TARGETS.items():
            widgets.add_field(self._form, label, self._targets[kind], about)
            self._targets[kind].picked.connect(self._change_type)
        self._form.addRow(self._life)
        for name, field in _NUMBERS.items():
            widgets.add_field(self._form, field.label, self._numbers[name], field.help)
        self._form.addRow(self._repair)
        self._upkeep, self._ties = UpkeepForm(), TiesForm()
        self._own = widgets.holder(widgets.column(self._heading, self._form))
        self.setLayout(widgets.column(self._own, self._ties, self._upkeep, margin=10))

        self.name.entered.connect(
            lambda text: self._attempt(partial(self._rename, text), self.name)
        )
        self._type.picked.connect(self._change_kind)
        self._life.edited.connect(lambda law: self._change(life=law))
        self._repair.edited.connect(self._change_repair)
        self._upkeep.changed.connect(
            lambda read, field: self._attempt(lambda: self._change(**read()), field)
        )
        self._ties.changed.connect(self._change_ties)
        for name, entry in self._numbers.items():
            entry.entered.connect(partial(self._take_number, name))

    @property
    def _blocks(self) -> list[Block]:
        by_id = self._canvas.diagram.by_id
        return [by_id[name] for name in self._names if name in by_id]

    def refresh(self, project: Project, study_id: int) -> None:
        """Show the selected blocks, or hide the panel if it has nothing to show."""
        if self._names != self._canvas.drawing.selected:
            self._problem.hide()
            self._awaited = ""
        self._names = list(self._canvas.drawing.selected)
        blocks = self._blocks
        has_ties = self._ties.show_ties(self._canvas.diagram, self._names)
        self._ties.setVisible(has_ties)
        self._own.setVisible(bool(blocks))
        self.setVisible(bool(blocks) or has_ties)
        if not blocks:
            self._upkeep.hide()
            return

        first = blocks[0]
        if self._awaited == "reliability" and not first.is_blank:
            self._awaited = ""
        kind = self._awaited or _type_of(first).kind
        heading = plural("{n} block selected", "{n} blocks selected", len(blocks))
        widgets.show_text(self._heading, heading)
        self.name.show_value(first.id)
        self._show_type(kind, first, project, study_id)
        self._life.show_law(first.life, project, study_id)
        self._repair.show_law(first.repair, project, study_id)
        for name, entry in self._numbers.items():
            entry.show_value(number_text(getattr(first, name)))
        self._upkeep.show_block(first, self._canvas.diagram.unit, project, study_id)

        self._upkeep.setVisible(kind == "life")
        self._form.setRowVisible(self.name, len(blocks) == 1)
        self._form.setRowVisible(self._numbers["reliability"], kind == "reliability")
        for part in (self._life, self._repair, self._numbers["spares"], self._numbers["factor"]):
            self._form.setRowVisible(part, kind == "life")
        inputs = sum(target == first.id for _, target in self._canvas.diagram.links)
        are_alike = all(block.needs == first.needs for block in blocks)
        can_vote = kind == "node" or inputs > 1 or first.needs > 1
        self._form.setRowVisible(self._numbers["needs"], can_vote and are_alike)

    def _show_type(self, kind: str, first: Block, project: Project, study_id: int) -> None:
        """Offer the kinds of block that have something to stand for, and those things."""
        targets: dict[str, dict[int | str | None, Text]] = {
            "diagram": {k: project.title_of(k) for k in possible_sub_diagrams(project, study_id)},
            "same_as": {
                block.id: block.id
                for block in self._canvas.diagram.blocks
                if block.id not in self._names and not (block.is_node or block.same_as)
            },
        }
        current = _type_of(first)
        if current.kind in targets:
            targets[current.kind].setdefault(current.target, _target_name(current, project))

        self._type.offer((key, text) for key, text in _KINDS.items() if targets.get(key, True))
        self._type.select(kind)
        for key, picker in self._targets.items():
            picker.offer((BlockType(key, target), text) for target, text in targets[key].items())
            picker.select(current)
            self._form.setRowVisible(picker, key == kind)

    def _attempt(self, change: Callable[[], None], field: QWidget | None) -> None:
        self._problem.hide()
        try:
            change()
        except InputError as error:
            self._canvas.drawing.selectionChanged.emit()  # shows the values in force again
            self._problem.show(error.message, field or self._type)

    def _rename(self, text: str) -> None:
        for block in self._blocks[:1]:
            diagram = edits.rename(self._canvas.diagram, block.id, text)
            self.renamed.emit(diagram, block.id, " ".join(text.split()))

    def _take_number(self, name: str, text: str) -> None:
        check = _NUMBERS[name].allowed.check
        change = self._fix_reliability if name == "reliability" else self._change
        self._attempt(lambda: change(**{name: check(typed_number(text))}), self._numbers[name])

    def _fix_reliability(self, reliability: float | None) -> None:
        """Give it to the selected blocks that have one, or that are waiting for one."""
        changed = [
            replace(block, life=None, repair=None, factor=1.0, reliability=reliability)
            for block in self._blocks
            if block.reliability is not None or (self._awaited == "reliability" and block.is_blank)
        ]
        self._canvas.edit(_CHANGE, edits.with_blocks(self._canvas.diagram, changed))

    def _change(self, **values: Any) -> None:
        """Give these values to the selected blocks that are of the same kind as the first."""
        blocks = self._blocks
        changed = [
            replace(block, **values)
            for block in blocks
            if _type_of(block).kind == _type_of(blocks[0]).kind
        ]
        self._canvas.edit(_CHANGE, edits.with_blocks(self._canvas.diagram, changed))

    def _change_ties(self, action: Message, changed: Callable[[], Diagram], field: QWidget) -> None:
        self._attempt(lambda: self._canvas.edit(action, changed()), field)

    def _change_repair(self, law: LawChoice | None) -> None:
        """Set the law of repair times. A first one starts in the unit of the life law."""
        block = next(iter(self._blocks), None)
        if (
            isinstance(law, TypedLaw)
            and block
            and block.repair is None
            and isinstance(block.life, TypedLaw)
        ):
            law = replace(law, unit=block.life.unit)
        self._change(repair=law)

    def _change_kind(self, kind: str) -> None:
        if kind in _TARGETS:  # the blocks stay as they are until a target is picked
            self._awaited = kind
            self._canvas.drawing.selectionChanged.emit()
        else:
            self._change_type(BlockType(kind))

    def _change_type(self, new_type: BlockType) -> None:
        kind, target = new_type
        self._awaited = kind if kind == "reliability" else ""
        values = _STARTING_VALUES.get(kind, {kind: target})
        changed = [
            Block(block.id, needs=block.needs, **values)
            for block in self._blocks
            if _type_of(block) != new_type
        ]
        self._canvas.edit(_CHANGE, edits.with_blocks(self._canvas.diagram, changed))
        self._canvas.drawing.selectionChanged.emit()  # a blank block changes only its form
