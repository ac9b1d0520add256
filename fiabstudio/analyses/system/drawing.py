"""The figures of the diagram itself, and what is written on its blocks."""

from collections.abc import Mapping

from fiabstudio.core.laws import LAWS
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.results.figure import Figure, Sketch
from fiabstudio.results.table import Place
from fiabstudio.support.language import Text, msg
from fiabstudio.support.units import symbol_after

_MOST_DRAWN = 600
_MOST_PRINTED = 150
_MOST_SUB_DIAGRAMS = 8
SUB_DIAGRAM = "sub-diagram"  # starts the id of such a figure


def law_summary(law: TypedLaw) -> Text:
    """A law in few enough characters to fit on a block; "?" if it is only half typed."""
    family, values = LAWS.get(law.law), dict(law.parameters)
    if family is None or any(spec.name not in values for spec in family.specs):
        return "?"
    if law.law not in ("exponential", "weibull"):
        return family.title

    if law.law == "weibull":
        shape, scale = values["shape"], values["scale"]
        symbol = symbol_after(scale, law.unit)
        return msg("β {shape:3}, η {scale:3} {unit}", shape=shape, scale=scale, unit=symbol)
    if not values["rate"] > 0:
        return "?"
    mean = 1 / values["rate"]
    return msg("MTBF {mean:3} {unit}", mean=mean, unit=symbol_after(mean, law.unit))


def block_details(diagram: Diagram, linked: Mapping[Link, Model]) -> dict[str, Text]:
    """The line written under the name of each block."""
    return {block.id: _block_detail(block, linked) for block in diagram.blocks}


def _block_detail(block: Block, linked: Mapping[Link, Model]) -> Text:
    if block.same_as:
        return f"= {block.same_as}"
    if block.reliability is not None:
        return msg("R = {value:#}", value=block.reliability)
    if isinstance(block.life, Link):
        return msg("→ {text}", text=_linked_summary(linked.get(block.life)))
    if block.is_blank:
        return msg("to fill in")
    if block.life:
        return law_summary(block.life)
    return "" if block.is_node else msg("sub-diagram")


def _linked_summary(model: Model | None) -> Text:
    if model is None:
        return "…"
    return law_summary(TypedLaw.of(model)) if model.law.specs else model.law.title


def diagram_figures(
    diagram: Diagram,
    linked: Mapping[Link, Model],
    tints: Mapping[str, float],
    by_downtime: bool = False,
) -> list[Figure]:
    """The diagram, plain and then tinted; neither if its blocks would be specks."""
    if len(diagram.blocks) > _MOST_DRAWN:
        return []
    details, tab = block_details(diagram, linked), msg("Diagram")

    plain = Sketch(diagram, details=details)
    place = Place.MAIN if len(diagram.blocks) <= _MOST_PRINTED else Place.DETAIL
    figures = [
        Figure("diagram", msg("Block diagram"), tab, plots=(plain,), place=place),
        *_sub_diagram_figures(diagram, linked, tab),
    ]

    if tints:
        tinted = Sketch(diagram, details=details, tints=tints)
        title = msg("Blocks tinted by their importance")
        if by_downtime:
            title = msg("Blocks tinted by the downtime they cause")
        figures.append(Figure("tinted", title, tab, plots=(tinted,), place=Place.DETAIL))
    return figures


def _sub_diagram_figures(diagram: Diagram, linked: Mapping[Link, Model], tab: Text) -> list[Figure]:
    """A figure for each distinct sub-diagram, the outermost first."""
    drawn: list[Block] = []
    waiting = list(diagram.blocks)
    while waiting and len(drawn) < _MOST_SUB_DIAGRAMS:
        block = waiting.pop(0)
        inner = block.diagram
        if isinstance(inner, Diagram) and all(inner is not other.diagram for other in drawn):
            drawn.append(block)
            waiting += inner.blocks

    return [
        Figure(
            f"{SUB_DIAGRAM}-{number}",
            msg("Sub-diagram “{name}”", name=block.id),
            tab,
            plots=(Sketch(inner, details=block_details(inner, linked)),),
        )
        for number, block in enumerate(drawn, 1)
        if isinstance(inner := block.diagram, Diagram) and len(inner.blocks) <= _MOST_PRINTED
    ]
