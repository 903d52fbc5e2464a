"""Under every local rule, the assertions imply the winner, whoever the write-ins are.

The plain count here follows each card rank by rank, and shares no code with the rule.
"""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations_with_replacement, product

import pytest

from audit.election._contest import RankedAssertion, RankingRules
from audit.election._inputs import contest_as_json, contest_from_json
from audit.election._marks import OVERVOTE, WRITE_IN, as_marks
from audit.election._rules import RULES
from audit.election._rules._base import margin
from audit.election._tallies import tally_marks
from tests.election.rules.slow_counts import contest

IRV = RULES["irv"]
PERSONS = "xy"  # who may be written in
LAWS = [
    RankingRules(skipped, repeated, overvoted, excluded)
    for skipped, excluded in (("ignore", ()), ("exhaust", ("E",)))
    for repeated in ("ignore", "exhaust")
    for overvoted in ("exhaust", "ignore", "exhaust-if-several")
]


def counts_for(card, standing, law):
    """A name, or None if the card is exhausted for good."""
    seen = set()
    for rank in card:
        if not rank and law.skipped == "exhaust" or len(rank) > 1 and law.overvoted == "exhaust":
            return None
        if len(rank) > 1 and law.overvoted == "ignore":
            continue
        if law.repeated == "exhaust" and seen & set(rank):
            return None
        seen |= set(rank)
        if left := [name for name in rank if name in standing]:
            return left[0] if len(left) == 1 else None
    return None


def winners(cards, standing, law, first_out=""):
    """Under every way of breaking ties."""
    if len(standing) == 1:
        return set(standing)
    tops = {card: counts_for(card, standing, law) for card in cards}
    live = {card: n for card, n in cards.items() if tops[card]}
    votes = {c: sum(n for card, n in live.items() if tops[card] == c) for c in standing}
    if first_out:
        return winners(live, standing - set(first_out), law)
    last = [c for c in standing if votes[c] == min(votes.values())]
    return set().union(*(winners(live, standing - {c}, law) for c in last))


def tally_of(race, cards, nameless=False):
    """What a board would record."""

    def read(rank):
        names = [WRITE_IN if name in PERSONS else name for name in rank]
        return [OVERVOTE] if nameless and len(names) > 1 else names

    return tally_marks(race, ((as_marks(list(map(read, card))), n) for card, n in cards.items()))


def race_under(law, write_ins, listed, names="ABC"):
    names = [*names, *law.excluded, *[WRITE_IN] * listed]
    return contest(names, "irv", ranking_rules=law, write_ins=write_ins)


def is_proved(race, tally):
    assertions = IRV.assertions(IRV.prepare(race, tally, polling=False), tally)
    if assertions:
        margins = [margin(assertion, tally) for assertion in assertions]
        assert margins == IRV.margins(race, assertions, tally) and min(margins) > 0
    return bool(assertions)


@pytest.mark.parametrize("law", LAWS, ids=str)
@pytest.mark.parametrize(("write_ins", "listed"), [("rival", 0), ("rival", 1), ("barred", 1)])
def test_proved_winners_win_on_the_paper(law, write_ins, listed):
    race, rng, proved = race_under(law, write_ins, listed), random.Random(str(law)), 0
    persons = PERSONS if write_ins == "rival" else "x"
    names = "AABBCC" + persons + "".join(law.excluded)

    def rank():
        return "".join(sorted(set(rng.sample(names, rng.choice([1, 1, 1, 1, 2, 2, 0])))))

    for _ in range(120):
        cards = Counter({(rank(), rank(), rank()): rng.randint(1, 9) for _ in range(9)})
        tally = tally_of(race, cards, nameless=not law.excluded and rng.random() < 0.3)
        if is_proved(race, tally):
            proved += 1
            true = winners(cards, {*"ABC", *persons}, law, persons * (write_ins == "barred"))
            assert true == set(IRV.count(race, tally).winners)
    assert proved > 15


