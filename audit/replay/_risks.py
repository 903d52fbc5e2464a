"""The official risk formulas. All assume draws with replacement."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

GAMMA = 1.03905


def _capped(log_risk: float) -> float:
    return math.exp(min(log_risk, 0.0))


def bravo(reported: tuple[int, int], audited: tuple[int, int]) -> float:
    """1 / ((2s)^w (2 - 2s)^l), with s the winner's reported share of the pair's votes.

    Both arguments hold the winner's votes and then the loser's. Lindeman, Stark and Yates (2012).
    """
    if reported[0] <= reported[1] or (audited[1] and not reported[1]):
        return 1.0
    shares = (2 * votes / sum(reported) for votes in reported)
    return _capped(-sum(k * math.log(s) for k, s in zip(audited, shares, strict=True) if k))


def kaplan_markov(bound: float, taints: Iterable[float]) -> float:
    """The product over draws of (1 - 1/U) / (1 - t), at most 1 (Stark 2009, 2010).

    U is the sum of all error bounds, in margins, and a draw's taint t is its error over its
    bound. For single cards U = 2 gamma N / margin and t = overstatement / (2 gamma).
    """
    drawn = list(taints)
    if not drawn or math.isinf(bound) or max(drawn) >= 1:
        return 1.0
    if bound <= 1:
        return 0.0
    return _capped(len(drawn) * math.log1p(-1 / bound) - sum(math.log1p(-t) for t in drawn))


def card_bound(cards: int, margin: int, gamma: float = GAMMA) -> float:
    return 2 * gamma * cards / margin if margin > 0 else math.inf


def ranked(votes: Mapping[str, int]) -> list[str]:
    return sorted(votes, key=lambda name: -votes[name])


@dataclass(frozen=True)
class Printed:
    """A published figure, which stands for every number that rounds to it."""

    text: str
    value: float
    slack: float

    @classmethod
    def read(cls, text: str, decimals: int = 0, scale: int = 1) -> "Printed | None":
        """`decimals` is the fewest that were meant, since trailing zeros are often cut."""
        try:
            number = Decimal(text.removeprefix("<"))
        except InvalidOperation:
            return None
        if not number.is_finite() or abs(number.adjusted()) > 300:
            return None
        value = float(number / scale)
        if text.startswith("<"):
            return cls(text, value, value)
        return cls(
            text, value, 0.5 * 10.0 ** min(int(number.as_tuple().exponent), -decimals) / scale
        )

    def agrees(self, number: float) -> bool:
        if self.text.startswith("<"):
            return number <= self.value
        return abs(number - self.value) <= self.slack * (1 + 1e-5)
