"""What the two Windows programs run: the command, once the settings have been given their place."""

import ctypes
import io
import os
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

# The portable zip has this folder beside its programs, and an installed copy has not.
PORTABLE_FOLDER = "settings"
_MOST_SHOWN = 1500  # characters
# In both languages, since the translations may be among what is damaged.
_ADVICE = (
    "Fiab Studio could not start. Installing it again may help.\n"
    "Fiab Studio n’a pas pu démarrer. Essayez de le réinstaller."
)


def keep_settings_beside(program: Path) -> None:
    """Make a portable copy use its own folder, unless the user has chosen another."""
    folder = program.parent / PORTABLE_FOLDER
    if folder.is_dir() and not os.environ.get("FIABSTUDIO_HOME"):
        os.environ["FIABSTUDIO_HOME"] = str(folder)


def without_console(command: Callable[[], int], show: Callable[[str], None]) -> int:
    """Run a command whose output nobody can see, and `show` the end of it if it fails."""
    output = io.StringIO()
    with redirect_stdout(output), redirect_stderr(output):
        try:
            status = command()
        except SystemExit as stop:  # how argparse refuses an argument
            status = stop.code if isinstance(stop.code, int) else 1
        except Exception:
            show(f"{_ADVICE}\n\n{traceback.format_exc()[-_MOST_SHOWN:]}")
            return 1
    if status and output.getvalue():
        show(output.getvalue()[-_MOST_SHOWN:])
    return status


def _command() -> int:
    from fiabstudio.cli import main  # here, so that a damaged installation is reported too

    return main()


def _message_box(text: str) -> None:
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text, "Fiab Studio", 0x10)  # MB_ICONERROR


if __name__ == "__main__":
    keep_settings_beside(Path(sys.executable))
    sys.exit(_command() if sys.stderr else without_console(_command, _message_box))
