"""What every contest rule provides."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from audit.election._assertions import Assertion
from audit.election._contest import Contest
from audit.election._marks import NOT_FOUND, NOT_ON_CARD, OVERVOTE, Marks, Vote

Tally: TypeAlias = Mapping[Vote, int]
"""Cards with each vote. An unranked rule needs only the totals, so `{(name,): votes}` will do."""


@dataclass(frozen=True)
class Stage:
    """One step of a ranked count."""

    votes: Mapping[str, int]
    """Of the candidates still in the count."""
    eliminated: str


@dataclass(frozen=True)
class Outcome:
    """The result of a count. Two outcomes are the same if their `result` is."""

    winners: tuple[str, ...]
    result: tuple[object, ...]
    summary: str
    """In plain words, as in "Ana wins"."""
    tied: bool = False
    """The votes do not decide it, so no sample can confirm it."""
    stages: tuple[Stage, ...] = ()
    """The eliminations of a ranked count, in order."""


class Rule(ABC):
    ranked = False

    @abstractmethod
    def problems(self, contest: Contest) -> list[str]:
        """What is wrong with the contest's settings under this rule."""

    def votes_allowed(self, contest: Contest) -> int:
        return contest.votes_allowed or contest.seats

    def interpret(self, contest: Contest, marks: Marks) -> Vote:
        """The valid vote. Records and readings both pass through here."""
        names = [name for name in marks[0] if not contest.is_for_nobody(name)] if marks else []
        void = {OVERVOTE, NOT_ON_CARD, NOT_FOUND}.intersection(names)
        if void or len(names) > self.votes_allowed(contest):
            return ()
        if contest.write_ins == "barred":
            names = [name for name in names if name in contest.votes]
        return tuple(dict.fromkeys(names))

    def prepare(self, contest: Contest, tally: Tally, *, polling: bool) -> Contest:
        """The contest with whatever must be searched for once, before the freeze."""
        return contest

    @abstractmethod
    def count(self, contest: Contest, tally: Tally) -> Outcome: ...

    @abstractmethod
    def assertions(self, contest: Contest, tally: Tally) -> Sequence[Assertion] | None:
        """Assertions that cannot all hold unless the tally's outcome is the true one.

        Empty if nothing could change the outcome. None if no such set is known, so that only
        a hand count can settle the contest.
        """

    def margins(self, contest: Contest, assertions: Sequence[Assertion], tally: Tally) -> list[int]:
        """The `margin` of each of the contest's assertions, in any tally of its valid votes."""
        return [margin(assertion, tally) for assertion in assertions]

    def why_hand_count(self, contest: Contest, tally: Tally) -> str:
        """Why `assertions` gives None, as a sentence."""
        return f"{self.count(contest, tally).summary}. No sample can confirm a tie."


def margin(assertion: Assertion, tally: Tally) -> int:
    """The points of all cards. The assertion holds if this is above 0."""
    return sum(cards * assertion.points(vote) for vote, cards in tally.items())


def totals(tally: Tally) -> Counter[str]:
    """Votes for each name in an unranked tally."""
    found: Counter[str] = Counter()
    for vote, cards in tally.items():
        for name in vote:
            found[name] += cards
    return found


def tally_of(votes: Mapping[str, int]) -> Tally:
    return {(name,): count for name, count in votes.items()}
