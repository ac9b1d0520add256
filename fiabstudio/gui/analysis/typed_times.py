"""A time typed with its unit, such as "30 min" or "5 years"."""

import re

from fiabstudio.gui.state.wording import say
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.units import UNITS

_NUMBER_THEN_UNIT = re.compile(r"(.*\d)\s*([^\W\d]+)\.?")


def number_and_unit(text: str, unit: str) -> tuple[str, str]:
    """The number of a text, and the unit typed after it, or else `unit`."""
    if match := _NUMBER_THEN_UNIT.fullmatch(text.strip()):
        return match[1], _unit_called(match[2])
    return text, unit


def _unit_called(word: str) -> str:
    for key, unit in UNITS.items():
        names = (say(unit.symbol), say(unit.name), key)
        if word.lower() in (*names, *(name.removesuffix("s") for name in names)):
            return key
    raise InputError(msg("“{name}” is not a unit. Choose one in the list.", name=word))
