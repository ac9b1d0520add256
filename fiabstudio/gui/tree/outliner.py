"""Typing a tree as an outline: a line for each event, with Enter, Tab and Shift+Tab."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent

from fiabstudio.charts.tree.painter import box_of
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate
from fiabstudio.gui import widgets
from fiabstudio.gui.state.wording import tr
from fiabstudio.gui.tree import commands
from fiabstudio.gui.tree.typed_values import reads_as_value, with_typed_value
from fiabstudio.project import tree_edits as edits
from fiabstudio.project.tree_edits import TOP, Seat
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

if TYPE_CHECKING:
    from fiabstudio.gui.tree.canvas import TreeCanvas

_SPARE_CHARACTERS = 4
_PASSING = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)


def with_line(tree: FaultTree, seat: Seat, line: str, is_new: bool) -> FaultTree:
    """The tree after typing "name" or "name = value" at a seat."""
    old = "" if is_new else edits.name_at(tree, seat)
    if old and line.startswith(old) and line[len(old) :].lstrip()[:1] in ("", "="):
        name, value = old, line[len(old) :].strip().removeprefix("=")  # a name may hold a "="
    else:
        name, _, value = line.partition("=")

    before = tree
    if is_new:
        free = edits.free_name("E1", tree.by_name)
        tree = edits.add(tree, seat, BasicEvent(free) if seat.gate else Gate(free))
        name = name.strip() or free
    if name != old:
        tree = edits.rename(tree, seat, name)
    if not value.strip():
        return tree

    node = tree.by_name[edits.name_at(tree, seat)]
    changed = with_typed_value(node, value.strip())
    is_repeated = node.name != old and node.name in before.by_name
    if is_repeated and changed != node and not (isinstance(node, BasicEvent) and node.is_blank):
        raise InputError(
            msg(
                "“{name}” exists already, with another value. Type its name alone to repeat it.",
                name=node.name,
            )
        )
    return edits.with_node(tree, changed)


class Outliner(widgets.Entry):
    """The line being typed, over the box of the selected spot.

    A new event enters the tree only with its line, so that each line is one step to undo.
    """

    def __init__(self, canvas: TreeCanvas) -> None:
        super().__init__("tree-line", msg("Name = value"))
        self._canvas = canvas
        self._is_open = False
        self._typed_over = ""  # the name of the node, if typing began without F2
        self._seat_before: Seat | None = None
        self.setParent(canvas)
        self.setAccessibleName(tr("Name"))
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hide()
        canvas.moved.connect(self._follow)
        self.textChanged.connect(self._follow)

    def rename(self, typed: str = "") -> None:
        """Open on the selected spot, with its name or with the start of another line."""
        name = commands.require_selection(self._canvas).name
        self._open(typed or name)
        self._typed_over = name if typed else ""
        if not typed:
            self.selectAll()

    def add_under(self) -> None:
        canvas = self._canvas
        name = canvas.selected.name if canvas.selected else canvas.tree.top
        self._draft(Seat(name, len(canvas.tree.inputs_of(name))) if name else TOP)

    def add_beside(self) -> None:
        """Start the next line: after the selection, or under it if it is a gate that awaits one."""
        spot = self._canvas.selected
        if spot is None or spot.parent is None or self._awaits_causes():
            self.add_under()
        else:
            self._draft(Seat(spot.seat.gate, spot.seat.rank + 1))

    def _awaits_causes(self) -> bool:
        node = self._canvas.selected_node
        return isinstance(node, Gate) and not node.inputs

    def _draft(self, seat: Seat) -> None:
        selected = self._canvas.selected
        self._seat_before = selected.seat if selected else None
        self._canvas.show_draft(seat)
        self._open("")

    def _open(self, text: str) -> None:
        self._is_open, self._typed_over = True, ""
        self.setText(text)
        self.show()
        self._follow()
        self.setFocus()
        self._canvas.viewport().update()

    def _follow(self) -> None:
        canvas = self._canvas
        if not self._is_open or canvas.selected is None:
            return
        box, metrics = (
            canvas.mapFromScene(box_of(canvas.selected)).boundingRect(),
            self.fontMetrics(),
        )
        needed = metrics.horizontalAdvance(self.text() or self.placeholderText())
        needed += metrics.averageCharWidth() * _SPARE_CHARACTERS
        width = min(max(box.width(), needed), canvas.width())
        place = QRect(0, 0, width, self.sizeHint().height())
        place.moveCenter(box.center())
        place.moveLeft(max(0, min(place.left(), canvas.width() - width)))
        self.setGeometry(place)

    def _close(self) -> None:
        self._is_open = False
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()
        self._canvas.viewport().update()

    def cancel(self) -> None:
        if not self._is_open:
            return
        self._close()
        if self._canvas.draft:
            self._canvas.show_draft(None)
            self._canvas.select(self._seat_before)

    def _take(self) -> bool:
        """Put the line in the tree, and say whether there was one. If it is refused, it stays."""
        canvas, line = self._canvas, self.text().strip()
        if not line or canvas.selected is None:
            self.cancel()
            return False

        seat, is_new = canvas.selected.seat, canvas.draft is not None
        if self._typed_over and line != self._typed_over and reads_as_value(line):
            line = f"{self._typed_over} = {line}"
        tree = with_line(canvas.tree, seat, line, is_new)
        self._close()
        canvas.apply(msg("Add to the tree") if is_new else msg("Change an event"), tree, seat)
        return True

    def finish(self) -> None:
        """Take in the line, if one is being typed, since the user has turned to something else."""
        if self._is_open:
            with self._canvas.attempt():
                self._take()
            self.cancel()

    def _next_line(self) -> None:
        was_new = self._canvas.draft is not None
        if self._take() and (was_new or self._awaits_causes()):
            self.add_beside()

    def _change_level(self, deeper: bool) -> None:
        canvas, spot = self._canvas, commands.require_selection(self._canvas)
        if canvas.draft is None:
            if self._take():
                (commands.indent if deeper else commands.outdent)(canvas)
            return

        under = commands.seat_under_previous(canvas.tree, spot.seat)
        if seat := under if deeper else commands.seat_after_gate(spot):
            canvas.show_draft(seat)

    def event(self, event: QEvent) -> bool:
        """Here and not in `keyPressEvent`, which never sees Tab."""
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return super().event(event)

        key, shift = event.key(), event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        with self._canvas.attempt():
            if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self._next_line()
            elif key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
                self._change_level(deeper=key == Qt.Key.Key_Tab and not shift)
            elif key == Qt.Key.Key_Escape:
                self.cancel()
            else:
                super().event(event)
        event.accept()  # or the canvas would act on what the field has no use for
        return True

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        # The canvas takes the line in itself, once it knows what was clicked.
        if event.reason() not in _PASSING and not self._canvas.hasFocus():
            self.finish()
