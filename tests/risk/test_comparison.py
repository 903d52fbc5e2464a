from itertools import islice
from pathlib import Path

import pytest

from audit.betting import p_values
from audit.risk._measuring import Measurer
from audit.store._store import load
from audit.workflow.publish._reporting import report
from tests.workflow.elections import (
    SEED,
    Card,
    Election,
    contests,
    honest,
    plain_order,
    read,
    shuffled,
    write,
)

KAPLAN = ("comparison", "--method", "kaplan")
SCORE = {"Ana": 1.0, "Bo": 0.0, "No vote": 0.5}


def town():
    return Election({"Alder": shuffled(honest(Ana=550, Bo=400, blank=50))})


def first_drawn(election, count):
    cards = election.cards
    return [cards[n - 1] for n in islice(plain_order(SEED, len(cards)), count)]


def shangrla_risk(overstatements, margin, cards):
    """Stark's overstatement score, (1 - overstatement) / (2 - margin), through the library."""
    x = [(1 - over) / (2 - margin) for over in overstatements]
    return p_values(x, method="kaplan", population=cards, upper=2 / (2 - margin), null=(0, 0.5))[-1]


def replace_in(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new))


def test_discrepancies_are_scored_and_listed_by_kind(audit):
    election = town().start(audit, *KAPLAN)
    drawn = first_drawn(election, 250)
    for_ana = [card for card in drawn if card.record["Mayor"] == "Ana"]
    for_bo = [card for card in drawn if card.record["Mayor"] == "Bo"]
    for card, paper in zip(
        for_ana, [{"Mayor": "Bo"}, {"Mayor": "No vote"}, None, {}], strict=False
    ):
        card.paper = paper
    for_bo[0].paper = {"Mayor": "Ana"}
    risk = election.round(audit, 250)["Mayor"]["risk"]
    overs = [SCORE[c.record["Mayor"]] - SCORE[(c.paper or {"Mayor": "Bo"})["Mayor"]] for c in drawn]
    assert risk == pytest.approx(shangrla_risk(overs, 0.15, 1000))
    assert sorted(found.kind for found in report(Path("audit.db")).discrepancies) == [
        "card not found",
        "contest not on the card",
        "one-vote overstatement",
        "two-vote overstatement",
        "two-vote understatement",
    ]


def test_an_overvote_is_the_same_however_it_is_written(audit):
    over = [Card({"Mayor": "Overvote"}, {"Mayor": "Ana; Bo"}, tallied={}) for _ in range(30)]
    election = Election({"Alder": shuffled(honest(Ana=50, Bo=20) + over)})
    papers = [card.paper for card in over]
    for card in over:
        card.paper = card.record
    election.start(audit, *KAPLAN)
    for card, paper in zip(over[:15], papers, strict=False):
        card.paper = paper
    assert election.round(audit, 40)["Mayor"]["risk"] == pytest.approx(
        shangrla_risk([0] * 40, 0.3, 100)
    )
    assert not report(Path("audit.db")).discrepancies


def test_cards_without_a_record_stay_in_the_population_and_count_for_the_loser(audit):
    election = town()
    for card in [card for card in election.cards if card.record["Mayor"] == "No vote"]:
        card.record = None
    mayor = election.start(audit, *KAPLAN).round(audit, 100)["Mayor"]
    assert (mayor["population"], mayor["counted_against"]) == (1000, 50)
    assert mayor["risk"] == pytest.approx(shangrla_risk([0] * 100, 0.10, 1000))


def test_reported_votes_that_no_record_explains_become_phantoms(audit):
    election = town()
    election.unlisted = honest(Bo=30)
    election.load(audit, *KAPLAN)
    found = audit.json("reconcile", status=1)
    assert [(gap["candidate"], gap["reported"], gap["recorded"]) for gap in found["votes"]] == [
        ("Bo", 430, 400)
    ]
    assert contests(audit)["Mayor"]["counted_against"] == 30


def local_levy(bound):
    cards = honest(Ana=700, Bo=300)
    for card, levy in zip(cards[::5], ["Yes"] * 140 + ["No"] * 60, strict=True):
        card.paper["Levy"] = card.record["Levy"] = levy
    return Election({"Alder": shuffled(cards)}, settings={"Levy": {"Card Bound": bound}})


def test_with_a_bound_only_cards_that_carry_the_contest_are_drawn_for_it(audit):
    election = local_levy(210).start(audit, *KAPLAN)
    found = election.round(audit)
    levy = found["Levy"]
    assert (levy["population"], levy["counted_against"], levy["state"]) == (200, 10, "confirmed")
    assert levy["risk"] == pytest.approx(shangrla_risk([0] * levy["cards_read"], 70 / 200, 200))
    order = first_drawn(election, 1000)
    wanted = (
        order[: found["Mayor"]["draws"]] + [c for c in order if "Levy" in c.record][: levy["draws"]]
    )
    rows = read("round-1-retrieval.csv")
    fetched = [election.card("Alder", row["Batch Name"], row["Position"]) for row in rows]
    assert set(map(id, fetched)) == set(map(id, wanted))


