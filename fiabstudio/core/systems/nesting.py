"""The size of a diagram once its sub-diagrams are written out, found without writing them.

A sub-diagram used twice at each of 25 levels is a small file, and 33 million blocks.
"""

from collections.abc import Mapping
from typing import NamedTuple

from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

MOST_BLOCKS = 50_000
MOST_LINKS = 500_000
DEEPEST_IN_PROJECT = 100


class _Size(NamedTuple):
    blocks: int = 0
    links: int = 0
    depth: int = 0


def check_size(diagram: Diagram, others: Mapping[int, Diagram]) -> None:
    """Refuse a diagram that is too large or too deep. `others` are those that blocks name by id."""
    size = _size(diagram, others, {}, depth=0)
    if size.blocks > MOST_BLOCKS or size.links > MOST_LINKS:
        raise too_large_error()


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
    for block in diagram.blocks:
        inner = diagram.by_id.get(block.same_as, block).diagram if block.same_as else block.diagram
        if inner := others.get(inner) if isinstance(inner, int) else inner:
            size = _size(inner, others, known, depth + 1)
            # One more block, the junction that leaves the sub-diagram.
            blocks, links = blocks + size.blocks + 1, links + size.links
            below = max(below, size.depth + 1)
    known[id(diagram)] = _Size(blocks, links, below)
    return known[id(diagram)]
