"""The Debian packages that a run under Wine needs."""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

COMPILER = "x86_64-w64-mingw32-gcc"
OBJDUMP = "x86_64-w64-mingw32-objdump"
# Each command, with the packages that bring it. Wine only recommends the font libraries, and
# draws no text without them.
PACKAGES = {
    "wine": ["wine", "wine64", "libfontconfig1", "libfreetype6", "fonts-liberation"],
    "xvfb-run": ["xvfb"],
    "xauth": ["xauth"],
    COMPILER: ["gcc-mingw-w64-x86-64-win32"],
}


def install_system_packages() -> None:
    """Install with apt the commands that are missing, if any."""
    missing = [
        name for command in PACKAGES if not shutil.which(command) for name in PACKAGES[command]
    ]
    if not find_spec("pip"):  # Debian's own Python comes without it
        missing.append("python3-pip")
    if not missing:
        return
    if not shutil.which("apt-get"):
        sys.exit(f"Install your system's equivalent of these Debian packages: {' '.join(missing)}")

    print(f"Installing {', '.join(missing)}.", file=sys.stderr)
    as_root = ["sudo"] if os.geteuid() else []
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "install", "--yes", "--no-install-recommends", *missing], check=True)
