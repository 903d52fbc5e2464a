"""Write-ins, late cards and all that was read count against a made-up election's outcome."""

import json
from pathlib import Path

import pytest

from tests.workflow.elections import (
    Card,
    Election,
    contests,
    honest,
    load_rows,
    read,
    shuffled,
    write,
)


def mayor(audit):
    return contests(audit)["Mayor"]


def one_county(cards, **more):
    return Election({"Alder": shuffled(cards)}, **more)


def hand_count(audit, *options, status=0, **votes):
    rows = [["Mayor", name.replace("_", "-"), count] for name, count in votes.items()]
    write("count.csv", [["Contest", "Candidate", "Votes"], *rows])
    return audit("load", "hand-count", "count.csv", *options, status=status)


def drop_rows(path, text):
    lines = Path(path).read_text().splitlines(keepends=True)
    Path(path).write_text("".join(line for line in lines if text not in line))


def start_with_write_ins_unlisted(audit, election, kind):
    election.write_files()
    drop_rows("contests.csv", ",Write-in,")
    election.write_files = lambda: None
    return election.start(audit, kind)


@pytest.mark.parametrize("kind", ["polling", "comparison"])
@pytest.mark.parametrize("others", [{"Bo": 40}, {}], ids=["opposed", "unopposed"])
def test_write_ins_that_the_machine_took_for_blanks_stop_a_confirmation(audit, kind, others):
    hidden = [Card({"Mayor": "Write-in"}, {"Mayor": "No vote"}) for _ in range(220)]
    election = one_county(honest(Ana=140, **others) + hidden)
    start_with_write_ins_unlisted(audit, election, kind)
    found = election.round(audit, 200)["Mayor"]
    assert found["state"] != "confirmed" and found["risk"] > 0.05


def test_write_ins_that_the_law_bars_are_no_rival(audit):
    hidden = [Card({"Mayor": "Write-in"}, {"Mayor": "No vote"}) for _ in range(220)]
    election = one_county(
        honest(Ana=140, Bo=40) + hidden, settings={"Mayor": {"Write-ins": "barred"}}
    )
    start_with_write_ins_unlisted(audit, election, "comparison")
    assert election.round(audit, 100)["Mayor"]["state"] == "confirmed"


def test_a_hand_count_needs_the_names_of_write_ins_that_could_win(audit):
    one_county(honest(Ana=60, Bo=40, blank=100)).start(audit)
    assert "each name" in hand_count(audit, Ana=60, Bo=40, Write_in=70, status=2).stderr
    hand_count(audit, Ana=60, Bo=40, Zed=70)
    assert (mayor(audit)["state"], mayor(audit)["winners"]) == ("hand-counted", ["Zed"])


def test_a_few_unnamed_write_ins_need_no_names(audit):
    one_county(honest(Ana=60, Bo=40, blank=100)).start(audit)
    hand_count(audit, Ana=60, Bo=40, Write_in=7)
    assert (mayor(audit)["state"], mayor(audit)["risk"]) == ("hand-counted", 0)


def test_errors_as_large_as_the_lead_undo_a_risk_that_was_within_the_limit(audit):
    election = one_county(honest(Ana=120, Bo=80)).start(audit, "comparison")
    assert election.round(audit, 60)["Mayor"]["state"] == "confirmed"
    rows = election.filled_in(audit.json("draw", "--size", 100)["files"]["readings"])
    for row in [row for row in rows if row["Choice"] == "Ana"][:20]:
        row["Choice"] = "Bo"
    load_rows(audit, rows)
    found = mayor(audit)
    assert (found["state"], found["risk"]) == ("hand-count", 1)
    assert "errors as large as the lead" in audit("status").stdout


def test_one_error_fewer_than_the_lead_leaves_it_confirmed(audit):
    election = one_county(honest(Ana=120, Bo=80)).start(audit, "comparison")
    election.round(audit, 60)
    rows = election.filled_in(audit.json("draw", "--size", 100)["files"]["readings"])
    for row in [row for row in rows if row["Choice"] == "Ana"][:19]:
        row["Choice"] = "Bo"
    load_rows(audit, rows)
    assert mayor(audit)["state"] == "confirmed"


