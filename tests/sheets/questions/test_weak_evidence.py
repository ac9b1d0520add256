"""Readings that rest on little are asked about, even when no other comes close."""

import pytest

import fiabstudio as fs
from fiabstudio.sheets.answers import apply_answer
from fiabstudio.sheets.kinds import kind_of
from fiabstudio.sheets.questions.effects import effects_of
from fiabstudio.sheets.understanding import understanding_of
from fiabstudio.support.progress import Context
from tests.sheets.tables import DAYS, LOG, TAGS, TIMES, at, counts, roles, summary
from tests.toolkit import analyse, codes, row


def questions(table):
    return understanding_of(fs.make_sheet(table)).questions


def offered(table, role):
    """The labels of the answers to the question on a role."""
    asked = [question for question in questions(table) if question.role == role]
    return [str(choice.label) for question in asked for choice in question.choices]


def answered(table, code, label):
    """The sheet once the question with this code has the answer with this label."""
    (question,) = (question for question in questions(table) if question.code == code)
    (choice,) = (choice for choice in question.choices if str(choice.label) == label)
    return apply_answer(fs.make_sheet(table), choice.answer)


def test_a_time_that_no_heading_names_is_confirmed_if_other_numbers_are_left():
    assert offered({"humid": TIMES, "temp": [20.5, 31, 22, 40, 25, 27]}, "time") == ["humid"]
    assert not questions({"x": TIMES})


def test_codes_of_a_type_of_failure_are_not_counts():
    table = {"Life (h)": TIMES, "type_of_failure": [7, 5, 7, 2, 5, 7]}
    assert counts(analyse("fit", table)) == (6, 0)


def test_unix_times_are_dates():
    ten_days = 864_000
    table = {"timestamp": [1_583_193_600 + ten_days * n for n in range(6)], "Machine": ["A"] * 6}
    assert summary(table)["mut"] == 240


def test_an_identifier_that_splits_a_class_of_asset_is_offered_as_the_tag():
    table = {
        "anonid": [1, 2, 3] * 4,
        "Date": [f"2024-{month:02}-15" for month in range(1, 13)],
        "Asset": ["Inverter"] * 6 + ["Tracker"] * 6,
    }
    assert offered(table, "equipment") == ["Asset", "anonid + Asset", "anonid"]


def test_a_downtime_that_the_dates_put_aside_is_still_offered():
    table = {
        "Start": at("08:00"),
        "End": at("10:00", "11:00"),
        "Equipment": TAGS,
        "Repair time (h)": [2, 3] * 3,
        "Downtime (h)": [9, 14] * 3,
    }
    assert "Downtime (h)" in offered(table, "downtime")


def test_the_date_of_the_report_is_offered_beside_the_start_of_the_work():
    table = {
        "Reported Date": at("07:00"),
        "Actual Start": at("08:00"),
        "Actual Finish": at("10:00"),
        "Asset": TAGS,
    }
    assert set(offered(table, "date")) == {"Actual Start", "Reported Date"}


def test_a_tick_for_stoppages_is_offered_beside_the_order_type():
    table = {**LOG, "Type": ["Corrective"] * 5 + ["Preventive"], "Arrêt": ["X", None] * 3}
    assert "Arrêt" in offered(table, "kind")


def test_an_inspection_under_resolution_is_not_taken_as_preventive_in_silence():
    table = {**LOG, "Resolution": ["Inspection", "Part Repair", "Part Repair"] * 2}
    assert any("Inspection" in str(question.text) for question in questions(table))


def test_shifts_are_not_machines():
    table = {"Date": DAYS, "Poste": ["Matin", "Nuit", "Soir"] * 2, "Ligne": ["L1", "L2"] * 3}
    assert roles(table)["equipment"] == ["Ligne"]


def test_the_start_and_end_of_lives_are_service_dates_though_the_positions_repeat():
    table = {
        "Well": ["W1", "W2"] * 5,
        "lifetime_start": [f"{year}-01-01" for year in range(2001, 2011)],
        "lifetime_end": [f"{year}-12-01" for year in range(2002, 2012)],
    }
    assert kind_of(fs.make_sheet(table)).id == "service"


def test_a_register_of_assets_with_dates_of_disposal_is_no_log():
    table = {
        "asset_name": ["KM-500", "UY-240"] * 4,
        "manufacturing_date": [f"{year}-05-01" for year in range(2001, 2009)],
        "decommissioned_date": ["2020-01-15", None] * 4,
    }
    assert counts(analyse("fit", table)) == (4, 4)


