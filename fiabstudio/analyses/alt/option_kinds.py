"""The two kinds of option that only an accelerated test has."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import Any

from fiabstudio.analyses.declaration.option_kinds import (
    Choice,
    Number,
    OptionKind,
    as_list,
    flag_words,
)
from fiabstudio.core.testing.exposure import Step
from fiabstudio.core.testing.relations import RELATIONS
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

# In place of a relation, these compare all those that suit the stress.
ANY_STRESS, TEMPERATURE, OTHER_STRESS = "all", "temperature", "other"
RELATION_CHOICE = Choice(
    {
        **{key: relation.title for key, relation in RELATIONS.items()},
        TEMPERATURE: msg("A temperature: compare"),
        OTHER_STRESS: msg("Another stress: compare"),
        ANY_STRESS: msg("Compare all"),
    }
)
ANY_NUMBER = Number(-1e100, 1e100)


@dataclass(frozen=True)
class Stresses(OptionKind):
    """The stresses of a test, as pairs of a column's heading and a relation.

    A column given twice has its relations compared.
    """

    repeatable = True

    def check(self, value: Any) -> tuple[tuple[str, str], ...]:
        pairs = [
            item.rpartition(":")[::2] if isinstance(item, str) else tuple(item)
            for item in as_list(value)
        ]
        if not all(len(pair) == 2 and pair[0] for pair in pairs):
            raise InputError(msg("write a column and a relation, such as Temperature:arrhenius."))
        return tuple(
            dict.fromkeys((str(name), RELATION_CHOICE.check(relation)) for name, relation in pairs)
        )

    @property
    def placeholder(self) -> str:
        return f"COLUMN:{RELATION_CHOICE.placeholder}"

    def to_json(self, value: tuple[tuple[str, str], ...]) -> list[str]:
        return [":".join(pair) for pair in value]


@dataclass(frozen=True)
class Profile(OptionKind):
    """The stress over time, as steps.

    They are given as rows of start, stress and slope; as a file of such rows; or as the text
    0:10,300:14:0.05.
    """

    def check(self, value: Any) -> tuple[Step, ...]:
        rows = list(_profile_rows(value))
        numbers = [
            [ANY_NUMBER.check(cell) or 0.0 for cell in row] for row in rows if len(row) in (2, 3)
        ]
        if len(numbers) < len(rows):
            raise InputError(msg("a step is a start, a stress and perhaps a slope."))

        steps = tuple(Step(*row) for row in numbers)
        is_in_order = all(before.start < after.start for before, after in pairwise(steps))
        if steps and not (steps[0].start == 0 and is_in_order):
            raise InputError(
                msg("the first step must start at 0, and each other after the one before.")
            )
        return steps

    @property
    def placeholder(self) -> str:
        return "FILE"

    def to_json(self, value: tuple[Step, ...]) -> list[list[float]]:
        return list(map(list, value))

    def arguments(self, flag: str, value: tuple[Step, ...]) -> list[str]:
        if not value:
            return []
        return flag_words(flag, ",".join(":".join(map(repr, step)) for step in value))


def _profile_rows(value: Any) -> Iterable[Any]:
    if not value:
        return ()
    if isinstance(value, str) and re.fullmatch(r"[-+\d.e]+:[-+\d.e:,]+", value):
        return [step.split(":") for step in value.split(",")]
    if isinstance(value, str | PathLike):
        # Imported late, so that declaring the options does not load the file readers.
        from fiabstudio.analyses.alt.profile_file import read_profile

        return read_profile(Path(value))
    rows: Iterable[Any] = value
    return rows