def test_a_token_hand_count_cannot_overrule_the_reading_of_every_card(audit):
    cards = honest(Ana=40, Bo=40) + [Card({"Mayor": "Bo"}, {"Mayor": "Ana"}) for _ in range(20)]
    election = one_county(cards).start(audit, "comparison")
    assert election.round(audit, 100)["Mayor"]["winners"] == ["Bo"]
    refusal = hand_count(audit, "--reason", "Recount", Ana=1, Bo=0, status=2).stderr
    assert "cannot overrule" in refusal and mayor(audit)["winners"] == ["Bo"]


@pytest.mark.parametrize(("seed", "doubt"), [("7", "only 1 digit"), ("1234567890" * 2, "pattern")])
def test_reasons_and_a_weak_seed_show_in_status_log_report_and_verify(audit, seed, doubt):
    one_county(honest(Ana=60, Bo=40)).start(audit, seed=seed)
    hand_count(audit, "--reason", "One box is wet", Ana=40, Bo=30)
    audit("report", "--output", "report.html")
    audit("export", "record.zip")
    shown = [audit(*words).output for words in (["status"], ["log"], ["verify", "record.zip"])]
    for text in [*shown, Path("report.html").read_text(encoding="utf-8")]:
        assert "One box is wet" in text and doubt in text


@pytest.mark.parametrize("kind", ["polling", "comparison", "batch"])
def test_late_cards_raise_the_risk_and_at_the_lead_call_for_a_count(audit, kind):
    election = one_county(honest(Ana=700, Bo=300)).start(audit, kind)
    before = election.round(audit, 10 if kind == "batch" else 60)["Mayor"]["risk"]
    audit("late-cards", 100, "--reason", "A box in the van")
    assert before < mayor(audit)["risk"] < 1
    audit("late-cards", 300, "--reason", "Three more boxes")
    assert (mayor(audit)["state"], mayor(audit)["risk"]) == ("hand-count", 1)
    audit("export", "record.zip")
    assert audit.json("verify", "record.zip")["verdict"] == "reproduced"


@pytest.mark.parametrize("kind", ["polling", "comparison"])
def test_cards_that_a_bound_leaves_unaccounted_for_count_against_the_winner(audit, kind):
    cards = honest(Ana=200, Bo=100) + honest("Levy", Yes=400, No=100)
    election = one_county(cards, settings={"Mayor": {"Card Bound": 450}}).start(audit, kind)
    assert election.round(audit, 700)["Mayor"]["state"] != "confirmed"


def two_contests(cards=400):
    both = [
        Card(choices, choices)
        for i in range(cards)
        for choices in [
            {"Mayor": "Bo" if i % 4 == 0 else "Ana", "Levy": "No" if i % 5 == 0 else "Yes"}
        ]
    ]
    return Election({"Alder": both})


def counted(audit, election, size):
    return election.filled_in(audit.json("draw", "--size", size)["files"]["readings"])


@pytest.mark.parametrize("together", [True, False])
def test_cards_missing_from_a_batch_count_in_every_contest_however_the_rows_come(audit, together):
    election = two_contests().start(audit, "batch")
    rows = counted(audit, election, 6)
    first = next(row for row in rows if row["Contest"] == "Mayor")
    rows.append({**first, "Candidate": "Not found", "Votes": 3})
    for row in rows:
        if row["Batch Name"] == first["Batch Name"] and row["Candidate"] in ("Ana", "Yes"):
            row["Votes"] -= 3
    parts = [[row for row in rows if row["Contest"] == name] for name in ("Mayor", "Levy")]
    for part in [rows] if together else parts:
        load_rows(audit, part)
    found = audit.json("discrepancies")["discrepancies"]
    assert len(found) == 2 and all("takes 6 votes" in one["effect"] for one in found)


def test_one_card_too_many_costs_one_card_in_every_contest(audit):
    election = two_contests().start(audit, "batch")
    rows = counted(audit, election, 10)
    next(row for row in rows if row["Candidate"] == "Ana")["Votes"] += 1
    load_rows(audit, rows)
    for found in contests(audit).values():
        assert (found["state"], found["counted_against"]) == ("confirmed", 1)


