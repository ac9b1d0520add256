"""Commands for Windows' shells. Expected lines follow Microsoft's documented rules of quoting."""

import json
import os
import subprocess
import sys

from fiabstudio.project import shells
from fiabstudio.version import __version__

AWKWARD = ["R&D", "T>80", ";", "d'huile", "a b", "C:\\a b\\", 'pipe 2" (x)', "95%", "^|", ""]


def test_the_command_prompt_gets_double_quotes():
    assert shells.for_command_prompt(["f", "--at=1.5", *AWKWARD, "%TEMP%"]) == (
        'f --at=1.5 "R&D" "T>80" ";" "d\'huile" "a b" "C:\\a b\\\\" "pipe 2"" (x)" "95%" "^|" "" '
        "^%TEMP^%"
    )


def test_powershell_gets_single_quotes_and_a_call_operator():
    words = ["C:\\My Apps\\f.exe", "fit", "R&D", "$x", "a,b", "d'huile", "d’huile"]
    assert shells.for_powershell(words) == (
        "& 'C:\\My Apps\\f.exe' fit 'R&D' '$x' 'a,b' 'd''huile' 'd’’huile'"
    )
    assert shells.for_powershell(["f", '2"']) == 'f --% "2"""'


def in_shell(words):
    line = (shells.for_command_prompt if os.name == "nt" else shells.for_posix)(words)
    streams = {"stdin": subprocess.PIPE, "capture_output": True}
    return subprocess.run(line, shell=True, check=True, **streams).stdout.decode()


def test_this_systems_shell_passes_each_word_on():
    echo = "import json, sys; print(json.dumps(sys.argv[1:]))"
    assert json.loads(in_shell([sys.executable, "-c", echo, *AWKWARD])) == AWKWARD


def test_the_program_is_found_whatever_the_path(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert __version__ in in_shell([*shells.program_words(), "--version"])
