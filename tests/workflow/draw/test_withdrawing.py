"""Taking back the unread end of a round, and cards that turn up after the freeze."""

from dataclasses import replace
from pathlib import Path

from audit.store._store import load
from audit.workflow.publish._conduct import step_faults
from tests.workflow.elections import Election, contests, honest, load_rows, shuffled

WHY = ("--reason", "Typed 60 for 6")


def election():
    return Election({name: shuffled(honest(Ana=140, Bo=60)) for name in ("Alder", "Birch")})


def places(cards):
    return [(card["jurisdiction"], card["batch"], str(card["position"])) for card in cards]


def drawn_rows(audit, held, size):
    """The filled-in rows of a new round, in draw order."""
    drawn = audit.json("draw", "--size", size)
    rows = held.filled_in(drawn["files"]["readings"])
    by_place = {(r["Jurisdiction"], r["Batch Name"], r["Position"]): r for r in rows}
    return [by_place[place] for place in places(drawn["cards"])]


def test_withdrawn_cards_come_again_in_the_same_order_and_give_the_same_risk(audit, monkeypatch):
    held = election().start(audit, "comparison")
    rows = drawn_rows(audit, held, 60)
    load_rows(audit, rows[:2] + rows[5:6])
    assert "from 6 to 59" in audit.refused("withdraw", "--keep", 5, *WHY)
    assert audit.json("withdraw", *WHY)["withdrawn"] == 54
    assert "was withdrawn" in load_rows(audit, rows[:7], status=2).stderr
    load_rows(audit, rows[:6])
    assert "has been read" in audit.refused("withdraw", *WHY)
    assert drawn_rows(audit, held, 10) == rows[6:16]
    load_rows(audit, rows[:16])
    assert "Typed 60 for 6" in audit("log").stdout
    audit("export", "record.zip")
    audit("verify", "record.zip")
    risk = contests(audit)["Mayor"]["risk"]
    monkeypatch.setenv("AUDIT_DB", "other.db")
    assert election().start(audit, "comparison").round(audit, 16)["Mayor"]["risk"] == risk


def test_a_whole_round_of_batches_can_be_withdrawn_and_the_audit_still_ends(audit):
    held = election().start(audit, "batch")
    first = audit.json("draw", "--size", 18)["cards"]
    audit("withdraw", *WHY)
    assert "`audit draw`" in audit.json("status")["next"]
    drawn = audit.json("draw")
    assert places(drawn["cards"]) == places(first)[: len(drawn["cards"])]
    load_rows(audit, held.filled_in(drawn["files"]["readings"]))
    assert contests(audit)["Mayor"]["state"] == "confirmed"
    audit("export", "record.zip")
    audit("verify", "record.zip")


def test_late_cards_that_could_change_the_outcome_undo_a_confirmation(audit):
    held = election().start(audit, "comparison")
    assert held.round(audit, 60)["Mayor"]["state"] == "confirmed"
    warned = audit("late-cards", 160, "--jurisdiction", "birch", "--reason", "A bag was found")
    assert "full hand count" in warned.stderr
    assert contests(audit)["Mayor"]["state"] == "hand-count"
    assert "160 cards in Birch" in audit("status").stdout


def test_a_journal_that_withdraws_a_card_that_was_read_is_at_fault(audit):
    held = election().start(audit, "comparison")
    load_rows(audit, drawn_rows(audit, held, 20)[:6])
    audit("withdraw", *WHY)
    stored = load(Path("audit.db"))
    *earlier, last = stored.journal
    assert not list(step_faults(stored))
    ((round_, kept, *rest),) = last.details["withdrawals"]
    forged = replace(last, details={"withdrawals": [[round_, kept - 1, *rest]]})
    (fault,) = step_faults(replace(stored, journal=(*earlier, forged)))
    assert "withdraws what was read" in fault
