"""RAIRE's search and the checker, against every order of elimination listed in full."""

from collections import Counter
from itertools import combinations, permutations

import numpy as np
import pytest
from scipy.stats import entropy

from audit._errors import AuditError
from audit.election._contest import RankedAssertion
from audit.election._rules import RULES, _checker, _search
from audit.election._rules._base import margin
from audit.election._rules._irv import as_assertion
from tests.election.rules.slow_counts import contest, instant_runoff, top_choices

IRV = RULES["irv"]


def made_up(seed, strengths, cards, depth):
    """Cards that rank up to `depth` candidates, drawn in proportion to their strengths."""
    random = np.random.default_rng(seed)
    keys = np.log(strengths) + random.gumbel(size=(cards, len(strengths)))
    orders, lengths = np.argsort(-keys).tolist(), random.integers(1, depth + 1, cards)
    tally = Counter(tuple(map(str, order[:n])) for order, n in zip(orders, lengths, strict=True))
    return contest(map(str, range(len(strengths))), "irv"), tally


def blocs(seed):
    """A few blocs of voters with unrelated rankings, so that transfers upset the first round."""
    random = np.random.default_rng(seed)
    names = "ABCDEF"[: random.integers(2, 7)]
    tally = Counter()
    for _ in range(random.integers(3, 15)):
        ranking = random.permutation(list(names))[: random.integers(1, len(names) + 1)]
        tally[tuple(ranking.tolist())] += int(random.integers(1, 60))
    return contest(names, "irv"), tally


def every_claim(names):
    for winner, loser in permutations(names, 2):
        yield RankedAssertion(winner, loser)
        others = [name for name in names if name not in (winner, loser)]
        for size in range(len(others) + 1):
            yield from (RankedAssertion(winner, loser, gone) for gone in combinations(others, size))


def contradicts(claim, order):
    before = order[: order.index(claim.winner)]
    if claim.eliminated is None:
        return claim.loser not in before
    return set(before) == set(claim.eliminated)


def for_and_against(claim, names, tally):
    if claim.eliminated is None:
        pair = top_choices(tally, {claim.winner, claim.loser})
        return top_choices(tally, names)[claim.winner], pair[claim.loser]
    votes = top_choices(tally, set(names) - set(claim.eliminated))
    return votes[claim.winner], votes[claim.loser]


def ease(ahead, behind, polling):
    if ahead <= behind:
        return 0
    return (ahead + behind) * entropy([ahead, behind], [1, 1]) if polling else ahead - behind


def other_orders(names, winner):
    return [order for order in permutations(names) if order[-1] != winner]


@pytest.mark.parametrize("polling", [False, True])
def test_no_set_of_assertions_is_cheaper_and_none_is_needless(polling):
    compared = 0
    for race, tally in map(blocs, range(60)):
        names, winners = race.candidates, instant_runoff(race, tally)
        found = IRV.prepare(race, tally, polling=polling).ranked_assertions
        if len(winners) > 1:
            assert not found
            continue
        orders = other_orders(names, *winners.pop())
        eases = {c: ease(*for_and_against(c, names, tally), polling) for c in every_claim(names)}
        true = sorted((c for c in eases if eases[c]), key=eases.get, reverse=True)
        best = min(next(eases[c] for c in true if contradicts(c, order)) for order in orders)
        assert min(eases[claim] for claim in found) == pytest.approx(best)
        against = [[c for c in found if contradicts(c, order)] for order in orders]
        assert all(against)
        assert {claims[0] for claims in against if len(claims) == 1} == set(found)
        compared += 1
    assert compared > 50


def test_checker_agrees_with_listing_every_order():
    random, verdicts = np.random.default_rng(8), Counter()
    for _ in range(400):
        names = "ABCDE"[: random.integers(2, 6)]
        share = random.uniform(0.02, 0.4)
        claims = [claim for claim in every_claim(names) if random.random() < share]
        left = [o for o in other_orders(names, "A") if not any(contradicts(c, o) for c in claims)]
        order = _checker.open_order(names, "A", claims)
        assert order in left if left else order is None
        verdicts[order is None] += 1
    assert min(verdicts[True], verdicts[False]) > 100


def test_points_of_the_cards_add_up_to_the_margin_of_the_claim():
    for race, tally in map(blocs, range(12)):
        for claim in every_claim(race.candidates):
            ahead, behind = for_and_against(claim, race.candidates, tally)
            assertion = as_assertion(race, claim)
            assert margin(assertion, tally) == ahead - behind
            assert IRV.margins(race, [assertion], tally) == [ahead - behind]


def test_a_landslide_over_many_level_candidates_needs_few_assertions():
    race, tally = made_up(1, [30] + [1] * 24, 3000, 5)
    assertions = IRV.assertions(IRV.prepare(race, tally, polling=False), tally)
    outlasts = [RankedAssertion("0", rival) for rival in race.candidates[1:]]
    simplest = min(margin(as_assertion(race, claim), tally) for claim in outlasts)
    assert len(assertions) < 200
    assert min(margin(assertion, tally) for assertion in assertions) >= simplest


def test_a_search_that_cannot_finish_states_its_limit_and_advises_a_hand_count(monkeypatch):
    monkeypatch.setattr(_search, "MOST_SETS", 2000)
    race, tally = made_up(2, np.linspace(1.3, 1, 16), 5000, 6)
    prepared = IRV.prepare(race, tally, polling=False)
    assert not IRV.count(race, tally).tied
    assert IRV.assertions(prepared, tally) is None
    assert "limit of 2,000 sets" in IRV.why_hand_count(prepared, tally)


@pytest.mark.parametrize("limit", [5, 12, 25])
def test_a_search_cut_short_gives_a_whole_proof_or_none(monkeypatch, limit):
    monkeypatch.setattr(_search, "MOST_SETS", limit)
    proofs = 0
    for race, tally in map(blocs, range(40)):
        if found := IRV.prepare(race, tally, polling=False).ranked_assertions:
            orders = other_orders(race.candidates, *instant_runoff(race, tally).pop())
            assert all(any(contradicts(claim, order) for claim in found) for order in orders)
            proofs += 1
    assert proofs


def test_checker_stops_at_its_limit(monkeypatch):
    monkeypatch.setattr(_checker, "_MOST_CASES", 50)
    names = "ABCDEFGH"
    nobody_is_first_out = [RankedAssertion(name, names[i - 1], ()) for i, name in enumerate(names)]
    with pytest.raises(AuditError, match="more than 50 cases"):
        _checker.open_order(names, "A", nobody_is_first_out)
