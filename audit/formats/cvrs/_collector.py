"""Gathers the cards of every file of one jurisdiction into arrays."""

import re
from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from audit._arrays import Ints
from audit._errors import AuditError
from audit._words import plural
from audit.election._marks import BLANK, OVERVOTE, WRITE_IN, Marks
from audit.election._records import BY_PRECINCT, CastVoteRecords, SummedRow
from audit.formats.cvrs._column import Column
from audit.formats.cvrs._conventions import USUAL, Conventions
from audit.formats.cvrs._names import VOIDING, harmless, is_mask, tidy
from audit.formats.tables._spelling import fold, squash

_MAX_PROBLEMS = 20

_REFUSAL = "The cast vote records cannot be loaded."
_ONCE = "Give each export once, and only its final version."
_AFRESH = " If each file of ES&S numbers its own cards afresh, give --numbers-restart."
_MASKED = (
    "Left out because the votes are masked: {}. These count as cards without a record, "
    "not as blank cards."
)
_NO_CONTEST = (
    "No contest at all is recorded for {}. If votes were removed from the export, get a "
    "complete one."
)
_GUESSED = (
    "No position in the batch is given for {}, so the order of the export is used. If the "
    "paper is in another order, the audit will find many discrepancies."
)


class Place(NamedTuple):
    """Where a card is, as far as its record says."""

    tabulator: str = ""
    batch: str = ""
    number: int | None = None
    """None numbers the card in the order of the export."""
    sheet: int = 0
    """Tells apart the cards of one ballot, where they share a number."""
    identifier: str = ""
    """Finds a repeated record among cards that have no number."""
    imprint: str = ""
    """The id that is stamped on the card."""
    status: str = ""
    """What the scanner did with it, which may void its marks."""