def test_without_a_bound_the_records_do_not_narrow_the_population(audit):
    local_levy("").start(audit, *KAPLAN)
    assert contests(audit)["Levy"]["population"] == 1000


def test_boards_are_not_told_which_records_carry_a_contest(audit):
    local_levy(200).start(audit, *KAPLAN)
    cards = audit.json("draw")["cards"]
    assert len(read("round-1-readings.csv")) == 2 * len(cards)
    assert contests(audit)["Levy"]["blocked_by"] == cards


def test_a_contest_that_is_not_targeted_gets_a_risk_from_the_shared_sample(audit):
    election = local_levy(200)
    election.settings["Levy"]["Targeted"] = "no"
    election.settings["Mayor"] = {"Targeted": "yes"}
    levy = election.start(audit, *KAPLAN).round(audit, 30)["Levy"]
    carriers = sum("Levy" in card.record for card in first_drawn(election, 30))
    assert levy["cards_read"] == carriers > 0
    assert levy["risk"] == pytest.approx(shangrla_risk([0] * carriers, 0.4, 200))
    assert "complete" in audit.json("status")["next"]


def test_a_pooled_card_is_compared_with_the_mean_of_exactly_its_pool(audit):
    alder, birch = shuffled(honest(Ana=200, Bo=120)), shuffled(honest(Ana=100, Bo=60))
    for card in birch + alder[:16]:  # all of Birch, and half a batch of Alder
        card.tallied, card.record = card.record, None
    election = Election({"Alder": alder, "Birch": birch}, batch_size=32)
    risk = election.start(audit, *KAPLAN, pools=True).round(audit, 120)["Mayor"]["risk"]
    reference = {id(card): SCORE[card.paper["Mayor"]] for card in election.cards}
    for pool in [alder[:16], *(birch[i : i + 32] for i in range(0, 160, 32))]:
        mean = sum(reference[id(card)] for card in pool) / len(pool)
        reference |= dict.fromkeys(map(id, pool), mean)
    overs = [reference[id(c)] - SCORE[c.paper["Mayor"]] for c in first_drawn(election, 120)]
    assert any(overs) and risk == pytest.approx(shangrla_risk(overs, 0.25, 480))


def test_a_summed_row_is_a_pool_and_not_a_card(audit):
    cards = honest(Ana=120, Bo=80)
    for card in cards[110:130]:
        card.tallied, card.record = card.record, None
    Election({"Alder": cards}).load(audit, *KAPLAN)
    with open("cvrs/Alder.csv", "a") as file:
        file.write("Redacted and Aggregated,,,,,10,10\n")
    assert audit.json("load", "cvrs", "cvrs")["cards"] == 180
    alone = contests(audit)["Mayor"]
    audit("load", "batch-totals", "totals.csv")
    for mayor in (alone, contests(audit)["Mayor"]):
        assert (mayor["population"], mayor["counted_against"]) == (200, 0)
        assert mayor["assertions"][0]["reported_margin"] == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("manifest.csv", "Alder,1,7,20", "Alder,1,77,20", "is not in the manifest"),
        ("manifest.csv", "Alder,1,7,20\nAlder,1,8,20", "Alder,1,7,19\nAlder,1,8,21", "gives it 19"),
        ("contests.csv", "Ana,550", "Ana,350", "by the voting system's records, Ana wins"),
        ("contests.csv", "Bo,", "Bob,", 'marks for "Bo"'),
        ("contests.csv", "Mayor", "Major", 'Did you mean "Mayor"'),
    ],
)
def test_records_that_do_not_add_up_stop_the_freeze(audit, file, old, new, cause):
    town().load(audit, *KAPLAN)
    assert audit.json("reconcile")["faults"] == []
    replace_in(file, old, new)
    audit("load", Path(file).stem, file)
    assert cause in audit.refused("freeze")
    assert cause in audit("reconcile", status=1).stdout


def test_more_records_than_the_bound_stop_the_freeze(audit):
    election = local_levy(199)
    next(card for card in election.cards if "Levy" in card.record).tallied = {"Mayor": "Ana"}
    election.load(audit, *KAPLAN)
    assert "200 cast vote records carry it" in audit.refused("freeze")


