"""What Windows does differently: its keyboard events and its print dialog."""

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QDialog

from fiabstudio.gui.files import printing

ALT_GR = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier  # on Windows


def press_with_alt_gr(key, text):
    event = QKeyEvent(QEvent.Type.KeyPress, key, ALT_GR, text)
    QApplication.sendEvent(QApplication.focusWidget(), event)


def test_a_cell_can_start_with_a_character_that_needs_alt_gr(user):
    user.click("welcome-new-life-sheet")
    press_with_alt_gr(Qt.Key.Key_NumberSign, "#")
    user.type("12\n")
    press_with_alt_gr(Qt.Key.Key_A, "\x01")  # this one stands for no character
    user.type("7\n")
    assert user.shown(0) == ["#12", "7"]


@pytest.mark.parametrize("on_windows", [True, False])
def test_printing_without_a_printer_says_so(user, lives, monkeypatch, on_windows):
    def without_printer(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        return QDialog.DialogCode.Rejected

    monkeypatch.setattr(QPrintDialog, "exec", without_printer)
    monkeypatch.setattr(printing, "DIALOG_NEEDS_PRINTER", on_windows)
    user.command("print")
    # Elsewhere the dialog opens all the same, so it was the user who cancelled.
    assert ("No printer is installed" in user.banners()) == on_windows
