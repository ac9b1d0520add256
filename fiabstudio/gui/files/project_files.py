"""New, Open, Save and recovery. None of them drops unsaved work without asking."""

from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from fiabstudio.gui.files import preferences
from fiabstudio.gui.files.file_dialogs import file_to_save
from fiabstudio.gui.files.recovery import Autosave, RecoveryCopy, delete_copy
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import language, tr
from fiabstudio.gui.widgets.dialogs import ask, choose
from fiabstudio.project.document import Project
from fiabstudio.project.examples import Example
from fiabstudio.support.language import msg
from fiabstudio.support.overwriting import fingerprint
from fiabstudio.support.saving import remove_abandoned_drafts


class ProjectFiles:
    """The commands that replace the open project or write it to its file."""

    def __init__(self, window: QWidget, document: Document) -> None:
        self.window = window
        self.document = document
        self.autosave = Autosave(document)

    def may_leave(self) -> bool:
        """Whether the project may be closed. If it has changes, the user is asked to save them."""
        if not self.document.modified:
            return True
        buttons = QMessageBox.StandardButton
        question = msg("Save the changes to “{name}”?", name=self.document.title)
        answer = ask(self.window, question, buttons.Save, buttons.Discard, buttons.Cancel)
        return self.save() if answer == buttons.Save else answer == buttons.Discard

    def _replace(
        self, project: Project, path: Path | None, based_on: str = "", modified: bool = False
    ) -> None:
        self.autosave.forget()
        self.document.fingerprint = based_on
        self.document.load(project, path, modified)

    def new(self) -> None:
        if self.may_leave():
            self._replace(Project(), None)

    def _read(self, path: Path) -> Project:
        from fiabstudio.project.storage import open_project

        return wait_for(
            self.window,
            msg("Opening “{file}”…", file=path.name),
            lambda context: open_project(path, context),
        )

    def open(self, path: Path) -> None:
        with self.document.attempt():
            if self.may_leave():
                based_on = fingerprint(path)
                self._replace(self._read(path), path.absolute(), based_on)
                remove_abandoned_drafts(path.parent)
                preferences.add_recent_project(path.absolute())

    def open_example(self, example: Example) -> None:
        if self.may_leave():
            self._replace(example.project(language()), None)
            self.document.announce.emit("info", example.translated(example.about, language()))

    def recover(self, copy: RecoveryCopy) -> None:
        """Open a recovery copy as unsaved work, and delete it once this window has its own."""
        with self.document.attempt():
            if self.may_leave():
                self._replace(self._read(copy.path), copy.original, copy.based_on, modified=True)
                if self.autosave.save_now():
                    delete_copy(copy.path)

    def save(self) -> bool:
        """Save, asking for a file if there is none yet, and return whether it was done."""
        path = self.document.path
        if path is None:
            return self.save_as()
        if fingerprint(path) in ("", self.document.fingerprint):
            return self._write(path)

        question = msg(
            "“{file}” was saved from another window or computer after this work began. Replacing "
            "it would lose what was done there.",
            file=path.name,
        )
        match choose(self.window, question, msg("Save under another name…"), msg("Replace it")):
            case 0:
                return self._save_as(tr("{name}, my version", name=self.document.title))
            case 1:
                return self._write(path)
        return False

    def save_as(self) -> bool:
        return self._save_as(self.document.title)

    def _save_as(self, name: str) -> bool:
        with self.document.attempt():
            path = file_to_save(self.window, self.document, msg("Save the project"), name, "fiab")
            return path is not None and self._write(path)
        return False

    def _write(self, path: Path) -> bool:
        from fiabstudio.project.storage import save_project

        project = self.document.project_with_view
        with self.document.attempt():
            wait_for(
                self.window,
                msg("Saving “{file}”…", file=path.name),
                lambda context: save_project(project, path, context),
            )

            self.document.path, self.document.fingerprint = path, fingerprint(path)
            self.document.history.setClean()
            self.document.changed.emit()
            self.autosave.forget()
            preferences.add_recent_project(path)
            return True
        return False
