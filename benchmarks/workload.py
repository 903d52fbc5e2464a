"""Cards that audits of made-up contests need: ours, other tools' tests, and the limit.

The limit is the Kelly bet of someone who knows the true results. All methods in a row see the
same draws. Run as `python -m benchmarks.workload`, or name some of `PARTS` after that. The real
elections need AUDIT_PUBLIC_DATA.
"""

import os
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from audit.betting._audit_bets._kelly import expected_stake, stakes_after
from audit.betting._audit_bets._stakes import staked
from audit.planning._card_forecast import COLORADO_ERRORS
from audit.planning._forecast import forecast
from audit.planning._minerva import minerva_round
from audit.planning._runs import Order, stopping_draws, typical_draws
from audit.planning._scenarios import Scenario, urn_of
from audit.planning._simulation import YARDSTICKS, planned_round
from audit.risk._evidence import METHODS, measure
from audit.risk._urns import Sample, design_of
from benchmarks import _ballots
from benchmarks._measure import target
from benchmarks._steps import run

SEED = 1
POLLING = [
    (200_000, (120_000, 80_000), (120_000, 80_000)),
    (200_000, (110_000, 90_000), (110_000, 90_000)),
    (200_000, (105_000, 95_000), (105_000, 95_000)),
    (200_000, (55_000, 45_000), (55_000, 45_000)),
    (10_000, (5_250, 4_750), (5_250, 4_750)),
    (200_000, (105_000, 95_000), (110_000, 90_000)),
    (200_000, (110_000, 90_000), (105_000, 95_000)),
]
USUAL, HIGH = (0.001, 0.0001), (0.001, 0.002)
COMPARISON = [
    *((0.05, (0, 0)), (0.01, (0, 0))),
    *((0.05, USUAL), (0.01, USUAL), (0.005, USUAL)),
    *((0.02, HIGH), (0.01, HIGH)),
]
# Cards, share of them with a vote for the first two, margin, other candidates' votes, limit.
ELSEWHERE = [
    (5_000_000, 1.0, 0.12, (), 0.01),
    (5_000_000, 1.0, 0.15, (), 0.10),
    (50_000, 0.4, 0.30, (), 0.05),
    (2_000, 1.0, 0.10, (), 0.03),
    (100_000, 0.6, 0.20, (23_000, 10_000, 2_000), 0.05),
]
COLORADO = (COLORADO_ERRORS[1], COLORADO_ERRORS[2])
# By margin and share pooled: the targets of `weighted` and `focused`. None is 1.03 times polling's.
BY_WEIGHT = {
    (0.02, 0): (378, 240),
    (0.02, 0.05): (650, 450),
    (0.02, 0.2): (1800, 1600),
    (0.05, 0.5): (1100, 1050),
    (0.05, 1): (None, None),
}
SAMPLERS = ("sha256", "weighted", "focused")
# The least and the widest margin, the contests that are on every card, and the share pooled.
BALLOTS = {
    "Margins of 2 to 50%": ((0.02, 0.5), 30, 0),
    "The same, 20 contests by style": ((0.02, 0.5), 10, 0),
    "The same, a fifth pooled": ((0.02, 0.5), 30, 0.2),
    "Every margin 5%": ((0.05, 0.05), 30, 0),
}
REAL = {
    "Oakland 2010": _ballots.oakland,
    "San Francisco 2019": _ballots.san_francisco,
    "Georgia, May 2026": _ballots.georgia,
}


def contest(cards, voting, margin):
    winner = round(cards * voting * (1 + margin) / 2)
    return winner, round(cards * voting) - winner


def limit_test(urn, truth, alpha):
    """One Kelly stake for each claim, from the truth, found by the claim's expected values."""
    known = replace(urn, values=truth.values, counts=truth.counts)
    stakes = {
        (design.null, design.values.tobytes()): expected_stake(design_of(known, claim, alpha))
        for claim in range(len(urn.tops))
        for design in [design_of(urn, claim, alpha)]
    }

    def test(x, m, design):
        first = np.array([stakes[design.null, design.values.tobytes()]])
        return staked(x, stakes_after(first, np.arange(x.shape[-1], dtype=float), urn.size))

    return test


