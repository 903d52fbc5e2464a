"""Finds the assertions about a ranked count that are cheapest to audit.

This is RAIRE (Blom, Stuckey and Teague 2019, arXiv:1903.08804). Every order of elimination that
ends in another winner must contradict an assertion. Orders are grown from the end, always at the
ending that is hardest to contradict so far. The first to become a whole order fixes the cost of
the audit: no set of assertions does better on that order, and all others are no harder.

Two changes from the paper. Endings with the same candidates have the same continuations, so they
are merged, which leaves at most 2^n sets in place of n! orders; a set is a bit mask. And where
the very cheapest audit takes thousands of assertions, one that is nearly as cheap will do.
"""

import heapq
import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from audit.election._contest import RankedAssertion
from audit.election._marks import WRITE_IN
from audit.election._rules._rankings import Rankings

MOST_SETS = 20_000
_FEW_SETS = 1_000
_NEARLY = 0.9

Ease: TypeAlias = Callable[[int, int], float]
"""From an assertion's cards for and against, 1 over its cost up to a constant; 0 if it is false."""


def comparison_ease(ahead: int, behind: int) -> float:
    """The margin: a comparison audit with no errors needs cards in proportion to 1/margin."""
    return max(ahead - behind, 0)


def polling_ease(ahead: int, behind: int) -> float:
    """a ln(2a/(a + b)) + b ln(2b/(a + b)): the growth of Wald's test if the tally is right."""
    if ahead <= behind:
        return 0
    lead = (ahead - behind) / (ahead + behind)
    return ahead * math.log1p(lead) + (behind * math.log1p(-lead) if behind else 0)


class _Assertion(NamedTuple):
    ease: float
    winner: int
    loser: int
    standing: int = 0
    """0 where the winner outlasts the loser whoever else stands."""
    after_write_ins: bool = False
    """It rests on another: that its winner outlasts the write-ins."""


_NO_ASSERTION = _Assertion(0, 0, 0)


def find_assertions(rankings: Rankings, winner: str, ease: Ease) -> tuple[RankedAssertion, ...]:
    """The assertions, hardest first. Empty if a tie or the limit of `MOST_SETS` rules them out."""
    names = rankings.names
    steps = _Steps(rankings, names.index(winner), ease)
    hardest = _worthwhile(_eases(steps))
    assertions = _trimmed(steps, _contradictions(steps, hardest)) if hardest else []

    def gone(standing: int) -> tuple[str, ...] | None:
        return tuple(n for c, n in enumerate(names) if not standing >> c & 1) if standing else None

    found = [RankedAssertion(names[c.winner], names[c.loser], gone(c.standing)) for c in assertions]
    found += [RankedAssertion(names[c.winner], WRITE_IN) for c in assertions if c.after_write_ins]
    return tuple(dict.fromkeys(found))


class _Steps:
    """The easiest assertions against the step "this candidate goes out just before those"."""

    def __init__(self, rankings: Rankings, winner: int, ease: Ease) -> None:
        self._rankings, self._winner, self._ease = rankings, winner, ease
        first = rankings.first_choices
        # Strong candidates come first, as they are the likeliest to fit near the end of an order.
        self.candidates = sorted(first, key=lambda c: -first[c])
        self.everyone = (1 << len(first)) - 1
        self._votes: dict[int, tuple[dict[int, int], ...]] = {}
        self._past_write_ins = {
            c: ease(first[c], rankings.most_votes(len(first), c)) if rankings.has_write_ins else 0
            for c in first
        }
        self._outlasted: dict[int, list[_Assertion]] = {}
        for loser in first:
            ahead = [c for c in first if first[c] > first[loser]]
            found = [
                _Assertion(ease(first[c], rankings.most_votes(loser, c)), c, loser) for c in ahead
            ]
            self._outlasted[loser] = sorted((c for c in found if c.ease), reverse=True)

    @property
    def counted(self) -> int:
        """Sets whose votes have been counted."""
        return len(self._votes)

    def before(self, later: int) -> Iterator[tuple[int, int]]:
        """Each candidate who might precede the set `later`, and the set with them added."""
        for candidate in self.candidates:
            if not later >> candidate & 1 and (later or candidate != self._winner):
                yield candidate, later | 1 << candidate

    def outlasted(self, candidate: int, standing: int) -> _Assertion:
        """That someone who would already be gone outlasts the candidate."""
        gone = (c for c in self._outlasted[candidate] if not standing >> c.winner & 1)
        return next(gone, _NO_ASSERTION)

    def not_last(self, candidate: int, standing: int) -> _Assertion:
        """That the candidate has more votes than another who is standing."""
        if standing not in self._votes:
            members = [c for c in self.candidates if standing >> c & 1]
            most = self._rankings.most(members)
            least = self._rankings.least(members) if self._rankings.has_doubts else most
            wary = (
                self._rankings.least(members, wary=True) if self._rankings.has_write_ins else least
            )
            self._votes[standing] = (wary, least, most)
        wary, least, most = self._votes[standing]
        last = min(most, key=most.__getitem__)
        alone = self._ease(wary[candidate], most[last])
        paired = min(self._ease(least[candidate], most[last]), self._past_write_ins[candidate])
        return _Assertion(max(alone, paired), candidate, last, standing, paired > alone)


