"""The edits of a figure as JSON. Content of the wrong shape raises a standard exception."""

import math
import re
from dataclasses import asdict
from typing import Any, get_args

from fiabstudio.core.model import Link, law_to_json
from fiabstudio.project.figure_edits import AxisEdits, FigureEdits, Part, PlotEdits
from fiabstudio.results.figure import Colour, Ink, Legend, ReferenceLine, Remark


def edits_to_json(edits: FigureEdits) -> dict[str, Any]:
    return asdict(edits) | {"overlays": [law_to_json(link) for link in edits.overlays]}


def edits_from_json(saved: dict[str, Any]) -> FigureEdits:
    return FigureEdits(
        title=str(saved["title"]),
        legend=_one_of(saved["legend"], get_args(Legend)),
        monochrome=bool(saved["monochrome"]),
        colours=tuple((_ink(ink), _colour(colour)) for ink, colour in saved["colours"]),
        labels=tuple((str(label), str(text)) for label, text in saved["labels"]),
        plots=tuple(map(_plot, saved["plots"])),
        overlays=tuple(Link(int(each["link"]), str(each["model"])) for each in saved["overlays"]),
        hidden=tuple(_one_of(part, get_args(Part)) for part in saved.get("hidden", ())),
    )


def _plot(saved: dict[str, Any]) -> PlotEdits:
    box = saved["box_at"]
    return PlotEdits(
        index=int(saved["index"]),
        axes=str(saved["axes"]),
        title=str(saved["title"]),
        x=_axis(saved["x"]),
        y=_axis(saved["y"]),
        lines=tuple(
            ReferenceLine(
                _one_of(line["axis"], ("x", "y")), _number(line["value"]), str(line["label"])
            )
            for line in saved["lines"]
        ),
        remarks=tuple(
            Remark(_number(each["x"]), _number(each["y"]), str(each["text"]))
            for each in saved["remarks"]
        ),
        box_at=None if box is None else (_number(box[0]), _number(box[1])),
    )


def _axis(saved: dict[str, Any]) -> AxisEdits:
    low, high = (None if saved[end] is None else _number(saved[end]) for end in ("low", "high"))
    return AxisEdits(str(saved["label"]), low, high)


def _number(saved: Any) -> float:
    if not math.isfinite(saved):
        raise ValueError(saved)
    return float(saved)


def _ink(saved: Any) -> Ink:
    return saved if isinstance(saved, str) else int(saved)


def _colour(saved: Any) -> Colour:
    return saved if isinstance(saved, str) and re.fullmatch("#[0-9a-f]{6}", saved) else int(saved)


def _one_of(saved: Any, allowed: tuple[str, ...]) -> Any:
    if saved not in allowed:
        raise ValueError(saved)
    return saved
