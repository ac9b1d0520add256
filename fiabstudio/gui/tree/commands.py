"""The commands of a fault tree, which the menus and the keys share."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from fiabstudio.charts.tree.layout import Spot
from fiabstudio.core.trees.tree import FaultTree
from fiabstudio.gui.tree.fragments import as_mime_data, branch_in
from fiabstudio.project import tree_edits as edits
from fiabstudio.project.tree_edits import TOP, Branch, Seat
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

if TYPE_CHECKING:
    from fiabstudio.gui.tree.canvas import TreeCanvas


def commands_of(canvas: TreeCanvas) -> dict[str, Callable[[], object]]:
    """The commands that act on a canvas, by their names in the menus."""
    return {
        "cut": partial(_cut, canvas),
        "paste": lambda: canvas.place(_clipboard_branch()),
        "paste-repeated": partial(_paste_repeated, canvas),
        "clear": partial(delete, canvas),
        "add-event": canvas.outliner.add_beside,
        "add-cause": canvas.outliner.add_under,
        "gate-above": partial(_gate_above, canvas),
        "indent": partial(indent, canvas),
        "outdent": partial(outdent, canvas),
        "move-left": partial(shift, canvas, -1),
        "move-right": partial(shift, canvas, 1),
        "fold": lambda: canvas.toggle_fold(require_selection(canvas)),
        "fold-all": partial(canvas.fold_all, True),
        "unfold-all": partial(canvas.fold_all, False),
    }


def require_selection(canvas: TreeCanvas) -> Spot:
    if canvas.selected is None:
        raise InputError(msg("Select a gate or an event first."))
    return canvas.selected


def seat_under_previous(tree: FaultTree, seat: Seat) -> Seat | None:
    """Where Tab leads: last under the input that comes before this seat."""
    if not seat.gate or seat.rank == 0:
        return None
    previous = tree.inputs_of(seat.gate)[seat.rank - 1]
    return Seat(previous, len(tree.inputs_of(previous)))


def seat_after_gate(spot: Spot) -> Seat | None:
    """Where Shift+Tab leads: just after the gate that a spot is under."""
    if spot.parent is None or spot.parent.parent is None:
        return None
    return Seat(spot.parent.seat.gate, spot.parent.seat.rank + 1)


def _move(canvas: TreeCanvas, spot: Spot, target: Seat | None) -> None:
    if target:
        canvas.apply(msg("Move a branch"), *edits.move(canvas.tree, spot.seat, target))


def indent(canvas: TreeCanvas) -> None:
    spot = require_selection(canvas)
    _move(canvas, spot, seat_under_previous(canvas.tree, spot.seat))


def outdent(canvas: TreeCanvas) -> None:
    spot = require_selection(canvas)
    _move(canvas, spot, seat_after_gate(spot))


def shift(canvas: TreeCanvas, step: int) -> None:
    """Swap the selection with the input before it or after it."""
    spot = require_selection(canvas)
    gate, rank = spot.seat
    if gate and Seat(gate, rank + step) in canvas.spots:
        _move(canvas, spot, Seat(gate, rank + 2 if step > 0 else rank - 1))


def delete(canvas: TreeCanvas) -> None:
    """Delete the selected branch, and select a neighbour of it."""
    spot = require_selection(canvas)
    following = spot.parent.seat if spot.parent else TOP
    if spot.parent and len(spot.parent.inputs) > 1:
        following = Seat(spot.seat.gate, max(spot.seat.rank - 1, 0))
    canvas.apply(msg("Delete"), edits.remove(canvas.tree, spot.seat), following)


def copy(canvas: TreeCanvas) -> None:
    branch = edits.copy(canvas.tree, require_selection(canvas).seat)
    QApplication.clipboard().setMimeData(as_mime_data(branch))


def _cut(canvas: TreeCanvas) -> None:
    copy(canvas)
    delete(canvas)


def _clipboard_branch() -> Branch:
    branch = branch_in(QApplication.clipboard().mimeData())
    if branch is None:
        raise InputError(msg("The clipboard holds no gate or event."))
    return branch


def _paste_repeated(canvas: TreeCanvas) -> None:
    """Paste a repeated event, or a transfer to a gate, in place of a copy."""
    tree = _clipboard_branch().tree
    canvas.place(Branch(tree, shared=frozenset(tree.by_name)))


def _gate_above(canvas: TreeCanvas) -> None:
    seat, name = require_selection(canvas).seat, edits.free_name("G1", canvas.tree.by_name)
    canvas.edit(msg("Insert a gate above"), edits.gate_above(canvas.tree, seat, name))
    canvas.select_name(name)
