"""The ways in which work could be lost: outputs, other windows, crashes and damaged settings."""

import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

from fiabstudio.gui.diagram.library_dialog import LibraryDialog, library_parts
from fiabstudio.gui.diagram.part_form import PartForm
from fiabstudio.gui.files import preferences
from fiabstudio.project.library import Part, rate_law
from fiabstudio.project.storage import open_project
from tests.toolkit import workbook


def will_press(user, text):
    def press(box):
        next(button for button in box.buttons() if text in button.text()).click()

    user.will_answer(press)


def first_cells(path):
    return list(open_project(path).sheets[1].columns[0].values)


@pytest.fixture
def project_file(user, tmp_path):
    """A saved project whose one time is 1."""
    user.command("new-life-sheet")
    user.type("1\n")
    user.will_choose_file(tmp_path / "work.fiab")
    user.command("save")
    return tmp_path / "work.fiab"


def retype(user, text):
    user.window.activateWindow()
    user.qtbot.waitActive(user.window)
    user.settle()
    user.cell(0, 0)
    user.type(f"{text}\n")


@pytest.mark.parametrize("command", ["copy-command", "spreadsheet"])
def test_the_source_is_neither_suggested_nor_accepted(user, tmp_path, monkeypatch, command):
    source = workbook(tmp_path / "lives.xlsx", ["Time"], [10], [20], [30], [40])
    before, suggested = source.read_bytes(), []
    user.import_file(source)
    user.page.view.row_excluded.emit(2)

    def choose_the_source(parent, title, name, filters):
        suggested.append(name)
        return str(source), ""

    monkeypatch.setattr(QFileDialog, "getSaveFileName", choose_the_source)
    user.command(command)
    assert "holds the data" in user.banners("error")
    assert (source.read_bytes(), str(source) in suggested) == (before, False)


@pytest.mark.parametrize(
    ("answer", "kept", "copied"),
    [("another name", [2], [3]), ("Replace", [3], None), ("Cancel", [2], None)],
)
def test_a_project_saved_by_another_window_is_not_replaced_unasked(
    user, open_window, project_file, answer, kept, copied
):
    other = open_window()
    other.window.open_path(project_file)
    retype(other, 2)
    other.command("save")

    retype(user, 3)
    copy = user.will_choose_file(project_file.with_name("mine.fiab"))
    will_press(user, answer)
    user.command("save")
    assert (first_cells(project_file), first_cells(copy) if copy.exists() else None) == (
        kept,
        copied,
    )
    assert user.window.isWindowModified() == (answer == "Cancel")


def test_a_project_that_was_only_touched_is_saved_without_a_question(user, project_file):
    project_file.write_bytes(project_file.read_bytes())
    for value in (2, 3):
        retype(user, value)
        user.command("save")
    assert first_cells(project_file) == [3]


def test_recovery_is_offered_on_the_project_and_spares_newer_work(user, open_window, project_file):
    retype(user, 2)
    user.window.files.autosave.save_now()
    user.window.files.autosave._lock.unlock()  # as when the process dies

    second = open_window()
    second.window.open_path(project_file)
    second.qtbot.wait(1)
    assert "Unsaved work on “work”" in second.banners("warning")
    assert "saved since" not in second.banners("warning")
    retype(second, 3)
    second.command("save")

    third = open_window()
    assert "saved since" in third.banners("warning")
    third.click_offer("Recover")
    will_press(third, "Cancel")
    third.command("save")
    assert (third.shown(0), first_cells(project_file)) == (["2"], [3])
    assert not third.banners("warning")


@pytest.mark.parametrize(("answer", "mtbfs"), [("both", [2, 9, 3]), ("only mine", [9, 3])])
def test_two_libraries_keep_each_others_changes(user, monkeypatch, answer, mtbfs):
    def fill(dialog, action, name, mtbf):
        monkeypatch.setattr(PartForm, "ask", lambda *_: Part(name, rate_law("mtbf", mtbf)))
        dialog.table.setCurrentItem(dialog.table.topLevelItem(0))
        getattr(dialog, action)()

    first = LibraryDialog(user.window, user.window.document)
    fill(first, "_add", "Seal", 1)
    second = LibraryDialog(user.window, user.window.document)
    fill(second, "_edit", "Seal", 2)
    fill(second, "_add", "Fan", 9)
    will_press(user, answer)
    fill(first, "_edit", "Seal", 3)
    assert [round(1 / dict(part.law.parameters)["rate"]) for part in library_parts()] == mtbfs


@pytest.mark.parametrize(
    "value", ["x", "a, b", "@Size(1 2)", "@ByteArray(\\x1)", "@Variant(\\0\\0\\0\\x7f)", "a\\0b"]
)
def test_damaged_settings_do_not_stop_the_window(open_window, text_file, value):
    keys = ("geometry", "splitter", "scheme", "language", "recent", "folder")
    preferences.data_folder().mkdir(parents=True, exist_ok=True)
    lines = ["[General]", *(f"{key}={value}" for key in keys), "[\xff"]
    (preferences.data_folder() / "settings.ini").write_bytes("\n".join(lines).encode("latin-1"))

    user = open_window()
    user.will_choose_file(text_file("Time\n1\n2\n3\n"))
    user.command("import")
    user.click("import-and-fit")
    assert user.result is not None


def test_text_like_a_formula_is_copied_as_text_and_pasted_back_unchanged(user):
    user.command("new-life-sheet")
    QApplication.clipboard().setText("-1e-9\t=A1\n=1+1\t@x\n")
    user.press("Ctrl+V")
    before = user.shown(0), user.shown(1)
    user.press("Ctrl+C")
    assert QApplication.clipboard().text().split()[1:] == ["'=A1", "'=1+1", "'@x"]
    assert QApplication.clipboard().text().startswith(("-", "−"))
    user.press("Ctrl+V")
    assert (user.shown(0), user.shown(1)) == before
