"""The reason why a value was refused, shown right under its field."""

from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from fiabstudio.gui import widgets
from fiabstudio.support.language import Message


class FieldProblem:
    """At most one such line among all the forms of a `panel`."""

    def __init__(self, panel: QWidget) -> None:
        self._panel = panel
        self._shown: tuple[QFormLayout, QLabel] | None = None

    def show(self, reason: Message, field: QWidget) -> None:
        self.hide()
        for form in self._panel.findChildren(QFormLayout):
            for row in range(form.rowCount()):
                item = form.itemAt(row, QFormLayout.ItemRole.FieldRole)
                if item and item.widget() is field:
                    label = widgets.error_label()
                    form.insertRow(row + 1, label)
                    widgets.show_text(label, reason)
                    self._shown = form, label
                    return

    def hide(self) -> None:
        if self._shown:
            form, label = self._shown
            form.removeRow(label)
            self._shown = None
