"""The instant-runoff count: the last candidate is eliminated until one is left."""

from itertools import accumulate

from audit._words import listed
from audit.election._rules._base import Outcome, Stage
from audit.election._rules._rankings import Flags, Rankings

_MOST_TIES = 10_000


def count(rankings: Rankings, first_out: str | None = None) -> Outcome:
    """Tied only if some way of breaking the ties for last place gives another winner."""
    names = rankings.names
    standing, stages = list(range(len(names))), []
    live, free = None, (tuple(standing), rankings.live(standing))
    while len(standing) > 1:
        live = rankings.live(standing, live)
        votes = rankings.votes(standing, live)
        last = min(standing, key=lambda c: (names[c] != first_out, votes[c]))
        stages.append(Stage({names[c]: cards for c, cards in votes.items()}, names[last]))
        standing.remove(last)
        if names[last] == first_out:
            free = (tuple(standing), live)
    possible, complete = _possible_winners(rankings, *free)
    if len(possible) > 1:
        level = [names[c] for c in sorted(possible)]
        summary = f"{listed(level)} could each win, depending on how a tie is broken"
        return Outcome((), ("tie", *sorted(level)), summary, True, tuple(stages))
    if not complete:
        ways = f"over {_MOST_TIES:,} ways"
        summary = f"Ties for last place can be broken in {ways}, too many to check"
        return Outcome((), ("tie",), summary, True, tuple(stages))
    winner = names[standing[0]]
    return Outcome((winner,), (winner,), f"{winner} wins", stages=tuple(stages))


def _possible_winners(
    rankings: Rankings, standing: tuple[int, ...], live: Flags | None
) -> tuple[set[int], bool]:
    """Who wins under some way of breaking ties, and whether every way was followed."""
    winners, pending = set(), [(standing, live)]
    seen: set[object] = set()
    while pending and len(seen) < _MOST_TIES:
        standing, live = pending.pop()
        if len(standing) == 1:
            winners.add(standing[0])
            continue
        live = rankings.live(standing, live)
        exhausted = None if live is None else (~live).nonzero()[0].tobytes()
        for out in _next_out(rankings.votes(standing, live), together=live is None):
            rest = tuple(c for c in standing if c not in out)
            if (rest, exhausted) not in seen:
                seen.add((rest, exhausted))
                pending.append((rest, live))
    return winners, not pending


def _next_out(votes: dict[int, int], *, together: bool) -> list[list[int]]:
    """Each group that can be eliminated next.

    Candidates who together have fewer votes than the next one all go first, in whatever order.
    Where ranks are shared, that order decides which cards are exhausted, so they go one by one.
    """
    order = sorted(votes, key=votes.__getitem__)
    sums = list(accumulate(votes[c] for c in order))
    for size in reversed(range(1, len(order))):
        if together and sums[size - 1] < votes[order[size]]:
            return [order[:size]]
    return [[c] for c in order if votes[c] == votes[order[0]]]
