"""A block's MTBF and MTTR, read from its laws and typed back into them."""

import math
from functools import lru_cache

from fiabstudio.analyses.declaration.option_kinds import Number
from fiabstudio.core.laws import LAWS
from fiabstudio.core.laws.synonyms import measure, own_parameters, size_parameter
from fiabstudio.core.model import LawChoice, TypedLaw
from fiabstudio.gui.analysis.editors import typed_number
from fiabstudio.gui.analysis.typed_times import number_and_unit
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg


@lru_cache(maxsize=1024)
def mean_of(law: LawChoice | None) -> float | None:
    """The mean of a typed law, if it is complete and has one."""
    if not isinstance(law, TypedLaw):
        return None
    try:
        mean = measure(law.resolve({}).law, "mean")
    except InputError:
        return None
    return mean if math.isfinite(mean) else None


def takes_mean(law: LawChoice | None) -> bool:
    """Whether a mean can be typed for a law. A linked one follows its fit instead."""
    if isinstance(law, TypedLaw):
        return law.law in LAWS and size_parameter(LAWS[law.law]) is not None
    return law is None


def with_mean(law: LawChoice | None, mean: float, unit: str) -> TypedLaw:
    """The law of the same family and shape that has this mean; exponential if there was none."""
    typed = law if isinstance(law, TypedLaw) else TypedLaw("exponential")
    family = LAWS[typed.law]
    size = size_parameter(family)
    shapes = {spec.name for spec in family.specs if spec is not size}
    given = {name: value for name, value in typed.parameters if name in shapes}
    return TypedLaw(typed.law, tuple(own_parameters(family, given | {"mean": mean}).items()), unit)


def read_time(text: str, unit: str) -> tuple[float, str]:
    """A positive time and its unit: the one typed after it, as in "30 min", or else `unit`."""
    text, unit = number_and_unit(text, unit)
    value = Number(0).check(typed_number(text))
    if value is None:
        raise InputError(msg("a number is needed."))
    return value, unit
