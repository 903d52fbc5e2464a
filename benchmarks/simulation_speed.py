"""The speed of simulations, plans and measured risks, on made-up contests.

Run as `python -m benchmarks.simulation_speed`.
"""

import sys

import numpy as np

from audit.planning._forecast import forecast, hopeless
from audit.planning._scenarios import Scenario, urn_of
from audit.planning._simulation import simulate
from audit.risk._evidence import measure
from audit.risk._urns import Sample
from benchmarks._measure import seconds, target

ALPHA = 0.05
RUNS, SINGLE_RUNS = 10_000, 200


def single_audits(scenario, method):
    """The plain way: shuffle the cards, and measure after each further 500 of them."""
    urn, truth = urn_of(scenario)
    rng, cards = np.random.default_rng(1), truth.values[0].repeat(truth.counts)
    for _ in range(SINGLE_RUNS):
        order = rng.permutation(cards)[None]
        for count in range(500, urn.size + 500, 500):
            if measure(urn, Sample(order[:, :count]), method, ALPHA, bounds=False)[0].least_lead:
                break


def contests(kind, count):
    """Two to eight candidates on two million cards, with margins from 0.1% to 50%."""
    rng = np.random.default_rng(2)
    for number, margin in enumerate(np.geomspace(0.001, 0.5, count)):
        second = (1 - margin) / (1 + margin)
        shares = np.array([1, second, *second * rng.uniform(0.05, 1, number % 7)])
        votes = tuple(int(v) for v in 1_700_000 * shares / shares.sum())
        yield urn_of(Scenario(kind, 2_000_000, votes, votes, ALPHA))


def plan(urns, method):
    for urn, _ in urns:
        forecast(urn, Sample(np.zeros((len(urn.tops), 0), int)), method, ALPHA).draws_for(0.9)


def status(urns, method, draws=2000):
    rng = np.random.default_rng(3)
    for urn, truth in urns:
        kinds = rng.choice(len(truth.counts), draws, p=truth.counts / urn.size)
        measure(urn, Sample(truth.values[:, kinds]), method, ALPHA)
        hopeless(urn, Sample(truth.values[:, kinds]), method, ALPHA)


def main():
    scenario = Scenario("polling", 200_000, (105_000, 95_000), (105_000, 95_000), ALPHA)
    held = []
    for method in ("kelly", "rounds"):
        ours = seconds(lambda m=method: simulate(scenario, [m], RUNS, 1), 1)
        loop = seconds(lambda m=method: single_audits(scenario, m), 1) * RUNS / SINGLE_RUNS
        held.append(target(f"{method}: seconds for 10,000 runs at a 5% margin", ours, at_most=10))
        held.append(target(f"{method}: a loop of single audits over that", loop / ours, at_least=1))
    for kind, method in (("polling", "rounds"), ("polling", "kelly"), ("comparison", "kelly")):
        few, many = list(contests(kind, 100)), list(contests(kind, 500))
        taken = seconds(lambda u=few, m=method: plan(u, m), 1)
        held.append(target(f"{kind}, {method}: seconds to plan 100 contests", taken, at_most=10))
        taken = seconds(lambda u=many, m=method: status(u, m), 1)
        name = f"{kind}, {method}: seconds to measure 500 contests of 2,000 draws"
        held.append(target(name, taken, at_most=10))
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
