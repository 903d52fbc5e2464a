"""Seats shared among parties by highest averages, with an optional threshold."""

import heapq
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from audit._words import listed, plural
from audit.election._assertions import Assertion, LinearAssertion
from audit.election._contest import Contest
from audit.election._rules._base import Outcome, Tally, margin, totals
from audit.election._rules._shares import ShareRule, above, below, in_words, surplus

_MOST_SEATS = 10_000


@dataclass(frozen=True)
class HighestAverages(ShareRule):
    step: int
    """Between one divisor and the next: 1 for D'Hondt, 2 for Sainte-Laguë."""

    def problems(self, contest: Contest) -> list[str]:
        found = super().problems(contest)
        if contest.seats > _MOST_SEATS:
            found.append(f"it has {contest.seats:,} seats; at most {_MOST_SEATS:,} can be shared")
        return found

    def count(self, contest: Contest, tally: Tally) -> Outcome:
        seats, level = self._allocate(contest, _qualified(contest, tally))
        winners = tuple(party for party, _ in seats.most_common())
        result = tuple(sorted(seats.items()))
        if contest.threshold and len(contest.votes) > 1:
            # Laws differ on whether reaching the threshold is enough.
            ahead = surplus(contest, tally, contest.threshold)
            if exact := [party for party in (*winners, *level) if ahead[party] == 0]:
                summary = f"{exact[0]} has exactly {in_words(contest.threshold)} of the valid votes"
                return Outcome((), ("at threshold", *result), summary, tied=True)
        if level:
            summary = f"{listed(level)} tie for the last seat"
            return Outcome(winners, (*result, "tie", *sorted(level)), summary, tied=True)
        if not seats:
            return Outcome((), (), "No party reaches the threshold")
        shares = (f"{p} wins {plural(seats[p], 'seat')}" for p in winners)
        return Outcome(winners, result, listed(shares))

    def needed(self, contest: Contest, tally: Tally, outcome: Outcome) -> Sequence[Assertion]:
        seats, _ = self._allocate(contest, _qualified(contest, tally))
        holders, threshold = [party for party in contest.votes if seats[party]], contest.threshold
        found = [above(contest, party, threshold) for party in holders] if threshold else []
        for party in contest.rivals:
            rivals = [holder for holder in holders if holder != party]
            ways = [[self._keeps_seat(rival, party, seats) for rival in rivals]] if holders else []
            if threshold and not seats[party]:
                # Missing the threshold and being outbid each explain having no seat: one will do.
                ways.append([below(contest, party, threshold)])
            found += max(ways, key=lambda way: min((_ease(a, tally) for a in way), default=0))
        return found

    def _divisor(self, seat: int) -> int:
        return 1 + self.step * (seat - 1)

    def _allocate(
        self, contest: Contest, votes: Mapping[str, int]
    ) -> tuple[Counter[str], list[str]]:
        """The seats that are certain, and the parties that tie for the rest."""
        if len(votes) <= 1:
            return Counter(dict.fromkeys(votes, contest.seats)), []
        queue = [(-Fraction(count), party, 1) for party, count in votes.items()]
        heapq.heapify(queue)
        taken = []
        for _ in range(contest.seats):
            average, party, seat = queue[0]
            taken.append((average, party))
            following = -Fraction(votes[party], self._divisor(seat + 1))
            heapq.heapreplace(queue, (following, party, seat + 1))
        missed = queue[0][0]
        certain = Counter(party for average, party in taken if average != missed)
        bids = [*taken, *(bid[:2] for bid in queue)]
        level = {party for average, party in bids if average == missed}
        return certain, sorted(level) if certain.total() < contest.seats else []

    def _keeps_seat(self, holder: str, rival: str, seats: Counter[str]) -> LinearAssertion:
        """V_h / d(s_h) > V_r / d(s_r + 1), with the divisors d multiplied out.

        From Stark and Teague (2014), "Verifiable European elections".
        """
        last, following = self._divisor(seats[holder]), self._divisor(seats[rival] + 1)
        common = math.gcd(last, following)
        sentence = (
            f"{holder} earns seat {seats[holder]} before {rival} earns seat {seats[rival] + 1} "
            f"(votes divided by {last} against votes divided by {following})"
        )
        gain, loss = following // common, -last // common
        return LinearAssertion(sentence, {holder: gain, rival: loss}, loss, gain)


def _ease(assertion: Assertion, tally: Tally) -> Fraction:
    """The margin in units of the most that one misread card can take from it."""
    return Fraction(margin(assertion, tally), assertion.highest - assertion.lowest)


def _qualified(contest: Contest, tally: Tally) -> dict[str, int]:
    """The votes of the parties that reach the threshold."""
    votes, ahead = totals(tally), surplus(contest, tally, contest.threshold or Fraction(0))
    return {party: votes[party] for party in contest.votes if ahead[party] >= 0}