def test_names_that_differ_between_counties_can_be_mapped(audit):
    election = Election({"Alder": honest(Ana=60, Bo=40), "Birch": honest(Ana=70, Bo=30)})
    election.load(audit, *KAPLAN)
    replace_in("cvrs/Birch.csv", "Mayor", "Alcalde")
    replace_in("cvrs/Birch.csv", "Ana,Bo", "ANA,Roberto")
    audit("load", "cvrs", "cvrs/Birch.csv")
    assert contests(audit)["Mayor"]["counted_against"] == 100
    rows = [["Jurisdiction", "Found", "Name"], ["Birch", "Alcalde", "Mayor"], ["", "Roberto", "Bo"]]
    audit("load", "names", write("names.csv", rows))
    audit("load", "contests", "--from-cvrs", "--output", "taken.csv")
    assert [(r["Candidate"], r["Votes"]) for r in read("taken.csv")] == [
        ("Ana", "130"),
        ("Bo", "70"),
    ]
    audit("freeze")
    audit("seed", SEED)
    risk = election.round(audit, 30)["Mayor"]["risk"]
    assert risk == pytest.approx(shangrla_risk([0] * 30, 0.3, 200))


def test_records_whose_numbers_do_not_fit_their_batch_are_linked_by_rank(audit):
    election = Election({"Alder": honest(Ana=2, Bo=1)}).load(audit, *KAPLAN)
    replace_in("cvrs/Alder.csv", "1,1,1,1,1-1-1", "1,1,1,9,1-1-9")
    audit("load", "cvrs", "cvrs")
    audit("freeze")
    audit("seed", SEED)
    election.round(audit, 3)
    found = {d.place.position: d.recorded for d in report(Path("audit.db")).discrepancies}
    assert found == {2: "Bo", 3: "Ana"}


def test_first_choice_totals_are_not_taken_for_rankings(audit):
    audit("init", "--name", "Made up", "--risk-limit", "5%", "--kind", "comparison")
    audit(
        "load", "manifest", write("m.csv", [["Batch Name", "Number of Ballots"], [1, 90], [2, 20]])
    )
    votes = [["Mayor", name, n, "irv"] for name, n in (("A", 40), ("B", 50), ("C", 20))]
    audit("load", "contests", write("c.csv", [["Contest", "Candidate", "Votes", "Rule"], *votes]))
    rankings = ["A"] * 20 + ["B"] * 50 + ["C,B"] * 20
    rows = [f"Mayor,1_1_{n},{ranking}" for n, ranking in enumerate(rankings, 1)]
    Path("cvrs.raire").write_text("\n".join(["1", "Contest,Mayor,3,A,B,C", *rows]))
    audit("load", "cvrs", "cvrs.raire")
    audit("load", "batch-totals", write("t.csv", [["Batch Name", "A", "B", "C"], [2, 20, 0, 0]]))
    assert contests(audit)["Mayor"]["counted_against"] == 20


def test_a_sample_is_in_the_seeds_order_whichever_round_drew_its_cards(audit):
    election = local_levy(200)
    order = first_drawn(election.start(audit, *KAPLAN), 1000)
    for card in [c for c in order[:15] if c.record == {"Mayor": "Ana"}][:3]:
        card.paper = {"Mayor": "Bo"}
    first = election.round(audit)["Mayor"]
    mayor = election.round(audit, 60)["Mayor"]
    draws = load(Path("audit.db")).draws
    assert first["state"] == "continue" and [d.rank for d in draws] != sorted(d.rank for d in draws)
    measurer = Measurer(load(Path("audit.db")))
    assert measurer.prefix(measurer.frames[1]).drawn.tolist() == list(
        islice(plain_order(SEED, 1000), mayor["draws"])
    )


def test_late_cards_count_on_top_of_a_bound(audit):
    election = local_levy(205)
    election.settings["Levy"]["Late Cards"] = 7
    election.load(audit, *KAPLAN)
    assert contests(audit)["Levy"]["counted_against"] == 12


@pytest.mark.parametrize("bound", [290, 1000, 1010])
def test_a_loose_bound_is_never_dropped(audit, bound):
    local_levy(bound).load(audit, *KAPLAN)
    levy = contests(audit)["Levy"]
    assert (levy["population"], levy["counted_against"]) == (200, bound - 200)


def test_a_pooled_card_drawn_by_style_scores_for_the_loser_if_it_lacks_the_contest(audit):
    pool = [Card({}, None, {"Mayor": "Ana"}) for _ in range(20)]
    cards = pool + honest(Ana=60, Bo=20) + [Card({}, {}) for _ in range(100)]
    election = Election({"Alder": cards}, settings={"Mayor": {"Card Bound": 100}})
    risk = election.start(audit, *KAPLAN, pools=True).round(audit, 40)["Mayor"]["risk"]
    overs = [float(n <= 20) for n in plain_order(SEED, 200) if n <= 100][:40]
    assert risk == pytest.approx(shangrla_risk(overs, 0.6, 100)) and risk < 1


def test_the_card_that_the_architecture_page_walks_through(audit):
    election = Election({"Alder": honest(Ana=540, Bo=440, blank=20)}).start(audit, "comparison")
    page = (Path(__file__).parents[2] / "docs" / "architecture.md").read_text(encoding="utf-8")
    for size, state in ((1, "continue"), (58, "confirmed")):
        found = election.round(audit, size)["Mayor"]
        assert found["state"] == state and f"{found['risk']:.4f}" in page
