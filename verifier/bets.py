"""From an assertion's draws to its risk, in double precision (docs/bets.md)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise
from math import cos, exp, inf, log, log1p, pi, sqrt

MOST = 0.9999
TINY = 1e-15
# The first stakes of `kelly`: c, A, B, C and E.
KELLY_ROWS = [
    (0.1, 2, 0.16, 0.115, 0.045),
    (0.3, 1.75, 0.2, 0.135, 0.025),
    (0.5, 2, 0.19, 0.13, 0.025),
    (0.55, 1.4, 0.06, 0.15, 0.025),
    (1, 1.4, 0.06, 0.2, 0.025),
]

# Accounts, each with its share of the capital and its stake on every draw. A stake f multiplies
# the account by 1 + f (x/m - 1).
Accounts = list[tuple[float, list[float]]]


@dataclass
class Test:
    xs: list[float]
    nulls: list[tuple[float, float]]  # (a, b), where m = (a + L)/b
    kinds: list[tuple[float, float]]  # (p, v)
    size: float  # N
    certain: int  # The certain lead, with L = 0
    step: int
    mu: float | None = None  # Weighted cards have a μ of their own,
    accounts: Accounts | None = None  # and a `rounds` of their own.

    def means(self, late: int = 0) -> list[float]:
        return [clip((a + late) / b, TINY, 1) for a, b in self.nulls]


def equal_chances(values: list[int], top: int, null: int, kinds: list[tuple[int, int]]) -> Test:
    """The kinds are pairs of a number of cards and their value."""
    size, before = sum(n for n, _ in kinds), [0, *accumulate(values)]
    nulls = [(float(null - before[t]), float(top * (size - t))) for t in range(len(values))]
    shares = [(n / size, value / top) for n, value in kinds]
    step = max(1, top * size // 2**28)
    return Test([value / top for value in values], nulls, shares, size, before[-1] - null, step)


def clip(y: float, low: float, high: float) -> float:
    return min(max(y, low), high)


def log_sum(logs: list[float]) -> float:
    largest = max(logs)
    return largest + log(sum(exp(y - largest) for y in logs))


def root(falling: Callable[[float], float], low: float, high: float) -> float:
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if falling(middle) > 0 else (low, middle)
    return low


def risk(test: Test, accounts: Accounts, method: str, late: int) -> float:
    """The stakes of `hedged` and `conbo` are their λ, which the cap turns into an f."""
    if test.xs and test.certain > late:
        return 0.0
    logs, best = [log(share) for share, _ in accounts], 0.0
    for t, (x, m) in enumerate(zip(test.xs, test.means(late), strict=True)):
        for j, (_, stakes) in enumerate(accounts):
            stake = min(stakes[t] * m, 0.5) if method in ("hedged", "conbo") else stakes[t]
            logs[j] += log1p(stake * (x / m - 1))
        best = max(best, log_sum(logs))
    return min(1.0, (1 + 1e-13) * exp(-min(best, 690)))


def estimates(xs: list[float]) -> list[tuple[float, float]]:
    """The mean and the variance before each draw."""
    total, squares, found = 0.5, 0.25, []
    for t, x in enumerate(xs, 1):
        found.append((total / t, squares / t))
        total += x
        squares += (x - total / (t + 1)) ** 2
    return found


def hedged(test: Test, alpha: float) -> Accounts:
    before = enumerate(estimates(test.xs), 1)
    return [(1, [sqrt(2 * log(1 / alpha) / (var * t * log(t + 1))) for t, (_, var) in before])]


def conbo(test: Test, alpha: float) -> Accounts:
    size, sums = test.size, [0, *accumulate(test.xs)]
    bets: list[float] = []

    def mean_under(b: float, drawn: int) -> float:
        return max(b if size == inf else (size * b - sums[drawn]) / (size - drawn), TINY)

    def surplus(b: float) -> float:
        means = [mean_under(b, i) for i in range(len(bets))]
        draws = zip(bets, test.xs, means, strict=False)
        return sum(log1p(min(bet, 0.5 / m) * (x - m)) for bet, x, m in draws) + log(alpha)

    bound, anew = 0.0, 1
    for drawn, (mean, var) in enumerate(estimates(test.xs)):
        if drawn == anew:
            bound, anew = sums[drawn] / size, drawn + max(1, drawn // 16)
            bound = bound if surplus(bound) <= 0 else root(surplus, bound, 1)
        low = min(mean_under(bound, drawn), 1)
        gap = max(mean - low, 0)
        bets.append(min(gap / (low * gap + var + gap**2), 0.5 / low))
    return [(1, bets)]


@cache
def legendre(n: int = 1024) -> list[tuple[float, float]]:
    """The share and the stake of each account of `kaplan`."""
    nodes = []
    for j in range(1, n // 2 + 1):
        y = cos(pi * (j - 0.25) / (n + 0.5))
        for _ in range(5):
            before, p = 1.0, y
            for k in range(2, n + 1):
                before, p = p, ((2 * k - 1) * y * p - (k - 1) * before) / k
            slope = n * (y * p - before) / (y * y - 1)
            y -= p / slope
        nodes += [(1 / ((1 - y * y) * slope**2), (1 + side) / 2) for side in (y, -y)]
    return nodes


def kaplan(test: Test, alpha: float) -> Accounts:
    return [(share, [stake] * len(test.xs)) for share, stake in legendre()]


def kelly_stake(test: Test) -> float:
    mu = test.means()[0] if test.mu is None else clip(test.mu, TINY, 1)

    def slope(f: float) -> float:
        return sum(p * (v / mu - 1) / (1 + f * (v / mu - 1)) for p, v in test.kinds)

    if mu == 1 or slope(0) <= 1e-12:
        return 0
    return MOST if slope(MOST) >= 0 else root(slope, 0, MOST)


def rise(f: float, drawn: int, size: float) -> float:
    return min(f / (f + (1 - f) * (1 - drawn / size)), MOST)


def kelly(test: Test, alpha: float, comparison: bool) -> Accounts:
    c = kelly_stake(test)
    if c == 0:
        shares, stakes = [0.1] * 10, [0.9 / 2**j for j in range(10)]
    elif comparison and c == MOST:
        shares, stakes = [0.25, 0.055, 0.004, 0.002], [MOST, 0.92, 0.52, 0.2, 0.05]
        first, *others = [alpha ** (1 - 1.03905 * f) for f in stakes]
        cost = sum(q * (first - r) for q, r in zip(shares, others, strict=True))
        shares = [q * clip((first - 1.002) / cost, 0.2, 1.5) for q in shares]
        shares.insert(0, 1 - sum(shares))
    else:
        low, high = next(rows for rows in pairwise(KELLY_ROWS) if c <= rows[1][0])
        part = max(c - low[0], 0) / (high[0] - low[0])
        _, a, b, half, e = (y + part * (z - y) for y, z in zip(low, high, strict=True))
        shares = [b, 1 - b - half - e, half, 0.66 * e, 0.2 * e, 0.09 * e, 0.05 * e]
        stakes = [min(c * multiple, MOST) for multiple in (a, 1, 0.5, 0.22, 0.08, 0.025, 0.006)]
    risen = [[rise(f, drawn, test.size) for drawn in range(len(test.xs))] for f in stakes]
    return list(zip(shares, risen, strict=True))
