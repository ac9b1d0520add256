"""A layout gives way only when it cannot be read."""

from fiabstudio.charts.diagram.folding import Room
from fiabstudio.charts.diagram.layout import auto_layout
from fiabstudio.charts.diagram.painter import extent_of
from fiabstudio.charts.diagram.strips import unless_strip
from fiabstudio.core.systems.diagram import Diagram
from tools.sample_diagrams import exponential, series


def test_a_strip_is_folded_unless_it_has_the_room():
    wide, page = Room(4000, 400), Room(640, 400)
    strip = auto_layout(Diagram.from_dict(series([exponential(1)] * 20)), wide)
    assert unless_strip(strip, wide) is strip
    assert page.width / extent_of(unless_strip(strip, page)).width() > 0.65
