"""What a batch weighs, and what its count is worth (docs/risk.md, "Batches")."""

from collections import Counter
from dataclasses import dataclass
from math import floor, inf
from typing import Any

from bets import Test
from journal import Journal
from populations import Hand, Population
from record import Inputs
from rules import WRITE_IN, Assertion, Contest


@dataclass
class Count:
    """The reading of a batch, or of a combined group."""

    items: list[int]
    votes: Counter[str] | None
    missing: int
    undecided: int = 0
    extra: int = 0


def marker(contest: Contest, reading: dict[str, int], name: str) -> int:
    return 0 if name in contest.votes else reading.get(name, 0)


class Batches(Population):
    def __init__(self, inputs: Inputs, given: dict[str, Any], journal: Journal) -> None:
        super().__init__(inputs, given)
        self.journal, contest = journal, self.contest
        sizes = {b.row: b.contest_cards.get(self.name, b.cards) for b in self.batches}
        self.sizes = Counter({item: cards for item, cards in sizes.items() if cards})
        self.items, self.cards = set(self.sizes), self.sizes.total()
        totals = {b.row: b.totals.get(self.name, Counter()) for b in self.batches}
        self.reported = {item: self.for_rivals(totals[item]) for item in self.items}
        self.report(contest.as_tally(sum(totals.values(), Counter())))
        blank = sum(self.sizes[batch.row] for batch in self.batches if not batch.totals)
        phantoms = self.late + self.short_of_bound(self.cards)
        self.against = self.phantoms = max(phantoms, self.unexplained - blank)
        self.weights: list[int] = []  # Of the manifest's batches, once all contests are known.
        self.gaps: dict[int, Counter[str]] = {}

    def for_rivals(self, votes: Counter[str]) -> Counter[Any]:
        return self.contest.as_tally({name: votes[name] for name in self.contest.rivals})

    def points(self, assertion: Assertion, item: int) -> int:
        return assertion.lead(self.reported.get(item, Counter()))

    def most(self, assertion: Assertion, item: int) -> int:
        """A batch's bound."""
        return max(0, self.points(assertion, item) - assertion.lowest * self.sizes[item])

    def lead(self, assertion: Assertion) -> int:
        if self.edition == 1:
            return super().lead(assertion)
        return sum(self.points(assertion, i) for i in self.items) + self.against * assertion.lowest

    def group(self, item: int) -> list[int]:
        first = self.journal.first
        return [other for other in first if first[other] == first.get(item)] or [item]

    def manifest_cards(self, item: int) -> int:
        return sum(self.inputs.batches[other - 1].cards for other in self.group(item))

    def count(self, item: int, reading: dict[str, int] | None) -> Count:
        items, contest = self.group(item), self.contest
        cards = sum(self.sizes[other] for other in items)
        if reading is None:
            return Count(items, None, cards)
        votes = Counter(reading)
        short, beyond, undecided = votes["Not found"], 0, marker(contest, reading, "No consensus")
        if self.edition > 1:
            short, beyond = self.gaps[items[0]]["short"], self.gaps[items[0]]["beyond"]
        there = min(cards, self.manifest_cards(item) - short)
        extra = max(beyond, contest.needed(votes) + undecided - there, 0)
        return Count(items, votes, min(short, cards), undecided, extra)

    def counts(self, hand: Hand) -> list[Count]:
        firsts = {self.journal.first.get(item, item): reading for item, reading in hand.items()}
        return [self.count(item, reading) for item, reading in firsts.items()]

    def error(self, assertion: Assertion, count: Count) -> int:
        bound = sum(self.most(assertion, item) for item in count.items)
        if count.votes is None:
            return bound
        votes = count.votes.copy()
        if WRITE_IN not in votes and WRITE_IN not in self.contest.votes:
            votes[WRITE_IN] = sum(
                self.reported[i][((WRITE_IN,),)] for i in self.items & {*count.items}
            )
        plain = sum(self.points(assertion, item) for item in count.items)
        plain -= assertion.lead(self.for_rivals(votes))
        lost = assertion.lowest * (count.missing + count.undecided)
        error = min(plain + assertion.highest * count.extra - lost, bound)
        return error if self.edition > 1 else max(error, plain)

    def test(self, assertion: Assertion, prefix: list[int], hand: Hand) -> Test:
        bounds = {item: self.most(assertion, item) for item in self.items}
        ratios = {item: bounds[item] / self.weights[item - 1] for item in self.items}
        margin, given_up = self.lead(assertion), set()
        if self.edition > 1 and not self.contest.given["targeted"]:
            best, cut, remaining = -inf, inf, margin
            for item in sorted(filter(bounds.get, bounds), key=lambda item: -ratios[item]):
                if remaining / ratios[item] > best:
                    best, cut = remaining / ratios[item], ratios[item]
                remaining -= bounds[item]
            given_up = {item for item in bounds if ratios[item] > cut}
        for item in given_up:
            margin -= bounds[item]
            bounds[item] = ratios[item] = 0
        ratio = max(ratios.values())
        ratio, kappa = ratio or 1, ratio * (1 + 1e-14) or 1
        undrawn = sum(self.weights[item - 1] for item in self.items)
        step = max(1, floor(2 * kappa * undrawn / 2**28))
        test = Test([], [], [(1.0, 0.5)], inf, margin - sum(bounds.values()), step)
        for item in prefix:
            count = self.count(item, hand[item])
            error = self.error(assertion, count)
            if len(count.items) > 1 or item in given_up:
                error = min(max(error, 0), bounds[item])
            raised = max(error, -floor(kappa * self.weights[item - 1]))
            test.xs.append((ratio - raised / self.weights[item - 1]) / (2 * kappa))
            test.nulls.append((kappa * undrawn - margin, 2 * kappa * undrawn))
            test.certain += bounds[item] - error
            margin, undrawn = margin - raised, undrawn - self.weights[item - 1]
        return test

    def left(self, assertion: Assertion, hand: Hand) -> int:
        losses = [self.error(assertion, c) - assertion.lowest * c.extra for c in self.counts(hand)]
        return self.lead(assertion) - sum(losses)


def weigh_batches(inputs: Inputs, contests: list[Batches], journal: Journal) -> list[int]:
    """Give every contest the weights and the gaps, which they all share."""
    weights = [min(batch.cards, 1) for batch in inputs.batches]
    gaps: dict[int, Counter[str]] = {}
    readings = journal.readings()[0]
    for one in contests:
        one.weights, one.gaps = weights, gaps
        for assertion in (
            one.assertions if one.contest.given["targeted"] and not one.blocked() else []
        ):
            lead = one.lead(assertion)
            for item in one.items:
                asked = -(-(2**32) * one.most(assertion, item) // lead)
                weights[item - 1] = min(max(weights[item - 1], asked), 2**42)
        for item, by_contest in readings.items():
            seen = by_contest.get(one.name) or {}
            over = one.contest.needed(seen) - one.manifest_cards(item)
            beyond = max(marker(one.contest, seen, "Extra cards"), over)
            found = Counter(short=seen.get("Not found", 0), beyond=beyond)
            gaps[item] = gaps.get(item, Counter()) | found
    return weights
