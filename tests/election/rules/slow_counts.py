"""Each rule counted in the plainest way, sharing no code with the rules under test.

A count takes cards as a mapping from the marked names to a number. It returns every outcome that
some law or some drawing of lots could give, so a decided contest has exactly one.
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product

from audit.election._contest import Contest


def contest(candidates, rule="plurality", **settings):
    return Contest("Made-up", dict.fromkeys(candidates, 0), rule=rule, **settings)


def _votes(cards, allowed):
    votes = Counter()
    for names, number in cards.items():
        if len(names) <= allowed:
            votes.update(dict.fromkeys(names, number))
    return votes


def _tops(votes, names, places):
    return {
        frozenset(top)
        for top in combinations(names, places)
        if all(votes[a] >= votes[b] for a in top for b in names if b not in top)
    }


def _over_threshold(race, votes):
    """Who is over it, with write-ins valid or not, and with reaching it enough or not."""
    listed = sum(votes[name] for name in race.candidates)
    for valid, enough in product({listed, votes.total()}, (False, True)):
        bar = (race.threshold or Fraction(1, 2)) * valid
        yield [n for n in race.candidates if votes[n] > bar or (enough and votes[n] == bar)]


def plurality(race, cards):
    return _tops(_votes(cards, race.votes_allowed or race.seats), race.candidates, race.seats)


def approval(race, cards):
    return _tops(_votes(cards, race.votes_allowed or 99), race.candidates, race.seats)


def supermajority(race, cards):
    votes, found = _votes(cards, 1), set()
    for over in _over_threshold(race, votes):
        if "Yes" in race.candidates:
            found.add(frozenset(["Yes" if "Yes" in over else "No"]))
        else:
            found |= _tops(votes, over, 1) if over else {frozenset()}
    return found


def runoff(race, cards):
    votes, found = _votes(cards, 1), set()
    for over in _over_threshold(race, votes):
        found |= _tops(votes, race.candidates, 1 if over else 2)
    return found


def highest_averages(race, cards):
    votes, found = _votes(cards, 1), set()
    step = {"dhondt": 1, "sainte-lague": 2}[race.rule]
    for parties in _over_threshold(race, votes) if race.threshold else [race.candidates]:
        ways = {()}
        for _ in range(race.seats if parties else 0):
            following = set()
            for seats in ways:
                bids = {p: Fraction(votes[p], 1 + step * seats.count(p)) for p in parties}
                best = [p for p in parties if bids[p] == max(bids.values())]
                following |= {tuple(sorted((*seats, p))) for p in best}
            ways = following
        found |= {frozenset(Counter(seats).items()) for seats in ways}
    return found


def top_choices(cards, standing):
    votes = dict.fromkeys(standing, 0)
    for ranking, number in cards.items():
        left = [name for name in ranking if name in standing]
        if left:
            votes[left[0]] += number
    return votes


def instant_runoff(race, cards):
    stages = {frozenset(race.candidates)}
    for _ in race.candidates[1:]:
        counts = [top_choices(cards, standing) for standing in stages]
        stages = {
            frozenset(votes) - {name}
            for votes in counts
            for name in votes
            if votes[name] == min(votes.values())
        }
    return stages


COUNTS = {
    "plurality": plurality,
    "approval": approval,
    "supermajority": supermajority,
    "runoff": runoff,
    "dhondt": highest_averages,
    "sainte-lague": highest_averages,
    "irv": instant_runoff,
}
