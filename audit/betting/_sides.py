"""One side of a method that is the larger of two one-sided tests."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from audit._arrays import Floats
from audit.betting._estimates import LEAST_MEAN, PRIOR
from audit.betting._inputs import Expected
from audit.betting._onesided import Design, LogCapital, OneSidedTest
from audit.betting._paper_tests import Truncated, conbo, hedged_bets
from audit.betting._plans import Plan, one_sided_test
from audit.betting._sample import Sample


@dataclass(frozen=True, eq=False)
class Side:
    """A test that the mean is above m (sign 1), or one that the mean of 1 - x is above 1 - m."""

    test: OneSidedTest
    drawn: Sample
    design: Design
    sign: int
    share: float

    @cached_property
    def sample(self) -> Sample:
        """The draws as this side sees them."""
        return self.drawn if self.sign > 0 else self.drawn.mirrored()

    def facing(self, m: Floats) -> Floats:
        """Means as this side sees them, or the other way round."""
        return m if self.sign > 0 else 1 - m

    def means(self, m: Floats, count: int) -> Floats:
        means = self.sample.first(count).means(m)
        return np.clip(means, LEAST_MEAN, 1.0, out=means)

    def null_means(self, count: int) -> Floats:
        return self.means(np.array([self.design.null]), count)

    def fixed(self, count: int) -> LogCapital:
        """The capital through the first draws, with the bets fixed."""
        return self.test(self.sample.x[None, :count], self.null_means(count), self.design)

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
        found.append(Side(test, sample, design, sign, share))
    return found


def truncated_bets(plan: Plan, found: list[Side]) -> list[Floats]:
    """Each side's bets, for `hedged` and `conbo`; otherwise none. Equal sides share the work."""
    name, x = plan.method.name, found[0].drawn.x
    alike = found[0].share == found[-1].share
    if name == "hedged":
        # The bet depends on the draws only through their variance, which 1 - x shares.
        distinct = found[:1] if alike else found
        bets = [hedged_bets(x, side.design.alpha, plan.planned, plan.prior) for side in distinct]
        return bets * (len(found) // len(bets))
    if name == "conbo" and alike and plan.method.inner is None and plan.prior == PRIOR:
        both = np.stack([side.sample.x for side in found])
        means = np.concatenate([side.null_means(len(x)) for side in found])
        return list(conbo(both, means, found[0].design, truncation=plan.truncation).bets)
    capitals = (side.fixed(len(x)) for side in found if name == "conbo")
    return [capital.bets[0] for capital in capitals if isinstance(capital, Truncated)]


def fixed_capitals(plan: Plan, found: list[Side]) -> list[LogCapital]:
    """Each side's capital through all draws."""
    if found and (bets := truncated_bets(plan, found)):
        pairs = zip(found, bets, strict=True)
        return [Truncated(side.sample.x, each, plan.truncation) for side, each in pairs]
    return [side.fixed(len(side.drawn.x)) for side in found]
