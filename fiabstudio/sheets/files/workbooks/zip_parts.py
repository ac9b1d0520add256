"""The parts of a zipped workbook, found whatever the case and the slashes in their names."""

import html
import io
import posixpath
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from shutil import copyfileobj
from typing import IO
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, ZipFile

from fiabstudio.sheets.files.grid import LONGEST_CELL, check_bytes, long_cell_error
from fiabstudio.sheets.labels import natural_key
from fiabstudio.support.progress import Context

# The limit on a part that only describes the workbook, and is read whole.
_MOST_BYTES_READ = 50_000_000
_LARGE_PART = 50_000_000
_ROOT_LINKS = "_rels/.rels"
_LINK_TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_ATTRIBUTE = re.compile(r"""(?<=\s)(?:[\w.-]+:)?(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")


class ZipParts:
    """The files, or parts, inside an xlsx, xlsb or ods workbook.

    `parts` names them in lower case, with forward slashes. In Excel's formats, parts point to one
    another through links, the "relationships" of ECMA-376, Part 2.
    """

    def __init__(self, content: bytes) -> None:
        self._zip = ZipFile(io.BytesIO(content))
        members = self._zip.infolist()
        check_bytes(sum(member.file_size for member in members))
        self.parts = {_part_name(member.filename): member for member in members}

    def open(self, part: str) -> IO[bytes]:
        return self._zip.open(self.parts[part])

    def read(self, part: str) -> bytes:
        """The content of a part; empty if there is no such part."""
        if part not in self.parts:
            return b""
        check_bytes(self.parts[part].file_size, _MOST_BYTES_READ)
        with self.open(part) as stream:
            return stream.read(_MOST_BYTES_READ)

    def is_large(self, part: str) -> bool:
        """Whether a part is worth sampling first, which shows quickly if it is too large."""
        return self.parts[part].file_size > _LARGE_PART

    def pieces(self, part: str, context: Context) -> Iterator[bytes]:
        """The XML of a part, a piece at a time. A piece without a tag is within an endless cell."""
        with self.open(part) as stream:
            while piece := stream.read(LONGEST_CELL):
                context.report(stream.tell() / self.parts[part].file_size)
                if len(piece) == LONGEST_CELL and b"<" not in piece:
                    raise long_cell_error()
                yield piece

    def elements(self, part: str, tag: str) -> list[dict[str, str]]:
        """The attributes of each such element, prefixes aside.

        An XML parser would refuse undeclared prefixes and bare ampersands, which calamine takes.
        """
        text = self.read(part).decode(errors="replace")
        found = re.findall(rf"""<(?:[\w.-]+:)?{tag}(\s(?:"[^"]*"|'[^']*'|[^<>"'])*)""", text)
        return [
            {name: html.unescape(double or single) for name, double, single in attributes}
            for attributes in map(_ATTRIBUTE.findall, found)
        ]

    @property
    def is_encrypted(self) -> bool:
        zipped_with_password = any(member.flag_bits & 1 for member in self.parts.values())
        return zipped_with_password or b":encryption-data" in self.read("meta-inf/manifest.xml")

    @cached_property
    def book(self) -> str:
        """The main part of an Excel workbook, or "" if there is none."""
        linked = [
            _part_name(link.get("Target", ""))
            for link in self.elements(_ROOT_LINKS, "Relationship")
            if link.get("Type", "").endswith("/officeDocument")
        ]
        names = (*linked, "xl/workbook.xml", "xl/workbook.bin")
        return next((n for n in names if n in self.parts and not n.startswith("word/")), "")

    @cached_property
    def worksheets(self) -> dict[str, str]:
        """The part that holds each sheet of an xlsx workbook."""
        sheets = self.elements(self.book, "sheet")
        return {sheet["name"]: self.links.get(sheet.get("id", ""), "") for sheet in sheets}

    @property
    def has_odd_links(self) -> bool:
        """Whether the path to a sheet is written in a way that calamine does not follow."""
        links = self.elements(self._links_name, "Relationship")
        targets = (link.get("Target", "") for link in links if "worksheet" in link.get("Type", ""))
        return any(re.search(r"[\\%]|\./|^xl/", target) for target in targets)

    def repaired_copy(self) -> bytes:
        """A copy of an Excel workbook with the names and the links that calamine expects."""
        return self._copy(self._usual_parts())

    def copy_with(self, changes: Mapping[str, Iterable[bytes | bytearray]]) -> bytes:
        """A copy of the workbook with other contents, given in pieces, for some parts."""
        copy = io.BytesIO()
        with ZipFile(copy, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            for name, member in self.parts.items():
                with self.open(name) as source, archive.open(member.filename, "w") as target:
                    if name in changes:
                        target.writelines(changes[name])
                    else:
                        copyfileobj(source, target)
        return copy.getvalue()

    def copy_without_styles(self) -> bytes:
        """A copy of an Excel workbook with no number formats, whose dates read as serials."""
        styles = (posixpath.join(self._folder, f"styles.{ending}") for ending in ("xml", "bin"))
        return self._copy({**self._usual_parts(), **dict.fromkeys(styles)})

    @property
    def _folder(self) -> str:
        return posixpath.dirname(self.book)

    @property
    def _links_name(self) -> str:
        return posixpath.join(self._folder, "_rels", f"{posixpath.basename(self.book)}.rels")

    @cached_property
    def links(self) -> dict[str, str]:
        """The part that each link of the workbook leads to, by the id of the link."""
        if self._links_name in self.parts:
            links = self.elements(self._links_name, "Relationship")
            return {link.get("Id", ""): self._target(link.get("Target", "")) for link in links}

        # Writers number the sheets' parts in the order of the tabs.
        ids = [sheet.get("id", "") for sheet in self.elements(self.book, "sheet")]
        parts = [name for name in self.parts if re.search(r"worksheets/[^/]+\.xml$", name)]
        in_order = zip(ids, sorted(parts, key=natural_key), strict=True)
        return dict(in_order) if len(ids) == len(parts) else {}

    def _target(self, written: str) -> str:
        spellings = (written, unquote(written))
        names = [_part_name(f"{start}/{s}") for start in (self._folder, "") for s in spellings]
        return next((name for name in names if name in self.parts), "")

    def _usual_parts(self) -> dict[str, bytes | None]:
        """The main part and its links, under the names that calamine looks for."""
        if not self.book.endswith(".xml"):
            return {}
        book = posixpath.join(self._folder, "workbook.xml")
        links = {key: f"/{part}" for key, part in self.links.items()}
        return {
            book: self.read(self.book),
            _ROOT_LINKS: _links_part({"book": book}, "officeDocument"),
            posixpath.join(self._folder, "_rels/workbook.xml.rels"): _links_part(
                links, "worksheet"
            ),
        }

    def _copy(self, changes: Mapping[str, bytes | None]) -> bytes:
        """The archive with some parts replaced, or removed where the change is None."""
        copy = io.BytesIO()
        with ZipFile(copy, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            for part in self.parts.keys() - changes.keys():
                with self.open(part) as source, archive.open(part, "w") as target:
                    copyfileobj(source, target)
            for part, content in changes.items():
                if content is not None:
                    archive.writestr(part, content)
        return copy.getvalue()


def _part_name(written: str) -> str:
    return posixpath.normpath(written.replace("\\", "/").lower().lstrip("/"))


def _links_part(targets: Mapping[str, str], kind: str) -> bytes:
    links = "".join(
        f'<Relationship Id="{key}" Type="{_LINK_TYPES}/{kind}" Target="{target}"/>'
        for key, target in targets.items()
    )
    return f"<Relationships>{links}</Relationships>".encode()
