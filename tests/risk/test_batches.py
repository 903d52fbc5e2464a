from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from audit.risk._frames import frames_of
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.store._store import load
from audit.workflow.publish._reporting import report
from benchmarks.georgia import count_as_reported, write_contests
from tests.workflow.elections import Card, Election, contests, honest, load_rows, read, shuffled

DB = Path("audit.db")


def county(**settings):
    return Election({"Alder": shuffled(honest(Ana=1200, Bo=800))}, settings={"Mayor": settings})


def errors_used():
    measurer = Measurer(load(DB))
    return measurer.sample(measurer.frames[0]).values[0].tolist()


def test_batches_are_drawn_in_proportion_to_their_error_bounds(audit):
    cards = honest(Ana=20) + honest(Ana=10, Bo=10) + honest(Ana=5, Bo=15)
    Election({"Alder": cards}).start(audit, "batch")
    frames = frames_of(load(DB).inputs)
    first = Counter(int(Order.of(frames, str(seed)).first(1)[0]) for seed in range(3500))
    assert [first[batch] for batch in (1, 2, 3)] == pytest.approx([2000, 1000, 500], abs=80)
    assert sorted(Order.of(frames, "1").first(9)) == [1, 2, 3]


def test_clean_batches_confirm_no_later_than_macro_would(audit):
    election = county().start(audit, "batch")
    mayor = election.round(audit)["Mayor"]
    total_bound = (400 + 2000) / 400
    macro = np.ceil(np.log(0.05) / np.log(1 - 1 / total_bound))
    assert mayor["state"] == "confirmed" and mayor["draws"] <= macro + 1
    assert mayor["cards_read"] == 20 * mayor["draws"]


def test_a_lost_batch_is_charged_its_whole_bound(audit):
    election = county().start(audit, "batch")
    first = audit.json("draw", "--size", 3)["cards"][0]["batch"]
    cards = [election.card("Alder", first, position) for position in range(1, 21)]
    for card in cards:
        card.paper = None
    load_rows(audit, election.filled_in("round-1-readings.csv"))
    assert errors_used() == [2 * sum(card.record["Mayor"] == "Ana" for card in cards), 0, 0]


def test_late_cards_narrow_the_lead(audit):
    county(**{"Late Cards": 150}).start(audit, "batch")
    assert frames_of(load(DB).inputs)[0].urn.margins.tolist() == [400 - 150, 1200 - 150]


def test_combined_batches_are_counted_once_and_each_bears_the_joint_error(audit):
    election = county().start(audit, "batch")
    drawn = [card["batch"] for card in audit.json("draw", "--size", 2)["cards"]]
    other = next(name for name in "123" if name not in drawn)
    audit("batches", "combine", *drawn, other, "--name", "Mixed box")
    apart = election.filled_in("round-1-readings.csv")
    assert "group's name" in load_rows(audit, apart, status=2).stderr
    cards = [election.card("Alder", b, p) for b in [*drawn, other] for p in range(1, 21)]
    votes = Counter(card.paper["Mayor"] for card in cards) + Counter(Bo=3)
    votes["Ana"] -= 3
    load_rows(
        audit,
        [
            {"Batch Name": "Mixed box", "Contest": "Mayor", "Candidate": n, "Votes": votes[n]}
            for n in votes
        ],
    )
    assert errors_used() == [6, 6]
    assert [found.kind for found in report(DB).discrepancies] == ["overstatement"]
    assert "already" in audit.refused("batches", "combine", other, "99", "--name", "Again")


def test_extra_batches_are_counted_and_reported_but_are_no_evidence(audit):
    election = county().start(audit, "batch")
    before = election.round(audit, 5)["Mayor"]
    drawn = {row["Batch Name"] for row in read("round-1-retrieval.csv")}
    extra = next(str(n) for n in range(1, 99) if str(n) not in drawn)
    audit("batches", "extra", extra)
    assert "1 batch still waiting" in audit.json("status")["next"]
    counts = {"Ana": 0, "Bo": 20}
    load_rows(
        audit,
        [
            {"Batch Name": extra, "Contest": "Mayor", "Candidate": n, "Votes": counts[n]}
            for n in counts
        ],
    )
    assert contests(audit)["Mayor"]["risk"] == before["risk"]
    assert [found.place.batch.name for found in report(DB).discrepancies] == [extra]


