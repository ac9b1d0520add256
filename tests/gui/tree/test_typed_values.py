import pytest

from fiabstudio.core.model import TypedLaw
from fiabstudio.core.trees.tree import BasicEvent, Gate, GateKind, HouseEvent
from fiabstudio.gui.tree.typed_values import with_typed_value
from fiabstudio.support.errors import InputError


def exponential(rate, unit):
    return BasicEvent("A", life=TypedLaw("exponential", (("rate", rate),), unit))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.01", BasicEvent("A", 0.01)),
        ("1e-5", BasicEvent("A", 1e-5)),
        ("0.7 %", BasicEvent("A", 0.007)),
        ("5000 h", exponential(2e-4, "hours")),
        ("0.5/year", exponential(0.5, "years")),
        ("2000 FIT", exponential(2e-6, "hours")),
        ("1/5000 h", exponential(2e-4, "hours")),
        ("1/10000", BasicEvent("A", 1e-4)),
        ("3 / 1 000", BasicEvent("A", 0.003)),
        ("and", Gate("A", GateKind.AND)),
        ("3/4", Gate("A", GateKind.AT_LEAST, needs=3)),
        ("true", HouseEvent("A", occurs=True)),
    ],
)
def test_what_follows_the_equals_sign(text, expected):
    assert with_typed_value(BasicEvent("A", 0.5), text) == expected


@pytest.mark.parametrize(
    "text", ["5000", "1/20", "200/100", "1/0", "0 FIT", "-0.1", "120 %", "nand", "0 h", "5 km/h"]
)
def test_anything_else_is_refused(text):
    with pytest.raises(InputError, match="not understood"):
        with_typed_value(BasicEvent("A"), text)
