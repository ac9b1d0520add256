"""What the program remembers between runs, and where it keeps its own files."""

import os
from pathlib import Path
from typing import Any, TypeVar, cast

from PySide6.QtCore import QSettings, QStandardPaths

T = TypeVar("T")
_MOST_RECENT = 8


def data_folder() -> Path:
    """The folder of the program's own files. FIABSTUDIO_HOME moves it, for portable use."""
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    return Path(os.environ.get("FIABSTUDIO_HOME") or Path(usual) / "fiabstudio")


def answers_file() -> Path:
    """The file that keeps the user's answers to the questions of an import."""
    return data_folder() / "answers.json"


def _settings() -> QSettings:
    return QSettings(str(data_folder() / "settings.ini"), QSettings.Format.IniFormat)


def recall(key: str, default: T) -> T:
    """The stored value of a preference, or `default` if it is missing or damaged."""
    try:
        value = _settings().value(key)
    except (EOFError, RuntimeError, TypeError, ValueError):  # a type that Python cannot be given
        return default
    is_sound = isinstance(value, type(default)) and "\0" not in str(value)
    return cast(T, value) if is_sound else default


def remember(key: str, value: Any) -> None:
    """Store a preference."""
    _settings().setValue(key, value)


def recent_projects() -> list[Path]:
    """The projects last opened or saved, the latest first."""
    # An INI file gives back a list of one as a string.
    names: list[object] = recall("recent", []) or [recall("recent", "")]
    return [Path(name) for name in names if isinstance(name, str) and name and "\0" not in name]


def add_recent_project(path: Path) -> None:
    others = [other for other in recent_projects() if other != path]
    remember("recent", [str(each) for each in (path, *others)][:_MOST_RECENT])
