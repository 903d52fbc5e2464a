"""What a board can record, what it never sees, and that no reading is lost or doubled."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest
from werkzeug.datastructures import MultiDict

from audit.election._contest import Contest
from audit.election._marks import as_text
from audit.formats.inputs._choices import parse_choice
from audit.store._store import Store, load
from audit.web._marks import Question
from tests.web.sites import DB, MEMBERS, Visitor, codes, entries, two_counties
from tests.workflow.elections import Card, Election, load_rows, read

ANA, BEN = "0.0", "0.1"


@pytest.fixture
def board(visit):
    return visit("Alder 1")


@pytest.fixture
def card(board):
    return board.get("/board").cards[0]


def seen():
    return [as_text(entry.seen) for entry in entries()]


def test_the_boards_lists_are_the_retrieval_list_in_its_order(visit, first_round):
    listed = read(first_round[0].with_name("round-1-retrieval.csv"))
    rows = [(r["Batch Name"], r["Position"]) for r in listed if r["Jurisdiction"] == "Alder"]
    pages = [visit(f"Alder {number}").get("/board").text for number in (1, 2)]
    own = [re.findall(r"batch (\d+), card (\d+)", page) for page in pages]
    assert sorted(own[0] + own[1]) == sorted(rows)
    assert all(cards and cards == [row for row in rows if row in cards] for cards in own)


@pytest.mark.parametrize(
    ("marks", "reading"),
    [
        ({"c0": [BEN, ANA]}, "Ana; Ben"),
        ({"c0": "0.2"}, "Write-in"),
        ({"c0": "0.3"}, "Invalid write-in"),
        *(({"c0": m}, m) for m in ("No vote", "Overvote", "Not on card", "No consensus")),
        ({"found": "no", "c0": ANA}, "Not found"),
    ],
)
def test_each_marker_is_saved_and_comes_back(board, card, marks, reading):
    assert "Saved." in board.read(card, **marks).text
    again = board.submit(board.submit(board.get(card), do="review"), do="save")
    assert again.status == 200 and seen() == [reading]


def test_the_ovals_give_the_marks_of_a_readings_sheet():
    votes = dict.fromkeys(["Ana", "Ben", "Cy"], 1)
    ranked, seats = Contest("R", votes, rule="irv"), Contest("S", votes, 2, withdrawn=("Di",))
    ranks = ["Ana", "Ben; Cy", "No vote", "Write-in", "Overvote"]
    cases = [(ranked, " > ".join(ranking)) for ranking in product(ranks, repeat=3)]
    cases += [(seats, text) for text in ("Write-in; Write-in", "Di; Ana", "Ana; Ben; Cy")]
    for contest, text in cases:
        question, marks = Question(contest, 0, whole=False), parse_choice(text, contest)
        assert question.marks(MultiDict({"c0": list(question.ticks(marks))})) == marks, text


@pytest.mark.parametrize(
    "marks",
    [{}, {"c0": "0.99"}, {"c0": [ANA, "No vote"]}, {"c0": ANA, "found": ""}, {"found": "other"}],
)
def test_an_incomplete_card_is_not_saved_and_keeps_its_marks(board, card, marks):
    sent = {"found": "yes", "comment": "Torn", **marks}
    page = board.submit(board.get(card), do="save", **sent)
    assert page.status == 400 and "Not complete" in page.text and not entries()
    assert page.fields["comment"] == "Torn"
    assert (ANA in page.fields.getlist("c0")) == (ANA in marks.get("c0", ""))


def test_notes_and_a_double_click_are_saved_once(app, board, card):
    page = board.review(card, found="other", c0=ANA, comment="Torn", **{"other-id": "9-9-9"})
    journal = len(load(DB).journal)
    with ThreadPoolExecutor(4) as clicks:
        pages = list(clicks.map(lambda _: board.submit(page, do="save"), range(4)))
    assert all("Saved." in page.text for page in pages)
    audit = load(DB)
    assert seen() == ["Ana"] and len(audit.journal) == journal + 1
    assert {n.kind: n.text for n in audit.notes if n.item} == {
        "comment": "Torn",
        "other-id": "9-9-9",
    }


def test_a_correction_needs_a_reason_and_keeps_the_old_reading(board, card):
    board.read(card, c0=ANA)
    refused = board.read(card, " 1", c0=BEN)
    assert "needs a reason" in refused.text and "Saved before: Ana" in refused.text
    board.submit(refused, do="save", reason="Wrong line")
    assert [(as_text(e.seen), e.reason) for e in entries()] == [("Ana", ""), ("Ben", "Wrong line")]


def test_a_second_tab_replaces_nothing_unasked_and_loses_nothing(board, card):
    first, second = board.review(card, c0=ANA), board.review(card, c0=BEN)
    board.submit(first, do="save")
    clash = board.submit(second, do="save")
    assert "Saved." not in clash.text and clash.fields.getlist("c0") == [BEN]
    assert seen() == ["Ana"] and load(DB).journal[-1].details["set_aside"][0][2] == [["Ben"]]
    board.submit(clash, do="save", reason="Looked again")
    assert seen() == ["Ana", "Ben"]
    assert "Saved." not in board.submit(first, do="save").text  # by the back button
    assert seen() == ["Ana", "Ben"]


def test_saved_is_said_only_of_what_is_in_the_file(board, card, monkeypatch):
    assert "Saved." not in board.get(f"/board?saved={card.split('/')[-1]}").text
    page, record = board.review(card, c0=ANA), Store.record

    def until_the_disk_fails(self, *arguments, **details):
        record(self, *arguments, **details)
        self._connection.exec_driver_sql("DELETE FROM entries")

    with monkeypatch.context() as patched:
        patched.setattr(Store, "record", until_the_disk_fails)
        failed = board.submit(page, do="save")
    assert "Not saved." in failed.text and "Saved." not in failed.text and not entries()
    assert "Saved." in board.submit(failed, do="save").text and seen() == ["Ana"]


def test_a_save_does_not_load_the_audit(board, card, visit, monkeypatch):
    monkeypatch.setattr(Store, "unchecked", None)
    assert "Saved." in board.read(card, c0=ANA).text
    assert "Cards read 1 of 16" in visit("coordinator").get("/coordinator").text


def test_a_failure_in_the_coordinators_sums_stops_no_board(board, card, visit, monkeypatch):
    chief = visit("coordinator")
    with monkeypatch.context() as patched:
        patched.setattr("audit.workflow.online._overview.discrepancies", None)
        board.read(card, c0=ANA)
        assert chief.get("/coordinator").status == 500
        assert "Saved." in board.read(board.get("/board").cards[0], c0=BEN).text
    assert "Cards read 2 of 16" in chief.get("/coordinator").text


def test_what_the_terminal_saves_is_seen_at_once_and_never_shown(audit, board, card, first_round):
    stale = board.review(card, c0=ANA)
    rows = read(first_round[0].with_name("round-1-readings.csv"))
    load_rows(audit, [row | {"Choice": "Overvote"} for row in rows])
    pages = [board.get("/board"), board.get(card), board.submit(stale, do="save")]
    assert not pages[0].cards and all("Someone else" in page.text for page in pages[1:])
    assert not any("Overvote" in page.html for page in pages)
    assert set(seen()) == {"Overvote"}
    audit("draw", "--size", 20)
    assert board.get("/board").cards


def test_a_file_that_is_put_back_is_followed(board, card, tmp_path):
    shutil.copy(DB, "copy.db")
    board.read(card, c0=ANA)
    shutil.copy("copy.db", DB)
    assert "You have saved" not in board.get("/board").text
    assert "Saved." in board.read(card, c0=BEN).text and seen() == ["Ben"]


def test_a_board_signs_off_by_name_once_all_is_read(board, visit):
    assert board.post("/board/members", name=["Ann", " ann"]).status == 400
    assert board.post("/board/sign-off", name=MEMBERS).status == 400
    for card in board.get("/board").cards:
        board.read(card, c0=ANA)
    assert board.post("/board/sign-off", name=["Ann Lee", "Cy"]).status == 400
    assert "You have signed off" in board.post("/board/sign-off", name=["ann lee", "Bo Diaz"]).text
    assert load(DB).notes[-1].text == "Round 1: Ann Lee; Bo Diaz"
    assert visit("Alder").get("/jurisdiction").text.count("Signed off") == 1


def test_a_boards_pages_are_the_same_whatever_the_records_hold(audit, serve):
    """Nor do they change with another board's reading, a disagreement or the risk."""
    shown = []
    for twin in (False, True):
        DB.unlink(missing_ok=True)
        votes = (
            [{"Mayor": "Ana", "Bond": "Yes"}] * 14 + [{"Mayor": "Ben"}] * 3 + [{"Bond": "No"}] * 3
        )
        cards = [Card(vote, vote) for vote in (votes[::-1] if twin else votes)]
        Election({"Alder": cards}).start(audit, "comparison", "--double-entry")
        audit("draw", "--size", 6)
        issued, app = codes(audit), serve()
        board, other = Visitor(app, issued["Alder 1"]), Visitor(app, issued["Alder 2"])
        pages, cards = [], board.get("/board").cards
        for card in cards:
            other.read(card, c0=BEN if twin else ANA, c1=ANA, comment=f"Twin {twin}")
            pages += [board.get(card), board.read(card, c0=ANA, c1=ANA), board.get(card)]
        assert len(cards) == 6 and len(entries()) == 24
        assert len(audit.json("status")["disputes"]) == 6 * twin
        assert ("disagree" in Visitor(app, issued["coordinator"]).get("/coordinator").text) == twin
        shown.append([page.html.replace(board.token, "") for page in pages])
    assert shown[0] == shown[1]


