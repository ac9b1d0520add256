"""Draws the manual's pictures from the real window: python -m tests.screenshots"""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fiabstudio.gui.application import start
from fiabstudio.gui.document import REPORT_ID
from fiabstudio.project.examples import examples

IMAGES = Path(__file__).parent.parent / "docs" / "images"
PICTURES = {
    "fit": ("compressors", 2),
    "trend": ("compressors", 4),
    "report": ("compressors", REPORT_ID),
    "diagram": ("plant", 5),
}

with tempfile.TemporaryDirectory() as home:
    os.environ |= {"FIABSTUDIO_HOME": home, "QT_QPA_PLATFORM": "offscreen"}
    application, window = QApplication([]), start("en")
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(1366, 860)
    for name, (example, item) in PICTURES.items():
        window.document.load(examples()[example].project("en"), None)
        window.document.reveal.emit(item, None)
        while window.document.results.job:
            QTest.qWait(50)
        QTest.qWait(300)
        window.grab().save(str(IMAGES / f"{name}.png"))
    window.close()
