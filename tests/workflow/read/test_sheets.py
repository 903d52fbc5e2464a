"""Loading what the boards wrote: piles, tally sheets, ids, notes, and what `status` then says."""

from pathlib import Path

import pytest

from audit.store._store import load
from tests.reports.made_up import words
from tests.store.small_audits import DB, MAYOR, counting, start
from tests.workflow.elections import Card, Election, contests, honest, load_rows, shuffled, write

NOBODY = "No vote, overvote, or not on card"
COUNTS = ("Batch Name", "Tally Sheet", "Candidate", "Votes")


def report(audit):
    return words(Path(audit.json("report")["report"]).read_text(encoding="utf-8"))


def counted(audit, batch, *rows, status=0):
    write("counts.csv", [COUNTS, *((batch[0], *row) for row in rows)])
    return audit("load", "readings", "counts.csv", status=status)


@pytest.fixture
def batch(audit):
    """One drawn batch of 100 cards, reported as Ana 70 and Bo 25."""
    return start(audit, MAYOR, "--kind", "batch", size=1)[0]


def drawn(audit, kind, size, *cards):
    held = Election({"Alder": shuffled([*honest(Ana=140, Bo=40), *cards])}).load(audit, kind)
    audit("freeze")
    audit("seed", "73920581146302975518")
    return held.filled_in(audit.json("draw", "--size", size)["files"]["readings"])


@pytest.mark.parametrize("ana", [(35, 35), (40, 30)])
def test_a_batchs_tally_sheets_are_added_even_if_they_are_equal(audit, batch, ana):
    counted(audit, batch, (1, "Ana", ana[0]), (1, "Bo", 12), (2, "Ana", ana[1]), (2, "Bo", 12))
    assert counting() == {batch: "Ana: 70; Bo: 24"}


def test_equal_rows_are_never_counted_once_in_silence(audit, batch):
    halves = [("", "Ana", 35), ("", "Bo", 12)] * 2
    assert "Tally Sheet" in counted(audit, batch, *halves, status=2).stderr
    assert "counted once" in counted(audit, batch, *[("", "Ana", 70), ("", "Bo", 25)] * 2).stderr


def test_every_line_of_the_tally_sheet_loads_and_the_piles_are_checked(audit, batch):
    piles = {"Ana": 70, "Bo": 25, "Write-in": 2, NOBODY: 8, "No consensus": 1}
    warned = counted(audit, batch, *(("", *pile) for pile in piles.items())).stderr
    assert "add up to 106 cards, not 100" in warned and "as reported" not in warned
    assert counting() == {batch: "Ana: 70; Bo: 25; Write-in: 2; No consensus: 1"}


@pytest.mark.parametrize(
    ("more", "warned"),
    [([], True), ([("", "Write-in", "")], True), ([("", "Write-in", 0)], False)]
    + [([("", NOBODY, 5)], False)],
)
def test_a_count_that_leaves_the_write_ins_open_is_warned_of(audit, batch, more, warned):
    done = counted(audit, batch, ("", "Ana", 70), ("", "Bo", 25), *more)
    assert ("taken as reported" in done.stderr) == warned


@pytest.mark.parametrize("says_so", [True, False])
def test_one_card_too_many_is_shown_and_still_confirms(audit, says_so):
    rows = drawn(audit, "batch", 7)
    rows[1] |= {"Votes": rows[1]["Votes"] + 1, "Cards Counted": 21 if says_so else ""}
    load_rows(audit, rows)
    found = audit.json("status")
    assert found["contests"][0]["state"] == "confirmed"
    assert sum("1 card beyond the manifest" in line for line in found["cautions"]) == 1
    assert "1 card beyond the manifest" in audit("status").stdout
    assert f"batch {rows[1]['Batch Name']} 20 21" in report(audit)


def test_swapped_rows_are_pointed_out_but_never_to_a_board(audit, monkeypatch):
    rows = drawn(audit, "batch", 4)
    rows = [row for row in rows if row["Batch Name"] == rows[-1]["Batch Name"]]
    rows[0]["Votes"], rows[1]["Votes"] = rows[1]["Votes"], rows[0]["Votes"]
    Path("board.db").write_bytes(DB.read_bytes())
    shown = load_rows(audit, rows).stdout
    assert "1 discrepancy" in shown and "Likely slip" in shown
    assert audit.json("status")["discrepancies"] == 1 and "no effect" not in report(audit)
    monkeypatch.setenv("AUDIT_DB", "board.db")
    shown = load_rows(audit, rows, "--board", 1, "--json").output
    assert "discrepanc" not in shown and "slip" not in shown


def test_status_tells_cards_read_from_cards_used_and_notes_are_kept(audit):
    rows = drawn(audit, "polling", 30)
    load_rows(audit, [row | {"Notes": "Seal was broken"} for row in rows[:10]])
    found = contests(audit)["Mayor"]
    assert found["cards_in_hand"] == 10 > found["cards_read"]
    assert "Seal was broken" in report(audit) and "comment: Seal was broken" in audit("log").stdout


