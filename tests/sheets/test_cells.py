from datetime import datetime, timedelta

import pytest

from fiabstudio.sheets.cells import State, moment_at
from fiabstudio.sheets.reading.dates import read_date
from fiabstudio.sheets.reading.durations import read_duration
from fiabstudio.sheets.reading.numbers import read_number
from fiabstudio.sheets.reading.status import failure_word, preventive_word, yes_means_failure
from fiabstudio.sheets.reading.words import unit_in_heading


@pytest.mark.parametrize(
    "text",
    [
        "4391.32",
        "4391,32",
        "4 391,32",
        "4\u202f391,32",
        "4,391.32",
        "4.391,32",
        "4'391.32",
        "4.39132E+03",
        "４３９１.３２",
    ],
)
@pytest.mark.parametrize("decimal", ".,")
def test_a_number_that_proves_its_decimal_mark(text, decimal):
    assert read_number(text, decimal).value == 4391.32


@pytest.mark.parametrize(
    "text",
    ["34O", "1,23,4", "12 5", "1.2.3", "inf", "1e999", "12 kg", "about 12", "1_000", "1,2.5"],
)
def test_what_is_not_a_number(text):
    assert read_number(text, ".") is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("12*", (12, State.SUSPENDED, "")),
        ("12+", (12, State.SUSPENDED, "")),
        ("12C", (12, State.SUSPENDED, "")),
        (">12", (12, State.SUSPENDED, "")),
        ("12d", (12, State.FAILED, "")),
        ("12 D", (12, State.FAILED, "")),
        ("12S", (12, State.SUSPENDED, "")),
        ("12 d", (12, State.VALUE, "days")),
        ("12,5 h *", (12.5, State.SUSPENDED, "hours")),
    ],
)
def test_marks_and_units(text, expected):
    assert read_number(text, ".") == expected


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "15/03/2014",
            "15.03.14",
            "2014-03-15",
            "2014/3/15",
            "15-mars-14",
            "15 Mar 2014",
            "March 15th, 2014",
        ),
        *(
            "samedi 15 mars 2014",
            "Sat, Mar 15, 2014",
            "15MAR2014",
            "20140315",
            "41713",
            41713.0,
            20140315.0,
        ),
    ],
)
def test_dates(cell):
    assert moment_at(read_date(cell, "dmy")) == datetime(2014, 3, 15)


@pytest.mark.parametrize(
    "text",
    [
        "15/03/2014 14:30",
        "15/03/2014 à 14h30",
        "2014-03-15T14:30:00",
        "20140315143000",
        "20140315 14:30",
        "2014-03-15-14.30.00.000000",
        "15Mar2014:14:30:00",
        "Sat Mar 15 14:30:00 CET 2014",
        "15 Mar 2014 2:30 PM",
        "2014-03-15T15:30:00+01:00",
    ],
)
def test_dates_with_an_hour(text):
    assert moment_at(read_date(text, "dmy")) == datetime(2014, 3, 15, 14, 30)


@pytest.mark.parametrize(
    "cell",
    ["31/02/2015", "15/03/214", "15 jui 2014", "15/03/2014 25:00", 2014.0, datetime(1900, 1, 5)],
)
def test_what_is_not_a_date(cell):
    assert read_date(cell, "dmy") is None


@pytest.mark.parametrize(
    "cell",
    [
        "36:30",
        "36:30:00",
        "36h30",
        "PT36H30M00S",
        "1 j 12:30",
        "1 j 12 h 30 min",
        timedelta(hours=36.5),
        datetime(1900, 1, 1, 12, 30),
    ],
)
def test_durations(cell):
    assert read_duration(cell) == 36.5 * 3600


def test_status_words():
    assert {
        failure_word(w) for w in ("F", "Panne", "DÉFAILLANCE", "failed", "non censuré", "HS")
    } == {True}
    assert {
        failure_word(w) for w in ("s", "C", "Censuré", "not failed", "En service", "Suspendue")
    } == {False}


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("Failed", True),
        ("Censored", False),
        ("Uncensored", True),
        ("Censure (1 = panne)", True),
        ("Status (0=failed)", False),
        ("Status", None),
    ],
)
def test_what_one_means_under_a_heading(heading, meaning):
    assert yes_means_failure(heading) is meaning


def test_kinds_of_work():
    assert {preventive_word(w) for w in ("P", "Préventif systématique", "PM", "Planned")} == {True}
    assert {
        preventive_word(w) for w in ("C", "Curatif", "Unplanned", "Non planifié", "Planned repair")
    } == {False}


@pytest.mark.parametrize(
    ("heading", "unit"),
    [("TBF (h)", "hours"), ("Durée d'arrêt", ""), ("life_days", "days"), ("Hours (x1000)", "")],
)
def test_units_in_headings(heading, unit):
    assert unit_in_heading(heading) == unit
