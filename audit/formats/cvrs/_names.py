"""Names and marks as every format gives them."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from audit.election._marks import BOARD_MARKERS, OVERVOTE, WRITE_IN, Marks, as_marks
from audit.formats.tables._spelling import squash, ungarbled
from audit.formats.tables._tables import clean

MAX_RANK = 1000
VOIDING = r"(?i)exclu|reject|hold|delet|void|spoil|invalid|remov|discard|ignor|duplic|not ?count"
"""Found in a status that may mean that a card was not counted."""
ODD_STATUS = VOIDING + r"|^\W*[1-9]"
"""Clear Ballot gives an ordinary card the status 0."""

REDACTION = r"(?i)redact|aggregated|withheld"
"""Found in the label of a row whose cards are not shown."""

# Narrow, because "Protected voters" can be a batch and "X" a candidate.
_MASK = re.compile(r"redact|^\W*(\*|withheld|masked|suppressed)\W*$", re.IGNORECASE)
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b]")
_WRITE_IN = re.compile(r"uwi|\[?(un\w+ )?write[\W_]?ins?[\s#:(]*[0-9]{0,7}[)\]]?", re.IGNORECASE)


@lru_cache(maxsize=2**14)
def tidy(name: str) -> str:
    """A name on one line."""
    name = re.sub("[\ud800-\udfff]", "\ufffd", name)  # JSON can spell half a letter
    return " ".join(clean(_CONTROL.sub("", ungarbled(name))).split())


@lru_cache(maxsize=2**14)
def candidate(name: str) -> str:
    name = tidy(name)
    return WRITE_IN if _WRITE_IN.fullmatch(name) else name


def harmless(name: str) -> str:
    """A name that cannot pass for what only a board can say."""
    name = tidy(name)
    return f"{name} in the records" if squash(name) in map(squash, BOARD_MARKERS) else name


def column_of(headings: Sequence[str], *names: str) -> int | None:
    """The column under the first of these headings that is there."""
    return next((headings.index(name) for name in names if name in headings), None)


def cell_of(row: Sequence[str], column: int | None) -> str:
    """Empty if the table or the row lacks the column."""
    return clean(row[column]) if column is not None and column < len(row) else ""


def is_mask(cell: str) -> bool:
    """Whether this stands in place of something that was withheld."""
    return bool(_MASK.search(cell))


def distinct(names: Iterable[str]) -> list[str]:
    """Names told apart: the second "Mayor" is "Mayor (2)". Write-in lines stay alike."""
    found: dict[str, None] = {}
    result = []
    for name in names:
        unique, count = name, 1
        while unique in found and name != WRITE_IN:
            count += 1
            unique = f"{name} ({count})"
        found[unique] = None
        result.append(unique)
    return result


def told_apart(contests: Sequence[tuple[str, set[str]]]) -> list[str]:
    """From each contest's name and parties. Namesakes with one party each get it as an ending."""
    times = Counter(name for name, _ in contests)
    return distinct(
        f"{name} - {min(parties)}"
        if times[name] > 1 and len(parties) == 1 and all(parties)
        else name
        for name, parties in contests
    )


def cuts_between(filled: Sequence[Sequence[bool]]) -> list[int]:
    """The places that have filled cells on both sides, but never on one card."""
    spans = {(row.index(True), len(row) - row[::-1].index(True)) for row in filled if any(row)}
    starts = sorted({start for start, _ in spans})[1:]
    return [cut for cut in starts if not any(start < cut < stop for start, stop in spans)]


def by_rank(marked: Iterable[tuple[int, str]]) -> Marks:
    """Marks from pairs of a rank, counted from 1, and a name."""
    ranks: list[list[str]] = []
    for rank, name in marked:
        if not 1 <= rank <= MAX_RANK:
            raise ValueError(f"a mark has rank {rank}")
        ranks.extend([] for _ in range(rank - len(ranks)))
        ranks[rank - 1].append(name)
    return as_marks(ranks)


def overvote(names: Iterable[str]) -> Marks:
    """Marks that the voting system calls an overvote. They must not pass for a valid vote."""
    return as_marks([[OVERVOTE, *names]])
