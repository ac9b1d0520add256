"""Detecting the separator of a text file, where commas may also be decimal marks."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from fiabstudio.sheets.files.text.splitting import NO_SEPARATOR, row_reader
from fiabstudio.sheets.reading.column_reading import Kind
from fiabstudio.sheets.reading.guess import kind_of_cell

# Scores run up to 2, for a separator that cuts every line into the same number of fields.
_REGULAR_SCORE = 1.9
# Commas turn up inside numbers and sentences; the other separators hardly ever do.
_COMMA_WEIGHT = 0.55
_SAMPLE_LINES = 200


def sample_lines(text: str) -> list[str]:
    """The first lines that are not blank."""
    return list(islice(filter(str.strip, io.StringIO(text[:1_000_000], None)), _SAMPLE_LINES))


def detect_separator(lines: list[str]) -> str:
    """The separator that cuts most lines into the same number of fields."""
    scores = {mark: score for mark in "\t;|," if (score := _score(lines, mark))}
    if list(scores) == [","] and _commas_are_in_numbers(lines):
        scores = {}
    if not scores:
        return " " if _are_split_by_spaces(lines) else NO_SEPARATOR

    regular = [mark for mark, score in scores.items() if score > _REGULAR_SCORE]
    if regular == [","] and lines[0].count(",") > 1:
        return ","
    if "," in scores:
        scores[","] *= _COMMA_WEIGHT
    return max(scores, key=scores.__getitem__)


def _score(lines: list[str], separator: str) -> float:
    """The share of lines that a separator cuts, plus the share that it cuts to the usual width.

    It is zero if fewer than two lines in five are cut.
    """
    try:
        widths = Counter(len(row) for row in row_reader(lines, separator))
    except csv.Error:
        return 0.0
    cut = [count for width, count in widths.items() if width > 1]
    if not cut or 5 * sum(cut) < 2 * widths.total():
        return 0.0
    return (max(cut) + sum(cut)) / widths.total()


def _are_split_by_spaces(lines: list[str]) -> bool:
    """Whether most lines of data have a space that is not part of one value, as in 1 234."""
    data = _data_lines(lines)
    return 2 * sum(kind_of_cell(line) is Kind.TEXT and " " in line for line in data) > len(data)


def _commas_are_in_numbers(lines: list[str]) -> bool:
    """Whether this is one column of 4391,32 or several apart by spaces, rather than a CSV."""
    data = _data_lines(lines)
    if not data or any(re.search(r"(?<!\d),|,(?!\d)", line) for line in data):
        return False

    first = next(index for index, line in enumerate(lines) if _starts_with_digit(line))
    if first:  # "time,status" heads two columns, and "TBF, hours" one
        return not re.search(r",(?! )", lines[first - 1])
    if any(kind_of_cell(line.split()[0]) is Kind.TEXT for line in data):
        return False

    # Without a heading, 120,1 and 340,0 are times with their status: no decimal ends in ",0".
    endings = {line.rpartition(",")[2] if "," in line else "" for line in data}
    return not endings <= {"0", "1"}


def _data_lines(lines: list[str]) -> list[str]:
    return [line.strip() for line in lines if _starts_with_digit(line)]


def _starts_with_digit(line: str) -> bool:
    return line.lstrip()[:1].isdigit()
