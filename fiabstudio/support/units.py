"""Units of life. Clock units convert into each other, distances too; the rest only match."""

import math
from dataclasses import dataclass

from fiabstudio.support.errors import InputError, not_one_of
from fiabstudio.support.language import Message, Text, msg, plural
from fiabstudio.support.rounding import Rounding, spoken

UNSTATED = ""


@dataclass(frozen=True)
class Unit:
    """A unit of life. `size` is in seconds for a time, and in kilometres for a distance."""

    name: Message
    symbol: Message
    dimension: str
    size: float


_PLURAL_FROM = 1.9995  # which is written 2
_DAY = 86_400.0
UNITS = {
    "seconds": Unit(msg("seconds"), msg("s"), "time", 1.0),
    "minutes": Unit(msg("minutes"), msg("min"), "time", 60.0),
    "hours": Unit(msg("hours"), msg("h"), "time", 3600.0),
    "days": Unit(msg("days"), msg("d"), "time", _DAY),
    "weeks": Unit(msg("weeks"), msg("wk"), "time", 7 * _DAY),
    # The year of 8,760 hours that reliability handbooks use, and a twelfth of it.
    "months": Unit(msg("months"), msg("mo"), "time", 365 * _DAY / 12),
    "years": Unit(msg("years"), msg("yr"), "time", 365 * _DAY),
    "km": Unit(msg("kilometres"), msg("km"), "distance", 1.0),
    "miles": Unit(msg("miles"), msg("mi"), "distance", 1.609344),
    "cycles": Unit(msg("cycles"), msg("cycles"), "cycles", 1.0),
    "demands": Unit(msg("demands"), msg("demands"), "demands", 1.0),
}
# A number of each unit, and a rate in it, as they are said.
_WORDS = {
    "seconds": (plural("{n:7}\u00a0second", "{n:7}\u00a0seconds", 1), msg("per second")),
    "minutes": (plural("{n:7}\u00a0minute", "{n:7}\u00a0minutes", 1), msg("per minute")),
    "hours": (plural("{n:7}\u00a0hour", "{n:7}\u00a0hours", 1), msg("per hour")),
    "days": (plural("{n:7}\u00a0day", "{n:7}\u00a0days", 1), msg("per day")),
    "weeks": (plural("{n:7}\u00a0week", "{n:7}\u00a0weeks", 1), msg("per week")),
    "months": (plural("{n:7}\u00a0month", "{n:7}\u00a0months", 1), msg("per month")),
    "years": (plural("{n:7}\u00a0year", "{n:7}\u00a0years", 1), msg("per year")),
    "km": (plural("{n:7}\u00a0kilometre", "{n:7}\u00a0kilometres", 1), msg("per kilometre")),
    "miles": (plural("{n:7}\u00a0mile", "{n:7}\u00a0miles", 1), msg("per mile")),
    "cycles": (plural("{n:7}\u00a0cycle", "{n:7}\u00a0cycles", 1), msg("per cycle")),
    "demands": (plural("{n:7}\u00a0demand", "{n:7}\u00a0demands", 1), msg("per demand")),
}
_TIME_UNITS = plural("{n:7}\u00a0time unit", "{n:7}\u00a0time units", 1)
# Below so much of a unit, a time is said in the next: 3.6 hours, and not 0.151 days.
_SMALLER = {
    "years": (1.0, "months"),
    "months": (1.0, "days"),
    "weeks": (1.0, "days"),
    "days": (1.0, "hours"),
    "hours": (0.1, "minutes"),
    "minutes": (1.0, "seconds"),
}
MONTH_NAMES = (
    *(msg("January"), msg("February"), msg("March"), msg("April"), msg("May"), msg("June")),
    *(msg("July"), msg("August"), msg("September"), msg("October")),
    *(msg("November"), msg("December")),
)


def checked_unit(unit: str) -> str:
    """The unit's id as it was given. Raises `InputError` if there is no such unit."""
    if unit != UNSTATED and unit not in UNITS:
        raise not_one_of(unit, UNITS)
    return unit


def unit_name(unit: str) -> Message:
    return UNITS[unit].name if unit else msg("unit not stated")


def convertible(source: str, target: str) -> bool:
    """Whether two units have one dimension. An unstated unit goes with any."""
    return not source or not target or UNITS[source].dimension == UNITS[target].dimension


def conversion(source: str, target: str) -> float:
    """What a value in `source` is multiplied by to be in `target`; 1 when either is unstated."""
    if not convertible(source, target):
        raise InputError(
            msg(
                "A life in {source} cannot be converted into {target}.",
                source=unit_name(source),
                target=unit_name(target),
            )
        )
    return UNITS[source].size / UNITS[target].size if source and target else 1.0


def with_unit(heading: Text, unit: str) -> Text:
    """The heading of a time: "MTTF (hours)"."""
    return msg("{heading} ({unit})", heading=heading, unit=unit_name(unit)) if unit else heading


def per_unit(heading: Text, unit: str) -> Text:
    """The heading of a rate: "h(t) (per hour)"."""
    if not unit:
        return heading
    return msg("{heading} ({unit})", heading=heading, unit=per(unit))


def per(unit: str) -> Message:
    """The words that follow a rate or a cost: "per day"."""
    return _WORDS[unit][1] if unit else msg("per unit of time")


def spoken_unit(value: float, unit: str) -> str:
    """The unit in which a person would say this time. A round value stays in its own."""
    if math.isclose(value, round(value, 2), rel_tol=1e-12):
        return unit
    while unit in _SMALLER and 0 < value < _SMALLER[unit][0]:
        smaller = _SMALLER[unit][1]
        value, unit = value * conversion(unit, smaller), smaller
    return unit


def quantity(value: float, unit: str, rounded: Rounding = spoken) -> Message:
    """A time and its unit as a person would say them, for use in a sentence."""
    said_in = spoken_unit(float(value), unit)
    return exact_quantity(rounded(float(value) * conversion(unit, said_in)), said_in)


def exact_quantity(value: float, unit: str) -> Message:
    """A time that is already rounded, in this very unit: "1 hour", "0.6 hours"."""
    return (_WORDS[unit][0] if unit else _TIME_UNITS).with_count(float(value))


def symbol_after(value: float, unit: str) -> Text:
    """The symbol of a unit after this number. That of years is a word in French, with a plural."""
    if unit == "years" and abs(value) >= _PLURAL_FROM:
        return msg("yrs")
    return UNITS[unit].symbol if unit else ""


def short_quantity(value: float, unit: str) -> Message:
    """A time that is already rounded, with the symbol of its unit: "3.6 h"."""
    number = msg("{value:7}", value=float(value))
    if not unit:
        return number
    return msg("{value}\u00a0{unit}", value=number, unit=symbol_after(value, unit))


def brief(value: float, unit: str) -> Message:
    """A time as a person would say it, with the symbol of its unit."""
    said_in = spoken_unit(float(value), unit)
    return short_quantity(spoken(float(value) * conversion(unit, said_in)), said_in)


def short_rate(number: Text, unit: str) -> Text:
    """A number per unit, with its symbol: "0.002/h"."""
    return msg("{value}/{unit}", value=number, unit=UNITS[unit].symbol) if unit else number


def scope_in(counted: Message, unit: str) -> Message:
    """The line that says what a result rests on: "5 blocks · hours"."""
    return msg("{counted} · {unit}", counted=counted, unit=unit_name(unit))
