"""`audit enter` with its input piped."""

import json
import re

import pytest

from tests.store.small_audits import (
    COUNCIL,
    MAYOR,
    contest,
    counting,
    history,
    sheet,
    start,
    typed,
    write,
)

FIFTY = [row for n in range(1, 51) for row in contest(f"Measure {n}", {"Yes": 200, "No": 50})]


def headings(result):
    return [(b, int(p)) for b, p in re.findall(r"=== .*batch (\S+), card (\d+) ===", result.output)]


def test_cards_come_in_shelf_order_and_each_gets_its_own_reading(audit):
    cards = start(audit, size=12)
    keys = {"1": "Ana", "2": "Bo", "0": "No vote", "o": "Overvote", "w": "Write-in"}
    keys |= {"x": "Not on card", "m": "Not found", "Bo": "Bo", "ana": "Ana", "X": "Not on card"}
    keys |= {"1 2": "Ana; Bo", "not found": "Not found"}
    result = audit("enter", input=typed(*(line for key in keys for line in (key, ""))))
    assert headings(result) == cards
    assert counting() == dict(zip(cards, keys.values(), strict=True))
    assert result.output.count("that is an overvote") == 1
    assert audit.json("status")["contests"][0]["cards_read"] == 12
    assert "Nothing is left" in audit("enter").output


def test_a_second_run_resumes_and_leaves_out_what_a_sheet_brought(audit):
    cards = start(audit, size=4)
    assert "3 left" in audit("enter", input=typed(1, "", "q")).output
    audit("load", "readings", sheet([cards[2]], "Bo"))
    assert headings(audit("enter", input=typed(1, "y", 1, "y"))) == [cards[1], cards[3]]


def test_going_back_and_the_review_change_answers_before_anything_is_saved(audit):
    (card,) = start(audit, MAYOR + COUNCIL, size=1)
    audit("enter", input=typed(2, "b", 1, "13", 2, "2 3", "b", "", "r", "", "12", ""))
    assert history() == [("Ana", "", ""), ("Cy; Di", "", "")]
    assert counting("Council") == {card: "Cy; Di"}


def test_changing_a_saved_card_is_a_correction_with_a_reason(audit):
    cards = start(audit, size=2)
    lines = typed(1, "", "b", 1, 2, "", "Wrong key", 1, "")
    assert "with 1 correction" in audit("enter", input=lines).output
    assert history() == [("Ana", "", ""), ("Bo", "", "Wrong key"), ("Ana", "", "")]
    assert counting()[cards[0]] == "Bo"


@pytest.mark.parametrize("reason", ["", "1", "y"])
def test_a_stray_key_is_no_reason(audit, reason):
    start(audit, size=2)
    result = audit("enter", input=typed(1, "", "b", 1, 2, "", reason), status=2)
    assert "needs a reason" in result.stderr
    assert history() == [("Ana", "", "")]


def test_cards_can_be_skipped_listed_and_gone_to(audit):
    cards = start(audit, size=4)
    result = audit("enter", input=typed("s", "l", "g 4", "g1", 2, "", "g 3", 1, "", "s"))
    assert counting() == {cards[0]: "Bo", cards[2]: "Ana"}
    assert "    4  batch {}, card {}".format(*cards[3]) in result.output
    assert "2 left" in result.output


def test_a_card_marked_missing_by_mistake_is_asked_again_in_full(audit):
    start(audit, MAYOR + COUNCIL, size=1)
    audit("enter", input=typed(1, "m", 2, 2, 3, ""))
    assert history() == [("Bo", "", ""), ("Ed", "", "")]


def test_a_bad_line_stops_a_pipe_before_later_lines_land_on_the_wrong_card(audit):
    cards = start(audit)
    error = audit("enter", input=typed(1, "", 7, "", 2, "", 2, ""), status=2).stderr
    assert "Line 3" in error and "no choice 7" in error and "1 card saved" in error
    assert counting() == {cards[0]: "Ana"}


def test_input_that_ends_before_the_review_saves_nothing_and_says_so(audit):
    start(audit)
    assert "stopped before" in audit("enter", input=typed(1), status=2).stderr
    assert history() == []


def test_a_file_saved_on_windows_can_be_piped(audit):
    cards = start(audit, size=1)
    audit("enter", input="\ufeff2\r\n\r\n".encode())
    assert counting() == {cards[0]: "Bo"}


def test_json_is_alone_on_standard_output(audit):
    start(audit)
    found = json.loads(audit("enter", "--json", input=typed(1, "")).stdout)
    assert (found["cards"], found["readings"], found["left"]) == (1, 1, 2)


def test_of_fifty_contests_only_those_on_the_card_are_asked(audit):
    cards = start(audit, FIFTY)
    first = ["1-2 50", 1, 2, 1, ""]
    second = ["=", "b", "=", 2, 2, 2, 7, 1, ""]  # the review adds a contest that was overlooked
    result = audit("enter", input=typed(*first, *second, "x", ""))
    assert "Not on card: 3-49" in result.output
    assert len(history()) == 150
    absent = "Not on card"
    for name, wanted in {
        "Measure 2": ["No", "No", absent],
        "Measure 50": ["Yes", "No", absent],
        "Measure 7": [absent, "Yes", absent],
    }.items():
        assert counting(name) == dict(zip(cards, wanted, strict=True))


