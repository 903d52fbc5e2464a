"""A majority wins outright; without one, the top two go to a runoff, as in Georgia."""

from collections.abc import Sequence
from dataclasses import replace

from audit._words import listed
from audit.election._assertions import Assertion
from audit.election._contest import Contest
from audit.election._rules._base import Outcome, Tally
from audit.election._rules._plurality import beat_the_rest, most_votes
from audit.election._rules._shares import HALF, ShareRule, below, in_words, one_winner, surplus
from audit.election._rules._supermajority import wins_outright


class Runoff(ShareRule):
    def problems(self, contest: Contest) -> list[str]:
        return super().problems(contest) + one_winner(contest)

    def count(self, contest: Contest, tally: Tally) -> Outcome:
        threshold = contest.threshold or HALF
        share = f"more than {in_words(threshold)} of the valid votes"
        leader = most_votes(contest, tally, 1)
        outright = max(surplus(contest, tally, threshold).values()) > 0
        if len(contest.votes) == 1 or (outright and leader.tied):
            return leader
        if outright:
            return replace(leader, summary=f"{leader.summary} outright with {share}")
        top = most_votes(contest, tally, 2)
        who = f"{top.summary} for a place in" if top.tied else f"{listed(top.winners)} go to"
        summary = f"{who} a runoff, as nobody has {share}"
        return replace(top, result=("runoff", *top.result), summary=summary)

    def needed(self, contest: Contest, tally: Tally, outcome: Outcome) -> Sequence[Assertion]:
        threshold = contest.threshold or HALF
        if len(outcome.winners) == 1:
            return wins_outright(contest, outcome.winners[0], threshold)
        # Those behind the top two are then below the threshold as well.
        short = [below(contest, name, threshold) for name in outcome.winners]
        return [*short, *beat_the_rest(contest, outcome.winners)]
