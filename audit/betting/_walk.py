"""Lower confidence bounds from a capital that falls as the mean m rises.

A mean that has been rejected needs no more work. So for each block of draws the walk starts at
the bound so far, and climbs a lattice of means only while some draw in the block rejects them.
Between two lattice points it uses a line that provably lies below the log capital, so each bound
is far finer than the lattice and still on the safe side. Blocks and lattice depend only on
earlier draws, so a later draw never changes an earlier bound.
"""

import math
from collections.abc import Iterator
from itertools import zip_longest

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._plans import Plan
from audit.betting._sample import SLACK, Sample
from audit.betting._shapes import PAPER_STEP, Convex, NearlyConcave, Shape
from audit.betting._sides import Side, truncated_bets

_FIRST_BLOCK = 16
_FINEST = 1e-12
_TERMS_AT_ONCE = 2**13
_NEIGHBOURS = np.array([[-1], [0], [1]])
# Far above the rounding error of a log capital, and far below anything that matters.
_SPARE_LOG = 1e-9


def walked_bounds(plan: Plan, sides: list[Side]) -> tuple[Floats, Floats]:
    """Lower and upper bounds after each draw."""
    count, found = len(sides[0].drawn.x), {}
    for side, bets in zip_longest(sides, truncated_bets(plan, sides)):
        found[side.sign] = _records(
            side, Convex(side) if bets is None else NearlyConcave(side, bets, plan.truncation)
        )
    never = (np.zeros(1), np.array([count]))
    (lower, lower_lasts), (mirrored, upper_lasts) = found.get(1, never), found.get(-1, never)
    return lower.repeat(lower_lasts), (1 + SLACK - mirrored).repeat(upper_lasts)


def _records(side: Side, shape: Shape) -> tuple[Floats, Ints]:
    """The values that the side's lower bound takes, and for how many draws each lasts."""
    sample, goal = side.drawn, _SPARE_LOG - math.log(side.design.alpha)
    count, bound = len(sample.x), 0.0
    times, bounds = [np.zeros(1, int)], [np.zeros(1)]
    for start, stop, error in _blocks(sample):
        if sample.population is not None:
            total = sample.totals[start] if side.sign > 0 else start - sample.totals[start]
            bound = max(bound, total / sample.population - SLACK)
        lattice = _lattice(bound, max(shape.step(start, error), _FINEST), stop, shape.lead)
        for at, reached in _climb(shape, lattice, start, min(stop, count), goal):
            times.append(at)
            bounds.append(reached)
            bound = max(bound, float(reached.max()))
    lasts = np.diff(np.concatenate([*times, [count]]))
    return np.maximum.accumulate(np.concatenate(bounds)), lasts


def _blocks(sample: Sample) -> Iterator[tuple[int, int, float]]:
    """Stretches over which the standard error about halves, and a forecast of that error.

    The last may end after the last draw.
    """
    start, squares, variance, size = 0, 0.0, 0.25, sample.population
    while True:
        length = 3 * start if size is None else min(3 * start, (size - start) * 7 // 8)
        stop = start + max(length, _FIRST_BLOCK)
        share = (1 if size is None else max(size - stop, 1) / size) / max(start, 1)
        yield start, stop, math.sqrt(variance * share) + share
        if stop >= len(sample.x):
            return
        squares += float(np.square(sample.x[start:stop]).sum())
        start, variance = stop, max(squares / stop - (sample.totals[stop] / stop) ** 2, 0.0)


def _lattice(bound: float, step: float, stop: int, lead: int) -> Iterator[Floats]:
    """Batches of rising means, from the bound up to 1. The step doubles if it is a long way."""
    batch, patience = max(1, _TERMS_AT_ONCE // stop), max(24, 2**18 // stop)
    # On the paper's own grid, the bound is never looser than a search of that grid gives.
    first = math.floor(bound / step) * step if step == PAPER_STEP else bound
    first, taken = max(first - lead * step, 0.0), 0
    while first <= 1:
        nodes = first + step * np.arange(batch)
        yield nodes[nodes <= 1]
        first, taken = first + step * batch, taken + batch
        if taken >= patience:
            step, taken = 2 * step, 0


def _climb(
    shape: Shape, lattice: Iterator[Floats], start: int, stop: int, goal: float
) -> Iterator[tuple[Ints, Floats]]:
    """Times in the block, in order, at which the bound may rise, and the means then reached."""
    nodes = next(lattice)
    logs = shape.logs(nodes, start, stop)
    # A draw that loses against the lowest mean loses against all, so it raises no bound.
    hopeful = logs[0] >= goal
    hopeful[1:] &= logs[0, 1:] >= logs[0, :-1]
    live = hopeful.nonzero()[0]
    if shape.product:
        # So does a whole stretch of draws, so only a new high of the capital counts.
        heights = logs[0].take(live)
        live = live[heights == np.maximum.accumulate(heights)]
    logs = logs.take(live, axis=1)
    while len(live):
        going = (logs[-1] >= goal).nonzero()[0]
        # Once a draw has rejected the whole batch, later draws that do not add nothing.
        ended = going[0] if len(going) else len(live)
        if ended:
            yield _reached(shape, nodes, start + live[:ended], logs[:, :ended] - goal)
        if not len(going):
            return
        live, batch, kept = live[going], next(lattice, None), -1 - shape.lead
        if batch is None:
            yield start + live[:1], nodes[-1:]
            return
        new = shape.logs(batch, start, start + live[-1] + 1).take(live, axis=1)
        nodes = np.concatenate([nodes[kept:], batch])
        logs = np.concatenate([logs[kept:].take(going, axis=1), new])


def _reached(shape: Shape, nodes: Floats, times: Ints, excess: Floats) -> tuple[Ints, Floats]:
    """The means reached at the times that get furthest. `excess` is log capital less its goal."""
    if len(nodes) == 2:
        cells = np.zeros(len(times), int)
        at, after = excess
    else:
        cells, each = (excess < 0).argmax(axis=0) - 1, np.arange(len(times))
        at, after = excess[cells, each], excess[cells + 1, each]
    progress = cells + 1 + after / (at - after)
    leading = (progress == np.maximum.accumulate(progress)).nonzero()[0]
    cells, times = cells[leading], times[leading]
    around = excess[np.maximum(cells + _NEIGHBOURS, 0), leading]
    beyond = np.maximum(shape.beyond(nodes, cells, times, around), 0.0)
    return times, np.minimum(nodes[cells] + beyond, nodes[cells + 1])
