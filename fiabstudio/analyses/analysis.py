"""The declaration of an analysis, from which its panel, its flags and its exports all derive."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from fiabstudio.analyses.option_kinds import Choice
from fiabstudio.errors import Incomplete
from fiabstudio.language import Message, msg
from fiabstudio.progress import Context

if TYPE_CHECKING:
    from fiabstudio.core.model import LawChoice, Link, Model
    from fiabstudio.core.systems.diagram import Diagram
    from fiabstudio.results.result import Result
    from fiabstudio.sheets.sheet import Sheet

OptionsT = TypeVar("OptionsT")


class Takes(Enum):
    SHEET = auto()
    OPTIONAL_SHEET = auto()
    DIAGRAM = auto()
    NOTHING = auto()


@dataclass(frozen=True)
class Inputs:
    """Snapshots of what an analysis reads: its sheet or diagram, and the models linked to."""

    sheet: Sheet | None = None
    linked: Mapping[Link, Model] = field(default_factory=dict)
    diagram: Diagram | None = None

    def required_sheet(self) -> Sheet:
        if self.sheet is None:
            raise Incomplete(msg("This analysis needs a sheet of data."))
        return self.sheet

    def model(self, choice: LawChoice | None) -> Model:
        if choice is None:
            raise Incomplete(msg("Choose a law and give its parameters, or link to a fit."))
        return choice.resolve(self.linked)


@dataclass(frozen=True)
class Preset:
    label: Message
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Analysis(Generic[OptionsT]):
    """`options` is a frozen dataclass whose fields are made with `option`.

    `question` is what a user who needs it would ask. `roles` are the columns it can use.
    `offers` names the models that others may link to, "" being its first. They are
    lives, unless it `offers_repairs`.
    """

    id: str
    title: Message
    question: Message
    options: type[OptionsT]
    compute: Callable[[Inputs, OptionsT, Context], Result]
    takes: Takes = Takes.SHEET
    roles: tuple[str, ...] = ()
    presets: Mapping[str, Preset] = field(default_factory=dict)
    offers: Callable[[OptionsT], Mapping[str, Message]] = lambda options: {}
    offers_repairs: bool = False

    def with_preset(self, preset: str, values: Mapping[str, Any]) -> dict[str, Any]:
        """The values given take precedence over the preset's."""
        if not preset:
            return dict(values)
        Choice({name: entry.label for name, entry in self.presets.items()}).check(preset)
        return {**self.presets[preset].values, **values}

    def roles_wanted(self, sheet: Sheet) -> dict[str, int]:
        """A sheet with no roles yet, or with times where only a log will do, is guessed again."""
        from fiabstudio.sheets.role_guess import guess_roles

        needs_log = "date" in self.roles and "time" not in self.roles
        if sheet.roles and (sheet.is_log or not needs_log):
            return {}
        guessed = guess_roles(sheet.columns, needs_log or None)
        return {role: column for role, column in guessed.items() if role not in sheet.stated_roles}

    def run(self, inputs: Inputs, options: OptionsT, context: Context) -> Result:
        import numpy as np

        if inputs.sheet is not None:
            inputs = replace(inputs, sheet=inputs.sheet.with_roles(self.roles_wanted(inputs.sheet)))

        # Overflow and 0/0 are handled where they arise; numpy's warnings are not for users.
        with np.errstate(all="ignore"):
            result = self.compute(inputs, options, context)
        if (sheet := inputs.sheet) is not None:
            return replace(result, source=sheet.source.name if sheet.source else sheet.name)
        return result
