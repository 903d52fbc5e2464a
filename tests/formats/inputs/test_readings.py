import csv
import datetime
import io
from collections import Counter

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from audit.election._contest import Contest
from audit.election._manifest import Batch, Manifest
from audit.election._marks import ABSENT, MISSING, as_marks, as_text
from audit.formats.inputs._batch_names import BatchFinder
from audit.formats.inputs._choices import parse_choice
from audit.formats.inputs._contests import read_contests
from audit.formats.inputs._manifests import read_manifests
from audit.formats.inputs._readings import read_readings
from audit.formats.tables._sources import walk
from audit.formats.tables._tables import ReadOptions, clean, read_sheets
from audit.formats.tables._writing import sheet_bytes
from tests.formats.files import refusal, write, xlsx

NAMES = ["Ana", "O'Brien, Pat", "<b>Peña</b>", "Yes; with changes", "Yes", "Write-In"]
MAYOR = Contest("Mayor", dict.fromkeys(NAMES, 1))
RANKED = Contest("Ranked", MAYOR.votes, rule="irv")
MANIFEST = Manifest(
    [Batch("Alder", "1", "007", 10), Batch("Alder", "2", "1-2", 10), Batch("Birch", "1", "007", 5)]
)
HEAD = "Jurisdiction,Tabulator,Batch Name,Position,Contest,Choice\n"


@pytest.fixture
def load(tmp_path):
    def read(text, name="r.csv", **options):
        path = write(tmp_path / name, text)
        loaded = read_readings([path], MANIFEST, [MAYOR, RANKED], ReadOptions(**options))
        return [reading[:3] for reading in loaded.readings]

    return read


@given(
    st.lists(st.lists(st.sampled_from([*NAMES, "Overvote"]), unique=True, max_size=3), max_size=4)
)
def test_a_choice_is_the_inverse_of_its_text(ranks):
    marks = as_marks(ranks)
    assert parse_choice(as_text(marks), RANKED) == marks


@pytest.mark.parametrize(
    ("text", "marks"),
    [
        (" o’brien,  PAT ;ana;", (("Ana", "O'Brien, Pat"),)),
        ("no vote", ()),
        ("Undervote", ()),
        ("Ana; No vote", (("Ana",),)),
        ("write in; Write-in", (("Write-In", "Write-In"),)),
        ("CONTEST_NOT_ON_BALLOT", ABSENT),
        ("NOT FOUND", MISSING),
    ],
)
def test_choices_as_boards_write_them(text, marks):
    assert parse_choice(text, MAYOR) == marks


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Anna", 'Did you mean "Ana"?'),
        ("O'Brien", 'Did you mean "O\'Brien, Pat"?'),
        ("Ana, Yes", 'with ";"'),
        ("Ana > Yes", "not ranked"),
        ("Ana; ana", "twice"),
        ("Ana; Not found", "stand alone"),
        (";", "empty"),
    ],
)
def test_a_doubtful_choice_is_refused(text, cause):
    assert cause in refusal(parse_choice, text, MAYOR)


def test_a_candidate_may_be_spelled_like_a_marker():
    contest = Contest("Q", {"Yes Vote": 1, "No Vote": 1, "Blank": 1})
    assert parse_choice("No Vote", contest) == (("No Vote",),)
    assert parse_choice("Blank", contest) == (("Blank",),)
    assert parse_choice("No vote", contest) == ()
    assert "could be the candidate" in refusal(parse_choice, "no vote", contest)


def test_empty_choices_are_unread_and_repeats_harmless(load):
    rows = "Birch,1,007,2,Mayor,Ana\nAlder,1,007,1,Mayor,\nBIRCH,,7,2,mayor,ANA\n"
    assert load(HEAD + rows) == [(22, "Mayor", (("Ana",),))]


def test_a_lost_card_needs_no_contest(load):
    assert load(HEAD + ",,1-2,3,,Not found\n") == [(13, "Mayor", MISSING), (13, "Ranked", MISSING)]


def test_every_problem_is_reported_with_its_row(load):
    faults = {
        "Alder,1,007,1,Mayor,Yes": 'row 2 has "Ana"',
        "Alder,1,007,11,Mayor,Ana": "no position 11",
        "Alder,1,007,0,Mayor,Ana": "no position 0",
        "Alder,1,007,,Mayor,Ana": "position is empty",
        "Aldr,1,007,2,Mayor,Ana": 'Did you mean "Alder"?',
        "Alder,1,1-2,2,Mayor,Ana": 'under tabulator "2"',
        "Alder,3,007,2,Mayor,Ana": 'tabulator "3" is not',
        ",1,007,2,Mayor,Ana": "--jurisdiction",
        "Alder,1,007,2,Major,Ana": 'Did you mean "Mayor"?',
        "Alder,1,007,2,,Ana": "contest is empty",
        "Alder,1,007,2,Mayor,Ana,Yes": "right of the last header",
    }
    lines = refusal(load, HEAD + "Alder,1,007,1,Mayor,Ana\n" + "\n".join(faults)).splitlines()[1:]
    for row, (line, cause) in enumerate(zip(lines, faults.values(), strict=True), 3):
        assert f"r.csv, row {row}:" in line
        assert cause in line