def cards(scenario, names, runs):
    urn, truth = urn_of(scenario)
    known = {**METHODS, **YARDSTICKS[scenario.kind]}
    if "limit" in names:
        known["limit"] = limit_test(urn, truth, scenario.risk_limit)
    tests = {name: known[name] for name in names}
    ends = stopping_draws(urn, truth, tests, scenario.risk_limit, runs, SEED)
    return {name: np.where(end > 0, end, urn.size) for name, end in ends.items()}


def cell(values):
    return f"{values.mean():,.0f} ± {values.std(ddof=1) / len(values) ** 0.5:,.0f}"


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def head(title, *columns):
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def ratio(found, ours, theirs):
    return found[ours].mean() / found[theirs].mean()


def polling_table(ratios):
    names = ("limit", "kelly", "rounds", "bravo", "alpha", "kaplan", "hedged")
    head("Polling: mean cards, 1,500 runs", "Cards", "True", "Reported", *names)
    for size, true, reported in POLLING:
        found = cards(Scenario("polling", size, reported, true, 0.05), names, 1500)
        votes = ["{:,}-{:,}".format(*pair) for pair in (true, reported)]
        shown = "same" if true == reported else votes[1]
        row(f"{size:,}", votes[0], shown, *(cell(found[name]) for name in names))
        ratios["right" if true == reported else "off"].append(ratio(found, "kelly", "limit"))


def polling_elsewhere(ratios):
    columns = ("Cards", "Margin", "Voting", "Candidates", "Risk limit")
    head("kelly over the limit, by true margin", *columns, "Right", "Half", "Double", "Tenth")
    for size, voting, margin, others, alpha in ELSEWHERE:
        found = []
        for key, times, against, runs in (
            *(("right", 1, "limit", 8000), ("off", 0.5, "limit", 1500)),
            *(("off", 2, "limit", 4000), ("tenth", 0.1, "kaplan", 60)),
        ):
            reported, true = (contest(size, voting, margin * t) + others for t in (1, times))
            pair = cards(Scenario("polling", size, reported, true, alpha), ("kelly", against), runs)
            found.append(ratio(pair, "kelly", against))
            ratios[key].append(found[-1])
        facts = (f"{size:,}", f"{margin:.0%}", f"{voting:.0%}", str(2 + len(others)))
        row(*facts, f"{alpha:.0%}", *(f"{each:.3f}" for each in found))


def comparison_table(ratios):
    names = ("limit", "kelly", "kaplan-markov")
    head("Comparison: mean cards of 200,000", "Margin", "One-vote", "Two-vote", *names)
    for margin, errors in COMPARISON:
        votes = contest(200_000, 1, margin)
        scenario = Scenario("comparison", 200_000, votes, votes, 0.05, errors)
        found = cards(scenario, names, 1000 if errors == HIGH else 3000)
        shares = (f"{100 * share:g}%" for share in (margin, *errors))
        row(*shares, *(cell(found[name]) for name in names))
        ratios["comparison"].append(ratio(found, "kelly", "limit"))
        if errors != HIGH:
            ratios["usual" if any(errors) else "clean"].append(ratio(found, "kelly", names[2]))


def next_round(urn, values, method, alpha=0.05):
    return forecast(urn, Sample(values), method, alpha).draws_for(0.9)


