"""Install Fiab Studio in .venv, then run, test or package it. Needs only Python 3.11 or later.

python installer/bootstrap.py run [arguments of the fiabstudio command]
python installer/bootstrap.py test [arguments of pytest]
python installer/bootstrap.py package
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
EXTRAS = {"run": "", "test": "dev", "package": "installer"}

# The libraries that Qt loads on Linux, with their Debian and Ubuntu packages. Qt itself blames
# xcb-cursor whichever of them is missing.
FOR_PAGES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
FOR_WINDOWS = {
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
    missing = []
    for library, package in libraries.items() if sys.platform.startswith("linux") else ():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(package)
    return missing


def succeeds(*command: object) -> bool:
    # What the installation prints must stay out of a `--json` that is being piped.
    return subprocess.call(list(map(str, command)), stdout=sys.stderr) == 0


def install(extra: str) -> None:
    """Do nothing if the same requirements were already installed from the same folder."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / "fiabstudio-installed"
    installed = stamp.read_text().split() if PYTHON.exists() and stamp.exists() else []
    if wanted in installed and (not extra or extra in installed):
        return
    print("Installing Fiab Studio in .venv. This happens once.", file=sys.stderr)
    has_pip = PYTHON.exists() and PYTHON.with_name(f"pip{PYTHON.suffix}").exists()
    if not has_pip and not succeeds(sys.executable, "-m", "venv", "--clear", ENVIRONMENT):
        sys.exit("The environment could not be made. On Debian or Ubuntu, install python3-venv.")
    target = f"{ROOT}[{extra}]" if extra else ROOT
    if not succeeds(
        PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", target
    ):
        sys.exit("The installation failed; pip's messages are above. Check the network and retry.")
    stamp.write_text(" ".join([*(installed if wanted in installed else [wanted]), extra]))


def explain_missing(packages: list[str]) -> None:
    if packages:
        print(
            "Qt needs system libraries that are missing here. On Debian or Ubuntu:\n"
            f"    sudo apt-get install {' '.join(packages)}",
            file=sys.stderr,
        )


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script is what an old Python meets first)
        sys.exit("Fiab Studio needs Python 3.11 or later.")
    if not arguments or arguments[0] not in EXTRAS:
        print(__doc__, file=sys.stderr)
        return 2
    action, *rest = arguments
    install(EXTRAS[action])
    if action == "test":
        status = subprocess.call([str(PYTHON), "-m", "pytest", "-n", "auto", *rest], cwd=ROOT)
    elif action == "package":
        status = subprocess.call([str(PYTHON), str(ROOT / "installer" / "build.py")])
    else:
        status = subprocess.call([str(PYTHON), "-m", "fiabstudio", *rest])
    if status and (action == "test" or status != 2):  # 2 is bad input, which has its own message
        explain_missing(missing_packages(FOR_PAGES | (FOR_WINDOWS if action == "run" else {})))
    return status


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
