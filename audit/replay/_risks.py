"""The official risk formulas, not cut off at 1. All assume draws with replacement."""

import math
from collections.abc import Iterable, Mapping, Sequence

from audit.planning._minerva import minerva_risk
from audit.planning._providence import providence_risk

GAMMA = 1.03905
_LARGEST_LOG = 690.0


def bravo(reported: tuple[int, int], audited: tuple[int, int]) -> float:
    """1 / ((2s)^w (2 - 2s)^l), with s the winner's reported share of the pair's votes.

    Both arguments hold the winner's votes and then the loser's. Lindeman, Stark and Yates (2012).
    """
    if reported[0] <= reported[1] or (audited[1] and not reported[1]):
        return 1.0
    shares = (2 * votes / sum(reported) for votes in reported)
    evidence = sum(k * math.log(s) for k, s in zip(audited, shares, strict=True) if k)
    return math.exp(min(-evidence, _LARGEST_LOG))


def polling_risk(
    method: str,
    reported: Mapping[str, int],
    seats: int,
    rounds: Sequence[Mapping[str, int]],
    limit: float,
    lost: str = "",
) -> float:
    """BRAVO, Minerva or Providence after those rounds, for the weakest winner and loser.

    The cards that were not found stand under `lost` in each round, and count for every loser.
    """
    risks = [0.0]
    for winner, loser in pairs_of(reported, seats):
        votes = reported[winner], reported[loser]
        share = votes[0] / max(sum(votes), 1)
        seen = [(r.get(winner, 0), r.get(loser, 0) + r.get(lost, 0)) for r in rounds]
        if method == "Minerva":
            risks.append(minerva_risk(share, seen, limit))
        elif method == "Providence":
            risks.append(providence_risk(share, seen))
        else:
            risks.append(bravo(votes, (sum(s[0] for s in seen), sum(s[1] for s in seen))))
    return max(risks)


def kaplan_markov(bound: float, taints: Iterable[float]) -> float:
    """The product over draws of (1 - 1/U) / (1 - t) (Stark 2009, 2010).

    U is the sum of all error bounds, in margins, and a draw's taint t is its error over its
    bound. For single cards U = 2 gamma N / margin and t = overstatement / (2 gamma).
    """
    drawn = list(taints)
    if not drawn or math.isinf(bound) or max(drawn) >= 1:
        return 1.0
    if bound <= 1:
        return 0.0
    log_risk = len(drawn) * math.log1p(-1 / bound) - sum(math.log1p(-t) for t in drawn)
    return math.exp(min(log_risk, _LARGEST_LOG))


def card_risk(cards: int, margin: int, errors: Iterable[float], gamma: float = GAMMA) -> float:
    """Kaplan-Markov for single cards, from each draw's overstatement in votes."""
    bound = 2 * gamma * cards / margin if margin > 0 else math.inf
    return kaplan_markov(bound, (error / (2 * gamma) for error in errors))


def ranked(votes: Mapping[str, int]) -> list[str]:
    return sorted(votes, key=lambda name: -votes[name])


def closest_of(votes: Mapping[str, int], seats: int) -> tuple[int, int]:
    """The votes of the weakest winner and the strongest loser."""
    counts = sorted(votes.values(), reverse=True) + [0] * (seats + 1)
    return counts[seats - 1], counts[seats]


def pairs_of(votes: Mapping[str, int], seats: int) -> list[tuple[str, str]]:
    """Each winner with each loser, the strongest first."""
    order = ranked(votes)
    return [(winner, loser) for winner in order[:seats] for loser in order[seats:]]
