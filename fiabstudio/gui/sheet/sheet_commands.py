"""Commands on a sheet's rows and columns, and on the sheet as a whole."""

from collections.abc import Callable
from pathlib import Path

from fiabstudio.analyses.inputs.data_options import DataOptions
from fiabstudio.analyses.inputs.interval_sheet import interval_sheet
from fiabstudio.export.csv_text import write_sheet_csv
from fiabstudio.gui import widgets
from fiabstudio.gui.files.file_dialogs import DATA_FILES, file_to_open, file_to_save
from fiabstudio.gui.files.publishing import announce_written
from fiabstudio.gui.preview.review import review_reading
from fiabstudio.gui.sheet.column_panel import FORMULA_HELP
from fiabstudio.gui.sheet.range_commands import RangeCommands
from fiabstudio.gui.state.background import wait_for
from fiabstudio.gui.state.wording import language, tr
from fiabstudio.gui.widgets.dialogs import ask_with_form
from fiabstudio.gui.widgets.page import Page
from fiabstudio.project.input_files import current_place
from fiabstudio.sheets.column import Column
from fiabstudio.sheets.editing import reshape, structure
from fiabstudio.sheets.editing.formulas import reference_to, set_formula
from fiabstudio.sheets.editing.reload import reload_sheet
from fiabstudio.sheets.kinds import LOG, kind_of
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.sheet import Sheet
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import Message, msg


