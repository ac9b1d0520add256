"""Projects in which each diagram is made of those before it."""

from itertools import pairwise

from fiabstudio.analyses.system.options import SystemOptions
from fiabstudio.core.model import TypedLaw
from fiabstudio.core.systems.diagram import ENTRY, EXIT, Block, Diagram
from fiabstudio.project.document import Project, Study
from fiabstudio.project.outline import Entry, Outline


def nested(levels, blocks_of):
    """Diagram 1 has two components in series, and any other has `blocks_of` its id."""
    law, studies = TypedLaw("exponential", (("rate", 1e-9),)), {}
    for key in range(1, levels + 1):
        blocks = blocks_of(key) if key > 1 else [Block("a", law), Block("b", law)]
        names = [ENTRY, *(block.id for block in blocks), EXIT]
        positions = {name: (150.0 * place, 0.0) for place, name in enumerate(names)}
        diagram = Diagram(tuple(blocks), tuple(pairwise(names)), positions)
        studies[key] = Study(f"D{key}", "system", SystemOptions(), diagram=diagram)
    return Project({}, studies, levels + 1, Outline(parts=tuple(map(Entry, studies))))


def doubling(levels):
    return nested(levels, lambda key: [Block(name, diagram=key - 1) for name in "ab"])
