"""Ranked choice for one seat, counted by instant runoff."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from audit._errors import AuditError
from audit._words import listed
from audit.election._assertions import Assertion, LeadsAmong, Outlasts
from audit.election._contest import Contest, RankedAssertion
from audit.election._marks import ABSENT, MISSING, NO_VOTE, OVERVOTE, WRITE_IN, Marks, Vote
from audit.election._rules import _checker, _elimination, _search
from audit.election._rules._base import Outcome, Rule, Tally
from audit.election._rules._rankings import Rankings

_SKIPS_THAT_EXHAUST = {"ignore": None, "exhaust": 1, "exhaust-after-two": 2}


class InstantRunoff(Rule):
    ranked = True

    def problems(self, contest: Contest) -> list[str]:
        found = []
        if contest.seats != 1:
            found.append(
                f"it is ranked and has {contest.seats} winners; ranked choice for several seats, "
                "such as STV, cannot be audited by this program, so count it by hand"
            )
        if contest.threshold is not None:
            found.append("it has a threshold, which ranked choice does not use; remove it")
        return found

    def votes_allowed(self, contest: Contest) -> int:
        """Marks in one rank."""
        return 1

    def interpret(self, contest: Contest, marks: Marks) -> Vote:
        if marks in (ABSENT, MISSING):
            return ()
        law, skips = contest.ranking_rules, 0
        vote: list[str] = []
        for rank in marks:
            skips = skips + 1 if rank in ((), (NO_VOTE,)) else 0
            if skips:
                exhausted = skips == _SKIPS_THAT_EXHAUST[law.skipped]
            elif len(rank) > 1 or rank[0] == OVERVOTE:
                exhausted = law.overvoted == "exhaust"
            elif rank[0] in vote:
                # Two unlisted write-ins may be two people.
                exhausted = law.repeated == "exhaust" and rank[0] in contest.votes
            else:
                # A name that is no rival is passed over, like a candidate already eliminated.
                exhausted = False
                if rank[0] in contest.rivals:
                    vote.append(rank[0])
            if exhausted:
                break
        return tuple(vote)

    def count(self, contest: Contest, tally: Tally) -> Outcome:
        return _elimination.count(Rankings(contest.candidates, tally))

    def prepare(self, contest: Contest, tally: Tally, *, polling: bool) -> Contest:
        rankings = Rankings(contest.candidates, tally)
        outcome = _elimination.count(rankings)
        if outcome.tied or len(contest.votes) == 1:
            return replace(contest, ranked_assertions=())
        if not contest.ranked_assertions:
            ease = _search.polling_ease if polling else _search.comparison_ease
            found = _search.find_assertions(rankings, outcome.winners[0], ease)
            contest = replace(contest, ranked_assertions=found)
        if contest.ranked_assertions:
            _check(contest, rankings, outcome.winners[0])
        return contest

    def assertions(self, contest: Contest, tally: Tally) -> Sequence[Assertion] | None:
        """Those among the listed candidates show that the winner is the last of them to stand,
        whichever write-ins stand too. One more shows that no write-in then overtakes the winner.
        """
        rankings = Rankings(contest.candidates, tally)
        outcome = _elimination.count(rankings)
        if len(contest.votes) > 1:
            if outcome.tied or not contest.ranked_assertions:
                return None
            _check(contest, rankings, outcome.winners[0])
        found = [as_assertion(contest, ranked) for ranked in contest.ranked_assertions]
        if contest.unlisted_rival:
            (winner,) = outcome.winners
            words = f"more cards prefer {winner} to every write-in than a write-in to {winner}"
            found.append(LeadsAmong(words, winner, WRITE_IN, frozenset({winner, WRITE_IN})))
        return list(dict.fromkeys(found))

    def margins(self, contest: Contest, assertions: Sequence[Assertion], tally: Tally) -> list[int]:
        """In arrays, since there may be thousands of assertions and 100,000 distinct rankings."""
        rankings = Rankings(contest.rivals, tally)
        return [rankings.margin(cast(Outlasts | LeadsAmong, one)) for one in assertions]

    def why_hand_count(self, contest: Contest, tally: Tally) -> str:
        if self.count(contest, tally).tied:
            return super().why_hand_count(contest, tally)
        return (
            f"The search for assertions stopped at its limit of {_search.MOST_SETS:,} sets of "
            "candidates: too many orders of elimination are close to one another."
        )


def as_assertion(contest: Contest, ranked: RankedAssertion) -> Outlasts | LeadsAmong:
    winner, loser = ranked.winner, ranked.loser
    if ranked.eliminated is None:
        why = f"the first choices for {winner} outnumber all cards that prefer {loser} to {winner}"
        return Outlasts(f"{winner} outlasts {loser}: {why}", winner, loser)
    gone = [name for name in contest.candidates if name in ranked.eliminated]
    standing = [name for name in contest.candidates if name not in gone]
    if not gone:
        words = f"{winner} has more first choices than {loser}"
    elif len(gone) < len(standing):
        words = f"{winner} has more votes than {loser} with just {listed(gone)} eliminated"
    else:
        words = f"{winner} has more votes than {loser} with only {listed(standing)} left"
    return LeadsAmong(words, winner, loser, frozenset(standing), contest.unlisted_rival)


def _check(contest: Contest, rankings: Rankings, winner: str) -> None:
    """Refuse assertions that are meaningless, false in the tally, or allow another winner."""
    contest = replace(contest, write_ins="")  # among the listed candidates alone
    found = contest.ranked_assertions
    problems = _checker.faults(contest.candidates, found)
    if not problems:
        problems = [
            f"The reported rankings do not show that {assertion.sentence}."
            for assertion in (as_assertion(contest, ranked) for ranked in found)
            if rankings.margin(assertion) <= 0
        ]
        if order := _checker.open_order(contest.candidates, winner, found):
            problems.append(
                f"No assertion excludes that {order[-1]} wins, with the others eliminated in "
                f"this order: {', '.join(order[:-1])}."
            )
    if problems:
        raise AuditError(
            f'The assertions for "{contest.name}" do not prove that {winner} wins. Supply a '
            "complete set made from these rankings, or none, so that one is searched for.",
            problems,
        )
