"""Where the drawn cards and batches are stored."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from audit.election._audit import Audit, Draw
from audit.election._manifest import Batch


@dataclass(frozen=True)
class Place:
    """A drawn card, or in a batch audit a whole batch, and where it is stored."""

    item: int
    draw: int | None
    """None for a batch that is counted without having been drawn."""
    round: int | None
    batch: Batch
    position: int | None
    """None for a whole batch."""
    members: tuple[Batch, ...] = ()
    """For batches counted as one: all of them. `batch` then has the group's name and cards."""

    @property
    def cards(self) -> int:
        """How many a board must read there."""
        return self.batch.cards if self.position is None else 1

    @property
    def batches(self) -> tuple[Batch, ...]:
        """All that must be fetched for it."""
        return self.members or (self.batch,)

    @property
    def storage_order(self) -> tuple[object, ...]:
        return self.batch.storage_order, self.position or 0

    def __str__(self) -> str:
        return str(self.batch.key) + ("" if self.position is None else f", card {self.position}")


class Places:
    def __init__(self, audit: Audit) -> None:
        self._audit, self._manifest = audit, audit.inputs.manifest
        self._groups = {g.items: g for g in audit.groups if g.kind == "combined"}
        self.together = {item: items for items in self._groups for item in items}
        """For each batch that is counted as one with others: all of them. The first one is
        where their count is entered."""

    def owner(self, item: int) -> int:
        return self.together[item][0] if item in self.together else item

    @cached_property
    def all(self) -> dict[int, Place]:
        """All that is to be read, by item: in draw order, then the extra batches."""
        draws = self._audit.draws
        if self._audit.inputs.settings.kind != "batch":
            cards = np.array([draw.item for draw in draws], np.int64)
            homes = self._manifest.batch_of(cards)
            positions = (cards - self._manifest.before[homes]).tolist()
            return {
                d.item: Place(d.item, d.number, d.round, self._manifest.batches[home], position)
                for d, home, position in zip(draws, homes.tolist(), positions, strict=True)
            }
        extra = [(i, None) for g in self._audit.groups if g.kind == "extra" for i in g.items]
        found: dict[int, Place] = {}
        for item, draw in [*((draw.item, draw) for draw in draws), *extra]:
            found.setdefault(self.owner(item), self._batch(self.owner(item), draw))
        return found

    def _batch(self, item: int, draw: Draw | None) -> Place:
        batch, items = self._manifest.batches[item - 1], self.together.get(item, ())
        members = tuple(self._manifest.batches[i - 1] for i in items)
        if members:
            cards = sum(member.cards for member in members)
            batch = replace(batch, tabulator="", name=self._groups[items].name, cards=cards)
        number, round_ = (draw.number, draw.round) if draw else (None, None)
        return Place(item, number, round_, batch, None, members)

    def of_draw(self, draw: Draw) -> Place:
        """What was drawn, even if it is a batch that is counted with others."""
        if draw.item not in self.together:
            return self.all[draw.item]
        batch = self._manifest.batches[draw.item - 1]
        return Place(draw.item, draw.number, draw.round, batch, None)

    def __getitem__(self, item: int) -> Place:
        return self.all[self.owner(item)]
