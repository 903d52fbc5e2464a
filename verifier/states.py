"""A contest's risks, margins and state, from its readings (docs/risk.md, 5 and 6)."""

from collections import Counter
from copy import copy
from fractions import Fraction
from itertools import takewhile
from math import ceil
from typing import Any

import bets
from batches import Batches, Count
from journal import LOST, Journal, Readings
from populations import ABSENT, Population
from record import Marks, Unchecked, as_marks
from rounds import rounds
from rules import MARKERS, NOT_VOTES, WRITE_IN, Contest


class FullCount:
    def __init__(self, contest: Contest, patterns: Counter[Marks]) -> None:
        known = Counter({m: n for m, n in patterns.items() if n and not contest.unknown(m)})
        names = {name for marks in known for rank in marks for name in rank}
        names -= {*contest.votes, *contest.withdrawn, *MARKERS}
        self.contest = contest.listing([] if contest.write_ins == "barred" else names)
        self.ranked_rivals = (contest.rule, contest.write_ins) == ("irv", "rival")
        self.tally = self.contest.tally(known)
        self.outcome, self.totals = self.contest.count(self.tally), self.contest.totals(self.tally)

    def needs_names(self) -> bool:
        if not any(WRITE_IN in step for vote in self.tally for step in vote):
            return False
        if WRITE_IN in self.contest.votes and not self.ranked_rivals:
            return WRITE_IN in {*self.outcome.seats, *self.outcome.tied}
        if self.outcome.tied and not self.ranked_rivals:
            return self.contest.listing([WRITE_IN]).count(self.tally) != self.outcome
        return not self.contest.leads_despite(self.tally, 0)

    def in_doubt(self, cards: int) -> bool:
        return self.needs_names() or (
            cards > 0 and not self.contest.leads_despite(self.tally, cards)
        )


def accounts(tests: list[bets.Test], method: str, alpha: float, polling: bool) -> list[Any]:
    if not tests or not tests[0].xs:
        return [[(1, [])] for _ in tests]
    if method == "rounds" and polling and 0 < min(map(bets.kelly_stake, tests)) < 0.7 - 1e-9:
        return [[(1, stakes)] for stakes in rounds(tests, alpha)]
    if method in ("kelly", "rounds"):
        return [test.accounts or bets.kelly(test, alpha, not polling) for test in tests]
    if method not in ("hedged", "conbo", "kaplan"):
        raise Unchecked(f"The method {method} is unknown")
    return [getattr(bets, method)(test, alpha) for test in tests]


