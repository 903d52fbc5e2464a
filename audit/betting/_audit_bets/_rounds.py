"""A bet aimed at the end of a round: the smallest round that finishes nine times in ten.

Each round splits the capital in two. The sprint holds the share Phi(u) of its goal, and stakes
so that it keeps doing so as u moves with the draws; at the round's end it has everything or
nothing. In the normal approximation no bet is likelier to reach a goal by a deadline: that is
the Neyman-Pearson lemma. The reserve makes a small steady bet, and funds the next round if this
one misses. Together they are one predictable stake on each draw, so the test is valid at every
draw, whatever is fetched.

Comparisons, landslides and assertions with no expected lead get `kelly`, since aiming gains nothing
there. These stakes decide real audits, so they must never change.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from audit._arrays import Bools, Floats, Ints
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
    stakes, _ = play(np.array(x), np.array(m), prospect)
    return map(staked, x, stakes)


def play(x: Floats, m: Floats, prospect: Prospect) -> tuple[Floats, Accounts]:
    """The stakes, shaped (assertions, runs, draws), and the accounts of the last runs in play."""
    assertions, runs, count = x.shape
    population = None if np.isinf(prospect.size) else int(prospect.size) - 1
    # Each stake starts as that of a confirmed assertion, and is replaced while it is open.
    afterwards = _AFTERWARDS * prospect.stake[:, 0]
    stakes = np.empty(x.shape)
    stakes[:] = stakes_after(afterwards, np.arange(count, dtype=float), population)[:, None]
    # With the runs laid end to end, one index picks a different stretch from each.
    all_x, all_m, all_stakes = (a.reshape(assertions, runs * count) for a in (x, m, stakes))
    accounts, starts = Accounts.opened(prospect, runs), np.arange(runs) * count
    while (going := (accounts.drawn < count) & ~accounts.confirmed.all(axis=0)).any():
        accounts, starts = accounts.only(going), starts[going]
        accounts.begin_rounds(prospect)
        while (lengths := np.minimum(accounts.next_check(), count) - accounts.drawn).any():
            t, real = _stretch(accounts.drawn, lengths)
            places = starts[:, None] + t
            draws, means = all_x.take(places, axis=1), all_m.take(places, axis=1)
            aimed, still_open = _play_stretch(draws, means, t, real, accounts, prospect)
            for assertion, chosen in enumerate(real & still_open):
                all_stakes[assertion, places[chosen]] = aimed[assertion][chosen]
    return stakes, accounts


def _stretch(drawn: Ints, lengths: Ints) -> tuple[Ints, Bools]:
    """How many draws come before each of a run's next ones, and which of those are no padding."""
    steps = np.arange(lengths.max())
    last = drawn + lengths - 1
    return np.minimum(drawn[:, None] + steps, last[:, None]), steps < lengths[:, None]


def _play_stretch(
    x: Floats, m: Floats, t: Ints, real: Bools, accounts: Accounts, prospect: Prospect
) -> tuple[Floats, Bools]:
    """The stakes up to the next check, and where each assertion is open. Updates the accounts."""
    clock = prospect.clock(t)
    pace = np.sqrt(prospect.clock(t + 1) - clock)
    remaining = prospect.clock(accounts.end)[:, None] - clock
    sigma, gaps = accounts.sigma[..., None], (x - m) * real

    # u sqrt(r) is a random walk, whose steps are a (x - m)/sigma.
    root = np.sqrt(remaining)
    walk = _running(accounts.position() * root[:, 0], gaps * pace / sigma)
    position = walk[..., :-1] / root
    fast = sprint_stakes(position, remaining, pace, m / sigma)
    slow = reserve_stakes(accounts.reserve_bet[..., None], pace, m)
    returns = gaps / m
    sprint = _running(accounts.sprint, np.log1p(fast * returns))
    reserve = _running(accounts.reserve, np.log1p(slow * returns))

    # Each account as a share of the larger, since either can be too small for a float.
    larger = np.maximum(sprint, reserve)
    in_sprint, in_reserve = np.exp(sprint - larger), np.exp(reserve - larger)
    both = in_sprint + in_reserve
    sprint_share = (in_sprint / both)[..., :-1]
    stakes = slow + (fast - slow) * sprint_share
    reached = larger + np.log(both) >= _REACHED
    reached[..., 0] = accounts.confirmed
    confirmed = np.logical_or.accumulate(reached, axis=-1)

    centred = (x - prospect.null[..., None]) * real
    accounts.total = _running(accounts.total, centred)[..., -1]
    accounts.squares = _running(accounts.squares, centred**2)[..., -1]
    accounts.sprint, accounts.reserve = sprint[..., -1], reserve[..., -1]
    accounts.confirmed, accounts.drawn = confirmed[..., -1], accounts.drawn + real.sum(axis=1)
    return stakes, ~confirmed[..., :-1]


def _running(start: Floats, steps: Floats) -> Floats:
    """The start, and the sum after each step."""
    sums = np.concatenate([start[..., None], steps], axis=-1)
    return np.cumsum(sums, axis=-1, out=sums)
