"""An audit under every contest rule, through the real command. All readings are simulated."""

import csv
import html
import random
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import pytest

from audit.election._rules import _checker

SEED = "31415926535897932384"
CARDS_A_BATCH = 20


class Race(NamedTuple):
    """Made-up cards of a contest, by their `Choice`, and as many cards with another outcome."""

    settings: dict
    reported: dict
    other: dict
    summary: str

    @property
    def ranked(self):
        return self.settings.get("Rule") == "irv"

    @property
    def candidates(self):
        return sorted({name for choice in self.reported for name in names_in(choice)})


RACES = {
    "plurality": Race(
        {},
        {"Ana": 600, "Bo": 300, "Cy": 80, "No vote": 20},
        {"Ana": 430, "Bo": 470, "Cy": 80, "No vote": 20},
        "Ana wins",
    ),
    "vote for 2": Race(
        {"Winners": 2},
        {"Ana; Bo": 600, "Ana; Cy": 200, "Bo": 100, "Cy": 80, "Ana; Bo; Cy": 20},
        {"Ana; Bo": 350, "Ana; Cy": 450, "Bo": 100, "Cy": 80, "Ana; Bo; Cy": 20},
        "Ana and Bo win",
    ),
    "supermajority": Race(
        {"Rule": "supermajority", "Threshold": "2/3"},
        {"Yes": 520, "No": 480},
        {"Yes": 700, "No": 300},
        "The measure fails",
    ),
    "majority": Race(
        {"Rule": "runoff"},
        {"Ana": 660, "Bo": 240, "Cy": 100},
        {"Ana": 470, "Bo": 430, "Cy": 100},
        "Ana wins outright",
    ),
    "runoff": Race(
        {"Rule": "runoff"},
        {"Ana": 380, "Bo": 360, "Cy": 140, "Di": 120},
        {"Ana": 380, "Bo": 230, "Cy": 270, "Di": 120},
        "Ana and Bo go to a runoff",
    ),
    "approval": Race(
        {"Rule": "approval"},
        {"Ana; Bo; Cy": 200, "Ana; Cy": 200, "Ana": 400, "Bo": 200},
        {"Ana; Bo; Cy": 200, "Ana; Cy": 200, "Ana": 150, "Bo": 450},
        "Ana wins",
    ),
    "D'Hondt": Race(
        {"Rule": "D'Hondt", "Winners": 3, "Threshold": "15%"},
        {"Oak": 580, "Elm": 380, "Fir": 40},
        {"Oak": 450, "Elm": 510, "Fir": 40},
        "Oak wins 2 seats and Elm wins 1 seat",
    ),
    "Sainte-Laguë": Race(
        {"Rule": "Sainte-Laguë", "Winners": 4, "Threshold": "20%"},
        {"Oak": 670, "Elm": 280, "Fir": 50},
        {"Oak": 770, "Elm": 180, "Fir": 50},
        "Oak wins 3 seats and Elm wins 1 seat",
    ),
    "ranked": Race(
        {"Rule": "irv"},
        {"Ana": 390, "Bo > Ana": 380, "Cy > No vote > Bo": 210, "Ana; Cy > Bo": 20},
        {"Ana": 390, "Bo > Ana": 270, "Cy > No vote > Bo": 320, "Ana; Cy > Bo": 20},
        "Bo wins",
    ),
}
AUDITS = [
    (name, kind)
    for name, race in RACES.items()
    for kind in ("polling", "comparison", "batch")
    if not (race.ranked and kind == "batch")
]


def ranks_in(choice):
    return [rank.split("; ") for rank in choice.split(" > ")]


def names_in(choice):
    return [name for rank in ranks_in(choice) for name in rank if name != "No vote"]


def write(name, rows):
    with Path(name).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return name


def stacked(cards):
    """The cards, shuffled into batches."""
    pile = list(Counter(cards).elements())
    random.Random(8).shuffle(pile)
    return [pile[start : start + CARDS_A_BATCH] for start in range(0, len(pile), CARDS_A_BATCH)]


