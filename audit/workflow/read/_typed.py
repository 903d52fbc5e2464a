"""Numbers as boards type them, and what is odd about a reading that was just typed."""

import re
from collections.abc import Iterator

from audit._errors import AuditError
from audit.election._audit import Seen, is_lost
from audit.election._contest import Contest
from audit.election._marks import ABSENT, UNDECIDED, WRITE_IN
from audit.election._piles import cards_counted, count_doubts, lacks_write_ins
from audit.election._rules import RULES

COUNT = r"[0-9]{1,9}|[0-9]{1,3}(?:,[0-9]{3}){1,2}"


def count_from(text: str) -> int | None:
    """A number of votes, as in "1234" or "1,234", or piles to add up, as in "50+50+20"."""
    piles = [pile.strip() for pile in text.split("+")]
    if not all(re.fullmatch(COUNT, pile) for pile in piles):
        return None
    return sum(int(pile.replace(",", "")) for pile in piles)


def votes_typed(text: str) -> int:
    if (votes := count_from(text)) is None:
        raise AuditError("type the votes as a whole number, even if 0.")
    return votes


def reading_doubts(seen: Seen, contest: Contest, cards: int) -> Iterator[str]:
    """Why to look at the paper again. The reading is taken all the same.

    For a batch, `cards` is the manifest's number, and `seen` may include the pile for nobody.
    """
    rule = RULES[contest.rule]
    allowed = rule.votes_allowed(contest)
    if seen is None or is_lost(seen) or seen in (ABSENT, UNDECIDED):
        return
    if not isinstance(seen, tuple):
        counted = cards_counted(seen, cards)
        yield from (f"the count {doubt}" for doubt in count_doubts(contest, seen, counted))
        if lacks_write_ins(contest, seen, counted):
            yield f'the count has no "{WRITE_IN}", so its write-ins are taken as reported.'
        return
    ranks = [[name for name in rank if not contest.is_for_nobody(name)] for rank in seen]
    names = [name for rank in ranks for name in rank]
    if rule.ranked:
        for number, rank in enumerate(ranks, 1):
            if len(rank) > 1:
                yield f"rank {number} is an overvote, with {len(rank)} marks."
        yield from (f"{n} is ranked more than once." for n in contest.votes if names.count(n) > 1)
    elif len(names) > allowed and not rule.interpret(contest, seen):
        yield f"that is an overvote: {len(names)} marks, with {allowed} allowed. None will count."
