"""Quotation marks in text files.

Expected values are worked out by hand from the cells in each test.
"""

import fiabstudio as fs


def test_a_stray_quote_far_down_a_long_file(tmp_path):
    lines = ["time;part", *["10;pump"] * 12_000, '20;"valve', "30;seal", '40;pipe 2"', "50;pump"]
    (tmp_path / "a.csv").write_text("\n".join(lines))
    sheet = fs.read_sheet(tmp_path / "a.csv")
    assert list(sheet.columns[0].values)[-5:] == [10, 20, 30, 40, 50]
    assert [note.code for note in sheet.notes] == ["stray_quote"]


def test_a_quote_that_is_never_closed_stays_in_its_row(text_file):
    lines = ["time,cause,part", '10,"seal,pump', '20,"wear, rust",valve', '30,"cut, short, here']
    sheet = fs.read_sheet(text_file("\n".join([*lines, '40,"two\nlines",fan', ""])))
    assert [list(column.cells) for column in sheet.columns[1:]] == [
        ["seal", "wear, rust", "cut, short, here", "two\nlines"],
        ["pump", "valve", None, "fan"],
    ]
    assert "2 rows of the file: 2 and 4" in sheet.notes[0].text
