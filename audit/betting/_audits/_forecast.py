"""How many draws an audit will need."""

import math
from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit.betting._audits._claims import item_count
from audit.betting._audits._evidence import measure, tests_for
from audit.betting._audits._kelly import expected_stake
from audit.betting._urns import Sample, Urn, WeightedUrn


@dataclass(frozen=True, eq=False)
class Forecast:
    """The draws, those already made included, at which simulated audits confirmed every claim."""

    ends: Ints
    size: int

    def chance(self, draws: int) -> float:
        return float(np.searchsorted(self.ends, draws, side="right") / len(self.ends))

    def draws_for(self, chance: float) -> int:
        index = min(max(math.ceil(chance * len(self.ends) - 1e-9), 1), len(self.ends)) - 1
        return min(int(self.ends[index]), self.size)


def forecast(urn: Urn | WeightedUrn, sample: Sample, method: str, alpha: float) -> Forecast:
    size, drawn = item_count(urn), sample.values.shape[1]
    ends = np.full(1000, float(drawn))
    evidence = measure(urn, sample, method, alpha, bounds=False)
    for design, found in zip(tests_for(urn, method, alpha)[1], evidence, strict=True):
        if found.least_lead > 0 or design.values is None or design.shares is None:
            continue
        gains = np.log1p(expected_stake(design) * (design.values / design.null - 1))
        drift = max(float(design.shares @ gains), 1e-12)
        spread = max(float(design.shares @ gains**2) - drift**2, 1e-12 * drift)
        goal = -1.05 * math.log(alpha)
        more = np.random.default_rng(0).wald(goal / drift, goal**2 / spread, len(ends))
        ends = np.maximum(ends, drawn + more / (1 + more / size))
    return Forecast(np.sort(np.ceil(ends).astype(np.int64)), size)


def hopeless(urn: Urn | WeightedUrn, sample: Sample, method: str, alpha: float) -> bool:
    return forecast(urn, sample, method, alpha).draws_for(0.5) > 0.75 * item_count(urn)
