"""RCTab's samples give RCTab's cards, rounds and winner, under the rules of its configurations."""

import csv
import json
from collections import Counter

import pytest

from audit.election._marks import WRITE_IN
from audit.election._rules import RULES
from audit.election._rules._rankings import Rankings
from audit.election._tallies import tally_marks
from audit.formats.cvrs._conventions import Conventions
from audit.tools._ranked import read_ranked, under_law
from tests.formats.cvrs.reading import load, marks, places

SAMPLES = {
    "2013_minneapolis_mayor": None,
    "2015_portland_mayor": None,
    "2024_alaska_dominion": "U.S. Representative",
    "exhaust_if_multiple_continuing": None,
    "generic_csv_test": None,
    "hart_cedar_park_school_board": "Cedar Park School Board",
    "hart_travis_county_officers": "Travis County Officers",
    "test_set_treat_blank_as_undeclared_write_in": None,
    "uwi_cannot_win_test": None,
}
OVERVOTED = {"exhaustImmediately": "exhaust", "exhaustIfMultipleContinuing": "exhaust-if-several"}


@pytest.mark.parametrize("sample", SAMPLES)
def test_cards_rounds_and_winner(public_data, sample):
    folder = public_data / "rctab" / sample
    config, report = (
        json.loads((folder / f"{sample}_{part}.json").read_bytes())
        for part in ("config", "expected_detailed_report")
    )
    (source,), rules = config["cvrFileSources"], config["rules"]
    conventions = Conventions(blank_is_write_in=source.get("treatBlankAsUndeclaredWriteIn"))
    path = folder / source["filePath"].replace("_shared/", "")
    contest, _ = read_ranked([path], SAMPLES[sample], lambda _: None, conventions)
    law = {
        "skipped": "exhaust-after-two" if rules["maxSkippedRanksAllowed"] == "1" else "ignore",
        "overvoted": OVERVOTED[rules["overvoteRule"]],
        "write_ins_first": True,
    }
    contest = under_law(contest, law)
    tally = tally_marks(contest, contest.rankings.items())
    assert tally.total() == int(report["summary"]["totalNumBallots"])

    # RCTab breaks ties by lot and eliminates in batches, so its own rounds are followed.
    outcome, live = RULES["irv"].count(contest, tally), None
    rankings = Rankings(contest.candidates, tally)
    for result in report["results"]:
        theirs = {
            name.replace("Undeclared Write-ins", WRITE_IN): int(votes)
            for name, votes in result["tally"].items()
        }
        standing = [i for i, name in enumerate(rankings.names) if name in theirs]
        live = rankings.live(standing, live)
        ours = {rankings.names[i]: votes for i, votes in rankings.votes(standing, live).items()}
        assert Counter(ours) == Counter(theirs)
        assert all(s.votes == ours for s in outcome.stages if s.votes.keys() == ours.keys())
    (winner,) = (step["elected"] for step in result["tallyResults"] if "elected" in step)
    if len(set(theirs.values())) == 1:
        assert outcome.tied and winner in outcome.result
    else:
        assert outcome.winners == (winner,)


def test_alaskas_cards_are_those_that_rctab_writes_out(public_data):
    folder = public_data / "rctab/2024_alaska_dominion"
    with next(folder.glob("*rctab_cvr.csv")).open() as file:
        rows = list(csv.reader(file))[1:]
    records = load(folder / "partial_cvr")
    ours = {
        place: card["U.S. Representative"]
        for place, card in zip(places(records), marks(records), strict=True)
        if "U.S. Representative" in card
    }
    assert len(ours) == len(rows) == 124
    for row in rows:
        ranks = [*ours[row[3], row[4], int(row[5])], (), (), (), ()][:4]
        said = ["overvote" if len(r) > 1 else r[0] if r else "undervote" for r in ranks]
        assert said == [WRITE_IN if cell == "476" else cell for cell in row[8:]]
