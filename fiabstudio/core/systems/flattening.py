"""Replacing each sub-diagram of a diagram by its own blocks."""

from dataclasses import replace

from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram
from fiabstudio.core.systems.diagram_schema import in_block
from fiabstudio.core.systems.groups import CommonCause, GroupT, SharedLoad, Team
from fiabstudio.core.systems.nesting import MOST_BLOCKS, MOST_LINKS, too_large_error
from fiabstudio.support.language import msg

# Ends the name of the junction that leaves a sub-diagram. It cannot be typed, so clashes with none.
EXIT_SUFFIX = "\0"


def flatten(diagram: Diagram) -> Diagram:
    """The same system without sub-diagrams or positions. Inner blocks are named "outer/inner".

    Laws that state no unit take their own diagram's, and repeated blocks name their original
    directly.
    """
    builder = _FlatDiagram()
    builder.add(diagram, prefix="", original_prefix="", ends={ENTRY: ENTRY, EXIT: EXIT})

    flat = Diagram(
        tuple(builder.blocks),
        tuple(builder.links),
        unit=diagram.unit,
        common_causes=tuple(builder.causes),
        shared_loads=tuple(builder.loads),
        teams=diagram.teams or tuple(builder.teams),
    )
    if len(flat.by_id) < len(flat.blocks):
        duplicate = next(block for block in flat.blocks if flat.by_id[block.id] is not block)
        raise in_block(duplicate.id, msg("this name is already in use."))
    return flat


class _FlatDiagram:
    """The blocks and links gathered so far."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.links: list[tuple[str, str]] = []
        self.causes: list[CommonCause] = []
        self.loads: list[SharedLoad] = []
        self.teams: list[Team] = []

    def add(
        self, diagram: Diagram, prefix: str, original_prefix: str, ends: dict[str, str]
    ) -> None:
        """Add a diagram's blocks under `prefix`, with `ends` in place of its Entry and Exit.

        In a repeated sub-diagram, `original_prefix` is that of the one it repeats.
        """
        outlets, first = dict(ends), len(self.blocks)
        is_repetition = prefix != original_prefix
        if not is_repetition:
            self.causes += (_renamed(group, diagram, prefix) for group in diagram.common_causes)
            self.loads += (_renamed(group, diagram, prefix) for group in diagram.shared_loads)

        for block in diagram.blocks:
            name, original = prefix + block.id, _original(diagram, block)
            original_name = original_prefix + original.id
            if isinstance(original.diagram, Diagram):
                outlets[block.id] = outlet = name + EXIT_SUFFIX
                self.blocks += [Block(name, needs=block.needs), Block(outlet)]
                inner_ends = {ENTRY: name, EXIT: outlet}
                self.add(original.diagram, f"{name}/", f"{original_name}/", inner_ends)
            elif original.diagram is not None:
                raise in_block(name, msg("the diagram it stands for is not available here."))
            elif original_name != name and original.is_component:
                self.blocks.append(Block(name, needs=block.needs, same_as=original_name))
            else:
                self.blocks.append(_standalone_block(block, name, diagram.unit))

            if len(self.blocks) > MOST_BLOCKS or len(self.links) > MOST_LINKS:
                raise too_large_error()

        self.links += (
            (outlets.get(source, prefix + source), ends.get(target, prefix + target))
            for source, target in diagram.links
            if source not in (EXIT, target) and target != ENTRY
        )
        if diagram.crews and not is_repetition:
            served = {name for team in self.teams for name in team.blocks}
            names = (b.id for b in self.blocks[first:] if b.repair and b.id not in served)
            self.teams.append(Team(tuple(names), diagram.crews, prefix))


def _renamed(group: GroupT, diagram: Diagram, prefix: str) -> GroupT:
    """A group with the full names of its blocks, or of those that they repeat."""
    members = [_original(diagram, diagram.by_id[name]) for name in group.blocks]
    for member in members:
        if member.life is None:
            raise in_block(
                prefix + member.id,
                msg("only a block with a life law can share a cause or a load."),
            )
    return group._replace(blocks=tuple(dict.fromkeys(prefix + member.id for member in members)))


def _original(diagram: Diagram, block: Block) -> Block:
    """The block at the end of a chain of `same_as`."""
    seen = {block.id}
    while block.same_as:
        if block.same_as not in diagram.by_id:
            raise in_block(
                block.id,
                msg("there is no block “{name}” for it to be the same as.", name=block.same_as),
            )
        if block.same_as in seen:
            raise in_block(block.id, msg("its “same as” goes round in a circle."))
        seen.add(block.same_as)
        block = diagram.by_id[block.same_as]
    return block


def _standalone_block(block: Block, name: str, unit: str) -> Block:
    """The block under its full name, with its diagram's unit written into its laws."""
    if name == block.id and not block.same_as and not unit:
        return block
    return replace(block.with_default_unit(unit), id=name, same_as="")