class Collector:
    def __init__(
        self, conventions: Conventions = USUAL, cuts: Iterable[tuple[str, int]] = ()
    ) -> None:
        self.conventions = conventions
        self.cuts = set(cuts)
        """Each file and column where a contest begins that has the name of the one before it."""
        self._flags = {squash(flag): voids for flag, voids in conventions.flags.items()}
        self.summed: list[SummedRow] = []
        self._columns: dict[str, Column] = {}
        self._batches: dict[tuple[str, str], int] = {}
        self._batch, self._number, self._sheet, self._row = (array("q") for _ in range(4))
        self._imprints = bytearray()
        self._unnumbered: Counter[int] = Counter()
        self._identified: dict[tuple[int, str, int], int] = {}
        self._starts: list[int] = []
        self._files: list[tuple[str, str]] = []
        self._problems: list[str] = []
        self._warnings: dict[str, None] = {}
        self._counted: dict[str, tuple[int, str, str]] = {}

    def begin(self, file: str, unit: str = "row") -> None:
        """The next cards come from this file, in which they are counted as `unit`."""
        self._starts.append(len(self._batch))
        self._files.append((file, unit))

    def where(self, row: int, file: int = -1) -> str:
        name, unit = self._files[file]
        return f"{name}, {unit} {row}" if row else name

    def contest(
        self,
        name: str,
        candidates: Iterable[str] = (),
        votes_allowed: int | None = None,
        ranked: bool = False,
        *,
        key: str = "",
    ) -> Column:
        """A vendor's `key` keeps contests of one name apart, and so do different candidates."""
        if not (name := tidy(name)):
            self.problem(f"{self.where(0)} has a contest with no name. Export it again.")
        key = key or name
        column = self._columns.get(key) or self._columns.setdefault(key, Column(name))
        candidates = list(candidates)
        named = [fold(one) for one in candidates if one != WRITE_IN]
        known = {fold(one) for one in column.candidates if one != WRITE_IN} if named else None
        if known and known.isdisjoint(named):
            other = f"{name} - {next(one for one in candidates if one != WRITE_IN)}"
            self.namesake(name, other)
            return self.contest(other, candidates, votes_allowed, ranked)
        if votes_allowed and column.votes_allowed not in (None, votes_allowed):
            self.problem(
                f'{self.where(0)} allows {plural(votes_allowed, "vote")} in "{name}", but another '
                f"file allows {column.votes_allowed}. Check that both are from this election."
            )
        column.candidates.update(dict.fromkeys(candidates))
        column.votes_allowed = votes_allowed or column.votes_allowed
        column.ranked |= ranked
        return column

    def forget(self, column: Column) -> None:
        self._columns = {key: kept for key, kept in self._columns.items() if kept is not column}

    def namesake(self, name: str, loaded_as: str) -> None:
        if loaded_as != name:
            self.warn(f'Several contests are named "{name}". One is loaded as "{loaded_as}".')

    def voids(self, flag: str, row: int, usually: bool | None = None) -> bool:
        """Whether a flag voids its marks. One that nobody has explained stops the load."""
        voids = self._flags.get(squash(flag), usually)
        if voids is None:
            voids = self._flags[squash(flag)] = True
            self.problem(
                f'{self.where(row)}: "{flag}" may mean that a mark was not counted as one vote. '
                f'Ask the vendor, then give --flag "{flag}=void" or --flag "{flag}=count".'
            )
        elif voids:
            self.count(f'Marks flagged "{flag}" are not counted, in {{}}.', row, noun="place")
        return voids

    def is_void_status(self, status: str, row: int) -> bool:
        return bool(status and re.search(VOIDING, status)) and self.voids(status, row)

    def spell(self, found: str) -> str:
        """Every candidate's name passes through here."""
        name = OVERVOTE if squash(found) == squash(OVERVOTE) else harmless(found)
        if name.endswith(" in the records") and name != found:
            self.warn(f'Only a board can say "{found}", so it is loaded as the name "{name}".')
        return WRITE_IN if fold(name) in map(fold, self.conventions.write_in_labels) else name

    def add(self, row: int, place: Place, votes: Mapping[Column, Marks]) -> None:
        if not votes:
            self.without_contests(row)
        card, void = len(self._batch), self.is_void_status(place.status, row)
        for column, marks in votes.items():
            column.put(card, BLANK if void else marks)
        self.place(row, place)

    def place(self, row: int, place: Place) -> None:
        """Adds a card whose votes have been put in their columns."""
        card = len(self._batch)
        batch, number = self.batch(place.tabulator, place.batch), place.number
        self._row.append(row)
        if number is None:
            self._unnumbered[batch] += 1
            number = self._unnumbered[batch]
            if place.batch and place.tabulator != BY_PRECINCT:
                self.count(_GUESSED, row)
        self._batch.append(batch)
        self._number.append(number)
        self._sheet.append(place.sheet)
        imprint = "" if is_mask(place.imprint) else " ".join(place.imprint.split())
        self._imprints += f"{imprint}\n".encode(errors="replace")
        if place.number is None and place.identifier:
            first = self._identified.setdefault((batch, place.identifier, place.sheet), card)
            if first != card:
                self._repeated(first, card, f'record "{place.identifier}"')

    def place_many(self, rows: Ints, batches: Ints, numbers: Ints, imprints: bytes) -> None:
        """As `place`, for many cards that all have numbers. `imprints` has a line for each."""
        self._imprints += imprints
        for kept, new in zip(
            (self._row, self._batch, self._number, self._sheet),
            (rows, batches, numbers, np.zeros(len(rows))),
            strict=True,
        ):
            kept.frombytes(new.astype(np.int64).tobytes())

    def __len__(self) -> int:
        return len(self._batch)

    def batch(self, tabulator: str, name: str) -> int:
        return self._batches.setdefault((tabulator, name), len(self._batches))

    def masked(self, row: int) -> None:
        self.count(_MASKED, row)

    def without_contests(self, row: int, cards: int = 1) -> None:
        self.count(_NO_CONTEST, row, cards)

    def warn(self, *warnings: str) -> None:
        self._warnings.update(dict.fromkeys(warnings))

    def count(self, warning: str, row: int, times: int = 1, noun: str = "card") -> None:
        """One warning for many cards. Its `{}` becomes their number and the first of them."""
        if not times:
            return
        before, _, first = self._counted.get(warning) or (0, noun, self.where(row))
        self._counted[warning] = (before + times, noun, first)

    def problem(self, problem: str) -> None:
        """Keeps a fault, so that the user sees several at once."""
        if len(self._problems) == _MAX_PROBLEMS:
            raise AuditError(_REFUSAL, [*self._problems, "There are more problems after these."])
        self._problems.append(problem)

    def finish(self, source: str, format: str) -> CastVoteRecords:
        order = self._order()
        contests = tuple(
            column.finish(len(self), order, self.spell) for column in self._columns.values()
        )
        names = [name for contest in contests for name in (contest.name, *contest.candidates)]
        for name in (*names, *(part for batch in self._batches for part in batch)):
            if "\ufffd" in name:
                self.problem(
                    f'{source}: a letter in "{name}" cannot be read. Give the file\'s encoding '
                    "with --encoding, such as cp1252, or export it again."
                )
        if self._problems:
            raise AuditError(_REFUSAL, self._problems)
        for warning, (count, noun, first) in self._counted.items():
            place = first if count == 1 else f"the first is {first}"
            self.warn(warning.replace("{}", f"{plural(count, noun)} ({place})"))
        if not len(self) and not self.summed:
            raise AuditError(
                f"{source} holds no cards. Export the cast vote records again.", [*self._warnings]
            )
        batch, number = np.asarray(self._batch)[order], np.asarray(self._number)[order]
        summed, warnings = tuple(self.summed), tuple(self._warnings)
        batches, imprints = tuple(self._batches), self._imprints_in(order)
        return CastVoteRecords(
            source, format, batches, batch, number, contests, summed, warnings, imprints
        )

    def _imprints_in(self, order: Ints | slice) -> bytes:
        if len(self._imprints) == len(self):
            return b""
        if isinstance(order, slice):
            return bytes(self._imprints)
        lines = bytes(self._imprints).splitlines(keepends=True)
        return b"".join(map(lines.__getitem__, order))

    def _order(self) -> Ints | slice:
        """The order of the export, unless that has a ballot's cards out of turn. Finds repeats."""
        batch, number, sheet = map(np.asarray, (self._batch, self._number, self._sheet))
        order = np.lexsort((sheet, number, batch))
        shared = np.flatnonzero((np.diff(batch[order]) == 0) & (np.diff(number[order]) == 0))
        earlier, later = order[shared], order[shared + 1]
        names = list(self._batches)
        for i in np.flatnonzero(sheet[earlier] == sheet[later]):
            tabulator, name = names[batch[later[i]]]
            parts = {"tabulator": tabulator, "batch": name, "record": str(number[later[i]])}
            record = ", ".join(f"{word} {part}" for word, part in parts.items() if part)
            self._repeated(int(earlier[i]), int(later[i]), record, "" if name else _AFRESH)
        return order if (earlier > later).any() else slice(None)

    def _repeated(self, first: int, second: int, record: str, hint: str = "") -> None:
        one, other = (
            self.where(self._row[card], bisect_right(self._starts, card) - 1)
            for card in (first, second)
        )
        self.problem(f"{other}: {record} is there twice; see also {one}. {_ONCE}{hint}")