def votes_allowed(race):
    if race.settings.get("Rule") == "approval":
        return len(race.candidates)
    return 1 if "Rule" in race.settings else race.settings.get("Winners", 1)


def totals(race, cards):
    valid = [names_in(card) for card in cards if len(names_in(card)) <= votes_allowed(race)]
    return {name: sum(name in names for names in valid) for name in race.candidates}


def cvr_rows(race):
    """In Dominion's CSV layout."""
    ranks = range(3 if race.ranked else 1)
    ovals = [(name, rank) for rank in ranks for name in race.candidates]
    form = "Number of positions=1, Number of ranks=3"
    title = f"Race ({form if race.ranked else f'Vote For={votes_allowed(race)}'})"
    yield ["Made-up election", "5.10"]
    yield [""] * 5 + [title] * len(ovals)
    yield [""] * 5 + [f"{name}({rank + 1})" if race.ranked else name for name, rank in ovals]
    yield ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId"] + [""] * len(ovals)
    for batch, cards in enumerate(stacked(race.reported), 1):
        for position, card in enumerate(cards, 1):
            marked = {(name, rank) for rank, names in enumerate(ranks_in(card)) for name in names}
            ids = [batch * CARDS_A_BATCH + position, 1, batch, position, f"1-{batch}-{position}"]
            yield ids + [int(oval in marked) for oval in ovals]


def load(audit, race, kind):
    batches = dict(enumerate(stacked(race.reported), 1))
    audit("init", "--name", "Made-up election", "--risk-limit", "5%", "--kind", kind)
    sizes = [[1, batch, len(cards)] for batch, cards in batches.items()]
    header = ["Tabulator", "Batch Name", "Number of Ballots"]
    audit("load", "manifest", write("manifest.csv", [header, *sizes]))
    votes = race.reported if race.ranked else totals(race, Counter(race.reported).elements())
    rows = [["Race", name, number, *race.settings.values()] for name, number in votes.items()]
    header = ["Contest", "Candidate", "Votes", *race.settings]
    audit("load", "contests", write("contests.csv", [header, *rows]))
    if kind == "comparison":
        audit("load", "cvrs", write("cvrs.csv", cvr_rows(race)))
    if kind == "batch":
        rows = [[1, batch, *totals(race, cards).values()] for batch, cards in batches.items()]
        header = ["Tabulator", "Batch Name", *race.candidates]
        audit("load", "batch-totals", write("totals.csv", [header, *rows]))


def read_round(audit, race, paper, *size):
    """Draws a round, records what the paper shows, and gives the contest's status."""
    drawn = audit.json("draw", *size)
    if drawn["cards"][0]["position"] is None:
        header = ["Tabulator", "Batch Name", *race.candidates]
        rows = [
            [1, card["batch"], *totals(race, paper[int(card["batch"]) - 1]).values()]
            for card in drawn["cards"]
        ]
    else:
        header = ["Tabulator", "Batch Name", "Position", "Contest", "Choice"]
        places = [(int(card["batch"]), card["position"]) for card in drawn["cards"]]
        rows = [[1, batch, at, "Race", paper[batch - 1][at - 1]] for batch, at in places]
    audit("load", "readings", write("read.csv", [header, *rows]))
    return audit.json("status")["contests"][0]


def report_text(audit):
    audit("report", "--output", "report.html")
    return html.unescape(Path("report.html").read_text(encoding="utf-8"))


@pytest.mark.parametrize(("name", "kind"), AUDITS)
def test_a_right_outcome_is_confirmed_without_reading_every_card(audit, name, kind):
    race = RACES[name]
    load(audit, race, kind)
    audit("freeze")
    audit("seed", SEED)
    while (status := read_round(audit, race, stacked(race.reported)))["state"] == "continue":
        pass
    assert status["state"] == "confirmed"
    assert status["risk"] <= 0.05
    assert 0 < status["cards_read"] < 1000
    if kind == "comparison":
        page = report_text(audit)
        assert race.summary in page
        assert all(assertion["claim"] in page for assertion in status["assertions"])


