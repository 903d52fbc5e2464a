"""The points that a ranked vote gets under each of RAIRE's two kinds of assertion.

Where a card's fate depends on more than who is standing, it counts for the winner only if it
surely does, and for the loser if it possibly does.
"""

from collections.abc import Set
from dataclasses import dataclass

from audit.election._marks import OVERVOTE, WRITE_IN, Vote

SHARED = "\n"
"""Joins the names of a rank that exhausts the card if several stand when it is reached."""


def _reach(vote: Vote, standing: Set[str]) -> tuple[Vote, set[str]]:
    """The ranks up to the first that may hold one of these, and those whom it may count for."""
    for count, rank in enumerate(vote, 1):
        if rank == OVERVOTE:
            return vote[:count], set(standing)
        if found := standing & set(rank.split(SHARED)):
            return vote[:count], set(found) if len(found) == 1 else set()
    return vote, set()


@dataclass(frozen=True)
class Outlasts:
    """RAIRE's "not eliminated before": the winner's fewest votes exceed the loser's most."""

    sentence: str
    winner: str
    loser: str
    after_write_ins: bool = False
    """Write-ins go out first, so the winner's fewest votes include those that they pass on."""
    lowest: int = -1
    highest: int = 1

    def points(self, vote: Vote) -> int:
        if self.after_write_ins and vote[:1] == (WRITE_IN,):
            vote = vote[1:]
        _, possible = _reach(vote, {self.winner, self.loser})
        return (vote[:1] == (self.winner,)) - (self.loser in possible)


@dataclass(frozen=True)
class LeadsAmong:
    """RAIRE's "not eliminated next": with only `standing` left, the winner leads the loser."""

    sentence: str
    winner: str
    loser: str
    standing: frozenset[str]
    wary: bool = False
    """Write-ins may stand too, so a card that prefers one is not yet the winner's."""
    lowest: int = -1
    highest: int = 1

    def points(self, vote: Vote) -> int:
        ranks, possible = _reach(vote, self.standing)
        held_up = any(SHARED in rank for rank in ranks) or self.wary and WRITE_IN in ranks
        return (ranks[-1:] == (self.winner,) and not held_up) - (self.loser in possible)
