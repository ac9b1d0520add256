"""A fault tree as it is drawn.

It may be unfinished: a gate without inputs, an event without a probability, no top at all.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any, TypeAlias

from fiabstudio.core.model import LawChoice, law_to_json
from fiabstudio.core.trees.tree_schema import FORMAT, read_fields
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg


class GateKind(StrEnum):
    """The logic of a gate, under its name in Open-PSA."""

    AND = "and"
    OR = "or"
    AT_LEAST = "atleast"  # k out of n
    NOT = "not"  # of one input
    XOR = "xor"  # of two inputs


@dataclass(frozen=True)
class Gate:
    """An event that follows from its `inputs`, which are names.

    `needs` is the k of a k-out-of-n gate: it occurs when at least that many inputs do. The other
    kinds ignore it.
    """

    name: str
    kind: GateKind = GateKind.OR
    inputs: tuple[str, ...] = ()
    needs: int = 2
    label: str = ""


@dataclass(frozen=True)
class BasicEvent:
    """A failure that is not broken down: it has a `probability`, a law of `life`, or nothing yet.

    With a law, its probability at a time is that of having failed by then.
    """

    name: str
    probability: float | None = None
    life: LawChoice | None = None
    label: str = ""

    @property
    def is_blank(self) -> bool:
        """Whether it has no probability, no link and no parameter typed, as when first drawn."""
        if self.life is None:
            return self.probability is None
        return getattr(self.life, "parameters", None) == ()


@dataclass(frozen=True)
class HouseEvent:
    """A condition that is set to hold or not, which switches branches of a tree on and off."""

    name: str
    occurs: bool = False
    label: str = ""


Node: TypeAlias = Gate | BasicEvent | HouseEvent


@dataclass(frozen=True)
class FaultTree:
    """A fault tree: gates, basic events and house events, each under a name of its own.

    A basic event that several gates name is a repeated event, and such a gate is a transfer. `top`
    is "" in an empty tree. `unit` is that of the laws which state none.
    """

    top: str = ""
    gates: tuple[Gate, ...] = ()
    events: tuple[BasicEvent, ...] = ()
    houses: tuple[HouseEvent, ...] = ()
    unit: str = ""

    @classmethod
    def from_dict(cls, mapping: Mapping[str, Any], in_project: bool = False) -> "FaultTree":
        """The tree in decoded JSON. One `in_project` may have half-typed laws, and links.

        Raises `InputError`, naming the gate or event at fault.
        """
        fields = read_fields(mapping, in_project, tuple(GateKind))
        return cls(
            fields.top,
            tuple(Gate(**{**gate, "kind": GateKind(gate["kind"])}) for gate in fields.gates),
            tuple(BasicEvent(**event) for event in fields.events),
            tuple(HouseEvent(**house) for house in fields.houses),
            fields.unit,
        ).checked()

    def to_dict(self) -> dict[str, Any]:
        """The content of its file, without the values that are defaults."""
        content: dict[str, Any] = {"format": FORMAT, "top": self.top}
        if self.unit:
            content["unit"] = self.unit
        content["gates"] = list(map(_node_to_dict, self.gates))
        content["events"] = list(map(_node_to_dict, self.events))
        if self.houses:
            content["houses"] = list(map(_node_to_dict, self.houses))
        return content

    @property
    def nodes(self) -> tuple[Node, ...]:
        return (*self.gates, *self.events, *self.houses)

    @cached_property
    def by_name(self) -> dict[str, Node]:
        return {node.name: node for node in self.nodes}

    def inputs_of(self, name: str) -> tuple[str, ...]:
        node = self.by_name[name]
        return node.inputs if isinstance(node, Gate) else ()

    def laws(self) -> Iterator[LawChoice]:
        """Every law in it."""
        return (event.life for event in self.events if event.life is not None)

    def below(self, *names: str) -> list[str]:
        """These nodes and all that feed them, once each, every gate after its inputs.

        Raises `InputError` if a gate feeds itself.
        """
        finished: dict[str, None] = {}
        # The gates being descended, each with the inputs that it has left. A tree can be deeper
        # than Python's stack.
        path = {"": iter(names)}
        while path:
            gate = next(reversed(path))
            name = next(path[gate], None)
            if name is None:
                path.popitem()
                finished[gate] = None
            elif name in path:
                raise InputError(msg("The gate “{name}” is among its own causes.", name=name))
            elif name not in finished:
                path[name] = iter(self.inputs_of(name))
        return list(finished)[:-1]

    @cached_property
    def connected(self) -> frozenset[str]:
        """The names of the top and of all that feeds it."""
        return frozenset(self.below(self.top) if self.top else ())

    def checked(self) -> "FaultTree":
        """Itself, once sure that each name stands for one node and that no gate feeds itself."""
        seen = set()
        for node in self.nodes:
            if node.name in seen:
                raise InputError(msg("The name “{name}” is defined twice.", name=node.name))
            seen.add(node.name)

        used = [name for gate in self.gates for name in gate.inputs]
        for name in [self.top, *used] if self.top else used:
            if name not in seen:
                raise InputError(msg("“{name}” is used, but is not defined.", name=name))
        self.below(*(gate.name for gate in self.gates))
        return self


def _node_to_dict(node: Node) -> dict[str, Any]:
    content: dict[str, Any] = {"name": node.name}
    if node.label:
        content["label"] = node.label
    if isinstance(node, Gate):
        content["kind"] = node.kind.value
        if node.kind is GateKind.AT_LEAST:
            content["needs"] = node.needs
        content["inputs"] = list(node.inputs)
    elif isinstance(node, HouseEvent):
        content["occurs"] = node.occurs
    elif node.life is not None:
        content["life"] = law_to_json(node.life)
    elif node.probability is not None:
        content["probability"] = node.probability
    return content
