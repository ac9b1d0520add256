"""Adding sheets, analyses and diagrams to the project."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QApplication, QWidget

from fiabstudio.analyses import load_analysis
from fiabstudio.analyses.declaration.analysis import Analysis, Takes
from fiabstudio.gui.state.document import Document
from fiabstudio.gui.state.wording import language, say, tr
from fiabstudio.project.document import Project, Study
from fiabstudio.project.drawn import drawn_model
from fiabstudio.project.drawn.declaration import DrawnModel
from fiabstudio.project.naming import selects_one_item
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg

if TYPE_CHECKING:
    from fiabstudio.gui.preview.import_dialog import Reader
    from fiabstudio.results.table import Table
    from fiabstudio.sheets.sheet import Sheet


def import_path(parent: QWidget, document: Document, path: Path) -> None:
    """Preview a data file, and add it as a sheet if the user accepts."""
    from fiabstudio.sheets.files.read import import_file

    _open_preview(
        parent,
        document,
        path.name,
        lambda choices, context: import_file(path, choices, language(), context),
    )


def import_pasted(parent: QWidget, document: Document, text: str = "") -> None:
    """Preview a table given as text, by default the clipboard's, and add it if accepted."""
    from fiabstudio.sheets.files.read import import_text

    text, name = text or QApplication.clipboard().text(), tr("Pasted data")
    if text.strip():
        _open_preview(
            parent,
            document,
            name,
            lambda choices, context: import_text(text, name, choices, language(), context),
        )
    else:
        document.announce.emit(
            "info", msg("The clipboard holds no text. Copy a range in Excel first.")
        )


def _open_preview(parent: QWidget, document: Document, name: str, read: Reader) -> None:
    from fiabstudio.gui.preview.import_dialog import ImportDialog

    def accept(sheet: Sheet, analyse: bool) -> None:
        if waiting := _waiting_study(document):
            add_sheet(document, msg("Import"), sheet)
            if analyse:
                document.reveal.emit(waiting, None)
            return
        if not analyse:
            document.add(msg("Import"), sheet)
            return
        sheet_id = document.project.next_id
        study_id = document.add(msg("Import"), sheet, new_study(first_analysis(sheet), sheet_id))
        for item_id in (sheet_id, study_id):  # both get a tab, the result in front
            document.reveal.emit(item_id, None)

    with document.attempt():
        try:
            dialog = ImportDialog(parent, name, read)
        except InputError as error:
            raise InputError(msg("{name}: {text}", name=name, text=error.message)) from error
        dialog.chosen.connect(accept)
        dialog.open()


def _waiting_study(document: Document) -> int | None:
    """The id of the analysis in view, if it awaits data."""
    from fiabstudio.project.first_data import awaits_data

    study = document.project.studies.get(document.view.current or 0)
    return document.view.current if study and awaits_data(study) else None


def add_sheet(document: Document, action: Message, sheet: Sheet) -> None:
    """Add a sheet and show it. If the analysis in view awaits data, it takes this sheet."""
    from fiabstudio.project.first_data import with_data

    if study_id := _waiting_study(document):
        sheet_id = document.project.next_id
        document.edit(action, with_data(document.project, study_id, sheet), study_id)
        document.reveal.emit(sheet_id, None)
    else:
        document.add(action, sheet)


def first_analysis(sheet: Sheet) -> str:
    """The analysis that a sheet opens on: the plant, if it is a log of several machines."""
    from fiabstudio.sheets.kinds import LOG, kind_of

    tags = [column.labels.names for column in sheet.columns_for("equipment")]
    has_several = any(sum(map(bool, names)) > 1 for names in tags)
    return "fleet" if kind_of(sheet) is LOG and has_several else "fit"


def add_blank_sheet(document: Document, log: bool) -> None:
    """Add an empty sheet with the usual columns of a log, or of times to failure."""
    from fiabstudio.sheets.editing.structure import blank_sheet
    from fiabstudio.sheets.kinds import LIFE, LOG

    roles = (LOG if log else LIFE).usual
    sheet = blank_sheet(tr("Log") if log else tr("Sheet"), roles, language())
    add_sheet(document, msg("New sheet"), sheet)


def add_table_as_sheet(document: Document, table: Table) -> None:
    """Add a result's table as a sheet, to be analysed in turn."""
    from fiabstudio.api import make_sheet

    columns = {say(field.heading): table.columns[field.id] for field in table.shown_fields}
    document.add(msg("New sheet"), make_sheet(columns, say(table.title), language=language()))


