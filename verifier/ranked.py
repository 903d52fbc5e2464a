"""Instant runoff: rankings, the count, points and the checker (docs/ranked.md)."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import permutations
from typing import Any

from record import Marks, Unchecked, require
from rules import NOT_VOTES, WRITE_IN, Assertion, Contest, Outcome, Tally, Vote

UNKNOWN = ()


def reach(vote: Vote, names: set[str]) -> tuple[Vote, tuple[str, ...] | None]:
    """The steps that a ranking passes, and the first that is unknown or holds one of the names."""
    for place, step in enumerate(vote):
        if step == UNKNOWN or names & set(step):
            return vote[:place], step
    return vote, None


def may_count_for(vote: Vote, name: str, names: set[str]) -> bool:
    step = reach(vote, names)[1]
    return step is not None and (step == UNKNOWN or names & set(step) == {name})


def in_words(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


class Ranked(Contest):
    def __init__(self, given: dict[str, Any]) -> None:
        super().__init__(given)
        self.excluded = given["ranking_rules"].get("excluded", [])
        self.standing = frozenset(self.votes) - set(self.excluded)
        self.persons = self.standing - ({WRITE_IN} if self.write_ins else set())
        self.claims = given["ranked_claims"]

    def open_write_in(self, name: str) -> bool:
        unlisted = name not in self.votes and name not in NOT_VOTES
        return self.write_ins == "rival" and (name == WRITE_IN or unlisted)

    def vote(self, marks: Marks) -> Vote:
        rules = self.given["ranking_rules"]
        ranking: list[tuple[str, ...]] = []
        seen: set[str] = set()
        skips = 0
        for marked in marks:
            rank = [name for name in marked if not self.void(name)]
            skips = skips + 1 if rank in ([], ["No vote"]) else 0
            if skips == {"exhaust": 1, "exhaust-after-two": 2, "ignore": -1}[rules["skipped"]]:
                break
            overvoted = len(rank) > 1 or "Overvote" in rank
            if skips or (overvoted and rules["overvoted"] == "ignore"):
                continue
            if overvoted and rules["overvoted"] == "exhaust":
                break
            if "Overvote" in rank:
                return (*ranking, UNKNOWN) if ranking else ()
            if rules["repeated"] == "exhaust" and seen & set(rank):
                break
            step = [
                WRITE_IN if self.open_write_in(name) else name
                for name in rank
                if name not in self.excluded
                and (self.open_write_in(name) or (name in self.votes and name not in seen))
            ]
            if self.write_ins == "barred" and ranking:
                step = [name for name in step if name != WRITE_IN]
            elif step == [WRITE_IN] and any(WRITE_IN in earlier for earlier in ranking):
                step = [WRITE_IN, WRITE_IN] if rules["repeated"] == "exhaust" else []
            if len(step) > 1 and not ranking:
                break
            if step:
                ranking.append(tuple(step))
            seen |= {name for name in rank if name in self.votes and not self.open_write_in(name)}
        return tuple(ranking)

    def totals(self, tally: Tally) -> Counter[str]:
        """First choices."""
        totals: Counter[str] = Counter()
        for vote, cards in tally.items():
            names = set(reach(vote, set(self.votes))[1] or ()) & set(self.votes)
            totals.update(dict.fromkeys(names if len(names) == 1 else (), cards))
        return totals

    def possible_winners(self, tally: Tally) -> set[str]:
        """Who wins under some way of breaking the ties for last place."""

        @cache
        def winners(standing: frozenset[str], live: frozenset[Vote]) -> set[str]:
            votes, going_on = dict.fromkeys(standing, 0), set()
            for vote in live:
                names = next((standing & set(step) for step in vote if standing & set(step)), ())
                if len(names) == 1:
                    votes[min(names)] += tally[vote]
                    going_on.add(vote)
            if len(standing) == 1 or not going_on:
                return set(standing)
            fewest = min(votes.values())
            last = {name for name in standing if votes[name] == fewest}
            # Those with no votes pass nothing on, so the order among them cannot matter.
            ways = [{name} for name in last] if fewest else [last]
            if self.write_ins == "barred" and WRITE_IN in standing:
                ways = [{WRITE_IN}]
            return {w for out in ways for w in winners(standing - out, frozenset(going_on))}

        return winners(self.standing, frozenset(tally))

    def outlasts(self, winner: str, loser: str) -> Assertion:
        def points(vote: Vote) -> int:
            if self.write_ins == "barred" and vote[:1] == ((WRITE_IN,),):
                vote = vote[1:]
            return (vote[:1] == ((winner,),)) - may_count_for(vote, loser, {winner, loser})

        claim = f"{winner} outlasts {loser}: the first choices for {winner} outnumber all cards"
        return Assertion(f"{claim} that prefer {loser} to {winner}", points)

    def leads(self, winner: str, loser: str, among: set[str], wary: bool) -> Assertion:
        def points(vote: Vote) -> int:
            passed, step = reach(vote, among)
            unsure = any(len(s) > 1 or (wary and s == (WRITE_IN,)) for s in passed)
            return (step == (winner,) and not unsure) - may_count_for(vote, loser, among)

        left = [name for name in self.votes if name in among]
        out = [name for name in self.votes if name in self.persons - among]
        claim = f"{winner} has more votes than {loser} with "
        if loser not in self.persons:
            claim = f"more cards prefer {winner} to every write-in than a write-in to {winner}"
        elif not out:
            claim = f"{winner} has more first choices than {loser}"
        elif len(left) <= len(out):
            claim += f"only {in_words(left)} left"
        else:
            claim += f"just {in_words(out)} eliminated"
        return Assertion(claim, points)

    def count(self, tally: Tally) -> Outcome:
        winners = self.possible_winners(tally)
        if len(winners) != 1:
            return Outcome({}, None, winners)
        [winner], rival = winners, self.write_ins == "rival"
        if winner not in self.persons or (len(self.persons) > 1 and not self.claims):
            return Outcome({winner: 1}, None)
        assertions = []
        for place, (w, loser, out) in enumerate(self.claims):
            if [w, loser, out] in self.claims[:place]:
                continue
            if out is None:
                assertions.append(self.outlasts(w, loser))
            else:
                wary = rival and [w, WRITE_IN, None] not in self.claims
                assertions.append(self.leads(w, loser, set(self.persons) - set(out), wary))
        if rival:
            assertions.append(self.leads(winner, WRITE_IN, {winner, WRITE_IN}, wary=False))
        settles = not rival or assertions[-1].lead(tally) > 0
        return Outcome({winner: 1}, assertions if settles else None)

    def check_claims(self, tally: Tally, outcome: Outcome) -> None:
        """The claims hold in the tally, and leave no order of elimination with another winner."""
        fault = f"The assertions of {self.name} do not prove its winner"
        require(all(a.lead(tally) > 0 for a in outcome.assertions or []), fault)
        outlasted, led = set(), set()
        for winner, loser, out in self.claims:
            if [loser, out] == [WRITE_IN, None] and self.write_ins == "rival":
                require(winner in self.persons, fault)
                continue
            names = [winner, loser, *(out or [])]
            require(len(names) == len(self.persons & set(names)), fault)
            if out is None:
                outlasted.add((winner, loser))
            else:
                led.add((winner, self.persons - set(out)))
        excluded = self.excludes(set(outcome.seats), outlasted, lambda *claim: claim in led)
        require(excluded, fault)

    def excludes(
        self, winner: set[str], outlasted: set[tuple[str, str]], safe: Callable[..., bool]
    ) -> bool:
        """Whether no order of elimination ends in another. `safe`: a person leads among these."""
        ends: set[frozenset[str]] = {frozenset()}
        while ends and self.persons not in ends:
            ends = {
                later | {person}
                for later in ends
                for person in self.persons - (later or winner)
                if all(w in later for w, loser in outlasted if loser == person)
                and not safe(person, later | {person})
            }
        return not ends

    def leads_despite(self, tally: Tally, cards: int) -> bool:
        """In place of a search, give the checker every assertion with more points than that."""
        if len(self.persons) > 9:
            raise Unchecked(f"The full count of {self.name} needs a search for assertions")

        def holds(assertion: Assertion) -> bool:
            return assertion.lead(tally) > cards

        def safe(person: str, among: frozenset[str]) -> bool:
            wary = rival and not holds(self.outlasts(person, WRITE_IN))
            return any(holds(self.leads(person, x, {*among}, wary)) for x in among - {person})

        winners, rival = self.possible_winners(tally), self.write_ins == "rival"
        if len(winners) > 1 or not winners <= self.persons:
            return False
        if rival and not holds(self.leads(min(winners), WRITE_IN, {*winners, WRITE_IN}, False)):
            return False
        outlasted = {pair for pair in permutations(self.persons, 2) if holds(self.outlasts(*pair))}
        return self.excludes(winners, outlasted, safe)