def test_an_unread_card_takes_a_comment_and_the_log_keeps_it_from_the_second_board(audit):
    (card,) = start(audit, MAYOR, "--double-entry", size=1)
    audit("correct", *card, "--comment", "Faint mark for Ana", "--board", 1)
    for board in (1, 2):
        assert "Faint" not in audit("log", "--json").stdout
        load_rows(
            audit, [{"Batch": card[0], "Position": card[1], "Choice": "Ana"}], "--board", board
        )
    assert "Faint" in audit("log", "--json").stdout


def test_readings_load_by_imprinted_id_alone(audit):
    rows = drawn(audit, "comparison", 5)
    assert all(f"1-{r['Batch Name']}-{r['Position']}" in r["Imprinted ID"] for r in rows)
    by_id = [{key: row[key] for key in ("Imprinted ID", "Choice")} for row in rows]
    stray = [{"Imprinted ID": "1-99-1", "Choice": "Ana"}]
    assert "no drawn card" in load_rows(audit, by_id + stray, status=2).stderr
    assert "no discrepancy" in load_rows(audit, by_id).stdout
    assert counting() == {(r["Batch Name"], int(r["Position"])): r["Choice"] for r in rows}


def test_an_id_that_is_not_the_listed_one_is_noted_unless_rows_are_mixed_up(audit):
    first, second = drawn(audit, "comparison", 2)
    mixed = first | {"Imprinted ID": second["Imprinted ID"]}
    assert "another drawn card" in load_rows(audit, [mixed], status=2).stderr
    load_rows(audit, [first | {"Imprinted ID": "1-99-1"}])
    assert [(note.kind, note.text) for note in load(DB).notes] == [("other-id", "1-99-1")]
    (caution,) = audit.json("status")["cautions"]
    assert "another id" in caution and f"card {first['Position']}." in caution


def test_a_sheet_can_carry_the_boards_members_and_sign_off(audit):
    rows = drawn(audit, "polling", 2)
    assert "--member" in load_rows(audit, rows, "--sign-off", status=2).stderr
    load_rows(audit, rows, "--board", 1, "--member", "Ana Ruiz", "--member", "Bo Li", "--sign-off")
    assert audit.json("status")["jurisdictions"][0]["signed_off"] == ["1"]
    assert "Ana Ruiz; Bo Li" in audit("log").stdout


def test_no_consensus_on_a_sheet_counts_as_a_vote_for_the_loser(audit):
    rows = drawn(audit, "comparison", 20)
    next(row for row in rows if row["Choice"] == "Ana")["Choice"] = "No consensus"
    load_rows(audit, rows)
    (found,) = audit.json("discrepancies")["discrepancies"]
    assert found["reading"] == "No consensus" and "takes 2 votes from the margin" in found["effect"]


def test_an_invalid_write_in_matches_a_record_with_no_vote(audit):
    blank = Card({"Mayor": "No vote"}, {"Mayor": "No vote"})
    rows = drawn(audit, "comparison", 40, *[blank] * 20)
    assert (void := [row for row in rows if row["Choice"] == "No vote"])
    shown = load_rows(audit, [row | {"Choice": "Invalid write-in"} for row in void]).stdout
    assert "no discrepancy" in shown


def test_a_withdrawn_candidate_is_written_as_on_the_paper_and_counts_for_nobody(audit):
    wes = Card({"Mayor": "Wes"}, {"Mayor": "Wes"})
    held = Election({"Alder": shuffled([*honest(Ana=14, Bo=3), *[wes] * 3])})
    held.load(audit, "comparison")
    write(
        "contests.csv",
        [("Contest", "Candidate", "Votes"), ("Mayor", "Ana", 14), ("Mayor", "Bo", 3)],
    )
    audit("load", "contests", "contests.csv")
    audit("load", "names", write("names.csv", [("Found", "Name"), ("Wes", "No vote")]))
    audit("freeze")
    audit("seed", 1)
    rows = held.filled_in(audit.json("draw", "--size", 20)["files"]["readings"])
    assert "3 Wes (withdrawn)" in audit("enter", input="q\n").output
    assert "no discrepancy" in load_rows(audit, rows).stdout
    assert list(counting().values()).count("Wes") == 3


def test_a_polling_rounds_tallies_are_refused_with_the_true_reason(audit):
    drawn(audit, "polling", 20)
    write(
        "tallies.csv", [("Contest", "Candidate", "Votes"), ("Mayor", "Ana", 13), ("Mayor", "Bo", 7)]
    )
    error = audit.refused("load", "readings", "tallies.csv")
    assert "needs its own reading" in error and "load contests" not in error
