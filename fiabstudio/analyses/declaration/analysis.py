"""The declaration of an analysis, from which its panel, its flags and its exports all derive."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from fiabstudio.analyses.declaration.option_kinds import Choice
from fiabstudio.support.errors import Incomplete, InputError
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.notes import Note
from fiabstudio.support.progress import Context

if TYPE_CHECKING:
    from fiabstudio.core.model import LawChoice, Link, Model
    from fiabstudio.results.result import Result
    from fiabstudio.sheets.sheet import Sheet

OptionsT = TypeVar("OptionsT")
DrawingT = TypeVar("DrawingT")


class Takes(Enum):
    """What an analysis reads, besides its options."""

    SHEET = auto()
    OPTIONAL_SHEET = auto()
    DIAGRAM = auto()  # a drawing, of the kind that `project/drawn` declares for the analysis
    NOTHING = auto()


@dataclass(frozen=True)
class Inputs:
    """Snapshots of what an analysis reads: its sheet or diagram, and the models linked to.

    `diagram` is the drawing of any drawn model, which `drawing` gives with its type.
    `inherited` holds the warnings of the results linked to, and `subject` what they are about.
    """

    sheet: Sheet | None = None
    linked: Mapping[Link, Model] = field(default_factory=dict)
    diagram: Any = None
    inherited: tuple[Note, ...] = ()
    subject: tuple[Text, ...] = ()

    def required_sheet(self) -> Sheet:
        if self.sheet is None:
            raise Incomplete(msg("This analysis needs a sheet of data."))
        return self.sheet

    def drawing(self, kind: type[DrawingT]) -> DrawingT:
        if not isinstance(self.diagram, kind):
            raise InputError(msg("This analysis needs a diagram."))
        return self.diagram

    def model(self, choice: LawChoice | None) -> Model:
        """The model that a law option stands for, whether typed in or linked to."""
        if choice is None:
            raise Incomplete(msg("Choose a law and give its parameters, or link to a fit."))
        return choice.resolve(self.linked)


@dataclass(frozen=True)
class Preset:
    """A named set of option values to start from."""

    label: Message
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Analysis(Generic[OptionsT]):
    """The declaration of one analysis: its options, what it reads, and the function that runs it.

    `offers` names the models that other analyses may link to, "" being the first. They are laws of
    life, or of repair time if `offers_repairs`. `infer` completes the option values given to the
    command or the API with those that they imply.
    """

    id: str
    title: Message
    question: Message  # what a user who needs it would ask
    options: type[OptionsT]  # a frozen dataclass whose fields are made with `option`
    compute: Callable[[Inputs, OptionsT, Context], Result]
    takes: Takes = Takes.SHEET
    roles: tuple[str, ...] = ()  # of the columns that it can use
    table: str = ""  # the id of the kind of table that it needs, if only one will do
    presets: Mapping[str, Preset] = field(default_factory=dict)
    offers: Callable[[OptionsT], Mapping[str, Message]] = lambda options: {}
    offers_repairs: bool = False
    infer: Callable[[Mapping[str, Any]], Mapping[str, Any]] = lambda values: values

    def with_preset(self, preset: str, values: Mapping[str, Any]) -> dict[str, Any]:
        """The option values of a preset, overridden by those given."""
        if not preset:
            return dict(values)
        Choice({name: entry.label for name, entry in self.presets.items()}).check(preset)
        return {**self.presets[preset].values, **values}

    def with_suitable_roles(self, sheet: Sheet) -> Sheet:
        """The sheet with roles that suit this analysis.

        One with no roles yet, or of another kind than the one needed, is read again.
        """
        from fiabstudio.sheets.kinds import KINDS, kind_of
        from fiabstudio.sheets.kinds.weighing import with_best_reading

        if not self.table:
            return sheet if sheet.roles else with_best_reading(sheet)
        if kind_of(sheet).id != self.table or not sheet.roles:
            sheet = with_best_reading(sheet, KINDS[self.table])
        return replace(sheet, table_is_stated=True)  # asking for this analysis says as much

    def run(self, inputs: Inputs, options: OptionsT, context: Context) -> Result:
        """Compute the result, add the warnings that it inherits, and pass it through the gate."""
        import numpy as np

        from fiabstudio.analyses.declaration.stated_inputs import stated_inputs
        from fiabstudio.analyses.gate.verdict import gated

        # Overflow and 0/0 are handled where they arise; numpy's warnings are not for users.
        with np.errstate(all="ignore"):
            if inputs.sheet is None:
                result = replace(self.compute(inputs, options, context), subject=inputs.subject)
                result = replace(result, inputs=stated_inputs(options, None, result))
            else:
                result = self._run_on_sheet(inputs, options, context)

        # A fit of the same sheet raises some of the same warnings.
        own = [note.message for note in result.notes]
        inherited = (note for note in inputs.inherited if note.message not in own)
        return gated(replace(result, notes=(*result.notes, *map(Note.as_inherited, inherited))))

    def _run_on_sheet(self, inputs: Inputs, options: OptionsT, context: Context) -> Result:
        """The sheet's bad rows are left out if the user has agreed to it."""
        from fiabstudio.analyses.declaration.stated_inputs import stated_inputs
        from fiabstudio.analyses.gate.subject import subject_of
        from fiabstudio.sheets.extract.bad_rows import despite_bad_rows

        sheet = self.with_suitable_roles(inputs.required_sheet())
        result = despite_bad_rows(
            sheet, lambda usable: self.compute(replace(inputs, sheet=usable), options, context)
        )
        return replace(
            result,
            source=sheet.source.name if sheet.source else sheet.name,
            source_path=sheet.source.path if sheet.source else "",
            subject=subject_of(sheet, options, self.roles),
            inputs=stated_inputs(options, sheet, result),
        )
