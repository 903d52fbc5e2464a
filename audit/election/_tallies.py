"""Tallies of a contest, and what a count of all its cards can and cannot settle."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from audit.election._contest import Contest
from audit.election._export import Column
from audit.election._marks import EXTRA_CARDS, MARKERS, NOT_FOUND, WRITE_IN, Marks, Vote
from audit.election._rules import RULES
from audit.election._rules._base import Tally, tally_of, totals


def reported_tally(contest: Contest) -> Tally | None:
    """From the contests file alone. None for a ranked contest whose rankings it lacks."""
    if not RULES[contest.rule].ranked:
        return tally_of(contest.votes)
    return tally_marks(contest, contest.rankings.items()) if contest.rankings else None


def tally_marks(contest: Contest, counted: Iterable[tuple[Marks, int]]) -> Counter[Vote]:
    """Cards with each valid vote, from cards with each pattern of marks."""
    rule = RULES[contest.rule]
    tally: Counter[Vote] = Counter()
    for marks, cards in counted:
        if cards:
            tally[rule.interpret(contest, marks)] += cards
    return tally


def column_tally(contest: Contest, column: Column) -> Counter[Vote]:
    return tally_marks(contest, zip(column.patterns, column.counts, strict=True))


def first_votes(contest: Contest, tally: Tally) -> Counter[str]:
    """Votes for each name, as a contests file gives them: the first listed choice if ranked."""
    if not RULES[contest.rule].ranked:
        return totals(tally)
    votes: Counter[str] = Counter()
    for vote, cards in tally.items():
        passed_over = vote[:1] == (WRITE_IN,) and WRITE_IN not in contest.votes
        votes.update(dict.fromkeys(vote[1:2] if passed_over else vote[:1], cards))
    return votes


def with_cards_counted(votes: Mapping[str, int], counted: int, cards: int) -> dict[str, int]:
    """A batch's count. Cards short of the manifest, or beyond it, stand under their markers."""
    found = {name: count for name, count in votes.items() if name not in (NOT_FOUND, EXTRA_CARDS)}
    gaps = {NOT_FOUND: cards - counted, EXTRA_CARDS: counted - cards}
    return found | {marker: gap for marker, gap in gaps.items() if gap > 0}


def cards_needed(contest: Contest, votes: Mapping[str, int]) -> int:
    """The fewest cards that could hold these votes. A card has at most one for each candidate."""
    in_all = sum(votes.get(name, 0) for name in contest.rivals)
    most = max(votes.get(name, 0) for name in contest.votes)
    return max(most, -(-in_all // RULES[contest.rule].votes_allowed(contest)))


def open_to_write_ins(contest: Contest) -> Contest:
    return contest if contest.write_ins else replace(contest, write_ins="rival")


class FullCount:
    """Cards with each pattern of marks. A write-in whom they name is a candidate like any other."""

    def __init__(self, contest: Contest, cards: Iterable[tuple[Marks, int]]) -> None:
        cards = list(cards)
        names = {name for marks, _ in cards for rank in marks for name in rank}
        self.written_in = sorted(names - {*contest.votes, *contest.withdrawn, *MARKERS})
        eligible = () if contest.write_ins == "barred" else self.written_in
        votes = {**contest.votes, **dict.fromkeys(eligible, 0)}
        self._contest = replace(open_to_write_ins(contest), votes=votes, ranked_assertions=())
        self._rule = RULES[contest.rule]
        # As one candidate, write-ins may outlast someone whom each of them would not.
        self._order_matters = self._rule.ranked and contest.write_ins == "rival"
        self.tally = tally_marks(self._contest, cards)
        self.votes = first_votes(self._contest, self.tally)
        self.outcome = self._rule.count(self._contest, self.tally)

    def is_certain(self, unknown: int) -> bool:
        """Whether the outcome stands, whatever is on that many more cards."""
        return not unknown or self._holds(unknown)

    @property
    def needs_names(self) -> bool:
        """Whether the outcome could turn on who the unnamed write-ins are for."""
        contest, outcome = self._contest, self.outcome
        if not any(WRITE_IN in vote for vote in self.tally):
            return False
        if self._order_matters:
            return not self._holds(0)
        if WRITE_IN in contest.votes:
            return WRITE_IN in (*outcome.winners, *outcome.result)
        if outcome.tied:
            as_one = replace(contest, votes={**contest.votes, WRITE_IN: 0})
            return self._rule.count(as_one, self.tally).result != outcome.result
        return not self._holds(0)

    def _holds(self, unknown: int) -> bool:
        contest = self._rule.prepare(self._contest, self.tally, polling=False)
        needed = self._rule.assertions(contest, self.tally)
        if needed is None:
            return False
        leads = self._rule.margins(contest, needed, self.tally)
        return all(lead + unknown * a.lowest > 0 for a, lead in zip(needed, leads, strict=True))
