"""What the voting system says: cast vote records, and totals by batch."""

from collections.abc import Mapping
from dataclasses import dataclass

from audit._arrays import Ints
from audit.election._manifest import BatchKey
from audit.election._marks import Marks

NAMELESS = "Ranking"
"""The ranked contest of a table that gives it no name."""
BY_PRECINCT = "(precinct)"
"""Stands for the tabulator of a card that has no batch, and whose precinct is given instead."""


@dataclass(frozen=True, eq=False)
class ContestColumn:
    """One contest on every record of an export."""

    name: str
    candidates: tuple[str, ...]
    votes_allowed: int | None
    """None where the format does not say."""
    ranked: bool
    patterns: tuple[Marks, ...]
    """The distinct marks that occur."""
    codes: Ints
    """For each record: 0 if the contest is absent, else 1 + an index into `patterns`.

    Unsigned, in the narrowest type that fits.
    """


@dataclass(frozen=True)
class SummedRow:
    """Votes of cards whose own records were withheld. It is not a card."""

    label: str
    votes: Mapping[str, Mapping[str, int]]
    """By contest, then by candidate."""


@dataclass(frozen=True, eq=False)
class CastVoteRecords:
    """One export, with one record for each card, in arrays."""

    source: str
    format: str
    batches: tuple[tuple[str, str], ...]
    """Tabulator and batch name. Empty text where the export does not say."""
    batch: Ints
    """For each record, an index into `batches`."""
    number: Ints
    """Each record's number in its batch, which may have gaps.

    Only the cards of one multi-card ballot share a number, and they are listed in their order.
    """
    contests: tuple[ContestColumn, ...]
    summed: tuple[SummedRow, ...] = ()
    warnings: tuple[str, ...] = ()
    imprints: bytes = b""
    """The id stamped on each record's card, in UTF-8, each followed by a newline. Or none."""

    @property
    def cards(self) -> int:
        return len(self.batch)


@dataclass(frozen=True)
class BatchVotes:
    """One contest's votes in one batch, as reported or as counted by hand."""

    batch: BatchKey
    contest: str
    votes: Mapping[str, int] | None
    """None if the batch was not found."""
    where: str = ""
    """File and row, for messages."""
