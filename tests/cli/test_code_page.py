"""Text in a code page that lacks some of its characters."""

import io
import sys

import pytest

from fiabstudio.cli import main
from fiabstudio.cli.code_page import in_code_page


@pytest.mark.parametrize(
    ("text", "encoding", "spelled"),
    [
        ("λ = 3.4839×10⁻⁴", "cp1252", "lambda = 3.4839e-4"),
        ("2×10¹⁴, χ²", "cp1252", "2e14, chi^2"),
        ("β ≥ 1 : l’été à −5 €", "cp850", "beta >= 1 : l'été à -5 EUR"),
        ("1\u202f200 Défaillances, Σ", "ascii", "1 200 Defaillances, Sigma"),
        ("泵 1", "cp1252", "\\u6cf5 1"),
        ("β = 2×10⁻⁴", "utf-8", "β = 2×10⁻⁴"),
    ],
)
def test_what_the_code_page_lacks_is_spelled_out(text, encoding, spelled):
    assert in_code_page(text, encoding) == spelled


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("encoding", ["cp1252", "cp437"])
def test_a_redirected_result_loses_nothing(text_file, monkeypatch, encoding, language):
    """The exponential rate is 3 failures in 1,200,000 hours."""
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
    path = text_file("Time (h)\n100000\n400000\n700000\n")
    assert main(["fit", str(path), "--law", "exponential", "--lang", language]) == 0
    printed = stream.buffer.getvalue().decode(encoding)
    assert "2.5e-6" in printed.replace(",", ".")
    assert not {"?", "\\"} & set(printed)