@pytest.mark.parametrize("race", RACES.values(), ids=RACES)
def test_a_wrong_outcome_is_not_confirmed_and_the_full_count_overturns_it(audit, race):
    load(audit, race, "comparison")
    audit("freeze")
    audit("seed", SEED)
    assert read_round(audit, race, stacked(race.other), "--size", 400)["risk"] > 0.05
    assert read_round(audit, race, stacked(race.other), "--size", 600)["state"] == "hand-counted"
    assert "overturns the reported outcome" in audit("status").stdout


def test_a_ranked_contest_is_refused_in_a_batch_audit(audit):
    load(audit, RACES["ranked"], "batch")
    assert "cannot be audited by batch" in audit.refused("freeze")


def test_assertions_that_leave_a_gap_stop_the_freeze_and_fail_verification(audit, monkeypatch):
    load(audit, RACES["ranked"], "comparison")
    rows = [
        *(["Contest name", "Race"], ["Candidates", "Ana,Bo,Cy"]),
        *(
            ["ID", "Type", "Winner", "Loser", "Assumed continuing"],
            [1, "NEN", "Bo", "Ana", "Ana,Bo"],
        ),
    ]
    audit("load", "assertions", write("assertions.csv", rows))
    assert "No assertion excludes" in audit.refused("freeze")
    with monkeypatch.context() as faulty_program:
        faulty_program.setattr(_checker, "open_order", lambda *given: None)
        audit("freeze")
        audit("seed", SEED)
        status = read_round(audit, RACES["ranked"], stacked(RACES["ranked"].reported))
        assert status["state"] == "confirmed"
        audit("export", "record.zip")
    verified = audit.json("verify", "record.zip", status=1)
    assert verified["verdict"] == "differs"
    assert "No assertion excludes" in " ".join(verified["findings"])


def test_san_francisco_2019_runs_from_its_real_files_to_a_report(audit, public_data):
    """The paper is simulated as agreeing with the records: the real readings are not public."""
    folder = public_data / "irv"
    records = folder / "SFDA2019_PrelimReport12VBMJustDASheets.raire"
    names = {"15": "SUZY LOFTUS", "16": "LEIF DAUTCH", "17": "NANCY TUNG", "18": "CHESA BOUDIN"}
    with records.open() as file:
        lines = list(csv.reader(file))[2:]
    paper = {card: [names[one] for one in ranking if one] for _, card, *ranking in lines}
    first = Counter(ranking[0] for ranking in paper.values() if ranking)
    # Half of the manifest's cards are other sheets, so the bound stands in for the city's count.
    rows = [["339", name, votes, "irv", len(paper)] for name, votes in first.items()]
    header = ["Contest", "Candidate", "Votes", "Rule", "Card Bound"]

    title, label = "San Francisco 2019, preliminary count of mail ballots", "Simulated readings"
    audit("init", "--name", title, "--risk-limit", "5%", "--kind", "comparison", "--label", label)
    assert audit.json("load", "manifest", *folder.glob("N19*.xlsx"))["cards"] == 293_555
    audit("load", "contests", write("contests.csv", [header, *rows]))
    audit("load", "cvrs", records, folder / "SFDA2019_CandidateManifest.json")
    audit("freeze")
    audit("seed", SEED)
    places = [(c["tabulator"], c["batch"], c["position"]) for c in audit.json("draw")["cards"]]
    rows = [[*at, "339", " > ".join(paper["{}_{}_{}".format(*at)]) or "No vote"] for at in places]
    header = ["Tabulator", "Batch Name", "Position", "Contest", "Choice"]
    audit("load", "readings", write("read.csv", [header, *rows]))

    (status,) = audit.json("status")["contests"]
    assert status["state"] == "confirmed"
    # Switching 2,121 of the 146,662 cards ties the race, and a sample must be able to find one.
    assert (1 - 2121 / 146_662) ** status["cards_read"] <= status["risk"] <= 0.05
    assert status["cards_read"] < 300
    page = report_text(audit)
    assert "Simulated readings" in page
    assert "SUZY LOFTUS wins" in page
    assert all(assertion["claim"] in page for assertion in status["assertions"])
    audit("export", "record.zip")
    assert audit.json("verify", "record.zip")["verdict"] == "reproduced"