def test_a_batch_is_counted_by_pile(audit, serve):
    two_counties().start(audit, "batch")
    audit("draw", "--size", 3)
    board = Visitor(serve(), codes(audit)["Alder 1"])
    batch = board.get("/board").cards[0]
    piles = {"c0-0": ["2", "1+2", ""], "c0-1": ["", "", "2"], "c0-2": "0", "c0-4": "1"}
    assert "Give a number for Write-in" in board.review(batch, **piles | {"c0-2": ""}).text
    assert "not a whole number" in board.review(batch, **piles | {"c0-0": "-1"}).text
    assert "more votes than" in board.review(batch, counted="6", **piles).text
    page = board.review(batch, counted="9", **piles)
    assert "the manifest has 10 cards" in page.text
    board.submit(board.submit(board.submit(page, do="change"), do="review"), do="save")
    board.submit(board.submit(board.get(batch), do="review"), do="save")
    count = {"Ana": 5, "Ben": 2, "Write-in": 0, "No consensus": 1, "Not found": 1}
    assert [entry.seen for entry in entries()] == [count]


def test_contests_left_empty_are_not_on_the_card_only_if_the_board_says_so(audit, serve):
    votes = [dict.fromkeys("ABCDE", choice) for choice in ["Yes"] * 9 + ["No"]]
    Election({"Alder": [Card(vote, vote) for vote in votes]}).start(audit)
    audit("draw", "--size", 1)
    board = Visitor(serve(), codes(audit)["Alder 1"])
    (card,) = board.get("/board").cards
    assert board.review(card, c1="0.1").status == 400
    page = board.review(card, c1="0.1", rest="1")
    assert "B Yes Not on card A C D E" in page.text
    board.submit(page, do="save")
    assert seen() == ["Not on card", "Yes", *["Not on card"] * 3]


