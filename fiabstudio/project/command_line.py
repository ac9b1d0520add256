"""The words of the command that gives a study's result again."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.option_kinds import flag_words
from fiabstudio.analyses.options import declared_options
from fiabstudio.core.model import Link, Model, TypedLaw
from fiabstudio.errors import InputError
from fiabstudio.progress import Context
from fiabstudio.project.document import Study
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.files.read import import_file
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.sheet import Sheet, Source


def option_words(study: Study, model_of: Callable[[Link], Model]) -> list[str]:
    """Only what differs from the defaults. A linked law is written out as it now stands."""
    defaults, words = load_analysis(study.analysis).options(), []
    for name, option in declared_options(defaults).items():
        value = getattr(study.options, name)
        if value != getattr(defaults, name):
            words += option.kind.arguments(
                option.flag, TypedLaw.of(model_of(value)) if isinstance(value, Link) else value
            )
    return words


def file_words(
    study: Study, sheet: Sheet, source: Source, language: str, context: Context
) -> list[str] | None:
    """None if the file does not hold the sheet as it now is."""
    try:
        fresh = import_file(Path(source.path), source.choices, language, context).sheet
    except InputError:
        return None
    used = [(index, column) for index, column in enumerate(sheet.columns) if not column.is_empty]
    if sheet.excluded or not all(
        index < len(fresh.columns) and _same(column, fresh.columns[index]) for index, column in used
    ):
        return None
    words = [source.path]
    for name, value in vars(source.choices).items():
        if value not in ("", None):
            words += flag_words(
                "sheet" if name == "worksheet" else name.replace("_", "-"),
                "tab" if value == "\t" else value,
            )
    ours, theirs = (
        {role: [c.id for c in each.columns].index(column) for role, column in each.roles.items()}
        for each in (sheet, fresh)
    )
    for role in load_analysis(study.analysis).roles:
        if ours.get(role) != theirs.get(role):
            words += [f"--{role}", fresh.columns[ours[role]].name if role in ours else "none"]
    return words


def _same(ours: Column, theirs: Column) -> bool:
    if (len(ours), ours.kind, ours.reading.unit) != (len(theirs), theirs.kind, theirs.reading.unit):
        return False
    if ours.kind is Kind.TEXT:
        return bool(np.array_equal(ours.cells.array(), theirs.cells.array()))
    return np.array_equal(ours.states.array(), theirs.states.array()) and np.allclose(
        ours.values.array(), theirs.values.array(), 1e-14, 0, equal_nan=True
    )
