from itertools import islice
from pathlib import Path

import pytest

from audit.betting import p_values
from tests.workflow.elections import (
    SEED,
    Card,
    Election,
    contests,
    honest,
    load_rows,
    plain_order,
    read,
    shuffled,
    write,
)


def town(**votes):
    return Election({"Alder": shuffled(honest(**(votes or {"Ana": 650, "Bo": 300, "blank": 50})))})


def two_counties():
    birch = shuffled(honest(Ana=330, Bo=170))
    for card, levy in zip(birch, shuffled(["Yes"] * 320 + ["No"] * 180), strict=True):
        card.paper["Levy"] = card.record["Levy"] = levy
    counties = {"Birch": birch, "Alder": shuffled(honest(Ana=700, Bo=300))}
    return Election(counties, settings={"Levy": {"Jurisdictions": "Birch"}})


def number(card):
    before = 1000 if card["jurisdiction"] == "Birch" else 0
    return before + (int(card["batch"]) - 1) * 20 + card["position"]


@pytest.mark.parametrize(
    ("method", "risk", "state"),
    [("kaplan", 0.038347423224, "confirmed"), ("hedged", 0.094312300965, "continue")],
)
def test_hinsdale_draws_the_official_cards_and_gives_the_reference_risk(
    audit, public_data, method, risk, state
):
    folder = public_data / "colorado" / "2018-hinsdale-polling"
    audit("init", "--name", "Hinsdale", "--risk-limit", "9%", "--method", method)
    assert audit.json("load", "manifest", folder / "manifest.csv")["cards"] == 1178
    audit("load", "contests", folder / "contests.csv")
    audit("freeze")
    audit("seed", "64496045949432238293")
    drawn = audit.json("draw", "--size", 130)["cards"]
    fetched = [(row["Batch Name"], int(row["Position"])) for row in read(folder / "readings.csv")]
    assert [(card["batch"], card["position"]) for card in drawn] == list(dict.fromkeys(fetched))
    audit("load", "readings", folder / "readings.csv")
    (contest,) = contests(audit).values()
    assert (contest["state"], contest["cards_read"]) == (state, 130)
    assert contest["risk"] == pytest.approx(risk, abs=1e-12)
    assert (contest["assertions"][0]["margin_lower_bound"] > 0) == (state == "confirmed")
    audit("report")
    assert "64496045949432238293" in Path("report.html").read_text(encoding="utf-8")


def test_rounds_continue_one_order_over_jurisdictions_by_name(audit):
    two_counties().start(audit)
    cards = [c for size in (100, 50) for c in audit.json("draw", "--size", size)["cards"]]
    assert list(map(number, cards)) == list(islice(plain_order(SEED, 1500), 150))
    assert [card["draw"] for card in cards] == list(range(1, 151))


@pytest.mark.parametrize("method", ["hedged", "conbo", "kaplan", "kelly", "rounds"])
def test_each_contest_has_the_librarys_risk_on_its_own_part_of_the_order(audit, method):
    election = two_counties()
    election.settings = {
        name: {"Write-ins": "barred", **election.settings.get(name, {})}
        for name in ("Mayor", "Levy")
    }
    election.start(audit, "polling", "--method", method)
    found = election.round(audit, 90)
    papers = [election.cards[n - 1].paper for n in islice(plain_order(SEED, 1500), 90)]
    for name, winner, won, cards in (("Mayor", "Ana", 1030, 1500), ("Levy", "Yes", 320, 500)):
        x = [float(paper[name] == winner) for paper in papers if name in paper]
        expected = {1.0: won / cards, 0.0: 1 - won / cards}
        risk = p_values(x, method=method, population=cards, expected=expected)[-1]
        assert found[name]["cards_read"] == len(x)
        assert found[name]["risk"] == pytest.approx(risk, rel=1e-6)


def test_a_later_round_for_one_contest_is_not_evidence_for_another(audit):
    election = two_counties().start(audit, "polling", "--method", "kelly")
    first = election.round(audit, 70)
    assert (first["Mayor"]["state"], first["Levy"]["state"]) == ("confirmed", "continue")
    second = election.round(audit, 60)
    order = list(plain_order(SEED, 1500))
    unbroken = next(i for i, card in enumerate(order) if i >= 70 and card <= 1000)
    assert second["Levy"]["cards_read"] == first["Levy"]["cards_read"] + 60
    assert second["Mayor"]["draws"] == unbroken
    assert {row["Contest"] for row in read("round-2-readings.csv")} == {"Levy"}


def test_an_unread_card_holds_back_all_later_draws_and_is_named(audit):
    election = town().start(audit)
    sixth = audit.json("draw", "--size", 200)["cards"][5]
    rows = election.filled_in("round-1-readings.csv")
    place = (sixth["batch"], str(sixth["position"]))
    load_rows(audit, [row for row in rows if (row["Batch Name"], row["Position"]) != place])
    mayor = contests(audit)["Mayor"]
    assert (mayor["state"], mayor["cards_read"], mayor["blocked_by"]) == ("continue", 5, [sixth])
    assert f"batch {place[0]}, card {place[1]}" in audit("status").stdout
    assert "1 card still waiting" in audit.refused("draw")
    load_rows(audit, rows)
    assert contests(audit)["Mayor"]["state"] == "confirmed"


