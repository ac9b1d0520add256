"""Keeping the times typed for a diagram or a tree what they were, when its unit changes."""

from collections.abc import Sequence
from typing import Any

from fiabstudio.analyses.declaration.option_kinds import Number, Numbers
from fiabstudio.analyses.declaration.options import declared_options
from fiabstudio.core.model import LawChoice, TypedLaw
from fiabstudio.core.trees.events import common_unit
from fiabstudio.support.units import conversion, convertible


def unit_so_far(options: Any, laws: Sequence[LawChoice]) -> str:
    """The unit in which times are typed while a drawing's result has none, being unfinished."""
    units = [law.unit for law in laws if isinstance(law, TypedLaw)]
    return str(options.unit or (common_unit(units) if laws else "hours"))


def with_times_kept(options: Any, name: str, value: Any, shown_unit: str) -> dict[str, Any]:
    """The change of one option, with those that keep the meaning of the typed times.

    An automatic unit follows the edits of the drawing, so typing a time settles it. Choosing
    another unit converts the times.
    """
    times = [key for key, option in declared_options(options).items() if _is_time(option.kind)]
    changes = {name: value}
    if name in times and not options.unit:
        changes["unit"] = shown_unit
    elif name == "unit" and value and shown_unit and convertible(shown_unit, value):
        factor = conversion(shown_unit, value)
        changes |= {key: _scaled(getattr(options, key), factor) for key in times}
    return changes


def _is_time(kind: object) -> bool:
    number = kind.each if isinstance(kind, Numbers) else kind
    return isinstance(number, Number) and number.time


def _scaled(value: Any, factor: float) -> Any:
    if isinstance(value, tuple):
        return [_scaled(each, factor) for each in value]
    return value and float(f"{value * factor:.10g}")
