"""The edits of a fault tree. Each gives a new tree, or refuses with the reason."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

from fiabstudio.core.model import TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, HouseEvent, Node
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg


class Seat(NamedTuple):
    """A place among the inputs of a gate. Under the gate "", it is a place among the `roots`."""

    gate: str
    rank: int


TOP = Seat("", 0)


class Branch(NamedTuple):
    """A gate or event with all that is under it, as the `tree` of which it is the top.

    Those of its nodes that are `shared` were also used outside it, and stay the same events.
    """

    tree: FaultTree
    shared: frozenset[str] = frozenset()


def branch_of(node: Node) -> Branch:
    """The branch that is one new gate or event."""
    return Branch(_of_nodes(FaultTree(node.name), [node]))


def roots(tree: FaultTree) -> list[str]:
    """The top, then whatever else feeds no gate."""
    used = {tree.top, *(name for gate in tree.gates for name in gate.inputs)}
    loose = [node.name for node in tree.nodes if node.name not in used]
    return [tree.top, *loose] if tree.top else loose


def name_at(tree: FaultTree, seat: Seat) -> str:
    return (tree.inputs_of(seat.gate) if seat.gate else roots(tree))[seat.rank]


def named(tree: FaultTree, typed: str) -> str | None:
    """The node that a typed name stands for. A slip of case must not make another event."""
    if typed in tree.by_name:
        return typed
    return next((name for name in tree.by_name if name.casefold() == typed.casefold()), None)


def free_name(wanted: str, taken: Collection[str]) -> str:
    """The name if it is free, or else with the next number at its end."""
    stem = re.sub(r"\d{1,9}$", "", wanted)
    number = int(wanted[len(stem) :] or 1)
    stem += " " if stem == wanted else ""
    while wanted in taken:
        number += 1
        wanted = f"{stem}{number}"
    return wanted


def _of_nodes(tree: FaultTree, nodes: Iterable[Node]) -> FaultTree:
    nodes = list(nodes)
    return replace(
        tree,
        gates=tuple(node for node in nodes if isinstance(node, Gate)),
        events=tuple(node for node in nodes if isinstance(node, BasicEvent)),
        houses=tuple(node for node in nodes if isinstance(node, HouseEvent)),
    )


def _with_nodes(tree: FaultTree, *nodes: Node) -> FaultTree:
    return _of_nodes(tree, (tree.by_name | {node.name: node for node in nodes}).values())


def with_node(tree: FaultTree, node: Node) -> FaultTree:
    """The tree with this node in place of the one of its name."""
    if not isinstance(node, Gate) and node.name in tree.by_name:
        if tree.inputs_of(node.name):
            raise InputError(
                msg("“{name}” has causes under it: delete them or move them first.", name=node.name)
            )
        if node.name == tree.top:
            raise InputError(msg("The top event must be a gate."))
    return _with_nodes(tree, node)


def _with_input(tree: FaultTree, seat: Seat, name: str) -> FaultTree:
    """A basic event that is given a cause becomes an OR gate."""
    if not seat.gate:
        if tree.top:
            raise InputError(msg("A tree has one top event: put this under a gate."))
        return replace(tree, top=name)

    gate = tree.by_name[seat.gate]
    if isinstance(gate, HouseEvent):
        raise InputError(msg("A house event has no causes."))
    if isinstance(gate, BasicEvent):
        gate = Gate(gate.name, label=gate.label)
    if name in gate.inputs:
        raise InputError(msg("“{name}” is already under “{gate}”.", name=name, gate=gate.name))
    inputs = (*gate.inputs[: seat.rank], name, *gate.inputs[seat.rank :])
    return _with_nodes(tree, replace(gate, inputs=inputs))


def _without_input(tree: FaultTree, seat: Seat) -> FaultTree:
    gate = tree.by_name.get(seat.gate)
    if not isinstance(gate, Gate):
        return tree
    inputs = (*gate.inputs[: seat.rank], *gate.inputs[seat.rank + 1 :])
    return _with_nodes(tree, replace(gate, inputs=inputs))


def add(tree: FaultTree, seat: Seat, node: Node) -> FaultTree:
    """Add a node of a new name."""
    return _with_input(_with_nodes(tree, node), seat, node.name)


def repeat(tree: FaultTree, seat: Seat, name: str) -> FaultTree:
    """Use a node once more: a repeated event, or a transfer to a gate."""
    return _with_input(tree, seat, name).checked()


def move(tree: FaultTree, source: Seat, target: Seat) -> tuple[FaultTree, Seat]:
    """Move a branch to just before what is at `target`, and say where it then is."""
    name = name_at(tree, source)
    if name == tree.top:
        raise InputError(msg("The top event stays at the top."))
    if target.gate == source.gate and target.rank > source.rank:
        target = Seat(target.gate, target.rank - 1)
    return repeat(_without_input(tree, source), target, name), target


def remove(tree: FaultTree, seat: Seat) -> FaultTree:
    """Delete a branch, except for what is also used elsewhere.

    The top can go only if it has one gate under it, which takes its place.
    """
    name, kept = name_at(tree, seat), roots(tree)
    if name == tree.top:
        inputs = tree.inputs_of(name)
        if len(inputs) != 1 or not isinstance(tree.by_name[inputs[0]], Gate):
            raise InputError(msg("The top event stays at the top."))
        tree, kept = replace(tree, top=inputs[0]), [*kept, inputs[0]]

    tree = _without_input(tree, seat)
    used = set(tree.below(*(root for root in kept if root != name)))
    return _of_nodes(tree, (node for node in tree.nodes if node.name in used))


def gate_above(tree: FaultTree, seat: Seat, gate_name: str) -> FaultTree:
    """Put a new gate at a seat, with what was there as its input."""
    name = name_at(tree, seat)
    gate = Gate(gate_name, inputs=(name,))
    if seat.gate:
        return add(_without_input(tree, seat), seat, gate)
    return replace(_with_nodes(tree, gate), top=gate_name if name == tree.top else tree.top)


def _renamed(tree: FaultTree, names: dict[str, str]) -> FaultTree:
    def with_new_names(node: Node) -> Node:
        if isinstance(node, Gate) and not names.keys().isdisjoint(node.inputs):
            node = replace(node, inputs=tuple(names.get(name, name) for name in node.inputs))
        return replace(node, name=names[node.name]) if node.name in names else node

    tree = replace(tree, top=names.get(tree.top, tree.top))
    return _of_nodes(tree, map(with_new_names, tree.nodes))


def rename(tree: FaultTree, seat: Seat, typed: str) -> FaultTree:
    """Rename a node wherever it is used. One with nothing in it yet may become an existing one."""
    old, new = name_at(tree, seat), " ".join(typed.split())
    if not new:
        raise InputError(msg("A gate or an event needs a name."))
    other = named(tree, new)
    if other is None or other == old:
        return _renamed(tree, {old: new})

    if seat.gate and tree.by_name[old] in (BasicEvent(old), Gate(old)):
        return repeat(remove(tree, seat), seat, other)
    raise InputError(
        msg("“{name}” exists already. To repeat it, give its name to a new event.", name=other)
    )


def _with_unit_stated(node: Node, unit: str) -> Node:
    """So that a law keeps its meaning in a tree of another unit."""
    if isinstance(node, BasicEvent) and isinstance(node.life, TypedLaw) and not node.life.unit:
        return replace(node, life=replace(node.life, unit=unit))
    return node


def copy(tree: FaultTree, seat: Seat) -> Branch:
    name = name_at(tree, seat)
    rest = _without_input(tree, seat)
    outside = rest.below(*(root for root in roots(tree) if root != name))
    inside = tree.below(name)
    nodes = (_with_unit_stated(tree.by_name[each], tree.unit) for each in inside)
    return Branch(_of_nodes(replace(tree, top=name), nodes), frozenset(inside) & set(outside))


def paste(tree: FaultTree, seat: Seat, branch: Branch) -> FaultTree:
    """Add a copy of a branch, whose events are new ones unless they are `shared`."""
    source, names = branch.tree, {}
    taken = {*tree.by_name, *source.by_name}
    for name in source.by_name:
        if name in tree.by_name and name not in branch.shared:
            names[name] = free_name(name, taken)
            taken.add(names[name])

    source = _renamed(source, names)
    new = [node for node in source.nodes if node.name not in tree.by_name]
    # A shared gate is taken as it is now, and may no longer have all that was copied with it.
    needed = set(_with_nodes(tree, *new).below(source.top))
    tree = _with_nodes(tree, *(node for node in new if node.name in needed))
    return repeat(tree, seat, source.top)
