"""Common causes by the β factor, each made a component in series with every block that it fails."""

from dataclasses import dataclass, replace

from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_schema import in_block
from fiabstudio.core.systems.groups import cause_label
from fiabstudio.support.language import msg


@dataclass(frozen=True)
class SplitBlock(Block):
    """A block that has only a `share` of a failure rate.

    With `members` it is their common cause. Without, it is a block less its common causes.
    """

    share: float = 1.0
    members: tuple[Block, ...] = ()


def is_common_event(block: Block) -> bool:
    return isinstance(block, SplitBlock) and bool(block.members)


def with_common_events(flat: Diagram) -> Diagram:
    """The same system, with each common cause drawn after each of its blocks."""
    if not flat.common_causes:
        return flat
    used = {block.original_id for block in flat.blocks if block.id in flat.connected}
    blocks, links = dict(flat.by_id), list(flat.links)
    outlets: dict[str, str] = {}
    series = []

    for index, (names, beta) in enumerate(flat.common_causes):
        members = tuple(flat.by_id[name] for name in names if name in used)
        if not members or not beta:
            continue
        for member in members:
            blocks[member.id] = _less(blocks[member.id], beta)

        event = ""
        for drawn in flat.blocks:
            if drawn.original_id not in names or drawn.id not in flat.connected:
                continue
            name = f"{event} ({drawn.id})" if event else cause_label(index)
            while name in blocks:
                name += "′"
            if event:
                blocks[name] = Block(name, same_as=event)
            else:
                event = name
                blocks[name] = SplitBlock(name, members[0].life, share=beta, members=members)
            series.append((outlets.get(drawn.id, drawn.id), name))
            outlets[drawn.id] = name

    links = [(outlets.get(source, source), target) for source, target in links]
    return replace(flat, blocks=tuple(blocks.values()), links=(*links, *series), common_causes=())


def _less(block: Block, beta: float) -> SplitBlock:
    split = block if isinstance(block, SplitBlock) else SplitBlock(**vars(block))
    if split.share - beta < 1e-9:
        raise in_block(block.id, msg("the β of its common causes must add up to less than 1."))
    return replace(split, share=split.share - beta)
