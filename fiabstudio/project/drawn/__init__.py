"""The kinds of model that are drawn. Each has one declaration, listed here."""

from pathlib import Path
from typing import Any

from fiabstudio.project.drawn.block_diagram import BlockDiagramModel
from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.project.drawn.fault_tree import FaultTreeModel

BLOCK_DIAGRAM, FAULT_TREE = BlockDiagramModel(), FaultTreeModel()
DRAWN_MODELS: tuple[DrawnModel[Any], ...] = (BLOCK_DIAGRAM, FAULT_TREE)


def drawn_model(analysis_id: str) -> DrawnModel[Any] | None:
    """The kind of drawing that an analysis reads, if it reads one."""
    return next((model for model in DRAWN_MODELS if model.analysis == analysis_id), None)


def drawn_model_of_file(path: Path) -> DrawnModel[Any] | None:
    """The kind of drawing that a file holds, going by its suffix."""
    suffix = path.suffix.lower().lstrip(".")
    return next((model for model in DRAWN_MODELS if model.suffix == suffix), None)
