"""A result for programs: ids that do not change with the language, and full precision."""

import json
import math
from datetime import datetime
from typing import Any

from fiabstudio.language import Message, formats
from fiabstudio.results.result import Result


def result_as_dict(result: Result, language: str) -> dict[str, Any]:
    def plain(value: Any) -> Any:
        if isinstance(value, float):
            return value if math.isfinite(value) else None
        if isinstance(value, Message):
            return value.render(language)
        if isinstance(value, tuple):
            return [plain(item) for item in value]
        return formats.iso_date(value) if isinstance(value, datetime) else value

    return {
        "analysis": result.analysis,
        "unit": result.unit or None,
        "conclusions": plain(result.conclusions),
        "tables": {
            table.id: [
                {key: plain(value) for key, value in row.items()} for row in table.records(language)
            ]
            for table in result.tables
        },
        "notes": [
            {"level": note.level, "code": note.code, "text": note.message.render(language)}
            for note in result.notes
        ],
        "methods": plain(result.methods),
    }


def result_as_json(result: Result, language: str) -> str:
    # Escaped to ASCII, so that it survives any console's code page.
    return json.dumps(result_as_dict(result, language), allow_nan=False)
