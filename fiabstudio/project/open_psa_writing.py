"""From a fault tree to an Open-PSA model, in the forms that SCRAM accepts."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fiabstudio.core.laws.location_scale import Exponential, Exponential2, Rayleigh, Weibull
from fiabstudio.core.laws.threshold import Weibull3
from fiabstudio.core.model import LawChoice
from fiabstudio.core.trees.events import common_unit
from fiabstudio.core.trees.logic import lack_of
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent, Node
from fiabstudio.core.trees.tree_schema import in_node
from fiabstudio.project.open_psa_expressions import MISSION_TIME
from fiabstudio.project.open_psa_xml import NO_UNIT, OWN_NAME, OWN_TOP, OWN_UNIT
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import msg
from fiabstudio.support.units import conversion, convertible

_TAGS = {Gate: "gate", BasicEvent: "basic-event", HouseEvent: "house-event"}
_IDENTIFIER = re.compile(r"[A-Za-z_]\w*(-\w+)*", re.ASCII)
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def format_tree(tree: FaultTree, title: str) -> bytes:
    """The file of a tree whose gates are finished and whose laws are typed. Times are in hours."""
    if not isinstance(tree.checked().by_name.get(tree.top), Gate):
        raise Incomplete(msg("The tree needs a gate at its top."))
    for lack in filter(None, map(lack_of, tree.gates)):
        raise Incomplete(lack)

    stated = (getattr(law, "unit", "") for law in tree.laws())
    unit = tree.unit or common_unit(stated)
    identifiers = _identifiers(tree.by_name)
    root = Element("opsa-mef")
    _describe(root, "", {OWN_UNIT: "" if unit == "hours" else unit or NO_UNIT})
    gates = SubElement(root, "define-fault-tree", name=_identifiers([title])[title])
    data = SubElement(root, "model-data")

    for node in tree.nodes:
        identifier = identifiers[node.name]
        parent = gates if isinstance(node, Gate) else data
        element = SubElement(parent, f"define-{_TAGS[type(node)]}", name=identifier)
        own = {
            OWN_NAME: "" if identifier == node.name else node.name,
            OWN_TOP: "true" if node.name == tree.top else "",
        }
        _describe(element, node.label, own)
        try:
            element.extend(_definition(node, tree, identifiers, unit))
        except InputError as error:
            raise in_node(node.name, error.message) from error

    indent(root)
    content: bytes = tostring(root, encoding="UTF-8", xml_declaration=True)
    return content + b"\n"


def _identifiers(names: Iterable[str]) -> dict[str, str]:
    """For each name, one that the format allows. Those that it already allows are kept."""
    names = list(names)
    identifiers = {name: name for name in names if _IDENTIFIER.fullmatch(name)}
    taken = set(identifiers)
    for name in names:
        if name in identifiers:
            continue
        letters = unicodedata.normalize("NFKD", name)
        unaccented = "".join(each for each in letters if not unicodedata.combining(each))
        stem = "_".join(re.findall(r"\w+", unaccented, re.ASCII))
        stem = stem if _IDENTIFIER.fullmatch(stem) else f"_{stem}"
        candidates = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        identifiers[name] = next(each for each in candidates if each not in taken)
        taken.add(identifiers[name])
    return identifiers


def _describe(element: Element, label: str, attributes: dict[str, str]) -> None:
    if label := _NOT_IN_XML.sub(" ", label).strip():
        SubElement(element, "label").text = label
    if given := {name: value for name, value in attributes.items() if value}:
        holder = SubElement(element, "attributes")
        for name, value in given.items():
            SubElement(holder, "attribute", name=name, value=_NOT_IN_XML.sub(" ", value))


def _definition(node: Node, tree: FaultTree, names: dict[str, str], unit: str) -> list[Element]:
    """What follows a node's description: nothing, for an event that has no probability yet."""
    if isinstance(node, Gate):
        return [_formula(node, tree, names)]
    if isinstance(node, HouseEvent):
        return [Element("constant", value="true" if node.occurs else "false")]
    if node.is_blank:
        return []
    return [_law(node.life, unit) if node.life else _float(node.probability or 0.0)]


def _formula(gate: Gate, tree: FaultTree, identifiers: dict[str, str]) -> Element:
    """SCRAM refuses a repeated input, an AND or an OR of one, and a vote that is one of those."""
    kind, inputs = gate.kind, list(dict.fromkeys(gate.inputs))
    if kind is GateKind.AT_LEAST and gate.needs in (1, len(gate.inputs)):
        kind = GateKind.OR if gate.needs == 1 else GateKind.AND
    if kind in (GateKind.AT_LEAST, GateKind.XOR) and len(inputs) < len(gate.inputs):
        raise InputError(msg("Open-PSA does not allow the same input twice in such a gate."))

    operands = [Element(_TAGS[type(tree.by_name[name])], name=identifiers[name]) for name in inputs]
    if len(operands) == 1 and kind is not GateKind.NOT:
        return operands[0]
    formula = Element(kind.value, {"min": str(gate.needs)} if kind is GateKind.AT_LEAST else {})
    formula.extend(operands)
    return formula


def _law(choice: LawChoice, tree_unit: str) -> Element:
    model = choice.resolve({})
    law, given = model.law, model.law.parameters
    written_in = "hours" if tree_unit and convertible(tree_unit, "hours") else tree_unit
    factor = conversion(model.unit or tree_unit, written_in)

    if isinstance(law, Exponential):
        tag, values = "exponential", [given["rate"] / factor]
    else:
        if isinstance(law, Weibull | Weibull3):
            scale, shape = given["scale"], given["shape"]
        elif isinstance(law, Exponential2):
            scale, shape = 1 / given["rate"], 1.0
        elif isinstance(law, Rayleigh):
            scale, shape = given["sigma"] * 2**0.5, 2.0
        else:
            raise InputError(
                msg(
                    "Open-PSA has no law “{law}”. Give this event an exponential or a Weibull "
                    "law, or a probability.",
                    law=law.title,
                )
            )
        if (threshold := given.get("threshold", 0.0)) < 0:
            raise InputError(msg("Open-PSA does not allow a negative threshold."))
        tag, values = "Weibull", [scale * factor, shape, threshold * factor]

    expression = Element(tag)
    expression.extend([*map(_float, values), Element(MISSION_TIME)])
    return expression


def _float(value: float) -> Element:
    return Element("float", value=repr(float(value)))
