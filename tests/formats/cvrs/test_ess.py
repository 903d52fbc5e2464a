"""ES&S's votes and ballots files, on made-up records."""

import openpyxl
import pytest

from audit.formats.cvrs._conventions import Conventions
from audit.formats.tables._tables import ReadOptions
from tests.formats.cvrs.reading import (
    choices,
    flagged,
    imprints,
    load,
    places,
    refusal,
    saved,
    warned,
)

VOTES = """\
Cast Vote Record,Precinct,Council,,Mayor 1st Choice,Mayor 2nd Choice,Levy,
1,p,Al,Bo,undervote,Cy,Yes,
2,p,overvote,overvote,,,,
3,p,write-in,undervote,Di,overvote,undervote,
"""
BALLOTS = """\
Ballots,,,
Cast Vote Record,Batch,Ballot Status,Tabulator CVR
3,B1,Not Reviewed,0002000010
1,B1,Not Reviewed,2000012
2,B2,Not Reviewed,0007000001
Total : 3,,,
"""


@pytest.fixture
def export(tmp_path):
    def write(votes=VOTES, ballots=BALLOTS):
        saved(tmp_path / "votes.csv", votes)
        return saved(tmp_path / "ballots.csv", ballots).parent

    return write


def test_several_columns_make_one_contest(export):
    records = load(export())
    assert choices(records) == [
        {"Council": "Al; Bo", "Mayor": "No vote > Cy", "Levy": "Yes"},
        {"Council": "Overvote"},
        {"Council": "Write-in", "Mayor": "Di > Overvote", "Levy": "No vote"},
    ]
    assert [contest.votes_allowed for contest in records.contests] == [2, None, 1]
    assert places(records) == [("0002", "B1", 12), ("0007", "B2", 1), ("0002", "B1", 10)]


def test_a_file_of_votes_may_give_its_own_batches(tmp_path):
    text = "Cast Vote Record,Batch,Tabulator CVR,Levy\n5,B1,0002000010,Yes\n"
    assert places(load(saved(tmp_path / "a.csv", text))) == [("0002", "B1", 10)]


def test_votes_without_batches_load_with_a_warning(export):
    records = load(export() / "votes.csv")
    assert records.batches == (("", ""),) and warned(records, '"ballots" files')


def test_a_masked_card_is_left_out(export):
    records = load(export(VOTES.replace("Al,Bo", "redacted for voter privacy,")))
    assert records.cards == 2 and warned(records, "masked: 1 card")


@pytest.mark.parametrize(
    ("votes", "ballots", "words"),
    [
        (VOTES[: VOTES.index("3,p")], BALLOTS, "1 record with no votes"),
        (VOTES[:-15], BALLOTS, "row 4: the row does not end where"),
        (VOTES.replace(",\n", "\n")[:-4], BALLOTS, "row 4: the row does not end where"),
        (VOTES + "4,p,Al,Bo,,,,\n", BALLOTS, "Record 4 is in none of the ballots files"),
        (VOTES + "3,p,Al,Bo,,,,\n", BALLOTS, "twice"),
        (VOTES, BALLOTS.replace(": 3", ": 4"), "the total is 4"),
        (VOTES, BALLOTS[: BALLOTS.index("Total") - 5], "row 5: the row stops short"),
        (VOTES, BALLOTS.replace("2,B2", "1,B2"), "Record 1 is listed twice"),
    ],
    ids=range(8),
)
def test_files_that_are_cut_off_or_do_not_match_are_refused(export, votes, ballots, words):
    assert words in refusal(export(votes, ballots))


def test_the_tabulators_id_is_the_imprint(export):
    assert imprints(load(export())) == ["0002000012", "0007000001", "0002000010"]


@pytest.mark.parametrize(
    ("header", "contest"),
    [
        ("Cast Vote Record,Warden Choice 1 (45),Warden Choice 2 (50)", "Warden"),
        (
            "Cast Vote Record,Warden Choice 1 of 2 Bay (024306),Warden Choice 2 of 2 Bay (224306)",
            "Warden Bay",
        ),
        ("Precinct,1st Choice,2nd Choice", "Ranking"),
        ("Ballot #,Rank 1,Rank 2", "Ranking"),
    ],
    ids=range(4),
)
def test_rank_headers(tmp_path, header, contest):
    path = saved(tmp_path / "a.csv", f"{header}\n1,Al,Bo\n2,Al|Bo,undervote\n")
    assert choices(load(path)) == [{contest: "Al > Bo"}, {contest: "Al; Bo"}]


