"""The lines of a batch's count: the same on tally sheets, in workbooks and on every screen."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from audit._words import listed, plural
from audit.election._contest import Contest
from audit.election._marks import EXTRA_CARDS, NO_CONSENSUS, NOT_FOUND, WRITE_IN
from audit.election._rules import RULES
from audit.election._tallies import cards_needed, with_cards_counted

NOBODY = "No vote, overvote, or not on card"


class Line(NamedTuple):
    name: str
    hint: str = ""
    """What belongs in the pile, if it is not a candidate's."""
    required: bool = True
    """If not, a board may leave it empty."""


def count_lines(contest: Contest) -> tuple[Line, ...]:
    """The candidates, the write-ins if they could win, and the other piles."""
    void = ["invalid write-ins" if WRITE_IN in contest.rivals else "write-ins", *contest.withdrawn]
    others = (
        *[Line(WRITE_IN, "valid votes for anyone who is not listed")] * contest.unlisted_rival,
        Line(NOBODY, f"also {listed(void)}", required=False),
        Line(NO_CONSENSUS, "cards on which the board cannot agree", required=False),
    )
    return (*map(Line, contest.votes), *(line for line in others if line.name not in contest.votes))


def batch_count(
    contest: Contest, piles: Mapping[str, int], counted: int, cards: int
) -> dict[str, int]:
    """The reading to store, from the lines that are filled in.

    `counted` cards were there, and the manifest has `cards`. The pile for nobody is only a check.
    """
    votes = {name: piles[name] for name in contest.rivals if name in piles}
    # Piles that hold every card leave no room for write-ins.
    whole = NOBODY in piles and RULES[contest.rule].votes_allowed(contest) == 1
    others = piles.get(NOBODY, 0) + piles.get(NO_CONSENSUS, 0)
    if contest.unlisted_rival and whole and sum(votes.values()) + others == counted:
        votes.setdefault(WRITE_IN, 0)
    if piles.get(NO_CONSENSUS):
        votes[NO_CONSENSUS] = piles[NO_CONSENSUS]
    return with_cards_counted(votes, counted, cards)


def cards_counted(count: Mapping[str, int], cards: int) -> int:
    """The cards that a stored count found in a batch for which the manifest has `cards`."""
    return cards - count.get(NOT_FOUND, 0) + count.get(EXTRA_CARDS, 0)


def lacks_write_ins(contest: Contest, count: Mapping[str, int], counted: int) -> bool:
    """Write-ins could win, the cards have room for some, and the count does not say how many."""
    room = RULES[contest.rule].votes_allowed(contest) * counted
    votes = sum(count.get(name, 0) for name in contest.votes)
    return contest.unlisted_rival and WRITE_IN not in count and votes < room


def count_doubts(contest: Contest, piles: Mapping[str, int], counted: int) -> Iterator[str]:
    """Why to count again, as the rest of a sentence about the count. It stands all the same."""
    allowed = RULES[contest.rule].votes_allowed(contest)
    votes = sum(piles.get(name, 0) for name in contest.rivals)
    voted = max(cards_needed(contest, piles), -(-votes // allowed))
    held = voted + piles.get(NOBODY, 0) + piles.get(NO_CONSENSUS, 0)
    if voted > counted:
        yield f"has more votes than its {plural(counted, 'card')} can hold."
    elif held > counted or (held < counted and allowed == 1 and piles.get(NOBODY)):
        yield f"has piles that add up to {plural(held, 'card')}, not {counted:,}."
