"""What calamine does not report about a zipped workbook, read from its XML.

Calamine returns error cells as empty, and fills memory with the whole rectangle between the
cells in use, so the extent has to be known before it runs.
"""

import html
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from fiabstudio.progress import Context
from fiabstudio.sheets.files.grid import MOST_COLUMNS, check_extent

Place = tuple[int, int]
_CHUNK = 4_000_000
_CELL = re.compile(rb"<(?:\w+:)?c\b([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_REFERENCE = re.compile(rb'\br="([A-Z]+)(\d+)"')
_WIDE = re.compile(rb' r="([A-Z]{2,})\d+"[^>]*(?<!/)>')
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f\b[^>]*>([^<]*)")
_SUSPECT = re.compile(rb"f>(?:<v ?/>|<v></v>)?</c>")


@dataclass
class Findings:
    """`faults` holds the text of error cells and of formulas with no saved result."""

    faults: dict[Place, str] = field(default_factory=dict)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    hidden_rows: int = 0


class Xlsx:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        self._parts = {
            sheet.get("name"): posixpath.normpath(posixpath.join("/xl", targets[link]))[1:]
            for sheet in book.iterfind(".//{*}sheet")
            for key, link in sheet.attrib.items()
            if key.endswith("}id")
        }
        settings = book.find("{*}workbookPr")
        self.from_1904 = settings is not None and settings.get("date1904") in ("1", "true")

    def inspect(self, worksheet: str, context: Context) -> Findings:
        findings, rows, columns = Findings(), 0, 1
        for chunk in self._chunks(self._parts[worksheet], context):
            wide = map(_column_number, set(_WIDE.findall(chunk)))
            columns = max(columns, max(wide, default=0))
            last_value = max(map(chunk.rfind, (b"</v>", b"</is>", b":v>", b":is>")))
            if last_value > 0:
                start = chunk.rfind(b' r="', 0, last_value)
                if last := _REFERENCE.search(chunk, max(start, 0), last_value):
                    rows, columns = max(rows, int(last[2])), max(columns, _column_number(last[1]))
            check_extent(rows, columns)
            if b' hidden="' in chunk:
                findings.hidden_rows += len(
                    re.findall(rb'<(?:\w+:)?row [^>]*hidden="(?:1|true)"', chunk)
                )
            if b't="e"' in chunk or _SUSPECT.search(chunk):
                findings.faults.update(_faults(chunk))
        return findings

    def _chunks(self, part: str, context: Context) -> Iterator[bytes]:
        """Pieces of the sheet's XML that end between rows."""
        size, rest = self._archive.getinfo(part).file_size, b""
        with self._archive.open(part) as stream:
            while piece := stream.read(_CHUNK):
                context.report(stream.tell() / size)
                whole, end, rest = (rest + piece).rpartition(b"row>")
                if len(rest) > 4 * _CHUNK:
                    whole, rest = whole + end + rest, b""
                yield whole
        yield rest


def _faults(chunk: bytes) -> Iterator[tuple[Place, str]]:
    for attributes, content in _CELL.findall(chunk):
        value = _VALUE.search(content)
        if value and b't="e"' in attributes:
            text = value[1]
        elif not value and b't="str"' not in attributes and (formula := _FORMULA.search(content)):
            text = b"=" + formula[1]
        else:
            continue
        if reference := _REFERENCE.search(attributes):
            place = int(reference[2]) - 1, _column_number(reference[1]) - 1
            yield place, html.unescape(text.decode(errors="replace"))


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:6]:
        number = number * 26 + letter - ord("A") + 1
    return number


class Ods:
    from_1904 = False

    def __init__(self, archive: ZipFile, context: Context) -> None:
        self._findings: dict[str, Findings] = {}
        self._sheet = Findings()
        self._row = self._column = self._widest = 0
        self._repeats = 1
        self._error: Place | None = None
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = self._text
        with archive.open("content.xml") as stream:
            while piece := stream.read(_CHUNK):
                context.check()
                parser.Parse(piece)

    def inspect(self, worksheet: str, context: Context) -> Findings:
        return self._findings.get(worksheet, Findings())

    def _start(self, tag: str, given: dict[str, Any]) -> None:
        if tag == "table:table":
            self._sheet = self._findings.setdefault(given.get("table:name", ""), Findings())
            self._row, self._repeats, self._widest = -1, 1, 0
        elif tag == "table:table-row":
            self._row, self._column = self._row + self._repeats, 0
            self._repeats = int(given.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            place = self._row, self._column
            self._column += int(given.get("table:number-columns-repeated", 1))
            self._error = place if given.get("calcext:value-type") == "error" else None
            if "office:value-type" in given:
                self._widest = max(self._widest, self._column)
                check_extent(self._row + self._repeats, self._widest)
            down = int(given.get("table:number-rows-spanned", 1))
            if down > 1 and place[1] < MOST_COLUMNS:
                self._sheet.merged.append((place, (place[0] + down - 1, place[1])))

    def _text(self, text: str) -> None:
        if self._error and text.strip():
            self._sheet.faults[self._error] = text if text.startswith("#") else f"#{text}"