def test_counting_every_batch_names_the_true_winner(audit):
    flipped = [Card({"Mayor": "Bo"}, {"Mayor": "Ana"}) for _ in range(20)]
    election = Election({"Alder": honest(Ana=40, Bo=40) + flipped}).start(audit, "batch")
    mayor = election.round(audit, 5)["Mayor"]
    assert (mayor["state"], mayor["winners"]) == ("hand-counted", ["Bo"])


def test_georgia_is_planned_and_audited_from_its_own_files(audit, public_data):
    files = public_data / "georgia" / "2026-05"
    audit(
        "init", "--name", "Georgia", "--risk-limit", "5%", "--kind", "batch", "--label", "Simulated"
    )
    assert audit.json("load", "manifest", files / "manifests.zip")["cards"] == 2_081_564
    audit("load", "contests", write_contests(files, Path("contests.csv")))
    audit("load", "batch-totals", files / "candidate_totals.zip")
    audit("freeze")
    for frame, official in zip(frames_of(load(DB).inputs), (45.95283424, 6.17897564), strict=True):
        assert (frame.bounds / frame.leads[:, None]).max(axis=0).sum() == pytest.approx(official)
    audit("seed", "06712221796172622814")
    assert audit.json("plan")["first_round"] == len(audit.json("draw")["cards"])
    audit("load", "readings", count_as_reported(DB, Path("counts.csv")))
    assert {contest["state"] for contest in contests(audit).values()} == {"confirmed"}


def one_count(audit, ana, bo, **more):
    """The error that is charged when a batch reported as 20 for Ana is counted so."""
    Election(
        {"Alder": honest(Ana=400)}, unlisted=honest(Bo=1), settings={"Mayor": {"Card Bound": 401}}
    ).start(audit, "batch")
    batch = audit.json("draw", "--size", 1)["cards"][0]["batch"]
    load_rows(audit, [{"Batch Name": batch, "Ana": ana, "Bo": bo, **more}])
    return errors_used()[0]


def test_cards_missing_from_a_batch_count_for_the_loser(audit):
    assert one_count(audit, 15, 0, **{"Cards Counted": 15}) == 10


def test_missing_cards_can_be_typed_and_corrected(audit):
    one_count(audit, 20, 0)
    audit("draw", "--size", 1)
    audit("enter", input="17\n0\nc 17\n\n")
    batch = read("round-1-retrieval.csv")[0]["Batch Name"]
    audit("correct", batch, "--choice", "Ana: 19; Bo: 0; Not found: 1", "--reason", "Recounted")
    assert errors_used() == [2, 6]


def test_votes_beyond_the_cards_earn_no_credit(audit):
    assert one_count(audit, 25, 0) == 0


def test_an_understatement_in_combined_batches_earns_no_credit(audit):
    county().start(audit, "batch")
    drawn = [card["batch"] for card in audit.json("draw", "--size", 2)["cards"]]
    audit("batches", "combine", *drawn, "--name", "Both")
    load_rows(audit, [{"Batch Name": "Both", "Ana": 40, "Bo": 0}])
    assert errors_used() == [0, 0]


@pytest.mark.parametrize("kind", ["batch", "comparison"])
def test_a_card_explains_only_one_missing_vote_for_each_candidate(audit, kind):
    cards = honest(**{"Ana; Cy; Di": 100, "Bo": 40, "blank": 60})
    settings = {"Mayor": {"Winners": 3}}
    Election({"Alder": cards}, settings=settings, unlisted=honest(Bo=30)).load(audit, kind)
    assert contests(audit)["Mayor"]["counted_against"] == 30
