"""A reliability block diagram as it is drawn.

It may be unfinished: `network.py` checks what a calculation needs.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from fiabstudio.core.model import LawChoice, TypedLaw, law_to_json
from fiabstudio.core.systems.diagram_schema import (
    DURATION_KEYS,
    EACH_UNIT,
    ENTRY,
    EXIT,
    FORMAT,
    LAW_KEYS,
    DiagramFields,
    Position,
    read_fields,
)
from fiabstudio.core.systems.groups import CommonCause, Duration, SharedLoad, Team

__all__ = ["ENTRY", "EXIT", "Block", "Diagram", "Position"]


@dataclass(frozen=True)
class Block:
    """One box of a diagram, which passes when it works and `needs` of its incoming links do.

    Its kind follows from its fields: a component (a `life` law or a fixed `reliability`), a
    repetition of another block (`same_as`), a sub-diagram (`diagram`, inline or an id in the
    project), or with none of those a vote. `factor` multiplies the failure rate at work.

    `spares` are standby units. They work under `spare_life` if they are unlike the main unit, wait
    under `dormant` if they are warm, and take over with the chance `switch`. `repair_policy` says
    whether each failed unit is repaired, or the block once all are used. A repair waits
    `parts_delay`. A unit is renewed once it has run for `replace_every`. With a `proof_test`,
    failures stay hidden until the next test.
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
    spare_life: LawChoice | None = None
    dormant: LawChoice | None = None
    switch: float = 1.0
    repair_policy: str = EACH_UNIT
    parts_delay: Duration | None = None
    replace_every: Duration | None = None
    proof_test: Duration | None = None

    @property
    def laws(self) -> list[LawChoice]:
        return [law for law in (self.life, self.repair, self.spare_life, self.dormant) if law]

    def with_laws(self, change: Callable[[LawChoice], LawChoice]) -> "Block":
        """The block with each of its laws changed."""
        laws: dict[str, Any] = {key: change(law) for key in LAW_KEYS if (law := getattr(self, key))}
        return replace(self, **laws)

    def with_default_unit(self, unit: str) -> "Block":
        """The block with this unit written into those of its laws and times that state none."""
        stated: dict[str, Any] = {}
        for key in (*LAW_KEYS, *DURATION_KEYS):
            value = getattr(self, key)
            if isinstance(value, TypedLaw) and not value.unit:
                stated[key] = replace(value, unit=unit)
            elif isinstance(value, Duration) and not value.unit:
                stated[key] = value._replace(unit=unit)
        return replace(self, **stated) if unit and stated else self

    @property
    def is_component(self) -> bool:
        return self.life is not None or self.reliability is not None

    @property
    def is_blank(self) -> bool:
        """Whether it has a law of which no parameter is typed yet, as when it is first drawn."""
        return isinstance(self.life, TypedLaw) and not self.life.parameters

    @property
    def is_node(self) -> bool:
        """Whether it is a vote or a junction, which cannot itself fail."""
        return not (self.is_component or self.same_as or self.diagram is not None)

    @property
    def original_id(self) -> str:
        """The id of the block that it repeats, or else its own."""
        return self.same_as or self.id


