"""Texts written with Python's own codecs are read back unchanged."""

import pytest

import fiabstudio as fs
from tests.toolkit import rows


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850"]
)
def test_encodings(text_file, encoding):
    content = "Date;Repère;Cause\n13/01/2020;A;Étanchéité\n14/02/2020;A;Défaut électrique\n"
    result = fs.analyse("log", text_file(content, encoding=encoding))
    assert {entry["cause"] for entry in rows(result, "causes")} == {
        "Étanchéité",
        "Défaut électrique",
    }


def test_a_windows_line_added_to_a_utf8_file(tmp_path):
    (tmp_path / "a.csv").write_bytes(
        "Cause;t\nÉtanchéité;1\nDéfaut;2\n".encode() + "Défaut;3\n".encode("cp1252")
    )
    assert list(fs.read_sheet(tmp_path / "a.csv").columns[0].cells) == [
        "Étanchéité",
        "Défaut",
        "Défaut",
    ]


def test_zeros_that_pad_a_field_are_dropped(text_file):
    sheet = fs.read_sheet(text_file("time;part\n10;pump\0\0\n20\0;seal\n"))
    assert [list(column.cells) for column in sheet.columns] == [["10", "20"], ["pump", "seal"]]


def test_an_encoding_that_can_only_be_guessed_is_a_warning(text_file):
    path = text_file("time;part\n10;Насос высокого давления\n20;Клапан\n", encoding="cp1251")
    assert [note.code for note in fs.read_sheet(path).notes] == ["guessed_encoding"]
    assert not fs.read_sheet(path, encoding="cp1251").notes
