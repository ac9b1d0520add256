"""Where each gate and event of a fault tree is drawn, in columns and rows.

Branches are packed against each other's contours, after Reingold and Tilford (1981).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import ceil

from fiabstudio.core.trees.tree import FaultTree, Gate
from fiabstudio.project.tree_edits import Seat

MOST_ACROSS = 7  # a gate with more inputs has its events in several rows

_Contour = list[tuple[float, float]]  # the first and last column taken, row by row


@dataclass(eq=False)
class Spot:
    """One drawing of a gate or event.

    A gate is developed at one spot at most, where it has `inputs`. At its other spots it
    `is_transfer`. `column` is that of its centre.
    """

    name: str
    seat: Seat
    parent: "Spot | None" = field(default=None, repr=False)
    is_transfer: bool = False
    inputs: list["Spot"] = field(default_factory=list, repr=False)
    column: float = 0.0
    row: int = 0


@dataclass(frozen=True)
class Layout:
    """The spots of a tree, each before its inputs, and the columns and rows that they take."""

    spots: tuple[Spot, ...] = ()
    left: float = 0.0
    columns: float = 0.0
    rows: int = 0


def lay_out(
    tree: FaultTree,
    roots: Sequence[str],
    is_open: Callable[[str], bool] = lambda name: True,
    root_inputs: range | None = None,
) -> Layout:
    """Lay out these roots side by side, the first at column 0, with the gates that are open."""
    spots = _unfolded(tree, roots, is_open, root_inputs)
    if not spots:
        return Layout()

    # First each spot is placed relative to its parent, from the leaves up.
    contours: dict[Spot, _Contour] = {}
    for spot in reversed(spots):
        contours[spot] = [(0.0, 0.0), *_place_inputs(spot, contours)]
    whole: _Contour = []
    for spot in spots:
        if spot.parent is None:
            spot.column = _append(whole, contours[spot])
        else:
            spot.column += spot.parent.column
            spot.row += spot.parent.row

    left, right = min(first for first, _ in whole), max(last for _, last in whole)
    return Layout(tuple(spots), left - 0.5, right - left + 1, len(whole))


def _unfolded(
    tree: FaultTree, roots: Sequence[str], is_open: Callable[[str], bool], root_inputs: range | None
) -> list[Spot]:
    """The spots in the order of an outline. A gate is developed where it first comes."""
    spots, met = [], set()
    waiting = [Spot(name, Seat("", rank)) for rank, name in enumerate(roots)][::-1]
    while waiting:
        spot = waiting.pop()
        spots.append(spot)
        gate = tree.by_name[spot.name]
        if not isinstance(gate, Gate):
            continue

        spot.is_transfer = gate.name in met
        met.add(gate.name)
        if not spot.is_transfer and is_open(gate.name):
            ranks = root_inputs if root_inputs and not spot.parent else range(len(gate.inputs))
            spot.inputs = [Spot(gate.inputs[rank], Seat(gate.name, rank), spot) for rank in ranks]
            waiting += reversed(spot.inputs)
    return spots


def _place_inputs(gate: Spot, contours: dict[Spot, _Contour]) -> _Contour:
    """Centre a gate's inputs under it, and return their contour."""
    if not gate.inputs:
        return []
    contour: _Contour = []
    in_line = gate.inputs
    leaves = [spot for spot in gate.inputs if not spot.inputs]
    if len(gate.inputs) > MOST_ACROSS and leaves:
        in_line = [spot for spot in gate.inputs if spot.inputs]
        contour = _place_in_rows(leaves)

    for spot in in_line:
        spot.column, spot.row = _append(contour, contours.pop(spot)), 1
    middle = sum(contour[0]) / 2
    for spot in gate.inputs:
        spot.column -= middle
    return [(first - middle, last - middle) for first, last in contour]


def _place_in_rows(leaves: list[Spot]) -> _Contour:
    rows = ceil(len(leaves) / MOST_ACROSS)
    across = ceil(len(leaves) / rows)
    for rank, spot in enumerate(leaves):
        spot.column, spot.row = rank % across, 1 + rank // across
    return [(0.0, across - 1.0)] * ceil(len(leaves) / across)


def _append(contour: _Contour, branch: _Contour) -> float:
    """Put a branch as near as it goes to the right of a contour, and return its shift."""
    shared = list(zip(contour, branch, strict=False))
    shift = max((taken[1] + 1 - new[0] for taken, new in shared), default=0.0)
    contour[: len(shared)] = [(taken[0], new[1] + shift) for taken, new in shared]
    contour += [(first + shift, last + shift) for first, last in branch[len(shared) :]]
    return shift
