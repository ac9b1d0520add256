"""Saving, reopening and recovering a project. The compressor log has 45 rows."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox

import fiabstudio as fs
from fiabstudio.gui.files.recovery import abandoned_copies
from fiabstudio.gui.shell.application import ExceptionHook
from fiabstudio.project.storage import open_project
from tests.toolkit import COMPRESSORS

Button = QMessageBox.StandardButton


def test_saving_closing_and_reopening(user, tmp_path):
    user.fit_file(COMPRESSORS)
    user.pick("option-method", "lsxy")
    before = fs.to_dict(user.result)
    assert user.window.isWindowModified()
    user.will_answer(lambda box: user.click(box.button(Button.Cancel)))
    assert not user.window.close()
    user.will_choose_file(tmp_path / "work")
    user.will_answer(lambda box: user.click(box.button(Button.Save)))
    user.command("new")
    assert user.project.is_empty
    user.choose("recent", "work.fiab")
    assert (fs.to_dict(user.result), user.window.isWindowModified()) == (before, False)


def test_a_project_reopens_on_its_tabs(user, tmp_path):
    user.choose("examples", "compressors")
    user.show(4)
    user.show(3)
    tabs = user.window.workspace.tabs
    tabs.tabBar().moveTab(3, 0)
    user.window.workspace.close_tab(1)  # the sheet's
    assert not user.window.isWindowModified()

    user.will_choose_file(tmp_path / "work")
    user.command("save")
    user.command("new")
    user.click("recent")
    tabs = user.window.workspace.tabs
    assert [tabs.widget(index).item_id for index in range(tabs.count())] == [4, 2, 3]
    assert user.page.item_id == 3


def test_a_save_that_fails_keeps_the_work_open(user, tmp_path):
    user.fit_file(COMPRESSORS)
    user.will_choose_file(tmp_path / "gone" / "a.fiab")
    user.will_answer(lambda box: user.click(box.button(Button.Save)))
    user.command("new")
    assert "could not be written" in user.banners("error")
    assert len(user.project.sheets[1]) == 45


def test_recovering_after_a_crash(open_window):
    first = open_window()
    autosave = first.window.files.autosave
    autosave.timer.setInterval(10)
    first.command("new-life-sheet")
    first.type("123\n")
    first.qtbot.waitUntil(
        lambda: autosave.path.exists() and len(open_project(autosave.path).sheets[1]) == 1
    )
    assert abandoned_copies() == []
    autosave._lock.unlock()  # as when the process dies

    second = open_window()
    second.click("offer")
    assert (second.shown(0), second.window.isWindowModified(), abandoned_copies()) == (
        ["123"],
        True,
        [],
    )


def test_an_unexpected_exception_is_logged_and_the_work_is_copied(user):
    user.fit_file(COMPRESSORS)
    hook = ExceptionHook(user.window)
    hook(ZeroDivisionError, ZeroDivisionError("unforeseen"), None)
    assert "recovery copy" in user.banners("error")
    assert "unforeseen" in hook.log_file.read_text(encoding="utf-8")
    assert len(open_project(user.window.files.autosave.path).sheets[1]) == 45
    user.click("option-law-normal")
    assert len(user.result.table("comparison")) == 3  # four laws, less the one unticked


def test_deleting_a_sheet_is_reported_and_undone(user):
    user.fit_file(COMPRESSORS)
    user.show(1)
    user.window.workspace.tree.setFocus()
    user.press("Del")
    assert "has been deleted" in user.banners("error")
    user.command("undo")
    user.show(2)
    assert user.result is not None


def test_markup_in_names_never_renders(user, text_file):
    user.import_file(text_file("<h1>time</h1>\n<b>x</b>\n1\n2\n3\n"))
    labels = [label for label in user.window.findChildren(QLabel) if "<" in label.text()]
    assert labels
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in labels)
