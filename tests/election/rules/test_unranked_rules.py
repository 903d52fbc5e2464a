"""Worked examples of the unranked rules, their settings, and their names."""

from fractions import Fraction

import pytest

from audit._errors import AuditError
from audit.election._marks import ABSENT, MISSING, NO_VOTE, OVERVOTE, WRITE_IN
from audit.election._rules import RULES, rule_named
from audit.election._rules._base import tally_of
from tests.election.rules.slow_counts import contest

TWO_THIRDS, TENTH = Fraction(2, 3), Fraction(1, 10)
PARTIES = {"A": 53_000, "B": 24_000, "C": 23_000}


def outcome(votes, rule, **settings):
    return RULES[rule].count(contest(votes, rule, **settings), tally_of(votes))


def claims(votes, rule, **settings):
    found = RULES[rule].assertions(contest(votes, rule, **settings), tally_of(votes))
    return None if found is None else [assertion.sentence for assertion in found]


@pytest.mark.parametrize("rule", [name for name, rule in RULES.items() if not rule.ranked])
def test_a_card_without_a_valid_vote_counts_for_nobody(rule):
    race = contest("AB", rule, votes_allowed=1)
    for marks in [(), ABSENT, MISSING, ((NO_VOTE,),), ((OVERVOTE,),), (("A", "B"),)]:
        assert RULES[rule].interpret(race, marks) == ()


def test_a_write_in_uses_up_a_mark_except_in_unlimited_approval():
    marks = (("A", "B", WRITE_IN),)
    assert RULES["plurality"].interpret(contest("ABC", seats=2), marks) == ()
    assert RULES["approval"].interpret(contest("AB", "approval"), marks) == ("A", "B")


def test_every_winner_is_tested_against_every_loser():
    assert claims({"A": 9, "B": 1, "C": 7, "D": 2}, "plurality", seats=2) == [
        f"{winner} has more votes than {loser}" for winner in "AC" for loser in "BD"
    ]


def test_only_a_tie_across_the_last_seat_needs_a_hand_count():
    votes = {"A": 5, "B": 5, "C": 1}
    assert claims(votes, "plurality") is None
    assert len(claims(votes, "plurality", seats=2)) == 2
    assert claims(votes, "plurality", seats=3) == []


@pytest.mark.parametrize("yes", ["Yes", "YES/FOR", "Bonds Yes", "For the Amendment", "Sí"])
def test_a_measure_with_a_majority_can_still_fail(yes):
    votes = {"Against": 40, yes: 60}
    assert outcome(votes, "supermajority", threshold=TWO_THIRDS).winners == ("Against",)
    assert claims(votes, "supermajority", threshold=TWO_THIRDS) == [
        f"{yes} has less than 2/3 of the valid votes"
    ]


@pytest.mark.parametrize("name", ["Aye Aye Win", "Yea-Ji Kim", "Si Chen", "Forrest Reyes"])
def test_a_candidate_is_not_taken_for_a_vote_in_favour(name):
    assert claims({name: 10, "Bo": 90}, "supermajority", threshold=TWO_THIRDS) == [
        "Bo has more than 2/3 of the valid votes"
    ]


def test_a_share_exactly_at_the_threshold_needs_a_hand_count():
    assert claims({"Yes": 200, "No": 100}, "supermajority", threshold=TWO_THIRDS) is None
    assert claims({"A": 50, "B": 30, "C": 20}, "runoff") is None


def test_a_runoff_is_confirmed_only_with_the_right_pair_and_no_majority():
    assert claims({"A": 51, "B": 30, "C": 19}, "runoff") == [
        "A has more than half of the valid votes"
    ]
    assert claims({"A": 49, "B": 30, "C": 21}, "runoff") == [
        "A has less than half of the valid votes",
        "B has less than half of the valid votes",
        "A has more votes than C",
        "B has more votes than C",
    ]


def test_a_majority_that_depends_on_write_ins_says_so():
    race, tally = contest("AB", "runoff"), tally_of({"A": 50, "B": 48, WRITE_IN: 3})
    assert RULES["runoff"].assertions(race, tally) is None
    assert "List the qualified write-ins" in RULES["runoff"].why_hand_count(race, tally)


def test_dhondt_favours_the_large_party_more_than_sainte_lague():
    assert dict(outcome(PARTIES, "dhondt", seats=7).result) == {"A": 4, "B": 2, "C": 1}
    assert dict(outcome(PARTIES, "sainte-lague", seats=7).result) == {"A": 3, "B": 2, "C": 2}


def test_a_threshold_keeps_out_a_party_that_would_earn_a_seat():
    votes = {"A": 600, "B": 310, "C": 90}
    assert "C" in outcome(votes, "sainte-lague", seats=10).winners
    assert "C" not in outcome(votes, "sainte-lague", seats=10, threshold=TENTH).winners
    found = claims(votes, "sainte-lague", seats=10, threshold=TENTH)
    assert "C has less than 10% of the valid votes" in found


@pytest.mark.parametrize("small", [99, 100, 101])
def test_a_party_near_the_threshold_but_far_from_a_seat_does_not_make_the_audit_hard(small):
    found = claims({"A": 600 - small, "B": 400, "C": small}, "dhondt", seats=2, threshold=TENTH)
    assert not [claim for claim in found if claim.startswith("C has")]
    assert sum("before C earns seat 1" in claim for claim in found) == 2


@pytest.mark.parametrize(
    ("rule", "settings", "fault"),
    [
        ("plurality", {"seats": 4}, "4 winners but 3 candidates"),
        ("plurality", {"threshold": TENTH}, "threshold, which its rule does not use"),
        ("supermajority", {}, "needs a threshold"),
        ("supermajority", {"threshold": Fraction(3, 2)}, "not above 0% and below 100%"),
        ("runoff", {"seats": 2}, "elects one"),
        ("dhondt", {"votes_allowed": 2}, "gives a voter one"),
        ("dhondt", {"seats": 10**9}, "at most 10,000"),
        ("irv", {"seats": 2}, "such as STV"),
        ("irv", {"threshold": TENTH}, "ranked choice does not use"),
    ],
)
def test_settings_that_a_rule_cannot_use_are_named(rule, settings, fault):
    (problem,) = RULES[rule].problems(contest("ABC", rule, **settings))
    assert fault in problem


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        *((name, name) for name in RULES),
        ("Ranked-Choice Voting", "irv"),
        ("D’Hondt method", "dhondt"),
        ("SAINTE LAGUE", "sainte-lague"),
        ("Super majority", "supermajority"),
        ("Majority or run-off", "runoff"),
    ],
)
def test_rules_are_known_by_their_usual_spellings(text, rule):
    assert rule_named(text) == rule


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stv", r"single transferable vote \(STV\) cannot be audited"),
        ("Borda count", "Borda count cannot be audited"),
        ("Modified Sainte-Lague", "Modified Sainte-Laguë cannot be audited"),
        ("Vote for 2", 'Write "plurality", and 2 in Winners'),
        ("majority", "could mean several rules"),
        ("pluralty", 'Did you mean "plurality"'),
    ],
)
def test_other_rules_are_refused_by_name(text, message):
    with pytest.raises(AuditError, match=message):
        rule_named(text)