def test_two_inspections_bound_each_failure():
    table = {
        "Dernier contrôle OK (h)": [2000, None, 500, 500, 2500],
        "Contrôle fissure constatée (h)": [2500, 500, 1000, 1000, "-"],
    }
    assert counts(analyse("fit", table)) == (4, 1)
    assert roles(table).keys() == {"start", "end"}


def test_bare_numbers_among_several_units_are_asked_about():
    table = {**LOG, "Temps arrêt": ["30 min", "1h30", 4, "30 min", "1h30", 4]}
    assert [note.code for note in analyse("log", table).warnings].count("assumed_unit") == 1
    sheet = answered(table, "assumed_unit", "hours")
    assert row(fs.analyse("log", sheet, unit="hours"), "summary")["mttr"] == 2


def test_bare_numbers_among_one_unit_have_that_unit():
    assert not questions({**LOG, "Temps arrêt": ["30 min", 45, 20, "30 min", 15, 40]})


def test_a_number_sign_does_not_make_another_machine():
    table = {"Date": DAYS, "Machine": ["Presse 1", "Presse n°1", "Presse No. 1"] * 2}
    (question,) = questions(table)
    sheet = answered(table, question.code, "Yes")
    assert "on 1 machine," in str(understanding_of(sheet).sentence)


def test_rows_that_nothing_calls_failures_are_confirmed_as_such():
    table = {**LOG, "Xyz": ["abc", "def", "ghi"] * 2}
    assert "no_kind" in [note.code for note in analyse("log", table).warnings]
    assert not fs.analyse("log", answered(table, "no_kind", "Yes")).warnings
    assert not questions({**table, "Cause": ["Leak", "Wear"] * 3})


@pytest.mark.parametrize(
    "table",
    [
        {**LOG, "Type": ["active_purge", "passive_purge"] * 3},
        {"Date de maintenance": DAYS, "Machine": ["A", "B"] * 3},
    ],
)
def test_a_bare_type_or_a_date_of_maintenance_does_not_make_failures(table):
    assert "no_kind" in [note.code for note in analyse("log", table).warnings]


def test_a_technicians_notes_may_tell_the_jobs_apart():
    notes = ["Performed routine maintenance", "Replaced faulty part"] * 3
    assert roles({**LOG, "Technician Notes": notes})["kind"] == ["Technician Notes"]


def test_a_cost_just_above_the_sum_of_the_others_is_their_total():
    costs = {"parts_cost": [300] * 6, "labor_cost": [200] * 6, "repair_cost": [520, 540] * 3}
    assert summary({**LOG, **costs})["cost"] == 6 * 530


def test_costs_that_may_include_each_other_are_asked_about():
    table = {**LOG, "job cost": [300, 900] * 3, "yearly cost": [400] * 6}
    assert "added_costs" in [note.code for note in analyse("log", table).warnings]
    effects = effects_of(fs.make_sheet(table), questions(table)[0], Context())
    assert list(map(str, effects)) == ["6,000 in all", "3,600 in all", "2,400 in all"]
    result = fs.analyse("log", answered(table, "added_costs", "job cost"))
    assert (row(result, "summary")["cost"], result.warnings) == (3600, ())


def test_labour_parts_and_contractors_are_added_without_a_question():
    costs = {"Labour cost": [1, 2] * 3, "Parts cost": [9, 4] * 3, "Contractor cost": [0, 30] * 3}
    assert not questions({**LOG, **costs})
    assert summary({**LOG, **costs})["cost"] == 138


def test_a_job_named_after_a_trade_is_not_surely_a_failure():
    table = {**LOG, "Issue": ["Software Update", "Brake Inspection", "Electrical"] * 2}
    asked = " ".join(str(question.text) for question in questions(table))
    assert "Software Update" in asked
    assert "Electrical" not in asked


def test_a_second_plain_time_is_offered():
    table = {"Time to failure (h)": TIMES, "Time in service (h)": [400, 500] * 3}
    assert offered(table, "time") == ["Time to failure (h)", "Time in service (h)"]


def test_times_of_suspension_beside_a_status_are_not_lost():
    table = {
        "Failure time (h)": [375, 431, None, 518, None, 572],
        "Censoring time (h)": [None, None, 588, None, 610, None],
        "Failure indicator": [1, 1, 0, 1, 0, 1],
    }
    sample = row(analyse("fit", table), "sample")
    assert (sample["failures"], sample["suspensions"]) == (4, 2)


def test_cycles_are_never_a_downtime():
    assert "downtime" not in fs.make_sheet({**LOG, "Cycles": [120, 45, 260, 81, 390, 150]}).roles


@pytest.mark.parametrize(
    "jobs",
    [
        {"Action": ["Réparation", "Maintenance", "Réparation"] * 2},
        {"Problem": ["Lockup", "Weekly scan", "Memory error"] * 2},
    ],
)
def test_routine_work_under_a_vague_heading_is_not_counted_as_failures(jobs):
    assert row(analyse("log", {**LOG, **jobs}), "summary")["failures"] == 4


