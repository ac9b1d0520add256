"""The entry point of the packaged application."""

import sys

from fiabstudio.cli import main

sys.exit(main())
