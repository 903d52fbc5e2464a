"""Assertions, which together imply the reported outcome (Stark's SHANGRLA)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from audit.election._marks import WRITE_IN, Vote


class Assertion(Protocol):
    """It asserts that whole-number points, given to every card, add up to more than 0.

    A card with no valid vote gets 0 points. SHANGRLA's score, whose mean must exceed 1/2, is
    (points - lowest) / (-2 lowest); whole numbers keep the boundary exact.
    """

    @property
    def sentence(self) -> str:
        """In plain words, as in "Ana has more votes than Bo"."""

    @property
    def lowest(self) -> int:
        """No card gets fewer points. Negative."""

    @property
    def highest(self) -> int:
        """No card gets more points. Positive."""

    def points(self, vote: Vote) -> int: ...


@dataclass(frozen=True)
class LinearAssertion:
    """An assertion whose points are a sum over the card's choices, so totals determine it."""

    sentence: str
    weights: Mapping[str, int]
    lowest: int
    highest: int

    def points(self, vote: Vote) -> int:
        return sum(self.weights.get(name, 0) for name in vote)


def beats(winner: str, loser: str) -> LinearAssertion:
    return LinearAssertion(f"{winner} has more votes than {loser}", {winner: 1, loser: -1}, -1, 1)


@dataclass(frozen=True)
class Outlasts:
    """RAIRE's "not eliminated before": the winner's fewest votes exceed the loser's most."""

    sentence: str
    winner: str
    loser: str
    lowest: int = -1
    highest: int = 1

    def points(self, vote: Vote) -> int:
        for name in vote:
            if name == self.loser:
                return -1
            if name == self.winner:
                return int(name == vote[0])
        return 0


@dataclass(frozen=True)
class LeadsAmong:
    """RAIRE's "not eliminated next": with only `standing` left, the winner leads the loser."""

    sentence: str
    winner: str
    loser: str
    standing: frozenset[str]
    wary: bool = False
    """Unlisted write-ins may stand too, so a card that prefers one is not yet the winner's."""
    lowest: int = -1
    highest: int = 1

    def points(self, vote: Vote) -> int:
        for rank, name in enumerate(vote):
            if name in self.standing:
                held_up = self.wary and WRITE_IN in vote[:rank]
                return (name == self.winner and not held_up) - (name == self.loser)
        return 0
