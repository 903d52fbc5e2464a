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


def undercounted(audit, kind):
    """The machines took Birch's votes for Bo as blanks, so the reported votes miss nothing."""
    missed = [Card({"Mayor": "Bo"}, {"Mayor": "No vote"}) for _ in range(400)]
    return Election({"Alder": honest(Ana=300, Bo=100), "Birch": missed}, 200).start(audit, kind)


@pytest.mark.parametrize(
    "parts",
    [
        [["County"], ["Alder"], ["Birch"]],
        [["County", "Batch"], ["Alder", 1], ["Alder", 2], ["Birch", 1], ["Birch", 2]],
    ],
)
def test_a_count_by_parts_must_have_every_part_that_could_change_it(audit, parts):
    undercounted(audit, "comparison")
    header, first, *others, last = parts
    rows = [[*header, "Ana", "Bo"], [*first, 300, 100], *([*row, 0, 0] for row in others)]
    assert "no row for some" in audit.refused("load", "hand-count", write("count.csv", rows))
    audit("load", "hand-count", write("count.csv", [*rows, [*last, 0, 400]]))
    assert contests(audit)["Mayor"]["winners"] == ["Bo"]


def test_a_count_cannot_have_fewer_votes_than_the_cards_in_hand(audit):
    undercounted(audit, "polling").round(audit, 300)
    assert "fewer votes for Bo" in audit.refused(*count(Ana=301, Bo=100))


def test_the_reported_totals_are_not_a_count_once_the_cards_refute_them(audit):
    flipped = [Card({"Mayor": "Bo"}, {"Mayor": "Ana"}) for _ in range(100)]
    election = Election({"Alder": shuffled(honest(Ana=105, Bo=195) + flipped)})
    election.start(audit, "comparison").round(audit, 60)
    assert "just the reported totals" in audit.refused("load", "hand-count", "contests.csv")


def test_unnamed_write_ins_may_be_for_one_who_is_named_elsewhere(audit):
    Election({"Alder": honest(Ana=400, blank=600)}).start(audit)
    assert "were for Zed too" in audit.refused(*count(Ana=400, Zed=300, Write_in=290))
    audit(*count(Ana=400, Zed=300, Write_in=90))


def test_a_ranked_count_asks_for_names_if_write_ins_as_one_change_who_goes_out(audit):
    """Zed and Quill go out first and elect Cy. As one they outlast Cy, and Ana wins."""

    def rows(first, second):
        cards = [("Ana", 35), ("Bo > Cy", 30), ("Cy > Ana", 20)]
        cards += [(f"{first} > Cy", 12), (f"{second} > Cy > Bo", 13)]
        return [["Contest", "Candidate", "Votes"], *(["Mayor", *card] for card in cards)]

    audit("init", "--name", "Made up", "--risk-limit", "5%")
    audit("load", "manifest", write("m.csv", [["Batch Name", "Number of Ballots"], [1, 110]]))
    audit("load", "contests", write("results.csv", rows("Write-in", "Write-in")))
    audit("freeze")
    assert "a row for each name" in audit.refused("load", "hand-count", "results.csv")
    audit("load", "hand-count", write("count.csv", rows("Zed", "Quill")))
    assert contests(audit)["Mayor"]["winners"] == ["Cy"]
