"""The licences of everything that the packaged application carries."""

import re
import subprocess
import sys
import sysconfig
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

_INTRODUCTION = """Fiab Studio includes the software below, each under its own licence.

Qt and PySide6 are used under the GNU LGPL, version 3 (https://www.gnu.org/licenses/lgpl-3.0.html).
They are shared libraries in this folder, which you may replace. Their source is at
https://download.qt.io/official_releases/. The program that starts Python is PyInstaller's
bootloader, whose licence allows this use. The icons are Material Design Icons (Apache 2.0)."""
_LICENCE_FILE = re.compile(r"(?i)licen[cs]e|copying|notice")
_COMMON_LICENCES = Path("/usr/share/common-licenses")


def _required(name: str, found: dict[str, Distribution]) -> dict[str, Distribution]:
    package = distribution(name)
    if package.name not in found and name != "pandas":
        found[package.name] = package
        for need in map(Requirement, package.requires or ()):
            if need.marker is None or need.marker.evaluate({"extra": ""}):
                _required(need.name, found)
    return found


def _section(title: str, *files: Path, summary: str = "") -> str:
    texts = (file.read_text("utf-8", "replace") for file in files if file.is_file())
    return "\n\n".join([f"{'=' * 78}\n{title}\n{'=' * 78}", *filter(None, [summary]), *texts])


def python_notices() -> str:
    homes = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    sections = [
        _INTRODUCTION,
        _section(f"Python {sys.version.split()[0]}", *(home / "LICENSE.txt" for home in homes)),
    ]
    for name, package in sorted(_required("fiabstudio", {}).items()):
        if name != "fiabstudio":
            files = (
                Path(file.locate())
                for file in package.files or ()
                if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc")
            )
            stated = (
                package.metadata.get_all("License-Expression")
                or package.metadata.get_all("License")
                or [""]
            )
            sections.append(_section(f"{name} {package.version}", *files, summary=stated[0][:200]))
    sections += [
        _section(name, path)
        for name in ("LGPL-3", "GPL-3", "Apache-2.0")
        if (path := _COMMON_LICENCES / name).exists()
    ]
    return "\n\n".join(sections)


def debian_notices(bundle: Path) -> str:
    """For the system's own libraries, which PyInstaller copies from the machine that builds."""
    patterns = [
        f"*/{library.name}" for library in bundle.glob("lib*.so*") if not library.is_symlink()
    ]
    owners = subprocess.run(["dpkg", "--search", *patterns], capture_output=True, text=True).stdout
    packages = sorted({line.partition(":")[0] for line in owners.splitlines()})
    return "".join(
        "\n\n" + _section(name, Path("/usr/share/doc", name, "copyright")) for name in packages
    )
