"""Reading components for the library from a sheet."""

import re
from collections.abc import Iterable

import numpy as np

from fiabstudio.core.laws import LAWS, law_family
from fiabstudio.core.model import TypedLaw
from fiabstudio.project.library import Part, rate_law
from fiabstudio.sheets.cells import State, cell_text
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.extract.cell_notes import cell_notes_of
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.heading_units import unit_in_heading
from fiabstudio.sheets.reading.vocabulary import UNIT_OF_WORD
from fiabstudio.sheets.reading.words import plain_words, unaccented
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import LANGUAGES, msg, quoted
from fiabstudio.support.notes import Note, warning

# What a column may hold, and the pattern of its heading. The first that matches wins.
_HEADINGS = {
    "fit": r"\bfits?\b|10\W*9|1e-?9",
    "per-million-hours": r"million|fpmh|10\W*6|1e-?6",
    "mtbf": r"\bmt[bt]f\b",
    "factor": r"facteur|factor|environ|\bpi\b|π",
    "rate": r"taux|\brate\b|lambda|λ",
    "shape": r"forme|shape|beta|β",
    "scale": r"echelle|scale|\beta\b|η",
    "mu": r"\bmu\b|μ",
    "sigma": r"sigma|σ",
    "threshold": r"threshold|position|gamma|γ",
    "law": r"\b(loi|law|distribution)\b",
    "unit": r"^unite?$",
    "source": r"source|origine|commentaire|comment",
    "name": r"\b(nom|name|composant|component|designation|part|piece|equipement|equipment|item)\b",
}
_TEXT_KEYS = ("name", "source", "law", "unit")
_ALWAYS_IN_HOURS = ("fit", "per-million-hours")


def parts_in(sheet: Sheet) -> tuple[list[Part], list[Note]]:
    """The components in a sheet, and the notes on how it was read.

    Each row holds a name, and either a rate in some form or the parameters of a law.
    """
    reader = _PartReader(sheet)
    parts = []
    for index, row in enumerate(sheet.row_ids):
        try:
            parts.append(reader.part(index))
        except InputError as error:
            raise InputError(
                msg("Row {row:#}: {problem}", row=sheet.row_number(row), problem=error.message)
            ) from error
    return parts, [*sheet.notes, *reader.notes()]


class _PartReader:
    """The columns of a sheet by what they hold, read a row at a time."""

    def __init__(self, sheet: Sheet) -> None:
        self._columns = _columns_by_key(sheet)
        self._numbers = {
            key: column.read_as(Kind.NUMBER)
            for key, column in self._columns.items()
            if key not in _TEXT_KEYS
        }
        self._assumed_hours = False

    def part(self, index: int) -> Part:
        values = self._values(index)
        name, factor = self._text("name", index), values.pop("factor", 1.0)
        if not name or factor <= 0:
            raise InputError(msg("a component needs a name, and a factor above zero."))

        if not values and (empty := [c.name for k, c in self._numbers.items() if k != "factor"]):
            raise InputError(
                msg("no failure rate or parameter was found under {names}.", names=quoted(empty))
            )

        unit = self._stated_unit(values, index)
        if not unit and values.keys().isdisjoint(_ALWAYS_IN_HOURS):
            self._assumed_hours = True
        law = _law_of(values, self._text("law", index), unit or "hours")
        return Part(name, law, factor, source=self._text("source", index))

    def notes(self) -> list[Note]:
        """The notes on the rows read so far."""
        notes = [note for column in self._numbers.values() for note in cell_notes_of(column)]
        if self._assumed_hours:
            message = msg("Where no unit was stated, rates and times were read in hours.")
            notes.append(warning("assumed_unit", message))
        return notes

    def _text(self, key: str, index: int) -> str:
        text = cell_text(self._columns[key].cells[index]) if key in self._columns else ""
        return " ".join(text.split())

    def _values(self, index: int) -> dict[str, float]:
        values = {}
        for key, column in self._numbers.items():
            if column.states[index] == State.BAD:
                raise InputError(column.problem(index))
            if not np.isnan(column.values[index]):
                values[key] = float(column.values[index])
        return values

    def _stated_unit(self, keys: Iterable[str], index: int) -> str:
        """The unit in the row's own cell, or else that of the first of these columns with one."""
        if unit := UNIT_OF_WORD.get(plain_words(self._text("unit", index))):
            return unit
        for column in (self._numbers[key] for key in keys):
            if unit := column.reading.unit or unit_in_heading(column.name):
                return unit
        return ""


def _columns_by_key(sheet: Sheet) -> dict[str, Column]:
    """The first column for each key of `_HEADINGS`. Names are by default in the first column."""
    columns: dict[str, Column] = {}
    for column in sheet.columns:
        for key, pattern in _HEADINGS.items():
            if re.search(pattern, unaccented(column.name)):
                columns.setdefault(key, column)
                break
    first = sheet.columns[0]
    if "name" not in columns and any(c is first for k, c in columns.items() if k not in _TEXT_KEYS):
        raise InputError(msg("No column holds the components' names. Head one “Name”."))
    columns.setdefault("name", first)
    return columns


def _law_of(values: dict[str, float], law_name: str, unit: str) -> TypedLaw:
    law_id = _law_id(law_name) if law_name else _implied_law_id(values)
    if law_id == "exponential":
        return _exponential_law(values, unit)

    names = (spec.name for spec in LAWS[law_id].specs)
    law = TypedLaw(law_id, tuple((name, values[name]) for name in names if name in values), unit)
    law.resolve({})  # raises if a parameter is missing or out of range
    return law


def _law_id(name: str) -> str:
    """The id of the law with this id or title, in any language."""
    for law in LAWS.values():
        if plain_words(name) in map(plain_words, (law.id, *map(law.title.render, LANGUAGES))):
            return law.id
    return law_family(name).id  # which refuses it, listing the laws


def _implied_law_id(values: dict[str, float]) -> str:
    if "threshold" in values:
        return "weibull3"
    return "weibull" if "shape" in values else "exponential"


def _exponential_law(values: dict[str, float], unit: str) -> TypedLaw:
    for form in _ALWAYS_IN_HOURS:
        if form in values:
            return rate_law(form, values[form], "hours")
    if "rate" in values:
        return rate_law("per-hour", values["rate"], unit)
    if "mtbf" in values:
        return rate_law("mtbf", values["mtbf"], unit)
    raise InputError(
        msg("no failure rate, MTBF or law was found. Head a column “Rate”, “FIT” or “MTBF”.")
    )
