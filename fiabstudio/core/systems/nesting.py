"""The size of a diagram once its sub-diagrams are written out, found without writing them.

A sub-diagram used twice at each of 25 levels is a small file, and 33 million blocks.
"""

from collections.abc import Mapping
from typing import NamedTuple

from fiabstudio.core.model import Link
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

MOST_BLOCKS = 50_000
MOST_LINKS = 500_000
DEEPEST_IN_PROJECT = 50
# A diagram that gives a block its law is evaluated whole at each use. Past both of these numbers,
# the uses come from diagrams that multiply each other, not from a large plant.
_MOST_USES, _MOST_USES_EACH = 500, 10


class _Size(NamedTuple):
    blocks: int = 0
    links: int = 0
    depth: int = 0
    linked_uses: int = 0


def check_size(diagram: Diagram, others: Mapping[int, Diagram]) -> None:
    """Refuse a diagram that is too large or too deep. `others` are those that blocks name by id."""
    known: dict[int, _Size] = {}
    size = _size(diagram, others, known, depth=0)
    if size.blocks > MOST_BLOCKS or size.links > MOST_LINKS:
        raise too_large_error()
    if size.linked_uses > max(_MOST_USES, _MOST_USES_EACH * len(known)):
        raise InputError(
            msg(
                "Through the laws linked to other diagrams, and from those to others, more than "
                "{count} diagrams would have to be evaluated at each time. Replace a linked law "
                "by a typed one.",
                count=_MOST_USES,
            )
        )


def too_large_error() -> InputError:
    return InputError(
        msg(
            "The diagram is too large: with each sub-diagram counted wherever it is used, it has "
            "more than {blocks} blocks or {links} links. Replace a sub-diagram by one block with "
            "its own law.",
            blocks=MOST_BLOCKS,
            links=MOST_LINKS,
        )
    )


def _size(
    diagram: Diagram, others: Mapping[int, Diagram], known: dict[int, _Size], depth: int
) -> _Size:
    """`known` holds the sizes already found, by the identity of the diagram."""
    if depth + known.get(id(diagram), _Size()).depth > DEEPEST_IN_PROJECT:
        raise InputError(
            msg("Sub-diagrams are nested more than {limit} levels deep.", limit=DEEPEST_IN_PROJECT)
        )
    if id(diagram) in known:
        return known[id(diagram)]

    known[id(diagram)] = _Size()  # a circle ends here, and is reported by whoever follows it
    blocks, links, below = len(diagram.blocks), len(diagram.links), 0
    uses = dict[int, int]()  # by identity: blocks that share a law share its evaluation
    for block in diagram.blocks:
        for law in (block.life, block.repair):
            if isinstance(law, Link) and (linked := others.get(law.study)):
                size = _size(linked, others, known, depth + 1)
                uses[id(linked)] = size.linked_uses + 1
                below = max(below, size.depth + 1)

        inner = diagram.by_id.get(block.same_as, block).diagram if block.same_as else block.diagram
        if inner := others.get(inner) if isinstance(inner, int) else inner:
            size = _size(inner, others, known, depth + 1)
            # One more block, the junction that leaves the sub-diagram.
            blocks, links = blocks + size.blocks + 1, links + size.links
            uses.setdefault(id(inner), size.linked_uses)
            below = max(below, size.depth + 1)
    known[id(diagram)] = _Size(blocks, links, below, sum(uses.values()))
    return known[id(diagram)]
