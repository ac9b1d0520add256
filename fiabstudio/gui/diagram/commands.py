"""The menu commands of a diagram."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from PySide6.QtWidgets import QApplication

from fiabstudio.charts.diagram.layout import auto_layout
from fiabstudio.core.systems.diagram import Block
from fiabstudio.gui.diagram.canvas import Canvas
from fiabstudio.gui.diagram.fragments import as_mime_data, fragment_in, single_block
from fiabstudio.project import diagram_edits as edits
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg, plural


def commands_of(canvas: Canvas) -> dict[str, Callable[[], object]]:
    """The commands that act on a canvas, by their names in the menus."""
    return {
        "cut": partial(_cut, canvas),
        "paste": partial(_paste, canvas),
        "clear": canvas.delete,
        "link": partial(_link, canvas),
        "two-way": partial(_toggle_two_way, canvas),
        "draw-again": partial(_draw_again, canvas),
        "align-row": partial(_align, canvas, axis=1),
        "align-column": partial(_align, canvas, axis=0),
        "spread": partial(_spread, canvas),
        "lay-out": partial(_lay_out, canvas),
    }


def require_selection(canvas: Canvas, fewest: int, ends: bool = True) -> list[str]:
    """The names of the selected blocks, at least `fewest`. With `ends`, Entry and Exit count."""
    names = [name for name in canvas.drawing.selected if ends or name not in edits.ENDS]
    if len(names) < fewest:
        raise InputError(
            plural("Select at least {n} block first.", "Select at least {n} blocks first.", fewest)
        )
    return names


def copy(canvas: Canvas) -> None:
    """Put the selected blocks on the clipboard."""
    names = require_selection(canvas, fewest=1, ends=False)
    QApplication.clipboard().setMimeData(as_mime_data(edits.fragment_of(canvas.diagram, names)))


def _cut(canvas: Canvas) -> None:
    copy(canvas)
    canvas.delete()


def _paste(canvas: Canvas) -> None:
    fragment = fragment_in(QApplication.clipboard().mimeData())
    if fragment is None:
        raise InputError(msg("The clipboard holds no blocks."))
    canvas.place(fragment)


def _link(canvas: Canvas) -> None:
    """Link the selected blocks in series, in the order of their selection."""
    links = list(pairwise(require_selection(canvas, fewest=2)))
    canvas.edit(msg("Link blocks"), edits.with_links(canvas.diagram, links))


def _toggle_two_way(canvas: Canvas) -> None:
    links = canvas.drawing.selected_links
    reverses = [(target, source) for source, target in links if edits.can_link(target, source)]
    if not reverses:
        raise InputError(msg("Select a link between two blocks first."))

    if set(reverses) <= set(canvas.diagram.links):
        diagram = edits.without(canvas.diagram, (), reverses)
    else:
        diagram = edits.with_links(canvas.diagram, reverses)
    canvas.edit(msg("Two-way link"), diagram)


def _draw_again(canvas: Canvas) -> None:
    """Add a mirrored block: the selected component, drawn in a second place."""
    block = canvas.diagram.by_id[require_selection(canvas, 1, ends=False)[-1]]
    if block.is_node:
        raise InputError(msg("A vote or a junction cannot fail: copy it instead."))
    canvas.place(single_block(Block(f"{block.id}′", same_as=block.same_as or block.id)))


def _align(canvas: Canvas, axis: int) -> None:
    canvas.edit(
        msg("Align"), edits.align_blocks(canvas.diagram, require_selection(canvas, 2), axis)
    )


def _spread(canvas: Canvas) -> None:
    names = require_selection(canvas, fewest=3)
    canvas.edit(msg("Spread evenly"), edits.spread_blocks(canvas.diagram, names))


def _lay_out(canvas: Canvas) -> None:
    canvas.edit(msg("Automatic layout"), auto_layout(canvas.diagram, canvas.room))
    canvas.show_all()
