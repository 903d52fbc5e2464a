"""An audit's whole state. A database and a public record both hold exactly this."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from audit._canonical import digest
from audit.election._contest import Contest
from audit.election._inputs import Inputs
from audit.election._marks import MISSING, NOT_FOUND, Marks, as_text

Seen: TypeAlias = Marks | Mapping[str, int] | None
"""A card's marks, a batch's hand-counted votes, or None for a batch that was not found."""


class Round(NamedTuple):
    number: int
    contests: tuple[str, ...]
    """The contests that the boards are to read."""
    sizes: Mapping[str, int]
    """For every contest, the length of the drawn, unbroken start of its own order."""
    needs: Mapping[str, int] = {}
    """In a batch audit: how long a start must be counted, for contests that need less than all."""


class Draw(NamedTuple):
    number: int
    round: int
    item: int
    """A card's number in the manifest or, in a batch audit, a batch's; both count from 1."""
    rank: int
    """The item's place, from 1, in the one order that the seed gives."""


class Reading(NamedTuple):
    """What a board saw on paper, on its way in."""

    item: int
    """The card's number in the manifest, or the batch's."""
    contest: str
    seen: Seen
    where: str = ""
    """File and row, for messages."""


class Entry(NamedTuple):
    """One reading as it was entered. None is ever changed or removed."""

    item: int
    contest: str
    seen: Seen
    board: str = ""
    reason: str = ""
    """Given if this corrects an earlier entry or settles a disagreement."""


class HandCount(NamedTuple):
    contest: str
    cards: tuple[tuple[Marks, int], ...]
    """Votes for each candidate, or cards with each ranking."""
    reason: str = ""


class Group(NamedTuple):
    """Batches that are counted together (`combined`), or beyond the sample (`extra`)."""

    kind: str
    name: str
    items: tuple[int, ...]


class Note(NamedTuple):
    """What a board says beside its readings. No risk depends on it."""

    kind: str
    """`comment`, `other-id` (the id on the card in that place), `members` or `sign-off`."""
    jurisdiction: str
    board: str
    item: int
    """0 if it is about no one card or batch."""
    text: str


class LateCards(NamedTuple):
    """Cards that turned up, or went missing, after the freeze. They count as phantoms do."""

    jurisdiction: str
    """Empty if they may be of any."""
    cards: int
    reason: str

    def could_carry(self, contest: Contest) -> bool:
        return not self.jurisdiction or contest.held_in(self.jurisdiction)


class Withdrawal(NamedTuple):
    """The unread end of a round, taken back. Drawing again gives the same cards."""

    round: int
    kept: int
    """The number of the last draw that stands."""
    sizes: Mapping[str, int]
    """The round's `sizes` from then on."""
    reason: str


Fact: TypeAlias = Round | Draw | Entry | HandCount | Group | Note | LateCards | Withdrawal


@dataclass(frozen=True)
class JournalEntry:
    number: int
    time: str
    """UTC, ISO 8601, by the clock of the machine that wrote it."""
    action: str
    summary: str
    details: Mapping[str, Any]
    """Includes every fact that the step added, under the name of its table."""
    previous: str
    hash: str

    def expected_hash(self) -> str:
        parts = [self.number, self.time, self.action, self.summary, self.details, self.previous]
        return digest(parts)


@dataclass(frozen=True, eq=False)
class Audit:
    inputs: Inputs
    fingerprint: str | None = None
    seed: str | None = None
    rounds: tuple[Round, ...] = ()
    draws: tuple[Draw, ...] = ()
    entries: tuple[Entry, ...] = ()
    hand_counts: tuple[HandCount, ...] = ()
    groups: tuple[Group, ...] = ()
    notes: tuple[Note, ...] = ()
    late_cards: tuple[LateCards, ...] = ()
    withdrawals: tuple[Withdrawal, ...] = ()
    """`rounds` and `draws` hold only what still stands after these."""
    journal: tuple[JournalEntry, ...] = ()

    @property
    def unit(self) -> str:
        return self.inputs.settings.unit


def is_lost(seen: Seen) -> bool:
    return seen is None or seen == MISSING


def seen_text(seen: Seen) -> str:
    if seen is None:
        return NOT_FOUND
    if isinstance(seen, tuple):
        return as_text(seen)
    return "; ".join(f"{name}: {votes:,}" for name, votes in seen.items())
