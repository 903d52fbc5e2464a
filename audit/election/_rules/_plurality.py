"""The candidates with the most votes take the seats."""

from collections.abc import Sequence

from audit._words import listed
from audit.election._assertions import Assertion, beats
from audit.election._contest import Contest
from audit.election._rules._base import Outcome, Rule, Tally, totals


class Plurality(Rule):
    def problems(self, contest: Contest) -> list[str]:
        found = []
        if contest.seats > len(contest.votes):
            found.append(f"it has {contest.seats} winners but {len(contest.votes)} candidates")
        if contest.threshold is not None:
            found.append(
                "it has a threshold, which its rule does not use; remove the threshold, "
                'or name a rule that has one, such as "supermajority"'
            )
        return found

    def count(self, contest: Contest, tally: Tally) -> Outcome:
        return most_votes(contest, tally, contest.seats)

    def assertions(self, contest: Contest, tally: Tally) -> Sequence[Assertion] | None:
        outcome = self.count(contest, tally)
        return None if outcome.tied else beat_the_rest(contest, outcome.winners)


def most_votes(contest: Contest, tally: Tally, places: int) -> Outcome:
    """Who takes the first `places` places. In a tie, `winners` holds those above it."""
    votes = totals(tally)
    order = sorted(contest.candidates, key=lambda name: -votes[name])
    winners, losers = order[:places], order[places:]
    if losers and votes[winners[-1]] == votes[losers[0]]:
        level = [name for name in order if votes[name] == votes[losers[0]]]
        clear = tuple(name for name in winners if name not in level)
        result = (tuple(sorted(clear)), "tie", *sorted(level))
        return Outcome(clear, result, f"{listed(level)} tie", tied=True)
    summary = f"{listed(winners)} {'wins' if len(winners) == 1 else 'win'}"
    return Outcome(tuple(winners), tuple(sorted(winners)), summary)


def beat_the_rest(contest: Contest, winners: Sequence[str]) -> list[Assertion]:
    losers = [name for name in contest.rivals if name not in winners]
    return [beats(winner, loser) for winner in winners for loser in losers]
