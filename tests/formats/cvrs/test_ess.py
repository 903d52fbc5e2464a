"""ES&S's votes and ballots files, on made-up records."""

import pytest

from tests.formats.cvrs.reading import choices, imprints, load, places, refusal, saved, warned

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
