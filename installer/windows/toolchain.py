"""Finds the two tools that the Windows packages need: MinGW-w64 and NSIS."""

import os
import shutil
import sys
from typing import NamedTuple

from installer.steps import BuildError


class Toolchain(NamedTuple):
    """The paths of the C compiler, of its resource compiler, and of NSIS."""

    gcc: str
    windres: str
    makensis: str


def find_toolchain() -> Toolchain:
    """The tools, or an error that says how to install those that are missing."""
    prefix, remedy = "x86_64-w64-mingw32-", "sudo apt-get install gcc-mingw-w64-x86-64-win32 nsis"
    if sys.platform == "win32":
        prefix, remedy = "", "choco install mingw nsis"

    # The installer of NSIS does not add it to the PATH.
    folders = [*os.get_exec_path(), os.path.expandvars(r"%ProgramFiles(x86)%\NSIS")]
    names = (f"{prefix}gcc", f"{prefix}windres", "makensis")
    found = {name: shutil.which(name, path=os.pathsep.join(folders)) or "" for name in names}
    if missing := [name for name in names if not found[name]]:
        raise BuildError(
            f"The Windows packages need MinGW-w64 and NSIS. Not found: {', '.join(missing)}. "
            f"To install them: {remedy}"
        )
    return Toolchain(*found.values())
