"""The questions about one card (batch), and the review of its answers."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import TypeVar

from audit._errors import AuditError
from audit.cli._entry import _keys
from audit.cli._entry._console import Back, Console, Leave, Quit
from audit.cli._entry._piles import ask_piles
from audit.election._audit import Seen, is_lost, seen_text
from audit.election._contest import Contest
from audit.election._marks import (
    ABSENT,
    INVALID_WRITE_IN,
    MISSING,
    NO_CONSENSUS,
    NOT_FOUND,
    NOT_ON_CARD,
    Marks,
)
from audit.election._piles import NOBODY, batch_count, cards_counted
from audit.election._rules import RULES
from audit.election._tallies import with_cards_counted
from audit.formats.inputs._card_names import imprint_key
from audit.workflow.read._correcting import not_found
from audit.workflow.read._desk import Card, Readings
from audit.workflow.read._notes import COMMENT, OTHER_ID
from audit.workflow.read._typed import reading_doubts, votes_typed

_T = TypeVar("_T")
_FEW = 8  # with more contests than this, first ask which of them the card carries


class _Lost(Exception):
    """The card is not found."""


@dataclass
class Sitting:
    """What the cards of one session share."""

    console: Console
    contests: Sequence[Contest]
    cards: Sequence[Card]
    show_list: Callable[[], None]
    last: Readings = field(default_factory=dict)
    """The answers for the last card that was found."""

    def index(self, text: str) -> int:
        """Of the card with this number in the list, or else with this imprinted id."""
        if re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= len(self.cards):
            return int(text) - 1
        key = imprint_key(text)
        bearing = [at for at, card in enumerate(self.cards) if imprint_key(card.imprint) == key]
        if text and len(bearing) == 1:
            return bearing[0]
        ids = ", or the imprinted id of just one card" * any(card.imprint for card in self.cards)
        raise AuditError(f"type g and a number from 1 to {len(self.cards)}{ids}.")


class Form:
    def __init__(self, sitting: Sitting, card: Card, answers: Readings) -> None:
        self._sitting, self._console, self._card = sitting, sitting.console, card
        self.answers = dict(answers)
        self.notes: dict[str, str] = {}
        self._nobody: dict[str, dict[str, int]] = {}
        self._whole = card.place.position is None
        self._unit = "batch" if self._whole else "card"
        # A contest has one number on all of a jurisdiction's cards, whichever are asked for.
        held = [c for c in sitting.contests if c.held_in(card.place.batch.jurisdiction)]
        asked = {contest.name for contest in card.contests}
        self._numbered = {n: c for n, c in enumerate(held, 1) if c.name in asked}

    def fill(self) -> None:
        """Ask what has no answer yet, and review, until the person says to save."""
        chosen = self._unanswered()
        while True:
            # With answers to return to, going back from the first question leads to the review.
            to_review = () if self._unanswered() else (Back,)
            with self._unless_lost(), suppress(*to_review):
                self._ask_many(chosen)
            chosen = []
            with self._unless_lost():
                chosen = self._review()
                if not chosen:
                    break
                # A card that has turned up is there for all of its contests.
                if any(map(is_lost, self.answers.values())):
                    self.forget_lost()
                    chosen = self._unanswered()
        if not self._is_lost():
            self._sitting.last = self.answers

    def forget_lost(self) -> None:
        self.answers = {name: seen for name, seen in self.answers.items() if not is_lost(seen)}

    def _unanswered(self) -> list[Contest]:
        return [contest for contest in self._card.contests if contest.name not in self.answers]

    @contextmanager
    def _unless_lost(self) -> Iterator[None]:
        try:
            yield
        except _Lost:
            self.answers = not_found(self._card)

    def _ask_many(self, contests: Sequence[Contest]) -> None:
        if len(contests) <= _FEW:
            self._ask_each(contests)
            return
        while True:
            carried = self._pick(contests)
            with suppress(Back):
                self._ask_each([c for c in contests if c.name in carried])
                break
        self.answers |= {c.name: self._absent(c) for c in contests if c.name not in carried}

    def _ask_each(self, contests: Sequence[Contest]) -> None:
        at = 0
        while at < len(contests):
            contest = contests[at]
            try:
                seen = self._counts(contest) if self._whole else self._marks(contest)
            except Back:
                if not at:
                    raise
                at -= 1
                continue
            self.answers[contest.name] = seen
            at += 1
            if at < len(contests):  # the review follows the last one at once
                self._console.say(f"  = {seen_text(seen)}")
                self._caution(contest)

    def _pick(self, contests: Sequence[Contest]) -> frozenset[str]:
        names = {contest.name for contest in contests}
        listed = {n: c.name for n, c in self._numbered.items() if c.name in names}
        before, last = self._sitting.last, None
        if names <= before.keys():
            last = frozenset(c.name for c in contests if before[c.name] != self._absent(c))
        self._console.say(f"\nWhich contests are on this {self._unit}?", bold=True)
        self._console.menu([f"{n:>4} {name}" for n, name in listed.items()])
        same = "" if last is None else f"   = as on the last {self._unit}"
        self._console.say(f"   a all   x none{same}   m {NOT_FOUND}")

        def read(line: str) -> frozenset[str]:
            if line.lower() in ("a", "x"):
                return frozenset(names if line.lower() == "a" else ())
            if line == "=" and last is not None:
                return last
            return frozenset(listed[n] for n in _keys.numbers_typed(line, listed))

        # A long list pushes the card's heading off the screen, so the question names it again.
        return self._ask(f"Those on {self._card.place}, as in 1-4 9:", read)

    def _marks(self, contest: Contest) -> Marks:
        rule = RULES[contest.rule]
        allowed = rule.votes_allowed(contest)
        how = "ranked" if rule.ranked else f"vote for {'up to ' * (allowed > 1)}{allowed}"
        self._console.say(f"\n{contest.name} ({how})", bold=True)
        names = [n + " (withdrawn)" * (n not in contest.votes) for n in _keys.numbered(contest)]
        self._console.menu([f"{n:>4} {name}" for n, name in enumerate(names, 1)])
        self._console.say(f"   0 No vote   o Overvote   w Write-in   x {NOT_ON_CARD}   m Not found")
        self._console.say(f"   i {INVALID_WRITE_IN}   d {NO_CONSENSUS}   # comment")
        old = self.answers.get(contest.name)

        def read(line: str) -> Marks:
            if not line and isinstance(old, tuple):
                return old
            if not line:
                raise AuditError("nothing was typed. If nothing is marked, type 0.")
            marks = _keys.marks_typed(line, contest)
            if marks == MISSING:
                raise _Lost
            return marks

        prompt = "Marked" if allowed == 1 else "Marked, as in 1 3"
        prompt = "In order of rank, as in 2 1 3" if rule.ranked else prompt
        kept = "" if old is None else f" [{seen_text(old)}]"
        return self._ask(f"{prompt}{kept}:", read, contest)

    def _counts(self, contest: Contest) -> Seen:
        self._console.say(f"\n{contest.name}: the votes counted by hand", bold=True)
        old, cards = self.answers.get(contest.name), self._card.place.cards
        before = old | self._nobody.get(contest.name, {}) if isinstance(old, dict) else {}
        piles = ask_piles(contest, before, self._console.live, self._ask)
        piles = dict.fromkeys(contest.rivals, 0) if piles is None else piles
        self._nobody[contest.name] = {name: n for name, n in piles.items() if name == NOBODY}
        return batch_count(contest, piles, self._counted(), cards)

    def _counted(self) -> int:
        """The cards that are in the batch. They are the same for all of its contests."""
        cards = self._card.place.cards
        found = (cards_counted(s, cards) for s in self.answers.values() if isinstance(s, dict))
        return next((counted for counted in found if counted != cards), cards)

    def _absent(self, contest: Contest) -> Seen:
        return dict.fromkeys(contest.rivals, 0) if self._whole else ABSENT

    def show(self) -> None:
        """The answers so far."""
        answered = {n: c for n, c in self._numbered.items() if c.name in self.answers}
        absent = [n for n, c in answered.items() if self.answers[c.name] == self._absent(c)]
        folded = absent if len(answered) > _FEW else []
        for kind, text in self.notes.items():
            self._console.say(f"     {'Comment' if kind == COMMENT else 'Its id'}: {text}")
        if self._is_lost():
            self._console.say(f"  {NOT_FOUND}. That counts against the reported outcome.")
            return
        for number, contest in answered.items():
            if number not in folded:
                self._console.say(
                    f"{number:>4} {contest.name}: {seen_text(self.answers[contest.name])}"
                )
                self._caution(contest)
        if folded:
            self._console.say(
                f"     {'No votes' if self._whole else NOT_ON_CARD}: {_spans(folded)}"
            )

    def _is_lost(self) -> bool:
        return self.answers == not_found(self._card)

    def _review(self) -> list[Contest]:
        """The contests to ask again. None of them means save."""
        self._console.say(f"\nCheck {self._card.place}", bold=True)
        self.show()

        if self._whole and not self._is_lost():
            cards = self._card.place.cards
            self._console.say(f"  If there were not just {cards:,} cards, type c and how many.")

        def read(line: str) -> list[Contest] | None:
            if line.lower() in ("", "y", "yes"):
                return []
            if line.lower() in ("r", "n", "no"):
                return list(self._card.contests)
            if self._whole and line[0] in "cC" and not self._is_lost():
                self._count_cards(votes_typed(line[1:].strip()))
                return None
            if not line[0].isdecimal():
                raise AuditError("press Enter to save, or type ? for the other keys.")
            return [self._numbered[n] for n in sorted(_keys.numbers_typed(line, self._numbered))]

        change = (
            "r reads it after all" if self._is_lost() else "a number changes that contest, r all"
        )
        try:
            return self._ask(f"Enter saves; {change}:", read)
        except Back:
            present = [c for c in self._card.contests if self.answers[c.name] != self._absent(c)]
            return [(present or self._card.contests)[-1]]

    def _count_cards(self, counted: int) -> None:
        for name, seen in self.answers.items():
            if isinstance(seen, dict):
                self.answers[name] = with_cards_counted(seen, counted, self._card.place.cards)
        self.show()

    def _caution(self, contest: Contest) -> None:
        seen = self.answers[contest.name]
        seen = seen | self._nobody.get(contest.name, {}) if isinstance(seen, dict) else seen
        for text in reading_doubts(seen, contest, self._card.place.cards):
            self._console.warn(text)

    def _ask(
        self, prompt: str, read: Callable[[str], _T | None], contest: Contest | None = None
    ) -> _T:
        """Adds the keys that work at every question."""

        def with_moves(line: str) -> _T | None:
            key = "" if contest and _keys.is_name(line, contest) else line.lower()
            if move := {"b": Back, "s": Leave, "q": Quit, "m": _Lost}.get(key):
                raise move
            if goal := re.fullmatch(r"g(?: ?([0-9]*)| (\S*[0-9].*))", key):
                raise Leave(self._sitting.index(goal[1] or goal[2] or ""))
            if key.startswith("#"):
                self._note(COMMENT, line[1:])
            elif re.match(r"id\b", key) and not self._whole:
                self._note(OTHER_ID, line[2:])
            elif key == "l":
                self._sitting.show_list()
            elif key == "?":
                self._console.say(_keys.BATCH_HELP if self._whole else _keys.HELP)
                self._console.say(_keys.MOVES_HELP.format(unit=self._unit))
            else:
                return read(line)
            return None

        return self._console.ask(prompt, with_moves)

    def _note(self, kind: str, text: str) -> None:
        """A second comment is added to the first. With no text, the note is dropped."""
        old = self.notes.pop(kind, "") * (kind == COMMENT)
        if text.strip():
            self.notes[kind] = f"{old} {text.strip()}".strip()
        self._console.say(
            "  Noted, to be saved with the reading." if text.strip() else "  No note."
        )


def _spans(numbers: Sequence[int]) -> str:
    """Rising numbers, as in "1-4 9"."""
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    return " ".join(f"{a}-{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))
