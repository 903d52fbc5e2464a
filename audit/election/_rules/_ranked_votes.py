"""What local law makes of the marks in a ranked contest."""

from audit.election._contest import Contest
from audit.election._marks import BOARD_MARKERS, NO_VOTE, OVERVOTE, WRITE_IN, Marks, Vote
from audit.election._rules._ranked_points import SHARED

_SKIPS_THAT_EXHAUST = {"ignore": None, "exhaust": 1, "exhaust-after-two": 2}


def ranked_vote(contest: Contest, marks: Marks) -> Vote:
    """The ranks that can count, best first."""
    law, skips = contest.ranking_rules, 0
    vote: list[str] = []
    seen: set[str] = set()
    for marked in marks:
        rank = [name for name in marked if name == NO_VOTE or not contest.is_for_nobody(name)]
        skips = skips + 1 if rank in ([], [NO_VOTE]) else 0
        if skips:
            if skips == _SKIPS_THAT_EXHAUST[law.skipped]:
                break
            continue
        if len(rank) > 1 or OVERVOTE in rank:
            if law.overvoted == "ignore":
                continue
            if law.overvoted == "exhaust":
                break
            if OVERVOTE in rank:
                # Without its names, a later rank could come to count for anyone.
                return (*vote, OVERVOTE) if vote else ()
        if law.repeated == "exhaust" and seen.intersection(rank):
            break
        names = _standing(contest, rank, vote, seen)
        if len(names) > 1 and not vote:
            break
        if names:
            vote.append(SHARED.join(names))
        # Two write-ins may be two people.
        seen.update(n for n in rank if n in contest.votes and not _is_write_in(contest, n))
    return tuple(vote)


def _is_write_in(contest: Contest, name: str) -> bool:
    """Whether this is a mark for one of the write-ins who could win."""
    unlisted = name not in contest.votes and name != NO_VOTE and name not in BOARD_MARKERS
    return contest.write_ins == "rival" and (name == WRITE_IN or unlisted)


def _standing(contest: Contest, rank: list[str], vote: list[str], seen: set[str]) -> list[str]:
    """The names of a rank that may still be in the count when the card reaches it."""
    names = [
        WRITE_IN if _is_write_in(contest, name) else name
        for name in rank
        if _is_write_in(contest, name) or name in contest.votes and name not in seen
        if name not in contest.ranking_rules.excluded
    ]
    if contest.write_ins == "barred" and vote:
        return [name for name in names if name != WRITE_IN]
    if names == [WRITE_IN] and any(WRITE_IN in earlier.split(SHARED) for earlier in vote):
        # It exhausts the card only if both write-ins are one person, and nobody knows that.
        return [WRITE_IN] * 2 if contest.ranking_rules.repeated == "exhaust" else []
    return sorted(names)
