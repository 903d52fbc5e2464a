"""A full count decides the outcome, so nothing less may pass for one."""

import pytest

from tests.workflow.elections import Card, Election, contests, honest, load_rows, shuffled, write


def count(**votes):
    rows = [["Mayor", name.replace("_", "-"), n] for name, n in votes.items()]
    return "load", "hand-count", write("count.csv", [["Contest", "Candidate", "Votes"], *rows])


def close(audit, **settings):
    cards = honest(Ana=510, Bo=490)
    return Election({"Alder": cards}, settings={"Mayor": settings}).start(audit)


def test_totals_that_lack_votes_enough_to_change_them_need_a_reason(audit):
    close(audit)
    assert "Is it all of them" in audit.refused(*count(Ana=490, Bo=460))
    audit(*count(Ana=508, Bo=489))
    assert contests(audit)["Mayor"]["state"] == "hand-counted"


def test_totals_that_late_cards_could_change_need_a_reason(audit):
    close(audit, **{"Late Cards": 80})
    assert "Were they counted" in audit.refused(*count(Ana=509, Bo=491))
    audit(*count(Ana=509, Bo=491), "--reason", "The late cards were all blank")


def test_totals_cannot_silently_overrule_a_reading_of_every_card(audit):
    flipped = [Card({"Mayor": "Bo"}, {"Mayor": "Ana"}) for _ in range(8)]
    Election({"Alder": honest(Ana=16, Bo=16) + flipped}).start(audit).round(audit, 40)
    assert "by which Bo wins" in audit.refused("load", "hand-count", "contests.csv")


def test_a_write_in_campaign_that_the_machines_missed_is_counted_by_name(audit):
    missed = [Card({"Mayor": "No vote"}, {"Mayor": "No vote"}) for _ in range(600)]
    election = Election({"Alder": shuffled(honest(Ana=300, Bo=100) + missed)})
    election.start(audit, "comparison")
    for card in missed:
        card.paper = {"Mayor": "Write-in"}
    assert election.round(audit)["Mayor"]["state"] == "hand-count"
    assert "a row for each name" in audit.refused(*count(Ana=300, Bo=100, Write_in=600))
    audit(*count(Ana=300, Bo=100, Cy=600), "--reason", "Cy is a qualified write-in")
    assert contests(audit)["Mayor"]["winners"] == ["Cy"]
    audit("report")


def hidden_from_the_records(bound):
    hidden = [Card({"Mayor": "Bo", "Levy": "No"}, {"Levy": "No"}) for _ in range(60)]
    cards = honest(Ana=100, Bo=70) + hidden + honest("Levy", Yes=40)
    return Election({"Alder": shuffled(cards)}, settings={"Mayor": {"Card Bound": bound}})


def test_cards_that_disprove_a_bound_stop_the_sample_and_all_of_them_decide(audit):
    election = hidden_from_the_records(170).start(audit, "comparison")
    audit("draw", "--size", 270)
    rows = election.filled_in("round-1-readings.csv")
    load_rows(audit, rows[:-2])
    assert "than its Card Bound" in contests(audit)["Mayor"]["explanation"]
    load_rows(audit, rows)
    assert contests(audit)["Mayor"]["winners"] == ["Bo"]


def test_a_card_that_lacks_its_contest_may_stand_for_one_that_was_never_drawn(audit):
    lacking = [Card({}, {"Mayor": "No vote"}) for _ in range(4)]
    others = [Card({"Mayor": "Bo"}, {}) for _ in range(4)]
    cards = honest(Ana=12, Bo=9) + lacking + others
    election = Election({"Alder": cards}, settings={"Mayor": {"Card Bound": 25}})
    assert election.start(audit, "comparison").round(audit, 25)["Mayor"]["state"] == "hand-count"


@pytest.mark.parametrize(
    "slip", [{"Votes": 80}, {"Cards Counted": 14, "Votes": 14}, {"Votes": "Not found"}]
)
def test_every_batch_is_no_full_count_if_one_is_impossible_short_or_lost(audit, slip):
    election = Election({"Alder": honest(Ana=55, Bo=45)}).start(audit, "batch")
    audit("draw", "--size", 5)
    ana, *rest = election.filled_in("round-1-readings.csv")
    for row in rest:
        if row["Batch Name"] == ana["Batch Name"] and row["Candidate"] in ("Bo", "Write-in"):
            row["Votes"] = 0
        if row["Batch Name"] == ana["Batch Name"] and slip["Votes"] == "Not found":
            row["Votes"] = ""
    load_rows(audit, [ana | slip, *rest])
    assert contests(audit)["Mayor"]["state"] == "hand-count"


def test_a_batch_with_no_totals_is_counted_like_any_other(audit):
    Election({"Alder": honest(Ana=120, Bo=80)}).load(audit, "batch")
    with open("totals.csv") as file:
        kept = [line.strip().split(",") for line in file if not line.startswith("Alder,1,10,")]
    audit("load", "batch-totals", write("totals.csv", kept))
    assert contests(audit)["Mayor"]["counted_against"] == 0


def test_a_write_in_campaign_stops_a_ranked_contest_too(audit):
    cards = shuffled(honest(Ana=110, Bo=40, blank=250))
    election = Election({"Alder": cards}).load(audit)
    rows = [["Mayor", "Ana > Bo", 110], ["Mayor", "Bo", 40]]
    audit("load", "contests", write("ranked.csv", [["Contest", "Candidate", "Votes"], *rows]))
    audit("freeze")
    audit("seed", "1")
    for card in cards:
        card.paper = {"Mayor": card.paper["Mayor"].replace("No vote", "Write-in")}
    mayor = election.round(audit, 200)["Mayor"]
    assert (mayor["risk"], mayor["state"]) == (1, "hand-count")
