"""Dominion's CSV and Clear Ballot's. Each test runs row by row, and in blocks of a few rows."""

import csv
import io
import zipfile

import numpy as np
import openpyxl
import pytest

from audit._errors import AuditError
from audit.election._export import Export
from audit.formats.cvrs import _grid_reader, _rows
from audit.formats.tables._tables import ReadOptions
from benchmarks._elections import write_election
from tests.formats.cvrs.reading import (
    DOMINION_HEADER,
    choices,
    imprints,
    load,
    marks,
    places,
    refusal,
    saved,
    warned,
)

CARDS = "1,7,1,1,A,1,0,0,0,1\n2,7,1,4,B,0,0,0,,\n3,8,1,2,A,1,1,0,0,0\n4,7,2,1,C,0,0,1,1,0\n"
TEXT = DOMINION_HEADER + CARDS
PLACES = [("7", "1", 1), ("7", "1", 4), ("8", "1", 2), ("7", "2", 1)]
CHOICES = [
    {"Mayor": "José", "Levy": "No"},
    {"Mayor": "No vote"},
    {"Mayor": "Bo; José", "Levy": "No vote"},
    {"Mayor": "Write-in", "Levy": "Yes"},
]


@pytest.fixture(autouse=True, params=["rows", "one block", "small blocks"])
def way(request, monkeypatch):
    if request.param != "rows":
        monkeypatch.setattr(_grid_reader, "_FAST_CHARACTERS", 0)
    if request.param == "small blocks":
        monkeypatch.setattr(_rows, "_BLOCK_CHARACTERS", 30)
    return request.param


@pytest.fixture
def file(tmp_path):
    return lambda text, encoding="utf-8": saved(tmp_path / "export.csv", text, encoding)


def rewritten(**style):
    stream = io.StringIO()
    csv.writer(stream, **style).writerows(csv.reader(TEXT.splitlines()))
    return stream.getvalue()


def test_a_blank_contest_differs_from_an_absent_one_and_overvotes_keep_their_marks(file):
    records = load(file(TEXT))
    assert (places(records), choices(records), records.warnings) == (PLACES, CHOICES, ())
    mayor = records.contests[0]
    assert (mayor.candidates, mayor.votes_allowed) == (("José", "Bo", "Write-in"), 1)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TEXT, "utf-8-sig"),
        (TEXT, "utf-16"),
        (TEXT, "cp1252"),
        (TEXT.encode().decode("cp1252"), "utf-8"),
        (TEXT.replace("\n", "\r"), "utf-8"),
        (TEXT.replace("\n", "\r\r\n"), "utf-8"),
        (TEXT.replace("\n", "\r\n", 6), "utf-8"),
        (TEXT.replace("\n", ",,\n"), "utf-8"),
        (TEXT.replace(",", " , "), "utf-8"),
        (TEXT.replace("0,,\n", "0\n"), "utf-8"),
        (TEXT.replace(",A,", ',"Ward 1, A",'), "utf-8"),
        (TEXT.replace(",A,", ',="Ward 1, 0",').replace(",7,", ',="7",'), "utf-8"),
        (TEXT.replace(",A,", ',"two\nlines",'), "utf-8"),
        (TEXT.replace(",B,", ',5" card,'), "utf-8"),
        (TEXT.replace(",C,", ",Redacted,"), "utf-8"),
        (TEXT.replace("A,1,0", "A,1 (93%),0.0"), "utf-8"),
        (TEXT.replace(",Mayor (Vote For=1)" * 3, ",Mayor (Vote For=1),,"), "utf-8"),
        (TEXT.rstrip(), "utf-8"),
        ("A title\n\n" + TEXT + ",,,\nTotal,,,,,2,1,1,1,1\n", "utf-8"),
        (TEXT + ",,,,,2,1,1,1,1\n\x1a", "utf-8"),
        ("sep=;\n" + rewritten(delimiter=";"), "utf-8"),
        (rewritten(delimiter="\t"), "utf-8"),
        (rewritten(quoting=csv.QUOTE_ALL), "utf-8"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_the_way_a_file_was_saved_does_not_change_its_fingerprint(file, text, encoding):
    expected = Export.of(load(file(TEXT))).digest()
    assert Export.of(load(file(text, encoding))).digest() == expected


def test_a_workbook_and_a_zip_load_as_the_text_does(tmp_path):
    book = openpyxl.Workbook()
    for row in csv.reader(TEXT.splitlines()):
        book.active.append([int(cell) if cell.isdigit() else cell for cell in row])
    book.save(tmp_path / "a.xlsx")
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("inner/a.csv", TEXT)
    assert choices(load(tmp_path / "a.xlsx")) == choices(load(tmp_path / "a.zip")) == CHOICES


def test_a_file_cut_anywhere_in_its_last_row_is_refused(file):
    start = TEXT.rindex("4,7,2")
    for end in range(start + 1, len(TEXT) - 1):
        assert "row 8" in refusal(file(TEXT[:end]))
    quoted = rewritten(quoting=csv.QUOTE_ALL)
    for end in range(quoted.rindex('"4","7"') + 1, len(quoted) - 2):
        assert "row 8" in refusal(file(quoted[:end]))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("5,7,2,2,A,1,0,0,1", "stops short"),
        ("5,7,2,2,A,1,0,0,1,0,1", "11 cells"),
        ("5,7,2,2,A,0,1,0,0,,", "11 cells"),
        ("5,7,2,2,A,2,0,0,1,0", '"2" stands under "José"'),
        ("5,7,2,2,A,0,11,0,1,0", '"11" stands under "Bo"'),
        ("5,7,2,2,A,0,-1,0,1,0", '"-1" stands under "Bo"'),
        ("5,7,2,2,A,1,0,0,y,0", '"y" stands under "Yes"'),
        ("5,7,,2,A,1,0,0,1,0", "missing or cannot be read"),
        ("5,7,2,-2,A,1,0,0,1,0", "missing or cannot be read"),
        ("5,7,1,4,A,1,0,0,1,0", "tabulator 7, batch 1, record 4 is there twice"),
    ],
)
def test_a_faulty_row_is_refused_by_its_number(file, row, words):
    message = refusal(file(f"{TEXT}{row}\n9,9,9,9,A,1,0,0,1,0\n"))
    assert "export.csv, row 9: " in message and words in message