def new_study(
    analysis_id: str, sheet_id: int | None, values: Mapping[str, Any] | None = None
) -> Study:
    """A study under its analysis's title, with the default options except for `values`."""
    from fiabstudio.analyses.declaration.options import with_values

    analysis = load_analysis(analysis_id)
    return Study(
        say(analysis.title),
        analysis_id,
        with_values(analysis.options(), values or {}),
        sheet_id,
        has_own_name=False,
    )


def add_drawing(document: Document, drawn: DrawnModel[Any], path: Path | None = None) -> None:
    """Add an empty drawing of this kind, or that of a file."""
    with document.attempt():
        study = new_study(drawn.analysis, sheet_id=None)
        if path is None:
            document.add(drawn.new_text, replace(study, diagram=drawn.empty(language())))
            return

        drawing, notes = drawn.adopted(drawn.read(path))
        study = replace(study, diagram=drawing, name=path.stem, has_own_name=True)
        document.add(drawn.new_text, study)
        for note in notes:
            document.announce.emit("warning", note.message)


def add_study(
    document: Document,
    analysis_id: str,
    in_view: int | None,
    values: Mapping[str, Any] | None = None,
    roles: Mapping[str, tuple[int, ...]] | None = None,
    name: str = "",
) -> None:
    """Add an analysis that carries on from the item in view, with these `values` and `roles`.

    After a sheet, it takes that sheet. After another analysis, it takes the same sheet and the same
    choice of data, and links to its law if it needs one.
    """
    from fiabstudio.analyses.inputs.data_options import DataOptions, data_values
    from fiabstudio.core.model import Link

    analysis, values = load_analysis(analysis_id), values or {}
    if drawn := drawn_model(analysis_id):
        add_drawing(document, drawn)
        return

    source = document.project.studies.get(in_view or 0)
    sheet_id = _sheet_for(analysis, document.project, source.sheet if source else in_view)
    if source and in_view and _needs_law(analysis) and _offers_life_law(source):
        values = {"law": Link(in_view), **values}
    values = {**_costs_given(analysis, document.project, source), **values}
    study = new_study(analysis_id, sheet_id, values)

    if source and source.sheet == sheet_id and isinstance(source.options, DataOptions):
        own = {field.name for field in fields(study.options)} if sheet_id else set()
        shared = {name: value for name, value in data_values(source.options).items() if name in own}
        study = replace(new_study(analysis_id, sheet_id, {**shared, **values}), roles=source.roles)
    if name and not selects_one_item(study.options):
        study = replace(study, name=name, has_own_name=True)
    document.add(msg("New analysis"), replace(study, roles={**study.roles, **(roles or {})}))


def _costs_given(analysis: Analysis[Any], project: Project, source: Study | None) -> dict[str, Any]:
    """The costs already typed for the same sheet, so that each is typed only once."""
    if source is None or source.sheet is None or not hasattr(analysis.options, "downtime_cost"):
        return {}
    from fiabstudio.analyses.fleet.costs import typed_for_row
    from fiabstudio.analyses.fleet.options import FleetOptions
    from fiabstudio.analyses.inputs.data_options import DataOptions

    related = [study.options for study in project.studies.values() if study.sheet == source.sheet]
    prices = (getattr(options, "downtime_cost", None) for options in (source.options, *related))
    costs = {"downtime_cost": next(filter(None, prices), None)}
    plant = next((options for options in related if isinstance(options, FleetOptions)), None)
    if plant and _needs_law(analysis) and isinstance(source.options, DataOptions):
        costs |= typed_for_row(plant, source.options)
    return costs


def _sheet_for(analysis: Analysis[Any], project: Project, in_view: int | None) -> int | None:
    """The id of the sheet in view, or else of the newest if the analysis must have a sheet."""
    if analysis.takes is Takes.NOTHING:
        return None
    if in_view in project.sheets:
        return in_view
    return max(project.sheets, default=None) if analysis.takes is Takes.SHEET else None


def _needs_law(analysis: Analysis[Any]) -> bool:
    """Whether the analysis has a `law` option with no default."""
    defaults = analysis.options()
    return hasattr(defaults, "law") and defaults.law is None


def _offers_life_law(study: Study) -> bool:
    analysis = load_analysis(study.analysis)
    return bool(analysis.offers(study.options)) and not analysis.offers_repairs
