"""The samplers `weighted` and `focused`: weights, test and default bet (docs/weighted.md)."""

from collections import Counter
from fractions import Fraction
from math import ceil, exp, expm1, floor, inf, isqrt, log, log1p, sqrt
from typing import Any

from bets import MOST, Accounts, Test, log_sum
from populations import Comparison, Hand, Pool
from record import Inputs
from rounds import quantile
from rules import Assertion

# The share, cap and patience of each account.
ACCOUNTS = [(0.955, 1, 1), (0.03, 0.85, 3), (0.01, 0.6, 9), (0.004, 0.25, 30), (0.001, 0.06, 200)]


def spread(assertion: Assertion, pool: Pool) -> int:
    n, p = pool.cards, assertion.lead(pool.tally)
    q = sum(assertion.points(vote) ** 2 * cards for vote, cards in pool.tally.items())
    widest = (n * assertion.highest - p) * (p - n * assertion.lowest)
    return isqrt(max(0, min(n * q - p * p, widest)))


class Weighted(Comparison):
    def __init__(self, inputs: Inputs, given: dict[str, Any]) -> None:
        super().__init__(inputs, given)
        self.unpooled = self.cards - sum(pool.cards for pool in self.pools)
        hopeless = any(
            self.lead(a) <= a.range
            or self.lead(a) ** 2 <= sum(spread(a, pool) ** 2 // pool.cards for pool in self.pools)
            for a in self.assertions
        )
        self.has_say = given["targeted"] and self.items and not self.blocked() and not hopeless
        # These three wait until all contests are known.
        self.weights: list[int] = []
        self.classes: Counter[tuple[Any, int]] = Counter()  # Cards by reference and weight.
        self.voices: list[Weighted] = []  # This contest, and the others that have a say.

    def wear(self, assertion: Assertion) -> float:
        return self.unpooled / 4000 * self.scale * assertion.range / max(self.margin(assertion), 1)

    def asks(self, assertion: Assertion, references: set[Any], focused: bool) -> dict[Any, int]:
        lead, r = self.lead(assertion), assertion.range
        level = isqrt((200 if focused else 400) * self.unpooled * r // lead)
        level += 5 * sum(spread(assertion, pool) for pool in self.pools) // lead
        asks: dict[Any, int] = {None: 1}
        for one in references - {None}:
            if isinstance(one, Pool):
                asks[one] = min(max(level * spread(assertion, one) // (one.cards * r), 16), 1000)
            else:
                above = assertion.points(self.contest.vote(one)) - assertion.lowest
                asks[one] = 1 + ceil(Fraction(15 * above, r)) if focused else 16
        return asks

    def test(self, assertion: Assertion, prefix: list[int], hand: Hand) -> Test:
        if not self.pools and len({weight for _, weight in self.classes}) == 1:
            return super().test(assertion, prefix, hand)
        shape, margin = Shape(self, assertion), self.margin(assertion)
        kappa, span, reach = shape.kappa, shape.span, self.scale * assertion.range
        undrawn = shape.weight
        noise = min(sqrt(shape.variance / undrawn), 1)
        kinds = [(0.5, kappa / span * (1 + side)) for side in (noise, -noise)]
        step = max(1, floor(span * undrawn / 2**28))
        test, remaining = Test([], [], kinds, inf, margin - reach * self.cards, step), []
        test.mu = kappa / span * (1 - shape.stride)
        for item in prefix:
            error, weight = self.error(assertion, item, hand[item]), self.weights[item - 1]
            test.xs.append((shape.ratio - error / weight) / span)
            test.nulls.append((kappa * undrawn - margin, span * undrawn))
            test.certain += reach - error
            remaining.append(undrawn)
            margin, undrawn = margin - error, undrawn - weight
        if self.inputs.settings["method"] == "rounds":
            peers = [v for v in self.voices if (v.places, v.cards) == (self.places, self.cards)]
            ends = [Shape(peer, a).end for peer in peers for a in peer.assertions]
            deadline = min(sum(end**3 for end in ends) ** (1 / 3), 2 * shape.end)
            wears = [max((v.wear(a) for a in v.assertions), default=0) for v in self.voices]
            if not shape.variance and sum(wears) * log(1 / shape.alpha) > 0.08:
                shape.cap = min(shape.cap, 0.94)
            test.accounts = shape.accounts(test, remaining, deadline)
        return test


class Shape:
    """What the bets expect of one assertion."""

    def __init__(self, contest: Weighted, assertion: Assertion) -> None:
        s, classes, self.alpha = contest.scale, contest.classes, contest.inputs.limit
        ratios = [(contest.expected(assertion, r) - s * assertion.lowest) / w for r, w in classes]
        self.ratio, self.kappa = max(ratios), (1 + 1e-14) * max(ratios)
        self.span = self.kappa + s * assertion.range / min(weight for _, weight in classes)
        pooled = [
            (n * (s * spread(assertion, pool) / pool.cards) ** 2, weight)
            for (pool, weight), n in classes.items()
            if isinstance(pool, Pool)
        ]
        margin, scaled = max(contest.margin(assertion), 1), sum(d2 / w for d2, w in pooled)
        self.drift, self.variance = margin / self.kappa, scaled / self.kappa**2
        self.rate = sum(d2 for d2, _ in pooled) / scaled if scaled else 1
        self.weight = sum(weight * n for (_, weight), n in classes.items())
        self.stride, wear = self.drift / self.weight, contest.wear(assertion)
        self.cap = min(1 / (1 + wear), MOST)
        climb = log(1 / self.alpha) / (self.cap * self.drift)
        z = (1.42 - quantile(self.alpha)) / self.drift
        noise = log1p(self.rate * self.variance * z * z) / self.rate
        end = (climb**1.33 + noise**1.33) ** (1 / 1.33) + 10 * wear * climb
        self.end: float = end * (1 + self.stride / 2)

    def clock(self, time: float) -> float:
        return expm1(min(self.rate * time, 30)) / self.rate

    def accounts(self, test: Test, remaining: list[int], deadline: float) -> Accounts:
        accounts: Accounts = [(share, []) for share, _, _ in ACCOUNTS]
        logs = [log(self.alpha * share) for share, _ in accounts]
        time, finished = 0.0, False
        for x, m, undrawn in zip(test.xs, test.means(), remaining, strict=True):
            wealth, pace = log_sum(logs), 1 + self.rate * self.clock(time)
            finished = finished or wealth >= log(1.001)
            for j, (_, cap, patience) in enumerate(ACCOUNTS):
                if not self.variance or finished:
                    stake = self.drift / (2 * self.variance) if self.variance else inf
                else:
                    left = max(patience * self.clock(deadline) - self.clock(time), pace / undrawn)
                    gap = log_sum([0, log(1.02 - exp(wealth)) - logs[j]])
                    need = 0.5 * sqrt(gap / (self.variance * left))
                    need += 1.15 * gap * sqrt(patience) / (self.drift * left)
                    y = (1 - self.stride) * pace * need
                    stake = y / (1 + y**4) ** 0.25
                accounts[j][1].append(min(stake, cap * self.cap))
                logs[j] += log1p(accounts[j][1][-1] * (x / m - 1))
            time += 1 / undrawn
        return accounts


def weigh_cards(inputs: Inputs, contests: list[Weighted]) -> list[int]:
    focused = inputs.settings["sampler"] == "focused"
    weights = [1 if focused else 16] * len(inputs.cards)
    voices = [one for one in contests if one.has_say]
    needs = {a: Fraction(a.range, one.lead(a)) for one in voices for a in one.assertions}
    for one in voices:
        references = {item: one.reference(item) for item in one.items}
        largest: Counter[Any] = Counter()
        for assertion in one.assertions:
            times = ceil(1000 * needs[assertion] / max(needs.values())) if focused else 1
            asks = one.asks(assertion, set(references.values()), focused)
            largest |= Counter({reference: times * ask for reference, ask in asks.items()})
        for item, reference in references.items():
            weights[item - 1] = max(weights[item - 1], largest[reference])
    for one in contests:
        one.weights = weights
        one.classes = Counter((one.reference(item), weights[item - 1]) for item in one.items)
        one.voices = [one, *(other for other in voices if other is not one)]
    return weights