def test_a_card_not_found_counts_as_a_vote_for_every_loser(audit):
    election = town(Ana=600, Bo=250, Cy=150).start(audit, "polling", "--method", "kaplan")
    cards = [election.cards[n - 1] for n in islice(plain_order(SEED, 1000), 60)]
    for card in cards[:4]:
        card.paper = None
    mayor = election.round(audit, 60)["Mayor"]
    for assertion, loser in zip(mayor["assertions"], ("Bo", "Cy", "Write-in"), strict=True):
        x = [0] * 4 + [{"Ana": 1, loser: 0}.get(card.paper["Mayor"], 0.5) for card in cards[4:]]
        assert assertion["risk"] == pytest.approx(p_values(x, method="kaplan", population=1000)[-1])
    assert mayor["not_found"] == 4


def test_phantoms_count_as_votes_for_the_loser(audit):
    election = town()
    election.settings = {"Mayor": {"Card Bound": 1100}}
    mayor = election.start(audit, "polling", "--method", "kaplan").round(audit, 80)["Mayor"]
    choices = [election.cards[n - 1].paper["Mayor"] for n in islice(plain_order(SEED, 1000), 80)]
    x = [{"Ana": 1, "Bo": 0}.get(choice, 0.5) for choice in choices]
    risk = p_values(x, method="kaplan", population=1000, null=(0, 0.55))[-1]
    assert mayor["risk"] == pytest.approx(risk) and mayor["counted_against"] == 100


def test_more_phantoms_than_the_lead_need_a_hand_count(audit):
    election = town()
    election.settings = {"Mayor": {"Card Bound": 1350}}
    assert election.start(audit).round(audit, 1000)["Mayor"]["state"] == "hand-count"


def test_vote_for_two_tests_every_winner_against_every_loser(audit):
    choices = ["Ana; Bo"] * 600 + ["Ana; Cy"] * 200 + ["Bo; Di"] * 200
    cards = shuffled([Card({"Board": choice}, {"Board": choice}) for choice in choices])
    election = Election({"Alder": cards}, settings={"Board": {"Winners": 2}}).start(audit)
    board = election.round(audit, 150)["Board"]
    losers = ("Cy", "Di", "Write-in")
    claims = {f"{w} has more votes than {loser}" for w in ("Ana", "Bo") for loser in losers}
    assert {a["claim"] for a in board["assertions"]} == claims and board["state"] == "confirmed"


def test_a_wrong_winner_ends_in_a_hand_count_that_names_the_right_one(audit):
    flipped = [Card({"Mayor": "Bo"}, {"Mayor": "Ana"}) for _ in range(400)]
    election = Election({"Alder": shuffled(honest(Ana=1400, Bo=1200) + flipped)}).start(audit)
    while (mayor := election.round(audit)["Mayor"])["state"] == "continue":
        pass
    assert mayor["state"] == "hand-count" and mayor["cards_read"] < 3000
    assert "load hand-count" in audit.refused("draw")
    header = ["Contest", "Candidate", "Votes"]
    part = write("part.csv", [header, ["Mayor", "Ana", 700], ["Mayor", "Bo", 600]])
    assert "cannot overrule" in audit.refused("load", "hand-count", part, "--reason", "Recount")
    whole = write("count.csv", [header, ["Mayor", "Ana", 1400], ["Mayor", "Bo", 1600]])
    audit("load", "hand-count", whole)
    mayor = contests(audit)["Mayor"]
    assert (mayor["state"], mayor["winners"], mayor["risk"]) == ("hand-counted", ["Bo"], 1)
    other = write("other.csv", [header, ["Mayor", "Ana", 1600], ["Mayor", "Bo", 1400]])
    assert "--reason" in audit.refused("load", "hand-count", other)


@pytest.mark.parametrize(("flips", "winners"), [(0, ["Ana"]), (4, []), (5, ["Bo"])])
def test_reading_every_card_is_a_full_count_which_names_the_winner(audit, flips, winners):
    flipped = [Card({"Mayor": "Bo"}, {"Mayor": "Ana"}) for _ in range(flips)]
    election = Election({"Alder": honest(Ana=24 - flips, Bo=16) + flipped}).start(audit)
    mayor = election.round(audit, 500)["Mayor"]
    assert (mayor["state"], mayor["winners"], mayor["cards_read"]) == ("hand-counted", winners, 40)
    assert "Every card" in audit.refused("draw", "--size", 1)


def test_lost_cards_that_could_change_the_outcome_are_no_full_count(audit):
    lost = [Card(None, {"Mayor": "Ana"}) for _ in range(6)]
    election = Election({"Alder": honest(Ana=18, Bo=16) + lost}).start(audit)
    assert election.round(audit, 40)["Mayor"]["state"] == "hand-count"


def test_a_reported_tie_goes_to_a_hand_count(audit):
    town(Ana=500, Bo=500).start(audit)
    mayor = contests(audit)["Mayor"]
    assert (mayor["state"], mayor["risk"]) == ("hand-count", 1)


def test_the_retrieval_list_is_in_storage_order(audit):
    town().start(audit)
    drawn = audit.json("draw", "--size", 80)
    listed = [(int(r["Batch Name"]), int(r["Position"])) for r in read(drawn["files"]["retrieval"])]
    assert listed == sorted((int(card["batch"]), card["position"]) for card in drawn["cards"])


def test_a_sheet_that_someone_has_filled_in_is_never_overwritten(audit):
    town().start(audit)
    Path("round-1-readings.csv").write_text("a day's work")
    assert audit.json("draw")["files"]["readings"] == "round-1-readings-2.csv"
    assert Path("round-1-readings.csv").read_text() == "a day's work"
