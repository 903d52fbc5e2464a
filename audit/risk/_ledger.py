"""What the voting system says of each card: a record of its own, a share in a pool, or nothing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from audit._arrays import Ints
from audit.election._contest import Contest
from audit.election._export import Column, Packed
from audit.election._inputs import Inputs
from audit.election._marks import ABSENT, Marks, Vote
from audit.election._rules import RULES
from audit.election._rules._base import Tally, tally_of, totals
from audit.election._tallies import column_tally, reported_tally, tally_marks
from audit.risk._links import Links, link, names_batches


@dataclass(frozen=True, eq=False)
class Pool:
    """Cards with no records of their own, and the votes reported for them together."""

    label: str
    batches: Ints
    """Indices of the batches whose cards without a record are in the pool."""
    cards: int
    tally: Tally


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
        self._unpacked = lru_cache(maxsize=256)(Packed.unpack)

    @cached_property
    def links(self) -> dict[str, Links]:
        return {name: link(e, self.manifest, name) for name, e in self.inputs.exports.items()}

    @cached_property
    def unlinked(self) -> Ints:
        """For each batch: its cards that have no record."""
        linked = sum((links.records for links in self.links.values()), np.int64(0))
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
    def _short_batches(self) -> dict[str, list[int]]:
        short: dict[str, list[int]] = defaultdict(list)
        for batch in np.flatnonzero(self.unlinked).tolist():
            short[self.manifest.batches[batch].jurisdiction].append(batch)
        return short

    def unlinked_in(self, jurisdiction: str) -> int:
        return int(self.unlinked[self._short_batches.get(jurisdiction, [])].sum())

    def spans(self, contest: Contest) -> dict[str, range]:
        """The card numbers of each jurisdiction that holds the contest."""
        return {j: span for j, span in self.manifest.jurisdictions.items() if contest.held_in(j)}

    def cards(self, contest: Contest) -> int:
        """All cards of those jurisdictions, whether or not they carry it."""
        return sum(map(len, self.spans(contest).values()))

    def column(self, jurisdiction: str, contest: Contest) -> Column | None:
        return self._columns.get((jurisdiction, contest.name))

    def record_tally(self, contest: Contest, *, linked: bool) -> Counter[Vote]:
        """The votes on records that carry the contest: the linked ones, or the others."""
        tally: Counter[Vote] = Counter()
        for name, export in self.inputs.exports.items():
            column = self.column(name, contest)
            if column and contest.held_in(name) and names_batches(export) == linked:
                tally.update(column_tally(contest, column))
        return tally

    def batch_tally(self, contest: Contest, batch: int) -> Counter[Vote]:
        """The votes on the records of one batch."""
        home = self.manifest.batches[batch]
        column = self.column(home.jurisdiction, contest)
        if column is None:
            return Counter()
        cards = self.manifest.number(batch, 1) + np.arange(home.cards)
        codes = self.codes(home.jurisdiction, contest, cards)
        counts = np.bincount(codes[codes > 0] - 1, minlength=len(column.patterns))
        return tally_marks(contest, zip(column.patterns, counts.tolist(), strict=True))

    def pools(self, contest: Contest) -> Iterator[Pool]:
        """A pool for each batch with totals, and one for a jurisdiction's other unlinked cards.

        Totals do not tell the rankings, so in a ranked contest they make no pool.
        """
        ranked = RULES[contest.rule].ranked
        for name in self.spans(contest):
            export, short = self.inputs.exports.get(name), self._short_batches.get(name, [])
            nameless = export is not None and not names_batches(export)
            rest = [batch for batch in short if ranked or batch not in self.batch_totals]
            if nameless and rest:
                rest = short  # its records cannot be split by batch
            for batch in sorted({*short} - {*rest}):
                votes = Counter(self.batch_totals[batch].get(contest.name, {}))
                votes -= totals(self.batch_tally(contest, batch))
                label = str(self.manifest.batches[batch].key)
                yield Pool(label, np.array([batch]), int(self.unlinked[batch]), tally_of(votes))
            summed = () if ranked or export is None else export.summed
            # Totals for every batch that lacks records hold the votes of summed rows already.
            if not (nameless or summed) or (short and not rest):
                continue
            tally: Counter[Vote] = Counter()
            for row in summed:
                tally.update(tally_of(row.votes.get(contest.name, {})))
            column = self.column(name, contest)
            if column and nameless:
                tally.update(column_tally(contest, column))
            label = f"the cards of {name or 'the manifest'} that have no linked record"
            yield Pool(label, np.array(rest, np.int64), int(self.unlinked[rest].sum()), tally)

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

    def marks(self, contest: Contest, cards: Ints) -> list[Marks | None]:
        """Each card's recorded marks, or None if it has no record."""
        found: list[Marks | None] = [None] * len(cards)
        for name, span in self.spans(contest).items():
            here = np.flatnonzero((cards >= span.start) & (cards < span.stop))
            column = self.column(name, contest)
            by_code = (ABSENT, *(column.patterns if column else ()), None)
            codes = self.codes(name, contest, cards[here])
            for place, code in zip(here.tolist(), codes.tolist(), strict=True):
                found[place] = by_code[code]
        return found


def audited_tally(contest: Contest, ledger: Ledger) -> Tally:
    """What margins come from: the reported result in polling, else what paper is compared with."""
    kind = ledger.inputs.settings.kind
    tally: Counter[Vote] = Counter()
    if kind == "batch":
        for batch, contests in ledger.batch_totals.items():
            if contest.held_in(ledger.manifest.batches[batch].jurisdiction):
                tally.update(tally_of(contests.get(contest.name, {})))
        return tally
    if kind == "polling" and (reported := reported_tally(contest)) is not None:
        return reported
    tally.update(ledger.record_tally(contest, linked=True))
    if kind == "polling":
        tally.update(ledger.record_tally(contest, linked=False))
        return tally
    for pool in ledger.pools(contest):
        tally.update(pool.tally)
    return tally
