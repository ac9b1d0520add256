"""Decoding bytes into text, and detecting their encoding."""

import codecs
import re

import numpy as np

from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg
from fiabstudio.support.notes import Note, warning

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel writes as "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" in Western Europe.
_WESTERN = ("cp1252", "mac_roman", "cp850")
_WESTERN_CHARACTER = re.compile(
    "[éèàêçôîûùâëïüöäßñáíóúãõœ°µ€«»–\u00a0]|(?<![a-z])[ÉÈÀÊÇÔÎÖÜÄ]|(?<=[a-zA-Z])’"
)
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]")
_UNDEFINED_IN_1252 = b"\x81\x8d\x8f\x90\x9d"
# The zeros that some exports leave at the end of a field. Any others mean damage, or no text.
_PADDING = re.compile(r'(?<=[^\x00-\x1f])\x00{1,255}+(?=[,;|"\t\r\n])')
_SAMPLE = 1_000_000


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Decode as Windows-1252 the bytes that an older program added to a UTF-8 file."""
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def decode(content: bytes, encoding: str = "") -> tuple[str, str]:
    """The text, and the encoding it was read in."""
    errors = "strict" if encoding else "windows-1252"
    encoding = encoding or detect_encoding(content)
    try:
        text = content.decode(encoding, errors if encoding.startswith("utf-8") else "strict")
    except LookupError as error:
        raise InputError(msg("There is no encoding “{name}”.", name=encoding)) from error
    except UnicodeError as error:
        problem = msg("The file is damaged, or its text is not in {encoding}.", encoding=encoding)
        raise InputError(problem) from error

    text = text.rstrip("\x1a\x00").lstrip("\ufeff")
    if "\x00" in text and "\x00" in (text := _PADDING.sub("", text)):
        raise InputError(msg("This is not a valid workbook or text file."))
    return text, encoding


def guessed_encoding_notes(encoding: str) -> list[Note]:
    """A warning if a detected encoding is one of those that a few words cannot tell apart."""
    if encoding.startswith("utf") or encoding in (*_WESTERN, "latin-1"):
        return []
    message = msg(
        "The file does not state its encoding, and was read as {encoding}. If its text looks "
        "wrong, save it again as “CSV UTF-8”.",
        encoding=encoding,
    )
    return [warning("guessed_encoding", message.with_flags("--encoding"))]


def detect_encoding(content: bytes) -> str:
    """The encoding that the content declares, or else the likeliest."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding

    start = content[:_SAMPLE]
    if 4 * start.count(0) > len(start):  # in UTF-16, every other byte of Latin text is zero
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"

    try:
        # A long file in another encoding nearly always shows it early.
        codecs.utf_8_decode(start, "strict", False)
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        sample = content[max(0, error.start - 1000) :][:_SAMPLE]
    else:
        return "utf-8"

    invalid = start.decode("utf-8", "replace").count("\ufffd")
    if len(_UTF8_LETTER.findall(start)) > invalid:
        return "utf-8"
    return _legacy_encoding(content, sample)


def _legacy_encoding(content: bytes, sample: bytes) -> str:
    """The encoding of a file that is not in Unicode, judged from a sample of it."""
    accents = _accents_in(sample)
    # Western words have an accent here and there; other scripts are runs of such bytes.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", accents)))
    if 2 * in_runs > len(re.findall(rb"[\x80-\xff]", accents)):
        from charset_normalizer import from_bytes

        if found := from_bytes(sample).best():
            return found.encoding

    def western_characters(encoding: str) -> int:
        return len(_WESTERN_CHARACTER.findall(accents.decode(encoding, "replace")))

    best = max(_WESTERN, key=western_characters)
    if best == "cp1252" and any(byte in content for byte in _UNDEFINED_IN_1252):
        return "latin-1"
    return best


def _accents_in(sample: bytes) -> bytes:
    """The bytes beyond ASCII, each with the one before it: all that tells encodings apart."""
    codes = np.frombuffer(sample, np.uint8)
    beyond = codes > 127
    return bytes(codes[beyond | np.append(beyond[1:], False)])
