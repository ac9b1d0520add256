"""A diagram as the JSON text of a file, of a project or of the clipboard."""

import json
import re
from typing import Any

from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.systems.diagram_schema import DIAGRAM_KEYS, read_fields
from fiabstudio.support.errors import InputError
from fiabstudio.support.json_reading import load_json
from fiabstudio.support.language import msg, plural, quoted
from fiabstudio.support.notes import Note, warning

# What a diagram copied from a page or a chat comes wrapped in.
_CODE_FENCE = re.compile(r"^```\w*(?=\r?$)", re.MULTILINE)


def parse_diagram(text: str) -> Diagram:
    """The diagram in the text of a diagram file."""
    text = _CODE_FENCE.sub("", text)
    if not text.strip():
        raise InputError(msg("The diagram's file is empty."))
    try:
        content = load_json(text)
    except json.JSONDecodeError as error:
        raise InputError(
            msg(
                "The diagram is not valid JSON, at line {line:#}, near “{text}”. Look there for a "
                "comment, or for a comma, a bracket or a quotation mark too many or too few.",
                line=error.lineno,
                text=" ".join(text[max(0, error.pos - 20) : error.pos + 20].split()),
            )
        ) from error
    except InputError:
        raise
    except ValueError as error:  # Python's own limit on the digits of a whole number
        raise InputError(msg("The diagram holds a number with thousands of digits.")) from error
    return diagram_from_json(content)


def diagram_from_json(content: Any, in_project: bool = False) -> Diagram:
    """The diagram in decoded JSON. One `in_project` may be unfinished, and link to other items."""
    return Diagram.from_fields(read_fields(content, in_project))


def unknown_key_notes(diagram: Diagram) -> list[Note]:
    """A warning if the diagram's file had keys that mean nothing here."""
    if not diagram.unknown_keys:
        return []
    message = plural(
        "The key {keys} of the diagram file is not known and was ignored. A diagram has {known}.",
        "The keys {keys} of the diagram file are not known and were ignored. A diagram has "
        "{known}.",
        len(diagram.unknown_keys),
        keys=quoted(diagram.unknown_keys),
        known=quoted(DIAGRAM_KEYS, most=len(DIAGRAM_KEYS)),
    )
    return [warning("unknown_keys", message)]


def format_diagram(diagram: Diagram) -> str:
    """The text of a diagram file, with one block or link a line."""
    entries = []
    for key, value in diagram.to_dict().items():
        if key in ("blocks", "links") and value:
            lines = (f"  {json.dumps(item, ensure_ascii=False)}" for item in value)
            text = "[\n" + ",\n".join(lines) + "]"
        else:
            text = json.dumps(value)
        entries.append(f'"{key}": {text}')
    return "{" + ",\n ".join(entries) + "}\n"
