"""docs/weighted.md as a plain program, for plurality contests that are on every card."""

import math
from fractions import Fraction
from hashlib import sha256
from itertools import accumulate, count, islice
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest

from audit.betting._onesided import Design
from audit.risk._evidence import METHODS
from audit.risk._frames import weights_of
from audit.risk._measuring import Measurer
from audit.store._store import load
from tests.workflow.elections import Card, Election, honest

PAGE = (Path(__file__).parents[2] / "docs" / "weighted.md").read_text(encoding="utf-8")
ALPHA, S, R, BATCH = 0.05, 1024, 2, 100
SHARES, PATIENCE = (0.955, 0.03, 0.01, 0.004, 0.001), (1, 3, 9, 30, 200)


class Assertion:
    """That `winner` beat `loser`. Each batch whose cards have no records is a pool."""

    def __init__(self, cards, contest, winner, loser):
        def points(view):
            return (view[contest] == winner) - (view[contest] == loser)

        self.points, self.paper = ([points(v) for v in views] for views in sides(cards))
        self.lead, self.references, self.spreads = sum(self.points), [], []
        for start in range(0, len(cards), BATCH):
            own = self.points[start : start + BATCH]
            n, p, q = len(own), sum(own), sum(each**2 for each in own)
            if cards[start].record:
                self.references += [S * each for each in own]
                self.spreads += [None] * n
            else:
                self.references += [math.floor(Fraction(S * p, n) + Fraction(1, 2))] * n
                self.spreads += [math.isqrt(min(n * q - p * p, (n - p) * (p + n)))] * n
        self.unpooled, self.margin = self.spreads.count(None), sum(self.references)

    def asks(self, sampler):
        k = 400 if sampler == "weighted" else 200
        level = math.isqrt(k * self.unpooled * R // self.lead)
        level += 5 * sum(filter(None, self.spreads[::BATCH])) // self.lead
        for p, spread in zip(self.points, self.spreads, strict=True):
            if spread is not None:
                yield min(max(level * spread // (BATCH * R), 16), 1000)
            else:
                yield 16 if sampler == "weighted" else 1 + math.ceil(15 * (p + 1) / R)

    def weigh(self, weights):
        self.weights = weights
        ratios = [(ref + S) / w for ref, w in zip(self.references, weights, strict=True)]
        self.r, self.kappa = max(ratios), (1 + 1e-14) * max(ratios)
        self.span, self.drift = self.kappa + S * R / min(weights), self.margin / self.kappa
        pooled = [(S * s / BATCH, w) for s, w in zip(self.spreads, weights, strict=True) if s]
        self.variance = sum(d * d / w for d, w in pooled) / self.kappa**2
        self.rate = sum(d * d for d, _ in pooled) / sum(d * d / w for d, w in pooled)
        wear = self.unpooled / 4000 * S * R / self.margin
        self.cap = min(1 / (1 + wear), 0.9999)
        climb = math.log(1 / ALPHA) / (self.cap * self.drift)
        z = 1.42 - NormalDist().inv_cdf(ALPHA)
        noise = math.log(1 + self.rate * self.variance * (z / self.drift) ** 2) / self.rate
        self.end = (climb**1.33 + noise**1.33) ** (1 / 1.33) + 10 * wear * climb
        self.stride = self.drift / sum(weights)
        self.end *= 1 + self.stride / 2

    def draws(self, order, late=0):
        """x, m, m without late cards, and the undrawn weight."""
        left, needed = sum(self.weights), self.margin
        for card in order:
            w, e = self.weights[card - 1], self.references[card - 1] - S * self.paper[card - 1]
            means = [(self.kappa * left - needed + c) / (self.span * left) for c in (S * late, 0)]
            yield (self.r - e / w) / self.span, *(min(max(m, 1e-15), 1) for m in means), left
            left, needed = left - w, needed - e

    def rounds(self, draws, deadline):
        def clock(y):
            return (math.exp(min(self.rate * y, 30)) - 1) / self.rate

        accounts, capitals = [ALPHA * share for share in SHARES], list(SHARES)
        time, highest, finished = 0, 1, False
        for x, m, frozen, weight in draws:
            total, pace = sum(accounts), 1 + self.rate * clock(time)
            finished |= total >= 1.001
            for j, cap in enumerate((1, 0.85, 0.6, 0.25, 0.06)):
                stake = self.drift / (2 * self.variance)
                if not finished:
                    left = max(PATIENCE[j] * clock(deadline) - clock(time), pace / weight)
                    gap = math.log(1 + (1.02 - total) / accounts[j])
                    y = 0.5 * pace * math.sqrt(gap / (self.variance * left))
                    y += 1.15 * pace * gap * math.sqrt(PATIENCE[j]) / (self.drift * left)
                    y *= 1 - self.stride
                    stake = y / (1 + y**4) ** 0.25
                stake = min(stake, cap * self.cap)
                accounts[j] *= 1 + stake * (x / frozen - 1)
                capitals[j] *= 1 + stake * (x / m - 1)
            time, highest = time + 1 / weight, max(highest, sum(capitals))
        return 1 / highest

    def other(self, draws, method):
        x, m, _, weight = np.array(list(draws)).T[:, None]
        flawless, swing = self.kappa / self.span, min(math.sqrt(self.variance / weight[0, 0]), 1)
        null, values = flawless * (1 - self.drift / weight[0, 0]), [1 - swing, 1 + swing]
        design = Design(null, None, ALPHA, flawless * np.array(values), np.full(2, 0.5), True)
        return math.exp(-max(METHODS[method](x, m, design)(m).max(), 0))


def sides(cards):
    return [card.reported for card in cards], [card.paper for card in cards]


def plain_weights(assertions, sampler):
    least = min(each.lead for each in assertions)
    asks = [
        [ask * (-(-1000 * least // each.lead) if sampler == "focused" else 1) for ask in own]
        for each in assertions
        for own in [each.asks(sampler)]
    ]
    weights = [max(column) for column in zip(*asks, strict=True)]
    for each in assertions:
        each.weigh(weights)
    return weights


def plain_order(seed, weights):
    counter, taken = count(1), set()
    while line := [card for card in range(1, len(weights) + 1) if card not in taken]:
        ends, gone = list(accumulate(weights[card - 1] for card in line)), 0
        while 2 * gone <= ends[-1]:
            point = 1 + int(sha256(f"{seed},{next(counter)}".encode()).hexdigest(), 16) % ends[-1]
            card = next(card for card, end in zip(line, ends, strict=True) if point <= end)
            if card not in taken:
                taken.add(card)
                gone += weights[card - 1]
                yield card


def deadline_of(assertion, assertions):
    return min(sum(each.end**3 for each in assertions) ** (1 / 3), 2 * assertion.end)


def audited(audit, cards, sampler, size):
    barred = {contest: {"Write-ins": "barred"} for contest in cards[0].paper}
    election = Election({"Alder": cards}, BATCH, barred)
    election.start(audit, "comparison", "--sampler", sampler, seed="1", pools=True)
    election.round(audit, size)
    return Measurer(load(Path("audit.db")))


def printed(title, sampler):
    table = PAGE[PAGE.index(f"| {title}") :].split("\n\n")[0]
    row = next(row for row in table.splitlines() if row.startswith(f"| `{sampler}`"))
    return [[float(n) for n in cell.split(",")] for cell in row.split("|")[2:-1]]


@pytest.mark.parametrize("sampler", ["weighted", "focused"])
def test_the_pages_vector_is_what_the_plain_program_and_an_audit_give(audit, sampler):
    pooled = honest(Ana=60, Bo=35, blank=5) + honest(Ana=45, Bo=50, blank=5)
    cards = honest(Ana=240, Bo=130, blank=30) + [Card(c.paper, None, c.record) for c in pooled]
    for card in cards[39::40]:
        card.paper = {"Mayor": "No vote"}
    plain = Assertion(cards, "Mayor", "Ana", "Bo")
    weights = plain_weights([plain], sampler)
    order = list(islice(plain_order("1", weights), 40))
    methods = ("hedged", "conbo", "kaplan", "kelly")
    risks = [plain.other(plain.draws(order), method) for method in methods]
    risks.append(plain.rounds(plain.draws(order), plain.end))

    measurer = audited(audit, cards, sampler, 40)
    found = [measurer.risk(measurer.frames[0], method=m) for m in (*methods, "rounds")]
    assert measurer.in_order.tolist() == order and found == pytest.approx(risks, rel=1e-10)
    kinds = [weights[i] for i in (0, 240, 370, 400, 500)]
    assert printed("Sampler", sampler) == [kinds, order[:5], pytest.approx([plain.end], rel=1e-6)]
    assert np.ravel(printed("Risk after", sampler)) == pytest.approx(risks, rel=1e-9)


@pytest.mark.parametrize("sampler", ["weighted", "focused"])
def test_two_contests_with_errors_and_late_cards_follow_the_page_past_deadlines(audit, sampler):
    rng, cards = np.random.default_rng(3), []
    for number in range(2400):
        mayor = rng.choice(["Ana", "Bo", "Cy", "No vote"], p=[0.42, 0.28, 0.25, 0.05])
        record = {"Mayor": str(mayor), "Levy": "Yes" if rng.random() < 0.6 else "No"}
        paper = record | ({"Mayor": "Bo", "Levy": "No"} if rng.random() < 0.07 else {})
        cards.append(Card(paper, record) if number < 1800 else Card(paper, None, record))
    pairs = [("Mayor", "Ana", "Bo"), ("Mayor", "Ana", "Cy"), ("Levy", "Yes", "No")]
    plain = [Assertion(cards, *pair) for pair in pairs]
    weights = plain_weights(plain, sampler)
    order = list(islice(plain_order("1", weights), 700))

    measurer = audited(audit, cards, sampler, 700)
    assert weights_of(measurer.frames).tolist() == weights and measurer.in_order.tolist() == order
    audit("late-cards", 3, "--reason", "Found in a bag")
    measurer = Measurer(load(Path("audit.db")))
    found = [each.risks for frame in measurer.frames for each in measurer.evidence(frame)]
    for size in (30, 150, 700):
        risks = [a.rounds(a.draws(order[:size], 3), deadline_of(a, plain)) for a in plain]
        assert sorted(each[size - 1] for each in found) == pytest.approx(sorted(risks), rel=1e-10)
    assert min(risks) < ALPHA / 2


@pytest.mark.parametrize(("contests", "wary"), [(["Mayor"], False), (["Mayor", "Levy"], True)])
def test_with_no_pools_the_stakes_are_lower_once_an_error_is_likely(audit, contests, wary):
    views = [dict.fromkeys(contests, name) for name in ["Ana"] * 515 + ["Bo"] * 485]
    measurer = audited(audit, [Card(view, view) for view in views], "focused", 50)
    wear, weight, capital = 1000 / 4000 * R / 30, 515 * 16 + 485, np.array(SHARES)
    assert (len(contests) * wear * math.log(1 / ALPHA) > 0.08) == wary
    stakes = (0.94 if wary else 1 / (1 + wear)) * np.array([1, 0.85, 0.6, 0.25, 0.06])
    for card in measurer.in_order:
        capital *= 1 + stakes * (1 / (1 - 30 / (R / 16) / weight) - 1)
        weight -= 16 if card <= 515 else 1
    assert measurer.risk(measurer.frames[0]) == pytest.approx(1 / capital.sum(), rel=1e-9)
