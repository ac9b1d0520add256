"""Sending a report to a printer."""

import sys

from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewDialog
from PySide6.QtWidgets import QDialog, QWidget

from fiabstudio.export.pages.printing import print_report
from fiabstudio.export.pdf import PAGE_SIZES
from fiabstudio.export.report import Report
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg, render

# With no printer Qt falls back on PDF, for which Windows' dialog silently declines to open.
DIALOG_NEEDS_PRINTER = sys.platform == "win32"


def _printer(report: Report) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(PAGE_SIZES[report.paper]))
    printer.setDocName(render(report.title, report.language))
    return printer


def _print(report: Report, printer: QPrinter) -> None:
    printer.setFullPage(True)
    ranges = printer.pageRanges()
    print_report(report, printer, None if ranges.isEmpty() else ranges.contains)


def print_with_dialog(parent: QWidget, report: Report) -> None:
    """Ask for a printer and a range of pages, then print."""
    printer = _printer(report)
    dialog = QPrintDialog(printer, parent)
    is_accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    if is_accepted:
        _print(report, printer)
    elif DIALOG_NEEDS_PRINTER and printer.outputFormat() == QPrinter.OutputFormat.PdfFormat:
        raise InputError(msg("No printer is installed. Add one in Windows, or export as PDF."))


def show_print_preview(parent: QWidget, report: Report) -> None:
    printer = _printer(report)
    dialog = QPrintPreviewDialog(printer, parent)
    dialog.paintRequested.connect(lambda target: _print(report, target))
    dialog.resize(parent.window().size() * 0.9)
    dialog.exec()
    dialog.deleteLater()
