"""The candidates with the most votes take the seats."""

from collections.abc import Sequence

from audit.election._assertions import Assertion, beats
from audit.election._contest import Contest
from audit.election._rules._base import Outcome, Rule, Tally, totals


class Plurality(Rule):
    def count(self, contest: Contest, tally: Tally) -> Outcome:
        votes = totals(tally)
        order = sorted(contest.candidates, key=lambda name: -votes[name])
        winners, losers = order[: contest.seats], order[contest.seats :]
        if losers and votes[winners[-1]] == votes[losers[0]]:
            level = [name for name in order if votes[name] == votes[losers[0]]]
            clear = tuple(name for name in winners if name not in level)
            return Outcome(clear, ("tie", *sorted(level)), f"{' and '.join(level)} tie", True)
        summary = f"{' and '.join(winners)} {'wins' if len(winners) == 1 else 'win'}"
        return Outcome(tuple(winners), tuple(sorted(winners)), summary)

    def assertions(self, contest: Contest, tally: Tally) -> Sequence[Assertion] | None:
        outcome = self.count(contest, tally)
        if outcome.tied:
            return None
        losers = [name for name in contest.candidates if name not in outcome.winners]
        return [beats(winner, loser) for winner in outcome.winners for loser in losers]
