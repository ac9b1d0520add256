"""The fault tree of a block diagram: its top event is the system's failure, without repair."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import MISSING, fields, replace
from decimal import Decimal
from graphlib import CycleError, TopologicalSorter
from itertools import count
from typing import Any

from fiabstudio.core.model import LawChoice, TypedLaw
from fiabstudio.core.systems.bdd import bdd_of
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import in_block
from fiabstudio.core.systems.flattening import flatten
from fiabstudio.core.systems.minimal_sets import SetKind, minimal_sets
from fiabstudio.core.systems.network import NEVER_FAILS, SINK, Network, network_of
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, first_few, msg
from fiabstudio.support.notes import Note, info, warning
from fiabstudio.support.progress import Context

MOST_BLOCKS = 2000
_MOST_CUT_SETS = 500
# The fields known to leave blocks independent. Any other that is set is refused, so that a field
# added to diagrams is never dropped in silence.
_DIAGRAM_FIELDS = ("blocks", "links", "positions", "unit")
_BLOCK_FIELDS = (
    *("id", "life", "reliability", "repair", "spares"),
    *("factor", "needs", "same_as", "diagram"),
    *("repair_policy", "parts_delay"),  # of repairs, which a tree leaves out with a warning
)
_FIELD_NAMES = {
    "crews": msg("a limit on repair crews"),
    "common_causes": msg("common causes"),
    "shared_loads": msg("a shared load"),
    "spares": msg("standby units"),
    "spare_life": msg("a spare unlike the main unit"),
    "dormant": msg("warm standby"),
    "switch": msg("a switch that can fail"),
    "repair_policy": msg("a repair policy"),
    "parts_delay": msg("a delay for parts"),
    "replace_every": msg("preventive replacement"),
    "proof_test": msg("proof tests"),
    "factor": msg("a factor on the failure rate"),
}


def tree_of_diagram(
    diagram: Diagram, language: str = "en", context: Context | None = None
) -> tuple[FaultTree, list[Note]]:
    """The tree of a diagram whose sub-diagrams are inline, and what the user should know of it.

    Its gates are named in `language`.
    """
    _check_independence(diagram, set())
    flat = flatten(diagram)
    network, blocks = network_of(flat)
    if len(blocks) > MOST_BLOCKS:
        raise InputError(msg("The diagram has more than {count} blocks.", count=MOST_BLOCKS))

    events = tuple(map(_event, blocks))
    gates = _Gates([event.name for event in events])
    try:
        causes, notes = _causes_along_links(network, gates), []
    except CycleError:
        causes = _causes_by_cut_sets(network, gates, context or Context())
        message = msg("The diagram has two-way links or loops, so its tree lists its cut sets.")
        notes = [info("tree_of_cut_sets", message)]
    if not causes:
        raise InputError(msg("This system cannot fail, so it has no fault tree."))

    tree = replace(gates.tree(causes, language), events=events, unit=flat.unit)
    tree = replace(tree, events=tuple(each for each in events if each.name in tree.connected))
    return tree, [*_notes(flat, blocks, tree), *notes]


def _unknown_fields(item: Any, known: Sequence[str]) -> Iterator[Message]:
    """The names of the other fields that are set."""
    for entry in fields(item):
        factory = entry.default_factory
        default = entry.default if factory is MISSING else factory()
        if entry.name not in known and getattr(item, entry.name) != default:
            yield _FIELD_NAMES.get(entry.name) or msg("“{text}”", text=entry.name)


def _check_independence(diagram: Diagram, seen: set[int]) -> None:
    seen.add(id(diagram))
    if names := tuple(_unknown_fields(diagram, _DIAGRAM_FIELDS)):
        raise InputError(msg("A fault tree cannot hold {names}.", names=names))
    for block in diagram.blocks:
        if names := tuple(_unknown_fields(block, _BLOCK_FIELDS)):
            raise in_block(block.id, msg("a fault tree cannot hold {names}.", names=names))
        if isinstance(block.diagram, Diagram) and id(block.diagram) not in seen:
            _check_independence(block.diagram, seen)


def complement(probability: float) -> float:
    """One minus a typed number, as a person would write it: 0.01, not 0.010000000000000009."""
    return float(1 - Decimal(repr(float(probability))))


def _event(block: Block) -> BasicEvent:
    if block.life is None:
        return BasicEvent(block.id, complement(block.reliability or 0.0) ** (block.spares + 1))
    if block.is_blank and not block.spares and block.factor == 1:
        return BasicEvent(block.id)
    return BasicEvent(block.id, life=_whole_law(block, block.life))


def _whole_law(block: Block, life: LawChoice) -> LawChoice:
    """The law of a block with its factor and its cold spares, where a typed law is exactly that."""
    if block.factor == 1 and not block.spares:
        return life
    if isinstance(life, TypedLaw) and not block.is_blank:
        try:
            given = life.resolve({}).law.parameters
        except InputError as error:
            raise in_block(block.id, error.message) from error
        if life.law == "exponential":
            rate = given["rate"] * block.factor
            if not block.spares:
                return replace(life, parameters=(("rate", rate),))
            return TypedLaw("erlang", (("shape", block.spares + 1), ("scale", 1 / rate)), life.unit)
        if life.law == "weibull" and not block.spares:
            scale = given["scale"] / block.factor ** (1 / given["shape"])
            return replace(life, parameters=(("shape", given["shape"]), ("scale", scale)))

    name = _FIELD_NAMES["spares" if block.spares else "factor"]
    raise in_block(block.id, msg("with this law, a fault tree cannot hold {name}.", name=name))


class _Gates:
    """Gates that are made once each. A node is a number: the events come first."""

    def __init__(self, events: Sequence[str]) -> None:
        self._events = events
        self._numbers: dict[tuple[int, tuple[int, ...]], int] = {}

    def at_least(self, needs: int, inputs: Iterable[int]) -> int:
        inputs = sorted(inputs)
        if needs in (1, len(inputs)):  # then an input that is there twice counts once
            inputs = sorted(set(inputs))
            needs = min(needs, len(inputs))
        if len(inputs) == 1:
            return inputs[0]
        number = len(self._events) + len(self._numbers)
        return self._numbers.setdefault((needs, tuple(inputs)), number)

    def tree(self, causes: Iterable[int], language: str) -> FaultTree:
        """The gates under a top that any of these nodes gives, named from the top down."""
        root = self.at_least(1, causes)
        logic = {number: key for key, number in self._numbers.items()}
        if root not in logic:  # a single block still needs a gate above it
            logic[-1], root = (1, (root,)), -1

        taken, title = set(self._events), msg("System failure").render(language)
        titles = (title + "′" * number for number in count())
        free = (name for number in count(1) if (name := f"G{number}") not in taken)
        names = dict(enumerate(self._events)) | {root: next(t for t in titles if t not in taken)}

        gates, waiting = [], [root]
        for number in waiting:
            needs, inputs = logic[number]
            for each in inputs:
                if each not in names:
                    names[each] = next(free)
                    waiting.append(each)
            named = tuple(names[each] for each in inputs)
            if needs in (1, len(inputs)):
                gates.append(
                    Gate(names[number], GateKind.OR if needs == 1 else GateKind.AND, named)
                )
            else:
                gates.append(Gate(names[number], GateKind.AT_LEAST, named, needs))
        return FaultTree(names[root], tuple(gates))


def _causes_along_links(network: Network, gates: _Gates) -> frozenset[int]:
    """The causes of which any one cuts Exit off. Raises `CycleError` if the links make a loop.

    A node is cut off by its own failure, by what cuts off all its inputs, or by too many of them
    being cut off otherwise. Taking out what is common keeps the tree in the shape of the diagram.
    """
    causes: dict[int, frozenset[int]] = {}
    # Entry has no input, and nor has a node that nothing can reach, which feeds none.
    for node in TopologicalSorter(dict(enumerate(network.inputs))).static_order():
        branches = [causes[source] for source in network.inputs[node]]
        found = frozenset.intersection(*branches) if branches else frozenset()
        fallible = [branch - found for branch in branches if branch - found]
        too_many = len(branches) - network.needs[node] + 1
        if too_many == 1:
            found = found.union(*fallible)
        elif 1 < too_many <= len(fallible):
            found |= {gates.at_least(too_many, (gates.at_least(1, each) for each in fallible))}
        if network.variables[node] != NEVER_FAILS:
            found |= {network.variables[node]}
        causes[node] = found
    return causes[SINK]


def _causes_by_cut_sets(network: Network, gates: _Gates, context: Context) -> frozenset[int]:
    sets = minimal_sets(bdd_of(network, context), SetKind.CUT, _MOST_CUT_SETS, context)
    if not sets.complete or sets.count > _MOST_CUT_SETS:
        raise InputError(
            msg(
                "With its two-way links or loops, this diagram’s tree would have to list more "
                "than {count} cut sets.",
                count=_MOST_CUT_SETS,
            )
        )
    return frozenset(gates.at_least(len(members), members) for members in sets.listed)


def _notes(flat: Diagram, blocks: Sequence[Block], tree: FaultTree) -> Iterator[Note]:
    if names := [block.id for block in blocks if block.repair]:
        message = msg(
            "A fault tree has no repairs: it gives the probability of failure without them. The "
            "repair laws of {names} were left out.",
            names=first_few(names),
        )
        yield warning("repairs_left_out", message)

    components = (block.id for block in flat.blocks if block.is_component)
    if names := [name for name in components if name not in tree.by_name]:
        message = msg(
            "These blocks play no part, and were left out: {names}.", names=first_few(names)
        )
        yield warning("unconnected_blocks", message)
