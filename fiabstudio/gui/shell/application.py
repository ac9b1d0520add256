"""Starting the program, and keeping it alive when something unforeseen goes wrong."""

import gc
import logging
import os
import sys
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from fiabstudio.gui.files import preferences
from fiabstudio.gui.shell.appearance import apply_scheme
from fiabstudio.gui.shell.window import MainWindow
from fiabstudio.gui.state.wording import set_language
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import LANGUAGES, msg, system_language
from fiabstudio.support.resources import resource_path
from fiabstudio.version import __version__

_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
_COLLECTION_THRESHOLDS = (700, 10, 100)  # by generation, as in `gc.set_threshold`


class Application(QApplication):
    """The application, which also passes on the files that macOS hands over as events."""

    file_opened = Signal(object)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and getattr(sys, "frozen", False):
            self.file_opened.emit(Path(event.file()))
        return super().event(event)


def open_window(file: Path | None, stated_language: str | None) -> int:
    """Run the program until its window closes, and return the exit status."""
    if sys.platform.startswith("linux") and not any(map(os.environ.get, _DISPLAY_VARIABLES)):
        raise InputError(msg("There is no display to open the window on. See: fiabstudio --help"))

    application = Application(["fiabstudio"])
    window = start(stated_language)
    application.file_opened.connect(window.open_path)
    if file:
        QTimer.singleShot(0, lambda: window.open_path(file))
    return application.exec()


def start(stated_language: str | None = None) -> MainWindow:
    """Set up the running `QApplication`, and show the window."""
    QApplication.setApplicationName("Fiab Studio")
    QApplication.setDesktopFileName("fiabstudio")
    if sys.platform != "darwin":
        QApplication.setStyle("Fusion")

    code = stated_language or preferences.recall("language", "")
    set_language(code if code in LANGUAGES else system_language())
    apply_scheme(preferences.recall("scheme", "system"))

    window = MainWindow()
    window.setWindowIcon(QIcon(str(resource_path("icons", "fiabstudio.svg"))))
    QApplication.styleHints().colorSchemeChanged.connect(window.follow_scheme)
    sys.excepthook = ExceptionHook(window)
    collect_garbage_here(window)
    window.show()
    return window


def collect_garbage_here(owner: QObject) -> None:
    """Collect garbage on a timer of this thread, for as long as `owner` lives.

    Python's own collector runs in whichever thread allocates, but Qt objects must be destroyed in
    the interface thread.
    """

    def collect() -> None:
        counts = zip(gc.get_count(), _COLLECTION_THRESHOLDS, strict=True)
        due = [generation for generation, (count, most) in enumerate(counts) if count > most]
        if due:
            gc.collect(max(due))

    gc.disable()
    timer = QTimer(owner, interval=1000)
    timer.timeout.connect(collect)
    timer.start()


class ExceptionHook:
    """Logs an unexpected exception, saves a recovery copy, and tells the user."""

    def __init__(self, window: MainWindow) -> None:
        self.window = window
        self.log_file = preferences.data_folder() / "fiabstudio.log"
        self._last_copied: object = None

    def __call__(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if isinstance(error, KeyboardInterrupt):
            self.window.close()
            return
        with suppress(OSError):
            self._log(error)

        project = self.window.document.project
        # A fault in painting repeats with every repaint; one copy and one banner are enough.
        if project is self._last_copied:
            return
        self._last_copied = project

        if self.window.files.autosave.save_now():
            outcome = msg("A recovery copy of your work was saved, and you can go on.")
        else:
            outcome = msg("No recovery copy could be made: save your work under another name.")
        message = msg(
            "Something unexpected went wrong. {outcome} The details are in {file}.",
            outcome=outcome,
            file=str(self.log_file),
        )
        self.window.announce("error", message)

    def _log(self, error: BaseException) -> None:
        self.log_file.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            self.log_file, maxBytes=1_000_000, backupCount=1, encoding="utf-8"
        )
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        logger = logging.getLogger("fiabstudio")
        logger.addHandler(handler)
        logger.error("Fiab Studio %s on %s", __version__, sys.platform, exc_info=error)
        logger.removeHandler(handler)
        handler.close()
