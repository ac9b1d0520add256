"""Worksheets put end to end. Expected values are the cells of each test."""

from datetime import datetime

import pytest

import fiabstudio as fs
from tests.toolkit import codes, row, workbook


@pytest.fixture
def by_machine(tmp_path):
    def add_others(book):
        book.active.title = "P-1"
        other = book.create_sheet("P-2")
        for cells in (["Pump 2"], [], ["CAUSE", "Date"], ["seal", datetime(2024, 1, 5)]):
            other.append(cells)
        other.append(["shaft", datetime(2024, 1, 25)])
        book.create_sheet("Prices").append(["Part", "Price"])

    rows = ([datetime(2024, 1, day), "seal"] for day in (1, 11, 21))
    return workbook(tmp_path / "a.xlsx", ["Date", "Cause"], *rows, prepare=add_others)


def test_worksheets_with_the_same_headings_are_pointed_out(by_machine):
    (note,) = fs.read_sheet(by_machine).notes
    assert note.level == "warning"
    assert note.text.endswith('with it: P-2. (--sheet "*")')


def test_they_are_joined_by_heading_and_each_row_keeps_its_worksheet(by_machine):
    sheet = fs.read_sheet(by_machine, worksheet="*")
    assert list(sheet.column("Cause").cells) == ["seal"] * 4 + ["shaft"]
    assert list(sheet.column("Worksheet").cells) == ["P-1"] * 3 + ["P-2"] * 2
    assert sheet.source.choices.worksheet == "*"

    result = fs.analyse("log", sheet)
    assert row(result, "equipment", equipment="P-2")["failures"] == 2
    assert "other_worksheets" not in codes(result)


def test_years_that_name_worksheets_are_not_costs_in_french(tmp_path):
    def add_another(book):
        book.active.title = "2023"
        book.copy_worksheet(book.active).title = "2024"

    cells = (["Date", "Coût (€)"], [datetime(2023, 1, 5), 100], [datetime(2023, 2, 5), 50])
    path = workbook(tmp_path / "a.xlsx", *cells, prepare=add_another)
    result = fs.analyse("log", fs.read_sheet(path, worksheet="*", language="fr"))
    assert row(result, "summary")["cost"] == 300
    assert "*" not in str(result.methods[0])
