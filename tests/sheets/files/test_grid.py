"""The limits on the size of a table."""

import pytest

import fiabstudio as fs
from fiabstudio.sheets.files import grid
from tests.toolkit import workbook


def test_limits_are_stated(text_file, monkeypatch):
    monkeypatch.setattr(grid, "MOST_ROWS", 10)
    with pytest.raises(fs.InputError, match=r"too large.*10 rows"):
        fs.read_sheet(text_file("1\n" * 11))


def test_a_second_table_far_away_is_refused_before_memory_fills(tmp_path):
    def fill_far_corner(book):
        for row in range(1_048_000, 1_048_200):
            book.active.cell(row, 16_384, "x")

    path = workbook(tmp_path / "a.xlsx", ["time"], [10], prepare=fill_far_corner)
    with pytest.raises(fs.InputError, match="too large"):
        fs.read_sheet(path)


def test_a_table_may_reach_the_limit(monkeypatch):
    monkeypatch.setattr(grid, "MOST_ROWS", 10)
    grid.check_extent(10, 1)
