"""`audit assertions`, on real ranked contests and on made-up files."""

import csv
import json
from pathlib import Path

import pytest

SAN_FRANCISCO = "SFDA2019_PrelimReport12VBMJustDASheets"
REAL = [
    *("Aspen_2009_CityCouncil", "Aspen_2009_Mayor", "Berkeley_2010_D1CityCouncil"),
    *("Oakland_2010_D4CityCouncil", "Oakland_2010_Mayor", SAN_FRANCISCO),
]
UPSET = {"Ana": 40, "Bo": 35, "Cy > Bo": 25}


def contests_file(rankings, **columns):
    rows = [["Mayor", ranking, n, "irv", *columns.values()] for ranking, n in rankings.items()]
    with Path("results.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["Contest", "Candidate", "Votes", "Rule", *columns], *rows])
    return "results.csv"


def assertion_file(*assertions):
    metadata = {"contest": "Mayor", "candidates": ["Ana", "Bo", "Cy"]}
    solution = {"Ok": {"assertions": [{"assertion": assertion} for assertion in assertions]}}
    Path("raire.json").write_text(json.dumps({"metadata": metadata, "solution": solution}))
    return "raire.json"


@pytest.mark.parametrize("name", REAL)
def test_real_contests_have_the_published_winner_cards_and_margin(audit, public_data, name):
    with (public_data / "irv" / "expected.csv").open() as file:
        (expected,) = (row for row in csv.DictReader(file) if row["file"] == f"{name}.raire")
    found = audit.json("assertions", public_data / "irv" / expected["file"])
    assert found["winner"] == expected["winner"]
    assert found["cards"] == int(expected["cards"])
    assert found["smallest_margin_votes"] == int(expected["hardest_margin_votes"])
    assert found["smallest_margin"] == pytest.approx(float(expected["hardest_diluted_margin"]))
    assert len(found["assertions"]) <= int(expected["assertions"])
    if name != "Aspen_2009_CityCouncil":  # which has a tie for last place
        order = [stage["eliminated"] for stage in found["stages"]]
        assert order == expected["elimination_order"].split()
    assert not Path("audit.db").exists()


def test_san_franciscos_own_assertions_prove_its_winner(audit, public_data):
    folder = public_data / "irv"
    files = [folder / f"{SAN_FRANCISCO}.raire", folder / "SFDA2019_CandidateManifest.json"]
    found = audit.json("assertions", *files, "--check", folder / f"{SAN_FRANCISCO}Assertions.json")
    assert (found["winner"], found["findings"]) == ("SUZY LOFTUS", [])
    assert len(found["assertions"]) == 11


def test_a_contest_is_picked_from_a_dominion_export(audit, public_data):
    export = public_data / "cvrs" / "dominion-json" / "sf-2024"
    assert 'Give --contest one of "MAYOR"' in audit.refused("assertions", export)
    assert 'Did you mean "MAYOR"' in audit.refused("assertions", export, "--contest", "Major")
    found = audit.json("assertions", export, "--contest", "mayor")
    assert found["contest"] == "MAYOR"
    assert 0 < sum(found["stages"][0]["votes"].values()) <= found["cards"]


def test_the_count_and_the_assertions_are_shown_in_plain_words(audit):
    shown = audit("assertions", contests_file(UPSET)).stdout
    assert "100 cards: Bo wins" in shown
    assert "Bo has more votes than Ana with just Cy eliminated" in shown
    assert "The smallest margin is 10 votes, 10% of the cards." in shown


@pytest.mark.parametrize(
    ("ranking", "option"),
    [
        ("Cy > No vote > Bo", ["--skipped", "exhaust"]),
        ("Cy > No vote > No vote > Bo", ["--skipped", "exhaust-after-two"]),
        ("Cy > Cy > Bo", ["--repeated", "exhaust"]),
        ("Cy > Ana; Bo > Bo", ["--overvoted", "ignore"]),
    ],
)
def test_a_local_ranking_rule_can_change_the_winner(audit, ranking, option):
    file = contests_file({"Ana": 40, "Bo": 35, ranking: 25})
    winners = {audit.json("assertions", file, *given)["winner"] for given in ([], option)}
    assert winners == {"Ana", "Bo"}


def test_a_tie_is_sent_to_a_hand_count(audit):
    found = audit.json("assertions", contests_file({"Ana": 40, "Bo": 35, "Cy > Bo": 5}))
    assert (found["winner"], found["smallest_margin"], found["assertions"]) == (None, None, [])
    assert "by hand" in found["next"]


def test_supplied_assertions_that_leave_a_gap_fail_the_check(audit):
    final = {"type": "NEN", "winner": 1, "loser": 0, "continuing": [0, 1]}
    outlasts = {"type": "NEB", "winner": 1, "loser": 2}
    check = ["assertions", contests_file(UPSET), "--check"]
    assert len(audit.json(*check, assertion_file(final, outlasts))["assertions"]) == 2
    assert "No assertion excludes that" in audit(*check, assertion_file(final), status=1).stdout
    assert audit.json(*check, assertion_file(final), status=1)["assertions"] == []


def test_a_declared_winner_who_loses_the_count_is_a_finding(audit):
    found = audit.json("assertions", contests_file(UPSET, Elected="Ana"), status=1)
    assert found["findings"] == ["Ana is declared elected, but Bo wins."]


def test_ranked_records_for_several_seats_are_refused_by_name(audit):
    title = '"Council (Number of positions=2, Number of ranks=2)"'
    Path("cvr.csv").write_text(
        f"Made-up,5.10\n,,,,,{title},{title},{title},{title}\n,,,,,Ana(1),Bo(1),Ana(2),Bo(2)\n"
        "CvrNumber,TabulatorNum,BatchId,RecordId,ImprintedId,,,,\n1,1,1,1,1-1-1,1,0,0,1\n"
    )
    assert "STV" in audit.refused("assertions", "cvr.csv")


def test_a_file_without_rankings_is_refused(audit):
    assert "no contest with rankings" in audit.refused(
        "assertions", contests_file({"A": 2, "B": 1})
    )
    Path("notes.txt").write_text("Nothing here\n")
    assert "No cast vote records were recognized" in audit.refused("assertions", "notes.txt")
