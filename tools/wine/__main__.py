"""Run this checkout's tests under Wine: `python -m tools.wine [arguments of pytest]`.

The first run installs what it needs: Wine with apt, and the rest with pip, in
~/.cache/fiabstudio/wine. Delete that folder to start afresh.
"""

import os
import subprocess
import sys
from pathlib import Path

from tools.wine.debian import install_system_packages
from tools.wine.interpreter import install_python, install_requirements
from tools.wine.prefix import Prefix, windows_path

ROOT = Path(__file__).resolve().parents[2]


def cache_folder() -> Path:
    """Where the set-up is kept: outside the checkout, since a prefix links to the whole disk."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "fiabstudio", "wine")


def main(arguments: list[str]) -> int:
    if not sys.platform.startswith("linux"):
        sys.exit("This command is for Linux. Elsewhere, run: python installer/bootstrap.py test")

    folder = cache_folder()
    prefix = Prefix(folder / "prefix")
    try:
        install_system_packages()
        python = install_python(folder / "python")
        packages = install_requirements(python, ROOT / "pyproject.toml")
        prefix.prepare(packages)
    except subprocess.CalledProcessError as error:
        sys.exit(f"The set-up stopped at: {' '.join(map(str, error.cmd))}")

    command = [str(python), "-u", "-m", "pytest", *arguments]
    return prefix.run(command, ROOT, PYTHONPATH=windows_path(ROOT))


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
