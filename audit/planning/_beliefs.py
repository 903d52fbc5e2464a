"""What the undrawn items probably hold, and roughly how many draws each assertion still needs."""

import math
from dataclasses import dataclass

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._audit_bets._outlook import Outlook, outlook
from audit.betting._audit_bets._stakes import LARGEST_STAKE
from audit.betting._estimates import LEAST_MEAN
from audit.betting._onesided import Design, LogCapital
from audit.risk._evidence import fix_bets, running_risks, tests_for
from audit.risk._urns import (
    AnyUrn,
    Draws,
    Sample,
    Urn,
    WeightedUrn,
    drawn_items,
    item_count,
    reach,
    sample_draws,
)

USUAL_ERRORS = (0.001, 0.0001)
"""The shares of cards that a comparison plan expects to overstate by one vote, and by two."""

# Shares of the undrawn items, between which `share_needed` takes the growth as steady.
_SHARES = 1 - np.geomspace(1, 0.02, 25)
_STAKES = np.geomspace(1e-5, LARGEST_STAKE, 36)[:, None, None]


@dataclass(frozen=True, eq=False)
class OpenAssertion:
    """An assertion that the sample has not confirmed."""

    index: int
    design: Design
    draws: Draws
    capital: LogCapital
    shortfall: float
    """log(1/alpha) less the log capital now."""
    view: Outlook

    def trust(self, lead: Floats) -> float:
        """The weight on the sample, against the expected values, that gives this lead."""
        expected, seen = float(self.view.expected), float(self.view.seen)
        return min((expected - float(lead)) / (expected - seen), 1.0) if seen < expected else 0.0


def open_assertions(urn: AnyUrn, sample: Sample, method: str, alpha: float) -> list[OpenAssertion]:
    test, designs = tests_for(urn, method, alpha)
    assertions, found = sample_draws(urn, sample), []
    for index, capital in enumerate(fix_bets(test, assertions, designs)):
        draws, design = assertions[index], designs[index]
        logs = capital(draws.means())
        if not (running_risks(draws, logs) <= alpha).any():
            shortfall = -math.log(alpha) - (float(logs[0, -1]) if logs.size else 0.0)
            found.append(
                OpenAssertion(index, design, draws, capital, shortfall, _view(design, draws))
            )
    return found


def _expected(design: Design) -> tuple[Floats, Floats]:
    return np.asarray(design.values), np.asarray(design.shares)


def _view(design: Design, draws: Draws) -> Outlook:
    values, shares = _expected(design)
    mean, gaps = values @ shares, draws.x[0] - design.null
    size = math.inf if design.population is None else design.population + 1
    variance = (values - mean) ** 2 @ shares
    return outlook(mean - design.null, variance, gaps.sum(), gaps @ gaps, np.array(gaps.size), size)


def _undrawn_shares(
    values: Floats, shares: Floats, seen: Floats, trust: float, size: int | None
) -> tuple[Floats, Floats]:
    """The kinds of item, shaped (assertions, kinds), and each one's share of the undrawn items.

    The population is taken to be the expected shares, moved towards the sample's by `trust`.
    With a `size`, the items that were seen are taken out of it.
    """
    columns = np.concatenate([values, seen], axis=1)
    if len(columns) == 1:
        row, kind = np.unique(columns[0], return_inverse=True)
        kinds = row[None]
    else:
        kinds, kind = np.unique(columns, axis=1, return_inverse=True)
    expected, drawn = np.split(kind.ravel(), [len(shares)])
    counted = np.bincount(drawn, minlength=kinds.shape[1])
    left = (1 - trust) * np.bincount(expected, shares, kinds.shape[1])
    left += trust * counted / max(len(drawn), 1)
    if size is not None:
        left = np.maximum(left - counted / size, 0.0)
    return kinds[:, left > 0], left[left > 0] / left.sum()


def undrawn_items(urn: WeightedUrn, sample: Sample) -> Ints:
    undrawn = np.ones(len(urn.weights), bool)
    undrawn[drawn_items(sample)] = False
    return np.flatnonzero(undrawn)


def share_needed(
    urn: Urn | WeightedUrn, sample: Sample, assertion: OpenAssertion, lead: Floats
) -> float:
    """The share of the undrawn items that the best bet needs on average, given the true lead.

    With a share p of them drawn, their mean exceeds the null's by 1/(1 - p) times as much as now.
    The Kelly growth of each draw is added up until it covers the shortfall.
    """
    draws, left = assertion.draws, float(item_count(urn) - assertion.draws.x.size)
    if left == 0:
        return 1.0
    values, shares = _expected(assertion.design)
    kinds, shares = _undrawn_shares(
        values[None], shares, draws.x, assertion.trust(lead), assertion.design.population
    )
    if isinstance(urn, Urn):
        null = -int(draws.certain[0, -1]) / (int(urn.tops[assertion.index]) * left)
    else:
        weights = reach(urn, assertion.index) * urn.weights[undrawn_items(urn, sample)]
        margin = int(urn.margins[assertion.index]) - int(sample.values[assertion.index].sum())
        margin -= draws.charge
        null = (1 - margin / weights.sum()) / 2
        # Heavy items come first, so the weight goes in fewer draws than there are items.
        left = weights.sum() ** 2 / (weights @ weights)
    mean = float(kinds[0] @ shares)
    if mean <= null:
        return 1.0
    nulls = np.maximum(mean - (mean - null) / (1 - (_SHARES[1:] + _SHARES[:-1]) / 2), LEAST_MEAN)
    growth = (np.log1p(_STAKES * (kinds / nulls[:, None] - 1)) @ shares).max(axis=0)
    gained = np.append(0.0, np.cumsum(np.maximum(growth, 1e-30) * np.diff(_SHARES) * left))
    return min(
        float(np.interp(assertion.shortfall, gained, _SHARES, right=1.0)), max(null / mean, 0)
    )


def error_scale(assertions: list[OpenAssertion]) -> float:
    """The part of `USUAL_ERRORS` to expect: at most what takes a quarter of the least lead.

    Otherwise the plan for a thin margin would be a full count before any error is seen.
    """
    cost = USUAL_ERRORS[0] / 4 + USUAL_ERRORS[1] / 2
    return min(1.0, min(float(assertion.view.expected) for assertion in assertions) / 4 / cost)


def undrawn_kinds(urn: Urn, assertions: list[OpenAssertion], trust: float) -> tuple[Floats, Floats]:
    """`_undrawn_shares` for these assertions together, with the usual errors in a comparison."""
    values = np.array([_expected(assertion.design)[0] for assertion in assertions])
    shares = _expected(assertions[0].design)[1]
    seen = np.concatenate([assertion.draws.x for assertion in assertions])
    values, shares = _undrawn_shares(values, shares, seen, trust, urn.size)
    if not urn.comparison:
        return values, shares
    errors = np.array(USUAL_ERRORS) * error_scale(assertions) * (1 - trust)
    values = np.concatenate([values, np.tile([0.25, 0.0], (len(assertions), 1))], axis=1)
    return values, np.append(shares * (1 - errors.sum()), errors)
