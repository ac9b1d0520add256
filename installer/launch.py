"""The entry point of the application that PyInstaller freezes."""

import sys

from fiabstudio.cli import main

sys.exit(main())