class Measure:
    """One contest, as its readings leave it."""

    def __init__(self, of: Population, journal: Journal, read: Readings, sample: list[int]) -> None:
        self.of, self.journal, inputs = of, journal, of.inputs
        members = {**{item: item for item in read}, **journal.first}
        self.hand = {
            item: read[first][of.name]
            for item, first in members.items()
            if of.name in read.get(first, {}) and inputs.place(item)[0].jurisdiction in of.places
        }
        self.sample, self.prefix = sample, list(takewhile(self.hand.__contains__, sample))
        self.late = self.charged = self.late_cards(since=0)
        self.counts: list[Count] = []
        if isinstance(of, Batches):
            self.counts = of.counts(self.hand)
            overflows = of.edition == 1 and any(
                of.error(a, count) > sum(of.most(a, item) for item in count.items)
                for a in of.assertions
                for count in self.counts
            )
            if of.edition > 1:
                unread = {batch.row for batch in of.batches} - set(self.hand)
                self.late += sum(gap.total() for item, gap in of.gaps.items() if item in unread)
                self.charged = self.late + sum(count.extra for count in self.counts)
                self.charged += sum(
                    c.missing for c in self.counts if not {*c.items} & {*self.prefix}
                )
        else:
            carrying = sum(marks not in (ABSENT, LOST) for marks in self.hand.values())
            overflows = of.bound is not None and carrying > of.bound
        self.obstacle = of.blocked() or overflows
        self.refuted = any(
            min(of.lead(a) + a.lowest * self.charged, of.left(a, self.hand) + a.lowest * self.late)
            <= 0
            for a in of.assertions
        )
        self.tests: list[bets.Test] = []
        self.risks = [1.0] * len(of.assertions)
        if of.items and not self.obstacle and not (self.refuted and of.edition > 1):
            self.method = inputs.settings["method"]
            self.tests = [of.test(a, self.prefix, self.hand) for a in of.assertions]
            self.accounts = accounts(
                self.tests, self.method, inputs.limit, inputs.kind == "polling"
            )
            self.risks = [self.risk_despite(n, 0) for n in range(len(self.tests))]
        self.risk = 1.0 if self.obstacle else max(self.risks, default=0.0)

    def late_cards(self, since: int) -> int:
        facts = self.journal.facts["late_cards"][since:]
        return sum(cards for place, cards, _ in facts if not place or place in self.of.places)

    def taken(self, n: int) -> int:
        """L, for the nth assertion."""
        return self.of.scale * -self.of.assertions[n].lowest * self.charged

    def risk_despite(self, n: int, more: int) -> float:
        return bets.risk(self.tests[n], self.accounts[n], self.method, self.taken(n) + more)

    def margin_reaches(self, n: int, margin: float) -> bool:
        """Whether the nth assertion's lower bound is at least this."""
        if margin <= -1 or not self.tests:
            return margin <= -1
        of, assertion, test = self.of, self.of.assertions[n], self.tests[n]
        unit = Fraction(max(-2 * assertion.lowest, assertion.range), 2)
        least = ceil(Fraction(margin) * of.scale * max(of.cards + of.phantoms, 1) * unit)
        if not self.prefix:
            return least <= min(test.certain - self.taken(n), 0)
        if least <= test.certain - self.taken(n):
            return True
        return self.risk_despite(n, -((1 - least) // test.step) * test.step) <= of.inputs.limit

    def patterns(self, items: Any) -> Counter[Marks]:
        if not isinstance(self.of, Batches):
            return Counter(self.hand[item] for item in items)
        counts = self.of.counts({item: self.hand[item] for item in items})
        votes = sum((count.votes or Counter() for count in counts), Counter())
        names = votes.keys() - (NOT_VOTES - set(self.of.contest.votes))
        return Counter({((name,),): votes[name] for name in names})

    def full_count(self) -> tuple[FullCount, bool] | None:
        """The full count, if there is one, and whether it is in doubt."""
        of, contest, taken = self.of, self.of.contest, None
        recorded = [
            count for name, count, _ in self.journal.facts["hand_counts"] if name == of.name
        ]
        size = FullCount(contest, self.patterns(self.hand)).totals.total() if recorded else 0
        for rows in recorded:
            count = FullCount(contest, sum((Counter({as_marks(m): n}) for m, n in rows), Counter()))
            reported = sum(contest.votes.values()) or of.tally.total()
            if 10 * count.totals.total() >= 9 * min(size, reported):
                taken, size = count, max(size, count.totals.total())
        if taken:
            return taken, taken.in_doubt(self.late_cards(self.journal.late_before_count[of.name]))
        if not of.items or len(self.prefix) < len(of.items):
            return None
        everything = of.by_style and len(self.hand) == of.all_cards
        patterns = self.patterns(self.hand if everything else self.prefix)
        unknown = sum(n for marks, n in patterns.items() if contest.unknown(marks))
        unfilled = of.short_of_bound(patterns.total() - patterns[ABSENT]) if of.edition > 1 else 0
        void = False
        if isinstance(of, Batches):
            inside = [count for count in self.counts if of.items & set(count.items)]
            cards = of.phantoms + sum(count.extra for count in self.counts)
            cards += sum(count.missing + count.undecided + count.extra for count in inside)
            void = of.edition == 1 and any(count.extra for count in inside)
        elif everything:
            cards = unknown + max(of.late + unfilled, of.unexplained)
        else:
            cards = unknown + max(of.phantoms, of.late + unfilled) + of.beyond(self.hand)
            if of.edition == 1 and of.inputs.kind == "comparison":
                cards += min(patterns[ABSENT], of.all_cards - len(of.items))
            void = of.by_style and self.obstacle and not of.blocked()
        count = FullCount(contest, patterns)
        return count, void or count.in_doubt(cards + self.late)

    def unsafe(self, read: Readings) -> bool:
        """Whether this is one of the cases in which edition 1 may not confirm."""
        of = self.of
        reported = of.patterns(of.all_records()) if of.ranked else of.tally
        for patterns, least in ((reported, 1), (self.patterns(self.hand), 5)):
            if sum(n for m, n in patterns.items() if any(WRITE_IN in rank for rank in m)) >= least:
                count = FullCount(of.contest, patterns)
                fewest = min((count.totals[name] for name in of.outcome.seats), default=None)
                rivals = fewest is not None and count.totals[WRITE_IN] >= max(fewest, 1)
                if count.needs_names() if count.outcome == of.outcome else rivals:
                    return True
        if isinstance(of, Batches) and any(of.gaps.values()):
            later = copy(of)
            later.edition = 2
            return Measure(later, self.journal, read, self.sample).risk > of.inputs.limit
        dropped = of.late + of.unaccounted - of.against
        return dropped > 0 and any(of.lead(a) + dropped * a.lowest <= 0 for a in of.assertions)

    def verdict(self, read: Readings) -> tuple[str, list[str], float]:
        """The state, the winners and the risk."""
        of, winners = self.of, sorted(self.of.outcome.seats)
        count, in_doubt = self.full_count() or (None, False)
        if count and not in_doubt:
            return "hand-counted", sorted(count.outcome.seats), float(count.outcome != of.outcome)
        if self.obstacle or in_doubt or self.refuted:
            return "hand-count", winners, 1.0 if of.edition > 1 else self.risk
        if self.risk > of.inputs.limit:
            return "continue", winners, self.risk
        unsafe = of.edition == 1 and self.unsafe(read)
        return "hand-count" if unsafe else "confirmed", winners, self.risk
