"""Copies of unsaved work, for after a crash. Each running window holds a lock on its own."""

import json
import logging
import secrets
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from fiabstudio.gui.files import preferences
from fiabstudio.gui.state.background import LatestJobRunner
from fiabstudio.gui.state.document import Document
from fiabstudio.project.document import Project
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.overwriting import fingerprint
from fiabstudio.support.progress import Context

AUTOSAVE_MILLISECONDS = 15_000


@dataclass(frozen=True)
class RecoveryCopy:
    """A copy of unsaved work.

    `original` is the project's own file, if it had one, and `based_on` its fingerprint then.
    """

    path: Path
    original: Path | None
    based_on: str
    saved: datetime

    @property
    def is_outdated(self) -> bool:
        """Whether the project's file may hold work that the copy lacks."""
        return self.original is not None and fingerprint(self.original) not in ("", self.based_on)


def _folder() -> Path:
    return preferences.data_folder() / "recovery"


def _lock_of(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however long it has run
    return lock


def abandoned_copies() -> list[RecoveryCopy]:
    """The copies whose window is no longer running, newest first."""
    copies = []
    with suppress(OSError):
        copies += [_describe(path) for path in _folder().glob("*.fiab") if _is_abandoned(path)]
    return sorted(copies, key=lambda copy: copy.saved, reverse=True)


def _is_abandoned(path: Path) -> bool:
    lock = _lock_of(path)
    if not lock.tryLock(0):
        return False
    lock.unlock()
    return True


def _describe(path: Path) -> RecoveryCopy:
    original, based_on = None, ""
    with suppress(OSError, LookupError, TypeError, ValueError):
        origin = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
        if isinstance(origin, str):  # as the first release wrote it
            origin = {"original": origin, "based_on": ""}
        original, based_on = Path(origin["original"]), str(origin["based_on"])
    saved = datetime.fromtimestamp(path.stat().st_mtime).replace(second=0, microsecond=0)
    return RecoveryCopy(path, original, based_on, saved)


def delete_copy(path: Path) -> None:
    """Delete a recovery copy, and the file beside it that names its original."""
    for file in (path, path.with_suffix(".json")):
        with suppress(OSError):
            file.unlink()


class Autosave(QObject):
    """Writes this window's recovery copy in the background, a short while after an edit."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.path = _folder() / f"{secrets.token_hex(8)}.fiab"
        self._lock = _lock_of(self.path)
        self._writer = LatestJobRunner(self)
        self._warned = False
        self.timer = QTimer(self, singleShot=True, interval=AUTOSAVE_MILLISECONDS)
        self.timer.timeout.connect(self._save_in_background)
        document.changed.connect(self._schedule)

    def _schedule(self) -> None:
        if not self.timer.isActive():
            self.timer.start()

    def _save_in_background(self) -> None:
        project, origin = self.document.project_with_view, self._origin()
        if self._writer.job:
            self._schedule()
        elif self.document.modified:
            self._writer.start(
                lambda context: self._write(project, origin, context), self._warn_on_failure
            )
        else:
            self.forget()

    def save_now(self) -> bool:
        """Write the copy at once, and return whether that could be done.

        It never raises, since it runs when things have gone wrong.
        """
        self._writer.finish()
        try:
            self._write(self.document.project_with_view, self._origin(), Context())
        except Exception:
            logging.getLogger("fiabstudio").exception("The recovery copy failed")
            return False
        return True

    def _origin(self) -> dict[str, str | None]:
        path = self.document.path
        return {"original": str(path) if path else None, "based_on": self.document.fingerprint}

    def _write(self, project: Project, origin: dict[str, str | None], context: Context) -> None:
        from fiabstudio.project.storage import save_project

        self.path.parent.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        self.path.with_suffix(".json").write_text(json.dumps(origin), encoding="utf-8")
        save_project(project, self.path, context)

    def _warn_on_failure(self, outcome: Future[None]) -> None:
        try:
            outcome.result()
        except (InputError, OSError):
            if not self._warned:
                self._warned = True
                message = msg(
                    "The automatic copy could not be written in {folder}. Save your work often.",
                    folder=str(_folder()),
                )
                self.document.announce.emit("warning", message)

    def forget(self) -> None:
        """Delete the copy, because the work is saved or was given up."""
        self.timer.stop()
        self._writer.finish()
        delete_copy(self.path)
        self._lock.unlock()
