"""Ranked choice for one seat, counted by instant runoff."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from audit._errors import AuditError, suggestion
from audit._words import listed
from audit.election._assertions import Assertion
from audit.election._contest import Contest, RankedAssertion
from audit.election._marks import WRITE_IN, Marks, Vote
from audit.election._rules import _checker, _elimination, _search
from audit.election._rules._base import Outcome, Rule, Tally
from audit.election._rules._ranked_points import LeadsAmong, Outlasts
from audit.election._rules._ranked_votes import ranked_vote
from audit.election._rules._rankings import Rankings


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
        for name in contest.ranking_rules.excluded:
            if name not in contest.votes:
                hint = suggestion(name, contest.votes)
                found.append(f'"{name}" is excluded, but is not its candidate.{hint}'.rstrip("."))
        if contest.votes and not _counted(contest):
            found.append("all its candidates are excluded")
        return found

    def votes_allowed(self, contest: Contest) -> int:
        """Marks in one rank."""
        return 1

    def interpret(self, contest: Contest, marks: Marks) -> Vote:
        return ranked_vote(contest, marks)

    def count(self, contest: Contest, tally: Tally) -> Outcome:
        first_out = WRITE_IN if contest.write_ins == "barred" else None
        return _elimination.count(Rankings(_counted(contest), tally), first_out)

    def prepare(self, contest: Contest, tally: Tally, *, polling: bool) -> Contest:
        winner, rankings = self._winner(contest, tally), _rankings(contest, tally)
        if winner is None or len(rankings.names) == 1:
            return replace(contest, ranked_assertions=())
        found = _among_persons(contest)
        if not found:
            ease = _search.polling_ease if polling else _search.comparison_ease
            found = _search.find_assertions(rankings, winner, ease)
        contest = replace(contest, ranked_assertions=found)
        if found:
            _check(contest, rankings, winner)
        return contest

    def assertions(self, contest: Contest, tally: Tally) -> Sequence[Assertion] | None:
        """Those among the persons show that the winner is the last of them to stand, whichever
        write-ins stand too. One more shows that no write-in then overtakes the winner.
        """
        winner, rankings = self._winner(contest, tally), _rankings(contest, tally)
        if winner is None or len(rankings.names) > 1 and not contest.ranked_assertions:
            return None
        _check(contest, rankings, winner)
        found = as_assertions(contest)
        if rankings.write_ins is not None:
            words = f"more cards prefer {winner} to every write-in than a write-in to {winner}"
            found.append(LeadsAmong(words, winner, WRITE_IN, frozenset({winner, WRITE_IN})))
            if rankings.has_write_ins and rankings.margin(found[-1]) <= 0:
                return None
        return list(dict.fromkeys(found))

    def _winner(self, contest: Contest, tally: Tally) -> str | None:
        return next((w for w in self.count(contest, tally).winners if w in _persons(contest)), None)

    def margins(self, contest: Contest, assertions: Sequence[Assertion], tally: Tally) -> list[int]:
        """In arrays, since there may be thousands of assertions and 100,000 distinct rankings."""
        rankings = _rankings(contest, tally)
        return [rankings.margin(cast(Outlasts | LeadsAmong, one)) for one in assertions]

    def why_hand_count(self, contest: Contest, tally: Tally) -> str:
        if self.count(contest, tally).tied:
            return super().why_hand_count(contest, tally)
        rankings = _rankings(contest, tally)
        if rankings.has_write_ins:
            return (
                "No assertions were found that hold whoever the write-ins are. If the law puts "
                'undeclared write-ins out first, write "barred" under Write-ins.'
            )
        if rankings.has_doubts:
            return "No assertions were found that hold whichever overvoted ranks come to count."
        return (
            f"The search for assertions stopped at its limit of {_search.MOST_SETS:,} sets of "
            "candidates: too many orders of elimination are close to one another."
        )


def _counted(contest: Contest) -> list[str]:
    return [name for name in contest.candidates if name not in contest.ranking_rules.excluded]


def _persons(contest: Contest) -> list[str]:
    """Those whose order of elimination is proved. A listed "Write-in" may be many persons."""
    return [name for name in _counted(contest) if name != WRITE_IN or not contest.write_ins]


def _rankings(contest: Contest, tally: Tally) -> Rankings:
    persons = _persons(contest)
    return Rankings(persons, tally, write_ins=contest.write_ins == "rival" or not persons)


def _among_persons(contest: Contest) -> tuple[RankedAssertion, ...]:
    """Supplied assertions, without what they say of the excluded and of write-ins as one."""
    out = set(contest.candidates).difference(_persons(contest))
    found = [
        replace(a, eliminated=a.eliminated and tuple(n for n in a.eliminated if n not in out))
        for a in contest.ranked_assertions
        if a.winner not in out and (a.loser not in out or _is_past_write_ins(contest, a))
    ]
    return tuple(dict.fromkeys(found)) if out else contest.ranked_assertions


def _is_past_write_ins(contest: Contest, ranked: RankedAssertion) -> bool:
    return contest.write_ins == "rival" and ranked == RankedAssertion(ranked.winner, WRITE_IN)


def as_assertions(contest: Contest) -> list[Outlasts | LeadsAmong]:
    """Whoever outlasts the write-ins can go out only after them, so need not be wary of them."""
    past = {a.winner for a in contest.ranked_assertions if _is_past_write_ins(contest, a)}
    return [as_assertion(contest, a, a.winner in past) for a in contest.ranked_assertions]


def as_assertion(
    contest: Contest, ranked: RankedAssertion, past_write_ins: bool = False
) -> Outlasts | LeadsAmong:
    winner, loser = ranked.winner, ranked.loser
    if ranked.eliminated is None:
        why = f"the first choices for {winner} outnumber all cards that prefer {loser} to {winner}"
        barred = contest.write_ins == "barred"
        return Outlasts(f"{winner} outlasts {loser}: {why}", winner, loser, barred)
    gone = [name for name in _persons(contest) if name in ranked.eliminated]
    standing = [name for name in _persons(contest) if name not in gone]
    if not gone:
        words = f"{winner} has more first choices than {loser}"
    elif len(gone) < len(standing):
        words = f"{winner} has more votes than {loser} with just {listed(gone)} eliminated"
    else:
        words = f"{winner} has more votes than {loser} with only {listed(standing)} left"
    wary = contest.write_ins == "rival" and not past_write_ins
    return LeadsAmong(words, winner, loser, frozenset(standing), wary)


def _check(contest: Contest, rankings: Rankings, winner: str) -> None:
    """Refuse assertions that are meaningless, false in the tally, or allow another winner."""
    persons, every = rankings.names, contest.ranked_assertions
    found = [a for a in every if not (_is_past_write_ins(contest, a) and a.winner in persons)]
    problems = _checker.faults(persons, found)
    if not problems:
        problems = [
            f"The reported rankings do not show that {assertion.sentence}."
            for assertion in as_assertions(contest)
            if rankings.margin(assertion) <= 0
        ]
        if order := _checker.open_order(persons, winner, found):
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
