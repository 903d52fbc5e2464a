"""The weight that an assertion asks for a card, under the samplers `weighted` and `focused`.

docs/weighted.md specifies the rule. Any weights above 0 keep the risk limit, and these are tuned
for few cards. They are whole numbers and decide real draws, so they must never change.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, isqrt

import numpy as np

from audit._arrays import Ints

FULL = 16
"""What is asked for a card that could hide the worst error."""
_MOST_FOR_A_POOL = 1000
_CLOSEST = 1000
# A pooled card's noise costs draws, and so does its weight. The balance lies near the sum of two
# terms, one for the cards that have records and one for the noise of all pools together.
_LINKED_TERM = {"weighted": 400, "focused": 200}
_POOLS_TERM = 5


@dataclass(frozen=True, eq=False)
class Stand:
    """All that the rule knows of one assertion, in points."""

    lead: int
    width: int
    """Its highest points less its lowest."""
    linked: int
    """The cards of its population that are in no pool."""
    pool_cards: Ints
    spreads: Ints
    """For each pool: its cards times the standard deviation of their points, rounded down."""

    @property
    def hopeless(self) -> bool:
        """A sample would be most of the cards, so it must not decide how others are drawn."""
        pools = zip(self.spreads.tolist(), self.pool_cards.tolist(), strict=True)
        noise = sum(spread**2 // cards for spread, cards in pools)
        return self.lead <= self.width or self.lead**2 <= noise

    def pool_asks(self, sampler: str) -> Ints:
        """In proportion to each pool's standard deviation, as in Neyman's allocation (1934)."""
        linked = isqrt(_LINKED_TERM[sampler] * self.linked * self.width // self.lead)
        pooled = _POOLS_TERM * int(self.spreads.sum()) // self.lead
        asks = (linked + pooled) * self.spreads // (self.pool_cards * self.width)
        return np.clip(asks, FULL, _MOST_FOR_A_POOL)

    def record_asks(self, bounds: Ints) -> Ints:
        """Under `focused`: from 1 to `FULL`, by the points that a record could overstate."""
        return 1 + -(-(FULL - 1) * bounds // self.width)


def spreads_of(points: Ints, votes: Ints, cards: Ints, lowest: int, highest: int) -> Ints:
    """`Stand.spreads`, from each pool's `votes` of each kind and the `points` of that kind.

    Totals do not tell which votes share a card, so the variance is limited to the largest that
    the mean allows (Bhatia and Davis 2000).
    """
    spreads = []
    sums, squares = (votes @ points).tolist(), (votes @ points**2).tolist()
    for n, total, square in zip(cards.tolist(), sums, squares, strict=True):
        largest = (highest * n - total) * (total - lowest * n)
        spreads.append(isqrt(max(0, min(n * square - total**2, largest))))
    return np.array(spreads, np.int64)


def multipliers(stands: Sequence[Stand], sampler: str) -> list[int]:
    """For each assertion's asks. Under `focused` they put the asks in units of its lead."""
    if sampler != "focused":
        return [1] * len(stands)
    closeness = [Fraction(stand.width, stand.lead) for stand in stands]
    closest = max(closeness, default=1)
    return [ceil(_CLOSEST * each / closest) for each in closeness]