def first_rounds(ratios):
    columns = ("Cards", "Margin", "Blank", "Minerva", "kelly", "rounds", "rounds finishes")
    head("First round for a 90% chance", *columns)
    grid = [(200_000, margin, voting) for margin in (0.02, 0.05, 0.1, 0.2) for voting in (1, 0.5)]
    for size, margin, voting in [*grid, (10_000, 0.05, 1)]:
        votes = contest(size, voting, margin)
        scenario = Scenario("polling", size, votes, votes, 0.05)
        urn, nothing = urn_of(scenario)[0], np.zeros((1, 0), int)
        sizes = [minerva_round((1 + margin) / 2, voting, 0.05)]
        sizes += [next_round(urn, nothing, method) for method in ("kelly", "rounds")]
        runs = 500 if margin < 0.05 else 2000
        share = (cards(scenario, ["rounds"], runs)["rounds"] <= sizes[2]).mean()
        error = (share * (1 - share) / runs) ** 0.5
        facts = (f"{size:,}", f"{margin:.0%}", f"{1 - voting:.0%}")
        row(*facts, *(f"{n:,}" for n in sizes), f"{share:.1%} ± {error:.1%}")
        ratios["first" if size > 10_000 else "small"].append(sizes[2] / sizes[0])
        ratios["chance"].append(abs(share - 0.9) * 100)


def whole_rounds(ratios, runs=150):
    """Every round is the one that the plan proposes, and is fetched whole."""
    head(f"Cards in whole rounds, 10% reported, {runs} runs", "True margin", "kelly", "rounds")
    for margin in (0.1, 0.05):
        true = contest(200_000, 1, margin)
        urn, truth = urn_of(Scenario("polling", 200_000, (110_000, 90_000), true, 0.05))
        stretch, totals = typical_draws(urn, truth, 0.05), {"kelly": [], "rounds": []}
        for method, ends in totals.items():
            first = next_round(urn, np.zeros((1, 0), int), method)
            for number in range(runs):
                order = Order(truth.counts, stretch, SEED, number)
                values = truth.values[:, order.prefix(first)]
                while measure(urn, Sample(values), method, 0.05, bounds=False)[0].least_lead < 1:
                    values = truth.values[:, order.prefix(next_round(urn, values, method))]
                ends.append(values.shape[1])
        row(f"{margin:.0%}", *(cell(np.array(ends)) for ends in totals.values()))
    ratios["total"].append(sum(totals["rounds"]) / sum(totals["kelly"]))


def ties(ratios, runs=20_000):
    names = ("kelly", "rounds")
    head(f"Ties confirmed at a 5% limit, {runs:,} runs", "Kind", "Cards", "Reported", *names)
    for kind, size, margin in (("polling", 600, 0.2), ("comparison", 600, 0.05)):
        scenario = Scenario(kind, size, contest(size, 1, margin), contest(size, 1, 0), 0.05)
        ends = stopping_draws(*urn_of(scenario), {n: METHODS[n] for n in names}, 0.05, runs, SEED)
        shares = [(end > 0).mean() for end in ends.values()]
        cells = (f"{s:.2%} ± {(s * (1 - s) / runs) ** 0.5:.2%}" for s in shares)
        row(kind, f"{size:,}", f"{margin:.0%}", *cells)
        ratios["ties"] += [100 * share for share in shares]


def tenth_blank(margin, **design):
    """A comparison of 200,000 cards. The margin is a share of them all."""
    votes = contest(200_000, 0.9, margin / 0.9)
    return Scenario("comparison", 200_000, votes, votes, 0.05, **design)


def weighted_rounds(ratios):
    columns = (name for s in SAMPLERS[1:] for name in (s, "Target", "Finishes"))
    head("Planned round with a 90% chance", "Margin", "Pooled", "sha256", *columns)
    for (margin, pooled), targets in BY_WEIGHT.items():
        plain = tenth_blank(margin, pooled=pooled)
        cells = [f"{margin:.0%}", f"{pooled:.0%}", f"{planned_round(plain):,}"]
        for sampler, most in zip(SAMPLERS[1:], targets, strict=True):
            most = most or int(1.03 * planned_round(replace(plain, kind="polling", pooled=0)))
            scenario = replace(plain, sampler=sampler)
            # With nothing to weigh, the plan is that of `sha256`, and so are its error rates.
            errors = COLORADO if pooled or sampler == "focused" else USUAL
            size, runs = planned_round(scenario), 2000 if pooled else 20_000
            ends = cards(replace(scenario, errors=errors), ["rounds"], runs)["rounds"]
            share = (ends <= size).mean()
            cells += [f"{size:,}", f"{most:,}", f"{share:.1%}"]
            ratios[sampler, margin, pooled].append(size / most)
            ratios["stated"].append(abs(share - 0.9) * 100)
        row(*cells)


