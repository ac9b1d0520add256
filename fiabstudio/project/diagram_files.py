"""Reading and writing a diagram as a file of its own."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from fiabstudio.core.model import LawChoice, Link, Model, TypedLaw
from fiabstudio.core.systems.diagram import Block, Diagram
from fiabstudio.core.systems.diagram_file import format_diagram, parse_diagram
from fiabstudio.core.systems.diagram_schema import in_block
from fiabstudio.project.json_files import read_json_text
from fiabstudio.support.errors import InputError
from fiabstudio.support.saving import replacing


def read_diagram(path: Path) -> Diagram:
    return parse_diagram(read_json_text(path))


def write_diagram(diagram: Diagram, path: Path) -> None:
    with replacing(path) as draft:
        draft.write_text(format_diagram(diagram), encoding="utf-8")


def with_typed_links(diagram: Diagram, model_of: Callable[[Link], Model]) -> Diagram:
    """The diagram with each linked law replaced by its present values, for use outside a project.

    Its sub-diagrams must already be inline.
    """

    def typed_law(choice: LawChoice) -> LawChoice:
        return TypedLaw.of(model_of(choice)) if isinstance(choice, Link) else choice

    def with_typed_laws(block: Block) -> Block:
        if isinstance(block.diagram, Diagram):
            block = replace(block, diagram=with_typed_links(block.diagram, model_of))
        try:
            return block.with_laws(typed_law)
        except InputError as error:
            raise in_block(block.id, error.message) from error

    return replace(diagram, blocks=tuple(map(with_typed_laws, diagram.blocks)))
