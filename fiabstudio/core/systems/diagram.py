"""A block diagram as it is drawn.

It may be unfinished; `Network` checks what a calculation needs.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from fiabstudio.core.model import LawChoice

ENTRY, EXIT = "entry", "exit"
Position: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Block:
    """What it is follows from its fields: a component (`life` or `reliability`), a second drawing
    of one (`same_as`), another `diagram` (inline, or an id in the project), or a bare vote.

    It passes when it works and `needs` of its incoming links do. `factor` multiplies the failure
    rate.
    """

    id: str
    life: LawChoice | None = None
    reliability: float | None = None
    repair: LawChoice | None = None
    spares: int = 0
    factor: float = 1.0
    needs: int = 1
    same_as: str = ""
    diagram: "Diagram | int | None" = None

    @property
    def is_component(self) -> bool:
        return self.life is not None or self.reliability is not None

    @property
    def is_node(self) -> bool:
        """A vote or a junction that cannot itself fail."""
        return not (self.is_component or self.same_as or self.diagram is not None)


@dataclass(frozen=True)
class Diagram:
    """Links are directed; a two-way link is listed both ways.

    `positions` holds the centres of blocks, Entry and Exit; without them it is laid out when drawn.
    `unit` is that of the laws which state none.
    """

    blocks: tuple[Block, ...] = ()
    links: tuple[tuple[str, str], ...] = ()
    positions: Mapping[str, Position] = field(default_factory=dict)
    unit: str = ""

    @classmethod
    def from_dict(cls, mapping: Mapping[str, Any]) -> "Diagram":
        """From the content of a diagram file.

        Raises `InputError`, naming the block or link at fault.
        """
        from fiabstudio.core.systems.diagram_file import diagram_from_json

        return diagram_from_json(mapping)

    def to_dict(self) -> dict[str, Any]:
        from fiabstudio.core.systems.diagram_file import diagram_to_json

        return diagram_to_json(self)

    @cached_property
    def by_id(self) -> dict[str, Block]:
        return {block.id: block for block in self.blocks}

    def laws(self) -> Iterator[LawChoice]:
        """Every law in it, and in the diagrams inlined in it."""
        for block in self.blocks:
            yield from (law for law in (block.life, block.repair) if law is not None)
            if isinstance(block.diagram, Diagram):
                yield from block.diagram.laws()

    @cached_property
    def connected(self) -> frozenset[str]:
        """The ids that lie on some way from Entry to Exit."""
        return frozenset(
            _reached(ENTRY, self.links) & _reached(EXIT, [(b, a) for a, b in self.links])
        )


def _reached(start: str, links: Iterable[tuple[str, str]]) -> set[str]:
    onward = defaultdict(list)
    for source, target in links:
        onward[source].append(target)
    reached, waiting = {start}, [start]
    while waiting:
        fresh = set(onward[waiting.pop()]) - reached
        reached |= fresh
        waiting += fresh
    return reached