def focused_means(ratios, runs=3000):
    head("No pools: mean cards", "Margin", "Errors", "kaplan-markov", "focused", "Ratio")
    for name, errors in (("None", (0, 0)), ("Colorado's", COLORADO)):
        for margin in (0.005, 0.01, 0.02, 0.05, 0.1):
            scenario = tenth_blank(margin, errors=errors)
            found = cards(scenario, ["kaplan-markov"], runs)
            found |= cards(replace(scenario, sampler="focused"), ["rounds"], runs)
            ratios["halved"].append(ratio(found, "rounds", "kaplan-markov"))
            shown = (*map(cell, found.values()), f"{ratios['halved'][-1]:.3f}")
            row(f"{100 * margin:g}%", name, *shown)


def ballots(ratios):
    makers = {name: lambda folder, a=a: _ballots.made_up(folder, *a) for name, a in BALLOTS.items()}
    if data := os.environ.get("AUDIT_PUBLIC_DATA"):
        makers |= {name: partial(make, data=Path(data)) for name, make in REAL.items()}
    head("Cards (and batches to open) by `plan --compare`", "Ballot", "Polling", *SAMPLERS)
    for name, make in makers.items():
        with TemporaryDirectory() as folder:
            choices = run(make(Path(folder)), "plan", "--compare")["options"]
        found = {c["sampler"] if c["kind"] == "comparison" else c["kind"]: c for c in choices}
        shown = (found[key] for key in ("polling", *SAMPLERS))
        row(name, *("{cards:,} ({batches:,})".format(**c) for c in shown))
        most = max(found[sampler]["cards"] for sampler in SAMPLERS[1:])
        ratios["ballots"].append(most / found["sha256"]["cards"])
        if name.startswith("Georgia"):
            ratios["georgia"].append(most)
    if not data:
        print("\nThe real elections are skipped, since AUDIT_PUBLIC_DATA is not set.")


PARTS = {
    "bets": (polling_table, polling_elsewhere, comparison_table, first_rounds, whole_rounds, ties),
    "weights": (weighted_rounds, focused_means),
    "ballots": (ballots,),
}
TARGETS = {
    "right": ("kelly over the limit, reported results right", 1.05),
    "off": ("kelly over the limit, true margin half or double", 1.35),
    "tenth": ("kelly over kaplan, true margin a tenth", 1.5),
    "clean": ("kelly over Kaplan-Markov, no errors", 1.0),
    "usual": ("kelly over Kaplan-Markov, usual errors", 1.03),
    "comparison": ("kelly over the limit, comparisons", 1.6),
    "first": ("first round of rounds over Minerva's, 200,000 cards", 1.05),
    "small": ("first round of rounds over Minerva's, 10,000 cards", 0.8),
    "chance": ("points between that round's chance and 90%", 3),
    "total": ("whole rounds: rounds over kelly, true margin half", 1.25),
    "ties": ("percent of ties confirmed", 5),
    **{
        (sampler, *key): (f"{sampler} over its target, margin {key[0]:.0%}, {key[1]:.0%} pooled", 1)
        for key in BY_WEIGHT
        for sampler in SAMPLERS[1:]
    },
    "stated": ("points between those rounds' chances and 90%", 3),
    "halved": ("focused over Kaplan-Markov, no pools", 0.6),
    "ballots": ("weighted or focused over sha256, whole ballots", 1.05),
    "georgia": ("cards for Georgia, with every batch a pool", 4510),
}


def main(names):
    if not set(names) <= PARTS.keys():
        raise SystemExit(f"The parts are {', '.join(PARTS)}.")
    ratios = {key: [] for key in TARGETS}
    for part in (part for name in names or PARTS for part in PARTS[name]):
        part(ratios)
    print("\nThe worst row for each target\n")
    worst = {TARGETS[key]: max(found) for key, found in ratios.items() if found}
    held = [target(name, figure, at_most=aim) for (name, aim), figure in worst.items()]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
