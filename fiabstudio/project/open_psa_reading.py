"""From an Open-PSA model to a fault tree. Whatever a tree cannot hold is refused by name."""

from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import Element

from fiabstudio.core.model import TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, FaultTree, Gate, GateKind, HouseEvent
from fiabstudio.core.trees.tree_schema import in_node
from fiabstudio.project import open_psa_xml as xml
from fiabstudio.project.open_psa_expressions import Expressions, operands_of, truth_of
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.units import checked_unit, convertible

_GATE, _BASIC, _HOUSE = "define-gate", "define-basic-event", "define-house-event"
_PARAMETER = "define-parameter"
_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_REFERENCES = ("event", "gate", "basic-event", "house-event")
_NEGATED = {"nand": GateKind.AND, "nor": GateKind.OR}
_OPERAND_COUNTS = {"and": None, "or": None, "atleast": None, "not": 1, "xor": 2}


def parse_tree(content: bytes) -> FaultTree:
    """The fault tree in the bytes of an Open-PSA file.

    If several gates feed no other, the first is its top, and the others are kept beside it.
    """
    root = xml.parse_xml(content)
    if root.tag not in ("opsa-mef", "open-psa"):
        raise InputError(msg("This is not an Open-PSA file: it starts with “{tag}”.", tag=root.tag))
    return _Reader(root).tree()


class _Definitions:
    """The definitions of a model, found by name as seen from a container.

    Events and parameters have separate names. A private one is known outside its container only by
    its path, "tree.component.name".
    """

    def __init__(self, root: Element) -> None:
        self.names: dict[Element, str] = {}
        self._scopes: dict[Element, str] = {}  # the path of the container of every element
        self._public: dict[tuple[bool, str], Element] = {}
        self._by_path: dict[tuple[bool, str], Element] = {}
        self._collect(root, "", is_private=False)

    def _collect(self, container: Element, scope: str, is_private: bool) -> None:
        for element in xml.content_of(container):
            name = element.get("name", "").strip()
            private = element.get("role", "private" if is_private else "") == "private"
            if element.tag in _CONTAINERS:
                self._collect(element, f"{scope}{name}." if name else scope, private)
                continue
            if element.tag not in (_GATE, _BASIC, _HOUSE, _PARAMETER):
                raise xml.unsupported(element.tag)
            if not name:
                raise InputError(msg("A gate or an event has no “name”."))

            is_parameter = element.tag == _PARAMETER
            first = self._by_path.setdefault((is_parameter, scope + name), element)
            if first is element and not private:
                first = self._public.setdefault((is_parameter, name), element)
            if first is not element:
                raise InputError(msg("The name “{name}” is defined twice.", name=name))
            self._scopes |= dict.fromkeys(element.iter(), scope)
            if not is_parameter:
                own_name = xml.attribute_of(element, xml.OWN_NAME)
                own_name = own_name if own_name.strip() else ""
                self.names[element] = own_name or (scope + name if private else name)

    def find(self, reference: Element) -> Element | None:
        is_parameter, name = reference.tag == "parameter", reference.get("name", "").strip()
        local = self._by_path.get((is_parameter, self._scopes[reference] + name))
        if local is not None:
            return local
        return self._public.get((is_parameter, name), self._by_path.get((is_parameter, name)))

    def required(self, reference: Element) -> Element:
        if (definition := self.find(reference)) is None:
            name = reference.get("name", "")
            raise InputError(msg("“{name}” is used, but is not defined.", name=name))
        return definition


