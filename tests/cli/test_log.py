"""`audit log`."""

from tests.store.small_audits import MAYOR, sheet, start


def test_every_step_is_listed_in_an_unbroken_chain(audit):
    audit("load", "readings", sheet(start(audit), "Ana"))
    found = audit.json("log")
    steps = found["entries"]
    assert [step["action"] for step in steps] == [
        *("init", "load manifest", "load contests", "freeze", "seed", "draw", "load readings")
    ]
    hashes = [step["hash"] for step in steps]
    assert [step["previous"] for step in steps] == ["0" * 64, *hashes[:-1]]
    assert found["hash"] == hashes[-1]
    text = audit("log").stdout
    assert all(step["summary"] in text for step in steps)
    assert hashes[-1] in text and "From sheet.csv" in text


def test_a_correction_shows_both_readings_and_a_reason_that_cannot_forge_a_line(audit):
    cards = start(audit, size=1)
    audit("load", "readings", sheet(cards, "Ana"))
    audit("load", "readings", sheet(cards, "Bo"), "--reason", "Slip\n9  forged\x1b[2J")
    lines = audit("log").stdout.splitlines()
    assert [line.strip() for line in lines if line.startswith("     ")] == [
        *("Was: Ana", "Now: Bo", "Reason: Slip 9  forged [2J")
    ]


def test_a_reading_is_withheld_until_the_second_board_has_made_its_own(audit):
    cards = start(audit, MAYOR, "--double-entry", size=1)
    audit("load", "readings", sheet(cards, "Bo"), "--board", "A")
    audit("correct", *cards[0], "--board", "A", "--choice", "Ana", "--reason", "Slip")
    assert "Ana" not in audit("log").stdout + audit("log", "--json").stdout
    audit("load", "readings", sheet(cards, "Ana"), "--board", "B")
    assert "Now: Ana" in audit("log").stdout
