"""The commands of a page that can be exported and printed."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices

from fiabstudio.export.csv_text import write_result_csv
from fiabstudio.export.formats import save_report
from fiabstudio.export.report import Report
from fiabstudio.gui.files.file_dialogs import file_to_save
from fiabstudio.gui.files.printing import print_with_dialog, show_print_preview
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.widgets.page import Page
from fiabstudio.support.language import Message, msg, render
from fiabstudio.support.progress import Context


class ExportCommands:
    """Gives a page its commands to export and print.

    `prepare` returns the work that makes the report, from the project as it is then.
    """

    def __init__(self, page: Page, prepare: Callable[[], Callable[[Context], Report]]) -> None:
        self.page = page
        self.prepare = prepare
        page.commands |= {
            "pdf": lambda: self._export(msg("Export as PDF"), "pdf"),
            "word": lambda: self._export(msg("Export to Word"), "docx"),
            "spreadsheet": self.export_tables,
            "print": lambda: print_with_dialog(page, self._report()),
            "preview": lambda: show_print_preview(page, self._report()),
        }

    def _report(self) -> Report:
        return wait_for(self.page, msg("Computing…"), self.prepare())

    def export_tables(self) -> None:
        self._export(msg("Export the tables"), "xlsx", "csv")

    def _export(self, title: Message, *suffixes: str) -> None:
        """Ask for a file with one of these suffixes, and write it off the interface thread."""
        report = self._report()
        if len(report.sections) != 1:  # a CSV file holds a single result
            suffixes = tuple(suffix for suffix in suffixes if suffix != "csv")
        name = render(report.title, report.language)
        path = file_to_save(self.page, self.page.document, title, name, *suffixes)
        if path is None:
            return

        def write(context: Context) -> None:
            file_format = path.suffix.lower().lstrip(".")
            if file_format == "csv":
                write_result_csv(report.sections[0].result, path, report.language)
            else:
                save_report(report, path, file_format, context)

        wait_for(self.page, msg("Saving “{file}”…", file=path.name), write)
        announce_written(self.page, path)


def announce_written(page: Page, path: Path) -> None:
    """Say that a file was written, with a button to open it."""
    offer = (msg("Open"), lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))))
    page.document.offer.emit(msg("“{file}” was written.", file=str(path)), offer)
