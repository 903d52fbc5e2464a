"""A bet aimed at the end of a round: the smallest round that finishes nine times in ten.

Each round splits the capital in two. The sprint holds the share Phi(u) of its goal, and stakes
so that it keeps doing so as u moves with the draws; at the round's end it has everything or
nothing. In the normal approximation no bet is likelier to reach a goal by a deadline. The
reserve makes a small steady bet, and funds the next round if this one misses. Together they are
one predictable stake on each draw, so the test is valid at every draw, whatever is fetched.

Comparisons, landslides and assertions with no expected lead get `kelly`, since aiming gains nothing
there. These stakes decide real audits, so they must never change.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._audit_bets._aims import (
    Accounts,
    Prospect,
    prospect_of,
    reserve_stakes,
    sprint_stakes,
)
from audit.betting._audit_bets._kelly import kelly, stakes_after
from audit.betting._audit_bets._stakes import staked
from audit.betting._onesided import Design, LogCapital

# Safely more than the rounding between the accounts and the capital that decides.
_REACHED = 1e-7
# Of Kelly's stake, once an assertion is confirmed: it gains unless the lead is under a third.
_AFTERWARDS = 2 / 3


def rounds(x: Floats, m: Floats, design: Design) -> LogCapital:
    """The bet on an assertion that stands alone."""
    return next(rounds_together([x], [m], [design]))


def rounds_together(
    x: Sequence[Floats], m: Sequence[Floats], designs: Sequence[Design]
) -> Iterator[LogCapital]:
    """The bets on assertions about the same draws. A round ends where all should be confirmed."""
    prospect = prospect_of(designs)
    if prospect is None:
        return map(kelly, x, m, designs)
    return map(staked, x, play(np.array(x), np.array(m), prospect)[0])


def play(x: Floats, m: Floats, prospect: Prospect) -> tuple[Floats, Accounts]:
    """The stakes, shaped (assertions, runs, draws), and the accounts of the last runs in play."""
    assertions, runs, count = x.shape
    stakes = np.empty(x.shape)
    population = None if np.isinf(prospect.size) else int(prospect.size) - 1
    afterwards = _AFTERWARDS * prospect.stake[:, 0]
    stakes[:] = stakes_after(afterwards, np.arange(count, dtype=float), population)[:, None]
    flat = [array.reshape(assertions, runs * count) for array in (x, m, stakes)]
    accounts, starts = Accounts.opened(prospect, runs), np.arange(runs) * count
    while (going := (accounts.drawn < count) & ~accounts.confirmed.all(axis=0)).any():
        accounts, starts = accounts.only(going), starts[going]
        accounts.begin_rounds(prospect)
        while (lengths := np.minimum(accounts.next_check(), count) - accounts.drawn).any():
            _play_stretch(flat, starts, lengths, accounts, prospect)
    return stakes, accounts


def _play_stretch(
    flat: list[Floats], starts: Ints, lengths: Ints, accounts: Accounts, prospect: Prospect
) -> None:
    """Bet up to the next check, and bring the accounts up to date. Short runs are padded."""
    steps = np.arange(lengths.max())
    real = steps < lengths[:, None]
    t = np.minimum(accounts.drawn[:, None] + steps, (accounts.drawn + lengths - 1)[:, None])
    places = starts[:, None] + t
    x, m = flat[0].take(places, axis=1), flat[1].take(places, axis=1)
    clock = prospect.clock(t)
    pace = np.sqrt(prospect.clock(t + 1) - clock)
    remaining = prospect.clock(accounts.end)[:, None] - clock
    root, sigma = np.sqrt(remaining), accounts.sigma[..., None]
    gaps = (x - m) * real
    start = accounts.position() * root[:, 0]
    position = _running(start, gaps * pace / sigma)[..., :-1] / root
    fast = sprint_stakes(position, remaining, pace, m / sigma)
    slow = reserve_stakes(accounts.reserve_bet[..., None], pace, m)
    returns = gaps / m
    sprint = _running(accounts.sprint, np.log1p(fast * returns))
    reserve = _running(accounts.reserve, np.log1p(slow * returns))
    # Each account as a share of the larger, since either can be too small for a float.
    larger = np.maximum(sprint, reserve)
    in_sprint, in_reserve = np.exp(sprint - larger), np.exp(reserve - larger)
    both = in_sprint + in_reserve
    reached = larger + np.log(both) >= _REACHED
    reached[..., 0] = accounts.confirmed
    confirmed = np.logical_or.accumulate(reached, axis=-1)
    blend = slow + (fast - slow) * (in_sprint / both)[..., :-1]
    for assertion, chosen in enumerate(real & ~confirmed[..., :-1]):
        flat[2][assertion, places[chosen]] = blend[assertion][chosen]
    centred = (x - prospect.null[..., None]) * real
    accounts.total = _running(accounts.total, centred)[..., -1]
    accounts.squares = _running(accounts.squares, centred**2)[..., -1]
    accounts.sprint, accounts.reserve = sprint[..., -1], reserve[..., -1]
    accounts.confirmed, accounts.drawn = confirmed[..., -1], accounts.drawn + lengths


def _running(start: Floats, steps: Floats) -> Floats:
    """The start, and the sum after each step."""
    sums = np.concatenate([start[..., None], steps], axis=-1)
    return np.cumsum(sums, axis=-1, out=sums)
