"""Irregular rankings, the count, and the checks on assertions that a user supplies."""

from dataclasses import replace

import pytest

from audit._errors import AuditError
from audit.election._contest import RankedAssertion, RankingRules
from audit.election._marks import ABSENT, MISSING, OVERVOTE, as_marks
from audit.election._rules import RULES
from tests.election.rules.slow_counts import contest

IRV = RULES["irv"]
RACE = contest("ABC", "irv")
UPSET = {("A",): 40, ("B",): 35, ("C", "B"): 25}
PROOF = (
    RankedAssertion("B", "A", ("C",)),
    RankedAssertion("B", "C"),
)


@pytest.mark.parametrize(
    ("ranks", "law", "vote"),
    [
        ("A,,B", {}, "AB"),
        (",,A", {}, "A"),
        ("A,,B", {"skipped": "exhaust"}, "A"),
        (",A", {"skipped": "exhaust"}, ""),
        ("A,,B,,C", {"skipped": "exhaust-after-two"}, "ABC"),
        ("A,,,B", {"skipped": "exhaust-after-two"}, "A"),
        ("A,A,B", {}, "AB"),
        ("A,B,A,C", {"repeated": "exhaust"}, "AB"),
        ("A,BC,B", {}, "A"),
        ("AZ,B", {}, ""),
        ("A,BC,C", {"overvoted": "ignore"}, "AC"),
        ("Z,A", {"skipped": "exhaust"}, "A"),
    ],
)
def test_local_law_decides_what_an_irregular_ranking_means(ranks, law, vote):
    race = replace(RACE, ranking_rules=RankingRules(**law))
    assert IRV.interpret(race, as_marks(list(map(list, ranks.split(","))))) == tuple(vote)


def test_an_overvote_counts_alike_whether_or_not_its_names_are_known():
    assert IRV.interpret(RACE, (("A",), (OVERVOTE,), ("B",))) == ("A",)
    assert IRV.interpret(RACE, ABSENT) == IRV.interpret(RACE, MISSING) == ()


def test_transfers_can_overturn_the_first_choices():
    outcome = IRV.count(RACE, UPSET)
    assert outcome.winners == ("B",)
    assert [(stage.votes, stage.eliminated) for stage in outcome.stages] == [
        ({"A": 40, "B": 35, "C": 25}, "C"),
        ({"A": 40, "B": 60}, "A"),
    ]


def test_a_tie_for_last_place_matters_only_if_it_can_change_the_winner():
    harmless = {("A",): 50, ("B",): 10, ("C", "B"): 10}
    decisive = {("A",): 15, ("B",): 10, ("C", "B"): 10}
    assert IRV.assertions(IRV.prepare(RACE, harmless, polling=False), harmless)
    assert IRV.assertions(IRV.prepare(RACE, decisive, polling=False), decisive) is None
    assert "A and B could each win" in IRV.why_hand_count(RACE, decisive)


def test_many_candidates_with_no_votes_are_not_a_tie():
    race = contest(map(str, range(40)), "irv")
    tally = {("7",): 5, ("9",): 3}
    assert IRV.count(race, tally).winners == ("7",)
    assert len(IRV.assertions(IRV.prepare(race, tally, polling=False), tally)) == 39


def test_no_cards_is_a_tie_and_one_candidate_needs_no_assertion():
    assert IRV.count(RACE, {}).tied
    alone = contest("A", "irv")
    assert IRV.assertions(IRV.prepare(alone, {}, polling=False), {}) == []


def test_supplied_assertions_are_kept_and_put_in_plain_words():
    race = IRV.prepare(replace(RACE, ranked_assertions=PROOF), UPSET, polling=False)
    assert race.ranked_assertions == PROOF
    assert [assertion.sentence for assertion in IRV.assertions(race, UPSET)] == [
        "B has more votes than A with just C eliminated",
        "B outlasts C: the first choices for B outnumber all cards that prefer C to B",
    ]


@pytest.mark.parametrize(
    ("claims", "fault"),
    [
        (PROOF[:1], "No assertion excludes that"),
        (
            (*PROOF, RankedAssertion("B", "A", ())),
            "do not show that B has more first choices than A",
        ),
        ((*PROOF, RankedAssertion("B", "Z")), '"Z", who is not a candidate'),
        ((*PROOF, RankedAssertion("B", "B")), "names a candidate twice"),
        ((*PROOF, RankedAssertion("B", "A", ("A",))), "names a candidate twice"),
    ],
)
def test_faulty_assertions_are_refused_before_the_freeze_and_whenever_used(claims, fault):
    race = replace(RACE, ranked_assertions=claims)
    with pytest.raises(AuditError, match=fault):
        IRV.prepare(race, UPSET, polling=False)
    with pytest.raises(AuditError, match=fault):
        IRV.assertions(race, UPSET)
