"""Asking for a file, starting from the folder last used."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from fiabstudio.gui.files import preferences
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import say, tr
from fiabstudio.gui.widgets.dialogs import ask
from fiabstudio.project.drawn import DRAWN_MODELS
from fiabstudio.support.language import Message, Text, msg
from fiabstudio.support.overwriting import check_outputs, is_input

DATA_SUFFIXES = "xlsx xlsm xlsb xls ods csv tsv txt tab dat"
DATA_FILES = {DATA_SUFFIXES: msg("Workbooks and text files")}
FILE_TYPES = {
    "fiab": msg("Fiab Studio project"),
    **{drawn.suffix: drawn.file_type for drawn in DRAWN_MODELS},
    "pdf": msg("PDF document"),
    "docx": msg("Word document"),
    "xlsx": msg("Excel workbook"),
    "csv": msg("CSV file"),
    "png": msg("PNG image"),
    "svg": msg("SVG drawing"),
}


def _last_folder() -> Path:
    return Path(preferences.recall("folder", str(Path.home())))


def _translate_labels() -> None:
    """Translate two labels of Qt's own file dialog that its French catalogue lacks."""
    if isinstance(dialog := QApplication.activeModalWidget(), QFileDialog):
        dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Look in:"))
        dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("File type:"))


def file_to_open(parent: QWidget, title: Message, kinds: Mapping[str, Message]) -> Path | None:
    """Ask for a file to open. `kinds` maps suffixes, separated by spaces, to their description."""
    filters = [
        f"{say(name)} (*.{' *.'.join(suffixes.split())})" for suffixes, name in kinds.items()
    ]
    filters.append(tr("All files") + " (*)")
    QTimer.singleShot(0, _translate_labels)
    name, _ = QFileDialog.getOpenFileName(
        parent, say(title), str(_last_folder()), ";;".join(filters)
    )
    return Path(name) if name else None


def file_to_save(
    parent: QWidget, document: Document, title: Text, stem: str, *suffixes: str
) -> Path | None:
    """Ask where to save a file with one of these suffixes, suggesting `stem` as its name.

    Every output of the window is named here, and a file that holds the project's data is refused.
    """
    from fiabstudio.project.input_files import input_files

    inputs = input_files(document.project, document.path)
    stem = re.sub(r'[\\/:*?"<>|\x00-\x1f]', "-", stem)
    if any(is_input(_last_folder() / f"{stem}.{suffix}", inputs) for suffix in suffixes):
        stem = tr("{name}, exported", name=stem)

    if path := _ask_for_name(parent, title, _last_folder() / f"{stem}.{suffixes[0]}", suffixes):
        check_outputs([path], inputs)
    return path


def _ask_for_name(
    parent: QWidget, title: Text, suggested: Path, suffixes: Sequence[str]
) -> Path | None:
    filters = {f"{say(FILE_TYPES[suffix])} (*.{suffix})": suffix for suffix in suffixes}
    QTimer.singleShot(0, _translate_labels)
    name, selected_filter = QFileDialog.getSaveFileName(
        parent, say(title), str(suggested), ";;".join(filters)
    )
    if not name:
        return None

    path = Path(name)
    preferences.remember("folder", str(path.parent))
    if path.suffix.lower().lstrip(".") in suffixes:
        return path

    # The dialog has only checked the name as it was typed.
    path = path.with_name(f"{path.name}.{filters.get(selected_filter, suffixes[0])}")
    yes, no = QMessageBox.StandardButton.Yes, QMessageBox.StandardButton.No
    question = msg("“{file}” already exists. Replace it?", file=path.name)
    return path if not os.path.lexists(path) or ask(parent, question, no, yes) == yes else None
