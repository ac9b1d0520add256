"""The Boolean function of a fault tree, without its labels and probabilities."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg

MOST_EVENTS = 20_000


def lack_of(gate: Gate) -> Message | None:
    """What must be done before a gate has a meaning; None if it has one."""
    count = len(gate.inputs)
    if gate.kind is GateKind.NOT and count != 1:
        return msg("Give the NOT gate “{name}” exactly one input.", name=gate.name)
    # Past two inputs, some programs read XOR as "an odd number" and others as "exactly one".
    if gate.kind is GateKind.XOR and count != 2:
        return msg("Give the XOR gate “{name}” exactly two inputs.", name=gate.name)
    if gate.kind is GateKind.AT_LEAST and count < gate.needs:
        return msg(
            "Give the gate “{name}” at least {needs} inputs.", name=gate.name, needs=gate.needs
        )
    return None if count else msg("Add the causes of “{name}”.", name=gate.name)


@dataclass(frozen=True)
class Logic:
    """What lies under the top of a tree. Trees of equal logic share one decision diagram.

    `gates` come after their inputs. An unfinished gate counts among the `events`, as one that is
    not yet developed. An event's number is its place in `events`.
    """

    top: str
    gates: tuple[Gate, ...]
    events: tuple[str, ...]
    houses: tuple[tuple[str, bool], ...]

    @classmethod
    def of(cls, tree: FaultTree) -> "Logic":
        """The logic of a tree that has a top."""
        tree.checked()
        unfinished = {gate.name for gate in tree.gates if lack_of(gate)}
        cut_short = replace(
            tree,
            gates=tuple(gate for gate in tree.gates if gate.name not in unfinished),
            events=(*tree.events, *map(BasicEvent, unfinished)),
        )
        nodes = [cut_short.by_name[name] for name in cut_short.below(tree.top)]

        events = tuple(node.name for node in nodes if isinstance(node, BasicEvent))
        if len(events) > MOST_EVENTS:
            raise InputError(msg("The tree has more than {count} basic events.", count=MOST_EVENTS))
        return cls(
            tree.top,
            tuple(replace(node, label="") for node in nodes if isinstance(node, Gate)),
            events,
            tuple((node.name, node.occurs) for node in nodes if isinstance(node, HouseEvent)),
        )

    @cached_property
    def negating_gates(self) -> tuple[str, ...]:
        """The NOT and XOR gates. Without any, the tree is coherent: no failure ever helps."""
        return tuple(gate.name for gate in self.gates if gate.kind in (GateKind.NOT, GateKind.XOR))

    @cached_property
    def weights(self) -> dict[str, int]:
        """For each node, the events under it, counted as often as they are reached."""
        weights = dict.fromkeys(self.events, 1) | {name: 0 for name, _ in self.houses}
        for gate in self.gates:
            weights[gate.name] = sum(weights[name] for name in gate.inputs)
        return weights

    def depth_first(self, rank: Callable[[int], int]) -> list[int]:
        """The events' numbers as met from the top, taking inputs by the `rank` of their weight."""
        gates = {gate.name: gate for gate in self.gates}
        numbers = {name: number for number, name in enumerate(self.events)}
        order, seen, waiting = [], set(), [self.top]
        while waiting:
            name = waiting.pop()
            if name in seen:
                continue
            seen.add(name)
            if name in numbers:
                order.append(numbers[name])
            elif name in gates:
                inputs = sorted(gates[name].inputs, key=lambda each: rank(self.weights[each]))
                waiting += reversed(inputs)
        return order
