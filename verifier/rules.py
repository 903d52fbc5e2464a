"""From marks to votes, outcomes and assertions, under the unranked rules (docs/rules.md)."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from math import gcd
from typing import Any

from record import Marks, Unchecked

Vote = Marks  # A ranking's steps. An unranked vote has one step, and no vote has none.
Tally = Counter[Vote]

WRITE_IN = "Write-in"
NOT_VOTES = {"No vote", "Not on card", "Not found", "No consensus", "Extra cards"}
MARKERS = NOT_VOTES | {"Overvote", WRITE_IN, "Invalid write-in"}
ONE_VOTE = ("supermajority", "runoff", "dhondt", "sainte-lague", "irv")
IN_FAVOR = re.compile(
    r"^\W*(for|in favou?r|approved?|adopt(ed)?|accept(ed)?|retain(ed)?|a favor)\b"
    r"|^\W*(sí|si|oui|ja|aye|yea)\W*$|\byes\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Assertion:
    claim: str
    points: Callable[[Vote], int]
    lowest: int = -1
    highest: int = 1

    @property
    def range(self) -> int:
        return self.highest - self.lowest

    def lead(self, tally: Tally) -> int:
        return sum(self.points(vote) * cards for vote, cards in tally.items())


@dataclass
class Outcome:
    seats: dict[str, int]  # Of each winner.
    assertions: list[Assertion] | None  # None if none could settle it.
    tied: set[str] = field(default_factory=set)
    case: str = ""

    def __eq__(self, other: Any) -> bool:
        same_winners = self.seats == other.seats or self.case == "fails"
        return same_winners and (self.case, self.tied) == (other.case, other.tied)


def weighing(claim: str, weights: dict[str, int], lowest: int, highest: int) -> Assertion:
    def points(vote: Vote) -> int:
        return sum(weights.get(name, 0) for step in vote for name in step)

    return Assertion(claim, points, lowest, highest)


def top(bids: list[tuple[Any, str]], seats: int) -> tuple[dict[str, int], set[str]]:
    """The seats that the highest bids win, and the names that tie for the last."""
    bids = sorted(bids, key=lambda bid: -bid[0])
    tie = len(bids) > seats and bids[seats - 1][0] == bids[seats][0]
    won = Counter(name for bid, name in bids[:seats] if not tie or bid > bids[seats][0])
    return dict(won), {name for bid, name in bids if tie and bid == bids[seats][0]}


class Contest:
    """An element of contests.json."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.given, self.name, self.rule = given, given["name"], given["rule"]
        if self.rule not in ("plurality", "approval", *ONE_VOTE):
            raise Unchecked(f"The rule {self.rule} is unknown")
        self.votes: dict[str, int] = dict(given["votes"])
        self.write_ins, self.withdrawn = given.get("write_ins"), given.get("withdrawn", [])
        self.rivals = list(self.votes)
        if self.write_ins == "rival" and WRITE_IN not in self.votes:
            self.rivals.append(WRITE_IN)
        usual = len(self.rivals) if self.rule == "approval" else given["seats"]
        self.allowed = 1 if self.rule in ONE_VOTE else given["votes_allowed"] or usual
        half = "1/2" if self.rule in ("supermajority", "runoff") else 0
        self.threshold = Fraction(half if given["threshold"] is None else given["threshold"])

    def listing(self, names: Iterable[str]) -> "Contest":
        """The same contest with more candidates, as a full count sees it."""
        votes = [*self.votes.items(), *((name, 0) for name in sorted(names))]
        return type(self)({**self.given, "votes": votes, "write_ins": self.write_ins or "rival"})

    def void(self, name: str) -> bool:
        return name in self.withdrawn or (name == "Invalid write-in" and name not in self.votes)

    def unknown(self, marks: Marks) -> bool:
        disputed = marks == (("No consensus",),) and "No consensus" not in self.votes
        return disputed or marks == (("Not found",),)

    def vote(self, marks: Marks) -> Vote:
        names = list(marks[0]) if marks else []
        if self.rule == "approval" and self.given["votes_allowed"] is None:
            names = list(set(names) & {*self.rivals, *(MARKERS - {WRITE_IN})})
        names = [name for name in names if name != "No vote" and not self.void(name)]
        if len(names) > self.allowed or {"Overvote", "Not on card", "Not found"} & set(names):
            return ()
        if self.write_ins == "barred":
            names = [name for name in names if name in self.votes]
        if self.rule in ONE_VOTE and WRITE_IN not in self.votes:
            names = [name if name in self.votes else WRITE_IN for name in names]
        return (tuple(sorted(set(names))),) if names else ()

    def tally(self, patterns: Mapping[Marks, int]) -> Tally:
        tally: Tally = Counter()
        for marks, cards in patterns.items():
            tally[self.vote(marks)] += cards
        return +tally

    def totals(self, tally: Tally) -> Counter[str]:
        totals: Counter[str] = Counter()
        for vote, cards in tally.items():
            totals.update(dict.fromkeys(vote[0] if vote else (), cards))
        return totals

    def as_tally(self, totals: Mapping[str, int]) -> Tally:
        names = [name for name in totals if name in self.rivals or not self.write_ins]
        return Counter({((name,),): totals[name] for name in names if totals[name] > 0})

    def needed(self, totals: Mapping[str, int]) -> int:
        votes = sum(totals.get(name, 0) for name in self.rivals)
        return max([-(-votes // self.allowed), *(totals.get(name, 0) for name in self.votes)])

    def rest(self, winners: Mapping[str, int]) -> list[Assertion]:
        pairs = [(w, loser) for w in winners for loser in self.rivals if loser not in winners]
        return [weighing(f"{w} has more votes than {x}", {w: 1, x: -1}, -1, 1) for w, x in pairs]

    def share(self, name: str, side: str) -> Assertion:
        """above(name) if the side is "more", and below(name) if it is "less"."""
        p, q = self.threshold.as_integer_ratio()
        share = f"{Decimal(100 * p) / q:f}%" if 10**6 * p % q == 0 else f"{p}/{q}"
        claim = f"{name} has {side} than {'half' if q == 2 * p else share} of the valid votes"
        if side == "more":
            weights = dict.fromkeys([*self.votes, WRITE_IN], -p) | {name: q - p}
            return weighing(claim, weights, -p, q - p)
        return weighing(claim, dict.fromkeys(self.votes, p) | {name: p - q}, p - q, p)

    def divisor(self, seat: int) -> int:
        return seat if self.rule == "dhondt" else 2 * seat - 1

    def keeps(self, holder: str, loser: str, seats: dict[str, int]) -> Assertion:
        s, t = seats[holder], seats.get(loser, 0) + 1
        a, b = self.divisor(s), self.divisor(t)
        claim = f"{holder} earns seat {s} before {loser} earns seat {t}"
        claim += f" (votes divided by {a} against votes divided by {b})"
        lowest, highest = -a // gcd(a, b), b // gcd(a, b)
        return weighing(claim, {holder: highest, loser: lowest}, lowest, highest)

    def count(self, tally: Tally) -> Outcome:
        totals = self.totals(tally)
        bids = [(totals[name], name) for name in self.votes]
        if self.rule not in ONE_VOTE:
            winners, tied = top(bids, self.given["seats"])
            return Outcome(winners, None if tied else self.rest(winners), tied)
        valid = sum(total for total, _ in bids)
        surplus = {name: total - self.threshold * valid for total, name in bids}
        if self.rule in ("supermajority", "runoff"):
            outcome = self.by_majority(bids, surplus)
        else:
            outcome = self.by_averages(bids, surplus, tally)
        if len(self.rivals) == 1:
            outcome.assertions = []
        elif outcome.tied or any(a.lead(tally) <= 0 for a in outcome.assertions or []):
            outcome.assertions = None
        return outcome

    def leads_despite(self, tally: Tally, cards: int) -> bool:
        """Whether a full count has assertions, which hold even with this many cards against."""
        found = self.count(tally).assertions
        return found is not None and all(a.lead(tally) + cards * a.lowest > 0 for a in found)

    def by_majority(self, bids: list[tuple[int, str]], surplus: dict[str, Fraction]) -> Outcome:
        yes = next(filter(IN_FAVOR.search, self.votes), None)
        if self.rule == "supermajority" and yes:
            if len(bids) == 1 or surplus[yes] > 0:
                return Outcome({yes: 1}, [self.share(yes, "more")])
            if surplus[yes] == 0:
                return Outcome({}, None, {yes})
            others = {name: 1 for name in self.votes if name not in (yes, WRITE_IN)}
            return Outcome(
                others if len(others) == 1 else {}, [self.share(yes, "less")], case="fails"
            )
        if len(bids) == 1 or max(surplus.values()) > 0:
            winners, tied = top(bids, 1)
            rest = self.rest(winners) if self.threshold < Fraction(1, 2) else []
            return Outcome(winners, [self.share(w, "more") for w in winners] + rest, tied)
        if self.rule == "supermajority":
            tied = {name for name in surplus if surplus[name] == 0}
            return Outcome({}, [self.share(name, "less") for name in self.rivals], tied)
        winners, tied = top(bids, 2)
        below = [self.share(name, "less") for name in winners]
        return Outcome(winners, below + self.rest(winners), tied, "runoff")

    def by_averages(
        self, bids: list[tuple[int, str]], surplus: dict[str, Fraction], tally: Tally
    ) -> Outcome:
        bids = [(total, name) for total, name in bids if surplus[name] >= 0]
        divisors = [self.divisor(seat + 1) for seat in range(self.given["seats"])]
        averages = [(Fraction(total, d), name) for total, name in bids for d in divisors]
        seats, tied = top(averages, len(divisors))
        at_threshold = {name for name in [*seats, *tied] if surplus[name] == 0}
        if self.threshold and len(self.votes) > 1 and at_threshold:
            return Outcome({}, None, at_threshold, "at the threshold")
        holders = [name for name in self.votes if name in seats]
        assertions = [self.share(name, "more") for name in holders if self.threshold]
        for loser in self.rivals:
            outbid = [self.keeps(holder, loser, seats) for holder in holders if holder != loser]
            if self.threshold and loser not in seats:
                below = self.share(loser, "less")
                eases = [Fraction(a.lead(tally), a.range) for a in [below, *outbid]]
                if not outbid or eases[0] > min(eases[1:]):
                    outbid = [below]
            assertions += outbid
        return Outcome(seats, assertions, tied)
