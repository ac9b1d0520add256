"""The library: the user's own components, kept between projects."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fiabstudio.analyses.declaration.law_choice import LawKind
from fiabstudio.core.model import TypedLaw, law_to_json
from fiabstudio.project.json_files import read_json, write_json
from fiabstudio.sheets.files.access import is_missing
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg, within

FORMAT = 1
RATE_FORMS = {
    "per-hour": msg("Failures per hour"),
    "per-million-hours": msg("Failures per million hours"),
    "fit": msg("FIT (per 10⁹ hours)"),
    "mtbf": msg("MTBF in hours"),
}
# The time over which each form of a rate counts its failures.
_HOURS = {"per-hour": 1.0, "per-million-hours": 1e6, "fit": 1e9}


@dataclass(frozen=True)
class Part:
    """A component in the library. `factor` multiplies its failure rate; `source` is free text."""

    name: str
    law: TypedLaw
    factor: float = 1.0
    source: str = ""


def rate_law(form: str, value: float, unit: str = "hours") -> TypedLaw:
    """The exponential law for a rate or an MTBF, given in one of the `RATE_FORMS`."""
    if not value > 0:
        raise InputError(msg("{value:#} is not {range}.", value=value, range=msg("above zero")))
    rate = 1 / value if form == "mtbf" else value / _HOURS[form]
    return TypedLaw("exponential", (("rate", rate),), unit)


def load_library(path: Path) -> list[Part]:
    """The parts in a library file; none if there is no such file yet."""
    if is_missing(path):
        return []

    try:
        saved = read_json(path)
        if saved["format"] > FORMAT:
            raise InputError(
                msg(
                    "The library “{file}” was saved by a newer Fiab Studio, and is left as it is.",
                    file=str(path),
                )
            )
        return [part for part in map(_part_from_json, saved["components"]) if part]
    except InputError as error:
        if "file" in dict(error.message.arguments):
            raise
        raise InputError(within(str(path), error.message)) from error
    except (LookupError, TypeError, ValueError) as error:
        raise InputError(
            msg("The library “{file}” is damaged, and is left as it is.", file=str(path))
        ) from error


def _part_from_json(saved: dict[str, Any]) -> Part | None:
    law = LawKind().check(saved["law"])
    if not isinstance(law, TypedLaw):  # a link means nothing outside its project
        return None
    if not (isinstance(saved["name"], str) and 0 < float(saved["factor"]) < math.inf):
        raise ValueError(saved["name"])
    return Part(str(saved["name"]), law, float(saved["factor"]), str(saved["source"]))


def save_library(parts: Sequence[Part], path: Path) -> None:
    content = {"format": FORMAT, "components": list(map(_part_to_json, parts))}
    write_json(content, path)


def _part_to_json(part: Part) -> dict[str, Any]:
    law = law_to_json(part.law)
    return {"name": part.name, "law": law, "factor": part.factor, "source": part.source}
