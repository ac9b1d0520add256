import pytest

import fiabstudio as fs
from fiabstudio.analyses import ANALYSIS_IDS, load_analysis
from fiabstudio.analyses.declaration import option_kinds as kinds
from fiabstudio.analyses.declaration.options import declared_options
from tests.toolkit import COMPRESSORS

WEAR = {"law": "weibull", "shape": 2.4, "scale": 7300, "unit": "hours"}


def stated(analysis, data=None, **options):
    inputs = fs.analyse(analysis, data, **options).inputs
    return " ".join(" ".join(each.render("en") for each in inputs).split())


def test_a_default_target_is_stated_and_a_switch_only_when_on():
    assert "= 95 %" in stated("spares", law=WEAR, horizon=100)
    assert "all ages" not in stated("spares", law=WEAR, horizon=100)
    assert "all ages" in stated("spares", law=WEAR, horizon=100, mixed_ages=True)


def test_values_are_not_rounded():
    text = stated("replacement", law=WEAR, preventive_cost=412.35, failure_cost=123456)
    assert "= 412.35;" in text
    assert "= 123,456." in text
    assert "99.995 %" in stated("spares", law=WEAR, horizon=100, confidence=0.99995)
    assert "12,345.5 hours" in stated("spares", law=WEAR, horizon=12345.5)


def test_an_option_without_effect_is_left_out():
    options = {"law": WEAR, "availability": 0.99, "pf_interval": 60}
    assert stated("inspection", question="failure-finding", **options).endswith(
        "— Availability = 99 %."
    )
    assert "60" not in stated("inspection", question="failure-finding", **options)


def test_a_fit_states_only_what_was_changed():
    assert stated("fit", COMPRESSORS) == ""
    assert "= 1.5 (" in stated("fit", COMPRESSORS, laws=["weibull"], fix={"shape": 1.5})


@pytest.mark.parametrize("analysis", ANALYSIS_IDS)
def test_no_label_hangs_on_the_one_before_it_unnoticed(analysis):
    options = declared_options(load_analysis(analysis).options).values()
    numbers = [each.label.text for each in options if isinstance(each.kind, kinds.Number)]
    known = {"or demands", "or lognormal σ", "or an MTBF", "in a time of"}
    assert {label for label in numbers if label[0].islower()} <= known
