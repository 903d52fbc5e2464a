"""The report's batches by jurisdiction, with reported and counted totals side by side."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from audit.election._marks import EXTRA_CARDS, NOT_FOUND, WRITE_IN
from audit.election._places import Place
from audit.workflow.publish._reporting import BatchCount, Report

_MOST_ACROSS = 7  # pairs of totals that fit on a sheet of paper


class Totals(NamedTuple):
    """Of one contest, or of as many of its candidates as fit across a page."""

    title: str
    names: Sequence[str]
    rows: Sequence[tuple[Place, Sequence[tuple[int, int]]]]
    """Each batch, with the reported and the counted votes of each name."""


def batch_list(report: Report) -> Iterator[tuple[Place, int, str]]:
    """In storage order, each with the cards that it held, or else why it has no count."""
    held = dict(report.miscounted)
    batches = (card for card in report.cards if card[0].position is None)
    for place, seen in sorted(batches, key=lambda card: card[0].storage_order):
        why = NOT_FOUND if NOT_FOUND in seen.values() else "" if seen else "Not counted"
        yield place, held.get(place, place.cards), why


def batch_totals(report: Report) -> Iterator[Totals]:
    """A batch that is not counted yet shows no reported totals, lest a board see them."""
    for _, counts in groupby(report.counts, key=lambda count: count.contest):
        yield from _totals(sorted(counts, key=lambda count: count.place.storage_order))


def lines_of(counts: Sequence[BatchCount]) -> list[str]:
    """Every name with a total in these counts. Cards missing or extra are no votes."""
    names = (name for count in counts for name in (*count.counted, *count.reported))
    return [name for name in dict.fromkeys(names) if name not in (NOT_FOUND, EXTRA_CARDS)]


def _totals(counts: Sequence[BatchCount]) -> Iterator[Totals]:
    names = lines_of(counts)
    if len(names) > 1 and not any(
        c.reported.get(WRITE_IN) or c.counted.get(WRITE_IN) for c in counts
    ):
        names = [name for name in names if name != WRITE_IN]
    across = ceil(len(names) / ceil(len(names) / _MOST_ACROSS))
    for start in range(0, len(names), across):
        own = names[start : start + across]
        rows = [
            (c.place, [(c.reported.get(name, 0), c.counted.get(name, 0)) for name in own])
            for c in counts
        ]
        yield Totals(counts[0].contest + ", continued" * (start > 0), own, rows)
