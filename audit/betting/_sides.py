"""One side of a method that is the larger of two one-sided tests."""

import math
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from audit._arrays import Floats
from audit.betting._estimates import LEAST_MEAN
from audit.betting._inputs import Expected
from audit.betting._methods import Plan, one_sided_test
from audit.betting._onesided import Design, LogCapital, OneSidedTest
from audit.betting._paper_tests import Truncated, conbo
from audit.betting._sample import Sample


@dataclass(frozen=True, eq=False)
class Side:
    """A test that the mean is above m. The side that tests below m holds the draws 1 - x."""

    test: OneSidedTest
    sample: Sample
    design: Design
    sign: int
    share: float

    def facing(self, m: Floats) -> Floats:
        """Means as this side sees them, or the other way round."""
        return m if self.sign > 0 else 1 - m

    def means(self, m: Floats, count: int) -> Floats:
        means = self.sample.first(count).means(m)
        return np.clip(means, LEAST_MEAN, 1.0, out=means)

    def fixed(self, count: int) -> LogCapital:
        """The capital through the first draws, with the bets fixed."""
        null = self.means(np.array([self.design.null]), count)
        return self.test(self.sample.x[None, :count], null, self.design)

    def logs(self, capital: LogCapital, m: Floats) -> Floats:
        """The log capital against each mean, this side's share included."""
        return capital(self.means(self.facing(m), len(self.sample.x))) + math.log(self.share)


def sides(
    plan: Plan,
    sample: Sample,
    null: tuple[float, float] = (0.5, 0.5),
    expected: Expected | None = None,
) -> list[Side]:
    """The method's sides, or none if it is of another sort.

    Bets that aim at a null aim at its nearer edge. They stay the same for every m.
    """
    found = []
    for sign, share in plan.sides:
        test = one_sided_test(replace(plan, only=sign))
        if test is None:
            return []
        edge = max(null[1] if sign > 0 else 1 - null[0], LEAST_MEAN)
        design = Design(edge, sample.population, share * plan.alpha)
        if expected is not None:
            values, shares = expected
            design = replace(design, values=values if sign > 0 else 1 - values, shares=shares)
        found.append(Side(test, sample if sign > 0 else sample.mirrored(), design, sign, share))
    return found


def fixed_capitals(plan: Plan, found: list[Side]) -> list[LogCapital]:
    """Each side's capital through all draws. Sides with equal shares can share the work."""
    if len(found) == 2 and found[0].share == found[1].share:
        above, below = found
        if plan.method.name == "conbo" and plan.method.inner is None:
            x = np.stack([above.sample.x, below.sample.x])
            means = np.concatenate([s.means(np.array([s.design.null]), x.shape[1]) for s in found])
            both = conbo(x, means, above.design, truncation=plan.truncation)
            return [Truncated(x[[i]], both.bets[[i]], both.truncation) for i in (0, 1)]
        if plan.method.name == "hedged":
            # The bet depends on the draws only through their variance.
            capital = cast(Truncated, above.fixed(len(above.sample.x)))
            return [capital, replace(capital, x=below.sample.x[None])]
    return [side.fixed(len(side.sample.x)) for side in found]
