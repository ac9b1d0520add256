"""The figure of a fault tree itself, and what is written under its events."""

from collections.abc import Mapping

from fiabstudio.analyses.system.drawing import law_summary
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, FaultTree
from fiabstudio.results.figure import Figure, TreeSketch
from fiabstudio.support import rounding
from fiabstudio.support.language import Text, msg

TREE_FIGURE = "tree"


def event_details(tree: FaultTree, linked: Mapping[Link, Model]) -> dict[str, Text]:
    """The line written under the symbol of each basic event and house event."""
    details = {event.name: _detail(event, tree.unit, linked) for event in tree.events}
    return details | {h.name: msg("true") if h.occurs else msg("false") for h in tree.houses}


def gate_details(probabilities: Mapping[str, float]) -> dict[str, Text]:
    """The probability written under the symbol of each gate."""
    return {name: msg("{value:#}", value=_short(q, 3, 6)) for name, q in probabilities.items()}


def _short(probability: float, digits: int = 4, most: int = 15) -> float:
    """A probability in a few digits, and up to `most` to tell it from 1."""
    nines = (each for each in range(digits, most + 1) if rounding.nearest(probability, each) < 1)
    return rounding.nearest(probability, next(nines, digits))


def _detail(event: BasicEvent, unit: str, linked: Mapping[Link, Model]) -> Text:
    life = event.life
    if event.is_blank:
        return msg("to fill in")
    if life is None:
        return msg("p = {value:#}", value=_short(event.probability or 0.0))
    if isinstance(life, TypedLaw):
        return law_summary(TypedLaw(life.law, life.parameters, life.unit or unit))

    model = linked.get(life)
    if model is None:
        return msg("fitted law")
    summary = law_summary(TypedLaw.of(model)) if model.law.specs else model.law.title
    return msg("→ {text}", text=summary)


def tree_figure(
    tree: FaultTree, linked: Mapping[Link, Model], gates: Mapping[str, float]
) -> Figure:
    """The whole tree, with the probabilities of these `gates`. A report cuts it into sheets."""
    sketch = TreeSketch(tree, event_details(tree, linked) | gate_details(gates))
    return Figure(TREE_FIGURE, msg("Fault tree"), msg("Tree"), plots=(sketch,))
