"""Simulated audits that advance by blocks of draws, so that a million draws cost few steps.

A block holds only how many items of each kind it drew. The stakes stay the same within it, and
a Brownian bridge stands for the path between its ends. A block of one draw is exact. Arrays
have the runs along the last axis.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.betting._estimates import LEAST_MEAN

# A block's share of the draws so far or of half the typical draws, whichever is more.
_STEP = 0.09
# The last runs take many steps, so their ends are extrapolated.
_TAIL = 0.012
# -zeta(1/2)/sqrt(2 pi): by how many steps a walk overshoots a barrier that a bridge would touch.
_OVERSHOOT = 0.5826
# A block takes at most this share of the draws that a steady climb still needs.
_OF_THE_CLIMB = 0.6
_EXACT_BELOW = 3  # a count's variance; the exact law is several times slower than the normal


@dataclass(frozen=True, eq=False)
class Block:
    drawn: Ints
    """Before the block."""
    length: Ints
    values: Floats
    """Shape (assertions, values, 1)."""
    counts: Floats
    """Shape (assertions, values, runs)."""
    m: Floats
    """The null mean in the middle of the block."""
    returns: Floats
    """values/m - 1."""

    @property
    def middle(self) -> Floats:
        return self.drawn + (self.length - 1) / 2

    def total(self, each: Floats) -> Floats:
        """The sum over the block's draws of a number that depends on the value."""
        return np.asarray(np.einsum("...cvr,cvr->...cr", each, self.counts))

    def growth(self, stakes: Floats) -> Floats:
        logs = stakes[..., None, :] * self.returns
        return self.total(np.log1p(logs, out=logs))


class Model(Protocol):
    """A method's capital, block by block."""

    def lengths(self, drawn: Ints, length: Ints) -> Ints:
        """The length of each run's next block, given the one proposed."""

    def advance(self, block: Block) -> tuple[Floats, Floats]:
        """log(alpha times the capital) after the block, and the stake that it then makes.

        Any score will do that passes 0 with it, and moves by the stake times a draw's return.
        """

    def keep(self, runs: Bools) -> None:
        """Drop the other runs."""


@dataclass(frozen=True, eq=False)
class Start:
    """The state from which every run goes on."""

    size: int
    drawn: int
    values: Floats
    """Shape (assertions, kinds)."""
    shares: Floats
    room: Floats
    """For each assertion, the total of the undrawn values under the null."""
    shortfall: Floats
    typical: float
    """Roughly the share of the undrawn items that a run needs."""
    steady: bool
    """The capital climbs steadily between rare errors, so a single draw can change a chance."""


def block_ends(start: Start, model: Model, runs: int, rng: np.random.Generator) -> Ints:
    """For each run, the draws after which every assertion is confirmed, or the size of the urn."""
    values, members = _distinct(start.values)
    left = _whole_counts(start.shares * (start.size - start.drawn), runs, rng)
    room, behind = (np.repeat(row[:, None], runs, axis=1) for row in (start.room, start.shortfall))
    ends, ids = np.full(runs, start.size), np.arange(runs)
    drawn, limit = np.full(runs, start.drawn), np.full(runs, np.inf)
    passed = np.zeros(room.shape)
    while len(ids) > _TAIL * runs:
        length = model.lengths(drawn, _lengths(start, drawn, limit))
        counts = members @ _take(left, length, rng)
        total = (values * counts).sum(axis=1)
        share = (length - 1) / (2 * length)
        m = np.clip((room - share * total) / (start.size - drawn - share * length), LEAST_MEAN, 1.0)
        block = Block(drawn, length, values, counts, m, values / m[:, None] - 1)
        logs, stakes = model.advance(block)
        room -= total

        taken = _draws_to_cross(block, behind, np.where(passed == 0, -logs, np.inf), stakes, rng)
        taken = np.where((taken == 0) & (room < -1e-9), length, taken)
        passed = np.where((passed == 0) & (taken > 0), drawn + taken, passed)
        drawn, behind = drawn + length, np.maximum(-logs, 0.0)
        if start.steady:
            climb = np.maximum(np.log1p(stakes * (0.5 / m - 1)), 1e-300)
            limit = _OF_THE_CLIMB * np.where(passed == 0, behind / climb, 0.0).max(axis=0)

        done = passed.all(axis=0)
        ends[ids[done]] = passed[:, done].max(axis=0)
        going = ~done & (drawn < start.size)
        if not going.all():
            model.keep(going)
            ids, drawn, limit, left, room, behind, passed = (
                array.compress(going, axis=-1)
                for array in (ids, drawn, limit, left, room, behind, passed)
            )
    return _with_tail(ends, ids, drawn, start.size)


