"""The JSON files that users may edit: diagrams, the library, remembered answers."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from fiabstudio.sheets.files.decoding import decode
from fiabstudio.sheets.files.read import read_bytes
from fiabstudio.support.errors import InputError
from fiabstudio.support.json_reading import load_json
from fiabstudio.support.language import msg
from fiabstudio.support.saving import replacing

# Decoded, an item takes up to a hundred bytes. The largest diagram allowed is within both limits.
MOST_JSON_BYTES, MOST_JSON_ITEMS = 50_000_000, 4_000_000


def read_json_text(path: Path) -> str:
    """The text of the file, in whichever encoding an editor saved it."""
    content = read_bytes(path, MOST_JSON_BYTES)
    if sum(map(content.count, b",:[{")) > MOST_JSON_ITEMS:
        raise InputError(
            msg("The file is too large: it holds more than {limit} items.", limit=MOST_JSON_ITEMS)
        )
    return decode(content)[0]


def write_json(content: Any, path: Path) -> None:
    """Write a file of the settings folder, which is made if need be. Raises `InputError`."""
    with suppress(OSError):  # writing in it will say what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as draft:
        draft.write_text(json.dumps(content, indent=1), encoding="utf-8")


def read_json(path: Path) -> Any:
    """The content of the file. Raises `InputError`, or `ValueError` if it is not JSON."""
    return load_json(read_json_text(path))
