"""A fault tree as a file in the Open-PSA Model Exchange Format, which SCRAM and XFTA read."""

from pathlib import Path

from fiabstudio.core.trees.tree import FaultTree
from fiabstudio.project.open_psa_reading import parse_tree
from fiabstudio.project.open_psa_writing import format_tree
from fiabstudio.sheets.files.read import read_bytes
from fiabstudio.support.saving import replacing


def read_tree(path: Path) -> FaultTree:
    return parse_tree(read_bytes(path))


def write_tree(tree: FaultTree, path: Path) -> None:
    """Write a tree whose links have been replaced by typed laws."""
    content = format_tree(tree, path.stem)
    with replacing(path) as draft:
        draft.write_bytes(content)
