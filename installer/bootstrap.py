"""Install Fiab Studio in .venv, then run, test or package it. Needs only Python 3.11 or later.

python installer/bootstrap.py run [arguments of the fiabstudio command]
python installer/bootstrap.py test [arguments of pytest]
python installer/bootstrap.py package [--windows python-3.x.y-embed-amd64.zip]
"""

import ctypes
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# The optional dependencies of pyproject.toml that each action needs.
EXTRAS = {"run": "", "test": "dev", "package": "installer"}

# The libraries that Qt loads on Linux, with their Debian and Ubuntu packages. Qt itself blames
# xcb-cursor whichever of them is missing.
LIBRARIES_FOR_PDF = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
LIBRARIES_FOR_WINDOW = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def missing_packages(libraries: dict[str, str]) -> list[str]:
    """The packages of those system libraries that cannot be loaded. Only Linux needs any."""
    if not sys.platform.startswith("linux"):
        return []
    missing = []
    for library, package in libraries.items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(package)
    return missing


def succeeds(*command: object) -> bool:
    """Run a step of the installation, and say whether it worked."""
    # What the installation prints must stay out of a `--json` that is being piped.
    return subprocess.call(list(map(str, command)), stdout=sys.stderr) == 0


def install(extra: str) -> None:
    """Install the package with an extra, unless .venv already has both.

    A stamp in .venv holds a fingerprint of the requirements and of this folder's path, then the
    extras installed since either changed.
    """
    requirements = (ROOT / "pyproject.toml").read_bytes()
    fingerprint = hashlib.sha256(requirements + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / "fiabstudio-installed"
    installed = stamp.read_text().split() if PYTHON.exists() and stamp.exists() else []
    if fingerprint not in installed:
        installed = [fingerprint]
    elif not extra or extra in installed:
        return

    print("Installing Fiab Studio in .venv. This happens once.", file=sys.stderr)
    has_pip = PYTHON.exists() and PYTHON.with_name(f"pip{PYTHON.suffix}").exists()
    if not has_pip and not succeeds(sys.executable, "-m", "venv", "--clear", ENVIRONMENT):
        sys.exit("The environment could not be made. On Debian or Ubuntu, install python3-venv.")

    target = f"{ROOT}[{extra}]" if extra else ROOT
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    if not succeeds(*pip, "-e", target):
        sys.exit("The installation failed; pip's messages are above. Check the network and retry.")
    stamp.write_text(" ".join([*installed, extra]))


def explain_missing(packages: list[str]) -> None:
    """Tell the user how to install these system packages, if there are any."""
    if packages:
        print(
            "Qt needs system libraries that are missing here. On Debian or Ubuntu:\n"
            f"    sudo apt-get install {' '.join(packages)}",
            file=sys.stderr,
        )


def run_action(action: str, arguments: list[str]) -> int:
    """Run, test or package with the Python of .venv, and return the exit status."""
    if action == "test":
        return subprocess.call([str(PYTHON), "-m", "pytest", "-n", "auto", *arguments], cwd=ROOT)
    if action == "package":
        # The current folder is kept, since the arguments may name a file in it.
        variables = os.environ | {"PYTHONPATH": str(ROOT)}
        return subprocess.call([str(PYTHON), "-m", "installer.build", *arguments], env=variables)
    return subprocess.call([str(PYTHON), "-m", "fiabstudio", *arguments])


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script is what an old Python meets first)
        sys.exit("Fiab Studio needs Python 3.11 or later.")
    if not arguments or arguments[0] not in EXTRAS:
        print(__doc__, file=sys.stderr)
        return 2

    action, *rest = arguments
    install(EXTRAS[action])
    status = run_action(action, rest)

    is_bad_input = status == 2 and action != "test"  # which has its own message
    if status and not is_bad_input:
        libraries = dict(LIBRARIES_FOR_PDF)
        if action == "run":
            libraries |= LIBRARIES_FOR_WINDOW
        explain_missing(missing_packages(libraries))
    return status


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
