"""Which column plays which role, for the import preview and for each analysis."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from fiabstudio.gui import widgets
from fiabstudio.language import Text, msg
from fiabstudio.sheets.reading.rules import Kind
from fiabstudio.sheets.role_guess import guess_roles
from fiabstudio.sheets.roles import LIFE_ROLES, LOG_ROLES, ROLES
from fiabstudio.sheets.sheet import Sheet


class RoleForm(QWidget):
    """`changed` carries a mapping of roles to column ids, or to None."""

    changed = Signal(object)

    def __init__(self, roles: tuple[str, ...]) -> None:
        super().__init__()
        self._sheet: Sheet | None = None
        self._form = widgets.form()
        self._has_both = "date" in roles and "time" in roles
        self._layout = widgets.Picker(
            [(False, msg("Times to failure")), (True, msg("Dated log"))], "layout"
        )
        self._layout.picked.connect(self._change_layout)
        widgets.add_field(self._form, msg("Kind of data"), self._layout)
        self._pickers = {role: widgets.Picker(name=f"role-{role}") for role in roles}
        for role, picker in self._pickers.items():
            picker.picked.connect(lambda column, role=role: self.changed.emit({role: column}))
            widgets.add_field(self._form, ROLES[role].label, picker, ROLES[role].meaning)
        self.setLayout(self._form)

    def show_sheet(self, sheet: Sheet, all_roles: bool) -> None:
        self._sheet = sheet
        self._layout.select(sheet.is_log)
        self._form.setRowVisible(self._layout, self._has_both)
        own, other = (LOG_ROLES, LIFE_ROLES) if sheet.is_log else (LIFE_ROLES, LOG_ROLES)
        choices: list[tuple[int | None, Text]] = [
            (None, msg("(none)")),
            *((column.id, column.name) for column in sheet.columns),
        ]
        for role, picker in self._pickers.items():
            picker.offer(choices)
            picker.select(sheet.roles.get(role))
            applies = role in own or role not in other or not self._has_both
            in_use = role in sheet.roles and (applies or role in ("equipment", "cause"))
            self._form.setRowVisible(
                picker, in_use or (applies and (all_roles or ROLES[role].usual))
            )

    def _change_layout(self, log: bool) -> None:
        sheet = self._sheet
        if sheet is None or not sheet.columns or log == sheet.is_log:
            return
        changes: dict[str, int | None] = dict.fromkeys(
            sheet.roles.keys() & {*LIFE_ROLES, *LOG_ROLES}
        )
        changes |= guess_roles(sheet.columns, log)
        if log and changes.get("date") is None:
            dated = (column for column in sheet.columns if column.kind is Kind.DATE)
            changes["date"] = next(dated, sheet.columns[0]).id
        self.changed.emit(changes)
