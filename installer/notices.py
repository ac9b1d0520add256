"""The licences of everything that the packaged application carries."""

import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distribution, distributions
from pathlib import Path

from packaging.requirements import Requirement

_INTRODUCTION = """Fiab Studio includes the software below, each under its own licence.

Qt and PySide6 are used under the GNU LGPL, version 3 (https://www.gnu.org/licenses/lgpl-3.0.html).
They are shared libraries in this folder, which you may replace. Their source is at
https://download.qt.io/official_releases/. The icons are Material Design Icons (Apache 2.0).
Figures and reports are set in Lato, by Łukasz Dziedzic (SIL Open Font License 1.1)."""
_BOOTLOADER = "Python is started by PyInstaller's bootloader, whose licence allows this use."
_LICENCE_FILE = re.compile(r"(?i)licen[cs]e|copying|notice")
_COMMON_LICENCES = Path("/usr/share/common-licenses")
NOT_BUNDLED = {"pandas"}  # it serves the Python API alone


def frozen_notices() -> str:
    """The licences of this Python and of every package that Fiab Studio requires."""
    homes = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    python = _section(f"Python {sys.version.split()[0]}", *(home / "LICENSE.txt" for home in homes))
    return _notices(f"{_BOOTLOADER}\n\n{python}", _dependencies("fiabstudio").values())


def embedded_notices(runtime: Path, packages: Path) -> str:
    """The licences of the Python in one folder and of the packages installed in another."""
    python = _section("Python", runtime / "LICENSE.txt")
    return _notices(python, distributions(path=[str(packages)]))


def _notices(python: str, packages: Iterable[Distribution]) -> str:
    sections = [_INTRODUCTION, python]
    sections += map(_package_section, sorted(packages, key=lambda package: package.name.lower()))

    for name in ("LGPL-3", "GPL-3", "Apache-2.0"):
        if (_COMMON_LICENCES / name).exists():
            sections.append(_section(name, _COMMON_LICENCES / name))
        else:
            print(f"This system has no text of {name}: the notices only name it.", file=sys.stderr)
    return "\n\n".join(sections)


def debian_notices(bundle: Path) -> str:
    """The licences of the system's libraries, which PyInstaller copies into `bundle`."""
    patterns = [
        f"*/{library.name}" for library in bundle.glob("lib*.so*") if not library.is_symlink()
    ]
    owners = subprocess.run(["dpkg", "--search", *patterns], capture_output=True, text=True).stdout
    packages = sorted({line.partition(":")[0] for line in owners.splitlines()})
    return "".join(
        "\n\n" + _section(name, Path("/usr/share/doc", name, "copyright")) for name in packages
    )


def _dependencies(name: str) -> dict[str, Distribution]:
    """The bundled packages that one requires, directly or not, by name."""
    dependencies: dict[str, Distribution] = {}
    waiting = [distribution(name)]
    while waiting:
        for requirement in map(Requirement, waiting.pop().requires or ()):
            applies = requirement.marker is None or requirement.marker.evaluate({"extra": ""})
            if not applies or requirement.name in NOT_BUNDLED:
                continue
            package = distribution(requirement.name)
            if package.name not in dependencies:
                dependencies[package.name] = package
                waiting.append(package)
    return dependencies


def _package_section(package: Distribution) -> str:
    files = [
        Path(file.locate())
        for file in package.files or ()
        if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc")
    ]
    metadata = package.metadata
    stated = metadata.get_all("License-Expression") or metadata.get_all("License") or [""]
    return _section(f"{package.name} {package.version}", *files, summary=stated[0][:200])


def _section(title: str, *files: Path, summary: str = "") -> str:
    """A title between rules, then the text of those files that exist, each text once."""
    rule = "=" * 78
    texts = dict.fromkeys(file.read_text("utf-8", "replace") for file in files if file.is_file())
    return "\n\n".join(filter(None, [f"{rule}\n{title}\n{rule}", summary, *texts]))
