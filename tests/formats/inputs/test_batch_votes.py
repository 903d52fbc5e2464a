import csv
from collections import Counter

import pytest

from audit.election._contest import Contest
from audit.election._manifest import Batch, Manifest
from audit.formats.inputs._batch_votes import read_batch_votes
from audit.formats.inputs._manifests import read_manifests
from tests.formats.files import refusal, write

MANIFEST = Manifest([Batch("", "", "1", 50), Batch("", "", "2", 50)])
SENATE = Contest("Senate - Rep", {"Ana": 0, "Bo - Jr": 0})
BOND, LEVY = (Contest(name, {"Yes": 0, "No": 0}) for name in ("Bond", "Levy"))
WIDE = "Batch Name,Yes,No\n"
LONG = "Batch Name,Contest,Candidate,Votes\n"
BOTH = {("1", "Bond"): {"Yes": 9, "No": 1}, ("2", "Bond"): {"Yes": 5, "No": 0}}


@pytest.fixture
def load(tmp_path):
    def read(text, contests=(BOND, SENATE), name="t.csv"):
        path = write(tmp_path / name, text)
        loaded = read_batch_votes([path], MANIFEST, contests)
        read.warnings = loaded.warnings
        return {(row.batch.name, row.contest): row.votes for row in loaded.items}

    return read


@pytest.mark.parametrize(
    "text",
    [
        WIDE + "1,9,1\n2,5,0\n",
        WIDE + "1,9,1\n2,5,0\nTotals,14,1\n",
        "no,YES,Batch,Ballots,Write-in,Undervotes,Total\n1,9,01,50,0,3,10\n0,5,02,50,0,3,5\n",
        "Batch Name,Bond - Yes,Bond – No,Other - Ana\n1,9,1,4\n2,5,0,4\n",
        "Batch Name,bond_yes,bond_no\n1,9,1\n2,5,0\n",
        "Batch Name,Contest,Yes,No\n1,Bond,9,1\n2,Bond,5,0\n",
        LONG + "1,Bond,Yes,9\n2,Bond,No,0\n1,Bond,No,1\n2,Bond,Yes,5\n1,Other,Ana,3\n",
        LONG + "1,Bond,Yes,9\n1,Bond,No,1\n1,Bond,Total,10\n"
        "2,Bond,Yes,5\n2,Bond,No,0\nTotal,Bond,Yes,14\nTotal,,,15\n",
    ],
)
def test_every_form_gives_the_same_votes(load, text):
    assert load(text) == BOTH


def test_names_may_hold_the_dash_that_joins_them(load):
    text = "Batch Name,Senate - Rep - Bo - Jr,Senate - Rep - Ana,Bond - Yes,Bond - No\n1,2,3,,\n"
    assert load(text) == {("1", "Senate - Rep"): {"Ana": 3, "Bo - Jr": 2}}
    assert "no votes filled in" in load.warnings[0]


def test_contests_with_the_same_choices_are_told_apart_by_the_files_name(load):
    assert "could belong to" in refusal(load, WIDE + "1,9,1\n", (BOND, LEVY))
    assert list(load(WIDE + "1,9,1\n", (BOND, LEVY), "Alder - Levy - totals.csv")) == [
        ("1", "Levy")
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (WIDE + "1,9,1\n2,5,0\nTotal,14,2\n", 'the total of "No" is 2'),
        (WIDE + "1,9,\n", 'no count for "No"'),
        (WIDE + "1,9,1\n1,8,1\n", "but 9 in row 2"),
        (WIDE + "3,9,1\n", "not in the manifest"),
        (WIDE + "1,Not found,Not found\n", "not a whole number"),
        (WIDE + "1,,\n", "No votes are filled in"),
        ("Batch Name,Yes,Noo\n1,9,1\n", 'Did you mean "No"?'),
        ("Batch Name,Yes,No,Maybe\n1,9,1,30\n", '"Maybe" is no candidate'),
        ("Batch Name,Bond - Yes,Bond - No,Bond - Maybe\n1,9,1,30\n", '"Maybe" is not a candidate'),
        ("Batch Name,Bond - Yes\n1,9\n", 'no column for "No"'),
        ("Batch Name,Yes,No,yes\n1,9,1,2\n", "two columns"),
        ("Batch Name,Contest,Yes,No\n1,Levy,9,1\n", 'this row is of "Levy"'),
        pytest.param(f"Batch Name,Yes,N{' ' * 99_000}o\n1,9,1\n", "past the limit", id="absurd"),
        ("Batch Name,Dee,Eve\n1,9,1\n", "No votes in"),
        ("Batch Name,Number of Ballots\n1,9\n", "`audit load manifest`"),
        ("Batch Name,Position,Contest,Choice\n1,1,Bond,Yes\n", "`audit load readings`"),
        (LONG + "1,Bond,Yes,9\n", 'no count for "No"'),
        (LONG + "1,Bond,Yes,9\n1,Bond,No,1\n1,Bond,Yes,8\n", "but 9 in row 2"),
        (LONG + "1,Bond,Yes,9\n1,Bond,No,1\n2,Bonds,Yes,8\n", 'Did you mean "Bond"?'),
        (LONG + "1,Bond,Yes,9\n1,Bond,No,1\nTotal,Bond,Yes,8\n", "add up to 9"),
    ],
)
def test_a_refusal_names_the_cause(load, text, cause):
    assert cause in refusal(load, text)


def test_votes_must_be_where_the_contest_is_held(tmp_path):
    manifest = Manifest([Batch("BEN HILL", "", "1", 50), Batch("COBB", "", "1", 50)])
    bond = Contest("Bond", BOND.votes, jurisdictions=("Ben Hill County",))
    text = "County," + WIDE + "Ben Hill,1,9,1\nCobb,1,0,"
    loaded = read_batch_votes([write(tmp_path / "t.csv", text + "0")], manifest, [bond])
    assert [row.batch.jurisdiction for row in loaded.items] == ["BEN HILL"]
    path = write(tmp_path / "t.csv", text + "1")
    assert "does not list that jurisdiction" in refusal(read_batch_votes, [path], manifest, [bond])


def test_more_votes_than_cards_are_pointed_out(load):
    load(WIDE + "1,30,21\n2,30,20\n")
    assert ["row 2" in warning for warning in load.warnings] == [True]


def test_equal_parts_of_a_batch_are_never_counted_once(load):
    assert 'another "Mode"' in refusal(load, "Batch Name,Mode,Yes,No\n1,Mail,9,1\n1,Polls,9,1\n")
    rows = "".join(f"{n},1,Bond,Yes,9\n{n},1,Bond,No,1\n" for n in (1, 2))
    assert "row 2 too" in refusal(load, "Tally Sheet," + LONG + rows)


def test_a_contest_that_was_split_is_found_by_the_same_column(load):
    seats = [Contest(f"House - District {n}", {"Ana": 0, "Bo": 0}) for n in (1, 2)]
    found = load("District," + LONG + "2,1,House,Ana,9\n2,1,House,Bo,1\n", seats)
    assert found == {("1", "House - District 2"): {"Ana": 9, "Bo": 1}}


def test_a_withdrawn_candidates_votes_are_for_nobody(load):
    bond = [Contest("Bond", BOND.votes, withdrawn=("Cy",))]
    assert load("Batch Name,Yes,No,Cy\n1,9,1,4\n2,5,0,0\n", bond) == BOTH


def test_georgias_batches_add_up_to_the_published_results(public_data):
    folder = public_data / "georgia/2026-05"
    report = list(csv.reader((folder / "final_audit_report.csv").read_text("utf-8").splitlines()))
    contests = [
        Contest(row[0], {n: int(v) for n, v in (p.rsplit(": ", 1) for p in row[5].split("; "))})
        for row in report[6:8]
    ]
    manifest = Manifest(read_manifests([folder / "manifests.zip"]).items)
    loaded = read_batch_votes([folder / "candidate_totals.zip"], manifest, contests)
    assert (len(loaded.items), loaded.warnings) == (2 * 5640, [])
    for contest in contests:
        total = Counter()
        for row in loaded.items:
            total.update(row.votes if row.contest == contest.name else {})
        assert total == contest.votes


def test_arlos_files_of_one_contest_each_load_from_a_mixed_folder(public_data):
    folder = public_data / "arlo/small-election"
    farming = Contest(
        "Minister of Farming", dict.fromkeys(["Erin George", "Alex Hall", "Write-in"], 0)
    )
    loaded = read_batch_votes([folder], Manifest(read_manifests([folder]).items), [farming])
    siletz = [list(r.votes.values()) for r in loaded.items if r.batch.jurisdiction == "Siletz"]
    assert siletz[:3] == [[18, 2, 0], [15, 2, 0], [8, 1, 0]]
    assert len({row.batch.jurisdiction for row in loaded.items}) == 5
