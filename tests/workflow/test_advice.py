"""Each step says what it understood, what holds the audit up, and what to do about it."""

from pathlib import Path

from tests.reports.made_up import words
from tests.workflow.elections import Card, Election, honest, load_rows, read, shuffled, write


def election(**settings):
    return Election({"Alder": shuffled(honest(Ana=140, Bo=60))}, settings=settings)


def report(audit):
    return words(Path(audit.json("report")["report"]).read_text(encoding="utf-8"))


def test_loading_contests_shows_the_outcome_that_will_be_audited(audit):
    election(Mayor={"Rule": "supermajority", "Threshold": "60%"}).load(audit)
    assert "Mayor: Ana wins with more than 60%" in audit("load", "contests", "contests.csv").stdout


def test_contests_from_records_never_replace_the_official_results(audit):
    election().load(audit, "comparison")
    official = Path(write("contests.csv", [["Contest", "Candidate", "Votes"], ["Mayor", "Ana", 1]]))
    before = official.read_bytes()
    done = audit.json("load", "contests", "--from-cvrs", "--output", official)
    assert official.read_bytes() == before
    assert {r["Candidate"]: r["Votes"] for r in read(done["output"])} == {"Ana": "140", "Bo": "60"}
    assert done["output"] in done["next"] and "audit reconcile" in done["next"]


def test_a_contest_with_no_votes_in_the_records_calls_for_no_hand_count(audit):
    elsewhere = [Card({}, None, {"Ditch": name}) for name in ("Yes", "No")]
    blank = Card({"Ditch": "No vote"}, {"Ditch": "No vote"})
    held = Election({"Alder": [*honest(Ana=70, Bo=29), blank]}, unlisted=elsewhere)
    held.load(audit, "comparison")
    assert "not targeted: Ditch." in audit("load", "contests", "--from-cvrs").stderr
    audit("freeze")
    audit("seed", 1)
    held.round(audit, 40)
    assert "the audit is complete" in audit.json("status")["next"]


def test_a_record_that_could_identify_a_voter_is_not_offered_for_publishing(audit):
    rare = Card({"Mayor": "Ana", "Ditch": "Yes"}, {"Mayor": "Ana", "Ditch": "Yes"})
    Election({"Alder": [*honest(Ana=70, Bo=29), rare]}).start(audit, "comparison")
    assert "again with --without-cvrs" in audit.json("export", "record.zip")["next"]
    assert "publish both" in audit.json("export", "record.zip", "--without-cvrs")["next"]


def test_reconcile_and_freeze_know_that_the_audit_is_frozen(audit):
    election().load(audit, "comparison")
    assert "audit freeze" in audit.json("reconcile")["next"]
    fingerprint = audit.json("freeze")["fingerprint"]
    assert "audit status" in audit.json("reconcile")["next"]
    assert f"frozen already, with fingerprint {fingerprint}" in audit.refused("freeze")
    assert "only 1 digit." in audit("seed", 7).stderr


def test_status_tells_cards_read_once_from_unread_ones(audit):
    held = election().start(audit, "polling", "--double-entry")
    rows = held.filled_in(audit.json("draw", "--size", 10)["files"]["readings"])
    load_rows(audit, rows[:7], "--board", 1)
    load_rows(audit, rows[:3], "--board", 2)
    found = audit.json("status")
    assert [(j["read"], j["read_once"]) for j in found["jurisdictions"]] == [(3, 4)]
    assert "`audit enter --board NAME`" in found["next"]
    shown = audit("status").stdout
    assert "waiting for a second: 4." in shown and "two boards have not yet read alike" in shown
    assert report(audit).count("No agreed reading") == 7


def test_status_counts_lost_cards(audit):
    election().start(audit)
    rows = read(audit.json("draw", "--size", 2)["files"]["readings"])
    load_rows(audit, [row | {"Choice": "Not found"} for row in rows])
    assert "counted against the reported outcome: 2 cards." in audit("status").stdout


def test_status_says_once_what_holds_for_many_contests(audit):
    views = [{f"Ward {i}": name for i in range(15)} for name in ["Ana"] * 90 + ["Bo"] * 10]
    Election({"Alder": [Card(view, view) for view in views]}).start(audit)
    shown = audit("status").stdout
    assert shown.count("No card has been drawn") == 1 and "15 contests, such as" in shown


def test_cards_missing_from_a_batch_are_named_on_loading_and_in_the_report(audit):
    held = Election({"Alder": shuffled(honest(Ana=140, Bo=30, blank=30))}).start(audit, "batch")
    rows = held.filled_in(audit.json("draw", "--size", 2)["files"]["readings"])
    rows[0] |= {"Cards Counted": 17, "Votes": 5}
    assert "is 3 cards short of the manifest" in load_rows(audit, rows).stderr
    text = report(audit)
    assert "counted 2 batches, with 37 cards. The counted batches lacked 3 cards" in text
    assert f"batch {rows[0]['Batch Name']} 20 17 3" in text


def test_a_hand_count_that_overturns_says_so_and_the_headline_names_the_winner(audit):
    election().start(audit)
    header = ["Contest", "Candidate", "Votes"]
    write("same.csv", [header, ["Mayor", "Ana", 139], ["Mayor", "Bo", 61]])
    assert "overturns" not in audit("load", "hand-count", "same.csv").stdout
    write("other.csv", [header, ["Mayor", "Ana", 90], ["Mayor", "Bo", 110]])
    assert "overturns" in audit("load", "hand-count", "other.csv", "--reason", "Recount").stdout
    assert "replaces the reported one. By that count, Bo wins." in report(audit)
