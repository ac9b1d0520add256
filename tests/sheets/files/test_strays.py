"""Cells far from a table, in every format. Expected values are those written into each file."""

import struct

import pytest
from openpyxl.styles import Font

import fiabstudio as fs
from fiabstudio.sheets.files.strays import Outskirts
from fiabstudio.sheets.files.workbooks import xlsb_details
from fiabstudio.sheets.files.workbooks.xls_records import record_stream
from tests.sheets.files.workbooks import builders
from tests.sheets.files.workbooks.builders import parts_of, zipped

TIMES = [120, 340, 560, 800, 990]


def xlsx(row, column, value=7):
    return builders.xlsx(TIMES, prepare=lambda book: book.active.cell(row, column, value))


def xlsb(row, column):
    parts, name = parts_of(builders.xlsb(TIMES)), "xl/worksheets/sheet1.bin"
    stray = struct.pack("<2BI13x2B2Id", 0, 17, row - 1, 5, 16, column - 1, 1, 7)
    return zipped(parts | {name: parts[name][:-3] + stray + parts[name][-3:]})


def xls(row, column):
    records = record_stream(builders.xls(TIMES)).rstrip(b"\0")[:-1]
    stray = struct.pack("<5Hd", 0x203, 14, row - 1, column - 1, 1, 7)
    return builders.compound_file("Workbook", records + stray + b"\x0a\0\0\0")


def ods(row, column):
    parts = builders.ods("float", TIMES)
    below = f'<table:table-row table:number-rows-repeated="{row - 7}"></table:table-row>'
    stray = (
        f'<table:table-row><table:table-cell table:number-columns-repeated="{column - 1}"/>'
        '<table:table-cell table:formula="of:=7" office:value-type="float" office:value="7"/>'
        "</table:table-row></table:table>"
    )
    content = parts["content.xml"].replace("</table:table>", below * (row > 7) + stray)
    return zipped(parts | {"content.xml": content})


def csv(row, column):
    lines = [f"{value}{';' * (column - 1)}" for value in ["TBF", *TIMES, *[""] * (row - 7)]]
    return "\r\n".join([*lines, ";" * (column - 1) + '"a;b"', ""]).encode()


def excel_2003(row, column):
    rows = "".join(f"<Row><Cell><Data>{value}</Data></Cell></Row>" for value in ["TBF", *TIMES])
    stray = f'<Row ss:Index="{row}"><Cell ss:Index="{column}"><Data>7</Data></Cell></Row>'
    return f"<Workbook><Table>{rows}{stray}</Table></Workbook>".encode()


@pytest.fixture
def read(tmp_path):
    def sheet(content):
        (tmp_path / "file").write_bytes(content)
        return fs.read_sheet(tmp_path / "file")

    return sheet


@pytest.mark.parametrize(
    ("write", "row", "column", "name"),
    [
        *((write, 1_048_576, 26, "Z1048576") for write in (xlsx, xlsb, ods)),
        *((write, 1_048_576, 16_384, "XFD1048576") for write in (xlsx, xlsb, ods)),
        *((write, 7, 16_384, "XFD7") for write in (xlsx, xlsb, ods, csv, excel_2003)),
        *((write, 5000, 26, "Z5000") for write in (xls, csv, excel_2003)),
        (xls, 7, 256, "IV7"),
        (csv, 2000, 256, "IV2000"),
    ],
)
def test_a_stray_cell_is_left_out_and_named(read, write, row, column, name):
    sheet = read(write(row, column))
    assert [list(column.values) for column in sheet.columns] == [TIMES]
    assert [(note.level, note.code) for note in sheet.notes] == [("warning", "stray_cells")]
    assert f"Cell {name} lies far" in sheet.notes[0].text


@pytest.mark.parametrize("value", ["#N/A", "=A2", "text"])
def test_a_stray_of_any_kind_beside_a_row_leaves_that_row(read, value):
    sheet = read(xlsx(3, 16_384, value))
    assert [list(column.values) for column in sheet.columns] == [TIMES]
    assert "XFD3" in sheet.notes[0].text


def test_far_formatting_is_nothing_to_warn_of(read):
    def embolden(book):
        book.active.cell(1_048_576, 16_384).font = Font(bold=True)

    sheet = read(builders.xlsx(TIMES, prepare=embolden))
    assert (list(sheet.columns[0].values), sheet.notes) == (TIMES, ())


def test_a_value_after_a_short_gap_is_data(read):
    assert list(read(xlsx(900, 1)).columns[0].values) == [*TIMES, 7]


def test_a_headed_column_is_kept_however_empty_its_neighbours(read):
    headings = ";".join(f"h{i}" for i in range(150))
    sheet = read(f"{headings}\n1{';' * 149}2\n3{';' * 149}\n".encode())
    assert (list(sheet.columns[-1].cells), sheet.notes) == (["2", None], ())


@pytest.mark.parametrize(
    ("near", "far", "strays"), [(500, 100, 100), (500, 101, 0), (1, 6, 0), (0, 6, 0)]
)
def test_only_a_few_cells_apart_from_more_are_strays(near, far, strays):
    outskirts = Outskirts()
    outskirts.add([(row, 0, 0) for row in (*range(near), *range(9000, 9000 + far))])
    assert len(outskirts.strays()) == strays


@pytest.mark.parametrize("size", [7, 23, 64])
def test_xlsb_records_may_run_over_the_end_of_a_piece(read, monkeypatch, size):
    monkeypatch.setattr(xlsb_details, "_CHUNK", size)
    parts, name = parts_of(xlsb(9000, 3)), "xl/worksheets/sheet1.bin"
    long_record = b"\xa5\x08\xc8\x01" + b"\x05" * 200  # of no known type, and 200 bytes long
    sheet = read(zipped(parts | {name: parts[name][:3] + long_record + parts[name][3:]}))
    assert list(sheet.columns[0].values) == TIMES
    assert "C9000" in sheet.notes[0].text
