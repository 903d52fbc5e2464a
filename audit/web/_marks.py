"""A card (batch) as the fields of a form, and those fields as readings."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from werkzeug.datastructures import MultiDict

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Seen, is_lost
from audit.election._contest import Contest
from audit.election._marks import (
    ABSENT,
    BLANK,
    INVALID_WRITE_IN,
    NO_CONSENSUS,
    NO_VOTE,
    NOT_ON_CARD,
    OVERVOTE,
    UNDECIDED,
    WRITE_IN,
    Marks,
    as_marks,
)
from audit.election._piles import Line, batch_count, cards_counted, count_lines
from audit.election._rules import RULES
from audit.formats.inputs._choices import marker_named
from audit.workflow.online._board import Sheet
from audit.workflow.read._correcting import not_found
from audit.workflow.read._desk import Readings
from audit.workflow.read._notes import COMMENT, OTHER_ID
from audit.workflow.read._typed import count_from, reading_doubts

Fields: TypeAlias = MultiDict[str, str]

_INSTEAD: dict[str, Marks] = {
    NO_VOTE: BLANK,
    OVERVOTE: ((OVERVOTE,),),
    NOT_ON_CARD: ABSENT,
    NO_CONSENSUS: UNDECIDED,
}
_HINTS = {INVALID_WRITE_IN: "the name that is written does not count", OVERVOTE: "names not known"}
_questions: dict[tuple[int, bool], "Question"] = {}


class Question:
    """One contest. Its field has the same name on every card."""

    def __init__(self, contest: Contest, number: int, whole: bool) -> None:
        rule = RULES[contest.rule]
        self.contest, self.field, self._blank = contest, f"c{number}", ""
        self.allowed, self.ranked = rule.votes_allowed(contest), rule.ranked and not whole
        self.lines: Sequence[Line] = count_lines(contest) if whole else self._ovals()
        self.ranks = range(len(contest.votes) + 1 if self.ranked else 1)
        self.instead = [
            name
            for name in _INSTEAD
            if name not in contest.votes and not (self.ranked and name == OVERVOTE)
        ]

    def blank(self, render: Callable[["Question"], str]) -> str:
        """Its part of an unread card's page is always the same, and slow to make."""
        self._blank = self._blank or render(self)
        return self._blank

    def _ovals(self) -> list[Line]:
        contest = self.contest
        listed = (n for n in contest.votes if marker_named(n) == WRITE_IN and n != INVALID_WRITE_IN)
        write_in = next(listed, WRITE_IN)
        # A card has a write-in line for each seat.
        names = [*contest.votes, *contest.withdrawn]
        names += [write_in] * (min(self.allowed, max(2, contest.seats)) - names.count(write_in))
        names += [n for n in (INVALID_WRITE_IN, *[OVERVOTE] * self.ranked) if n not in names]
        return [Line(name, _HINTS.get(name, "")) for name in names]

    def marks(self, fields: Fields) -> Marks | None:
        """None if nothing is ticked."""
        ticked = set(fields.getlist(self.field))
        ranks = [
            [line.name for at, line in enumerate(self.lines) if f"{rank}.{at}" in ticked]
            for rank in self.ranks
        ]
        instead = [name for name in self.instead if name in ticked]
        if len(instead) + any(ranks) > 1:
            raise AuditError(f"“{instead[0]}” cannot go with another answer. Clear one of them.")
        return _INSTEAD[instead[0]] if instead else as_marks(ranks) or None

    def ticks(self, marks: Marks) -> Iterator[str]:
        if instead := [name for name in self.instead if _INSTEAD[name] == marks]:
            yield from instead
            return
        for rank, names in enumerate(marks):
            left = list(names)
            for at, line in enumerate(self.lines):
                if line.name in left:
                    left.remove(line.name)
                    yield f"{rank}.{at}"

    def piles(self, fields: Fields) -> dict[str, int] | None:
        """None if nothing is filled in."""
        piles = {
            line.name: total
            for at, line in enumerate(self.lines)
            if (total := _total(fields.getlist(f"{self.field}-{at}"))) is not None
        }
        empty = [line.name for line in self.lines if line.required and line.name not in piles]
        if piles and empty:
            raise AuditError(f"Give a number for {empty[0]}, even if it is 0.")
        return piles or None


