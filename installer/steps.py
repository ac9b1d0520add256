"""What the builds of all platforms share: their folders, their error, and running a tool."""

import subprocess
from pathlib import Path

INSTALLER = Path(__file__).resolve().parent
ROOT = INSTALLER.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"


class BuildError(Exception):
    """Something that the person building can put right. It is shown without a traceback."""


def run(*command: object, folder: Path | None = None) -> None:
    """Run a tool, in `folder` if one is given, and stop the build if it fails."""
    words = list(map(str, command))
    if subprocess.call(words, cwd=folder):
        raise BuildError(f"This step failed; its messages are above: {' '.join(words)}")
