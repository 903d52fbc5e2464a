"""What is marked in one contest on one card, before any rule is applied."""

from collections.abc import Iterable
from typing import TypeAlias

Marks: TypeAlias = tuple[tuple[str, ...], ...]
"""The names marked at each rank, sorted within the rank, with no empty rank at the end.

An unranked contest has one rank. `()` is a blank, and an empty rank is a skipped one.
"""

Vote: TypeAlias = tuple[str, ...]
"""What counts once the contest's rule is applied: the valid choices, best first if ranked."""

NO_VOTE = "No vote"
OVERVOTE = "Overvote"  # too many marks, names unknown; stands in place of the names of a rank
WRITE_IN = "Write-in"
INVALID_WRITE_IN = "Invalid write-in"  # a vote for nobody
MACHINE_MARKERS = (NO_VOTE, OVERVOTE, WRITE_IN, INVALID_WRITE_IN)
"""What a record may hold beside names. None of them does more than a mark on paper could."""

NOT_ON_CARD = "Not on card"
NOT_FOUND = "Not found"
NO_CONSENSUS = "No consensus"
EXTRA_CARDS = "Extra cards"  # in a batch's count: cards beyond those of the manifest
BOARD_MARKERS = (NOT_ON_CARD, NOT_FOUND, NO_CONSENSUS, EXTRA_CARDS)
"""What only a board can say."""

MARKERS = (*MACHINE_MARKERS, *BOARD_MARKERS)

BLANK: Marks = ()
ABSENT: Marks = ((NOT_ON_CARD,),)
MISSING: Marks = ((NOT_FOUND,),)
UNDECIDED: Marks = ((NO_CONSENSUS,),)


def as_marks(ranks: list[list[str]]) -> Marks:
    """Marks in their one canonical form."""
    tidy = [tuple(sorted(rank)) for rank in ranks]
    while tidy and not tidy[-1]:
        tidy.pop()
    return tuple(tidy)


def as_text(marks: Marks) -> str:
    """Marks as a `Choice` cell: names joined by `;`, ranks by `>`."""
    return " > ".join("; ".join(rank) or NO_VOTE for rank in marks) or NO_VOTE


def marks_from(ranks: Iterable[Iterable[str]]) -> Marks:
    """Marks back from the lists that JSON makes of them."""
    return tuple(map(tuple, ranks))