def test_jurisdiction_may_come_from_the_option_or_the_files_name(load):
    text = "Batch,Ballot Number,Race,Selection,Notes\n007,1,Mayor,Ana,torn\n"
    assert load(text, jurisdiction="Birch County")[0][0] == 21
    assert load(text, name="readings-birch.csv")[0][0] == 21
    assert "Leave out" in refusal(load, HEAD + "Alder,1,007,1,Mayor,Ana", jurisdiction="Birch")


@pytest.mark.parametrize(
    ("name", "mangled"),
    [
        *(("007", "7"), ("7", "007"), ("7", "7.0"), ("1.10", "1.1"), ("2E3", "2.00E+03")),
        *(("007", "'007"), ("Box  A", "box a"), ("1-2", "2-Jan"), ("1-2", "01-Feb")),
        *(("1-2", "2026-01-02"), ("1/2", "1/2/2026"), ("1-2", "01.02.2026"), ("3-45", "Mar-45")),
        *(("3-45", "1945-03-01"), ("1-17-16", "1/17/2016"), ("MAR1", "1-Mar"), ("2-Jan", "1-2")),
        *(("2024-11", "Nov-24"), ("2024-11-05", "11/5/2024")),
    ],
)
def test_a_mangled_id_is_matched_when_certain(name, mangled):
    finder = BatchFinder(Batch("", "01", n, 1) for n in (name, "8", "9-9", "Box B"))
    assert finder.find("", "1", mangled).name == name


@pytest.mark.parametrize(
    ("names", "found", "cause"),
    [
        (["01", "001"], "1", "could be any of"),
        (["1-2", "2-1"], "2-Jan", "could be any of"),
        (["1-2"], "2-1", "not in the manifest"),
        (["1-2"], "3-Jan", "into a date"),
        (["2024-11-05"], "2024-05-11", "not in the manifest"),
        (["11/5/2024"], "5/11/2024", "not in the manifest"),
        (["1.01"], "1.1", "not in the manifest"),
        (["123456789012"], "1.23457E+11", "rounded"),
        (["Batch 1", "Batch 2"], "2", 'Did you mean "Batch 2"?'),
    ],
)
def test_an_uncertain_id_is_named(names, found, cause):
    message = refusal(BatchFinder(Batch("", "", n, 1) for n in names).find, "", "", found)
    assert cause in message
    assert found in message


def test_dates_in_a_workbook_are_matched(tmp_path):
    rows = [HEAD.strip().split(","), ["Alder", 2, datetime.date(2026, 1, 2), 4.0, "Mayor", "Ana"]]
    loaded = read_readings([xlsx(tmp_path / "r.xlsx", One=rows)], MANIFEST, [MAYOR])
    assert [reading.item for reading in loaded.readings] == [14]


def written(cell):
    return next(csv.reader(io.StringIO(sheet_bytes([[cell, "x"]]).decode("utf-8-sig"))))[0]


@pytest.mark.parametrize(
    "cell",
    [
        "=1+1",
        "+A",
        "-3",
        "@SUM(A1)",
        "007",
        "1-2",
        "3/45",
        "1-17-16",
        "MAR1",
        "May 5",
        "1.10",
        "2E3",
        "123456789012",
        "1,200",
        "12:30",
        "5%",
        "(5)",
        "TRUE",
        "'x",
    ],
)
def test_what_a_spreadsheet_would_change_is_written_as_text(cell):
    assert written(cell) == f'="{cell}"'


@pytest.mark.parametrize(
    "cell",
    ["", "0", "12", "Batch 1", "GEN-0001", "101-25", "Yes/For", "Peña", "May", "92 (2)", "4A"],
)
def test_ordinary_cells_stay_plain(cell):
    assert written(cell) == cell


def test_only_text_beyond_ascii_gets_a_byte_order_mark():
    assert sheet_bytes([["a", 1]]) == b"a,1\r\n"
    assert sheet_bytes([["ñ", 1]]) == "\ufeffñ,1\r\n".encode()


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.text("=\"&+-@',;01/Eñ \n", max_size=12).map(clean).map(str.strip)
    | st.just('="3"')
    | st.just('="' * 200)
)
def test_a_sheet_loads_back_unchanged(tmp_path, cell):
    rows = [["One", "Two", "Three"], [cell, "5", cell]]
    (tmp_path / "s.csv").write_bytes(sheet_bytes(rows))
    assert read_sheets(next(walk([tmp_path / "s.csv"])))[0].rows == rows


def test_hinsdales_files_load_as_they_are(public_data):
    folder = public_data / "colorado/2018-hinsdale-polling"
    manifest = Manifest(read_manifests([folder / "manifest.csv"]).items)
    contests = read_contests([folder / "contests.csv"]).items
    loaded = read_readings([folder / "readings.csv"], manifest, contests)
    assert (manifest.cards, list(contests[0].votes.values())) == (1178, [362, 193])
    rows = csv.DictReader((folder / "readings.csv").read_text().splitlines())
    distinct = {(row["Batch Name"], row["Position"]): row["Choice"] for row in rows}
    assert Counter(as_text(r.seen) for r in loaded.readings) == Counter(distinct.values())
    assert len(loaded.readings) == 130
