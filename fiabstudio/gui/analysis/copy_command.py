"""Putting on the clipboard the command that gives the result in view again."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QApplication

from fiabstudio.analyses.declaration.law_choice import links_in
from fiabstudio.gui.files.file_dialogs import file_to_save
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.wording import language
from fiabstudio.gui.widgets.page import Page
from fiabstudio.project import shells
from fiabstudio.project.command_line import file_words, option_words
from fiabstudio.project.document import Study
from fiabstudio.project.evaluator import sheet_of
from fiabstudio.sheets.editing.structure import delete_rows
from fiabstudio.sheets.sheet import Sheet, Source
from fiabstudio.support.errors import Cancelled, InputError
from fiabstudio.support.language import msg

_WORKING = msg("Computing…")
_QUOTING = {
    "posix": shells.for_posix,
    "cmd": shells.for_command_prompt,
    "powershell": shells.for_powershell,
}


def copy_command(page: Page, export_diagram: Callable[[], Path | None] | None = None) -> None:
    """Copy the command line of a page's study. `export_diagram` writes a diagram's file."""
    project, evaluator = page.document.project, page.document.evaluator
    study = project.studies[page.item_id]
    options = wait_for(
        page,
        _WORKING,
        lambda context: option_words(study, partial(evaluator.model, project, context=context)),
    )

    data = []
    if export_diagram:
        data = [str(_path_or_cancel(export_diagram()))]
    elif (sheet := sheet_of(project, study)) is not None:
        data = _data_words(page, study, sheet)

    words = [*shells.program_words(), study.analysis, *data, *options, "--lang", language()]
    _put_on_clipboard(
        page, words, "cmd" if os.name == "nt" else "posix", bool(links_in(study.options))
    )


def _put_on_clipboard(page: Page, words: list[str], shell: str, has_link: bool) -> None:
    """Copy the command as this shell needs it. Windows has two, so the other is offered."""
    command = _QUOTING[shell](words)
    QApplication.clipboard().setText(command)

    message = msg("Copied: {command}", command=command)
    if shell == "cmd":
        message = msg("Copied, for the Command Prompt: {command}", command=command)
    elif shell == "powershell":
        message = msg("Copied, for PowerShell: {command}", command=command)
    if has_link:
        message = msg(
            "{first}\nThe linked law is written as fixed values, without its uncertainty.",
            first=message,
        )

    if shell == "cmd":
        again = partial(_put_on_clipboard, page, words, "powershell", has_link)
        page.document.offer.emit(message, (msg("Copy for PowerShell"), again))
    else:
        page.document.announce.emit("info", message)


def _path_or_cancel(path: Path | None) -> Path:
    if path is None:
        raise Cancelled
    return path


def _data_words(page: Page, study: Study, sheet: Sheet) -> list[str]:
    """The arguments that give the command its data.

    They name the sheet's own file if that still reads as the sheet does, or else a workbook that
    the user is asked to save.
    """
    from fiabstudio.export.workbook import write_sheet

    code = language()
    if sheet.source and (
        words := wait_for(page, _WORKING, partial(file_words, study, sheet, sheet.source, code))
    ):
        return words

    title = msg("No file holds these data: save them for the command")
    path = _path_or_cancel(file_to_save(page, page.document, title, sheet.name, "xlsx"))
    included = (
        delete_rows(sheet, np.flatnonzero(sheet.excluded_mask())) if sheet.excluded else sheet
    )
    wait_for(page, _WORKING, partial(write_sheet, included, path, code))
    if words := wait_for(
        page, _WORKING, partial(file_words, study, included, Source(str(path)), code)
    ):
        return words

    raise InputError(
        msg(
            "“{file}” would not be read back exactly as this sheet. Save the project and use "
            "“fiabstudio report” instead.",
            file=path.name,
        )
    )