def _question(contest: Contest, number: int, whole: bool) -> Question:
    known = _questions.get((number, whole))
    if known is None or known.contest is not contest:
        known = _questions[number, whole] = Question(contest, number, whole)
    return known


def asked_for(fields: Fields, contests: Sequence[Contest]) -> set[str]:
    """The contests that were on the page which sent these fields."""
    numbers = map(int, re.findall(r"\bc([0-9]{1,6})\b", fields.get("asked", "")))
    return {contests[number].name for number in numbers if number < len(contests)}


def _total(texts: Sequence[str]) -> int | None:
    if not (typed := "+".join(text for text in texts if text.strip())):
        return None
    if (total := count_from(typed)) is None:
        raise AuditError(f"“{typed[:40]}” is not a whole number.")
    return total


@dataclass
class Answers:
    readings: Readings = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    """By field."""
    doubts: dict[str, list[str]] = field(default_factory=dict)
    """By field: why to look at the paper again."""
    counted: int = 1
    lost: bool = False


class Form:
    def __init__(self, sheet: Sheet, numbers: Mapping[str, int]) -> None:
        self.sheet, self.card, self.place = sheet, sheet.card, sheet.card.place
        self.whole = self.place.position is None
        self.questions = [_question(c, numbers[c.name], self.whole) for c in self.card.contests]

    def saved_fields(self) -> Fields:
        """The board's own reading, ready to be corrected."""
        fields, saved = Fields({"seen": str(len(self.sheet.own))}), self.sheet.saved()
        if saved:
            fields["found"] = "no" if all(map(is_lost, saved.values())) else "yes"
        for question in self.questions:
            seen = saved.get(question.contest.name)
            if isinstance(seen, tuple):
                fields.setlist(question.field, question.ticks(seen))
            elif seen is not None:
                fields["counted"] = str(cards_counted(seen, self.place.cards))
                for at, line in enumerate(question.lines):
                    fields[f"{question.field}-{at}"] = str(seen.get(line.name, ""))
        return fields

    def answers(self, fields: Fields) -> Answers:
        found, here = Answers(), fields.get("found")
        found.notes = {kind: fields.get(kind, "").strip() for kind in (COMMENT, OTHER_ID)}
        if here == "no":
            found.readings, found.lost = not_found(self.card), True
            return found
        if here not in ("yes", "other"):
            found.errors["found"] = "Say whether you found it."
        elif (here == "other") != bool(found.notes[OTHER_ID]):
            found.errors["found"] = (
                "If the card has another id, choose that answer and type the id."
            )
        if self.whole:
            found.counted = count_from(fields.get("counted", "")) or 0
            if not found.counted:
                found.errors["counted"] = "Give the number of cards that are in the batch."
            elif found.counted != self.place.cards:
                listed = plural(self.place.cards, "card")
                found.doubts["counted"] = [f"the manifest has {listed}. Count them once more."]
        for question in self.questions:
            try:
                found.readings[question.contest.name] = self._seen(question, fields, found)
            except AuditError as error:
                found.errors[question.field] = error.message
        return found

    def _seen(self, question: Question, fields: Fields, found: Answers) -> Seen:
        contest, cards = question.contest, self.place.cards
        given = question.piles(fields) if self.whole else question.marks(fields)
        if given is None and not fields.get("rest"):
            empty = "Give its counts." if self.whole else "Tick what is marked, or “No vote”."
            raise AuditError(empty)
        if given is None:
            given = dict.fromkeys(contest.rivals, 0) if self.whole else ABSENT
        if isinstance(given, tuple):
            found.doubts[question.field] = list(reading_doubts(given, contest, cards))
            return given
        count = batch_count(contest, given, found.counted, cards)
        found.doubts[question.field] = list(reading_doubts(given | count, contest, cards))
        return count
