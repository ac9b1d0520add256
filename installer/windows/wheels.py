"""Installs the Windows wheels of Fiab Studio's requirements into a folder, from any system."""

import sys
import tomllib
from importlib.metadata import distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer.notices import NOT_BUNDLED
from installer.steps import ROOT, run

_WINDOWS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
    "extra": "",
}
_PIP_OPTIONS = ("--quiet", "--disable-pip-version-check", "--no-compile", "--no-warn-conflicts")


def install_wheels(packages: Path) -> None:
    """Install all that the window and the command need on Windows."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    wanted = _for_windows(project["dependencies"])
    target = ("--upgrade", "--target", packages, "--platform", "win_amd64", "--only-binary=:all:")
    # pip reads markers for the system that it runs on, so it misses what only Windows needs.
    while missing := missing_requirements(wanted, packages):
        wanted = sorted({*wanted, *missing})
        run(sys.executable, "-m", "pip", "install", *_PIP_OPTIONS, *target, *wanted)


def missing_requirements(wanted: list[str], packages: Path) -> list[str]:
    """What the folder lacks of `wanted`, and of what its own packages require on Windows."""
    installed = list(distributions(path=[str(packages)]))
    names = {canonicalize_name(package.name) for package in installed}
    indirect = [line for package in installed for line in package.requires or ()]
    required = _for_windows([*wanted, *indirect])
    return [line for line in required if canonicalize_name(Requirement(line).name) not in names]


def _for_windows(lines: list[str]) -> list[str]:
    """Those requirements that are bundled on Windows, without their markers."""
    return [
        f"{requirement.name}{requirement.specifier}"
        for requirement in map(Requirement, lines)
        if requirement.name not in NOT_BUNDLED
        and (requirement.marker is None or requirement.marker.evaluate(_WINDOWS))
    ]
