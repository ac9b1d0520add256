"""Cutting a fault tree into sheets that can be read on paper, joined by transfers."""

from collections import deque
from collections.abc import Collection
from dataclasses import replace

from fiabstudio.charts.tree.layout import MOST_ACROSS, lay_out
from fiabstudio.core.trees.tree import FaultTree
from fiabstudio.results.figure import Figure, TreePart, TreeSketch
from fiabstudio.support.language import Text, msg

MOST_ROWS = 7
_MOST_INPUTS = MOST_ACROSS * (MOST_ROWS - 1)


def gates_that_fit(
    tree: FaultTree,
    root: str,
    columns: float,
    rows: int,
    taken: Collection[str] = (),
    inputs: range | None = None,
) -> frozenset[str]:
    """The root and the gates that can be developed under it in this room, the highest first.

    Those `taken` are developed elsewhere. `inputs` keeps to some of the root's.
    """
    chosen, tried = {root}, {root}
    names = tree.inputs_of(root)
    waiting = deque(names if inputs is None else names[inputs.start : inputs.stop])
    while waiting:
        name = waiting.popleft()
        if name in tried or name in taken or not tree.inputs_of(name):
            continue
        tried.add(name)
        layout = lay_out(tree, [root], (chosen | {name}).__contains__, inputs)
        if layout.columns <= columns and layout.rows <= rows:
            chosen.add(name)
            waiting += tree.inputs_of(name)
    return frozenset(chosen)


def parts_of(tree: FaultTree) -> list[TreePart]:
    """The sheets of a tree, from its top. Each gate is developed on one of them."""
    parts: list[TreePart] = []
    sheet_of: dict[str, int] = {}
    waiting = deque([tree.top] if tree.top else [])
    while waiting:
        root = waiting.popleft()
        if root in sheet_of:
            continue
        count = len(tree.inputs_of(root))
        for start in range(0, max(count, 1), _MOST_INPUTS):
            inputs = range(start, min(start + _MOST_INPUTS, count))
            developed = gates_that_fit(tree, root, MOST_ACROSS, MOST_ROWS, sheet_of, inputs)
            parts.append(TreePart(root, developed, inputs, sheet_of))
            for name in developed:
                sheet_of.setdefault(name, len(parts))
            spots = lay_out(tree, [root], developed.__contains__, inputs).spots
            waiting += (spot.name for spot in spots if tree.inputs_of(spot.name))
    return parts


def on_sheets(figure: Figure) -> list[Figure]:
    """A figure as a report prints it: itself, or one for each sheet of a large tree."""
    sketch = figure.plots[0]
    if not isinstance(sketch, TreeSketch) or sketch.part:
        return [figure]
    parts = parts_of(sketch.tree)
    if len(parts) < 2:
        return [figure]

    sheets = []
    for number, part in enumerate(parts, 1):
        title = msg(
            "{title}, sheet {number} of {count}: {gate}",
            title=figure.title,
            number=number,
            count=len(parts),
            gate=_subject(sketch.tree, part),
        )
        sheets.append(replace(figure, title=title, plots=(replace(sketch, part=part),)))
    return sheets


def _subject(tree: FaultTree, part: TreePart) -> Text:
    count = len(tree.inputs_of(part.root))
    if len(part.inputs) == count:
        return part.root
    return msg(
        "{gate} (inputs {first} to {last} of {count})",
        gate=part.root,
        first=part.inputs.start + 1,
        last=part.inputs.stop,
        count=count,
    )
