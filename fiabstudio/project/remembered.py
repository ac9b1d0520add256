"""The answers that the user gave about a file, kept for the next one with the same headings."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from fiabstudio.project.json_files import read_json, write_json
from fiabstudio.sheets.answers import Answer, apply_answer
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.extract.conventions import CONVENTIONS
from fiabstudio.sheets.kinds import kind_of
from fiabstudio.sheets.labels import label_key
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.roles.meanings import Basis, Meaning
from fiabstudio.sheets.roles.profile import FEW_VALUES
from fiabstudio.sheets.sheet import ImportChoices, Sheet
from fiabstudio.sheets.understanding import meanings_in_force
from fiabstudio.support.errors import InputError
from fiabstudio.support.units import checked_unit

_MOST_FILES = 200
# What a file that is damaged, or that has no entry for a sheet, may raise.
_DAMAGE = (InputError, AttributeError, LookupError, TypeError, ValueError)


class RememberedAnswers:
    """A JSON file of answers, by set of headings. Losing it only means being asked again."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def remember(self, sheet: Sheet, as_read: Sheet | None = None) -> None:
        """Store the answers given about a sheet. `as_read` is the sheet before any answer."""
        key, answers = _key(sheet), _answers_to_json(sheet, as_read or sheet)
        if not key or not any(answers.values()):
            return

        for heading, accepted in _accepted_meanings(sheet).items():
            answers["meanings"][heading] = accepted | answers["meanings"].get(heading, {})

        stored = self._load()
        earlier = stored.pop(key, {})
        for name in ("meanings", "readings"):  # values absent this month may come back
            for heading, kept in earlier.get(name, {}).items():
                answers[name][heading] = kept | answers[name].get(heading, {})
        self._save({**stored, key: earlier | answers})

    def remember_choices(self, read_unaided: Sheet, choices: ImportChoices) -> None:
        """Store a choice of worksheet or header row, under the headings read without it."""
        key, stored = _key(read_unaided), self._load()
        if key and choices != ImportChoices():
            self._save({**stored, key: stored.get(key, {}) | {"file": asdict(choices)}})

    def recall_choices(self, read_unaided: Sheet) -> ImportChoices | None:
        """The choices stored for the headings that were read without any; None if none are."""
        try:
            return ImportChoices(**self._load()[_key(read_unaided)]["file"])
        except _DAMAGE:
            return None

    def kept_for(self, sheet: Sheet) -> dict[str, Any] | None:
        """What is stored for its headings, for `restore` to put back."""
        return self._load().get(_key(sheet))

    def restore(self, sheet: Sheet, kept: dict[str, Any] | None) -> None:
        """Put back what `kept_for` gave, undoing any `remember` since."""
        self._save({**self._load(), _key(sheet): kept})

    def forget(self, sheet: Sheet) -> None:
        self._save({key: kept for key, kept in self._load().items() if key != _key(sheet)})

    def recall(self, sheet: Sheet) -> Sheet | None:
        """The sheet with those answers given; None if there are none for its headings."""
        try:
            return apply_answer(sheet, _answer_from_json(sheet, self._load()[_key(sheet)]))
        except _DAMAGE:
            return None

    def _load(self) -> dict[str, Any]:
        try:
            files = read_json(self._path)["files"]
            return {key: kept for key, kept in files.items() if _is_well_formed(kept)}
        except _DAMAGE:
            return {}

    def _save(self, files: dict[str, Any]) -> None:
        latest = dict(list(files.items())[-_MOST_FILES:])
        write_json({"format": 1, "files": latest}, self._path)


def _is_well_formed(kept: Any) -> bool:
    """Whether an entry has the shape that new answers can be merged into."""
    return isinstance(kept, dict) and all(
        isinstance(by_heading, dict) and all(isinstance(each, dict) for each in by_heading.values())
        for by_heading in (kept.get("meanings", {}), kept.get("readings", {}))
    )


def _heading(column: Column) -> str:
    return label_key(column.heading)


