"""The fault tree, as a drawn model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

if TYPE_CHECKING:
    from fiabstudio.core.model import Link, Model
    from fiabstudio.core.trees.tree import BasicEvent, FaultTree


class FaultTreeModel(DrawnModel["FaultTree"]):
    """Gates and events under a top event. Its own file is Open-PSA XML."""

    id = "tree"
    analysis = "tree"
    page = "fiabstudio.gui.tree.page:TreePage"
    suffix = "xml"
    icon = "file-tree-outline"
    keys = "Ctrl+Shift+B"

    menu = msg("Fault &tree")
    heading = msg("Fault trees")
    short = msg("Tree")
    new_text = msg("New fault tree")
    import_text = msg("Import a fault tree (Open-PSA)…")
    export_text = msg("Export the fault tree (Open-PSA)…")
    file_type = msg("Open-PSA fault tree")
    file_help = msg("A fault tree, as Open-PSA XML")

    def value_type(self) -> type[FaultTree]:
        from fiabstudio.core.trees.tree import FaultTree

        return FaultTree

    def empty(self, language: str) -> FaultTree:
        from fiabstudio.core.trees.tree import FaultTree, Gate

        top = msg("Top event").render(language)
        return FaultTree(top, (Gate(top),))

    def to_json(self, drawing: FaultTree) -> dict[str, Any]:
        return drawing.to_dict()

    def from_json(self, saved: Mapping[str, Any], in_project: bool) -> FaultTree:
        return self.value_type().from_dict(saved, in_project)

    def read(self, path: Path) -> FaultTree:
        from fiabstudio.project.open_psa import read_tree

        return read_tree(path)

    def write(self, drawing: FaultTree, path: Path) -> None:
        from fiabstudio.project.open_psa import write_tree

        write_tree(drawing, path)

    def check_writable(self, drawing: FaultTree) -> None:
        from fiabstudio.project.open_psa_writing import format_tree

        format_tree(drawing, self.id)

    def links(self, drawing: FaultTree) -> Iterable[Link]:
        from fiabstudio.core.model import Link

        return [law for law in drawing.laws() if isinstance(law, Link)]

    def standalone(self, drawing: FaultTree, model_of: Callable[[Link], Model]) -> FaultTree:
        from fiabstudio.core.model import Link, TypedLaw
        from fiabstudio.core.trees.tree_schema import in_node

        def with_typed_law(event: BasicEvent) -> BasicEvent:
            if not isinstance(event.life, Link):
                return event
            try:
                return replace(event, life=TypedLaw.of(model_of(event.life)))
            except InputError as error:
                raise in_node(event.name, error.message) from error

        return replace(drawing, events=tuple(map(with_typed_law, drawing.events)))
