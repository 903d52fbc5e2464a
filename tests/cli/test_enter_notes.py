"""What a board types beside its readings: ids, comments, disagreement, piles, and who it is."""

import re

import pytest

from audit.store._store import load
from tests.store.small_audits import COUNCIL, DB, MAYOR, counting, history, start, typed
from tests.workflow.elections import Election, contests, honest, shuffled

PAIR = ("--member", "Ana Ruiz", "--member", "Bo Li")


def notes():
    return [(note.kind, note.board, note.text) for note in load(DB).notes]


@pytest.fixture
def stamped(audit):
    """Three drawn cards of a comparison audit, in shelf order, by their imprinted ids."""
    Election({"Alder": shuffled(honest(Ana=140, Bo=60))}).start(audit, "comparison")
    drawn = audit.json("draw", "--size", 3)["cards"]
    places = sorted((int(card["batch"]), card["position"]) for card in drawn)
    return {f"1-{batch}-{position}": (str(batch), position) for batch, position in places}


def test_each_card_shows_its_id_and_can_be_gone_to_by_it(audit, stamped):
    first, _, last = stamped
    padded = "-".join(part.zfill(4) for part in last.split("-"))
    output = audit("enter", input=typed("l", f"g {padded}", "Bo", "")).output
    assert re.findall(r"Imprinted id: (\S+)", output) == [first, last]
    assert re.findall(r"card \d+  (\S+)", output) == list(stamped)
    assert counting() == {stamped[last]: "Bo"}
    assert "imprinted id of just one" in audit("enter", input="g 9-9-9\n", status=2).stderr


def test_another_id_and_comments_are_saved_with_the_reading(audit, stamped):
    lines = typed("id 7-7", "ID 1-99-4", "# Torn", "Overvote", "#  at the <b>top", "", "q")
    assert "and 2 notes" in audit("enter", "--board", 1, input=lines).output
    assert notes() == [("other-id", "1", "1-99-4"), ("comment", "1", "Torn at the <b>top")]
    (found,) = audit.json("discrepancies")["discrepancies"]
    assert found["comment"] == "The card there bears 1-99-4. / Torn at the <b>top"


def test_a_note_is_neither_saved_nor_dropped_unasked(audit):
    start(audit, size=1)
    assert "stopped before" in audit("enter", input=typed("# Wet", "q"), status=2).stderr
    audit("enter", input=typed("# Wet", "#", 1, ""))
    assert notes() == [] and len(history()) == 1


def test_a_card_is_corrected_or_commented_on_by_its_id(audit, stamped):
    first, second, _ = stamped
    audit("enter", input=typed("Ana", "", "q"))
    audit("correct", "--id", first, "--choice", "Bo", "--reason", "Wrong key")
    assert audit.json("correct", "--id", first, "--comment", "Faint mark")["notes"] == 1
    assert counting() == {stamped[first]: "Bo"} and notes() == [("comment", "", "Faint mark")]
    assert "no reading" in audit.refused(
        "correct", "--id", second, "--choice", "Bo", "--reason", "Slip"
    )
    assert "no drawn card" in audit.refused("correct", "--id", "9-9-9")
    assert "not both" in audit.refused("correct", *stamped[first], "--id", first)


def test_no_consensus_is_the_worst_case_in_that_contest_alone(audit, monkeypatch):
    def risks(name, key):
        monkeypatch.setenv("AUDIT_DB", name)
        start(audit, MAYOR + COUNCIL, size=12)
        audit("enter", input=typed(key, "1 2", "") + typed(1, "1 2", "") * 11)
        return [found["risk"] for found in contests(audit).values()]

    split, for_loser, for_winner = risks("d.db", "d"), risks("bo.db", 2), risks("ana.db", 1)
    assert split[0] >= for_loser[0] > for_winner[0]
    assert split[1] == for_winner[1] < 1


def test_an_invalid_write_in_makes_no_overvote(audit):
    (card,) = start(audit, size=1)
    assert "overvote:" not in audit("enter", input=typed("1 i", "")).output
    assert counting() == {card: "Ana; Invalid write-in"}


def test_members_go_on_the_record_and_sign_off_only_when_done(audit):
    start(audit, size=2)
    assert "--member NAME" in audit.refused("enter", "--sign-off")
    command = ("enter", "--board", 1, *PAIR, "--sign-off")
    assert "not signed off" in audit(*command, input=typed(1, "", "q")).output
    assert notes() == [("members", "1", "Ana Ruiz; Bo Li")]
    audit("enter", "--board", 1, *PAIR, input=typed(1, ""))
    assert "no reading by this board" in audit("enter", "--board", 2, *PAIR, "--sign-off").output
    assert "has signed off" in audit(*command).output
    assert notes()[1:] == [("sign-off", "1", "Round 1: Ana Ruiz; Bo Li")]
    assert audit.json("status")["jurisdictions"][0]["signed_off"] == ["1"]
    audit("draw", "--size", 1)
    assert audit.json("status")["jurisdictions"][0]["signed_off"] == []


def test_a_pipe_gives_a_batchs_other_piles_by_their_keys(audit):
    first, second = start(audit, MAYOR, "--kind", "batch", size=2)
    lines = typed("w 2", "d 1", 70, 25, "c 103", "", 70, 25, "")
    assert audit("enter", input=lines).output.count("taken as reported") == 1
    assert counting() == {
        first: "Ana: 70; Bo: 25; Write-in: 2; No consensus: 1; Extra cards: 3",
        second: "Ana: 70; Bo: 25",
    }


def test_a_corrected_count_takes_every_line_of_the_tally_sheet(audit):
    (batch,) = start(audit, MAYOR, "--kind", "batch", size=1)
    audit("enter", input=typed(70, 25, ""))
    words = ("correct", batch[0], "--reason", "Counted again", "--choice")
    audit(*words, "Ana: 69; Bo: 25; No vote, overvote, or not on card: 4; Not found: 2")
    assert counting() == {batch: "Ana: 69; Bo: 25; Write-in: 0; Not found: 2"}
    assert "one count for each" in audit.refused(*words, "Ana: 69; Write-in: 1")
    assert "more cards not found" in audit.refused(*words, "Ana: 0; Bo: 0; Not found: 101")
