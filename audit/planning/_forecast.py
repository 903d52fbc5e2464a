"""How many draws an audit will need, from simulated continuations of its sample.

The undrawn items are taken to be as expected, with the usual errors in a comparison, until the
sample contradicts that (`Outlook.planned_lead`). The seed is fixed, so a forecast repeats.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._audit_bets._aims import AIMED_CHANCE, prospect_of
from audit.betting._audit_bets._rounds import play
from audit.betting._audit_bets._sprints import Aim
from audit.planning._beliefs import OpenAssertion, open_assertions, share_needed, undrawn_kinds
from audit.planning._blocks import Model, Start, block_ends
from audit.planning._card_forecast import card_ends, card_share_needed
from audit.planning._models import (
    Aimed,
    conbo_model,
    hedged_model,
    kaplan_model,
    kelly_model,
)
from audit.planning._rare_errors import MOST_DRAWS, rare_error_ends
from audit.planning._weighted_runs import WeightedRuns
from audit.risk._evidence import tests_for
from audit.risk._urns import AnyUrn, CardUrn, Sample, Urn, WeightedUrn, item_count, sample_draws

_MODELS: dict[str, Callable[[list[OpenAssertion], Start, int], Model]] = {
    "hedged": hedged_model,
    "conbo": conbo_model,
    "kaplan": kaplan_model,
    "kelly": kelly_model,
    # Where `rounds` has nothing to aim at, it bets as `kelly` does.
    "rounds": kelly_model,
}
_SEED = 2024
_FEWEST_RUNS, _MOST_RUNS = 2000, 5000
_MOST_ASSERTIONS, _MOST_BY_WEIGHT = 32, 8
# An assertion is left out if it needs less than this share of the closest one's draws.
_MAY_BE_LAST, _MAY_BE_LAST_IF_STEADY = 0.17, 0.6
_STEADY = 0.95  # the share of flawless cards above which a comparison's capital climbs steadily
_ON_COURSE = 0.02  # how far the chance at a round's end may have moved
# Sampling this share of the undrawn items costs about as much as counting them all.
_NEARLY_ALL = 0.9
# The last 1.5 points of a 90% chance may cost a tenth more draws.
_SHORT_BY, _MOST_FOR_THE_REST = 0.15, 1.1


@dataclass(frozen=True, eq=False)
class Forecast:
    """Draws count from the audit's first. Drawing every item always finishes."""

    ends: Ints
    """The draws at which simulated audits confirmed every assertion, in rising order."""
    aim: int | None = None
    """The round end at which `rounds` aims, if that is the round for a 90% chance."""
    thrifty: bool = False
    """Whether a round may fall a little short of its chance, where the rest would cost much.

    If one error doubles the draws, the chance can stand just below 90% for hundreds of them.
    """

    def chance(self, draws: int) -> float:
        return float(np.searchsorted(self.ends, draws, side="right") / len(self.ends))

    def _quantile(self, chance: float) -> int:
        index = min(max(math.ceil(chance * len(self.ends) - 1e-9), 1), len(self.ends)) - 1
        return int(self.ends[index])

    def draws_for(self, chance: float) -> int:
        draws = self._quantile(chance)
        if self.thrifty:
            nearly = self._quantile(chance - _SHORT_BY * min(1 - chance, 1 - AIMED_CHANCE))
            return min(draws, math.ceil(_MOST_FOR_THE_REST * nearly))
        if self.aim is None:
            return draws
        if math.isclose(chance, AIMED_CHANCE):
            return self.aim
        return min(draws, self.aim) if chance < AIMED_CHANCE else max(draws, self.aim)


