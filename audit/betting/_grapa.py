"""GRAPA: the constant bet that would have done best on the draws so far."""

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._sample import Window
from audit.betting._strategies import Strategy

_TERMS_AT_ONCE = 2**14
# The error after a Newton step is about the square of that step.
_LAST_STEP = 1e-6
# The slope has a pole at a truncation of 1, so the search stops this short of it.
_BEFORE_THE_POLE = 1 - 1e-12


def grapa_strategy(truncation: float) -> Strategy:
    """lambda_t solves sum((x_i - m)/(1 + lambda (x_i - m))) = 0 over i < t, truncated.

    Equal draws share a term, so a bet costs in proportion to the distinct values before it.
    """

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        values, kinds = np.unique(window.so_far, return_inverse=True)
        seen = np.bincount(kinds[: window.start], minlength=len(values))
        placed = np.empty(m.shape)
        width = max(1, _TERMS_AT_ONCE // (len(m) * len(values)))
        for start in range(0, m.shape[1], width):
            drawn = kinds[window.start + start :][:width] == np.arange(len(values))[:, None]
            counts = seen[:, None] + np.cumsum(drawn, axis=1) - drawn
            seen += drawn.sum(axis=1)
            known, now = seen > 0, np.s_[:, start : start + width]
            placed[now] = _best(values[known], counts[known], m[now], truncation)
        return placed[None]

    return Strategy(bets, ruinous=truncation == 1)


def _best(values: Floats, counts: Ints, m: Floats, truncation: float) -> Floats:
    """The best bets, given how many of each value came before each draw."""
    # A spare column keeps NumPy adding the values in order, whatever their number. Rounding
    # then cannot depend on values that first appear later.
    means = np.append(m.ravel(), 0.5)
    weights = np.pad(np.tile(counts.astype(float), len(m)), ((0, 0), (0, 1)))
    gaps = values[:, None] - means
    lead = (weights * gaps).sum(axis=0)
    largest = truncation / np.where(lead > 0, means, means - 1)
    # In units of the largest bet on the winning side, the bet is a share in [0, 1].
    gaps *= largest
    if truncation == 1:
        np.maximum(gaps, -_BEFORE_THE_POLE, out=gaps)
    shares = (lead != 0).astype(float)
    open_ = np.flatnonzero((weights * gaps / (1 + gaps)).sum(axis=0) < 0)
    # The first guess is the root if every draw is 0 or 1.
    guesses = lead / (np.maximum(weights.sum(axis=0), 1) * means * (1 - means) * largest)
    shares[open_] = _root(gaps, weights, np.minimum(guesses[open_], 1.0), open_)
    return (shares * largest)[:-1].reshape(m.shape)


def _root(gaps: Floats, weights: Floats, guesses: Floats, columns: Ints) -> Floats:
    """Those columns' s in (0, 1) with sum(w y/(1 + s y)) = 0: Newton's method in a bracket."""
    roots, going = guesses.copy(), np.arange(len(guesses))
    share, low, high = guesses, np.zeros(len(going)), np.ones(len(going))
    for _ in range(100):
        if not len(going):
            break
        taken = np.append(columns[going], -1)
        terms = gaps.take(taken, axis=1)
        terms /= 1 + np.append(share, 0.0) * terms
        weighted = weights.take(taken, axis=1) * terms
        slope = weighted.sum(axis=0)[:-1]
        step = slope / (weighted * terms).sum(axis=0)[:-1]
        roots[going] = share + step
        rest = (abs(step) > _LAST_STEP * share + 1e-15).nonzero()[0]
        going, share, step, low, high = going[rest], share[rest], step[rest], low[rest], high[rest]
        low, high = np.where(step > 0, share, low), np.where(step > 0, high, share)
        share = share + step
        share = np.where((low < share) & (share < high), share, (low + high) / 2)
    return np.clip(roots, 0.0, 1.0)