def _with_tail(ends: Ints, going: Ints, drawn: Ints, size: int) -> Ints:
    """Let the runs that are still going end exponentially, at the rate of the slowest others."""
    ends[going] = drawn
    excess = np.maximum(ends - np.quantile(ends, 1 - 3 * _TAIL, method="lower"), 0)
    finished = np.count_nonzero(excess) - np.count_nonzero(excess[going])
    waits = -np.log((np.arange(len(going)) + 0.5) / max(len(going), 1))
    ends[going] = np.minimum(drawn + np.ceil(waits * max(excess.sum(), 1) / max(finished, 1)), size)
    return ends


def _distinct(values: Floats) -> tuple[Floats, Floats]:
    """Each assertion's distinct values, and a 0/1 table of shape (assertions, values, kinds)."""
    rows = [np.unique(row) for row in values]
    table = np.zeros((len(rows), max(map(len, rows)), 1))
    members = np.zeros((*table.shape[:2], values.shape[1]))
    for assertion, row in enumerate(rows):
        table[assertion, : len(row), 0] = row
        members[assertion, : len(row)] = row[:, None] == values[assertion]
    return table, members


def _whole_counts(counts: Floats, runs: int, rng: np.random.Generator) -> Ints:
    """Shape (kinds, runs): the counts, with their fractions shared out by chance."""
    whole = np.floor(counts + 1e-6).astype(np.int64)
    fractions = np.maximum(counts - whole, 1e-12)
    extra = rng.multinomial(round(counts.sum()) - whole.sum(), fractions / fractions.sum(), runs)
    return np.ascontiguousarray((whole + extra).T)


def _lengths(start: Start, drawn: Ints, limit: Floats) -> Ints:
    """Blocks grow with the draws, and shrink again where the urn runs out."""
    undrawn, left = start.size - start.drawn, start.size - drawn
    length = _STEP * np.maximum(start.typical * undrawn / 2, drawn - start.drawn)
    length = np.minimum(length, np.maximum(_STEP * left * 0.6, undrawn / 1000))
    return np.clip(np.minimum(length, limit), 1, left).astype(np.int64)


def _take(left: Ints, length: Ints, rng: np.random.Generator) -> Floats:
    """Draw `length` items from each run's urn, kind by kind, and return their counts."""
    taken, rest, wanted = np.empty_like(left), left.sum(axis=0), length
    for kind, present in enumerate(left[:-1]):
        share = present / np.maximum(rest, 1)
        variance = wanted * share * (1 - share) * (rest - wanted) / np.maximum(rest - 1, 1)
        rest = rest - present
        normal = np.rint(wanted * share + np.sqrt(variance) * rng.standard_normal(len(length)))
        least, most = np.maximum(wanted - rest, 0), np.minimum(present, wanted)
        taken[kind] = np.minimum(np.maximum(normal, least), most)
        if (few := np.flatnonzero(variance < _EXACT_BELOW)).size:
            taken[kind, few] = rng.hypergeometric(present[few], rest[few], wanted[few])
        wanted = wanted - taken[kind]
    taken[-1] = wanted
    left -= taken
    return taken.astype(float)


def _draws_to_cross(
    block: Block, before: Floats, after: Floats, stakes: Floats, rng: np.random.Generator
) -> Floats:
    """The draw of the block at which a shortfall, known at both ends, first vanished; or 0.

    A bridge from a to b > 0 touches 0 with chance exp(-2 a b / variance), and the odds of the
    time at which it does are inverse Gaussian. Only gains can carry it there, so the variance is
    limited by theirs; that keeps a rare large loss from counting as noise.
    """
    gains = np.maximum(block.returns, 0.0)
    squares = gains**2
    rising = block.total(squares) + 1e-100
    variance = np.minimum(block.total(block.returns**2), 4 * rising) * stakes**2
    slack = _OVERSHOOT * stakes * block.total(squares * gains) / rising + 1e-12
    a, b = before + slack, after + slack
    # One chance for all assertions: close assertions rise and fall together.
    luck = rng.standard_exponential(len(block.length)) * (block.length > 1)
    crossed = np.nonzero((after <= 0) | (2 * a * b < luck * variance))
    a, b, length = a[crossed], np.abs(b[crossed]) + 1e-6 * a[crossed], block.length[crossed[1]]
    odds = rng.wald(a / b, a**2 / (variance[crossed] + 1e-30))
    draws = np.zeros(after.shape)
    draws[crossed] = np.clip(np.rint(length * odds / (1 + odds)), 1, length)
    return draws
