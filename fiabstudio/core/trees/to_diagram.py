"""The block diagram of a coherent fault tree: OR is series, AND is parallel, k out of n a vote."""

from itertools import count

from fiabstudio.core.model import TypedLaw
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram
from fiabstudio.core.trees.from_diagram import MOST_BLOCKS, complement
from fiabstudio.core.trees.logic import Logic, lack_of
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind
from fiabstudio.core.trees.tree_schema import in_node
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import first_few, msg
from fiabstudio.support.notes import Note, info, warning

_SMALLEST_PROBABILITY = 1e-12  # below it, a reliability keeps fewer than four of its digits
_DEEPEST = 200


def diagram_of_tree(tree: FaultTree) -> tuple[Diagram, list[Note]]:
    """The diagram that fails when the top occurs, without positions, and what to know of it."""
    if not tree.top:
        raise Incomplete(msg("The tree needs a gate at its top."))
    logic = Logic.of(tree)
    for gate in tree.gates:
        if gate.name in tree.connected and (lack := lack_of(gate)):
            raise Incomplete(lack)
    if logic.negating_gates:
        raise InputError(
            msg(
                "A block diagram cannot show NOT or XOR gates: {names}.",
                names=first_few(logic.negating_gates),
            )
        )

    drawing = _Drawing(tree, logic)
    if tree.top in drawing.settled:
        raise InputError(msg("The house events alone decide the top, so there is nothing to draw."))
    drawing.links += [(outlet, EXIT) for outlet in drawing.draw(tree.top, [ENTRY], 0)]

    notes = []
    if logic.houses:
        names = first_few([name for name, _ in logic.houses])
        message = msg(
            "The diagram is for the present state of the house events {names}.", names=names
        )
        notes.append(info("house_events", message))
    if aside := [node.name for node in tree.nodes if node.name not in tree.connected]:
        message = msg("Not under the top event, and so left out: {names}.", names=first_few(aside))
        notes.append(warning("unconnected_events", message))
    return Diagram(tuple(drawing.blocks), tuple(drawing.links), unit=tree.unit), notes


class _Drawing:
    """The blocks and links drawn so far. `settled` has the nodes that house events decide."""

    def __init__(self, tree: FaultTree, logic: Logic) -> None:
        self.blocks: list[Block] = []
        self.links: list[tuple[str, str]] = []
        self.settled = dict(logic.houses)
        self._tree = tree
        self._taken = {ENTRY, EXIT, *tree.by_name}
        self._originals: dict[str, str] = {}

        # For each open gate, its open inputs, and how many of them must occur.
        self._open: dict[str, tuple[list[str], int]] = {}
        for gate in logic.gates:
            inputs = [name for name in gate.inputs if name not in self.settled]
            needs = _needs(gate) - sum(self.settled.get(name, False) for name in gate.inputs)
            if 0 < needs <= len(inputs):
                self._open[gate.name] = inputs, needs
            else:
                self.settled[gate.name] = needs <= 0

    def draw(self, name: str, sources: list[str], depth: int) -> list[str]:
        """Draw a node fed by any of `sources`, and return the blocks that lead out of it."""
        if len(self.blocks) > MOST_BLOCKS or depth > _DEEPEST:
            raise InputError(
                msg("With each transfer drawn in full, the diagram would be too large to use.")
            )
        node = self._tree.by_name[name]
        if isinstance(node, BasicEvent):
            return [self._add(self._block(node), sources)]

        inputs, needs = self._open[name]
        if needs == 1:
            for each in inputs:
                sources = self.draw(each, sources, depth + 1)
            return sources

        sources = [self._joined(sources)]
        branches = [self.draw(each, sources, depth + 1) for each in inputs]
        if needs == len(inputs):
            return [outlet for branch in branches for outlet in branch]
        # It works while fewer than `needs` have failed. A vote counts links: one for each branch.
        vote = Block(self._free_name("V"), needs=len(inputs) - needs + 1)
        return [self._add(vote, list(map(self._joined, branches)))]

    def _joined(self, outlets: list[str]) -> str:
        return outlets[0] if len(outlets) == 1 else self._add(Block(self._free_name("J")), outlets)

    def _add(self, block: Block, sources: list[str]) -> str:
        self.blocks.append(block)
        self.links += [(source, block.id) for source in sources]
        return block.id

    def _free_name(self, stem: str, first: int = 1) -> str:
        name = next(f"{stem}{n}" for n in count(first) if f"{stem}{n}" not in self._taken)
        self._taken.add(name)
        return name

    def _block(self, event: BasicEvent) -> Block:
        if event.name in self._originals:
            return Block(self._free_name(f"{event.name} ", 2), same_as=self._originals[event.name])
        name = self._free_name(f"{event.name} ") if event.name in (ENTRY, EXIT) else event.name
        self._originals[event.name] = name

        if event.life is not None or event.probability is None:
            return Block(name, life=event.life or TypedLaw("exponential"))
        if 0 < event.probability < _SMALLEST_PROBABILITY:
            raise in_node(name, msg("its probability is too small to be written as a reliability."))
        return Block(name, reliability=complement(event.probability))


def _needs(gate: Gate) -> int:
    return {GateKind.OR: 1, GateKind.AND: len(gate.inputs)}.get(gate.kind, gate.needs)
