"""The text of the JSON files that users may edit: diagrams, the library, remembered answers."""

from pathlib import Path
from typing import Any

from fiabstudio.sheets.files.decoding import decode
from fiabstudio.sheets.files.read import read_bytes
from fiabstudio.support.json_reading import load_json

# Decoded, JSON takes up to thirty times its size. The largest diagram allowed needs about 10 MB.
MOST_JSON_BYTES = 12_000_000


def read_json_text(path: Path) -> str:
    """The text of the file, in whichever encoding an editor saved it."""
    return decode(read_bytes(path, MOST_JSON_BYTES))[0]


def read_json(path: Path) -> Any:
    """The content of the file. Raises `InputError`, or `ValueError` if it is not JSON."""
    return load_json(read_json_text(path))