class SheetCommands:
    """The commands of the Data menu for the sheet of a page."""

    def __init__(self, page: Page, selection: RangeCommands) -> None:
        self.page = page
        self.selection = selection
        self.edit = selection.edit

    @property
    def sheet(self) -> Sheet:
        return self.selection.model.sheet

    def available(self) -> dict[str, Callable[[], object]]:
        """The commands that apply to this sheet, by their names in the menus."""
        commands: dict[str, Callable[[], object]] = {
            "insert-rows": self.insert_rows,
            "delete-rows": self.delete_rows,
            "exclude": self.toggle_exclusion,
            "insert-column": self.insert_column,
            "computed-column": self.add_computed_column,
            "delete-columns": self.delete_columns,
            "stack": self.stack,
            "split-groups": self.split_by_groups,
            "split-text": self.split_text,
            "sort-up": lambda: self.sort(descending=False),
            "sort-down": lambda: self.sort(descending=True),
            "spreadsheet": self.export,
            "reading": lambda: review_reading(self.page, self.page.document, self.page.item_id),
        }
        if self.sheet.source:
            commands["reload"] = self.reload
        if kind_of(self.sheet) is LOG:
            commands["intervals"] = self.make_intervals
        return commands

    def _current_column(self) -> Column:
        column = self.selection.model.column_at(self.selection.view.currentIndex().column())
        if column is None:
            raise InputError(msg("Select a column of the sheet first."))
        return column

    def insert_rows(self) -> None:
        """Insert as many rows as are selected, above the first of them."""
        if len(indexes := self.selection.indexes()):
            self.edit(
                msg("Insert rows"),
                lambda sheet: structure.insert_rows(sheet, int(indexes[0]), len(indexes)),
            )

    def delete_rows(self) -> None:
        if len(indexes := self.selection.indexes()):
            self.edit(msg("Delete rows"), lambda sheet: structure.delete_rows(sheet, indexes))

    def toggle_exclusion(self) -> None:
        """Exclude the selected rows from the analyses, or include them if all are excluded."""
        if ids := self.sheet.row_ids.array()[self.selection.indexes()].tolist():
            exclude = not self.sheet.excluded.issuperset(ids)
            action = msg("Exclude rows") if exclude else msg("Include rows")
            self.edit(action, lambda sheet: structure.exclude_rows(sheet, ids, exclude))

    def insert_column(self) -> None:
        position = min(max(0, self.selection.view.currentIndex().column()), len(self.sheet.columns))
        self.edit(msg("Insert a column"), lambda sheet: structure.insert_column(sheet, position))

    def delete_columns(self) -> None:
        if ids := [column.id for column in self.selection.columns()]:
            self.edit(msg("Delete columns"), lambda sheet: structure.delete_columns(sheet, ids))

    def sort(self, descending: bool) -> None:
        column = self._current_column()
        self.edit(msg("Sort"), lambda sheet: structure.sort_rows(sheet, column.id, descending))

    def add_computed_column(self) -> None:
        name, formula = widgets.Entry("computed-name"), widgets.Entry("computed-formula")
        usable = widgets.Picker(
            (reference_to(column), column.name)
            for column in self.sheet.columns
            if column.kind is not Kind.TEXT
        )
        usable.select(None)
        usable.picked.connect(formula.insert)
        usable.picked.connect(lambda: formula.setFocus())
        fields = [(msg("Name"), name), (msg("Formula"), formula), (msg("Insert a column"), usable)]
        position = len(self.sheet.columns)

        def add(sheet: Sheet) -> Sheet:
            sheet = structure.insert_column(sheet, position, name.text().strip())
            return set_formula(sheet, sheet.columns[-1].id, formula.text())

        if ask_with_form(
            self.page, msg("Computed column"), FORMULA_HELP, fields, lambda: add(self.sheet)
        ):
            self.edit(msg("Computed column"), add)
            self.selection.view.go_to(0, position)

    def _add_sheet(self, action: Message, make: Callable[[], Sheet]) -> None:
        self.page.document.add(action, wait_for(self.page, msg("Computing…"), lambda _: make()))

    def stack(self) -> None:
        """Make a new sheet with the selected columns one under the other."""
        ids = [column.id for column in self.selection.columns()]
        name = tr("{name}, stacked", name=self.sheet.name)
        self._add_sheet(
            msg("Stack columns"), lambda: reshape.stack(self.sheet, ids, name, language())
        )

    def split_by_groups(self) -> None:
        """Make a new sheet with a copy of the current column for each group."""
        column = self._current_column()
        groups = widgets.Picker(
            (other.id, other.name) for other in self.sheet.columns if other is not column
        )
        hint = msg("A new sheet will have one column of “{name}” for each group.", name=column.name)
        if (
            ask_with_form(self.page, msg("Split a column"), hint, [(msg("Groups"), groups)])
            and groups.value()
        ):
            group_id, name = groups.value(), tr("{name}, split", name=self.sheet.name)
            self._add_sheet(
                msg("Split a column"),
                lambda: reshape.split_by_groups(self.sheet, column.id, group_id, name, language()),
            )

    def split_text(self) -> None:
        """Split the current column's text into new columns, at a separator."""
        column, field = self._current_column(), widgets.Entry("split-separator", msg("Space"))
        hint = msg("The parts of “{name}” will go into new columns beside it.", name=column.name)
        if ask_with_form(self.page, msg("Split a column"), hint, [(msg("Separator"), field)]):
            separator = field.text()
            self.edit(
                msg("Split a column"),
                lambda sheet: reshape.split_text(sheet, column.id, separator, language()),
            )

    def make_intervals(self) -> None:
        """Make a new sheet of the times between the failures of this log."""
        name = tr("{name}, intervals", name=self.sheet.name)
        self._add_sheet(
            msg("Intervals from this log"),
            lambda: interval_sheet(self.sheet, DataOptions(), name, language()),
        )

    def reload(self) -> None:
        """Read the sheet's file again, asking where it is if it has moved."""
        sheet, document = self.sheet, self.page.document
        assert sheet.source is not None
        if (path := current_place(sheet.source, document.path)) is None:
            title = msg("Where is “{file}” now?", file=sheet.source.name)
            path = file_to_open(self.page, title, DATA_FILES) or Path(sheet.source.path)

        fresh = wait_for(
            self.page,
            msg("Reading “{file}”…", file=path.name),
            lambda context: reload_sheet(sheet, path, language(), context),
        )
        self.edit(msg("Reload from file"), lambda _: fresh)

        message = msg(
            "“{file}” was read again: {after} rows, against {before} before. Changes typed in the "
            "sheet were replaced; Undo brings them back.",
            file=path.name,
            after=len(fresh),
            before=len(sheet),
        )
        document.announce.emit("info", message)

    def export(self) -> None:
        """Write the sheet to a workbook or to CSV."""
        from fiabstudio.export.workbook import write_sheet

        sheet, title = self.sheet, msg("Export the sheet")
        if path := file_to_save(self.page, self.page.document, title, sheet.name, "xlsx", "csv"):
            write = write_sheet_csv if path.suffix.lower() == ".csv" else write_sheet
            wait_for(
                self.page,
                msg("Saving “{file}”…", file=path.name),
                lambda context: write(sheet, path, language(), context),
            )
            announce_written(self.page, path)
