"""Our own tests on the cards that another audit drew.

Dropping the repeats from draws with replacement leaves draws without replacement.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

import numpy as np

from audit.election._assertions import beats
from audit.election._marks import Vote
from audit.election._rules._base import tally_of
from audit.planning._simulation import planned_cards
from audit.replay._results import Hindsight
from audit.replay._risks import pairs_of
from audit.risk._evidence import METHODS, measure
from audit.risk._urns import Sample, Urn, WeightedUrn

T = TypeVar("T", bound=Hashable)


def without_repeats(draws: Iterable[T]) -> list[T]:
    return list(dict.fromkeys(draws))


def planned(kind: str, cards: int, closest: tuple[int, int], limit: float) -> int | None:
    """The first round of our best design, from the votes of the closest winner and loser."""
    if not (0 <= closest[1] < closest[0] and sum(closest) <= cards and 0 < limit < 1):
        return None
    return planned_cards(kind, cards, closest, limit)


def run(urn: Urn | WeightedUrn, sample: Sample, limit: float) -> tuple[Hindsight, ...]:
    if not sample.values.size or not 0 < limit < 1:
        return ()
    found = []
    for method in METHODS:
        evidence = measure(urn, sample, method, limit, bounds=False)
        risks = np.max([assertion.risks for assertion in evidence], axis=0)
        met = np.flatnonzero(risks <= limit)
        found.append(Hindsight(method, risks, int(met[0]) + 1 if len(met) else None))
    return tuple(found)


def polling(
    cards: int,
    reported: Mapping[str, int],
    seats: int,
    votes: Sequence[Vote | None],
    limit: float,
) -> tuple[Hindsight, ...]:
    """`votes` holds None for a card that was not found."""
    assertions = [beats(*pair) for pair in pairs_of(reported, seats)]
    if not assertions or not 0 < len(votes) <= cards:
        return ()
    expected: Counter[Vote] = Counter(tally_of(reported))
    cast = expected.total()
    if cast > cards:  # Several votes a card. This only aims the test, which is valid anyway.
        expected = Counter({vote: count * cards // cast for vote, count in expected.items()})
    expected[()] = cards - expected.total()

    def values(of: Sequence[Vote | None]) -> list[list[int]]:
        return [[0 if v is None else a.points(v) - a.lowest for v in of] for a in assertions]

    urn = Urn(
        cards,
        np.array([a.highest - a.lowest for a in assertions]),
        np.array([-a.lowest * cards for a in assertions]),
        np.array(values(list(expected))),
        np.array(list(expected.values())),
    )
    return run(urn, Sample(np.array(values(votes))), limit)


def comparison(
    cards: int, margins: Sequence[int], overstatements: Sequence[Sequence[int]], limit: float
) -> tuple[Hindsight, ...]:
    """For each winner and loser: their margin, and each card's overstatement from -2 to 2."""
    if not margins or not 0 < min(margins) <= max(margins) <= cards:
        return ()
    errors, assertions = np.array(overstatements, dtype=np.int64), len(margins)
    if errors.shape[1] > cards or np.any(abs(errors) > 2):
        return ()
    urn = Urn(
        cards,
        np.full(assertions, 4),
        2 * cards - np.array(margins),
        np.full((assertions, 1), 2),
        np.array([cards]),
        comparison=True,
    )
    return run(urn, Sample(2 - errors), limit)
