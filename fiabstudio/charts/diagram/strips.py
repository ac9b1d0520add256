"""Rescuing a diagram that has grown into a strip too long to be read."""

from fiabstudio.charts.diagram.folding import Room
from fiabstudio.charts.diagram.layout import auto_layout
from fiabstudio.charts.diagram.painter import SMALLEST_SCALE_WITH_DETAILS, extent_of
from fiabstudio.core.systems.diagram import Diagram

_WORTH_MOVING = 1.2  # how much larger the blocks must get, for the user's own layout to give way
_MOST_BLOCKS = 150  # more cannot be read in any layout


def is_strip(diagram: Diagram, room: Room, readable: float = SMALLEST_SCALE_WITH_DETAILS) -> bool:
    """Whether a diagram fits `room` only under the `readable` scale, with height to spare."""
    scale = _scale(diagram, room)
    is_flat = scale * extent_of(diagram).height() < 0.7 * room.height
    return scale < readable and is_flat


def unless_strip(
    diagram: Diagram, room: Room, readable: float = SMALLEST_SCALE_WITH_DETAILS
) -> Diagram:
    """The diagram as it is, or folded into rows if it is a strip and that shows it larger."""
    if len(diagram.blocks) > _MOST_BLOCKS or not is_strip(diagram, room, readable):
        return diagram
    folded = auto_layout(diagram, room)
    return folded if _scale(folded, room) > _WORTH_MOVING * _scale(diagram, room) else diagram


def _scale(diagram: Diagram, room: Room) -> float:
    extent = extent_of(diagram)
    return min(1.0, room.width / extent.width(), room.height / extent.height())