def test_amounts_beside_a_cost_of_labour_alone_are_offered():
    table = {**LOG, "costo_mo": [100] * 6, "pre_repu": [15, 0, 40, 25, 0, 120]}
    assert "partial_costs" in {note.code for note in analyse("log", table).warnings}
    result = fs.analyse("log", answered(table, "partial_costs", "costo_mo + pre_repu"))
    assert row(result, "summary")["cost"] == 800


def test_rising_times_of_rows_that_describe_events_may_be_one_machines_ages():
    table = {"Time": [220, 233, 234, 240, 265, 270, 273, 279], "Severity": list("IDIDIIDI")}
    (question,) = questions(table)
    assert [choice.answer.table for choice in question.choices] == ["life", "events"]


def test_the_conditions_of_a_test_are_not_statuses():
    table = {"TTF_hr": TIMES, "Condition": ["Before", "After"] * 3}
    assert counts(analyse("fit", table)) == (6, 0)
    assert offered(table, "status") == ["No column", "Condition"]


def test_an_identifier_that_never_repeats_is_offered_as_the_tag():
    table = {"Date": DAYS, "id_buggy": [17, 4, 92, 33, 58, 71]}
    assert "id_buggy" in offered(table, "equipment")


def test_the_french_for_labour_is_not_a_month():
    sheet = fs.make_sheet({"Temps MO": TIMES, "Life (mo)": TIMES})
    assert [column.reading.unit for column in sheet.columns] == ["", "months"]


def test_a_code_that_tells_apart_machines_of_one_name_is_offered():
    table = {
        "Date": [f"2024-03-{day:02}" for day in range(1, 13)],
        "Machine name": ["Press 2", "Press 2", "Lathe 1"] * 4,
        "SapMchCode": [1012, 1017, 2040] * 4,
    }
    assert offered(table, "equipment") == ["Machine name", "SapMchCode"]


@pytest.mark.parametrize("heading", ["lg(life)/h", "log_life", "ln life"])
def test_logarithms_of_lives_are_not_fitted_in_silence(heading):
    assert "logarithms" in codes(analyse("fit", {heading: [1.5, 2.2, 2.9, 3.3, 4.1]}))
    assert "logarithms" not in codes(analyse("fit", {heading: TIMES}))


def test_a_type_of_delay_is_the_order_type_and_an_area_or_an_identifier_is_not():
    table = {
        **LOG,
        "incident_id": [f"INC-{number}" for number in range(6)],
        "sub_area": ["Services", "Maintenance"] * 3,
        "delay_type": ["Planned Downtime", "Internal Maintenance", "External"] * 2,
    }
    assert roles(table)["kind"] == ["delay_type"]


def test_niobium_is_no_count_even_if_often_whole():
    assert "count" not in roles({"Life (h)": TIMES, "Nb": [5, 5, 5.61, 5, 5.3, 4.9]})


def test_a_date_with_its_hour_is_offered_beside_a_bare_day():
    days = [day for day in DAYS[:3] for _ in "ab"]
    starts = [f"{day} {hour}" for day, hour in zip(days, ["08:00", "15:00"] * 3, strict=True)]
    table = {"Failure date": days, "Start": starts, "Machine": ["A"] * 6}
    assert offered(table, "date") == ["Failure date", "Start"]


def test_a_tag_under_a_vague_heading_is_confirmed():
    assert "No column" in offered({"Date": DAYS, "Rack unit": [1, 25] * 3}, "equipment")


def test_a_time_joined_to_an_acronym_is_offered_as_the_downtime():
    assert "TiempoPNP" in offered({**LOG, "TiempoPNP": [45, 20, 35, 90, 15, 60]}, "downtime")


@pytest.mark.parametrize(
    ("values", "doubtful"),
    [
        (["FAILURE", "COOLING_REPAIR", "SCHEDULED_MAINTENANCE"], "COOLING_REPAIR"),
        (["Mechanical", "Electrical", "Lubrication"], "Lubrication"),
    ],
)
def test_a_type_that_its_neighbours_put_in_doubt_is_asked_about(values, doubtful):
    asked = questions({**LOG, "Event type": values * 2})
    assert any(doubtful in str(question.text) for question in asked)


def test_a_cause_that_mentions_a_duplicate_stays_the_cause():
    causes = ["Battery", "Bearing", "Door stuck open", "Belt", "Bearing", "Battery (duplicate)"]
    assert roles({**LOG, "Cause": causes})["cause"] == ["Cause"]
