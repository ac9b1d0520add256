"""Adds a folder to the user's PATH, or removes it: python -m fiabstudio_path add|remove FOLDER

The installer leaves this to Python, because the strings of NSIS would cut a long PATH short.
"""

import ntpath
import sys
from collections.abc import Callable


def with_folder(path: str, folder: str) -> str:
    """The PATH with the folder at its end, such that removing it gives back the same text."""
    if ";" in folder:
        raise ValueError("A folder with a semicolon in its name cannot be on the PATH.")
    if without_folder(path, folder) != path:
        return path
    if path.endswith(";"):
        return f"{path}{folder};"
    return f"{path};{folder}" if path else folder


def without_folder(path: str, folder: str) -> str:
    """The PATH without the folder, and otherwise unchanged."""
    return ";".join(entry for entry in path.split(";") if _plain(entry) != _plain(folder))


def _plain(entry: str) -> str:
    return ntpath.normcase(entry.strip('"')).rstrip("\\")


def _edit_user_path(edit: Callable[[str, str], str], folder: str) -> None:
    if sys.platform == "win32":
        import winreg

        with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
            try:
                path, kind = winreg.QueryValueEx(key, "Path")
            except FileNotFoundError:
                path, kind = "", winreg.REG_EXPAND_SZ
            edited = edit(path, folder)
            if edited == path:
                return
            if edited:
                winreg.SetValueEx(key, "Path", 0, kind, edited)
            else:
                winreg.DeleteValue(key, "Path")


if __name__ == "__main__":
    _edit_user_path({"add": with_folder, "remove": without_folder}[sys.argv[1]], sys.argv[2])
