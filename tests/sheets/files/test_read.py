"""Text files as people write them, from the file to its lives or events.

Expected values are worked out by hand from the cells in each test.
"""

import pytest

import fiabstudio as fs
from tests.sheets.files.samples import lives
from tests.toolkit import codes, rows

EXPECTED = [(982.5, True), (1234.5, False), (4391.25, True)]


@pytest.mark.parametrize(
    "content",
    [
        "time,status\n982.5,F\n1234.5,S\n4391.25,F",
        "TBF (h);État\r\n982,5;Panne\r\n1 234,5;Censuré\r\n4 391,25;panne\r\n",
        "sep=|\nstatus|time\nP|982.5\nC|1234.5\nP|4391.25\n",
        'Time,State\r"982.5",F\r"1,234.5",S\r"4,391.25",F\r',
        "Hours\tCensored\n982.5\t0\n1234.5\t1\n4391.25\t0\n",
        "serial,hours,failed\n11,982.5,TRUE\n57,1234.5,FALSE\n23,4391.25,TRUE\n",
        "Heures;Suspendu\n982,5;\n1234,5;x\n4391,25;\n",
        "982,5\n1234,5*\n4391,25\n",
        "982.5,1\n1234.5,0\n4391.25,1\n",
        "time   status\n  982.5   F\n 1234.5   S\n 4391.25  F\n",
        "Failures,Suspensions\n982.5,1234.5\n4391.25,\n",
        "Suspensions;Défaillances\n1234,5;982,5\n;4391,25\n",
        "Essai "
        "12\nOpérateur;Martin\nLignes;3\n\nTemps;État\n982,5;D\n\n1234,5;S\n4391,25;D\nTotal;6608,25\n;\n",
        "time,status\nh,-\n982.5,F\n1234.5,S\ntime,status\n4391.25,F\nExported from the system\n",
        "| time | status |\n|---|---|\n| 982.5 | F |\n| 1234.5 | S |\n| 4391.25 | F |\n",
        "<html><table><tr><th>time<th>status<tr><td>982.5<td>F<tr><td>1234.5<td>S<tr><td>4391.25<td>F</table>",
        "Date;TBF;État\n13/01/2020;982,5;F\n14/02/2020;1234,5;S\n15/03/2020;4391,25;F\n",
    ],
)
def test_life_data_as_people_write_it(text_file, content):
    assert lives(text_file(content))[0] == EXPECTED


def test_a_separate_hour_is_added_to_its_date(text_file):
    path = text_file("Date;Heure;Machine\n13/01/2020;06:00;A\n13/01/2020;18h00;A\n")
    assert rows(fs.analyse("log", path), "intervals")[0]["time"] == 0.5


def test_tags_written_once_are_filled_down_with_a_warning(text_file):
    result = fs.analyse(
        "log", text_file("Machine;Date\nA;13/01/2020\n;15/01/2020\nB;14/01/2020\n;15/01/2020\n")
    )
    assert [(entry["equipment"], entry["time"]) for entry in rows(result, "intervals")] == [
        ("A", 2),
        ("B", 1),
    ]
    assert "filled_down" in codes(result)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("time\n34O\n120\n560\n", "Row 2.*34O"),
        ("120\n340\nabc\n500\n", "Row 3.*abc"),
        ("time\n120\n340\nn/a\n", "Row 4.*n/a"),
        ("time\n120\n#DIV/0!\n340\n", "Row 3.*spreadsheet error"),
        ("time,status\n10,F\n20,\n30,S\n", "Row 3.*empty"),
        ("time,status\n10*,F\n20,F\n", "Row 2.*contradicts"),
        ("time,status\n10,1\n20,2\n30,2\n", "“2” is not a known status"),
        ("unit,time\nA,4391,32\nB,12,5\n", "more fields"),
        pytest.param("time,cause\n" + '10,"seal\n' * 200, "quotation mark", id="stray quotes"),
        pytest.param(f"time,cause\n10,{'x' * 200_000}\n", "131,072 characters", id="long cell"),
        ("Life\n10 h\n20 h\n30 km\n", "30 km"),
        ("Date;Machine\n13/01/2020;A\n14/01/2020;A\n01/15/2020;A\n", "Row 4.*01/15/2020"),
        ("\x00\x01\x02binary\x00" * 9, "not a valid|damaged|empty|recognised"),
    ],
)
def test_what_cannot_be_read_is_named_and_never_dropped(text_file, content, cause):
    with pytest.raises(fs.InputError, match=cause):
        fs.analyse("fit", text_file(content))


def test_unknown_statuses_can_be_explained(text_file):
    result = fs.analyse("fit", text_file("time,status\n10,1\n20,2\n30,2\n"), failure_value="2")
    assert rows(result, "sample")[0]["failures"] == 2


def test_an_unused_column_of_0_and_1_is_a_reason_to_warn(text_file):
    warnings = fs.analyse("fit", text_file("time,flag\n10,1\n20,0\n30,1\n")).warnings
    assert "no_status" in [note.code for note in warnings]
