"""`audit enter` and `audit correct` through a real terminal."""

import sqlite3
import sys
from contextlib import closing

import pexpect
import pytest

from tests.store.small_audits import COUNCIL, DB, MAYOR, counting, history, sheet, start
from tests.workflow.elections import Election, honest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")

MARKED, REVIEW = "Marked", "Enter saves"


class Terminal:
    def __init__(self, *args):
        command = ["-m", "audit", *map(str, args)]
        self.child = pexpect.spawn(sys.executable, command, encoding="utf-8", timeout=120)
        self.child.delaybeforesend = None

    def sees(self, text):
        self.child.expect_exact(text)

    def answers(self, prompt, line):
        self.sees(prompt)
        self.child.send(f"{line}\r")

    def reads(self, *keys):
        for key in keys:
            self.answers(MARKED, key)
        self.answers(REVIEW, "")

    def ends(self):
        """What it printed last, having ended well."""
        self.child.expect(pexpect.EOF)
        self.child.close()
        assert self.child.exitstatus == 0, self.child.before
        return self.child.before


@pytest.fixture
def terminal():
    opened = []

    def open_one(*args):
        opened.append(Terminal(*args))
        return opened[-1]

    yield open_one
    for each in opened:
        each.child.close(force=True)


def test_slips_are_asked_again_and_a_saved_card_outlives_the_terminal(audit, terminal):
    cards = start(audit, MAYOR + COUNCIL)
    board = terminal("enter")
    for slip, reply in [("9", "no choice 9"), ("", "type 0"), ("\x1b[A", "Not"), ("?", "g 12")]:
        board.answers(MARKED, slip)
        board.sees(reply)
    board.answers(MARKED, "1\x7f2")  # 1, backspace, 2
    board.answers(MARKED, "123")
    board.sees("that is an overvote")
    board.answers(REVIEW, "2")
    board.child.send("13\r\r")  # typed ahead
    board.sees("Saved.")
    board.child.close(force=True)
    assert (counting(), counting("Council")) == ({cards[0]: "Bo"}, {cards[0]: "Cy; Ed"})


def test_ctrl_c_offers_to_keep_half_a_card_and_the_next_run_asks_for_the_rest(audit, terminal):
    start(audit, MAYOR + COUNCIL, size=2)
    board = terminal("enter")
    board.reads(1, 12)
    board.answers(MARKED, 2)
    board.sees(MARKED)
    board.child.sendintr()
    board.answers("Save these answers?", "")  # Enter, from habit, decides nothing
    board.answers("Save these answers?", "y")
    assert "1 left" in board.ends()
    board = terminal("enter")
    board.reads(3)
    board.ends()
    assert [seen for seen, _, _ in history()] == ["Ana", "Cy; Di", "Bo", "Ed"]


def test_answers_are_neither_dropped_nor_saved_unasked(audit, terminal):
    cards = start(audit)
    board = terminal("enter")
    for keep in "ny":
        board.answers(MARKED, 1)
        board.answers(REVIEW, "s")  # meant as "save"
        board.answers("Save these answers?", keep)
    board.answers(MARKED, 2)
    board.sees(REVIEW)
    board.child.sendeof()
    assert "not saved" in board.ends()
    assert counting() == {cards[1]: "Ana"}


def test_two_people_on_the_same_cards_lose_nothing(audit, terminal):
    cards = start(audit, size=5)
    one, two = terminal("enter", "--board", "1"), terminal("enter", "--board", "2")
    two.sees("=== 1 of 5")
    for key in (1, 1, 1):
        one.reads(key)
        one.sees("Saved.")
        if len(history()) == 1:
            two.reads(1)
            two.sees("Nothing new to save.")
        elif len(history()) == 2:
            two.reads(2)
            two.answers("lets theirs stand", "")
        else:
            two.reads(2)
            two.answers("lets theirs stand", "Looked again")
        two.sees("===")
    one.reads(1)
    one.reads(1)
    one.ends()
    two.reads(1)
    assert "Someone else has read" in two.ends()
    assert counting() == dict.fromkeys(cards, "Ana") | {cards[2]: "Bo"}
    steps = audit.json("log")["entries"]
    assert [(c["old"], c["new"]) for s in steps for c in s["set_aside"]] == [("Ana", "Bo")] * 2
    assert [c["reason"] for s in steps for c in s["corrections"]] == ["Looked again"]


def test_answers_are_kept_when_saving_fails(audit, terminal):
    cards = start(audit, size=1)
    board = terminal("enter")
    board.answers(MARKED, 2)
    away = DB.rename("unplugged.db")
    board.answers(REVIEW, "")
    board.sees("NOT SAVED")
    away.rename(DB)
    board.answers(REVIEW, "")
    board.ends()
    assert counting() == {cards[0]: "Bo"}


def test_ctrl_c_during_a_save_lets_it_finish(audit, terminal):
    cards = start(audit, size=2)
    board = terminal("enter")
    board.answers(MARKED, 2)
    board.sees(REVIEW)
    with closing(sqlite3.connect(DB, isolation_level=None, timeout=120)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM entries").fetchall()  # the commit must wait for this
        board.child.send("\r")
        while not DB.with_name("audit.db-journal").exists():
            assert board.child.expect([pexpect.TIMEOUT, pexpect.EOF], timeout=0.02) == 0
        board.child.sendintr()
    assert "Saved 1 card; 1 left" in board.ends()
    assert counting() == {cards[0]: "Bo"}


def test_a_disagreement_is_settled_at_the_terminal(audit, terminal):
    cards = start(audit, MAYOR, "--double-entry", size=1)
    for name, choice in (("A", "Ana"), ("B", "Bo")):
        audit("load", "readings", sheet(cards, choice), "--board", name)
    judge = terminal("correct")
    judge.sees("Bo, by board B")
    judge.reads(2)
    judge.answers("The reason", "")  # back to the review
    judge.answers(REVIEW, "")
    judge.answers("The reason", "Señora Peña looked again")
    judge.ends()
    assert history()[-1] == ("Bo", "", "Señora Peña looked again")


def test_a_batch_is_asked_for_every_line_of_its_tally_sheet(audit, terminal):
    (batch,) = start(audit, MAYOR, "--kind", "batch", size=1)
    board = terminal("enter")
    for line, count in [("Ana:", 70), ("Bo:", 25), ("Write-in:", ""), ("Write-in:", 1)]:
        board.answers(line, count)
    board.answers("not on card (Enter skips):", 9)
    board.answers("No consensus (Enter skips):", "")
    board.sees("add up to 105 cards, not 100")
    board.answers(REVIEW, "r")
    board.child.send("\r\r\r")
    board.answers("not on card [9]:", 4)
    board.child.send("\r\r")
    assert "Warning" not in board.ends()
    assert counting() == {batch: "Ana: 70; Bo: 25; Write-in: 1"}


def test_a_seed_is_typed_twice_and_a_weak_one_is_stored_only_after_a_yes(audit, terminal):
    Election({"Alder": honest(Ana=30, Bo=10)}).load(audit)
    audit("freeze")
    official = terminal("seed")
    for first, second in [("123", "132"), ("123", "1 2 3")]:
        official.answers("as rolled:", first)
        official.answers("again", second)
    official.sees("only 3 digits")
    official.sees("[y/N]:")
    assert audit.json("status")["seed"] is None
    official.child.send("y\r")
    assert "The seed is 123." in official.ends()