def test_columns_that_describe_a_card_are_no_contests(tmp_path):
    text = "Cast Vote Record,Election ID,Batch Name,Ballot Status,Levy\n1,E9,A,{},Yes\n"
    path = saved(tmp_path / "a.csv", text.format("Reviewed"))
    assert choices(load(path)) == [{"Levy": "Yes"}]
    assert '--flag "On Hold=void"' in refusal(saved(path, text.format("On Hold")))
    assert choices(flagged(path, "On Hold", True)) == [{"Levy": "No vote"}]


@pytest.mark.parametrize(
    ("column", "names", "split"),
    [
        ("Party", "Al Al Cy Cy", True),
        ("District", "Al Bo Cy Di", True),
        ("Contest Id", "Al Bo Al Bo", True),
        ("Party", "Al Bo Al Cy", False),
        ("District", "Al Al Cy Cy", False),
    ],
)
def test_a_column_that_splits_a_contest_is_not_ignored(tmp_path, column, names, split):
    cards = list(zip("XXYY", names.split(), strict=True))
    rows = "".join(f"{i},{value},{name}\n" for i, (value, name) in enumerate(cards))
    records = load(saved(tmp_path / "a.csv", f"Cast Vote Record,{column},Clerk\n{rows}"))
    assert choices(records) == [{"Clerk" + f" - {value}" * split: name} for value, name in cards]
    assert len(records.contests) == 1 + split


def test_two_towns_files_with_one_header_are_two_contests(tmp_path):
    saved(tmp_path / "a.csv", "Cast Vote Record,Mayor\n1,Al\n2,Bo\n")
    saved(tmp_path / "b.csv", "Cast Vote Record,Mayor\n1,Cy\n2,Di\n")
    assert "--numbers-restart" in refusal(tmp_path)
    records = load(tmp_path, conventions=Conventions(numbers_restart=True))
    assert [c.candidates for c in records.contests] == [("Al", "Bo"), ("Cy", "Di")]


def test_a_count_makes_a_row_several_cards(tmp_path):
    text = "Precinct,1st Choice,2nd Choice,Count\n1,Al,Bo,3\n"
    assert load(saved(tmp_path / "a.csv", text)).cards == 3
    path = saved(tmp_path / "a.csv", text.replace("Precinct", "Cast Vote Record"))
    assert "--numbers-restart" in refusal(path)
    assert load(path, conventions=Conventions(numbers_restart=True)).cards == 3


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("Precinct,,Mayor", 'row 2: "Bo" stands in column 3, which has no header'),
        ("Rank 1,Rank 2,Rank 4", "no column for rank 3"),
    ],
)
def test_votes_that_would_be_lost_are_refused(tmp_path, header, words):
    assert words in refusal(saved(tmp_path / "a.csv", f"Cast Vote Record,{header}\n1,Al,Bo,Cy\n"))


def test_a_spreadsheets_error_is_no_candidate(tmp_path):
    path = saved(tmp_path / "a.csv", "Cast Vote Record,Mayor\n1,Al\n2,#N/A\n")
    assert 'row 3: "#N/A" is a spreadsheet' in refusal(path)


def test_hidden_rows_and_a_second_sheet_of_cards_stop_a_workbook_in_a_folder(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Cast Vote Record", "Batch", "Mayor"], [1, 1, "Al"], [2, 1, "Bo"]):
        book.active.append(row)
    book.active.row_dimensions[2].hidden = True
    book.save(tmp_path / "a.xlsx")
    assert "1 hidden row, from row 2. Give --hidden-rows" in refusal(tmp_path)
    for told, names in {"read": ["Al", "Bo"], "skip": ["Bo"]}.items():
        records = load(tmp_path, options=ReadOptions(hidden_rows=told))
        assert [card["Mayor"] for card in choices(records)] == names
    book.copy_worksheet(book.active)
    book.save(tmp_path / "a.xlsx")
    saved(tmp_path / "b.csv", "Cast Vote Record,Batch,Mayor\n3,2,Al\n")
    assert "have the same header" in refusal(tmp_path)
