"""The stray cells of a text, and the empty ones that a spreadsheet writes all the way to them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from fiabstudio.sheets.files.strays import CELLS_KEPT, FAR_COLUMNS, FAR_ROWS, FilledCell, Outskirts
from fiabstudio.sheets.files.text.splitting import delimiter_of
from fiabstudio.support.errors import InputError

_STEP = 4096


def text_without_strays(text: str, separator: str) -> tuple[str, list[FilledCell]]:
    """The text less its stray cells and its long runs of empty ones, and the stray cells."""
    lines = _Lines(text, delimiter_of(separator))
    is_wide = lines.mark != " " and lines.mark * FAR_COLUMNS in text
    if is_wide:
        lines.text = re.sub(rf"{lines.run}(?![^\r\n])", "", text)

    last, strays = list(islice(lines.filled_from_end(), CELLS_KEPT)), []
    if last and (is_wide or lines.text.count(lines.end, last[-1]) > FAR_ROWS):
        starts = {*last, *(lines.first_and_widest() if is_wide else ())}
        outskirts = Outskirts()
        # A row may take several lines, so the size of the table is left for its reader to judge.
        with suppress(InputError):
            for cells in lines.cells(sorted(starts)):
                outskirts.add(cells)
            strays = outskirts.strays()

    lines.remove(strays)
    return lines.without_blank_end(), strays


class _Lines:
    """A text, in which a line is known by the place where it starts."""

    def __init__(self, text: str, mark: str) -> None:
        self.text, self.mark = text, mark
        self.end = "\n" if "\n" in text else "\r"
        self._blank = mark + " \r\n"
        escaped = re.escape(mark)
        self.run = rf"(?<!{escaped}){escaped}{{{FAR_COLUMNS},}}+"
        self._field = re.compile(rf'(?:"[^"\r\n]*+"|[^{escaped}\r\n])++')

    def filled_from_end(self) -> Iterator[int]:
        """The lines that hold something, the last one first."""
        start = len(self.text)
        while stop := self._filled_until(start):
            start = self._start_of(stop)
            yield start

    def first_and_widest(self) -> Iterator[int]:
        """The lines that may hold the headings, and those with a value past many empty cells."""
        for pattern in (r"[^\r\n]+", self.run):
            for found in islice(re.finditer(pattern, self.text), CELLS_KEPT):
                yield self._start_of(found.start())

    def cells(self, starts: list[int]) -> Iterator[list[FilledCell]]:
        """The filled cells of each of these lines, which are in order."""
        row = previous = 0
        for start in starts:
            row, previous = row + self.text.count(self.end, previous, start), start
            cells, column, place = [], 0, start
            for field in self._field.finditer(self.text, start, self._stop_of(start)):
                column, place = column + field.start() - place, field.end()
                if field[0].strip(' "'):
                    cells.append(FilledCell(row, column, field.start()))
            yield cells

    def remove(self, strays: list[FilledCell]) -> None:
        """Cut each line short of its strays, which are always its last cells."""
        kept, place = [], 0
        for cell in strays:
            if cell.offset >= place:
                stop = max(self._filled_until(cell.offset), self._start_of(cell.offset))
                kept.append(self.text[place:stop])
                place = self._stop_of(cell.offset)
        self.text = "".join([*kept, self.text[place:]])

    def without_blank_end(self) -> str:
        stop = self._stop_of(self._filled_until(len(self.text))) + 1
        return self.text[:stop] if len(self.text) - stop > FAR_ROWS else self.text

    def _filled_until(self, stop: int) -> int:
        """The place after the last character before `stop` that belongs to a value; else 0."""
        while stop:
            start = max(0, stop - _STEP)
            if length := len(self.text[start:stop].rstrip(self._blank)):
                return start + length
            stop = start
        return 0

    def _start_of(self, place: int) -> int:
        return self.text.rfind(self.end, 0, place) + 1

    def _stop_of(self, place: int) -> int:
        stop = self.text.find(self.end, place)
        return len(self.text) if stop < 0 else stop
