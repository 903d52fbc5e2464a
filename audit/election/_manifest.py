"""Where every card is stored."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from audit._arrays import Bools, Ints


class BatchKey(NamedTuple):
    """What tells one batch from all others. A part that the election does not use is empty."""

    jurisdiction: str
    tabulator: str
    name: str

    def __str__(self) -> str:
        parts = [_titled("tabulator", self.tabulator), _titled("batch", self.name)]
        return ", ".join(filter(None, [self.jurisdiction, *parts]))


def _titled(word: str, name: str) -> str:
    """As in "batch 7", whether its name is "7" or "Batch 7"."""
    return name if not name or name.lower().startswith(f"{word} ") else f"{word} {name}"


@dataclass(frozen=True, slots=True)
class Batch:
    jurisdiction: str
    tabulator: str
    name: str
    cards: int
    container: str = ""
    in_order: bool = True
    """The paper lies in the order of its cast vote records. If not, the batch is a pool."""
    contest_cards: tuple[tuple[str, int], ...] = ()
    """For some contests, how many of its cards carry them. Any card may carry the others."""

    @property
    def key(self) -> BatchKey:
        return BatchKey(self.jurisdiction, self.tabulator, self.name)

    def cards_with(self, contest: str) -> int:
        """How many of its cards may carry the contest."""
        return dict(self.contest_cards).get(contest, self.cards)

    @property
    def storage_order(self) -> tuple[tuple[str | int, ...], ...]:
        """Sorts batches as they stand on the shelf: container, tabulator, 2 before 10."""
        return tuple(map(natural, (self.jurisdiction, self.container, self.tabulator, self.name)))


@lru_cache(maxsize=2**14)
def natural(text: str) -> tuple[str | int, ...]:
    """A sort key under which runs of digits compare as numbers."""
    parts = re.split(r"([0-9]{1,30})", text.casefold())
    return (*(int(part) if i % 2 else part for i, part in enumerate(parts)), -1, text)


class Manifest:
    """Numbers the cards from 1: jurisdictions by name, then batches in the order given."""

    def __init__(self, batches: Iterable[Batch]) -> None:
        self.batches = tuple(sorted(batches, key=lambda batch: batch.jurisdiction))
        self.sizes: Ints = np.array([batch.cards for batch in self.batches], dtype=np.int64)
        self.before: Ints = np.cumsum(self.sizes) - self.sizes
        self.cards = int(self.sizes.sum())

    @cached_property
    def index(self) -> dict[BatchKey, int]:
        """Each batch's place in `batches`."""
        return {batch.key: i for i, batch in enumerate(self.batches)}

    @cached_property
    def in_order(self) -> Bools:
        return np.array([batch.in_order for batch in self.batches], bool)

    @cached_property
    def jurisdictions(self) -> dict[str, range]:
        """The card numbers of each jurisdiction."""
        spans: dict[str, range] = {}
        for batch, before in zip(self.batches, self.before.tolist(), strict=True):
            first = spans[batch.jurisdiction].start if batch.jurisdiction in spans else before + 1
            spans[batch.jurisdiction] = range(first, before + batch.cards + 1)
        return spans

    def number(self, batch: int, position: int) -> int:
        """The number of the card at a position, from 1, in the batch with this index."""
        return int(self.before[batch]) + position

    def batch_of(self, cards: Ints) -> Ints:
        """The index of the batch that holds each card."""
        return np.searchsorted(self.before, cards, side="left") - 1

    def locate(self, card: int) -> tuple[Batch, int]:
        """A card's batch, and its position there."""
        index = int(np.searchsorted(self.before, card, side="left")) - 1
        return self.batches[index], card - int(self.before[index])

    def card_name(self, card: int) -> str:
        batch, position = self.locate(card)
        return f"{batch.key}, card {position}"
