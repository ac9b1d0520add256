"""Reading JSON that comes from a user's file, and so may hold anything."""

import json
from typing import Any

from fiabstudio.support.errors import InputError
from fiabstudio.support.language import msg

# Several times what any of our files needs, and little enough for code that recurses.
DEEPEST = 120


def load_json(text: str, **options: Any) -> Any:
    """As `json.loads`, but what is nested too deeply raises an `InputError` that says so."""
    too_deep = msg("The file's content is nested more than {limit} levels deep.", limit=DEEPEST)
    try:
        content = json.loads(text, **options)
    except RecursionError as error:
        raise InputError(too_deep) from error

    level = [content]
    for _ in range(DEEPEST + 1):
        containers = [item for item in level if isinstance(item, list | dict)]
        if not containers:
            return content
        level = [
            inner
            for item in containers
            for inner in (item.values() if type(item) is dict else item)
        ]
    raise InputError(too_deep)
