"""For every rule: the assertions cannot all hold when another outcome is the true one."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from audit.election._marks import WRITE_IN, as_marks
from audit.election._rules import RULES
from tests.election.rules.slow_counts import COUNTS, contest

RACES = {
    "plurality": contest("ABCD"),
    "vote for 2": contest("ABCD", seats=2),
    "vote for 3": contest("ABCDE", seats=3),
    "limited vote": contest("ABCD", seats=2, votes_allowed=1),
    "approval": contest("ABC", "approval"),
    "approval, 2 seats": contest("ABCD", "approval", seats=2),
    "measure": contest(["Yes", "No"], "supermajority", threshold=Fraction(2, 3)),
    "supermajority": contest("ABC", "supermajority", threshold=Fraction(3, 5)),
    "share below half": contest("ABC", "supermajority", threshold=Fraction(2, 5)),
    "runoff": contest("ABCD", "runoff"),
    "runoff at 30%": contest("ABCD", "runoff", threshold=Fraction(3, 10)),
    "runoff, write-ins listed": contest(["A", "B", WRITE_IN], "runoff"),
    "D'Hondt": contest("ABC", "dhondt", seats=4),
    "D'Hondt, threshold": contest("ABCD", "dhondt", seats=3, threshold=Fraction(1, 5)),
    "D'Hondt, high threshold": contest("ABC", "dhondt", seats=2, threshold=Fraction(2, 5)),
    "Sainte-Laguë": contest("ABC", "sainte-lague", seats=5),
    "Sainte-Laguë, threshold": contest("ABC", "sainte-lague", seats=4, threshold=Fraction(1, 5)),
    "ranked, 3": contest("ABC", "irv"),
    "ranked, 4": contest("ABCD", "irv"),
    "ranked, 5": contest("ABCDE", "irv"),
}


class Elections:
    """Random elections of one contest, as rows of counts for each way to mark a card."""

    def __init__(self, race, seed):
        self.race, self.rule, self.random = race, RULES[race.rule], np.random.default_rng(seed)
        names = list(dict.fromkeys([*race.candidates, WRITE_IN]))
        pick = permutations if self.rule.ranked else combinations
        most = 3 if self.rule.ranked else self.rule.votes_allowed(race) + 1
        self.kinds = [kind for size in range(most + 1) for kind in pick(names, size)]
        ranks = [[[n] for n in kind] if self.rule.ranked else [kind] for kind in self.kinds]
        self.votes = [self.rule.interpret(race, as_marks(marks)) for marks in ranks]

    def some(self, number):
        # Lopsided, and mostly valid votes, so that every kind of outcome turns up.
        weights = np.array([1.0 if vote else 0.2 for vote in self.votes])
        shares = self.random.dirichlet(4 * weights / weights.sum() + 0.02, number)
        return self.random.multinomial(self.random.integers(1, 40, number), shares)

    def tally(self, row):
        found = Counter()
        for vote, cards in zip(self.votes, row.tolist(), strict=True):
            found[vote] += cards
        return +found

    def outcomes(self, row):
        cards = {kind: n for kind, n in zip(self.kinds, row.tolist(), strict=True) if n}
        return COUNTS[self.race.rule](self.race, cards)

    def assertions(self, row, polling=False):
        tally = self.tally(row)
        return self.rule.assertions(self.rule.prepare(self.race, tally, polling=polling), tally)

    def points(self, assertions):
        return np.array([[a.points(vote) for a in assertions] for vote in self.votes])

    def satisfying(self, reported, assertions):
        """Elections in which all the assertions hold, those in which they barely do first."""
        mixed = self.random.binomial(reported, 0.7, (300, len(reported))) + self.some(300) // 3
        rows = np.vstack([mixed, self.some(300)])
        margins = rows @ self.points(assertions)
        holding = (margins > 0).all(axis=1)
        rows, margins = rows[holding], margins[holding]
        return rows[np.argsort(margins.min(axis=1), kind="stable")[:30]]


def test_every_rule_is_covered():
    assert {race.rule for race in RACES.values()} == set(RULES)


@pytest.mark.parametrize("name", RACES)
@settings(max_examples=40)
@given(seed=st.integers(0, 2**32), polling=st.booleans())
def test_assertions_cannot_all_hold_if_another_outcome_is_true(name, seed, polling):
    elections = Elections(RACES[name], seed)
    reported = elections.some(1)[0]
    outcomes, assertions = elections.outcomes(reported), elections.assertions(reported, polling)
    if len(outcomes) > 1:
        assert assertions is None
        assert elections.rule.why_hand_count(elections.race, elections.tally(reported))
        return
    counted = elections.rule.count(elections.race, elections.tally(reported))
    seats = elections.race.rule in ("dhondt", "sainte-lague")
    assert {frozenset(counted.result if seats else counted.winners)} == outcomes
    assert assertions, "a decided contest was sent to a hand count"
    points = elections.points(assertions)
    assert (reported @ points > 0).all()
    assert (points >= [a.lowest for a in assertions]).all()
    assert (points <= [a.highest for a in assertions]).all()
    assert all(a.lowest < 0 < a.highest and a.points(()) == 0 for a in assertions)
    for true in elections.satisfying(reported, assertions):
        assert elections.outcomes(true) == outcomes


@pytest.mark.parametrize("name", [name for name in RACES if name != "measure"])
def test_the_property_fails_once_an_assertion_is_left_out(name):
    elections = Elections(RACES[name], 1)
    assert any(
        elections.outcomes(true) != elections.outcomes(reported)
        for reported in elections.some(300)
        if len(assertions := elections.assertions(reported) or ()) > 1
        for true in elections.satisfying(reported, assertions[1:])
    )
