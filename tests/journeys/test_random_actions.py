"""A seeded monkey at the window. FIABSTUDIO_STEPS makes its run longer."""

import os
import random
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QDialog, QFileDialog, QMessageBox, QTabBar

import fiabstudio as fs
from fiabstudio.analyses import ANALYSIS_IDS
from fiabstudio.gui import widgets
from fiabstudio.gui.analysis.page import StudyPage
from fiabstudio.gui.diagram.page import DiagramPage
from fiabstudio.gui.sheet.page import SheetPage
from fiabstudio.gui.state.document import REPORT_ID
from fiabstudio.project.evaluator import Evaluator
from fiabstudio.project.examples import examples
from fiabstudio.project.storage import open_project, save_project
from fiabstudio.sheets.editing.entry import enter
from fiabstudio.support.language import msg
from tests.journeys.user import LEFT, PLAIN

STEPS = int(os.environ.get("FIABSTUDIO_STEPS", "200"))
TEXTS = (
    "",
    "0",
    "1",
    "2",
    "3",
    "0.5",
    "-4",
    "12",
    "90",
    "250",
    "abc",
    "S",
    "F",
    "<b>&",
    "2005-03-04",
)
# These leave the project, or depend on the machine.
LEFT_ALONE = {"new", "quit", "about", "print", "preview", "paste-sheet"}


class Monkey:
    """Does random things to the window, and now and then checks the result on screen."""

    def __init__(self, user, seed):
        self.user, self.window, self.document = user, user.window, user.window.document
        self.random = random.Random(seed)

    def step(self):
        weights = {
            self.command: 12,
            self.undo: 8,
            self.show: 12,
            self.analyse: 4,
            self.control: 35,
            self.edit: 18,
            self.delete: 2,
            self.restyle: 1,
            self.check: 8,
        }
        self.random.choices(list(weights), list(weights.values()))[0]()
        self.user.application.processEvents()
        self.user.application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        while dialog := self.user.application.activeModalWidget():
            dialog.reject()

    def _item(self):
        return self.random.choice(
            [*self.user.project.sheets, *self.user.project.studies, REPORT_ID]
        )

    def command(self):
        enabled = [name for name, action in self.window.menus.actions.items() if action.isEnabled()]
        self.window.run_command(
            self.random.choice([name for name in enabled if name not in LEFT_ALONE])
        )

    def undo(self):
        for _ in range(self.random.randint(1, 5)):
            self.window.run_command(self.random.choice(["undo", "undo", "redo"]))

    def show(self):
        self.document.reveal.emit(self._item(), None)

    def analyse(self):
        self.window.add_analysis(self.random.choice(ANALYSIS_IDS))

    def delete(self):
        self.document.edit(msg("Delete"), self.user.project.without(self._item()))

    def restyle(self):
        """Change the language, which rebuilds the whole window."""
        self.window.change_language(self.random.choice(["en", "fr"]))

    def control(self):
        """Use one of the fields, buttons or tabs in view."""
        page = self.user.page
        parts = [
            part
            for owner in ((page, page.panel) if page else ())
            for kind in (widgets.Picker, widgets.Entry, QAbstractButton, QTabBar)
            for part in owner.findChildren(kind)
            if part.isVisible() and part.isEnabled()
        ]

        match self.random.choice(parts) if parts else None:
            case widgets.Picker() as picker if picker.count():
                picker.setCurrentIndex(self.random.randrange(picker.count()))
                picker.activated.emit(picker.currentIndex())
            case widgets.Entry() as entry:
                entry.setText(self.random.choice(TEXTS))
                entry.setModified(True)
                entry.commit()
            case QTabBar() as bar if bar.count():
                bar.setCurrentIndex(self.random.randrange(bar.count()))
            case QAbstractButton() as button if not getattr(button, "menu", bool)():
                button.click()
        while popup := self.user.application.activePopupWidget():
            popup.close()

    def edit(self):
        page, pick = self.user.page, self.random.randrange
        if isinstance(page, DiagramPage):
            self._drag_on(page.canvas)
            if not pick(4):
                page.block_palette.itemActivated.emit(page.block_palette.item(pick(8)))
        elif isinstance(page, SheetPage):
            page.view.setCurrentIndex(page.model.index(pick(8), pick(3)))
        elif sheets := list(self.user.project.sheets):
            row, column, text = np.array([pick(8)]), pick(2), self.random.choice(TEXTS)
            self.document.edit_sheet(
                msg("Paste"),
                self.random.choice(sheets),
                lambda sheet: enter(sheet, row, column, [[text]], "en"),
                reveal=False,
            )

    def _drag_on(self, canvas):
        """Drag from a block or one of its ports to another, or to somewhere below."""
        ends, pick = [], self.random.randrange
        for item in self.random.choices(list(canvas.drawing.blocks.values()), k=2):
            point = self.random.choice([item.pos(), *(port.position for port in item.ports())])
            ends.append(canvas.mapFromScene(point) + QPoint(0, pick(3) * pick(30)))
        QTest.mousePress(canvas.viewport(), LEFT, PLAIN, ends[0])
        QTest.mouseMove(canvas.viewport(), ends[1])
        QTest.mouseRelease(canvas.viewport(), LEFT, PLAIN, ends[1])

    def check(self):
        """What is on screen is what a computation from nothing gives."""
        self.user.settle()
        if isinstance(page := self.user.page, StudyPage):
            try:
                fresh = fs.to_dict(Evaluator().result(self.user.project, page.item_id))
            except fs.InputError:
                fresh = None
            assert (page.view.result and fs.to_dict(page.view.result)) == fresh


@pytest.mark.parametrize(
    "example", ["compressors", "plant", "decisions", "step-stress", "zero-failures", "hi-fi"]
)
def test_no_exception_hang_or_stale_result(user, monkeypatch, tmp_path, example):
    for name in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: ("", ""))
    monkeypatch.setattr(QDialog, "exec", lambda _: QDialog.DialogCode.Rejected)
    monkeypatch.setattr(QMessageBox, "exec", lambda _: QMessageBox.StandardButton.Discard)
    user.window.files.open_example(examples()[example])

    monkey = Monkey(user, f"{example} {STEPS}")
    for _ in range(STEPS):
        monkey.step()
    monkey.check()

    save_project(user.project, path := Path(tmp_path, "after.fiab"))
    reopened = open_project(path)
    assert (reopened.studies, reopened.report) == (user.project.studies, user.project.report)

    # The window closes even in the middle of a long computation.
    user.window.add_analysis("simulate")
    user.page.options.set_options(
        {"law": {"law": "gamma", "shape": 2, "scale": 1}, "replicates": 200_000}
    )
    assert user.window.close()
