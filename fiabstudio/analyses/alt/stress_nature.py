"""Whether a stress is a temperature, which decides the relations that are compared for it."""

import re
from typing import NamedTuple

from fiabstudio.analyses.alt.option_kinds import ANY_STRESS, OTHER_STRESS, TEMPERATURE
from fiabstudio.analyses.alt.options import AltOptions
from fiabstudio.core.testing.relations import HAZARD_FACTOR, RELATIONS
from fiabstudio.sheets.reading.words import unaccented
from fiabstudio.support.language import msg
from fiabstudio.support.next_steps import NextStep
from fiabstudio.support.notes import Note, info, warning

_SCALE_PATTERNS = {
    "kelvin": r"kelvin|(?<![a-z])(deg|temp|t)?k(?![a-z])",
    "fahrenheit": r"fahrenheit|(?<![a-z])(deg|temp)?f(?![a-z])",
    "celsius": r"celsius|(?<![a-z])(deg|temp)?c(?![a-z0-9])",
}
# A letter alone is not enough: F may be a force, and C a concentration.
_UNIT_OF_TEMPERATURE = r"kelvin|fahrenheit|celsius|(°|deg) ?[cfk](?![a-z])|[(\[]k[)\]]"


class Nature(NamedTuple):
    """What a stress is taken for, its scale of temperature if known, and the relations to fit."""

    is_temperature: bool
    is_guessed: bool
    scale: str
    relation_ids: list[str]


def nature_of(name: str, written: str, options: AltOptions) -> Nature:
    """The nature of a stress. `written` is its heading, then its first cell."""
    text = unaccented(written)
    asked = [key for column, key in options.stresses if column == name]
    written_scales = (scale for scale, words in _SCALE_PATTERNS.items() if re.search(words, text))
    scale = next(written_scales, "")

    is_known_temperature = (
        TEMPERATURE in asked
        or any(RELATIONS[key].thermal for key in asked if key in RELATIONS)
        or bool(re.search(_UNIT_OF_TEMPERATURE, text))
        or bool(options.temperature and len(options.use) == 1)
    )
    is_other = OTHER_STRESS in asked
    is_temperature = not is_other and (is_known_temperature or bool(scale) or "temp" in text)

    suitable = [
        key
        for key, relation in RELATIONS.items()
        if key != HAZARD_FACTOR and (is_temperature or not relation.thermal)
    ]
    if is_temperature and is_known_temperature:  # a power of degrees depends on their zero
        suitable.remove("inverse-power")
    relation_ids = [each for key in asked for each in ([key] if key in RELATIONS else suitable)]
    return Nature(
        is_temperature,
        is_guessed=ANY_STRESS in asked and not (is_known_temperature or is_other),
        scale=options.temperature or scale,
        relation_ids=list(dict.fromkeys(relation_ids)),
    )


def nature_notes(name: str, nature: Nature, options: AltOptions) -> list[Note]:
    """What a stress was taken for, if the user did not say: a warning if that was a guess."""
    if (name, ANY_STRESS) not in options.stresses:
        return []
    if nature.is_temperature:
        taken = msg(
            "“{name}” was taken as a temperature, so Arrhenius and Eyring are ranked.", name=name
        )
    else:
        taken = msg(
            "“{name}” was not taken as a temperature, so Arrhenius and Eyring are not ranked.",
            name=name,
        )
    if not nature.is_guessed:
        return [info("stress_nature", taken)]
    message = msg("{taken} Say what this stress is.", taken=taken)
    flags = f'--stress "{name}:{TEMPERATURE}", --stress "{name}:{OTHER_STRESS}"'
    return [warning("stress_nature", message.with_flags(flags))]


def nature_steps(name: str, stresses: tuple[tuple[str, str], ...]) -> list[NextStep]:
    """The two answers to what a stress is."""
    labels = {
        TEMPERATURE: msg("“{name}” is a temperature", name=name),
        OTHER_STRESS: msg("“{name}” is not a temperature", name=name),
    }
    steps = []
    for key, label in labels.items():
        answered = [(name, key) if pair == (name, ANY_STRESS) else pair for pair in stresses]
        steps.append(NextStep(label, values={"stresses": answered}))
    return steps
