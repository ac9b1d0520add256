"""Workbooks whose parts are oddly named or linked.

Expected values are those written into each workbook.
"""

import pytest

from tests.sheets.files.workbooks import builders
from tests.sheets.files.workbooks.builders import xlsx, zipped

LINKS = "xl/_rels/workbook.xml.rels"


SHEET = "xl/worksheets/sheet1.xml"


def parts_of(content):
    return {name: part.decode() for name, part in builders.parts_of(content).items()}


def renamed(change):
    return lambda parts: {change(name): part for name, part in parts.items()}


def rewritten(old, new, names=False):
    def change(parts):
        assert any(old in part for part in parts.values())
        return {n.replace(old, new) if names else n: p.replace(old, new) for n, p in parts.items()}

    return change


def without(name):
    return lambda parts: {other: part for other, part in parts.items() if other != name}


ODDITIES = {
    "backslashes": renamed(lambda name: name.replace("/", "\\")),
    "capitals": renamed(str.upper),
    "leading slashes": renamed(lambda name: f"/{name}"),
    "another folder": rewritten("xl/", "book/", names=True),
    "no folder": rewritten("xl/", "", names=True),
    "another main part": rewritten("workbook.xml", "workbook2.xml", names=True),
    "link with backslashes": rewritten(f"/{SHEET}", "worksheets\\sheet1.xml"),
    "link through the parent": rewritten(f"/{SHEET}", f"../{SHEET}"),
    "link in capitals": rewritten(f"/{SHEET}", "Worksheets/Sheet1.xml"),
    "strict": rewritten(
        "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"
    ),
    "undeclared prefix": rewritten("xmlns:r=", "xmlns:other="),
    "no root links": without("_rels/.rels"),
    "no links to the sheets": without(LINKS),
    "no content types": without("[Content_Types].xml"),
}


@pytest.mark.parametrize("oddity", ODDITIES)
def test_an_oddly_packed_workbook_is_read_with_its_error_cells(read, oddity):
    sheet = read(zipped(ODDITIES[oddity](parts_of(xlsx([10, "#N/A", 20])))))
    assert (list(sheet.columns[0].cells), sheet.notes) == ([10, "#N/A", 20], ())


def test_an_oddly_packed_workbook_is_still_checked_for_size(read):
    content = xlsx([10], prepare=lambda book: book.active.cell(1_048_576, 16_384, "x"))
    sheet = read(zipped(ODDITIES["backslashes"](parts_of(content))))
    assert (list(sheet.columns[0].cells), len(sheet.notes)) == ([10], 1)
    assert "XFD1048576" in sheet.notes[0].text