def test_a_long_row_whose_first_cell_is_empty_is_refused(file):
    assert "11 cells" in refusal(file(DOMINION_HEADER + ",5,7,2,2,A,1,0,0,1,0\n"))


def test_a_short_row_and_a_long_one_do_not_cancel(file):
    message = refusal(file(TEXT + "5,7,2,2,A,1,0,0,1\n6,7,2,3,A,1,0,0,1,0,1\n"))
    assert "row 9" in message and "row 10" in message


@pytest.mark.parametrize(
    "cells", ["A,*,*,*,*,*", "A,1,0,0,X,X", "A,REDACTED,,,,", "Redacted,,,,,", "Redacted,0,0,0,0,0"]
)
def test_a_masked_card_is_left_out_and_never_blank(file, cells):
    records = load(file(f"{TEXT}5,7,2,2,{cells}\n"))
    assert places(records) == PLACES and warned(records, "masked: 1 card")


def test_a_summed_row_is_not_a_card_even_if_it_holds_only_ones(file):
    sums = "Redacted and Aggregated,,,,A,12,3,0,,\nAGGREGATED-2,,,,B,1,0,0,0,1\n"
    records = load(file(TEXT + sums))
    assert choices(records) == CHOICES
    assert [row.votes for row in records.summed] == [
        {"Mayor": {"José": 12, "Bo": 3, "Write-in": 0}},
        {"Mayor": {"José": 1, "Bo": 0, "Write-in": 0}, "Levy": {"Yes": 0, "No": 1}},
    ]


def test_the_imprinted_id_places_a_card_whose_record_id_is_withheld(file):
    header = DOMINION_HEADER.replace("BallotType", "ImprintedId")
    assert places(load(file(header + "1,7,1,X,7-1-23,1,0,0,0,1\n"))) == [("7", "1", 23)]


@pytest.mark.parametrize("batch", ["X", "Protected voters"])
def test_a_batch_with_an_odd_name_is_not_taken_for_a_mask(file, batch):
    assert places(load(file(f"{DOMINION_HEADER}1,7,{batch},1,A,0,0,0,,\n"))) == [("7", batch, 1)]


def test_a_column_of_remarks_is_skipped_with_a_warning(file):
    records = load(file(TEXT.replace("\n", ",checked\n")))
    assert choices(records) == CHOICES and warned(records, '"checked" is no contest')


def test_two_contests_of_one_name_stay_apart(file):
    text = ",,,Q,Q,Q,Q\n,,,Yes,No,Yes,No\nTabulatorNum,BatchId,RecordId,,,,\n1,1,1,1,0,0,1\n"
    records = load(file(text))
    assert choices(records) == [{"Q": "Yes", "Q (2)": "No"}] and warned(records, "Q (2)")


