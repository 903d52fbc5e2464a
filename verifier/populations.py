"""What a contest is sampled from, and what each card is worth (docs/risk.md, 2 to 4)."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any

from bets import Test, equal_chances
from ranked import Ranked
from record import Batch, Card, Inputs, Marks, as_marks, require
from rules import Assertion, Contest, Tally

ABSENT = (("Not on card",),)
SECOND_COPY = ", even if every card that the Card Bound leaves unaccounted for is against it"
CUTS = [c for i in range(8) for c in (4**i, 2**20 - 4**i)] + [2**15 * k for k in range(1, 33)]

Hand = dict[int, Any]  # One contest's reading of each item.


def fit(counts: Counter[Any], cards: int, blank: object) -> Counter[Any]:
    total = max(counts.total(), cards, 1)
    fitted = Counter(
        {key: n if total == cards else n * cards // total for key, n in counts.items()}
    )
    fitted[blank] += cards - fitted.total()
    return +fitted


def spread(assertion: Assertion, tally: Tally, cards: int) -> Counter[int]:
    counts: Counter[int] = Counter()
    for vote, n in tally.items():
        counts[assertion.points(vote)] += n
    del counts[0]
    if counts.total() > cards and min(counts) < 0 < max(counts):
        ends = (min(counts), max(counts))
        excess = min(counts.total() - cards, *(counts[end] for end in ends))
        counts.subtract(dict.fromkeys(ends, excess))
    return fit(counts, cards, 0)


def slices(values: Counter[int], cuts: Iterable[int]) -> list[tuple[int, int]]:
    """The cards and the rounded mean of each slice of the sorted values."""

    def smallest(cards: int) -> int:
        total = 0
        for value, n in sorted(values.items()):
            total, cards = total + value * min(n, cards), max(cards - n, 0)
        return total

    edges = pairwise(sorted({0, *cuts}))
    return [(b - a, (smallest(b) - smallest(a) + (b - a) // 2) // (b - a)) for a, b in edges]


class Population(ABC):
    """What the three kinds of audit share. `items` are the numbers that the contest draws from."""

    scale, by_style, unaccounted = 1, False, 0

    def __init__(self, inputs: Inputs, given: dict[str, Any]) -> None:
        self.inputs, self.edition, self.name = inputs, inputs.edition, given["name"]
        self.contest = (Ranked if given["rule"] == "irv" else Contest)(given)
        self.ranked = isinstance(self.contest, Ranked)
        self.places = set(given["jurisdictions"] or (b.jurisdiction for b in inputs.batches))
        self.batches = [b for b in inputs.batches if b.jurisdiction in self.places]
        self.cards = self.all_cards = sum(batch.cards for batch in self.batches)
        self.bound, self.late = given["card_bound"], given["late_cards"]
        self.phantoms = self.against = self.late + self.short_of_bound(self.cards)
        self.items: set[int] = set()
        self.rankings = Counter({as_marks(marks): n for marks, n in given["rankings"]})

    def short_of_bound(self, cards: int) -> int:
        return max(0, (self.bound or 0) - cards)

    def patterns(self, records: Iterable[Card | None]) -> Counter[Marks]:
        return Counter(card[self.name] for card in records if card and self.name in card)

    def all_records(self) -> list[Card]:
        nameless = [card for place in self.places for card in self.inputs.nameless.get(place, [])]
        return nameless + [card for batch in self.batches for _, card in batch.records]

    def report(self, tally: Tally) -> None:
        """Take the tally, find its outcome and assertions, and check that it could be frozen."""
        contest = self.contest
        self.tally, self.outcome = tally, contest.count(tally)
        self.assertions = list(self.outcome.assertions or [])
        totals = contest.totals(tally)
        gaps = [votes - totals[name] for name, votes in contest.votes.items()]
        self.unexplained = max(0, -(-sum(gaps) // contest.allowed), min(sum(gaps), max(gaps)))
        room = self.late + (self.all_cards if self.bound is None else self.bound)
        require(contest.needed(contest.votes) <= room, f"{self.name} has more votes than cards")
        said = contest.tally(self.rankings) if self.ranked else contest.as_tally(contest.votes)
        same = (self.ranked and not said) or contest.count(said) == self.outcome
        elected = set(contest.given["elected"])
        declared = not elected or self.outcome.tied or elected == set(self.outcome.seats)
        require(same and declared, f"The tally of {self.name} does not give the reported outcome")
        if isinstance(contest, Ranked) and self.assertions:
            contest.check_claims(tally, self.outcome)

    def lead(self, assertion: Assertion) -> int:
        return assertion.lead(self.tally) + self.against * assertion.lowest

    def blocked(self) -> bool:
        """Whether there is an obstacle before any reading."""
        write_in_won = self.edition > 1 and "Write-in" in self.outcome.seats
        behind = any(self.lead(assertion) <= 0 for assertion in self.assertions)
        return self.outcome.assertions is None or behind or write_in_won

    def paper(self, assertion: Assertion, marks: Marks, must_carry: bool) -> int:
        if self.contest.unknown(marks) or (must_carry and marks == ABSENT):
            return assertion.lowest
        return assertion.points(self.contest.vote(marks))

    def beyond(self, hand: Hand) -> int:
        outside = sum(item not in self.items and seen != ABSENT for item, seen in hand.items())
        return max(0, outside - self.unaccounted) if self.by_style else 0

    @abstractmethod
    def test(self, assertion: Assertion, prefix: list[int], hand: Hand) -> Test:
        """The prefix as a bet sees it."""

    @abstractmethod
    def left(self, assertion: Assertion, hand: Hand) -> Fraction | int:
        """The lead that the cards in hand leave."""


def numbers(batches: Iterable[Batch]) -> set[int]:
    return {card for batch in batches for card in range(batch.first, batch.first + batch.cards)}


class Polling(Population):
    def __init__(self, inputs: Inputs, given: dict[str, Any]) -> None:
        super().__init__(inputs, given)
        contest, self.items = self.contest, numbers(self.batches)
        patterns = self.rankings or self.patterns(self.all_records())
        self.report(contest.tally(patterns) if self.ranked else contest.as_tally(contest.votes))
        self.bounded = self.edition > 1 and self.bound is not None
        self.lacking = max(0, self.cards - self.bound) if self.bounded else 0
        if self.lacking:
            self.assertions += [replace(a, claim=a.claim + SECOND_COPY) for a in self.assertions]

    def second(self, assertion: Assertion) -> bool:
        return assertion in self.assertions[len(self.assertions) // 2 :] and self.lacking > 0

    def points(self, assertion: Assertion, marks: Marks) -> int:
        must_carry = self.second(assertion) if self.lacking else self.bounded
        return self.paper(assertion, marks, must_carry)

    def test(self, assertion: Assertion, prefix: list[int], hand: Hand) -> Test:
        others, lowest = self.cards - self.lacking, assertion.lowest
        if self.tally.total() > others and self.contest.allowed > 1:
            spreads = [sorted(spread(a, self.tally, others).items()) for a in self.assertions]
            cuts = [cut for runs in spreads for cut in accumulate(n for _, n in runs)]
            kinds = slices(spread(assertion, self.tally, others), cuts)
        else:
            kinds = [(n, assertion.points(v)) for v, n in fit(self.tally, others, ()).items()]
        kinds.append((self.lacking, self.points(assertion, ABSENT)))
        values = [self.points(assertion, hand[item]) - lowest for item in prefix]
        null = ((others if self.second(assertion) else self.cards) + self.phantoms) * -lowest
        return equal_chances(values, assertion.range, null, [(n, p - lowest) for n, p in kinds])

    def left(self, assertion: Assertion, hand: Hand) -> int:
        points = [self.points(assertion, marks) for marks in hand.values()]
        expected = sum(max(assertion.points(vote), 0) * n for vote, n in self.tally.items())
        to_come = max(expected - sum(p for p in points if p > 0), 0)
        to_come = min(to_come, assertion.highest * (self.cards - len(hand)))
        phantoms = self.phantoms - self.lacking * self.second(assertion)
        return sum(points) + to_come + assertion.lowest * phantoms


@dataclass(eq=False)
class Pool:
    batches: Sequence[Batch]
    tally: Tally

    def __post_init__(self) -> None:
        self.cards = sum(batch.linked.count(None) for batch in self.batches)


class Comparison(Population):
    def __init__(self, inputs: Inputs, given: dict[str, Any]) -> None:
        super().__init__(inputs, given)
        pools = [pool for place in sorted(self.places) for pool in self.pools_in(place)]
        if given.get("pools_the_rest"):
            pools += self.pools_of_the_rest(pools)
        self.linked = self.votes_of(card for batch in self.batches for card in batch.linked)
        self.report(sum((pool.tally for pool in pools), self.linked))
        self.pools = [pool for pool in pools if pool.cards]
        carriers = self.linked.total() + sum(pool.cards for pool in self.pools if pool.tally)
        unrecorded = Pool(self.batches, Counter()).cards - sum(pool.cards for pool in self.pools)
        self.unaccounted = self.short_of_bound(carriers)
        if self.bound is not None and 0 < carriers <= self.bound:
            styled = self.ease(self.late + self.unaccounted, carriers)
            cheaper = styled >= self.ease(self.phantoms + unrecorded, self.cards)
            self.by_style = carriers < self.cards
            if self.edition == 1:
                self.by_style = self.bound < self.cards and cheaper
        if self.by_style:
            self.pools = [pool for pool in self.pools if pool.tally]
            self.cards, self.phantoms, unrecorded = carriers, self.late + self.unaccounted, 0
        self.against = max(self.phantoms + unrecorded, self.unexplained)
        self.phantoms = self.against - unrecorded
        self.scale = 1024 if self.pools else 1
        self.pool_of = {batch: pool for pool in self.pools for batch in pool.batches}
        self.items = numbers(self.batches)
        if self.by_style:
            self.items = {item for item in self.items if self.reference(item) not in (None, ABSENT)}

    def votes_of(self, records: Iterable[Card | None]) -> Tally:
        return self.contest.tally(self.patterns(records))

    def pools_in(self, place: str) -> list[Pool]:
        contest, nameless = self.contest, self.inputs.nameless.get(place)
        short = [b for b in self.batches if b.jurisdiction == place and None in b.linked]
        use_totals = not self.ranked and (nameless is None or all(b.totals for b in short))
        pools, rest = [], []
        for b in short:
            if use_totals and b.totals and (b.in_order or len(b.records) < b.cards):
                linked = contest.totals(self.votes_of(b.linked))
                pools.append(Pool([b], contest.as_tally(Counter(b.totals.get(self.name)) - linked)))
            elif not b.in_order and b.records:
                pools.append(Pool([b], self.votes_of(card for _, card in b.records)))
            else:
                rest.append(b)
        summed = [] if self.ranked else self.inputs.summed.get(place, [])
        if (nameless is not None or summed) and (rest or not short):
            sums = [contest.as_tally(row["votes"].get(self.name, {})) for row in summed]
            pools.append(Pool(rest, sum(sums, self.votes_of(nameless or []))))
        return pools

    def pools_of_the_rest(self, pools: list[Pool]) -> list[Pool]:
        contest, pooled = self.contest, {batch for pool in pools for batch in pool.batches}
        local = {j: v for j, v in contest.given.get("local_votes", {}).items() if j in self.places}
        others = Counter(contest.votes) - sum(map(Counter, local.values()), Counter())
        shares = [({place}, Counter(votes)) for place, votes in local.items()]
        more = []
        for places, votes in [*shares, (self.places - set(local), others)]:
            batches = [batch for batch in self.batches if batch.jurisdiction in places]
            known = self.votes_of(card for batch in batches for card in batch.linked)
            for place in places:
                known = sum((pool.tally for pool in self.pools_in(place)), known)
            totals = votes - contest.totals(known)
            short = [batch for batch in batches if None in batch.linked and batch not in pooled]
            pool = Pool(short, contest.as_tally(totals))
            if 0 < contest.needed(totals) <= pool.cards:
                more.append(pool)
        return more

    def ease(self, against: int, cards: int) -> Fraction:
        leads = [Fraction(a.lead(self.tally), -a.lowest) for a in self.assertions]
        return Fraction(max(0, min(leads, default=0) - max(against, self.unexplained)), cards)

    def reference(self, item: int) -> Marks | Pool | None:
        """The marks of a card's record, which are ABSENT if it lacks the contest, or its pool."""
        batch, position = self.inputs.place(item)
        card = batch.linked[position - 1]
        return self.pool_of.get(batch) if card is None else card.get(self.name, ABSENT)

    def mean(self, assertion: Assertion, pool: Pool) -> int:
        mean = (2 * self.scale * assertion.lead(pool.tally) + pool.cards) // (2 * pool.cards)
        return min(max(mean, self.scale * assertion.lowest), self.scale * assertion.highest)

    def expected(self, assertion: Assertion, reference: Marks | Pool | None) -> int:
        """S times the points that M takes a card to have."""
        if isinstance(reference, Pool):
            return self.mean(assertion, reference)
        if reference is None:
            return self.scale * assertion.lowest
        return self.scale * assertion.points(self.contest.vote(reference))

    def error(self, assertion: Assertion, item: int, marks: Marks) -> int:
        reference = self.reference(item)
        if reference is None:
            return 0
        must_carry = reference != ABSENT
        if isinstance(reference, Pool):
            must_carry = self.by_style or (self.edition > 1 and (self.bound or 0) >= self.cards)
        paper = self.paper(assertion, marks, must_carry)
        return self.expected(assertion, reference) - self.scale * paper

    def margin(self, assertion: Assertion) -> int:
        pooled = sum(self.mean(assertion, pool) * pool.cards for pool in self.pools)
        return self.scale * (assertion.lead(self.linked) + self.against * assertion.lowest) + pooled

    def test(self, assertion: Assertion, prefix: list[int], hand: Hand) -> Test:
        size, middle = self.cards, self.scale * assertion.range
        expected = Counter({middle: size - sum(pool.cards for pool in self.pools)})
        for pool in self.pools:
            for points, n in spread(assertion, pool.tally, pool.cards).items():
                expected[middle - self.mean(assertion, pool) + self.scale * points] += n
        kinds = slices(expected, [size * cut // 2**20 for cut in CUTS])
        values = [middle - self.error(assertion, item, hand[item]) for item in prefix]
        return equal_chances(values, 2 * middle, size * middle - self.margin(assertion), kinds)

    def left(self, assertion: Assertion, hand: Hand) -> Fraction:
        errors = sum(self.error(assertion, item, hand[item]) for item in self.items & set(hand))
        lead = Fraction(self.margin(assertion) - errors, self.scale)
        return lead + assertion.lowest * self.beyond(hand)
