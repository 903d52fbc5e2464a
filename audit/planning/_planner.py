"""The size of a round that all open contests share. It never looks at the seed's order."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from audit.planning._forecast import forecast
from audit.planning._overlap import Overlap
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer

CHANCES = (0.5, 0.7, 0.8, 0.9)


_LIKELY, _POOR_VALUE = 0.7, 1.4
_CLOSE_ENOUGH, _HALVINGS = 0.01, 8  # of the search for a joint chance


@dataclass(frozen=True)
class Workload:
    """One round, for all contests together."""

    chance: float
    sizes: Mapping[str, int]
    """By contest: the sample that it must have by the round's end."""
    draws: int
    """New cards (batches). An expected number where populations differ."""
    cards: int
    jurisdictions: Mapping[str, tuple[int, int]]
    """Expected draws and cards."""


class Planner:
    """Forecasts for the contests that a round is drawn for."""

    def __init__(self, measurer: Measurer, frames: Sequence[Frame]) -> None:
        method, limit = measurer.settings.method, measurer.settings.risk_limit
        self.frames = frames
        self.drawn = [len(measurer.prefix(frame).drawn) for frame in frames]
        self._forecasts = [forecast(f.urn, measurer.sample(f), method, limit) for f in frames]

    @cached_property
    def _overlap(self) -> Overlap:
        return Overlap(self.frames)

    def alone(self, chance: float) -> list[int]:
        """The sample that gives each contest that chance on its own."""
        pairs = zip(self._forecasts, self.drawn, strict=True)
        return [max(found.draws_for(chance), drawn) for found, drawn in pairs]

    def joint(self, sizes: Sequence[int]) -> float:
        """The chance that all finish with these samples, and the cards that they share.

        It treats contests as independent. Where voters' choices go together, it is higher.
        """
        pairs = zip(self._forecasts, self._overlap.samples(sizes), strict=True)
        return math.prod(found.chance(size) for found, size in pairs)

    def together(self, chance: float) -> list[int]:
        """The samples that give all contests at once that chance, each with the same of its own."""
        # So close a product needs no larger round, which would also miss what `rounds` aims at.
        if len(self.frames) == 1 or self.joint(self.alone(chance)) >= chance - _CLOSE_ENOUGH:
            return self.alone(chance)
        low, high = chance, chance ** (1 / len(self.frames))
        for _ in range(_HALVINGS):
            middle = 1 - math.sqrt((1 - low) * (1 - high))
            enough = self.joint(self.alone(middle)) >= chance
            low, high = (low, middle) if enough else (middle, high)
        return self.alone(high)

    def workload(self, chance: float) -> Workload:
        return self._workload(chance, self.together(chance))

    def usual(self) -> Workload:
        """The round that `draw` takes: a 90% chance for all, unless that is poor value.

        Giving several close contests 90% together can take twice the cards of giving each 90%.
        If the smaller round is still likely to finish, a second round now and then costs less.
        """
        full, sizes = self.workload(CHANCES[-1]), self.alone(CHANCES[-1])
        each = self._workload(round(self.joint(sizes), 2), sizes)
        return each if each.chance >= _LIKELY and full.cards > _POOR_VALUE * each.cards else full

    def _workload(self, chance: float, sizes: Sequence[int]) -> Workload:
        fetched = self._overlap.fetched(self.drawn, sizes)
        draws, cards = (round(sum(pair[i] for pair in fetched.values())) for i in (0, 1))
        if len(self.frames) == 1:
            draws = sizes[0] - self.drawn[0]
        return Workload(
            chance,
            {frame.contest.name: size for frame, size in zip(self.frames, sizes, strict=True)},
            draws,
            cards if self.frames[0].ledger.inputs.settings.kind == "batch" else draws,
            {name: (round(items), round(cards)) for name, (items, cards) in fetched.items()},
        )
