"""Files that are too large are refused before their cells are loaded. The limits are lowered."""

import pytest

import fiabstudio as fs
from fiabstudio.sheets.editing.entry import clipboard_rows
from fiabstudio.sheets.files import grid, read
from fiabstudio.sheets.files.factorised import RowBatch
from fiabstudio.sheets.files.workbooks import calamine_reader, ods_details, zip_parts
from tests.sheets.files.workbooks import builders
from tests.sheets.files.workbooks.builders import parts_of, zipped

SHEET = "xl/worksheets/sheet1.xml"


def never(*_):
    pytest.fail("the cost was paid")


@pytest.fixture(autouse=True)
def low_limits(monkeypatch):
    monkeypatch.setattr(grid, "MOST_CELLS", 3000)
    monkeypatch.setattr(read, "_LARGE_FILE", 1000)
    monkeypatch.setattr(zip_parts, "_LARGE_PART", 5000)


def refusal(tmp_path, content):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(fs.InputError) as refused:
        fs.read_sheet(tmp_path / "file")
    return str(refused.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time\r1\r" + "x" * 1_000_001, "Line 3 holds more than 1,000,000 characters"),
        ("1;2;3;4\r\n" * 1000, "row 1,000 and column 4"),
        ('"a;b";"c\nd";3;4\n' * 1000, "row 1,000 and column 4"),
        ("<table>" + "<tr><TD>1<TD>2" * 2000, "more than 3,000 cells"),
    ],
    ids=["line", "cells", "quoted", "html"],
)
def test_a_text_file_is_not_loaded(tmp_path, monkeypatch, text, cause, encoding):
    monkeypatch.setattr(read, "decode", never)
    assert cause in refusal(tmp_path, text.encode(encoding))


def test_lines_within_cells_and_empty_rows_do_not_count(text_file):
    text = "time;remark\n" + '1;"a\nb\nc\nd"\n' * 600 + ";\n" * 2000
    assert len(fs.read_sheet(text_file(text))) == 600


def test_one_long_row_is_refused_before_it_widens_the_others(tmp_path, monkeypatch):
    monkeypatch.setattr(grid, "MOST_CELLS", 100_000)
    monkeypatch.setattr(RowBatch, "of_texts", never)
    assert "column 50" in refusal(tmp_path, b"1;2\n" * 20_000 + b"1;" * 49 + b"1\n")


@pytest.mark.parametrize("text", ["1\t2\t3\t4\n" * 1000, "x" * 1_000_001], ids=["cells", "line"])
def test_the_clipboard_has_the_same_limits(text):
    with pytest.raises(fs.InputError, match=r"too large|Line 1 holds"):
        clipboard_rows(text)


@pytest.mark.parametrize("has_references", [True, False])
def test_an_xlsx_worksheet_is_not_loaded(tmp_path, monkeypatch, has_references):
    cell = '<c r="{}{}"><v>1</v></c>' if has_references else "<c><v>1</v></c>"
    rows = (f"<row>{''.join(cell.format(c, r) for c in 'ABCD')}</row>" for r in range(1, 1001))
    xml = f"<worksheet><sheetData>{''.join(rows)}</sheetData></worksheet>"
    monkeypatch.setattr(calamine_reader, "Grid", never)
    monkeypatch.setattr(calamine_reader, "check_extent", never)
    assert "too large" in refusal(tmp_path, zipped(parts_of(builders.xlsx([1])) | {SHEET: xml}))


def test_an_xlsb_worksheet_is_not_loaded(tmp_path, monkeypatch):
    monkeypatch.setattr(calamine_reader, "check_extent", never)
    assert "too large" in refusal(tmp_path, builders.xlsb(range(4000)))


def test_an_ods_workbook_is_only_sampled(tmp_path, monkeypatch):
    monkeypatch.setattr(ods_details.OdsInspector, "_start_element", never)
    assert "too large" in refusal(tmp_path, zipped(builders.ods("float", range(20_000))))


@pytest.mark.parametrize("kind", ["xlsx", "ods", "html"])
def test_an_endless_cell(tmp_path, kind):
    text = "x" * 2_100_000
    content = {
        "xlsx": zipped(parts_of(builders.xlsx([1])) | {SHEET: f"<row><c><is><t>{text}</t>"}),
        "ods": zipped(builders.ods("float", [text])),
        "html": f"<table><tr><td>{text}".encode(),
    }
    assert "A cell holds more than 1,000,000 characters" in refusal(tmp_path, content[kind])
