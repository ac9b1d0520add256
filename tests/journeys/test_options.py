"""The panel of an analysis's options."""

import pytest
from PySide6.QtCore import Qt

from tests.toolkit import COMPRESSORS, estimate, example, row


def test_column_roles_take_one_line_until_opened(user, lives):
    assert user.find("column-summary").text().startswith("Time (h)")
    assert (user.all_visible("role-time"), len(user.all_visible("role-by"))) == ([], 1)
    user.click("column-roles")
    assert user.find("role-time").currentText() == "Time (h)"


def test_results_follow_the_options_and_undo(user):
    user.fit_file(COMPRESSORS)
    user.pick("option-until", "none")
    # Both shapes are those of R's survreg.
    assert estimate(user.result, "weibull", "shape") == pytest.approx(0.750624734)
    user.click("option-law-normal")
    user.fill("option-at", "100; 200,5")
    assert len(user.result.table("reliability")) == 3 * 2  # laws × times
    for _ in range(3):
        user.press("Ctrl+Z")
    assert estimate(user.result, "weibull", "shape") == pytest.approx(0.757262761)
    assert user.find("option-law-normal").isChecked()


def test_choosing_equipment(user):
    def keep_first(dialog):
        user.click("untick-all")
        model = user.find("values").model()
        model.setData(model.index(0, 0), Qt.CheckState.Checked, Qt.ItemDataRole.CheckStateRole)
        dialog.accept()

    user.fit_file(COMPRESSORS)
    user.will_answer(keep_first)
    user.click("option-only-equipment")
    assert row(user.result, "sample")["failures"] == 12  # between compressor A's 13 distinct dates


def test_a_refused_option_leaves_the_one_in_force(user):
    user.fit_file(COMPRESSORS)
    user.fill("option-confidence", "120")
    assert (user.project.studies[2].options.confidence, user.find("option-confidence").text()) == (
        0.95,
        "95",
    )


@pytest.mark.parametrize("text", ["90", "90%", "0.9"])
def test_a_confidence_is_typed_as_a_percentage_or_a_fraction(user, lives, text):
    user.fill("option-confidence", text)
    assert user.project.studies[2].options.confidence == pytest.approx(0.9)
    assert user.find("option-confidence").text() == "90"


def test_a_new_analysis_takes_the_same_choice_of_data(user):
    user.fit_file(COMPRESSORS)
    user.pick("option-until", "none")
    user.choose("analyses", "nonparametric")
    assert (user.project.studies[3].sheet, user.project.studies[3].options.until) == (1, "none")


def test_the_panel_starts_simple_and_unfolds(user):
    user.import_file(example("compressor-printed-intervals.csv"))
    assert not user.all_visible("option-law-gamma") + user.all_visible("option-bounds")
    user.click("more-options")
    user.pick("preset", "minitab")
    assert estimate(user.result, "weibull", "shape") == pytest.approx(0.706076, rel=1e-5)  # Minitab
    user.fill("option-fix", "1,5")
    assert estimate(user.result, "weibull", "shape") == 1.5


def test_times_show_their_unit(user):
    user.fit_file(COMPRESSORS)
    user.choose("analyses", "repairable")
    assert user.find("option-horizon-suffix").text() == "d"
    user.pick("option-unit", "hours")
    assert user.find("option-mission-suffix").text() == "h"


def test_editing_one_parameter_keeps_every_digit_of_the_others(user):
    user.choose("analyses", "law")
    user.page.options.set_options({"law": {"law": "weibull", "shape": 1 / 3, "scale": 5}})
    assert user.find("option-law-shape").text() == "0.33333333"
    user.fill("option-law-scale", "10")
    user.fill("option-law-scale", "ten")
    assert user.project.studies[1].options.law.parameters == (("shape", 1 / 3), ("scale", 10))
    assert user.find("option-law-scale").text() == "10"


def test_a_mean_typed_for_an_exponential_law_sets_its_rate(user):
    user.choose("analyses", "law")
    user.pick("option-law", "exponential")
    user.fill("option-law-mean-time", "250")
    assert user.project.studies[1].options.law.parameters == (("rate", 1 / 250),)
    assert user.find("option-law-rate").text() == "0.004"


def test_one_group_is_fitted_alone_and_its_forecast_keeps_to_it(user, text_file):
    lives = [f"{10 * n},F,A" for n in range(1, 9)] + [f"{900 + n},F,B" for n in range(8)]
    running = ["40,S,A", "50,S,B", "60,S,B"]
    user.import_file(text_file("\n".join(["Life (h),Status,Supplier", *lives, *running])))
    user.pick("role-by", 3)
    user.settle()
    user.click("step-fit")
    assert user.project.name_of(3) == "A"
    # 8 failures in 360 + 40 hours.
    assert row(user.result, "comparison", law="exponential")["mttf"] == pytest.approx(50)
    assert "group" not in str(user.result.conclusions[0])
    user.click("step-forecast")
    assert row(user.result, "summary")["units"] == 1


def test_a_time_may_be_typed_in_another_unit(user, lives):
    user.settle()
    user.fill("option-at", "2 days; 30 min; 7")
    assert sorted(user.project.studies[2].options.at) == [0.5, 7, 48]


def test_a_horizon_takes_its_unit_from_the_fit_before_the_costs_are_given(user, lives):
    user.choose("analyses", "replacement")
    user.settle()
    user.fill("option-horizon", "2 days")
    assert user.project.studies[3].options.horizon == 48
