"""Which gates of a tree are folded in the editor. Folding is no edit, and is not saved."""

from collections import deque
from collections.abc import Iterable

from fiabstudio.charts.tree.layout import MOST_ACROSS, lay_out
from fiabstudio.charts.tree.sheets import gates_that_fit
from fiabstudio.core.trees.tree import FaultTree
from fiabstudio.project.tree_edits import roots

_MOST_COLUMNS_UNFOLDED = 14
_ROWS_AT_FIRST = 5


def folded_at_first(tree: FaultTree) -> set[str]:
    """None of a small tree's gates; of a large one's, all but those that fit a screen."""
    if not tree.top or lay_out(tree, roots(tree)).columns <= _MOST_COLUMNS_UNFOLDED:
        return set()
    shown = gates_that_fit(tree, tree.top, MOST_ACROSS + 2, _ROWS_AT_FIRST)
    return {gate.name for gate in tree.gates} - shown


def gates_above(tree: FaultTree, names: Iterable[str], folded: set[str]) -> set[str]:
    """The gates that must be open for these nodes to show, by the way that unfolds the fewest."""
    parents: dict[str, str] = {}
    waiting = deque((root, "") for root in roots(tree))
    while waiting:
        name, parent = waiting.popleft()
        if name not in parents:
            parents[name] = parent
            under = [(each, name) for each in tree.inputs_of(name)]
            if name in folded:
                waiting.extend(under)
            else:
                waiting.extendleft(under)

    found: set[str] = set()
    for name in names:
        while (name := parents.get(name, "")) and name not in found:
            found.add(name)
    return found
