"""A made-up contest, as the urn that an audit of it would test and the cards that it holds."""

from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit.planning._runs import Truth
from audit.risk._frames._expected import summarised
from audit.risk._urns import CardUrn, Urn
from audit.risk._weights import FULL, Stand, multipliers, spreads_of

_POOL_SCALE = 1024


@dataclass(frozen=True)
class Scenario:
    """A contest with one winner, in which each card holds at most one vote."""

    kind: str
    cards: int
    reported: tuple[int, ...]
    true: tuple[int, ...]
    risk_limit: float
    errors: tuple[float, float] = (0.0, 0.0)
    """In a comparison, the shares of cards whose record overstates the lead by one and by two
    votes, besides the difference between `true` and `reported`."""
    sampler: str = "sha256"
    pooled: float = 0.0
    """In a comparison, the share of cards that have no record and are in one pool."""

    @property
    def ranking(self) -> list[int]:
        return sorted(range(len(self.reported)), key=lambda i: -self.reported[i])

    def changes(self) -> Ints:
        """Cards by what is reported (rows) and what is on paper. The last of each is no vote.

        As few cards as possible differ, and those by as many votes as possible.
        """
        reported, true = (np.array([*v, self.cards - sum(v)]) for v in (self.reported, self.true))
        table = np.diag(np.minimum(reported, true))
        surplus, lack = reported - table.diagonal(), true - table.diagonal()
        for row in np.flatnonzero(surplus):
            for column in np.flatnonzero(lack):
                table[row, column] = moved = min(surplus[row], lack[column])
                surplus[row] -= moved
                lack[column] -= moved
        winner, second = self.ranking[:2]
        for paper, share in zip((-1, second), self.errors, strict=True):
            table[winner, paper] += round(share * self.cards)
            table[winner, winner] -= round(share * self.cards)
        return table

    @property
    def on_paper(self) -> tuple[int, ...]:
        return tuple(self.changes().sum(axis=0)[:-1].tolist())

    @property
    def outcome_right(self) -> bool:
        paper, (winner, *losers) = self.on_paper, self.ranking
        return all(paper[winner] > paper[loser] for loser in losers)


def urn_of(scenario: Scenario) -> tuple[Urn | CardUrn, Truth]:
    """The assertions that the winner beat each loser, and the cards that are really there."""
    winner, *losers = scenario.ranking
    choices = np.eye(len(scenario.reported) + 1, dtype=np.int64)
    points, table, cards = choices[winner] - choices[losers], scenario.changes(), scenario.cards
    if scenario.kind == "comparison":
        return _comparison(scenario, points, table)
    ones = np.ones(len(losers), np.int64)
    urn = Urn(cards, 2 * ones, cards * ones, points + 1, table.sum(axis=1))
    return urn, Truth(points + 1, table.sum(axis=0))


def _comparison(scenario: Scenario, points: Ints, table: Ints) -> tuple[Urn | CardUrn, Truth]:
    """The kinds of card are a record of each choice, and last the pool."""
    in_pool = np.rint(scenario.pooled * table).astype(np.int64)
    votes, pool = in_pool.sum(axis=1), int(in_pool.sum())
    table = np.vstack([table - in_pool, in_pool.sum(axis=0)])
    counts, scale = table.sum(axis=1), _POOL_SCALE if pool else 1
    means = (2 * scale * (points @ votes) + pool) // max(2 * pool, 1)
    references = np.column_stack([scale * points, means])
    margins, widths = references @ counts, np.full(len(points), 2 * scale)
    kinds, papers = np.nonzero(table)
    errors = references[:, kinds] - scale * points[:, papers]

    pools, stands = np.array([pool] if pool else [], np.int64), []
    for row in points:
        spreads = spreads_of(row, votes[None][: len(pools)], pools, -1, 1)
        stands.append(
            Stand(int(row @ (counts[:-1] + votes)), 2, scenario.cards - pool, pools, spreads)
        )
    weights, held = _weights(scenario.sampler, stands, points), counts > 0
    if scenario.sampler != "sha256" and (pool or np.ptp(weights[held])):
        pooled = np.arange(len(counts)) == len(counts) - 1
        deviations = np.outer([scale * s.spreads.sum() / max(pool, 1) for s in stands], pooled)
        bounds, noise = (references + scale)[:, held], deviations[:, held]
        urn = CardUrn(weights[held], counts[held], pooled[held], bounds, noise, widths, margins)
        return urn, Truth(errors, table[kinds, papers], weights[kinds])

    values, expected = widths[:, None], np.array([scenario.cards])
    if pool:
        worth = np.column_stack([values - means[:, None] + scale * points, widths])
        values, expected = summarised([(row, np.append(votes, expected - pool)) for row in worth])
    nulls = scenario.cards * widths - margins
    plain = Urn(scenario.cards, 2 * widths, nulls, values, expected, comparison=True)
    return plain, Truth(widths[:, None] - errors, table[kinds, papers])


def _weights(sampler: str, stands: list[Stand], points: Ints) -> Ints:
    if sampler == "sha256" or any(stand.hopeless for stand in stands):
        return np.ones(points.shape[1] + 1, np.int64)
    asks = []
    for stand, row, times in zip(stands, points, multipliers(stands, sampler), strict=True):
        linked = stand.record_asks(row + 1) if sampler == "focused" else np.full(len(row), FULL)
        asks.append(times * np.append(linked, stand.pool_asks(sampler).max(initial=FULL)))
    return np.asarray(np.max(asks, axis=0))