def _key(sheet: Sheet) -> str:
    """The headings in any order; "" if there are none to go by."""
    headings = sorted(_heading(column) for column in sheet.columns if column.heading)
    is_headed = any(column.heading not in ("", f"C{column.id}") for column in sheet.columns)
    return "\t".join(headings) if is_headed else ""


def _answers_to_json(sheet: Sheet, as_read: Sheet) -> dict[str, Any]:
    imported = {column.id: column for column in sheet.columns if column.heading}
    before = {column.id: column for column in as_read.columns}
    roles = {
        role: list(map(_heading, sheet.columns_for(role)))
        for role in sorted(sheet.stated_roles)
        if imported.keys() >= set(sheet.roles.get(role, ()))
    }
    meanings = {_heading(c): _stated_meanings(sheet, c) for c in imported.values()}
    readings = {_heading(c): _stated_reading(c, before.get(c.id, c)) for c in imported.values()}

    return {
        "table": kind_of(sheet).id if sheet.table_is_stated else "",
        "roles": roles,
        "meanings": {heading: stated for heading, stated in meanings.items() if stated},
        "readings": {heading: stated for heading, stated in readings.items() if stated},
        "conventions": dict(sheet.conventions),
        "skip_bad_rows": sheet.skip_bad_rows,
    }


def _stated_meanings(sheet: Sheet, column: Column) -> dict[str, Meaning]:
    senses = sheet.meanings.get(column.id, {})
    return {value: sense.meaning for value, sense in senses.items() if sense.basis is Basis.STATED}


def _accepted_meanings(sheet: Sheet) -> dict[str, dict[str, Meaning]]:
    """By heading, those that were plain: a new value must not throw them into doubt."""
    in_force, accepted = meanings_in_force(sheet), {}
    for column in sheet.columns:
        senses = in_force.get(column.id, {})
        if column.heading and 0 < len(senses) <= FEW_VALUES:
            accepted[_heading(column)] = {
                value: sense.meaning
                for value, sense in senses.items()
                if sense.basis is Basis.RECOGNISED
            }
    return accepted


def _stated_reading(column: Column, as_read: Column) -> dict[str, str]:
    """The order of dates, the decimal mark or the unit that the user has given for a column."""
    now, before, stated = column.reading, as_read.reading, {}
    if before.doubt and not now.doubt:
        name = "date_order" if column.kind is Kind.DATE else "decimal"
        stated[name] = getattr(now, name)
    if now.unit and not now.unit_assumed and (before.unit_assumed or before.unit != now.unit):
        stated["unit"] = now.unit
    return stated


def _answer_from_json(sheet: Sheet, kept: dict[str, Any]) -> Answer:
    columns = {_heading(column): column for column in sheet.columns}
    return Answer(
        table=kept["table"],
        roles={role: tuple(columns[h].id for h in held) for role, held in kept["roles"].items()},
        meanings={
            columns[heading].id: {value: Meaning(meaning) for value, meaning in stated.items()}
            for heading, stated in kept["meanings"].items()
        },
        readings={
            columns[heading].id: _reading_changes(columns[heading], stated)
            for heading, stated in kept["readings"].items()
        },
        conventions={CONVENTIONS[name].id: bool(yes) for name, yes in kept["conventions"].items()},
        skip_bad_rows=bool(kept["skip_bad_rows"]),
    )


def _reading_changes(column: Column, stated: dict[str, str]) -> dict[str, Any]:
    """What a remembered reading changes in a column of the new file."""
    changes: dict[str, Any] = {}
    if column.reading.doubt:  # otherwise the new file's own evidence wins
        # Raises if either is not one that we know.
        ImportChoices(decimal=stated.get("decimal", ""), date_order=stated.get("date_order", ""))
        for name in stated.keys() & {"date_order", "decimal"}:
            changes |= {name: stated[name], "doubt": ""}
    if "unit" in stated:
        changes |= {"unit": checked_unit(stated["unit"]), "unit_assumed": False}
    return changes
