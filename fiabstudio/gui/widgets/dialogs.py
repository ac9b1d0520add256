"""The few questions that need an answer before anything else can happen."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMessageBox, QWidget

from fiabstudio.gui import widgets
from fiabstudio.gui.state.wording import say, tr
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, Text


def ask(parent: QWidget, question: Text, *answers: QMessageBox.StandardButton) -> int:
    """Ask a question, and return the button pressed. The first answer is the default one."""
    box = QMessageBox(QMessageBox.Icon.Question, "Fiab Studio", say(question), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    for answer in answers:
        box.addButton(answer)
    if discard := box.button(QMessageBox.StandardButton.Discard):
        discard.setText(tr("Don't save"))
    box.setDefaultButton(answers[0])

    pressed = box.exec()
    box.deleteLater()
    return pressed


def choose(parent: QWidget, warning: Text, *answers: Text) -> int | None:
    """The index of the answer chosen, or None for Cancel. The first must be the safe one."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Fiab Studio", say(warning), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(say(each), QMessageBox.ButtonRole.AcceptRole) for each in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])

    box.exec()
    box.deleteLater()
    return next((i for i, button in enumerate(buttons) if button is box.clickedButton()), None)


def ask_with_form(
    parent: QWidget,
    title: Message,
    hint: Text,
    fields: Sequence[tuple[Text, QWidget]],
    check: Callable[[], object] = bool,
) -> bool:
    """Show fields in a dialog, and return whether the user accepted it.

    The dialog stays open, with the reason, as long as `check` raises an `InputError`.
    """
    dialog, layout = QDialog(parent), widgets.form()
    dialog.setWindowTitle(say(title))
    dialog.setMinimumWidth(420)
    for name, field in fields:
        if name:
            widgets.add_field(layout, name, field)
        else:
            layout.addRow(field)

    buttons = QDialogButtonBox(
        QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
    )
    problem = widgets.error_label()

    def accept() -> None:
        try:
            check()
        except InputError as error:
            widgets.show_text(problem, error.message)
        else:
            dialog.accept()

    buttons.accepted.connect(accept)
    buttons.rejected.connect(dialog.reject)
    dialog.setLayout(
        widgets.column(widgets.label(hint), layout, problem, buttons, margin=12, spacing=10)
    )

    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted
