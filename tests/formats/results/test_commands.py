"""Made-up results and hand counts, through the commands."""

from pathlib import Path

import pytest

from tests.formats.files import write
from tests.workflow.elections import SEED

HEAD = "Contest,Candidate,Votes"
MANIFEST = "County,Batch Name,Number of Ballots|Alder,1,60|Alder,2,60|Birch,1,20"
RESULTS = f"County,{HEAD}|Alder,Mayor,Ana,60|Alder,Mayor,Bo,40|Birch,Mayor,Ana,10|Birch,Mayor,Bo,10"


def file(text, name="file.csv"):
    return write(Path(name), text.replace("|", "\n"))


@pytest.fixture
def start(audit):
    def run(results, *options, manifest=MANIFEST):
        audit("init", "--name", "Made up", "--risk-limit", "5%", "--kind", "polling")
        audit("load", "manifest", file(manifest))
        return audit.json("load", "contests", file(results), *options)["contests"]

    return run


def test_spare_cards_in_one_county_do_not_hold_the_votes_of_another(audit, start):
    start(RESULTS.replace("Birch,Mayor,Bo,10", "Birch,Mayor,Bo,15"))
    assert "Birch has 25 votes, more than the 20 cards" in audit.refused("freeze")


def test_reconcile_names_what_is_missing_or_absurd(audit, start):
    start(RESULTS.removesuffix("|Birch,Mayor,Bo,10"), manifest=MANIFEST + "|Cedar,1,3035551")
    said = " ".join(audit.json("reconcile")["notes"])
    assert "Cedar has 3,035,551 cards and no results" in said
    assert "Bo has no row in Birch" in said
    assert "more than a real batch could" in said
    assert "no batch has" in audit.refused(
        "load", "manifest", file(MANIFEST + "|Cedar,1,303555121")
    )


def test_results_of_a_whole_contest_cover_the_counties_that_a_local_one_leaves_out(audit, start):
    start(f"{HEAD},Jurisdictions|Mayor,Ana,70,|Mayor,Bo,50,|Levy,Yes,9,Alder|Levy,No,2,Alder")
    assert audit.json("reconcile")["notes"] == []


def test_contests_are_chosen_by_option_and_placed_by_arlos_file(audit, start):
    rows = "".join(f"|Question {n},Yes,9|Question {n},No,2" for n in range(200))
    found = start(HEAD + rows, "--contest", "question 19*", "--target", "Question 19")
    assert [c["targeted"] for c in found] == [True] + [False] * 10
    assert 'no contest "Question 7"' in audit.refused("load", "contests", "--target", "Question 7")
    audit("load", "contests", "--contest", "Question 19", "--contest", "Question 190")
    places = 'Contest Name,Jurisdictions,Choice Names|Question 19,all,Yes;No|Question 190,"Birch",'
    audit("load", "contests", file(places), "--output", "out.csv")
    assert Path("out.csv").read_text().splitlines()[2:4] == [
        "Question 19,No,2,1,,",
        "Question 190,Yes,9,1,Birch,no",
    ]


@pytest.fixture
def count(audit, start):
    start(RESULTS)
    audit("freeze")
    audit("seed", SEED)
    return lambda *args, status=0: audit("load", "hand-count", *args, status=status).output


@pytest.mark.parametrize(
    ("texts", "winner"),
    [
        (["Contest,Candidate,Reported Votes,Hand Count|Mayor,Ana,70,50|Mayor,Bo,50,70"], "Bo"),
        ([f"Batch,{HEAD}|1,Mayor,Ana,25|1,Mayor,Bo,35|2,Mayor,Ana,20|2,Mayor,Bo,40"], "Bo"),
        ([f"{HEAD}|Mayor,Ana,35|Mayor,Bo,65", f"{HEAD}|Mayor,Ana,15|Mayor,Bo,5"], "Bo"),
        (["Precinct,Ana,Bo,Zed|1,20,10,30|2,20,10,30"], "Zed"),
        (["County,Ana Reported,Ana Hand Count,Bo Reported,Bo Hand Count|Alder,70,45,50,75"], "Bo"),
    ],
)
def test_a_hand_count_is_added_up_and_takes_write_ins_by_name(count, texts, winner):
    names = ("Alder.csv", "Birch.csv")
    assert f"{winner} wins" in count(*map(file, texts, names))


def test_a_hand_count_is_never_taken_from_a_doubtful_column_or_with_a_row_missing(count):
    reported = file("Contest,Candidate,Reported Votes|Mayor,Ana,70|Mayor,Bo,50")
    assert 'no column "Votes"' in count(reported, status=2)
    assert "not counted by hand" in count(reported, "--column", "Votes=Reported Votes", status=2)
    lacking = file(f"Batch,{HEAD}|1,Mayor,Ana,35|1,Mayor,Bo,50|2,Mayor,Ana,35")
    assert 'row 4: "Bo" has no row' in count(lacking, status=2)
    two = file(f"{HEAD},Ours|Mayor,Ana,70,50|Mayor,Bo,50,70")
    assert "could each be the votes" in count(two, status=2)
    assert "Bo wins" in count(two, "--column", "Votes=Ours")


def test_a_rounds_tallies_are_refused_with_the_true_reason(audit, count):
    audit("draw", "--size", 5)
    said = audit.refused("load", "readings", file(f"{HEAD}|Mayor,Ana,3|Mayor,Bo,2"))
    assert "card needs its own reading" in said and "load contests" not in said
