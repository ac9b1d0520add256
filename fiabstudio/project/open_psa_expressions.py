"""The Open-PSA expressions that give a basic event its probability or its law."""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any
from xml.etree.ElementTree import Element

from fiabstudio.core.model import TypedLaw
from fiabstudio.project.open_psa_xml import content_of, unsupported
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

MISSION_TIME = "system-mission-time"
# Each operation, with its number of operands; None for one or more.
_OPERATIONS: dict[str, tuple[int | None, Callable[..., Any]]] = {
    "add": (None, lambda *terms: math.fsum(terms)),
    "sub": (None, lambda *terms: reduce(operator.sub, terms)),
    "mul": (None, lambda *terms: math.prod(terms)),
    "div": (None, lambda *terms: reduce(operator.truediv, terms)),
    "min": (None, lambda *terms: min(terms)),
    "max": (None, lambda *terms: max(terms)),
    "mean": (None, lambda *terms: math.fsum(terms) / len(terms)),
    "pow": (2, math.pow),
    "neg": (1, operator.neg),
    "abs": (1, abs),
    "exp": (1, math.exp),
    "log": (1, math.log),
    "log10": (1, math.log10),
    "sqrt": (1, math.sqrt),
}
_LAW_OPERANDS = {"exponential": 2, "Weibull": 4}
# Programs disagree on whether the other units are converted, or only checked.
_PLAIN_UNITS = (None, "hours", "hours-1", "bool", "int", "float", "demands")


class Expressions:
    """Works out expressions, with times in `unit`. `parameter` finds the definition of one."""

    def __init__(self, parameter: Callable[[Element], Element], unit: str) -> None:
        self._parameter, self._unit = parameter, unit
        self._values: dict[Element, float] = {}

    def chance(self, expression: Element) -> float | TypedLaw:
        """A probability, or a law if it depends on the mission time."""
        try:
            expression = self._followed(expression)
            if expression.tag in _LAW_OPERANDS and self._is_timed(expression):
                return self._law(expression)
            value = self._number(expression)
        except RecursionError:
            raise InputError(msg("its parameters are defined from one another.")) from None
        if not 0 <= value <= 1:
            raise InputError(msg("its probability, {value:#}, is not within 0 to 1.", value=value))
        return value

    def _followed(self, expression: Element) -> Element:
        """The expression itself, or the one that defines the parameter which it names."""
        _check_unit(expression)
        if expression.tag != "parameter":
            return expression
        definition = self._parameter(expression)
        _check_unit(definition)
        return self._followed(operands_of(definition, 1)[0])

    def _is_timed(self, law: Element) -> bool:
        return self._followed(operands_of(law, _LAW_OPERANDS[law.tag])[-1]).tag == MISSION_TIME

    def _law(self, expression: Element) -> float | TypedLaw:
        values = list(
            map(self._number, operands_of(expression, _LAW_OPERANDS[expression.tag])[:-1])
        )
        if expression.tag == "exponential":
            if values == [0]:
                return 0.0
            law = TypedLaw("exponential", (("rate", values[0]),), self._unit)
        else:
            scale, shape, threshold = values
            parameters = (("shape", shape), ("scale", scale))
            law = TypedLaw("weibull", parameters, self._unit)
            if threshold:
                law = TypedLaw("weibull3", (*parameters, ("threshold", threshold)), self._unit)
        law.resolve({})  # raises if a parameter is out of range
        return law

    def _number(self, expression: Element) -> float:
        expression = self._followed(expression)
        if expression not in self._values:  # a parameter may be used twice by each of a chain
            try:
                value = float(self._computed(expression))
            except InputError:
                raise
            except (ArithmeticError, ValueError):
                value = math.nan
            if not math.isfinite(value):
                text = expression.get("value", expression.tag)
                raise InputError(msg("“{text}” does not give a number.", text=text))
            self._values[expression] = value
        return self._values[expression]

    def _computed(self, expression: Element) -> Any:
        tag = expression.tag
        if tag in ("float", "int"):
            return expression.get("value", "")
        if tag == "bool":
            return truth_of(expression)
        if tag in _OPERATIONS:
            count, operation = _OPERATIONS[tag]
            return operation(*map(self._number, operands_of(expression, count)))
        if tag in _LAW_OPERANDS:  # at a time of its own
            law = self._law(expression)
            time = self._number(content_of(expression)[-1])
            return law.resolve({}).law.unreliability(time) if isinstance(law, TypedLaw) else law
        if tag == MISSION_TIME:
            raise InputError(
                msg("“{tag}” is supported only as the time of “exponential” or “Weibull”.", tag=tag)
            )
        raise unsupported(tag)


def operands_of(element: Element, count: int | None) -> list[Element]:
    """Its operands, which must be `count`, or at least one if that is None."""
    operands = content_of(element)
    if not operands or count not in (None, len(operands)):
        raise InputError(
            msg(
                "“{tag}” is not supported with this number of operands: {count}.",
                tag=element.tag,
                count=len(operands),
            )
        )
    return operands


def truth_of(constant: Element) -> bool:
    value = constant.get("value", "").strip()
    if value not in ("true", "false", "1", "0"):
        raise InputError(msg("“{value}” is neither true nor false.", value=value))
    return value in ("true", "1")


def _check_unit(element: Element) -> None:
    if (unit := element.get("unit")) not in _PLAIN_UNITS:
        raise InputError(msg("the unit “{unit}” is not supported: use hours.", unit=unit))
