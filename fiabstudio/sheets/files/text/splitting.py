"""Cutting text with separators into fields, a piece at a time so that memory stays small.

Regular pieces are cut with numpy, a column at a time: importing pandas would take longer than the
cutting does. Other pieces go through the csv module, which sets the rules.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fiabstudio.sheets.files.factorised import FactorisedColumn, RowBatch, text_cells
from fiabstudio.sheets.files.grid import check_extent
from fiabstudio.support.arrays import Array

NO_SEPARATOR = "none"
# The first piece is short, since the rows near the headings are read one by one.
_FIRST_PIECE, _PIECE = 60_000, 1_000_000
_LONGEST_FIELD = 64
_LINE_FEED = ord("\n")
# Powers of 2^64 over the golden ratio, as in multiplicative hashing (Knuth 1973, section 6.4).
_HASH_WEIGHTS = np.uint64(0x9E3779B97F4A7C15) ** np.arange(_LONGEST_FIELD // 8, dtype=np.uint64)
_LINE_END = re.compile(r"\r\n?|\n")


def pieces_of(text: str) -> Iterator[str]:
    """Runs of whole lines, each line ending in a line feed alone."""
    start = 0
    while start < len(text):
        found = _LINE_END.search(text, start + min(_FIRST_PIECE + start, _PIECE))
        end = found.end() if found else len(text)
        yield io.IncrementalNewlineDecoder(None, True).decode(text[start:end], final=True)
        start = end


def lines_of(pieces: Iterable[str]) -> Iterator[str]:
    return chain.from_iterable(map(io.StringIO, pieces))


def row_reader(lines: Iterable[str], separator: str, strict: bool = False) -> Any:
    """A `csv.reader` of these lines, which also accepts `NO_SEPARATOR`."""
    return csv.reader(
        lines, delimiter=delimiter_of(separator), skipinitialspace=True, strict=strict
    )


def batch_of(rows: list[list[str]], rows_above: int) -> RowBatch:
    """Rows as columns. One long row widens them all, so the extent is checked first."""
    check_extent(rows_above + len(rows), max(map(len, rows), default=0))
    return RowBatch.of_texts(rows)


def unquoted_batch(piece: str, separator: str, rows_above: int = 0) -> RowBatch:
    """The rows of a piece that has no quotation mark."""
    delimiter = delimiter_of(separator)
    is_plain = delimiter.isascii() and delimiter != " " and piece[-1] == "\n" and "\0" not in piece
    if is_plain and (batch := _split_bytes(piece, delimiter, rows_above)):
        return batch
    return batch_of(list(row_reader(io.StringIO(piece), separator)), rows_above)


def _split_bytes(piece: str, delimiter: str, rows_above: int) -> RowBatch | None:
    """The rows of a piece, cut with numpy; None unless they all have as many fields."""
    # The padding lets the last field be read through a window of any width.
    content = piece.encode(errors="surrogatepass") + bytes(_LONGEST_FIELD)
    characters = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero((characters == ord(delimiter)) | (characters == _LINE_FEED))
    widths = np.diff(np.flatnonzero(characters[ends] == _LINE_FEED), prepend=-1)
    check_extent(rows_above + len(widths), int(widths.max()))
    if (widths != widths[0]).any():
        return None

    rows = len(widths)
    starts = np.append(0, ends[:-1] + 1)
    by_column = zip(starts.reshape(rows, -1).T, ends.reshape(rows, -1).T, strict=True)
    return RowBatch(rows, [_column(content, *bounds) for bounds in by_column])


def _column(content: bytes, starts: Array, ends: Array) -> FactorisedColumn:
    """The fields between these places. Only the distinct ones become strings."""
    lengths, characters = ends - starts, np.frombuffer(content, np.uint8)
    width = int(lengths.max()) // 8 * 8 + 8  # whole 64-bit words, with a byte to spare
    if width > _LONGEST_FIELD:
        codes = np.arange(len(starts))
        bounds = zip(starts.tolist(), ends.tolist(), strict=True)
        lines = b"".join(content[start:end] + b"\n" for start, end in bounds)
    else:
        fields = sliding_window_view(characters, width)[starts]
        # Zero the bytes past the end of each field.
        fields *= np.tri(width, k=-1, dtype=np.uint8).take(lengths, axis=0)
        codes, distinct = _factorise_fields(fields)
        distinct[:, -1] = _LINE_FEED
        lines = distinct.tobytes().translate(None, b"\0")

    texts = lines.decode(errors="surrogatepass").split("\n")[:-1]
    if (characters[starts] == ord(" ")).any():
        texts = [text.lstrip(" ") for text in texts]
    return (
        FactorisedColumn.of_texts(texts)
        if width > _LONGEST_FIELD
        else FactorisedColumn(codes, text_cells(texts))
    )


def _factorise_fields(fields: Array) -> tuple[Array, Array]:
    """The index of each row of bytes among the distinct rows, and those; or all, if most differ."""
    words = fields.view(np.uint64)
    hashes = words @ _HASH_WEIGHTS[: words.shape[1]]
    ordered = np.sort(hashes)
    if 2 * np.count_nonzero(np.diff(ordered)) < len(fields):
        distinct, codes = np.unique(hashes, return_inverse=True)
        examples = np.empty(len(distinct), np.int64)
        examples[codes] = np.arange(len(fields))
        if np.array_equal(words.take(examples[codes], axis=0), words):  # hashes can collide
            return codes, fields[examples]
    return np.arange(len(fields)), fields


def delimiter_of(separator: str) -> str:
    """The character to cut at, which for `NO_SEPARATOR` is one that texts do not hold."""
    return "\x1f" if separator == NO_SEPARATOR else separator
