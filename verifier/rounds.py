"""The bet `rounds` of a polling audit (docs/bets.md), with the names that it has there."""

from math import ceil, erfc, exp, expm1, log, log1p, pi, sqrt
from statistics import NormalDist

from bets import MOST, Test, clip, kelly_stake, log_sum, rise

quantile = NormalDist().inv_cdf


def cdf(u: float) -> float:
    return erfc(-u / sqrt(2)) / 2


def hazard(u: float) -> float:
    """φ(u)/Φ(u)"""
    if u >= -30:
        return exp(-u * u / 2) / sqrt(2 * pi) / cdf(u)
    fraction = -u
    for term in range(12, 0, -1):
        fraction = -u + term / fraction
    return fraction


def quantile_of_log(y: float) -> float:
    if y >= -600:
        return -quantile(-expm1(y)) if y > -0.5 else quantile(exp(y))
    u = -sqrt(-2 * y)
    for _ in range(8):
        u -= (-u * u / 2 - log(sqrt(2 * pi) * hazard(u)) - y) / hazard(u)
    return u


class Bettor:
    """One assertion. Its accounts `sprint` and `reserve` are logs."""

    def __init__(self, test: Test, alpha: float) -> None:
        self.test, self.means, self.c = test, test.means(), kelly_stake(test)
        gains = [(p, v - self.means[0]) for p, v in test.kinds]
        self.lead, q = sum(p * g for p, g in gains), sum(p * g * g for p, g in gains)
        self.var = max(q - self.lead**2, q / 100)
        skew = sum(p * g * g * (g - self.lead) for p, g in gains)
        self.square = clip(q - 0.4 * self.lead * skew / self.var, q / 2, 2 * q)
        self.z = [sqrt(p) * (g - self.lead) / sqrt(self.var) for p, g in gains]
        self.sprint = self.reserve = log(alpha / 2)
        self.walk = self.beta = 0.0
        self.stakes: list[float] = []

    def wealth(self) -> float:
        return log_sum([self.sprint, self.reserve])

    def begin(self, d: int, kept: float) -> None:
        self.plan, self.sigma = self.lead, sqrt(self.square)
        if d:
            gains = [x - self.means[0] for x in self.test.xs[:d]]
            seen, q = sum(gains) / d, sum(g * g for g in gains) / d
            spread = self.var + max(q - 2 * self.lead * seen + self.lead**2, 0)
            error = sqrt(spread / (2 * d) * (1 - d / (self.test.size + 1)))
            self.plan = min(self.lead, max(seen + max(5 * error - self.lead + seen, error), error))
            self.sigma = sqrt((self.square + q) / 2)
        wealth, y, scale = self.wealth(), 1.0, sqrt(self.square / self.var)
        for _ in range(3):
            z = -quantile_of_log(min(wealth, 0) + log((1 - kept * y) / 1.02))
            y = cdf(z - 1.4)
        self.drift, self.need = max(scale * self.plan / self.sigma, 1e-12), scale * z
        self.extra = 18 * self.var * (self.c / self.lead) ** 2 * exp(min(wealth, 0) / 2) if d else 0
        self.sprint, self.reserve = wealth + log(1 - kept), wealth + log(kept)

    def bet(self, d: int, r: float, a: float) -> None:
        x, m = self.test.xs[d], self.means[d]
        fast = min(hazard(self.walk / sqrt(r)) * m / self.sigma * a / sqrt(r - 0.8 * a * a), MOST)
        slow, wealth = min(self.beta * a * m, 0.5), self.wealth()
        self.stakes.append(fast * exp(self.sprint - wealth) + slow * exp(self.reserve - wealth))
        self.sprint += log1p(fast * (x / m - 1))
        self.reserve += log1p(slow * (x / m - 1))
        self.walk += a * (x - m) / self.sigma


def span(playing: list[Bettor], n: int, rho: float, now: float) -> float:
    def alone(p: float) -> float:
        return max(1, *((b.need + quantile(p)) / b.drift for b in playing))

    def chance(s: float) -> float:
        total = weights = 0.0
        for y in (j / 2 for j in range(-8, 9)):
            term = exp(-y * y / 2)
            weights += term
            for b in playing:
                term *= cdf((b.drift * s - b.need + y * sqrt(rho)) / sqrt(1 - rho))
            total += term
        return total / weights

    pace = 1 + (now + alone(0.9) ** 2) / (playing[0].test.size + 1)
    for b in playing:
        b.need += 0.045 + 0.25 * min(b.c * pace * b.plan / b.lead, 1)
    low, high = alone(0.9), alone(1 - 0.1 / n)
    for _ in range(10 if n > 1 else 0):
        s = (low + high) / 2
        low, high = (low, s) if chance(s) >= 0.9 else (s, high)
    return high**2 + max(b.extra for b in playing)


def rounds(tests: list[Test], alpha: float) -> list[list[float]]:
    """Each assertion's stakes."""
    size, bettors = int(tests[0].size), [Bettor(test, alpha) for test in tests]

    def clock(t: int) -> float:
        return t / (1 - t / (size + 1))

    least = min(b.lead / sqrt(b.var) for b in bettors)
    close = [b.z for b in bettors if b.lead / sqrt(b.var) <= 1.3 * least]
    own = sum(z * z for row in close for z in row)
    shared = sum(sum(column) ** 2 for column in zip(*close, strict=True)) - own
    rho = clip(shared / max((len(close) - 1) * own, 1e-9), 0, 0.95)
    playing, end, check = bettors, 0, 0
    for d in range(len(tests[0].xs)):
        if playing and d == end:
            for b in playing:
                b.begin(d, 0.6 if d else max(0.15 - 4 * min(b.c for b in bettors) ** 2, 0.04))
            length = span(playing, len(bettors), rho, clock(d))
            horizon = clock(d) + length
            end = min(max(ceil(horizon / (1 + horizon / (size + 1))), d + 1), size)
            for b in playing:
                b.beta = 1.4 / (b.sigma * sqrt(length))
        if playing and d == check:
            check = end - 3 * (end - d) // 5
            for b in playing:
                u = quantile_of_log(min(b.sprint - log(1.02 - exp(min(b.reserve, 0))), -1e-9))
                b.walk = u * sqrt(clock(end) - clock(d))
        for b in bettors:
            if b in playing:
                b.bet(d, clock(end) - clock(d), sqrt(clock(d + 1) - clock(d)))
            else:
                b.stakes.append(rise(2 * b.c / 3, d, size))
        playing = [b for b in playing if b.wealth() < 1e-7]
    return [b.stakes for b in bettors]
