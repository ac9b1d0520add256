"""Laws of life, by id."""

from fiabstudio.core.laws.base import Domain, Law, Parameter
from fiabstudio.core.laws.location_scale import (
    Exponential,
    LocationScale,
    Lognormal,
    Normal,
    Weibull,
)
from fiabstudio.errors import InputError
from fiabstudio.language import msg

__all__ = ["LAWS", "USUAL_LAWS", "Domain", "Law", "LocationScale", "Parameter", "law_family"]

_FAMILIES: tuple[type[Law], ...] = (Weibull, Exponential, Normal, Lognormal)
LAWS = {family.id: family for family in _FAMILIES}
USUAL_LAWS = ("weibull", "exponential", "normal", "lognormal")


def law_family(law_id: str) -> type[Law]:
    if law_id not in LAWS:
        raise InputError(
            msg("There is no law “{name}”. The laws are: {names}.", name=law_id, names=tuple(LAWS))
        )
    return LAWS[law_id]
