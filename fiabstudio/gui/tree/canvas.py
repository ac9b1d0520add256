"""The canvas of a fault tree: it turns the mouse and the keyboard into edits."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial

from PySide6.QtCore import QEvent, QLineF, QPointF, Qt, Signal
from PySide6.QtGui import (
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
)
from PySide6.QtWidgets import QToolTip

from fiabstudio.charts.tree.layout import Spot
from fiabstudio.charts.tree.painter import box_of, is_unfinished
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate
from fiabstudio.gui.drawing.gestures import Gesture, Panning
from fiabstudio.gui.drawing.view import ZOOM_IN, ZOOM_OUT
from fiabstudio.gui.state.wording import say, tooltip
from fiabstudio.gui.tree import commands
from fiabstudio.gui.tree.fragments import MIME_TYPE, branch_in
from fiabstudio.gui.tree.gestures import Carrying
from fiabstudio.gui.tree.outliner import Outliner
from fiabstudio.gui.tree.view import TreeView
from fiabstudio.project import tree_edits as edits
from fiabstudio.project.tree_edits import TOP, Branch, Seat
from fiabstudio.support.language import Message, msg

_Key = Qt.Key
_HOW_TO_START = msg(
    "Type the name of the top event, then Enter for each cause. Or drag from the left onto a gate."
)
_HOW_TO_TYPE = msg(
    "Enter: next event.  Tab: under the previous one.  Shift+Tab: up a level.  Esc: done.\n"
    "After the name: “= 0.01”, “= 5000 h”, “= AND” or “= 2/3”. A name used again is the same event."
)
_HOW_TO_FILL = msg("Click an event and type its probability, or its MTBF such as 5000 h.")


class TreeCanvas(TreeView):
    """The view in which a tree is built. `attempt` is the context that reports a refused edit."""

    event_opened = Signal()  # the selected event's symbol was double-clicked

    def __init__(self, attempt: Callable[[], AbstractContextManager[None]]) -> None:
        super().__init__()
        self.attempt = attempt
        self._pressed: tuple[Seat | None, bool] = (None, False)  # and whether on its handle
        self.outliner = Outliner(self)

    def apply(self, action: Message, tree: FaultTree, seat: Seat | None) -> None:
        """Ask for an edit, and then select this seat."""
        self.edit(action, tree)
        self.select(seat)

    def seat_for(self, spot: Spot | None, before: bool = False) -> Seat:
        """Where something put on a spot goes: under a gate, or beside an event."""
        if spot is None:
            top = self.tree.top
            return Seat(top, len(self.tree.inputs_of(top))) if top else TOP
        if isinstance(node := self.tree.by_name[spot.name], Gate):
            return Seat(node.name, len(node.inputs))
        return Seat(spot.seat.gate, spot.seat.rank + (not before))

    def place(self, branch: Branch, seat: Seat | None = None) -> None:
        """Add a branch at a seat, by default at the selection."""
        self.outliner.finish()
        seat = seat or self.seat_for(self.selected)
        with self.attempt():
            self.apply(msg("Add to the tree"), edits.paste(self.tree, seat, branch), seat)
        self.setFocus()

    def hint(self) -> Message | None:
        if self.outliner.isVisible():
            return _HOW_TO_TYPE
        if len(self.tree.by_name) < 2:
            return _HOW_TO_START
        return _HOW_TO_FILL if any(map(is_unfinished, self.tree.events)) else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # Found first, since taking in the line being typed may move the picture.
        point = self.scene_point(event)
        spot = self.spot_at(point)
        on_handle = bool(spot and self.can_fold(spot) and self.handle_of(spot).contains(point))
        self._pressed = (spot.seat if spot else None, on_handle)
        self.outliner.finish()
        super().mousePressEvent(event)

    def press(self, event: QMouseEvent) -> None:
        (seat, on_handle), place = self._pressed, event.position().toPoint()
        spot = self.spots.get(seat) if seat else None
        is_left = event.button() == Qt.MouseButton.LeftButton
        if spot and on_handle and is_left:
            self.toggle_fold(spot)
        elif spot:
            self.select(spot.seat, scroll=False)
            if is_left:
                self._gesture = Carrying(self, spot, place)
        elif is_left:
            self._gesture = Panning(self, place, interrupted=Gesture())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """On a box, rename. On a symbol: follow a transfer, fold a gate, give an event a value."""
        point = self.scene_point(event)
        spot = self.spot_at(point)
        if spot is None or spot is not self.selected or self.handle_of(spot).contains(point):
            self.mousePressEvent(event)
        elif box_of(spot).contains(point):
            self.outliner.rename()
        elif spot.is_transfer:
            self.select_name(spot.name)
        elif self.can_fold(spot):
            self.toggle_fold(spot)
        else:
            self.event_opened.emit()

    def focusNextPrevChild(self, next: bool) -> bool:
        """Tab moves the selected branch. After Esc, it leaves the canvas as usual."""
        return self.selected is None and super().focusNextPrevChild(next)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        with self.attempt():
            if action := self._action_of(event):
                action()
            else:
                event.ignore()

    def _action_of(self, event: QKeyEvent) -> Callable[[], object] | None:
        key, text, spot = event.key(), event.text(), self.selected
        if text in ("+", "-"):
            return partial(self.zoom, ZOOM_IN if text == "+" else ZOOM_OUT)
        if key == _Key.Key_Home:
            return partial(self.select, TOP)
        if spot is None:
            is_move = _Key.Key_Left <= key <= _Key.Key_Down or key == _Key.Key_Return
            return partial(self.select, TOP) if is_move else None

        held = event.modifiers()
        if key in (_Key.Key_Left, _Key.Key_Right):
            step = 1 if key == _Key.Key_Right else -1
            if held & Qt.KeyboardModifier.ControlModifier:
                return partial(commands.shift, self, step)
            return partial(self._step_across, spot, step)
        if key == _Key.Key_Tab and held & Qt.KeyboardModifier.ShiftModifier:
            key = _Key.Key_Backtab
        actions: dict[int, Callable[[], object]] = {
            _Key.Key_Up: lambda: self.select((spot.parent or spot).seat),
            _Key.Key_Down: partial(self._step_down, spot),
            _Key.Key_Return: self.outliner.add_beside,
            _Key.Key_Enter: self.outliner.add_beside,
            _Key.Key_Insert: self.outliner.add_under,
            _Key.Key_F2: self.outliner.rename,
            _Key.Key_Tab: partial(commands.indent, self),
            _Key.Key_Backtab: partial(commands.outdent, self),
            _Key.Key_Space: partial(self.toggle_fold, spot),
            _Key.Key_Delete: partial(commands.delete, self),
            _Key.Key_Backspace: partial(commands.delete, self),
            _Key.Key_Escape: self._escape,
        }
        if key in actions:
            return actions[key]
        return partial(self._start_typing, spot, text) if text and text.isprintable() else None

    def _escape(self) -> None:
        self.mark_drop_target(None)
        if self.end_gesture().pending_link() is None:
            self.select(None)

    def _start_typing(self, spot: Spot, text: str) -> None:
        """A letter starts another name; "=", or a digit on an event, starts a value."""
        is_event = isinstance(self.selected_node, BasicEvent)
        if text == "=" or (text.isdecimal() and is_event):
            text = f"{spot.name} = {text.strip('=')}"
        self.outliner.rename(text)

    def _step_across(self, spot: Spot, step: int) -> None:
        """Select the next input of the same gate, or else the nearest spot on the same row."""
        seat = Seat(spot.seat.gate, spot.seat.rank + step)
        if seat not in self.spots:
            beyond = (
                each
                for each in self.layout_shown.spots
                if each.row == spot.row and (each.column - spot.column) * step > 0
            )
            seat = min(beyond, key=lambda each: each.column * step, default=spot).seat
        self.select(seat)

    def _step_down(self, spot: Spot) -> None:
        if self.tree.inputs_of(spot.name):
            self.select(Seat(spot.name, 0))

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        spot = self.spot_at(self.mapToScene(event.pos()))
        if node := spot and self.tree.by_name.get(spot.name):
            lines = (node.name, node.label, say(self.sketch.details.get(node.name, "")))
            QToolTip.showText(event.globalPos(), tooltip("\n".join(filter(None, lines))), self)
        else:
            QToolTip.hideText()
        return True

    def _nearest_spot(self, point: QPointF) -> Spot | None:
        """The spot at a point, or else the nearest: a drop need not be aimed exactly."""
        return self.spot_at(point) or min(
            self.layout_shown.spots,
            key=lambda spot: QLineF(box_of(spot).center(), point).length(),
            default=None,
        )

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.outliner.finish()
        event.setAccepted(event.mimeData().hasFormat(MIME_TYPE))

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        self.mark_drop_target(self._nearest_spot(self.scene_point(event)))
        event.acceptProposedAction()

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self.mark_drop_target(None)

    def dropEvent(self, event: QDropEvent) -> None:
        self.mark_drop_target(None)
        if branch := branch_in(event.mimeData()):
            point = self.scene_point(event)
            spot = self._nearest_spot(point)
            is_before = spot is not None and point.x() < box_of(spot).center().x()
            self.place(branch, self.seat_for(spot, is_before))
            event.acceptProposedAction()
