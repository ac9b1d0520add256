"""The small print under a block."""

from fiabstudio.charts.diagram.marks import fitted_marks
from fiabstudio.charts.text import text_size
from fiabstudio.charts.theme import font_of


def test_many_marks_are_all_written_in_full(qapp):
    text = "+1  tiède  commut. 95 %  MTTR 2 j  pièces 3 j  MP 6 mois  test 1 an"
    size, lines = fitted_marks(text, 110)
    assert "  ".join(lines) == text
    assert all(text_size(font_of(size), line).width() <= 122 for line in lines)
