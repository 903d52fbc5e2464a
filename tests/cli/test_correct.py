"""`audit correct`."""

from pathlib import Path

import pytest

from tests.store.small_audits import COUNCIL, MAYOR, counting, history, sheet, start, typed

WHY = ("--reason", "Looked again")


def test_a_correction_keeps_the_old_reading_and_reaches_the_risk_and_the_report(audit):
    cards = start(audit, size=6)
    audit("load", "readings", sheet(cards, "Ana"))
    before = audit.json("status")["contests"][0]["risk"]
    assert audit.json("correct", *cards[0], "--choice", "bo", *WHY)["corrections"] == 1
    assert history() == [("Ana", "", "")] * 6 + [("Bo", "", "Looked again")]
    assert audit.json("status")["contests"][0]["risk"] > before
    audit("report")
    assert "Looked again" in Path("report.html").read_text(encoding="utf-8")
    assert audit.json("correct", *cards[0], "--choice", "Bo", *WHY)["corrections"] == 0


def test_without_a_choice_it_asks_and_saves_only_what_changed(audit):
    cards = start(audit, MAYOR + COUNCIL, size=1)
    audit("enter", input=typed(1, 12, ""))
    audit("correct", *cards[0], input=typed(2, 13, "", "Misread"))
    assert history()[2:] == [("Cy; Ed", "", "Misread")]


def test_mistakes_are_named_and_change_nothing(audit):
    read, unread = start(audit, MAYOR + COUNCIL, size=2)
    audit("enter", input=typed(1, 12, ""))
    mayor = ("--contest", "Mayor", "--choice")
    for args, message in [
        ((*read, *mayor, "Bo"), "needs a reason"),
        ((*read, *mayor, "Bo", "--reason", " "), "needs a reason"),
        ((*read, *mayor, "Anna", *WHY), 'Did you mean "Ana"'),
        ((*read, *mayor, "Bo", *mayor, "Ana", *WHY), "twice"),
        ((*read, "--choice", "Bo", *WHY), "one --contest for each"),
        ((*read, "--contest", "Major", "--choice", "Bo", *WHY), 'Did you mean "Mayor"'),
        ((*read, "--contest", "Mayor"), "--choice"),
        ((*unread, *mayor, "Bo", *WHY), "audit enter"),
        ((read[0], 1000), "was not drawn"),
        ((read[0],), "position"),
        (("77", 1), "not in the manifest"),
        ((), "BATCH POSITION"),
    ]:
        assert message in audit.refused("correct", *args)
    assert len(history()) == 2


def test_a_card_that_turns_up_is_read_for_all_of_its_contests(audit):
    (card,) = start(audit, MAYOR + COUNCIL, size=1)
    audit("enter", input=typed("m", ""))
    audit("correct", *card, "--reason", "In the next box", input=typed(2, "x", ""))
    assert (counting(), counting("Council")) == ({card: "Bo"}, {card: "Not on card"})
    assert [seen for seen, _, _ in history()[:2]] == ["Not found"] * 2


def test_a_card_stays_lost_until_all_of_its_contests_are_corrected(audit):
    (card,) = start(audit, MAYOR + COUNCIL, size=1)
    audit("enter", input=typed(1, 1, ""))
    audit("correct", *card, "--choice", "Not found", *WHY)
    result = audit("correct", *card, "--contest", "Mayor", "--choice", "Ana", *WHY)
    assert "counts as not found in all" in result.output
    assert counting() == {card: "Not found"}
    audit("correct", *card, *WHY, input=typed(3, ""))
    assert (counting(), counting("Council")) == ({card: "Ana"}, {card: "Ed"})


class TestDoubleEntry:
    @pytest.fixture
    def cards(self, audit):
        """The boards disagree on the first card's mayor, and on whether the third is there."""
        cards = start(audit, MAYOR + COUNCIL, "--double-entry", size=4)
        audit("enter", "--board", "A", input=typed(1, 12, "") * 4)
        audit("enter", "--board", "B", input=typed(2, 12, "", 1, 12, "", "m", ""))
        return cards

    def test_with_no_card_named_it_goes_through_the_disagreements(self, audit, cards):
        assert counting("Council") == {cards[1]: "Cy; Di"}
        audit("correct", input=typed(2, "", "Oval is Bo", 1, 12, "", "It was there"))
        assert counting() == {cards[0]: "Bo", cards[1]: "Ana", cards[2]: "Ana"}
        assert audit.json("status")["disputes"] == []
        assert "disagree on nothing" in audit("correct").output

    def test_looking_at_a_card_and_changing_nothing_needs_no_reason(self, audit, cards):
        assert "Nothing new to save" in audit("correct", *cards[1], input=typed("")).output

    def test_a_board_corrects_and_sees_only_its_own_reading(self, audit, cards):
        result = audit("correct", *cards[0], "--board", "B", *WHY, input=typed(1, 1, ""))
        assert "Ana" not in result.output.partition("Enter saves")[0]
        assert history()[-1] == ("Ana", "B", "Looked again")
        assert counting()[cards[0]] == "Ana"

    def test_a_correction_cannot_stand_in_for_the_second_board(self, audit, cards):
        assert "two boards" in audit.refused("correct", *cards[3])
        assert "two boards" in audit.refused("load", "readings", sheet(cards[3:], "Ana"), *WHY)
        assert cards[3] not in counting()


class TestBatches:
    def test_counts_are_corrected_by_option_or_by_typing(self, audit):
        (batch,) = start(audit, MAYOR, "--kind", "batch", size=1)
        audit("enter", input=typed("m", ""))
        audit("correct", batch[0], "--choice", "bo=25; Ana: 1,070", *WHY)
        assert counting() == {batch: "Ana: 1,070; Bo: 25"}
        audit("correct", batch[0], *WHY, input=typed(1, 70, "", ""))
        assert counting() == {batch: "Ana: 70; Bo: 25"}
        for choice in ("Ana: 70", "Ana: 1; Ana: 2; Bo: 3", "Ana: 7; Bo: -1", "Ana: 1; Bo: 2; 3"):
            assert "Ana: 0; Bo: 0" in audit.refused("correct", batch[0], "--choice", choice, *WHY)

    def test_combined_batches_are_corrected_under_their_name(self, audit):
        start(audit, MAYOR, "--kind", "batch", size=4)
        audit("batches", "combine", 2, 10, "--name", "Mixed")
        audit("enter", input=typed(70, 25, "") * 3)
        assert '"Mixed"' in audit.refused("correct", 2)
        audit("correct", "Mixed", "--choice", "Ana: 140; Bo: 50", *WHY)
        assert counting()["10", None] == "Ana: 140; Bo: 50"
