"""Assertions, which together imply the reported outcome (Stark's SHANGRLA)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from audit.election._marks import Vote


class Assertion(Protocol):
    """It asserts that whole-number points, given to every card, add up to more than 0.

    A card with no valid vote gets 0 points. SHANGRLA's assorter, whose mean must exceed 1/2, is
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