def forecast(urn: AnyUrn, sample: Sample, method: str, alpha: float) -> Forecast:
    """The chance to have confirmed every assertion, by the number of draws."""
    size, drawn = item_count(urn), sample.values.shape[1]
    assertions = open_assertions(urn, sample, method, alpha)
    if not assertions or drawn == size:
        return Forecast(np.array([drawn]))
    if any(assertion.view.best_lead() <= 0 for assertion in assertions):
        return Forecast(np.array([size]))
    needs = np.array([_share_needed(urn, sample, a, a.view.planned_lead()) for a in assertions])
    typical, assertions = float(needs.max()), _closest(assertions, needs)
    trust = assertions[0].trust(assertions[0].view.planned_lead())
    rng = np.random.default_rng(_SEED)
    if isinstance(urn, CardUrn):
        close = assertions[:_MOST_BY_WEIGHT]
        return Forecast(np.sort(card_ends(urn, sample, method, close, rng)), thrifty=True)
    test, designs = tests_for(urn, method, alpha)
    if isinstance(urn, WeightedUrn):
        return Forecast(
            np.sort(WeightedRuns(urn, sample, test, assertions, trust, rng).ends(typical))
        )

    clean = typical * (size - drawn)
    fixed_stakes = _MODELS[method] in (kelly_model, kaplan_model)
    flawless = urn.comparison and urn.counts.size == 1 and not trust
    if flawless and fixed_stakes and clean < MOST_DRAWS:
        return Forecast(rare_error_ends(urn, sample, test, assertions, clean))

    start = _start(urn, assertions, trust, typical)
    runs = max(_FEWEST_RUNS, int(_MOST_RUNS / math.sqrt(len(assertions))))
    prospect = prospect_of(designs) if method == "rounds" else None
    if prospect is None:
        model = _MODELS[method](assertions, start, runs)
        return Forecast(np.sort(block_ends(start, model, runs, rng)))

    every = sample_draws(urn, sample)
    x, m = np.array([d.x for d in every]), np.array([d.frozen_means() for d in every])
    _, accounts = play(x, m, prospect)
    fresh = accounts.end[0] == drawn
    accounts.begin_rounds(prospect)
    rows = np.array([assertion.index for assertion in assertions])
    aimed = Aimed(prospect.of_assertions(rows), accounts.only(np.zeros(runs, np.int64), rows))
    start = replace(start, shortfall=np.maximum(-aimed.score()[0][:, 0], 0.0))
    ends, aim = np.sort(block_ends(start, aimed, runs, rng)), int(accounts.end[0])
    # In the middle of a round, the draws so far have moved the chance at its end.
    on_course = fresh or abs(Forecast(ends).chance(aim) - AIMED_CHANCE) <= _ON_COURSE
    return Forecast(ends, aim if on_course else None)


def _share_needed(urn: AnyUrn, sample: Sample, assertion: OpenAssertion, lead: Floats) -> float:
    if isinstance(urn, CardUrn):
        return card_share_needed(urn, sample, assertion, lead)
    return share_needed(urn, sample, assertion, lead)


def _closest(assertions: list[OpenAssertion], needs: Floats) -> list[OpenAssertion]:
    """The assertions that may be the last to be confirmed, the closest first."""
    # As odds, needs are in proportion to the draws with replacement.
    odds = needs / (1.001 - needs)
    steady = assertions[0].design.comparison and np.asarray(assertions[0].design.values).size == 1
    if isinstance(design := assertions[0].design, Aim):
        steady = not design.course.variance
    order = np.argsort(-odds, kind="stable")[:_MOST_ASSERTIONS]
    least = odds.max() * (_MAY_BE_LAST_IF_STEADY if steady else _MAY_BE_LAST)
    return [assertions[i] for i in order if odds[i] >= least]


def _start(urn: Urn, assertions: list[OpenAssertion], trust: float, typical: float) -> Start:
    values, shares = undrawn_kinds(urn, assertions, trust)
    room = np.array([-int(a.draws.certain[0, -1]) / int(urn.tops[a.index]) for a in assertions])
    shortfall = np.array([assertion.shortfall for assertion in assertions])
    steady = urn.comparison and shares[values[0] == 0.5].sum() > _STEADY
    drawn = assertions[0].draws.x.size
    return Start(urn.size, drawn, values, shares, room, shortfall, typical, bool(steady))


def least_share(urn: AnyUrn, sample: Sample, method: str, alpha: float) -> float:
    """Of the undrawn items: what the best bet needs on average, at the best plausible lead.

    It simulates nothing.
    """
    assertions = open_assertions(urn, sample, method, alpha)
    return max((_share_needed(urn, sample, a, a.view.best_lead()) for a in assertions), default=0.0)


def hopeless(urn: AnyUrn, sample: Sample, method: str, alpha: float) -> bool:
    return least_share(urn, sample, method, alpha) >= _NEARLY_ALL