class _Reader:
    """The gates and events read so far."""

    def __init__(self, root: Element) -> None:
        self._definitions = _Definitions(root)
        self._taken = set(self._definitions.names.values())
        self._gates: list[Gate] = []
        self._events: list[BasicEvent] = []
        self._undefined: dict[str, BasicEvent] = {}
        self._houses: list[HouseEvent] = []

        # The format's times are hours. Our own files may ask for results in another unit.
        stated = xml.attribute_of(root, xml.OWN_UNIT) or "hours"
        self._unit = "" if stated == xml.NO_UNIT else checked_unit(stated)
        law_unit = "hours" if self._unit and convertible(self._unit, "hours") else self._unit
        self._expressions = Expressions(self._definitions.required, law_unit)

    def tree(self) -> FaultTree:
        tops = []
        for element, name in self._definitions.names.items():
            try:
                self._define(element, name, xml.label_of(element))
            except InputError as error:
                raise in_node(name, error.message) from error
            if xml.attribute_of(element, xml.OWN_TOP):
                tops.append(name)
        if not self._gates:
            raise InputError(msg("This Open-PSA file defines no gate, so it holds no fault tree."))

        used = {name for gate in self._gates for name in gate.inputs}
        tops += [gate.name for gate in self._gates if gate.name not in used]
        events = (*self._events, *self._undefined.values())
        top = tops[0] if tops else ""  # there is none only in a circle, which is refused next
        return FaultTree(top, tuple(self._gates), events, tuple(self._houses), self._unit).checked()

    def _define(self, element: Element, name: str, label: str) -> None:
        if element.tag == _GATE:
            names = (new for number in count(1) if (new := f"{name}.{number}") not in self._taken)
            self._add_gate(name, operands_of(element, 1)[0], names, label)
            return

        given = operands_of(element, 1)[0] if xml.content_of(element) else None
        if element.tag == _HOUSE:
            if given is not None and given.tag != "constant":
                raise xml.unsupported(given.tag)
            self._houses.append(HouseEvent(name, given is not None and truth_of(given), label))
            return

        chance = None if given is None else self._expressions.chance(given)
        if isinstance(chance, TypedLaw):
            self._events.append(BasicEvent(name, life=chance, label=label))
        else:
            self._events.append(BasicEvent(name, chance, label=label))

    def _add_gate(self, name: str, formula: Element, names: Iterator[str], label: str = "") -> None:
        """Add a gate, and those for the formulas nested in it, which take the next `names`."""
        tag = formula.tag
        if tag in (*_REFERENCES, "constant"):
            self._gates.append(Gate(name, GateKind.OR, (self._input(formula, names),), label=label))
            return
        if tag in _NEGATED:
            inner = self._new_name(names)
            self._gates.append(Gate(name, GateKind.NOT, (inner,), label=label))
            name, tag, label = inner, _NEGATED[tag].value, ""
        if tag not in _OPERAND_COUNTS:
            raise xml.unsupported(tag)

        operands = operands_of(formula, _OPERAND_COUNTS[tag])
        inputs = tuple(self._input(operand, names) for operand in operands)
        needs = _needs_of(formula, len(inputs)) if tag == "atleast" else 2
        self._gates.append(Gate(name, GateKind(tag), inputs, needs, label))

    def _input(self, formula: Element, names: Iterator[str]) -> str:
        if formula.tag in _REFERENCES:
            return self._referred_to(formula)
        name = self._new_name(names)
        if formula.tag == "constant":
            self._houses.append(HouseEvent(name, truth_of(formula)))
        else:
            self._add_gate(name, formula, names)
        return name

    def _new_name(self, names: Iterator[str]) -> str:
        self._taken.add(name := next(names))
        return name

    def _referred_to(self, reference: Element) -> str:
        name, kind = reference.get("name", "").strip(), reference.get("type", reference.tag)
        if name and kind in ("event", "basic-event") and self._definitions.find(reference) is None:
            # Its probability is often in another file. The analysis will ask for it.
            return self._undefined.setdefault(name, BasicEvent(name)).name

        definition = self._definitions.required(reference)
        if kind != "event" and definition.tag != f"define-{kind}":
            raise InputError(
                msg("“{name}” is used as a “{kind}”, which it is not.", name=name, kind=kind)
            )
        return self._definitions.names[definition]


def _needs_of(formula: Element, inputs: int) -> int:
    text = formula.get("min", "").strip()
    needs = int(text) if text.isdecimal() and len(text) < 9 else 0
    if not 1 <= needs <= inputs:
        raise InputError(
            msg("its “min” must be from 1 to {count}, not “{text}”.", count=inputs, text=text)
        )
    return needs
