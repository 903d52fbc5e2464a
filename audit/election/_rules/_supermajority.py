"""A measure passes, or a candidate wins, only with more than a set share of the valid votes."""

import re
from collections.abc import Sequence
from fractions import Fraction

from audit.election._assertions import Assertion
from audit.election._contest import Contest
from audit.election._marks import WRITE_IN
from audit.election._rules._base import Outcome, Tally
from audit.election._rules._plurality import beat_the_rest, most_votes
from audit.election._rules._shares import (
    HALF,
    ShareRule,
    above,
    below,
    in_words,
    one_winner,
    surplus,
)

# Words that are also given names count only when they stand alone.
_YES = re.compile(
    r"^\W*(for|in favou?r|approved?|adopt(ed)?|accept(ed)?|retain(ed)?|a favor)\b"
    r"|^\W*(sí|si|oui|ja|aye|yea)\W*$|\byes\b",
    re.IGNORECASE,
)


class Supermajority(ShareRule):
    def problems(self, contest: Contest) -> list[str]:
        found = super().problems(contest) + one_winner(contest)
        if contest.threshold is None:
            found.append("its rule needs a threshold, such as 60% or 2/3")
        proposals = [name for name in contest.votes if _YES.search(name)]
        if len(proposals) > 1:
            found.append(
                f'both "{proposals[0]}" and "{proposals[1]}" read as a vote in favor; '
                "list each question as a contest of its own"
            )
        elif proposals and len(contest.votes) == 1:
            found.append(f'it lists only "{proposals[0]}"; add the votes against, even if 0')
        return found

    def count(self, contest: Contest, tally: Tally) -> Outcome:
        threshold, leader = _threshold(contest), most_votes(contest, tally, 1)
        if len(contest.votes) == 1:
            return leader
        ahead = surplus(contest, tally, threshold)
        proposal = _proposal(contest)
        name = proposal or max(ahead, key=ahead.__getitem__)
        share = f"{in_words(threshold)} of the valid votes"
        if ahead[name] == 0:
            return Outcome((), ("at threshold", name), f"{name} has exactly {share}", tied=True)
        if ahead[name] > 0:
            if leader.tied and not proposal:
                return leader
            return Outcome((name,), (name,), f"{name} wins with more than {share}")
        if not proposal:
            return Outcome((), (), f"Nobody wins, as nobody has {share}")
        against = tuple(other for other in contest.votes if other not in (name, WRITE_IN))
        summary = f"The measure fails, as {name} has less than {share}"
        return Outcome(against if len(against) == 1 else (), (), summary)

    def needed(self, contest: Contest, tally: Tally, outcome: Outcome) -> Sequence[Assertion]:
        threshold, proposal = _threshold(contest), _proposal(contest)
        if proposal:
            side = above if proposal in outcome.winners else below
            return [side(contest, proposal, threshold)]
        if outcome.winners:
            return wins_outright(contest, outcome.winners[0], threshold)
        return [below(contest, name, threshold) for name in contest.rivals]


def wins_outright(contest: Contest, winner: str, threshold: Fraction) -> list[Assertion]:
    """Above the threshold and ahead of everyone, which follows once the threshold is half."""
    ahead = beat_the_rest(contest, [winner]) if threshold < HALF else []
    return [above(contest, winner, threshold), *ahead]


def _threshold(contest: Contest) -> Fraction:
    return contest.threshold or HALF


def _proposal(contest: Contest) -> str | None:
    """The choice that passes a measure, or None in a race between candidates."""
    return next((name for name in contest.votes if _YES.search(name)), None)
