"""Tallies of a contest, and what a hand count can and cannot settle."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from audit.election._audit import Seen
from audit.election._contest import Contest
from audit.election._export import Column
from audit.election._marks import EXTRA_CARDS, MARKERS, NOT_FOUND, WRITE_IN, Marks, Vote
from audit.election._rules import RULES
from audit.election._rules._base import Outcome, Tally, tally_of, totals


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
    """Votes for each name, as a contests file gives them: first choices if ranked."""
    if not RULES[contest.rule].ranked:
        return totals(tally)
    votes: Counter[str] = Counter()
    for vote, cards in tally.items():
        votes.update(dict.fromkeys(vote[:1], cards))
    return votes


def with_cards_counted(votes: Mapping[str, int], counted: int, cards: int) -> dict[str, int]:
    """A batch's count. Cards short of the manifest, or beyond it, stand under their markers."""
    found = {name: count for name, count in votes.items() if name not in (NOT_FOUND, EXTRA_CARDS)}
    gaps = {NOT_FOUND: cards - counted, EXTRA_CARDS: counted - cards}
    return found | {marker: gap for marker, gap in gaps.items() if gap > 0}


def cards_needed(contest: Contest, votes: Mapping[str, int]) -> int:
    """The fewest cards that could hold these votes for the listed candidates."""
    counts = [votes.get(name, 0) for name in contest.votes]
    return max(*counts, -(-sum(counts) // RULES[contest.rule].votes_allowed(contest)))


def count_by_hand(contest: Contest, tally: Tally) -> Outcome:
    """The outcome, which may be won by a write-in whom the count names."""
    return RULES[contest.rule].count(_with_write_ins(contest, tally), tally)


def is_certain(contest: Contest, tally: Tally, unknown: int) -> bool:
    """Whether the tally's outcome stands, whatever is on that many more cards."""
    if not unknown:
        return True
    rule = RULES[contest.rule]
    contest = replace(_with_write_ins(contest, tally), ranked_assertions=())
    contest = rule.prepare(contest, tally, polling=False)
    needed = rule.assertions(contest, tally)
    if needed is None:
        return False
    leads = rule.margins(contest, needed, tally)
    return all(lead + unknown * a.lowest > 0 for a, lead in zip(needed, leads, strict=True))


def rival_write_ins(
    contest: Contest, tally: Tally, outcome: Outcome, seen: Sequence[Seen] = ()
) -> int:
    """The unlisted write-ins, if there are as many as a winner has votes; else 0.

    A ranked tally passes over them, so there they are the first ranks among what was `seen`.
    """
    if WRITE_IN in contest.votes or not outcome.winners:
        return 0
    votes = first_votes(contest, tally)
    if RULES[contest.rule].ranked:
        votes[WRITE_IN] = sum(isinstance(s, tuple) and s[:1] == ((WRITE_IN,),) for s in seen)
    return votes[WRITE_IN] * (votes[WRITE_IN] >= min(votes[name] for name in outcome.winners))


def _with_write_ins(contest: Contest, tally: Tally) -> Contest:
    named = {name for vote in tally for name in vote} - {*contest.votes, *MARKERS}
    return replace(contest, votes={**contest.votes, **dict.fromkeys(sorted(named), 0)})
