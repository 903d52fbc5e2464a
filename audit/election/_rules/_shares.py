"""What the rules with a threshold have in common: one vote a card, and shares of the valid votes.

The valid votes are those of the listed candidates. Whether the law also counts an unlisted
write-in is not known here, so each assertion takes the reading that is worse for it.
"""

from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction

from audit.election._assertions import Assertion, LinearAssertion
from audit.election._contest import Contest
from audit.election._marks import WRITE_IN, Marks, Vote
from audit.election._rules._base import Outcome, Rule, Tally, margin, totals

HALF = Fraction(1, 2)
_FINEST = 10**6  # a threshold's denominator multiplies every sum of points, which must fit 64 bits


class ShareRule(Rule):
    @abstractmethod
    def needed(self, contest: Contest, tally: Tally, outcome: Outcome) -> Sequence[Assertion]:
        """Assertions that imply an untied outcome, whether or not the tally bears them out."""

    def problems(self, contest: Contest) -> list[str]:
        found = []
        if contest.votes_allowed not in (None, 1):
            found.append(f"it allows {contest.votes_allowed} votes, but its rule gives a voter one")
        if contest.threshold is not None and not 0 < contest.threshold < 1:
            found.append("its threshold is not above 0% and below 100%; write it as 60% or 2/3")
        elif contest.threshold is not None and contest.threshold.denominator > _FINEST:
            found.append("its threshold has too many digits; write it as a fraction, such as 2/3")
        return found

    def votes_allowed(self, contest: Contest) -> int:
        return 1

    def interpret(self, contest: Contest, marks: Marks) -> Vote:
        vote = super().interpret(contest, marks)
        if vote and vote[0] not in contest.votes and WRITE_IN not in contest.votes:
            return (WRITE_IN,)
        return vote

    def assertions(self, contest: Contest, tally: Tally) -> Sequence[Assertion] | None:
        if len(contest.rivals) == 1:
            return []
        outcome = self.count(contest, tally)
        if outcome.tied:
            return None
        needed = self.needed(contest, tally, outcome)
        return needed if all(margin(assertion, tally) > 0 for assertion in needed) else None

    def why_hand_count(self, contest: Contest, tally: Tally) -> str:
        outcome = self.count(contest, tally)
        if outcome.tied:
            return f"{outcome.summary}. No sample can confirm so close a result."
        weakest = min(self.needed(contest, tally, outcome), key=lambda a: margin(a, tally))
        without_write_ins = {vote: cards for vote, cards in tally.items() if vote != (WRITE_IN,)}
        if WRITE_IN not in contest.votes and margin(weakest, without_write_ins) > 0:
            return (
                f"Whether {weakest.sentence} depends on whether write-ins are valid votes, and "
                "for whom. List the qualified write-ins as candidates, or count them by name."
            )
        return f"No sample can show that {weakest.sentence}: the share is exactly at the threshold."


def one_winner(contest: Contest) -> list[str]:
    if contest.seats == 1:
        return []
    return [f"it has {contest.seats} winners, but its rule elects one; set Winners to 1"]


def surplus(contest: Contest, tally: Tally, threshold: Fraction) -> dict[str, Fraction]:
    """How many votes each candidate is above the threshold."""
    votes = totals(tally)
    needed = threshold * sum(votes[name] for name in contest.votes)
    return {name: votes[name] - needed for name in contest.votes}


def above(contest: Contest, name: str, threshold: Fraction) -> LinearAssertion:
    """votes > (p/q) valid, as (q - p) votes - p others > 0 (Stark 2020, SHANGRLA)."""
    p, q = threshold.as_integer_ratio()
    weights = dict.fromkeys([*contest.votes, WRITE_IN], -p) | {name: q - p}
    sentence = f"{name} has more than {in_words(threshold)} of the valid votes"
    return LinearAssertion(sentence, weights, -p, q - p)


def below(contest: Contest, name: str, threshold: Fraction) -> LinearAssertion:
    """votes < (p/q) valid, as p others - (q - p) votes > 0."""
    p, q = threshold.as_integer_ratio()
    weights = dict.fromkeys(contest.votes, p) | {name: p - q}
    sentence = f"{name} has less than {in_words(threshold)} of the valid votes"
    return LinearAssertion(sentence, weights, p - q, p)


def in_words(share: Fraction) -> str:
    """A share with no rounding: "half", "55%", "2/3"."""
    if share == HALF:
        return "half"
    return f"{float(share * 100):g}%" if (share * 10**6).denominator == 1 else str(share)
