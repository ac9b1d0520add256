"""A law with its unit and its uncertainty: what one analysis hands to another."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from fiabstudio.arrays import Array, floats
from fiabstudio.core.laws import Law
from fiabstudio.errors import InputError
from fiabstudio.language import msg
from fiabstudio.units import UNSTATED, conversion


@dataclass(frozen=True)
class Model:
    """`covariance` is that of the law's stretched parameters; a typed law has none."""

    law: Law
    unit: str = UNSTATED
    covariance: Array | None = field(default=None, compare=False)

    def reliability(self, time: ArrayLike, unit: str = UNSTATED) -> Array:
        """R(t) for times in `unit`, which must be convertible into the model's."""
        return self.law.reliability(floats(time) * conversion(unit, self.unit))


@dataclass(frozen=True)
class Link:
    """A model of the analysis whose id in the project is `study`; "" is its first model."""

    study: int
    model: str = ""

    def resolve(self, linked: Mapping["Link", Model]) -> Model:
        if self not in linked:
            raise InputError(msg("The law is linked to a fit that is not available here."))
        return linked[self]
