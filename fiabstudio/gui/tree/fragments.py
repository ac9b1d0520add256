"""New gates and events, and how branches travel by drag or by the clipboard."""

import json
from dataclasses import replace

from PySide6.QtCore import QMimeData

from fiabstudio.charts.tree.symbols import BASIC, HOUSE
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent, Node
from fiabstudio.project.tree_edits import Branch
from fiabstudio.support.language import Message, msg

MIME_TYPE = "application/x-fiabstudio-branch"
KINDS: dict[str, tuple[Message, Message]] = {
    BASIC: (msg("Basic event"), msg("A failure that has a probability or a law")),
    GateKind.OR: (msg("OR gate"), msg("Occurs if any of its inputs does")),
    GateKind.AND: (msg("AND gate"), msg("Occurs if all its inputs do")),
    GateKind.AT_LEAST: (msg("k out of n gate"), msg("Occurs if at least k of its inputs do")),
    GateKind.NOT: (msg("NOT gate"), msg("Occurs if its one input does not")),
    GateKind.XOR: (msg("XOR gate"), msg("Occurs if exactly one of its two inputs does")),
    HOUSE: (msg("House event"), msg("A condition that you set to true or false")),
}


def new_node(kind: str) -> Node:
    """A gate or event as first drawn. It has no value: one never given must not reach a result."""
    return of_kind(BasicEvent({BASIC: "E1", HOUSE: "H1"}.get(kind, "G1")), kind)


def of_kind(node: Node, kind: str) -> Node:
    """The node of another kind under the same name. A gate that stays one keeps its inputs."""
    if kind == BASIC:
        return node if isinstance(node, BasicEvent) else BasicEvent(node.name, label=node.label)
    if kind == HOUSE:
        return node if isinstance(node, HouseEvent) else HouseEvent(node.name, label=node.label)
    gate = node if isinstance(node, Gate) else Gate(node.name, label=node.label)
    return replace(gate, kind=GateKind(kind))


def as_mime_data(branch: Branch) -> QMimeData:
    content = QMimeData()
    saved = {"tree": branch.tree.to_dict(), "shared": sorted(branch.shared)}
    content.setData(MIME_TYPE, json.dumps(saved).encode())
    return content


def branch_in(content: QMimeData | None) -> Branch | None:
    """The branch that a drag or the clipboard holds, if any."""
    if content is None or not content.hasFormat(MIME_TYPE):
        return None
    saved = json.loads(bytes(content.data(MIME_TYPE).data()))
    return Branch(FaultTree.from_dict(saved["tree"], in_project=True), frozenset(saved["shared"]))
