"""The gates of a tree: their probabilities, and their descriptions in full."""

from collections.abc import Mapping

from fiabstudio.analyses.presentation import fields
from fiabstudio.core.trees.tree import FaultTree, Node
from fiabstudio.results.table import Field, Place, Style, Table
from fiabstudio.support.language import Message, msg

_COLUMNS = (
    Field("gate", msg("Event"), Style.TEXT),
    Field("label", msg("Description"), Style.TEXT),
    Field("probability", msg("Probability"), Style.PROBABILITY),
)


def gate_table(tree: FaultTree, chances: Mapping[str, float], when: Message | None = None) -> Table:
    """The top, then the other gates and the house events that have a description or a probability.

    A box of the drawing has room for a few words only.
    """
    nodes: list[Node] = [*tree.gates, *tree.houses]
    nodes.sort(key=lambda node: node.name != tree.top)
    rows = [
        {"gate": node.name, "label": node.label or None, "probability": chances.get(node.name)}
        for node in nodes
        if node.name in tree.connected and (node.label or node.name in chances)
    ]
    footnote = msg("The probabilities are those {when}.", when=when) if when and chances else None
    title = msg("Top and intermediate events")
    return fields.table_of("gates", title, _COLUMNS, rows, Place.DETAIL, footnote=footnote)
