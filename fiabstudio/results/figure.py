"""Figures as data. Coordinates are real values; the axes say how they are spaced."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from fiabstudio.core.laws import Law
from fiabstudio.core.systems.diagram import Diagram
from fiabstudio.core.trees.tree import FaultTree
from fiabstudio.results.table import Place
from fiabstudio.support.arrays import Array
from fiabstudio.support.language import Text

# How an axis is spaced. "weibull", "probit", "logit" and "hazard" are the probability scales of the
# Weibull, normal, logistic and exponential papers. Dates are seconds since 1970.
Scale: TypeAlias = Literal["linear", "log", "weibull", "probit", "logit", "hazard", "date"]
# What picks a series' colour, dashes and marker: a law's id, a group's number, or "" for data.
Ink: TypeAlias = str | int
# A colour that the user chose: a rank in the theme's palette, or one written as "#rrggbb".
Colour: TypeAlias = int | str
Legend: TypeAlias = Literal["above", "below", "none"]


@dataclass(frozen=True)
class Axis:
    """One axis of a plot: its title, its scale and its range.

    An end left as None follows the data. With `percent`, fractions are labelled as percentages.
    `names` makes it an axis of categories, which stand at 0, 1, 2… A `zoom` replaces the ends; it
    is in the scale's own coordinates, since far in a tail the values round to 0 or 1. A title that
    says more than what is measured gives that alone as `quantity`, so that edits outlive the rest.
    """

    label: Text
    scale: Scale = "linear"
    low: float | None = None
    high: float | None = None
    percent: bool = False
    names: tuple[Text, ...] = ()
    zoom: tuple[float, float] | None = None
    quantity: Text = ""


@dataclass(frozen=True, eq=False)
class Markers:
    """Separate points. `rows` holds the id of the sheet row behind each.

    Points that stand for the rows of a table have their indexes as `items`, and have `names`. The
    first `named` of them are written on the plot.
    """

    x: Array
    y: Array
    label: Text = ""
    ink: Ink = ""
    rows: Array | None = None
    hollow: bool = False
    items: Array | None = None
    names: Sequence[Text] = ()
    named: int = 0


@dataclass(frozen=True, eq=False)
class Curve:
    """A line through points. NaN breaks it, and a `stepped` one holds each y until the next x.

    Its `formula`, if it has one, gives y exactly between the points.
    """

    x: Array
    y: Array
    label: Text = ""
    ink: Ink = ""
    stepped: bool = False
    thin: bool = False
    formula: Callable[[Array], Array] | None = None


@dataclass(frozen=True, eq=False)
class Band:
    """The area between two curves, such as confidence bounds. It is shaded if it is alone."""

    x: Array
    lower: Array
    upper: Array
    label: Text = ""
    ink: Ink = ""
    stepped: bool = False


@dataclass(frozen=True, eq=False)
class Bars:
    """Upright bars that rise from zero, each between its `left` and its `right`."""

    left: Array
    right: Array
    height: Array
    label: Text = ""
    ink: Ink = ""


@dataclass(frozen=True, eq=False)
class LevelBars:
    """Horizontal bars at places `y` on an axis of names, each with one of `texts` at its end.

    `items` holds the index of the table row behind each.
    """

    y: Array
    length: Array
    texts: Sequence[Text]
    label: Text = ""
    ink: Ink = ""
    items: Array | None = None


@dataclass(frozen=True, eq=False)
class HeatMap:
    """Counts between two axes of names, as cells that darken with the count. NaN leaves a blank."""

    counts: Array  # a row for each name of the vertical axis
    label: Text = ""
    ink: Ink = ""


@dataclass(frozen=True, eq=False)
class Rug:
    """Short marks along the horizontal axis, such as the ages of suspensions.

    `tagged` ones carry the marker of their ink, which tells them from those of another sample.
    """

    x: Array
    label: Text = ""
    ink: Ink = ""
    rows: Array | None = None
    tagged: bool = False


@dataclass(frozen=True)
class Guide:
    """A dashed line to read a value by: across from the vertical axis at `y`, then down to `x`."""

    x: float
    y: float
    label: Text


@dataclass(frozen=True)
class ReferenceLine:
    """A line that the user drew across a plot, at a value of one of its axes."""

    axis: Literal["x", "y"]
    value: float
    label: str = ""


@dataclass(frozen=True)
class Remark:
    """A note that the user wrote on a plot, with its top left corner at (x, y)."""

    x: float
    y: float
    text: str


@dataclass(frozen=True, eq=False)
class Paper:
    """What makes a plot a probability paper: the `laws` on it, by ink, and how it is ruled.

    It plots the time past `shift`, in `unit`, against F, or against R if it is `semi_log`.
    """

    laws: Mapping[Ink, Law]
    unit: str
    shift: float
    semi_log: bool


Series: TypeAlias = Markers | Curve | Band | Bars | LevelBars | HeatMap | Rug


@dataclass(frozen=True)
class Plot:
    """Series on one pair of axes, painted in their order.

    `box` holds lines of text, such as a law's parameters. `shape` adds the β scale of a Weibull
    paper and is marked on it, unless it is NaN. Curves of different inks get different dashes,
    unless the plot is `solid`. The user adds `lines` and `remarks`, and may move the box: `box_at`
    is then its top left corner, in shares of the plot's width and height.

    A paper with other fits laid on it has `fits` in place of a box: the parameters of the curve of
    each ink, written beside the axes. If all come from the same data, `fits_of` names them.
    """

    x: Axis
    y: Axis
    series: tuple[Series, ...]
    title: Text = ""
    guides: tuple[Guide, ...] = ()
    box: tuple[Text, ...] = ()
    shape: float | None = None
    solid: bool = False
    paper: Paper | None = None
    lines: tuple[ReferenceLine, ...] = ()
    remarks: tuple[Remark, ...] = ()
    box_at: tuple[float, float] | None = None
    fits: tuple[tuple[Ink, tuple[Text, ...]], ...] = ()
    fits_of: Text = ""


@dataclass(frozen=True, eq=False)
class Sketch:
    """A block diagram as a part of a figure.

    By the id of a block, `details` gives a line under its name, and `tints` a weight by which it
    is shaded, such as its importance. The blocks in `lit` are highlighted.
    """

    diagram: Diagram
    title: Text = ""
    caption: Text = ""
    details: Mapping[str, Text] = field(default_factory=dict)
    lit: frozenset[str] = frozenset()
    tints: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class TreePart:
    """The part of a fault tree that one sheet shows: the gates `developed`, from `root` down.

    `inputs` are the ranks of the root's inputs that it shows, since a gate may have more than a
    sheet holds. `sheet_of` gives the number of the sheet on which each gate is developed.
    """

    root: str
    developed: frozenset[str]
    inputs: range
    sheet_of: Mapping[str, int]


@dataclass(frozen=True, eq=False)
class TreeSketch:
    """A fault tree as a part of a figure: all of it, or the `part` on one sheet of a report.

    By the name of a node, `details` gives the line under its symbol. Those in `lit` are
    highlighted.
    """

    tree: FaultTree
    details: Mapping[str, Text] = field(default_factory=dict)
    lit: frozenset[str] = frozenset()
    part: TreePart | None = None
    title: Text = ""


@dataclass(frozen=True)
class Slider:
    """A control beside a figure that sets one of the analysis's options.

    `suggestions` are named values that the user may jump to.
    """

    option: str
    label: Text
    low: float
    high: float
    value: float
    suggestions: tuple[tuple[Text, float], ...] = ()


@dataclass(frozen=True)
class Figure:
    """One plot or sketch, or several in a grid, under one title.

    `tab` is its short name in the window; several figures may share one. The user chooses
    `colours`, `legend` and `monochrome`; an edited figure keeps the analysis's own as `unedited`.
    """

    id: str
    title: Text
    tab: Text
    plots: tuple[Plot | Sketch | TreeSketch, ...]
    place: Place = Place.MAIN
    slider: Slider | None = None
    colours: tuple[tuple[Ink, Colour], ...] = ()
    legend: Legend = "above"
    monochrome: bool = False
    unedited: "Figure | None" = None

    @property
    def usual_title(self) -> Text:
        """The title that the analysis gave, whatever the user wrote in its place."""
        return (self.unedited or self).title