def _eases(steps: _Steps) -> list[float]:
    """For each ending in turn, hardest first, the ease of the easiest assertion against it.

    Every order with another winner contradicts an assertion that is as easy as the last of these.
    Unless the limit was reached, the last is that of a whole order, so no audit is cheaper.
    """
    frontier: list[tuple[float, int, int, int, int]] = []
    settled, pushes = set(), 0

    def push(ease: float, candidate: int, standing: int) -> None:
        # Among equals the longest ending goes first, which dives to a whole order.
        nonlocal pushes
        pushes += 1
        heapq.heappush(frontier, (ease, -standing.bit_count(), pushes, candidate, standing))

    eases: list[float] = []
    ease, later = 0.0, 0
    while later != steps.everyone:
        settled.add(later)
        for candidate, standing in steps.before(later):
            if standing not in settled:
                push(max(ease, steps.outlasted(candidate, standing).ease), candidate, standing)
        while later in settled:
            if steps.counted >= MOST_SETS:
                return eases
            ease, _, _, candidate, standing = heapq.heappop(frontier)
            if standing in settled:
                continue
            # Votes are counted only now, since most endings never come to the front.
            easier = steps.not_last(candidate, standing).ease
            if easier > ease:
                push(easier, candidate, standing)
            else:
                later = standing
        eases.append(ease)
    return eases


def _worthwhile(eases: list[float]) -> float:
    """The ease to ask of every assertion: the greatest, unless a little less saves most of them.

    Each ending that is harder than what is asked must be followed up, at about one assertion each.
    """
    followed, fewer = bisect_left(eases, eases[-1]), bisect_left(eases, _NEARLY * eases[-1])
    if followed <= _FEW_SETS or 2 * fewer > followed:
        return eases[-1]
    return eases[max(fewer, _FEW_SETS // 10)]


def _contradictions(steps: _Steps, hardest: float) -> set[_Assertion]:
    """For every order, the assertion nearest its end that is no harder than `hardest`."""
    assertions, pending, seen = set(), [0], set()
    while pending:
        for candidate, standing in steps.before(pending.pop()):
            assertion = steps.outlasted(candidate, standing)
            if assertion.ease < hardest:
                assertion = steps.not_last(candidate, standing)
            if assertion.ease >= hardest:
                assertions.add(assertion)
            elif standing not in seen:
                seen.add(standing)
                pending.append(standing)
    return assertions


def _trimmed(steps: _Steps, assertions: set[_Assertion]) -> list[_Assertion]:
    """The assertions without those that the rest make needless, the hardest being tried first."""
    outlasted_by = dict.fromkeys(steps.candidates, 0)
    not_last: set[tuple[int, int]] = set()

    def toggle(assertion: _Assertion) -> None:
        if assertion.standing:
            not_last.symmetric_difference_update({(assertion.winner, assertion.standing)})
        else:
            outlasted_by[assertion.loser] ^= 1 << assertion.winner

    def reach(start: int, known: set[int]) -> set[int] | None:
        """New endings that no assertion contradicts. None if one is a whole order, or too many."""
        pending, found = [start], {start}
        while pending:
            for candidate, standing in steps.before(pending.pop()):
                barred = outlasted_by[candidate] & ~standing or (candidate, standing) in not_last
                if not (barred or standing in found or standing in known):
                    found.add(standing)
                    pending.append(standing)
            if steps.everyone in found or len(found) + len(known) > 2 * MOST_SETS:
                return None
        return found

    for assertion in assertions:
        toggle(assertion)
    kept, reached = [], reach(0, set()) or set()
    for assertion in sorted(assertions):
        toggle(assertion)
        later = assertion.standing & ~(1 << assertion.winner)
        if not assertion.standing:
            opened = reach(0, set())
        else:
            opened = reach(later, reached) if later in reached else set()
        if opened is None:
            toggle(assertion)
            kept.append(assertion)
        else:
            reached |= opened
    return kept
