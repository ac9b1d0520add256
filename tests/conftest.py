"""The same surroundings for every test on every machine: font, screen, locale and time zone."""

import os
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QFont

from fiabstudio.charts.fonts import FONT_FAMILY, load_font

# Qt reads these when the application starts, and the programs that tests start inherit them.
for name in (
    "QT_QPA_FONTDIR",  # the only place where Qt looks for fonts on Windows, when offscreen
    "QT_QPA_PLATFORMTHEME",
    "QT_SCREEN_SCALE_FACTORS",
    "QT_STYLE_OVERRIDE",
    "XDG_CURRENT_DESKTOP",
):
    os.environ.pop(name, None)
os.environ |= {
    "FONTCONFIG_FILE": str(Path(__file__).with_name("no-system-fonts.conf")),
    "LC_ALL": "C.UTF-8",
    "QT_FONT_DPI": "96",
    "QT_QPA_PLATFORM": "offscreen",
    "QT_SCALE_FACTOR": "1",
    "TZ": "UTC",
}
if hasattr(time, "tzset"):  # not on Windows
    time.tzset()

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def qapp(qapp):
    """pytest-qt's application, with the packaged font and one style for all platforms."""
    load_font()
    qapp.setStyle("Fusion")
    qapp.setFont(QFont(FONT_FAMILY, 10))
    return qapp


@pytest.fixture(autouse=True)
def standard_appearance(qapp):
    """Every test starts in English and in the light scheme, whatever the one before it chose."""
    QLocale.setDefault(QLocale("en"))
    qapp.styleHints().setColorScheme(Qt.ColorScheme.Light)
    qapp.setPalette(qapp.style().standardPalette())


@pytest.fixture(autouse=True)
def own_settings(tmp_path, monkeypatch):
    """No test reads or writes the user's own preferences."""
    monkeypatch.setenv("FIABSTUDIO_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LANGUAGE", "en")


@pytest.fixture
def text_file(tmp_path):
    """A function that writes a text to a file, byte for byte, and returns its path."""

    def write(content, name="data.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content.encode(encoding))
        return path

    return write
