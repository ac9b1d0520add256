"""The command as a process of its own: what it needs, and what it loads."""

import os
import shlex
import subprocess
import sys

import pytest

from tests.toolkit import COMPRESSORS, pdf_text


def without_display(*words):
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, *map(str, words)]
    # What is redirected is in the system's encoding, which on Windows is not UTF-8.
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=True)


def test_a_pdf_needs_no_display(tmp_path):
    without_display(
        "-m", "fiabstudio", "fit", COMPRESSORS, "--pdf", tmp_path / "out.pdf", "--lang", "fr"
    )
    assert "Papier de Weibull" in pdf_text(tmp_path / "out.pdf")


def test_json_loads_neither_qt_nor_the_slow_libraries():
    imported = without_display(
        "-X", "importtime", "-m", "fiabstudio", "fit", COMPRESSORS, "--json"
    ).stderr
    assert [
        name
        for name in ("PySide6", "pandas", "openpyxl", "scipy.stats", "scipy.optimize")
        if name in imported
    ] == []


@pytest.mark.skipif(sys.platform != "linux", reason="Needs /dev/full and a limit on files' size")
@pytest.mark.parametrize("output", ["> /dev/full", "--xlsx out.xlsx"])
def test_a_full_disk_is_said_in_one_line(tmp_path, output):
    command = shlex.join([sys.executable, "-B", "-m", "fiabstudio", "log", str(COMPRESSORS)])
    line = f"ulimit -f 4; {command} {output}"
    outcome = subprocess.run(line, shell=True, cwd=tmp_path, capture_output=True, text=True)
    (message,) = outcome.stderr.splitlines()
    assert (outcome.returncode, message.endswith("the disk is full.")) == (2, True)
    assert not list(tmp_path.iterdir())
