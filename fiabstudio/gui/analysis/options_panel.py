"""The panel of an analysis, derived from its declared options."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.alt.option_kinds import Profile, Stresses
from fiabstudio.analyses.declaration import option_kinds
from fiabstudio.analyses.declaration.analysis import Takes
from fiabstudio.analyses.declaration.law_choice import LawKind
from fiabstudio.analyses.declaration.options import (
    DATA,
    METHOD,
    Option,
    declared_options,
    with_values,
)
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis import editors
from fiabstudio.gui.analysis.columns_editor import ColumnsEditor
from fiabstudio.gui.analysis.day_editor import DayEditor
from fiabstudio.gui.analysis.drawing_times import unit_so_far, with_times_kept
from fiabstudio.gui.analysis.law_editor import LawEditor
from fiabstudio.gui.analysis.stress_editors import ProfileEditor, StressesEditor
from fiabstudio.gui.analysis.values_editor import ValuesEditor
from fiabstudio.gui.widgets.page import Page
from fiabstudio.project.document import Study
from fiabstudio.project.evaluator import sheet_of
from fiabstudio.sheets.answers import Answer, apply_answer
from fiabstudio.sheets.roles.role import GROUPING_ROLES, Roles, reassign_roles, role_differences
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, Text, msg

EDITORS: dict[type, Callable[[Option, Any], editors.Editor]] = {
    option_kinds.Choice: editors.ChoiceEditor,
    option_kinds.Choices: editors.ChoicesEditor,
    option_kinds.Number: editors.NumberEditor,
    option_kinds.Numbers: editors.ListEditor,
    option_kinds.Assignments: editors.AssignmentsEditor,
    option_kinds.Switch: editors.SwitchEditor,
    option_kinds.Day: DayEditor,
    option_kinds.Values: ValuesEditor,
    option_kinds.BlockNames: editors.BlockEditor,
    LawKind: LawEditor,
    Stresses: StressesEditor,
    Profile: ProfileEditor,
}
_CHANGE = msg("Change an option")


@dataclass(frozen=True)
class _Group:
    """The options under one heading."""

    heading: QLabel
    form: QFormLayout


class OptionsPanel(QWidget):
    """The choice of a study's data, then an editor for each of its options, in groups."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page, self._document = page, page.document
        self._analysis = load_analysis(self._document.project.studies[page.item_id].analysis)
        self._defaults = self._analysis.options()
        self._takes_sheet = self._analysis.takes in (Takes.SHEET, Takes.OPTIONAL_SHEET)
        self._groups: dict[Message, _Group] = {}
        self._editors: dict[str, editors.Editor] = {}
        self._problems: dict[str, QLabel] = {}
        # The value that stayed in force after each refusal. The reason shows as long as it does.
        self._kept: dict[str, Any] = {}
        self._unit = ""

        self._layout = widgets.column(margin=10, spacing=6)
        self._sheet = widgets.Picker(name="study-sheet")
        self._roles = ColumnsEditor(self._analysis.roles)
        self._preset = widgets.Picker(name="preset")
        if self._takes_sheet:
            self._add_data_fields()
        for name, option in declared_options(self._analysis.options).items():
            self._add_editor(name, option)
        if self._analysis.presets:
            self._add_presets()

        self._more = widgets.Fold(msg("More options"))
        self._more.setObjectName("more-options")
        self._more.toggled.connect(self.refresh)
        self._layout.addWidget(self._more)
        self._layout.addStretch(1)
        self.setLayout(self._layout)

    def _add_data_fields(self) -> None:
        self._sheet.picked.connect(self._change_sheet)
        self._roles.changed.connect(self.change_roles)
        self._roles.kind_chosen.connect(self._change_kind)
        widgets.add_field(self._group(DATA).form, msg("Sheet"), self._sheet)
        self._group(DATA).form.addRow(self._roles)

    def _add_presets(self) -> None:
        presets = self._analysis.presets
        labels = [(key, preset.label) for key, preset in presets.items()]
        self._preset.offer([(None, msg("(none)")), *labels])
        self._preset.picked.connect(
            lambda key: self.set_options(presets[key].values if key else {})
        )
        widgets.add_field(self._group(METHOD).form, msg("Preset"), self._preset)

    def _group(self, title: Message) -> _Group:
        """The group of this title, added at the end if it is new."""
        if title not in self._groups:
            group = self._groups[title] = _Group(widgets.heading(title), widgets.form())
            self._layout.addWidget(group.heading)
            self._layout.addLayout(group.form)
        return self._groups[title]

    def _add_editor(self, name: str, option: Option) -> None:
        form = self._group(option.group).form
        editor = self._editors[name] = EDITORS[type(option.kind)](option, option.kind)
        editor.edited.connect(partial(self._take_value, name))
        if editor.wide:
            form.addRow(editor)
        else:
            widgets.add_field(form, option.label, editor, option.help)

        self._problems[name] = widgets.error_label()
        form.addRow(self._problems[name])
        form.setRowVisible(self._problems[name], False)

    @property
    def _study(self) -> Study | None:
        return self._document.project.studies.get(self._page.item_id)

    def set_options(self, values: Mapping[str, Any], gesture: object = None) -> None:
        """Change some options of the study. A value that is refused raises an `InputError`."""
        if study := self._study:
            self._document.edit_study(
                _CHANGE, self._page.item_id, gesture, options=with_values(study.options, values)
            )

    def show_unit(self, unit: str, currency: str) -> None:
        """Show the result's time unit and currency beside the options that take them."""
        if not unit and (study := self._study) and study.diagram is not None:
            unit = unit_so_far(study.options, list(study.diagram.laws()))
        self._unit = unit
        for editor in self._editors.values():
            editor.show_unit(unit, currency)

    def _take_value(self, name: str, value: Any) -> None:
        """Set an option. A refused value gives way to the one in force, with the reason."""
        self._kept.pop(name, None)
        changes = {name: value}
        if (study := self._study) and study.diagram is not None:
            changes = with_times_kept(study.options, name, value, self._unit)
        try:
            self.set_options(changes)
        except InputError as error:
            widgets.show_text(self._problems[name], error.message)
            self._kept[name] = self._study and getattr(self._study.options, name)
        self.refresh()

    def _change_sheet(self, sheet_id: int | None) -> None:
        if (study := self._study) and study.sheet != sheet_id:
            # Tags and causes of the old sheet mean nothing in the new one.
            stale = {
                name: ()
                for name, editor in self._editors.items()
                if isinstance(editor.option.kind, option_kinds.Values)
            }
            self._document.edit_study(
                _CHANGE,
                self._page.item_id,
                sheet=sheet_id,
                roles={},
                options=with_values(study.options, stale),
            )

    def change_roles(self, changes: Roles) -> None:
        """Change roles for this study alone, which keeps how they differ from the sheet's."""
        if (study := self._study) and (sheet := self._sheet_in_use(study)) is not None:
            own = self._document.project.sheets[study.sheet or 0].roles
            roles = role_differences(own, reassign_roles(sheet.roles, changes)) | dict(changes)
            self._document.edit_study(_CHANGE, self._page.item_id, roles=roles)

    def _change_kind(self, table: str) -> None:
        """Change the kind of table, which belongs to the sheet and so to all its analyses."""
        project, study = self._document.project, self._study
        if study is None or study.sheet is None or study.sheet not in project.sheets:
            return
        sheet = apply_answer(project.sheets[study.sheet], Answer(table))
        grouping = {role: ids for role, ids in study.roles.items() if role in GROUPING_ROLES}
        project = project.with_study(self._page.item_id, replace(study, roles=grouping))
        self._document.edit(_CHANGE, project.with_sheet(study.sheet, sheet), self._page.item_id)

    def _sheet_in_use(self, study: Study) -> Sheet | None:
        """The sheet as the analysis sees it, with the study's own roles."""
        try:
            sheet = sheet_of(self._document.project, study)
        except InputError:  # the result says what is missing; the panel is where it gets mended
            sheet = self._document.project.sheets.get(study.sheet or 0)
        return None if sheet is None else self._analysis.with_suitable_roles(sheet)

    def refresh(self) -> None:
        """Show the study's values, and only the options that apply."""
        study, project = self._study, self._document.project
        if study is None:
            return
        sheet, unfolded = self._sheet_in_use(study), self._more.isChecked()
        groups_shown = set()
        if self._takes_sheet:
            self._show_data_fields(study, sheet, unfolded)
            groups_shown.add(DATA)

        context = editors.EditorContext(project, self._page.item_id, study.options, sheet, unfolded)
        for name, editor in self._editors.items():
            group, is_shown = editor.option.group, self._is_shown(name, context)
            self._groups[group].form.setRowVisible(editor, is_shown)
            value = getattr(study.options, name)
            if self._kept.get(name, value) != value:
                del self._kept[name]
            has_problem = is_shown and name in self._kept
            self._groups[group].form.setRowVisible(self._problems[name], has_problem)
            editor.show_value(value, context)
            if is_shown:
                groups_shown.add(group)

        for title, each in self._groups.items():
            each.heading.setVisible(title in groups_shown)
        has_advanced = any(editor.option.advanced for editor in self._editors.values())
        self._more.setVisible(sheet is not None or has_advanced)
        if self._analysis.presets:
            self._show_preset(study, unfolded)

    def _show_data_fields(self, study: Study, sheet: Sheet | None, unfolded: bool) -> None:
        choices: list[tuple[int | None, Text]] = []
        if self._analysis.takes is Takes.OPTIONAL_SHEET:
            choices.append((None, msg("(none)")))
        choices += [(key, each.name) for key, each in self._document.project.sheets.items()]
        self._sheet.offer(choices)
        self._sheet.select(study.sheet)

        self._groups[DATA].form.setRowVisible(self._roles, sheet is not None)
        if sheet is not None:
            self._roles.show_sheet(sheet, unfolded)

    def _is_shown(self, name: str, context: editors.EditorContext) -> bool:
        option = self._editors[name].option
        if option.when is not None and not option.when(context.options, context.sheet):
            return False
        if context.unfolded or not option.advanced:
            return True
        # An option that has been changed stays in view: it affects the result.
        return bool(getattr(context.options, name) != getattr(self._defaults, name))

    def _show_preset(self, study: Study, unfolded: bool) -> None:
        """Select the first preset that the study's options agree with."""
        matching = (
            key
            for key, preset in self._analysis.presets.items()
            if with_values(study.options, preset.values) == study.options
        )
        self._preset.select(next(matching, None))
        is_shown = unfolded or self._preset.value() is not None
        self._groups[METHOD].form.setRowVisible(self._preset, is_shown)
