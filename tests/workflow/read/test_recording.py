"""Which readings count, and what it takes to change one."""

import shutil
from itertools import product

import pytest

from audit._errors import AuditError
from audit.election._audit import Entry, Reading
from audit.election._marks import MISSING
from audit.risk._settled import Settled
from audit.workflow.read._entering import to_enter
from audit.workflow.read._notes import board_key
from audit.workflow.read._recording import new_entries
from tests.store.small_audits import DB, MAYOR, counting, history, sheet, start

ANA, BO = (("Ana",),), (("Bo",),)


def offer(earlier, seen, board="", reason="", double_entry=True):
    offered = [Reading(1, "Mayor", seen)]
    return [*earlier, *new_entries(offered, earlier, double_entry, board, reason, {1: "card 1"})]


def counts(entries, double_entry=True):
    return Settled(entries, double_entry).of("Mayor").get(1)


@pytest.mark.parametrize("double_entry", [False, True])
def test_no_sequence_of_entries_breaks_the_rules(double_entry):
    """Every sequence of up to four offers, by three boards or none, with a reason or not."""
    moves = list(product([ANA, BO], ["A", "B", "C", ""], ["", "why"]))
    states, seen_counting = {()}, set()
    for _ in range(4):
        reached = set()
        for earlier, (seen, board, reason) in product(states, moves):
            try:
                entries = offer(earlier, seen, board, reason, double_entry)
            except AuditError:
                continue
            reached.add(tuple(entries))
            old, new = counts(earlier, double_entry), counts(entries, double_entry)
            seen_counting.add((old, new))
            if old and new and old != new:
                assert entries[-1].reason == "why"
            latest = {entry.board: entry.seen for entry in entries}
            if not double_entry:
                assert new == seen
            elif "" in latest:
                assert new == latest[""] and len(latest) > 2
            else:
                agreed = len(latest) > 1 and len(set(latest.values())) == 1
                assert new == (seen if agreed else None)
        states = reached
    assert {(None, ANA), (ANA, ANA), (ANA, BO)} <= seen_counting


def test_the_same_reading_again_adds_nothing_and_a_first_one_is_no_correction():
    first = offer([], ANA, "A", "why", double_entry=False)
    assert first == [Entry(1, "Mayor", ANA, "A", "")]
    assert offer(first, ANA, "B", double_entry=False) == first


def test_after_a_ruling_the_boards_sheets_load_again_but_cannot_overturn_it():
    ruled = offer(offer(offer([], ANA, "A"), BO, "B"), BO, reason="why")
    assert offer(offer(ruled, ANA, "A"), BO, "C") == ruled
    with pytest.raises(AuditError, match="settled otherwise"):
        offer(ruled, ANA, "B", "why")


@pytest.mark.parametrize("again", ["1", " board 1", "BOARD  #01", "Audit Board 1", "Board1"])
def test_one_board_under_two_spellings_is_not_two_boards(again):
    assert counts(offer(offer([], ANA, "Board 1"), ANA, again)) is None


def test_different_boards_stay_different():
    names = ["1", "10", "0", "Board", "Boardman", "man", "A", "Board B"]
    assert len(set(map(board_key, names))) == len(names)


def test_a_card_lost_in_one_contest_is_lost_in_all():
    entries = [Entry(1, "Mayor", ANA), Entry(1, "Levy", MISSING)]
    assert counts(entries, False) == MISSING
    assert counts([*entries, Entry(1, "Levy", (), reason="Found")], False) == ANA


def test_a_card_disputed_in_one_contest_counts_in_none():
    entries = [Entry(1, "Mayor", ANA, board) for board in "AB"]
    entries += [Entry(1, "Levy", (), "A"), Entry(1, "Levy", MISSING, "B")]
    assert counts(entries) is None
    assert counts([*entries, Entry(1, "Levy", (), reason="Found")]) == ANA


def test_a_sheet_with_one_changed_reading_loads_whole_or_not_at_all(audit):
    cards = start(audit)
    audit("load", "readings", sheet(cards[:1], "Bo"))
    assert "was read as Bo, and now as Ana" in audit.refused(
        "load", "readings", sheet(cards, "Ana")
    )
    assert len(history()) == 1
    found = audit.json("load", "readings", "sheet.csv", "--reason", "Recount")
    assert (found["readings"], found["corrections"]) == (3, 1)
    assert counting() == dict.fromkeys(cards, "Ana")


def test_a_card_is_not_saved_into_another_audit_that_took_the_files_place(audit):
    start(audit)
    desk, cards = to_enter(DB, "", "", None)
    shutil.move(DB, "first.db")
    start(audit, MAYOR, "--label", "Another")
    with pytest.raises(AuditError, match="replaced"):
        desk.save(cards[0], {"Mayor": ANA}, {}, "")
    assert history() == []


def test_one_batchs_count_is_not_saved_for_a_group_made_meanwhile(audit):
    start(audit, MAYOR, "--kind", "batch", size=4)
    desk, cards = to_enter(DB, "", "", None)
    audit("batches", "combine", 2, 10, "--name", "Mixed")
    with pytest.raises(AuditError, match="Mixed"):
        desk.save(cards[1], {"Mayor": {"Ana": 70, "Bo": 25}}, {}, "")
    assert history() == []