@pytest.mark.parametrize("law", LAWS[:6], ids=str)
@pytest.mark.parametrize(
    "claims",
    [
        [RankedAssertion("A", "B")],
        [RankedAssertion("A", "B", ())],
        [RankedAssertion("A", "B", ()), RankedAssertion("A", WRITE_IN)],
    ],
    ids=["outlasts", "wary", "past the write-ins"],
)
def test_every_small_paper_that_bears_out_the_assertions_elects_the_winner(law, claims):
    race = replace(race_under(law, "rival", 0, "AB"), ranked_assertions=tuple(claims))
    assertions = IRV.assertions(race, {("A",): 1})
    ranks = ["A", "B", "x", "y", "AB", "Ax", "Bx"]
    kinds = [("A",), ("B",), *((first, *rest) for first in "xy" for rest in product(ranks, "AB"))]
    points = {
        card: [a.points(vote) for a in assertions]
        for card in kinds
        for vote in tally_of(race, {card: 1})
    }
    borne_out = 0
    for some, (a, b) in product(
        combinations_with_replacement(kinds, 2), product(range(4), repeat=2)
    ):
        paper = [*some, *[("A",)] * a, *[("B",)] * b]
        if min(map(sum, zip(*map(points.get, paper), strict=True))) > 0:
            borne_out += 1
            assert winners(Counter(paper), {*"ABxy"}, law) == {"A"}, paper
    assert borne_out > 500


def test_a_listed_write_in_is_not_taken_for_one_person():
    """As one they outlast B, and A wins. As two they go out first, and B wins."""
    cards = {("A",): 10, ("B",): 6, ("x", "B"): 4, ("y", "B"): 4}
    race = race_under(RankingRules(), "rival", 1, "AB")
    assert winners(cards, {*"ABxy"}, RankingRules()) == {"B"}
    assert IRV.count(race, tally_of(race, cards)).winners == ("A",)
    assert not is_proved(race, tally_of(race, cards))
    barred = replace(race, write_ins="barred")
    assert IRV.count(barred, tally_of(barred, cards)).winners == ("B",)
    assert is_proved(barred, tally_of(barred, cards))


def test_a_few_write_ins_do_not_send_a_close_contest_to_a_hand_count():
    race = race_under(RankingRules(), "rival", 0, "AB")
    assert is_proved(race, tally_of(race, {("A",): 99, ("B",): 100, ("x", "A"): 3}))


def test_a_shared_rank_exhausts_for_good_only_if_several_stand_when_it_is_reached():
    race = contest("ABCD", "irv", ranking_rules=RankingRules(overvoted="exhaust-if-several"))
    cards = {("A",): 9, ("B",): 8, ("C", "BD"): 3, ("D", "AC", "B"): 2, ("AD", "B"): 5}
    assert [stage.votes for stage in IRV.count(race, tally_of(race, cards)).stages] == [
        {"A": 9, "B": 8, "C": 3, "D": 2},
        {"A": 9, "B": 8, "C": 3},
        {"A": 9, "B": 11},
    ]


@pytest.mark.parametrize(
    ("ranks", "excluded", "withdrawn"),
    [("C,A", ("A",), ()), ("AC,B", (), ("A", "B")), ("A,C,B", ("A", "B"), ("A",))],
)
def test_an_excluded_candidate_is_a_mark_and_a_withdrawn_one_is_none(ranks, excluded, withdrawn):
    marks, law = as_marks(list(map(list, ranks.split(",")))), RankingRules("exhaust")
    race = contest("ABC", "irv", ranking_rules=replace(law, excluded=("C",)))
    assert IRV.interpret(race, marks) == excluded
    assert (
        IRV.interpret(contest("AB", "irv", ranking_rules=law, withdrawn=("C",)), marks) == withdrawn
    )
    assert contest_from_json(contest_as_json(race)) == race
