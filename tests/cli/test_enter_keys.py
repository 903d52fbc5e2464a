"""What each typed line means in each kind of contest."""

import pytest

from audit._errors import AuditError
from audit.cli._entry._keys import marks_typed, numbers_typed
from audit.election._contest import Contest
from audit.election._marks import as_text
from audit.workflow.read._typed import reading_doubts

FEW = dict.fromkeys(["Ana", "Bo", "Cy"], 1)
MANY = {f"C{n}": 1 for n in range(1, 14)}
ONE = Contest("One", FEW)
TWO = Contest("Two", FEW, seats=2)
TWO_OF_MANY = Contest("Two of many", MANY, seats=2)
APPROVAL = Contest("Approval", FEW, rule="approval")
RANKED = Contest("Ranked", FEW, rule="irv")
RANKED_MANY = Contest("Ranked of many", MANY, rule="irv")


@pytest.mark.parametrize(
    ("contest", "line", "choice", "caution"),
    [
        (ONE, "3", "Cy", ""),
        (ONE, "1 w", "Ana; Write-in", "overvote"),
        (TWO, "31", "Ana; Cy", ""),
        (TWO, "1, 3", "Ana; Cy", ""),
        (TWO, "w w", "Write-in; Write-in", ""),
        (TWO, "cy;ana", "Ana; Cy", ""),
        (TWO, "123", "Ana; Bo; Cy", "3 marks, with 2 allowed"),
        (TWO_OF_MANY, "12", "C12", ""),
        (TWO_OF_MANY, "1 2", "C1; C2", ""),
        (TWO_OF_MANY, "10 1", "C1; C10", ""),
        (APPROVAL, "123w", "Ana; Bo; Cy; Write-in", ""),
        (RANKED, "312", "Cy > Ana > Bo", ""),
        (RANKED, "0 2 0", "No vote > Bo", ""),
        (RANKED, "3 o w", "Cy > Overvote > Write-in", ""),
        (RANKED, "3 1+2", "Cy > Ana; Bo", "rank 2 is an overvote"),
        (RANKED, "1 1", "Ana > Ana", "more than once"),
        (RANKED, "x", "Not on card", ""),
        (RANKED_MANY, "13>1>10", "C13 > C1 > C10", ""),
        (RANKED_MANY, "12 + 1 0 2", "C1; C12 > No vote > C2", "rank 1 is an overvote"),
        (Contest("Letters", {"X": 1, "W": 1}), "X", "X", ""),
        (Contest("Letters", {"X": 1, "W": 1}), "x", "Not on card", ""),
        (Contest("Digits", {"2": 1, "1": 1}), "1", "2", ""),
        (Contest("Listed", {"Ana": 1, "WRITE-IN": 1}), "w", "WRITE-IN", ""),
    ],
)
def test_keys_give_the_marks_and_warn_only_of_what_is_odd(contest, line, choice, caution):
    marks = marks_typed(line, contest)
    assert as_text(marks) == choice
    found = list(reading_doubts(marks, contest, 1))
    assert len(found) == bool(caution) and caution in "".join(found)


@pytest.mark.parametrize("line", ["4", "11", "10", "1 o", "-1", "1.", "+", "An", "1 x", "\x1b[A"])
def test_a_slip_is_refused_and_never_read_as_something_near(line):
    with pytest.raises(AuditError):
        marks_typed(line, ONE)


@pytest.mark.parametrize("line", ["y", "n"])
def test_y_and_n_are_never_taken_for_a_marker(line):
    with pytest.raises(AuditError, match="number from 1 to 2"):
        marks_typed(line, Contest("Levy", {"Yes": 1, "No": 1}))


def test_ranges_pass_over_contests_that_are_not_asked():
    assert numbers_typed("1 - 5, 9", [1, 2, 5, 7, 9]) == {1, 2, 5, 9}
    for line in ("", "3", "5-1", "1-99", "1-2-5"):
        with pytest.raises(AuditError):
            numbers_typed(line, [1, 2, 5])
