"""The paper's width comparisons, as Markdown tables. `--plot FILE` also draws them."""

import argparse
import math
import sys
from functools import partial

import numpy as np

from audit.betting import METHODS, confidence_interval, confidence_sequence
from benchmarks._measure import target

ALPHA, POPULATION, SAMPLES = 0.05, 10_000, 5
SIZES = [10, 30, 100, 300, 1000, 3000, 9000]
TABULATED = [100, 1000, 9000]
DISTRIBUTIONS = {
    "Bernoulli(0.5)": lambda generator, n: generator.binomial(1, 0.5, n),
    "Bernoulli(0.1)": lambda generator, n: generator.binomial(1, 0.1, n),
    "Uniform": lambda generator, n: generator.random(n),
    "Beta(10, 30)": lambda generator, n: generator.beta(10, 30, n),
}


def hoeffding(x):
    """Hoeffding (1963): the mean, give or take sqrt(log(2/alpha)/(2n))."""
    half = math.sqrt(math.log(2 / ALPHA) / (2 * len(x)))
    return x.mean() - half, x.mean() + half


def maurer_pontil(x):
    """Maurer and Pontil (2009): give or take sqrt(2 s^2 L/n) + 7L/(3(n - 1)), L = log(4/alpha)."""
    log = math.log(4 / ALPHA)
    half = math.sqrt(2 * x.var(ddof=1) * log / len(x)) + 7 * log / (3 * (len(x) - 1))
    return x.mean() - half, x.mean() + half


def anderson(x):
    """Anderson (1969): the extreme means of distributions in the DKW band around the sample's."""
    n = len(x)
    floor = np.maximum(np.arange(1, n + 1) / n - math.sqrt(math.log(2 / ALPHA) / (2 * n)), 0)

    def upper(values):
        return 1 - floor @ np.diff(np.sort(values), append=1)

    return 1 - upper(1 - x), upper(x)


def sequence_widths(x, method, population=None, sizes=SIZES):
    lower, upper = confidence_sequence(x[: sizes[-1]], method=method, population=population)
    return np.maximum(upper - lower, 0)[np.array(sizes) - 1]


def interval_widths(x, interval):
    lower, upper = np.clip([interval(x[:n]) for n in SIZES], 0, 1).T
    return np.maximum(upper - lower, 0)


def sequences(population):
    methods = ("prpl-h", "prpl-eb", "hedged", "conbo", "hgkelly")
    return {m: partial(sequence_widths, method=m, population=population) for m in methods}


def intervals(population):
    found = {"Hoeffding": hoeffding}
    if population is None:
        found |= {"Maurer-Pontil": maurer_pontil, "Anderson": anderson}
    for method in ("prpl-h",) * bool(population) + ("prpl-eb", "hedged"):
        found[method] = partial(confidence_interval, method=method, population=population)
    return {name: partial(interval_widths, interval=each) for name, each in found.items()}


COMPARISONS = {
    "Sequences, with replacement": sequences(None),
    "Sequences, without replacement": sequences(POPULATION),
    "Intervals, with replacement": intervals(None),
    "Intervals, without replacement": intervals(POPULATION),
}


def mean_widths(widths, distribution):
    """Independent draws of a whole population are also a random order of that population."""
    draw = DISTRIBUTIONS[distribution]
    samples = (draw(np.random.default_rng(seed), POPULATION) for seed in range(SAMPLES))
    return np.mean([widths(x.astype(float)) for x in samples], axis=0)


def print_table(title, header, rows):
    print(f"\n### {title}\n")
    for cells in header, ["---"] * len(header), *rows:
        print(f"| {' | '.join(cells)} |", flush=True)


def compare(title, methods):
    found = {d: {m: mean_widths(w, d) for m, w in methods.items()} for d in DISTRIBUTIONS}
    rows = [
        [distribution, f"{n:,}", *(f"{each[SIZES.index(n)]:.4f}" for each in widths.values())]
        for distribution, widths in found.items()
        for n in TABULATED
    ]
    print_table(title, ["Data", "n", *methods], rows)
    return found


def compare_every_method():
    rows = []
    for method in METHODS[: METHODS.index("rounds")]:
        widths = partial(sequence_widths, method=method, sizes=[100, 500])
        cells = ("{:.3f} / {:.3f}".format(*mean_widths(widths, d)) for d in DISTRIBUTIONS)
        rows.append([method, *cells])
    title = "Every method: sequences with replacement, after 100 / 500"
    print_table(title, ["Method", *DISTRIBUTIONS], rows)


def draw(results, path):
    import matplotlib
    from matplotlib.figure import Figure

    figure = Figure(figsize=(13, 11.5), layout="constrained")
    names = list(dict.fromkeys(name for methods in COMPARISONS.values() for name in methods))
    for row, (title, found) in zip(figure.subplots(4, 4), results.items(), strict=True):
        for axes, (distribution, widths) in zip(row, found.items(), strict=True):
            for name, each in widths.items():
                style = f"C{names.index(name)}{'os^vD<>x'[names.index(name)]}-"
                axes.loglog(SIZES, each, style, label=name, markersize=4, linewidth=1.2)
            axes.set(title=distribution, xlabel="Observations")
            axes.minorticks_off()
        row[0].set_ylabel(f"{title}\nWidth")
        row[0].legend(frameon=False, fontsize=9)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "widths"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def findings(results):
    """The paper's claim: in each comparison, its betting bound is the narrowest."""
    for title, found in results.items():
        ratios = []
        for widths in found.values():
            ours = [w for name, w in widths.items() if name in ("hedged", "conbo", "hgkelly")]
            others = [w for w in widths.values() if all(w is not each for each in ours)]
            ratios.append(np.min(ours, axis=0) / np.min(others, axis=0))
        print(f"{title}: best betting width over best other, at most {np.max(ratios):.3f}")
        yield target("  on average", np.mean(ratios), at_most=1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", metavar="FILE", help="an SVG file to write")
    plot = parser.parse_args().plot
    results = {title: compare(title, methods) for title, methods in COMPARISONS.items()}
    compare_every_method()
    if plot:
        draw(results, plot)
    print()
    holds = list(findings(results))
    sys.exit(not all(holds))
