import time
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import openpyxl
import pytest

import fiabstudio as fs
from fiabstudio.export.images import write_image
from fiabstudio.export.safe_text import bounded
from fiabstudio.export.workbook import write_sheet
from tests.export.samples import HOSTILE_LOG, PUMPS, RESULT
from tests.toolkit import analyse, pdf_text

FORBIDDEN = "P\uffff\ufffe\x01\x0b\ud800Q"


def log_of(tag):
    return analyse("log", {**HOSTILE_LOG, "Machine": [tag, "B"] * 6})


def assert_well_formed(path):
    with zipfile.ZipFile(path) as archive:
        parts = [archive.read(name) for name in archive.namelist() if name.endswith(".xml")]
    assert any("P     Q" in "".join(ElementTree.fromstring(part).itertext()) for part in parts)
    assert all(ElementTree.fromstring(part).tag for part in parts)


@pytest.mark.parametrize("ending", ["xlsx", "docx"])
def test_what_xml_forbids_in_a_tag_becomes_a_space(tmp_path, ending):
    fs.save(log_of(FORBIDDEN), tmp_path / f"a.{ending}")
    assert_well_formed(tmp_path / f"a.{ending}")


def test_so_it_does_in_a_sheet_and_its_name(tmp_path):
    sheet = replace(fs.make_sheet({FORBIDDEN: [FORBIDDEN]}), name=FORBIDDEN)
    write_sheet(sheet, tmp_path / "a.xlsx", "en")
    assert_well_formed(tmp_path / "a.xlsx")


def test_so_it_does_in_a_drawing(tmp_path):
    write_image(replace(log_of(FORBIDDEN).figures[0], title=FORBIDDEN), tmp_path / "a.svg", "en")
    assert "P     Q" in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())


def test_a_cut_text_keeps_both_ends_and_says_so():
    assert bounded("a" * 40, 40, "en") == "a" * 40
    assert bounded("a" * 50 + "z" * 50, 40, "en") == "a" * 14 + " [… text cut …] " + "z" * 10


@pytest.mark.parametrize("tag", ["x" * 50_000, "word " * 10_000], ids=["one word", "many"])
def test_a_huge_tag_is_cut_wherever_it_is_printed(tmp_path, tag):
    result, start = log_of(tag), time.process_time()
    fs.save(result, tmp_path / "a.pdf")
    assert time.process_time() - start < 10  # it took minutes
    text = pdf_text(tmp_path / "a.pdf")
    assert "text cut" in text
    assert len(text) < 15_000


def test_a_cell_too_long_for_excel_says_that_it_is_cut(tmp_path):
    table = replace(PUMPS, columns={**PUMPS.columns, "tag": ["x" * 50_000, "P2"]})
    fs.save(replace(RESULT, tables=(table,)), tmp_path / "a.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "a.xlsx")["Pumps"]["A2"].value
    assert len(cell) == 32_767
    assert "text cut" in cell
