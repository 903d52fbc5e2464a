"""The report's batches by jurisdiction, with reported and counted totals side by side."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from audit.election._marks import EXTRA_CARDS, NOT_FOUND
from audit.election._places import Place
from audit.workflow.publish._reporting import BatchCount, Report

_MOST_ACROSS = 7  # pairs of totals that fit on a sheet of paper


class Totals(NamedTuple):
    title: str
    names: Sequence[str]
    rows: Sequence[tuple[Place, Sequence[tuple[int, int]]]]
    """Each batch, with the reported and the counted votes of each name."""


class Batches(NamedTuple):
    """Those of one jurisdiction."""

    name: str
    batches: Sequence[tuple[Place, int, str]]
    """Each with the cards that it held, or else why it has no count."""
    tables: Sequence[Totals]

    @property
    def lines(self) -> int:
        return len(self.batches) + sum(len(table.rows) for table in self.tables)


def batch_tables(report: Report) -> list[Batches]:
    """A batch that is not counted yet shows no reported totals, lest a board see them."""
    if report.status.audit.inputs.settings.kind != "batch":
        return []
    held = dict(report.miscounted)
    batches: dict[str, list[tuple[Place, int, str]]] = defaultdict(list)
    for place, seen in sorted(report.cards, key=lambda card: card[0].batch.storage_order):
        why = NOT_FOUND if NOT_FOUND in seen.values() else "" if seen else "Not counted"
        batches[place.batch.jurisdiction].append((place, held.get(place, place.cards), why))
    counts: dict[str, dict[str, list[BatchCount]]] = defaultdict(lambda: defaultdict(list))
    for count in report.counts:
        counts[count.place.batch.jurisdiction][count.contest].append(count)
    return [
        Batches(name, own, [table for its in counts[name].values() for table in _totals(its)])
        for name, own in batches.items()
    ]


def lines_of(counts: Sequence[BatchCount]) -> list[str]:
    """Every name with a total in these counts. Cards missing or extra are no votes."""
    names = (name for count in counts for name in (*count.counted, *count.reported))
    return [name for name in dict.fromkeys(names) if name not in (NOT_FOUND, EXTRA_CARDS)]


def _totals(counts: Sequence[BatchCount]) -> Iterator[Totals]:
    counts, names = sorted(counts, key=lambda c: c.place.batch.storage_order), lines_of(counts)
    across = ceil(len(names) / ceil(len(names) / _MOST_ACROSS))
    for start in range(0, len(names), across):
        own = names[start : start + across]
        rows = [
            (c.place, [(c.reported.get(name, 0), c.counted.get(name, 0)) for name in own])
            for c in counts
        ]
        yield Totals(counts[0].contest + ", continued" * (start > 0), own, rows)
