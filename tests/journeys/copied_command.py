"""Reading the command on the clipboard as this system's shell does."""

import json
import os
import subprocess
import sys

from PySide6.QtWidgets import QApplication

from fiabstudio.project import shells

_ECHO = [sys.executable, "-S", "-c", "import json, sys; print(json.dumps(sys.argv[1:]))"]


def copied_arguments():
    """The arguments that the program would get if the command were pasted in the shell."""
    quoted = shells.for_command_prompt if os.name == "nt" else shells.for_posix
    line = f"{quoted(_ECHO)} {QApplication.clipboard().text()}"
    echoed = subprocess.run(line, shell=True, check=True, input=b"", capture_output=True)

    words, program = json.loads(echoed.stdout), shells.program_words()
    assert words[: len(program)] == program
    return words[len(program) :]
