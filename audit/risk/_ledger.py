"""What the voting system says of each card that has a record, and of each batch."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from audit._arrays import Ints
from audit._grouping import group_by
from audit.election._contest import Contest
from audit.election._export import Column, Packed
from audit.election._inputs import Inputs
from audit.election._marks import ABSENT, Marks, Vote
from audit.election._rules import RULES
from audit.risk._links import Links, link


@dataclass(frozen=True, eq=False)
class Recorded:
    """What a machine says of one contest on one card. It is never a board's reading.

    Margins and draws both take `vote` and nothing else, so no text in a record can act as one
    of a board's markers.
    """

    carries: bool
    vote: Vote
    marks: Marks
    """To show to people."""


_LACKING = Recorded(carries=False, vote=(), marks=ABSENT)
_KEPT_BYTES = 2**28  # of unpacked columns


class Ledger:
    """The voting system's side of an audit. Names must match the manifest and contests exactly."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.manifest = inputs.manifest
        self._columns = {
            (name, column.name): column
            for name, export in inputs.exports.items()
            for column in export.columns
        }
        self._arrays: dict[str, Ints] = {}
        self._room = _KEPT_BYTES
        self._recorded: dict[tuple[str, Marks], Recorded] = {}

    @cached_property
    def links(self) -> dict[str, Links]:
        return {name: link(e, self.manifest, name) for name, e in self.inputs.exports.items()}

    @cached_property
    def unlinked(self) -> Ints:
        """For each batch: its cards that are linked to no record."""
        records = sum((links.records for links in self.links.values()), np.int64(0))
        linked = records * self.manifest.in_order
        return np.maximum(self.manifest.sizes - linked, 0)

    @cached_property
    def batch_totals(self) -> dict[int, dict[str, Mapping[str, int]]]:
        """Reported votes by batch index and contest. A contest that is left out has none there."""
        found: dict[int, dict[str, Mapping[str, int]]] = defaultdict(dict)
        for row in self.inputs.batch_totals:
            if row.batch in self.manifest.index:
                found[self.manifest.index[row.batch]][row.contest] = row.votes or {}
        return dict(found)

    @cached_property
    def short_batches(self) -> dict[str, list[int]]:
        """By jurisdiction: the batches that have cards with no record."""
        short = np.flatnonzero(self.unlinked).tolist()
        return group_by(short, lambda batch: self.manifest.batches[batch].jurisdiction)

    def unlinked_in(self, jurisdiction: str) -> int:
        short = self.short_batches.get(jurisdiction)
        return int(self.unlinked[short].sum()) if short else 0

    def spans(self, contest: Contest) -> dict[str, range]:
        """The card numbers of each jurisdiction that holds the contest."""
        every, own = self.manifest.jurisdictions, set(contest.jurisdictions)
        return {name: span for name, span in every.items() if name in own} if own else every

    def cards(self, contest: Contest) -> int:
        """All cards of those jurisdictions, whether or not they carry it."""
        return sum(map(len, self.spans(contest).values()))

    def column(self, jurisdiction: str, contest: Contest) -> Column | None:
        return self._columns.get((jurisdiction, contest.name))

    def _unpacked(self, packed: Packed) -> Ints:
        if (codes := self._arrays.get(packed.checksum)) is None:
            if self._room < 0:
                self._arrays, self._room = {}, _KEPT_BYTES
            codes = self._arrays[packed.checksum] = packed.unpack()
            self._room -= codes.nbytes
        return codes

    def by_code(self, jurisdiction: str, contest: Contest) -> list[Recorded]:
        """What each code of the jurisdiction's column stands for."""
        column, found = self.column(jurisdiction, contest), [_LACKING]
        for marks in column.patterns if column else ():
            key = contest.name, marks
            if key not in self._recorded:
                vote = RULES[contest.rule].interpret(contest, marks)
                self._recorded[key] = Recorded(True, vote, marks)
            found.append(self._recorded[key])
        return found

    def _tally(self, jurisdiction: str, contest: Contest, counts: list[int]) -> Counter[Vote]:
        """From the number of records with each code from 1."""
        tally: Counter[Vote] = Counter()
        for recorded, count in zip(self.by_code(jurisdiction, contest)[1:], counts, strict=False):
            if count:
                tally[recorded.vote] += count
        return tally

    def _tally_of_codes(self, jurisdiction: str, contest: Contest, codes: Ints) -> Counter[Vote]:
        return self._tally(jurisdiction, contest, np.bincount(codes[codes > 0])[1:].tolist())

    def export_tally(self, jurisdiction: str, contest: Contest) -> Counter[Vote]:
        """The votes on all of a jurisdiction's records that carry the contest."""
        column = self.column(jurisdiction, contest)
        return self._tally(jurisdiction, contest, list(column.counts)) if column else Counter()

    def loose_tallies(self, jurisdiction: str, contest: Contest) -> dict[int, Counter[Vote]]:
        """The votes on records that are linked to no card, by batch; -1 if they name none."""
        column = self.column(jurisdiction, contest)
        if column is None or not len((links := self.links[jurisdiction]).loose):
            return {}
        order = np.argsort(links.loose_batch, kind="stable")
        batches, starts = np.unique(links.loose_batch[order], return_index=True)
        codes = self._unpacked(column.codes)[links.loose[order]].astype(np.int64)
        return {
            batch: self._tally_of_codes(jurisdiction, contest, own)
            for batch, own in zip(batches.tolist(), np.split(codes, starts[1:]), strict=True)
        }

    def linked_tally(self, contest: Contest, jurisdiction: str | None = None) -> Counter[Vote]:
        """The votes on just those records that a draw can meet."""
        tally: Counter[Vote] = Counter()
        for name in self.spans(contest) if jurisdiction is None else [jurisdiction]:
            if self.column(name, contest):
                tally.update(self.export_tally(name, contest))
                for loose in self.loose_tallies(name, contest).values():
                    tally -= loose
        return tally

    def batch_tally(self, contest: Contest, batch: int) -> Counter[Vote]:
        """The votes on the linked records of one batch."""
        home = self.manifest.batches[batch]
        if self.column(home.jurisdiction, contest) is None:
            return Counter()
        cards = self.manifest.number(batch, 1) + np.arange(home.cards)
        codes = self.codes(home.jurisdiction, contest, cards)
        return self._tally_of_codes(home.jurisdiction, contest, codes)

    def codes(self, jurisdiction: str, contest: Contest, cards: Ints) -> Ints:
        """For cards of one jurisdiction: -1 with no record, else the code of `ContestColumn`."""
        codes = np.full(len(cards), -1, np.int64)
        if jurisdiction in self.links and len(cards):
            first = self.manifest.jurisdictions[jurisdiction].start
            records = self.links[jurisdiction].record_of[cards - first]
            column, linked = self.column(jurisdiction, contest), records >= 0
            codes[linked] = self._unpacked(column.codes)[records[linked]] if column else 0
        return codes

    def imprints(self, cards: Ints) -> list[str]:
        """The id that each card's record says is stamped on it, or empty text."""
        found = [""] * len(cards)
        for name, export in self.inputs.exports.items():
            span = self.manifest.jurisdictions.get(name, range(0))
            here = np.flatnonzero((cards >= span.start) & (cards < span.stop))
            if export.imprints and len(here):
                records = self.links[name].record_of[cards[here] - span.start]
                ids = export.imprints_of(records[records >= 0])
                for place, imprint in zip(here[records >= 0].tolist(), ids, strict=True):
                    found[place] = imprint
        return found

    def coded(self, contest: Contest, cards: Ints) -> tuple[list[Recorded | None], Ints]:
        """What these cards' records say, once each, and each card's place among them.

        The first is None: the card has no record, or lies outside the contest's jurisdictions.
        """
        kinds: dict[Recorded | None, int] = {None: 0}
        found = np.zeros(len(cards), np.int64)
        for name, span in self.spans(contest).items():
            if len(here := np.flatnonzero((cards >= span.start) & (cards < span.stop))):
                places = [kinds.setdefault(r, len(kinds)) for r in self.by_code(name, contest)]
                found[here] = np.array([*places, 0])[self.codes(name, contest, cards[here])]
        return list(kinds), found

    def recorded(self, contest: Contest, cards: Ints) -> list[Recorded | None]:
        """What each card's record says, or None if it has no record."""
        kinds, kind = self.coded(contest, cards)
        return [kinds[index] for index in kind.tolist()]
