"""SUITE (Ottoboni, Stark, Lindeman and McBurnett 2018), for one winner and one loser.

Cards with CVRs are compared, and the others polled. For each way to split an error as large as
the margin between the two, Fisher's method joins their risks, and the largest result counts.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from audit.replay._risks import GAMMA

FIRST_STEP = 0.05
_REFINEMENTS = 4


@dataclass(frozen=True)
class Compared:
    """The cards with CVRs, drawn with replacement."""

    cards: int
    lead: int
    errors: Sequence[int]
    """Each draw's overstatement."""

    def risk(self, overstated: float) -> float:
        """Kaplan-Markov, of the hypothesis that the lead is overstated by that many votes."""
        share = min(overstated / (2 * GAMMA * max(self.cards, 1)), 1 - 1e-15)
        log_risk = len(self.errors) * math.log1p(-share)
        log_risk -= sum(math.log1p(-error / (2 * GAMMA)) for error in self.errors if error)
        return math.exp(min(log_risk, 0.0))


@dataclass(frozen=True)
class Polled:
    """The cards without CVRs, drawn without replacement. Votes are for winner, loser, neither."""

    reported: tuple[int, int, int]
    seen: tuple[int, int, int]

    def risk(self, overstated: float) -> float:
        """Wald's ratio: the sample's best chance if the lead is so overstated, over that if not."""
        from scipy.optimize import minimize_scalar

        cards, lead = sum(self.reported), self.reported[0] - self.reported[1] - overstated
        fewest, most = max(self.seen[0], self.seen[1] + lead), (cards - self.seen[2] + lead) / 2
        if any(seen > votes for seen, votes in zip(self.seen, self.reported, strict=True)):
            return 1.0
        if most < fewest:
            return 0.0

        def surprise(won: float) -> float:
            return -self._log_chance((won, won - lead, cards - 2 * won + lead))

        best = minimize_scalar(surprise, bounds=(fewest, most), options={"xatol": 1e-9})
        least = min(best.fun, surprise(fewest), surprise(most))
        return math.exp(min(-least - self._log_chance(self.reported), 0.0))

    def _log_chance(self, votes: Sequence[float]) -> float:
        """Of the sample, up to a constant, with that many cards of each kind."""
        return sum(np.log(v - np.arange(k)).sum() for v, k in zip(votes, self.seen, strict=True))


def suite(compared: Compared, polled: Polled) -> list[float]:
    """The largest joint risk on ever finer grids of the split. The last is the true maximum."""
    lead, cards = polled.reported[0] - polled.reported[1], sum(polled.reported)
    margin = compared.lead + lead
    if margin <= 0:
        return [1.0]

    def joint(split: float) -> float:
        """Chi-squared with four degrees of freedom has this closed form."""
        product = compared.risk(split * margin) * polled.risk((1 - split) * margin)
        return product * (1 - math.log(product)) if product else 0.0

    lowest = max(compared.lead - compared.cards, margin - lead - cards) / margin
    highest = min(compared.lead + compared.cards, margin - lead + cards) / margin
    # Outside 0 to 1 one stratum's risk is 1 and the other's only falls, so the grid can end there.
    lowest += FIRST_STEP * max(0, math.floor((-1 - lowest) / FIRST_STEP))
    highest, step, found = min(highest, 2.0), FIRST_STEP, []
    for _ in range(_REFINEMENTS):
        risk, best = max((joint(s), s) for s in np.arange(lowest, highest + step, step).tolist())
        found.append(risk)
        lowest, highest, step = best - 2 * step, best + 2 * step, step / 10
    return found