def test_each_board_gets_the_cards_of_its_paperwork(audit):
    cards = start(audit, size=20)
    printed = audit.json("print", "--boards", 2)["jurisdictions"][0]["boards"]
    shares = [
        headings(audit("enter", "--board", n, "--boards", 2, input=typed(1, "") * 20))
        for n in (1, 2)
    ]
    assert list(map(len, shares)) == [board["cards"] for board in printed]
    assert sorted(shares[0] + shares[1]) == sorted(cards)
    assert "from 1 to 2" in audit.refused("enter", "--board", 3, "--boards", 2)


def test_a_jurisdiction_gets_only_its_own_cards(audit):
    manifest = [("County", "Batch Name", "Number of Ballots"), ("Alder", 1, 200), ("Birch", 2, 200)]
    cards = start(audit, size=8, manifest=manifest)
    result = audit("enter", "--jurisdiction", "birch", input=typed(1, "") * 8)
    assert headings(result) == [card for card in cards if card[0] == "2"] != []
    assert 'Did you mean "Alder"' in audit.refused("enter", "--jurisdiction", "Aldre")


def test_the_dialogue_is_the_same_whatever_the_cast_vote_records_say(audit, tmp_path, monkeypatch):
    def dialogue(folder, flip):
        (tmp_path / folder).mkdir()
        monkeypatch.chdir(tmp_path / folder)
        votes = [[1, 0, 1, 0]] * 20 + [[1, 0, "", ""]] * 10 + [[0, 1, "", ""]] * 10
        keys = ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId", "BallotType"]
        titles = ["Mayor (Vote For=1)"] * 2 + ["Levy (Vote For=1)"] * 2
        rows = [["Made-up election", "5.2"], [""] * 6 + titles]
        rows += [[""] * 6 + ["Ana", "Bo", "Yes", "No"], keys + [""] * 4]
        rows += [[n, 1, 1, n, f"1-1-{n}", "A", *v] for n, v in enumerate(votes[::flip], 1)]
        manifest = [("Tabulator", "Batch Name", "Number of Ballots"), (1, 1, 40)]
        audit("init", "--name", "Made up", "--risk-limit", "5%", "--kind", "comparison")
        audit("load", "manifest", write("manifest.csv", manifest))
        audit("load", "cvrs", write("cvrs.csv", rows))
        for step in ("load contests --from-cvrs", "freeze", "seed 1", "draw --size 8"):
            audit(*step.split())
        return audit("enter", input=typed(1, 1, "") * 8).output

    first = dialogue("a", 1)
    assert first == dialogue("b", -1)
    assert first.count("Levy (vote for 1)") == 8


def test_entry_before_the_draw_says_what_is_missing(audit):
    audit("init", "--name", "Made up", "--risk-limit", "5%")
    assert "not frozen" in audit.refused("enter")


class TestDoubleEntry:
    def test_a_board_must_be_named(self, audit):
        start(audit, MAYOR, "--double-entry")
        assert "--board" in audit.refused("enter")

    def test_only_cards_on_which_two_boards_agree_count(self, audit):
        cards = start(audit, MAYOR, "--double-entry")
        audit("enter", "--board", "A", input=typed(1, "", 1, "", 1, ""))
        assert counting() == {}
        assert "Nothing is left" in audit("enter", "--board", "board a").output
        result = audit("enter", "--board", "B", input=typed(1, "", 2, "", 1, ""))
        assert counting() == {cards[0]: "Ana", cards[2]: "Ana"}
        assert result.output.count("the boards disagree on this card") == 1
        assert "Nothing is left" in audit("enter", "--board", "C").output

    def test_a_board_never_sees_the_other_boards_reading(self, audit):
        start(audit, MAYOR, "--double-entry", size=2)
        audit("enter", "--board", "A", input=typed(2, "", 2, ""))
        output = audit("enter", "--board", "B", input=typed(1, "", "b", "", 1, "")).output
        assert "Bo" not in output.replace("   2 Bo\n", "").replace("Box", "")

    def test_shares_give_every_card_two_boards(self, audit):
        cards = start(audit, MAYOR, "--double-entry", size=15)
        for board in (1, 2, 3):
            audit("enter", "--board", board, "--boards", 3, input=typed(1, "") * 15)
        assert counting() == dict.fromkeys(cards, "Ana")
        assert len(history()) == 30


class TestBatches:
    def test_counts_are_typed_for_each_candidate(self, audit):
        batches = start(audit, MAYOR, "--kind", "batch", size=4)
        lines = [7, "b", "50+20", 25, "", "m", "", "x", "", "1,000", 25, 1, 70, "", ""]
        result = audit("enter", input=typed(*lines))
        wanted = ["Ana: 70; Bo: 25", "Not found", "Ana: 0; Bo: 0; Write-in: 0", "Ana: 70; Bo: 25"]
        assert counting() == dict(zip(batches, wanted, strict=True))
        assert result.output.count("more votes than") == 1

    @pytest.mark.parametrize("count", ["", "-1", "1.5", "7,0", "7 0", "9" * 30])
    def test_a_count_is_never_guessed(self, audit, count):
        start(audit, MAYOR, "--kind", "batch", size=1)
        assert "whole number" in audit("enter", input=typed(count, 25, ""), status=2).stderr

    def test_combined_batches_get_one_count_and_extra_ones_are_asked_for(self, audit):
        ((drawn, _),) = start(audit, MAYOR, "--kind", "batch", size=1)
        partner, extra, _ = sorted({"2", "3", "4", "10"} - {drawn})
        audit("batches", "combine", drawn, partner, "--name", "Mixed")
        audit("batches", "extra", extra)
        output = audit("enter", input=typed(70, 25, "") * 2).output
        assert "batch Mixed ===" in output and "The manifest has 200 cards" in output
        assert "extra batch" in output
        assert "Nothing is left" in audit("enter").output
        assert len(history()) == 2