@dataclass(frozen=True)
class Diagram:
    """A reliability block diagram: blocks, and the links that lead from Entry to Exit.

    Links are directed; a two-way link is listed both ways. `positions` holds the centres of blocks,
    Entry and Exit; without them it is laid out when drawn. `unit` is that of the laws which state
    none. `unknown_keys` are those that its file had and that were ignored; they are not saved.

    `crews` repair all its blocks, except in a sub-diagram that has its own; with 0, each block has
    one to itself. A flattened diagram lists them as `teams` instead.
    """

    blocks: tuple[Block, ...] = ()
    links: tuple[tuple[str, str], ...] = ()
    positions: Mapping[str, Position] = field(default_factory=dict)
    unit: str = ""
    unknown_keys: tuple[str, ...] = field(default=(), compare=False)
    crews: int = 0
    common_causes: tuple[CommonCause, ...] = ()
    shared_loads: tuple[SharedLoad, ...] = ()
    teams: tuple[Team, ...] = ()

    @classmethod
    def from_dict(cls, mapping: Mapping[str, Any]) -> "Diagram":
        """The diagram that the content of a diagram file describes.

        Raises `InputError`, naming the block or link at fault.
        """
        return cls.from_fields(read_fields(mapping))

    @classmethod
    def from_fields(cls, fields: DiagramFields) -> "Diagram":
        """The diagram made of values that `read_fields` has checked."""
        blocks = []
        for name, values in fields.blocks.items():
            if isinstance(inner := values.get("diagram"), DiagramFields):
                values = {**values, "diagram": cls.from_fields(inner)}
            blocks.append(Block(name, **values))
        return cls(
            tuple(blocks),
            fields.links,
            fields.positions,
            fields.unit,
            fields.unknown_keys,
            fields.crews,
            fields.common_causes,
            fields.shared_loads,
        )

    def to_dict(self) -> dict[str, Any]:
        """The content of its file, without the values that are defaults."""
        content: dict[str, Any] = {"format": FORMAT}
        if self.unit:
            content["unit"] = self.unit
        content |= {
            end: list(self.positions[end]) for end in (ENTRY, EXIT) if end in self.positions
        }
        content["blocks"] = [_block_to_dict(b, self.positions.get(b.id)) for b in self.blocks]
        content["links"] = list(map(list, self.links))
        if self.crews:
            content["crews"] = self.crews
        if self.common_causes:
            content["common_causes"] = [
                {"blocks": list(blocks), "beta": beta} for blocks, beta in self.common_causes
            ]
        if self.shared_loads:
            content["shared_loads"] = [
                {"blocks": list(blocks), "factors": list(factors)}
                for blocks, factors in self.shared_loads
            ]
        return content

    @cached_property
    def by_id(self) -> dict[str, Block]:
        return {block.id: block for block in self.blocks}

    def laws(self) -> Iterator[LawChoice]:
        """Every law in it, and in the diagrams inlined in it."""
        for block in self.blocks:
            yield from block.laws
            if isinstance(block.diagram, Diagram):
                yield from block.diagram.laws()

    @cached_property
    def connected(self) -> frozenset[str]:
        """The ids that lie on some path from Entry to Exit."""
        backwards = [(target, source) for source, target in self.links]
        return frozenset(_reachable(ENTRY, self.links) & _reachable(EXIT, backwards))


def _block_to_dict(block: Block, position: Position | None) -> dict[str, Any]:
    inner = block.diagram
    repairs_each_unit = block.spares and block.repair and block.repair_policy == EACH_UNIT
    content = {
        "id": block.id,
        "life": block.life and law_to_json(block.life),
        "reliability": block.reliability,
        "repair": block.repair and law_to_json(block.repair),
        "spares": block.spares or None,
        "spare_life": block.spare_life and law_to_json(block.spare_life),
        "dormant": block.dormant and law_to_json(block.dormant),
        "switch": None if block.switch == 1 else block.switch,
        # In a saved diagram, no policy means the only one that the first release knew.
        "repair_policy": EACH_UNIT if repairs_each_unit else None,
        **{key: _duration_to_json(getattr(block, key)) for key in DURATION_KEYS},
        "factor": None if block.factor == 1 else block.factor,
        "needs": block.needs if block.needs > 1 or block.is_node else None,
        "same_as": block.same_as or None,
        "diagram": inner.to_dict() if isinstance(inner, Diagram) else inner,
        "position": position and list(position),
    }
    return {key: value for key, value in content.items() if value is not None}


def _duration_to_json(duration: Duration | None) -> Any:
    if duration is None:
        return None
    return duration._asdict() if duration.unit else duration.value


def _reachable(start: str, links: Iterable[tuple[str, str]]) -> set[str]:
    targets = defaultdict(list)
    for source, target in links:
        targets[source].append(target)

    reached, waiting = {start}, [start]
    while waiting:
        new = set(targets[waiting.pop()]) - reached
        reached |= new
        waiting += new
    return reached