def test_a_batch_with_far_more_cards_than_the_manifest_is_not_confirmed(audit):
    election = two_contests().start(audit, "batch")
    rows = counted(audit, election, 10)
    next(row for row in rows if row["Candidate"] == "Ana")["Votes"] += 250
    load_rows(audit, rows)
    assert {found["state"] for found in contests(audit).values()} == {"hand-count"}


def test_a_batch_count_with_no_line_for_write_ins_gets_a_caution(audit):
    election = one_county(honest(Ana=200, Bo=100, blank=100)).start(audit, "batch")
    rows = counted(audit, election, 6)
    load_rows(audit, [row for row in rows if row["Candidate"] in ("Ana", "Bo")])
    assert "no line for write-ins" in json.dumps(audit.json("log")["cautions"])


def test_a_tiny_batch_does_not_wreck_an_untargeted_contest(audit):
    election = two_contests(2000)
    election.counties["Birch"] = [
        Card({"Mayor": "Bo", "Levy": "Yes"}, {"Mayor": "Bo", "Levy": "Yes"})
    ]
    election.settings = {"Mayor": {"Targeted": "yes"}, "Levy": {"Targeted": "no"}}
    assert election.start(audit, "batch").round(audit, 20)["Levy"]["risk"] < 0.001


def unrecorded(cards):
    return [Card(card.paper, None, card.record) for card in cards]


@pytest.mark.parametrize("where", ["a county", "scattered"])
def test_cards_with_no_records_form_a_pool_from_the_results_less_the_records(audit, where):
    recorded, bare = honest(Ana=1800, Bo=1200), unrecorded(honest(Ana=1200, Bo=800))
    counties = {"Alder": shuffled(recorded), "Birch": shuffled(bare)}
    election = Election(counties if where == "a county" else {"Alder": shuffled(recorded + bare)})
    election.start(audit, "comparison")
    found = election.round(audit, 400)["Mayor"]
    assert (found["state"], found["counted_against"]) == ("confirmed", 0)


def test_a_batch_out_of_scan_order_is_a_pool_of_its_records(audit):
    election = one_county(honest(Ana=700, Bo=300))
    election.write_files()
    write(
        "manifest.csv",
        [[*row, "CVR"] for row in read("manifest.csv")[:1]]
        + [[*row.values(), "N"] for row in read("manifest.csv")],
    )
    election.write_files = lambda: None
    election.start(audit, "comparison")
    cards = election.counties["Alder"]
    cards[:] = [card for start in range(0, 1000, 20) for card in cards[start : start + 20][::-1]]
    assert election.round(audit, 150)["Mayor"]["state"] == "confirmed"
    assert not audit.json("discrepancies")["discrepancies"]


def test_spare_cards_in_one_county_cannot_hold_the_votes_of_another(audit):
    Election({"Alder": honest(Ana=100, blank=400), "Birch": honest(Bo=100)}).load(audit)
    rows = [("Alder", "Ana", 60), ("Alder", "Bo", 90), ("Birch", "Ana", 250), ("Birch", "Bo", 50)]
    write(
        "by-county.csv",
        [["Contest", "County", "Candidate", "Votes"], *(["Mayor", *r] for r in rows)],
    )
    audit("load", "contests", "by-county.csv")
    assert "Birch has 300 votes" in audit.refused("freeze")


def test_reconcile_names_silent_counties_missing_rows_and_absurd_batches(audit):
    counties = {name: honest(Ana=60, Bo=40) for name in ("Alder", "Birch", "Cedar")}
    Election(counties).load(audit)
    rows = [("Alder", "Ana", 60), ("Alder", "Bo", 40), ("Birch", "Ana", 60)]
    write(
        "by-county.csv",
        [["Contest", "County", "Candidate", "Votes"], *(["Mayor", *r] for r in rows)],
    )
    audit("load", "contests", "by-county.csv")
    write("big.csv", [["Jurisdiction", "Batch Name", "Number of Ballots"], ["Dale", 1, 30_355_512]])
    audit("load", "manifest", "big.csv")
    notes = " ".join(audit.json("reconcile")["notes"])
    assert "Cedar has 100 cards and no results" in notes and "Bo has no row in Birch" in notes
    assert "more than a real batch could" in notes