def test_a_contest_with_some_empty_cells_is_on_the_card_with_a_warning(file):
    records = load(file(DOMINION_HEADER + "1,7,1,1,A,,1,0,,\n"))
    assert choices(records) == [{"Mayor": "Bo"}] and warned(records, 'columns of "Mayor"')


def test_an_unreadable_letter_in_a_name_is_refused(file):
    with pytest.raises(AuditError, match="--encoding"):
        load(file(TEXT, "cp1252"), options=ReadOptions(encoding="utf-8"))


def test_wide_rankings_keep_every_skipped_repeated_and_tied_rank(file, monkeypatch):
    monkeypatch.setattr(_rows, "_BLOCK_CHARACTERS", _rows._BLOCK_CHARACTERS * 1000)
    names, ranks = "ABCDEFG", 6
    cells = np.random.default_rng(3).random((700, ranks, len(names))) < 0.12
    title = '"Mayor (Number of positions=1, Number of ranks=6)"'
    lines = [
        ",,," + ",".join([title] * ranks * len(names)),
        ",,," + ",".join(f"{name}({rank + 1})" for rank in range(ranks) for name in names),
        "TabulatorNum,BatchId,RecordId",
        *(f"1,1,{i}," + ",".join(map(str, 1 * card.ravel())) for i, card in enumerate(cells)),
    ]
    records = load(file("\n".join(lines) + "\n"))
    for card, found in zip(cells, marks(records), strict=True):
        expected = [tuple(n for n, on in zip(names, rank, strict=True) if on) for rank in card]
        assert [*found["Mayor"], *[()] * (ranks - len(found["Mayor"]))] == expected
    assert records.contests[0].ranked and records.contests[0].codes.dtype == np.uint16


def test_clear_ballot_names_may_hold_colons_and_ranks(file):
    records = load(
        file(
            "RowNumber,BoxID,BoxPosition,ScanComputerName,"
            "Choice_1_1:Measure 1: Parks:Vote For 2:Yes:,"
            "Choice_2_1:Measure 1: Parks:Vote For 2:No:,"
            "Choice_3_1:Mayor:1:Number of Winners 1:Al:NON,"
            "Choice_3_1:Mayor:2:Number of Winners 1:Al:NON\n"
            "1,AB-1,3,S1,1,0,0,1\n2,AB-1,4,S1,0,0,,\n"
        )
    )
    assert places(records) == [("S1", "AB-1", 3), ("S1", "AB-1", 4)]
    assert choices(records) == [
        {"Measure 1: Parks": "Yes", "Mayor": "No vote > Al"},
        {"Measure 1: Parks": "No vote"},
    ]
    assert [(c.votes_allowed, c.ranked) for c in records.contests] == [(2, False), (1, True)]


@pytest.mark.parametrize("quoted", [False, True])
def test_a_made_up_election_agrees_with_its_results_and_manifests(
    tmp_path, monkeypatch, way, quoted
):
    monkeypatch.setattr(_rows, "_BLOCK_CHARACTERS", 2**14)
    if way != "rows":  # every row is ordinary, so none may need judging by itself
        monkeypatch.delattr(_grid_reader._Reader, "_judge")
    election = write_election(
        tmp_path, 1234, jurisdictions=2, contests=9, statewide=2, quoted=quoted
    )
    shares = []
    records = load(election.cvrs[0], progress=shares.append)
    assert shares == sorted(shares) and shares[-1] == 1
    with election.manifests[0].open() as file:
        batches = list(csv.reader(file))[1:]
    assert places(records) == [(t, b, i + 1) for _, t, b, n in batches for i in range(int(n))]
    cards = choices(records) + choices(load(election.cvrs[1]))
    with election.contests.open() as file:
        for contest, candidate, votes, _, bound in list(csv.reader(file))[1:]:
            assert sum(card.get(contest) == candidate for card in cards) == int(votes)
            assert sum(contest in card for card in cards) == int(bound)


def test_each_card_keeps_its_imprint_through_several_files(tmp_path):
    head = "E,5\n,,,,,Levy,Levy\n,,,,,Yes,No\n"
    head += "TabulatorNum,BatchId,RecordId,ImprintedId,UniqueVotingIdentifier,,\n"
    rows = '1,1,1,="1-1-1",u,1,0\n1,1,2,,é 2,1,0\n1,1,3,REDACTED,,0,1\n1,1,4," a\tb ",,0,1\n'
    saved(tmp_path / "a.csv", TEXT)
    saved(tmp_path / "b.csv", head + rows.replace("1,1,", "9,9,"))
    assert imprints(load(tmp_path)) == [""] * len(PLACES) + ["1-1-1", "é 2", "", "a b"]
    assert load(tmp_path / "a.csv").imprints == b""
