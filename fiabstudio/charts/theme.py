"""Colours, dashes and type. A law looks the same in every figure."""

from dataclasses import dataclass, replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPen

from fiabstudio.charts.fonts import FONT_FAMILY, load_font
from fiabstudio.core.laws import LAWS
from fiabstudio.results.figure import Colour, Figure, Ink

# Lengths of dash and gap, in widths of the pen. Dashes survive a monochrome printer, and five
# patterns with seven colours give 35 inks that all differ.
_DASH_PATTERNS: tuple[tuple[float, ...], ...] = ((), (5, 2), (1, 2), (6, 2, 1, 2), (9, 3))
# In black and white, the share of the text's colour that each ink in turn takes.
_GREY_LEVELS = (1.0, 0.6, 0.8, 0.55, 0.9, 0.7, 0.5)
_LAW_NUMBERS = {law_id: number for number, law_id in enumerate(LAWS)}


@dataclass(frozen=True)
class Theme:
    """The colours of a figure. `palette` holds those that the inks take in turn."""

    background: str
    text: str
    faint_text: str
    frame: str
    grid: str
    fine_grid: str
    warning: str
    palette: tuple[str, ...]
    chosen: tuple[tuple[Ink, Colour], ...] = ()
    monochrome: bool = False

    def for_figure(self, figure: Figure) -> "Theme":
        """The theme with the colours that the user chose for a figure, or with greys alone."""
        if not figure.monochrome:
            return replace(self, chosen=figure.colours)

        def grey(colour: str) -> str:
            return _grey(QColor(colour).lightnessF())

        paper, ink = QColor(self.background).lightnessF(), QColor(self.text).lightnessF()
        return Theme(
            background=grey(self.background),
            text=grey(self.text),
            faint_text=grey(self.faint_text),
            frame=grey(self.frame),
            grid=grey(self.grid),
            fine_grid=grey(self.fine_grid),
            warning=grey(self.text),
            palette=tuple(_grey(paper + level * (ink - paper)) for level in _GREY_LEVELS),
            monochrome=True,
        )

    def name_of(self, colour: Colour) -> str:
        """A chosen colour as "#rrggbb"."""
        return colour if isinstance(colour, str) else self.palette[colour % len(self.palette)]

    def colour(self, ink: Ink, opacity: float = 1.0) -> QColor:
        """The colour of an ink. Observed data have that of the text."""
        usual = self.text if ink == "" else ink_number(ink)
        colour = QColor(self.name_of(dict(self.chosen).get(ink, usual)))
        colour.setAlphaF(opacity)
        return colour

    def pen(self, ink: Ink, width: float, dashed: bool = True) -> QPen:
        """The pen for a curve of this ink."""
        pen = QPen(self.colour(ink), width)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        pattern = _DASH_PATTERNS[ink_number(ink) % len(_DASH_PATTERNS)]
        if dashed and pattern:
            pen.setDashPattern(list(pattern))
        return pen


# The palettes follow Okabe and Ito (2008, "Color Universal Design"), whose hues survive colour
# blindness; they are darkened or lightened to stand out on each background.
LIGHT = Theme(
    background="#ffffff",
    text="#1c2430",
    faint_text="#566070",
    frame="#7d8794",
    grid="#c9d0d8",
    fine_grid="#e9edf1",
    warning="#b3261e",
    palette=("#0066aa", "#c85200", "#00845f", "#b0568c", "#a87400", "#3a9ad0", "#5a5a5a"),
)
DARK = Theme(
    background="#1f2329",
    text="#e6e9ed",
    faint_text="#aab2bd",
    frame="#7d8794",
    grid="#434b56",
    fine_grid="#2d333b",
    warning="#ff8a80",
    palette=("#5ab4f0", "#f58d46", "#3fcf9f", "#e39bc4", "#f0c040", "#a8dcf8", "#bbbbbb"),
)


def _grey(lightness: float) -> str:
    return QColor.fromRgbF(lightness, lightness, lightness).name()


def ink_number(ink: Ink) -> int:
    """The rank that picks an ink's colour, dashes and marker. A law's is its rank in `LAWS`."""
    return ink if isinstance(ink, int) else _LAW_NUMBERS.get(ink, 0)


def font_of(pixels: int, bold: bool = False) -> QFont:
    """The packaged font at a size, laid out the same at any resolution."""
    load_font()
    font = QFont(FONT_FAMILY)
    font.setPixelSize(pixels)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # With a ligature, "fiabilité" cannot be searched for in a PDF.
    font.setFeature(QFont.Tag("liga"), 0)
    return font