def test_under_double_entry_two_boards_read_blind_and_the_offices_see_them_differ(audit, serve):
    two_counties().start(audit, "polling", "--double-entry")
    audit("draw", "--size", 4)
    app, issued = serve(), codes(audit)
    one, two, county, chief = (
        Visitor(app, issued[name]) for name in ("Alder 1", "Alder 2", "Alder", "coordinator")
    )
    card = one.get("/board").cards[0]
    unread = two.get(card).html
    one.read(card, c0=ANA, comment="Faint")
    assert two.get(card).html == unread
    assert "1 more wait for a second board" in county.get("/jurisdiction").text
    assert "Saved." in two.read(card, c0=BEN).text
    assert "Two boards read these differently" in county.get("/jurisdiction").text
    assert "The boards disagree" in chief.get("/coordinator").text
    two.read(card, "We took the wrong card", c0=ANA)
    assert "The boards disagree" not in chief.get("/coordinator").text
    assert [entry.board for entry in entries()] == ["1", "2", "2"]
    assert seen() == ["Ana", "Ben", "Ana"]


def test_a_file_that_is_moved_into_place_is_followed(board, card):
    shutil.copy(DB, "earlier.db")
    board.read(card, c0=ANA)
    assert "saved this card before" in board.get(card).text
    shutil.move("earlier.db", DB)
    page = board.get(card)
    assert "saved this card before" not in page.text and "c0" not in page.fields
    board.read(card, c0=BEN)
    assert seen() == ["Ben"]
