"""Opening xlsx, xlsm, xlsb, ods and xls files: with which reader, or why they cannot be read."""

from typing import Protocol

from fiabstudio.sheets.files.grid import Grid, check_extent
from fiabstudio.sheets.files.workbooks.calamine_reader import CalamineReader, suppress_reader_errors
from fiabstudio.sheets.files.workbooks.zip_parts import ZipParts
from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.progress import Context

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = msg("The workbook is damaged or incomplete. Save or export it again from its source.")
_PROTECTED = msg("The workbook is protected by a password. Save a copy without one.")


class Workbook(Protocol):
    """An open workbook, whatever its format: the `names` of its worksheets, and their cells."""

    names: tuple[str, ...]
    hidden: frozenset[str]

    def grid(self, name: str, context: Context) -> Grid: ...


def is_workbook(content: bytes) -> bool:
    """Whether a file starts as a zip archive or an OLE compound file does."""
    return content.startswith((_ZIP, _OLE))


def open_workbook(content: bytes, context: Context) -> Workbook:
    book = (
        _open_zipped(content, context)
        if content.startswith(_ZIP)
        else _open_compound(content, context)
    )
    return _DamageReporter(book)


def _open_zipped(content: bytes, context: Context) -> Workbook:
    """An xlsx, xlsm, xlsb or ods workbook: as it is, or failing that from a repaired copy."""
    archive, is_other_archive = None, False
    with suppress_reader_errors():
        archive = ZipParts(content)
        if archive.is_encrypted:
            raise InputError(_PROTECTED)
        is_other_archive = not archive.book and "content.xml" not in archive.parts

    book = None
    with suppress_reader_errors():
        book = CalamineReader(content, archive, context)
        if book.names and not (archive and archive.has_odd_links):
            return book

    with suppress_reader_errors():
        if archive and archive.book:
            repaired = archive.repaired_copy()
            if (other := CalamineReader(repaired, ZipParts(repaired), context)).names:
                return other

    if book:
        return book
    raise InputError(
        msg("This is not a valid workbook or text file.") if is_other_archive else _DAMAGED
    )


def _open_compound(content: bytes, context: Context) -> Workbook:
    """An xls workbook, or the envelope of an encrypted xlsx or xlsb one."""
    # Imported here, so that only these files pay for loading xlrd.
    from fiabstudio.sheets.files.workbooks.xls_reader import XlsReader
    from fiabstudio.sheets.files.workbooks.xls_records import (
        counts_from_1904,
        extent,
        record_stream,
    )
    from fiabstudio.sheets.files.workbooks.xls_write_protection import decrypt, is_encrypted

    with suppress_reader_errors():
        return XlsReader(content)

    stream = b""
    with suppress_reader_errors():
        stream = record_stream(content)
        if is_encrypted(stream):
            if (clear := decrypt(stream)) is None:
                raise InputError(_PROTECTED)
            stream = clear
        if stream:
            return XlsReader(stream)

    check_extent(*extent(stream))  # calamine would fill all that rectangle
    with suppress_reader_errors():
        return CalamineReader(content, None, context, counts_from_1904(stream))
    raise InputError(_PROTECTED if "EncryptedPackage".encode("utf-16-le") in content else _DAMAGED)


class _DamageReporter:
    """A workbook that reports any failure of its reader as a damaged file."""

    def __init__(self, book: Workbook) -> None:
        self._book, self.names, self.hidden = book, book.names, book.hidden

    def grid(self, name: str, context: Context) -> Grid:
        with suppress_reader_errors():
            return self._book.grid(name, context)
        raise InputError(_DAMAGED)
