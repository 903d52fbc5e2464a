"""The paper's width comparisons and ours, as Markdown tables. Name the parts to run, or none."""

import argparse
import math
import sys
import time
import warnings
from bisect import bisect_left
from functools import cache, partial
from itertools import product

import numpy as np
from scipy.stats import beta, hypergeom

from audit.betting import METHODS, confidence_interval, confidence_sequence
from benchmarks._measure import target

ALPHA, POPULATION, SAMPLES = 0.05, 10_000, 5
SIZES = [10, 30, 100, 300, 1000, 3000, 9000]
TABULATED = [100, 1000, 9000]
LONG = [100, 1000, 10_000, 30_000, 100_000]
CONTENDERS = ["hedged", "prpl-eb", "conbo", "agrapa", "lbow", "hgkelly-growing", "kelly"]
# The widths of `star` and `hedged` vary apart, so their ratio needs many samples.
STAR_SAMPLES, LONG_SAMPLES = 60, 8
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


def exact(x, population=None):
    """For zeros and ones only: Clopper and Pearson (1934), or its hypergeometric counterpart."""
    if not np.isin(x, (0, 1)).all():
        return math.nan, math.nan

    ones, n = int(x.sum()), len(x)
    return exact_lower(ones, n, population), 1 - exact_lower(n - ones, n, population)


@cache
def exact_lower(ones, n, population):
    if population is None:
        return beta.ppf(ALPHA / 2, ones, n - ones + 1) if ones else 0.0

    def plausible(total):
        return hypergeom.sf(ones - 1, population, total, n) > ALPHA / 2

    return bisect_left(range(population + 1), True, key=plausible) / population


def sequence_widths(x, method, population=None, sizes=SIZES):
    lower, upper = confidence_sequence(x[: sizes[-1]], method=method, population=population)
    return np.maximum(upper - lower, 0)[np.array(sizes) - 1]


def interval_widths(x, interval):
    lower, upper = np.clip([interval(x[:n]) for n in SIZES], 0, 1).T
    return np.maximum(upper - lower, 0)


def sequences(population):
    methods = ("prpl-h", "prpl-eb", "hedged", "conbo", "hgkelly-growing")
    return {m: partial(sequence_widths, method=m, population=population) for m in methods}


def intervals(population):
    found = {"Hoeffding": hoeffding}
    if population is None:
        found |= {"Maurer-Pontil": maurer_pontil, "Anderson": anderson}
    for method in ("prpl-h",) * bool(population) + ("prpl-eb", "hedged", "star"):
        found[method] = partial(confidence_interval, method=method, population=population)
    found["Exact"] = partial(exact, population=population)
    return {name: partial(interval_widths, interval=each) for name, each in found.items()}


COMPARISONS = {
    "Sequences, with replacement": sequences(None),
    "Sequences, without replacement": sequences(POPULATION),
    "Intervals, with replacement": intervals(None),
    "Intervals, without replacement": intervals(POPULATION),
}


def samples(distribution, size=POPULATION, count=SAMPLES, first=0):
    """Independent draws of a whole population are also a random order of that population."""
    draw, seeds = DISTRIBUTIONS[distribution], range(first, first + count)
    return (draw(np.random.default_rng(seed), size).astype(float) for seed in seeds)


def mean_widths(widths, *which):
    return np.mean([widths(x) for x in samples(*which)], axis=0)


def print_table(title, header, rows):
    print(f"\n### {title}\n")
    for cells in header, ["---"] * len(header), *rows:
        print(f"| {' | '.join(cells)} |".replace("nan", ""), flush=True)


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
    for method in (*METHODS[: METHODS.index("rounds")], "hgkelly-growing"):
        widths = partial(sequence_widths, method=method, sizes=[100, 500])
        cells = ("{:.3f} / {:.3f}".format(*mean_widths(widths, d)) for d in DISTRIBUTIONS)
        rows.append([method, *cells])
    title = "Every method: sequences with replacement, after 100 / 500"
    print_table(title, ["Method", *DISTRIBUTIONS], rows)
    return []


def compare_star():
    """`star` over `hedged`, with replacement and from a population twice the sample."""
    rows, held = [], []
    for distribution, n, half in product(DISTRIBUTIONS, (100, 1000), (False, True)):
        population, widths = 2 * n if half else None, []
        for x in samples(distribution, n, STAR_SAMPLES):
            ours = partial(confidence_interval, x, population=population)
            found = ours(method="hedged"), ours(method="star"), exact(x, population)
            widths.append(np.maximum(np.diff(found)[:, 0], 0))
        hedged, star, binary = np.mean(widths, axis=0)
        wider = np.mean([each[1] > each[0] for each in widths])
        cells = (f"{width:.4f}" for width in (hedged, star, binary))
        case = [distribution, f"{n:,}", f"{population:,}" if half else "∞"]
        rows.append([*case, *cells, f"{star / hedged:.3f}", f"{wider:.1%}"])
        name = f"star over hedged: {', '.join(case)}"
        if distribution == "Beta(10, 30)":
            held.append((name, star / hedged, 1))
        elif distribution != "Bernoulli(0.1)":  # which has no target
            held.append((name, star / hedged, 0.83 if half else 0.88))
    header = ["Data", "n", "N", "hedged", "star", "Exact", "star/hedged", "star is wider in"]
    print_table("`star` beside `hedged` and the exact intervals", header, rows)
    return [target(name, ratio, at_most=most) for name, ratio, most in held]


def compare_long():
    """Each method's width, and the geometric mean of its ratio to the narrowest of a case."""
    found, seconds = {}, []
    for method in CONTENDERS:
        widths, start = partial(sequence_widths, method=method, sizes=LONG), time.process_time()
        # Seeds of their own, so that the distributions do not share their luck.
        found[method] = [
            mean_widths(widths, d, LONG[-1], LONG_SAMPLES, i * LONG_SAMPLES)
            for i, d in enumerate(DISTRIBUTIONS)
        ]
        seconds.append(time.process_time() - start)
    table = np.moveaxis(list(found.values()), 0, -1)  # (distributions, sizes, methods)
    rows = [
        [distribution, f"{n:,}", *(f"{width:#.3g}" for width in widths)]
        for distribution, by_size in zip(DISTRIBUTIONS, table, strict=True)
        for n, widths in zip(LONG, by_size, strict=True)
    ]
    print_table("Long sequences, with replacement", ["Data", "n", *CONTENDERS], rows)
    ratios = np.exp(np.log(table / table.min(axis=-1, keepdims=True)).mean(axis=0))
    rows = [[f"{n:,}", *(f"{r:.2f}" for r in row)] for n, row in zip(LONG, ratios, strict=True)]
    rows.append(["Time, over `hedged`'s", *(f"{s / seconds[0]:.1f}" for s in seconds)])
    print_table("Width over the narrowest", ["n", *CONTENDERS], rows)
    return []


def compare_changing():
    """The paper's data that are not identically distributed: a small variance, then the largest."""
    methods, sizes, rows = list(sequences(None)), [250, 2500, 10_000], []
    for calm in 250, 2500:
        generators = map(np.random.default_rng, range(SAMPLES))
        data = [np.append(g.beta(10, 10, calm), g.binomial(1, 0.5, 10_000)) for g in generators]
        widths = [np.mean([sequence_widths(x, m, sizes=sizes) for x in data], 0) for m in methods]
        for n, row in zip(sizes, np.transpose(widths), strict=True):
            rows.append([f"{calm:,}", f"{n:,}", *(f"{width:.4f}" for width in row)])
    print_table("Beta(10, 10), then fair coins", ["Beta draws", "n", *methods], rows)
    return []


def compare_plateau():
    """One sample of each, so long that a fixed grid has stopped closing in."""
    methods, rows = ("hgkelly", "hgkelly-growing", "agrapa", "lbow"), []
    for distribution, n in ("Bernoulli(0.1)", 30_000), ("Bernoulli(0.5)", 10**6):
        x = next(samples(distribution, n))
        # `hgkelly` would take minutes over a million.
        widths = [
            math.nan if (m, n) == ("hgkelly", 10**6) else sequence_widths(x, m, sizes=[n])[0]
            for m in methods
        ]
        rows.append([distribution, f"{n:,}", *(f"{width:.4f}" for width in widths)])
    print_table("The plateau", ["Data", "n", *methods], rows)
    return [target("A million coins: growing grid over agrapa", widths[1] / widths[2], at_most=1.1)]


def draw(results, path):
    import matplotlib
    from matplotlib.figure import Figure

    figure = Figure(figsize=(13, 11.5), layout="constrained")
    names = list(dict.fromkeys(name for methods in COMPARISONS.values() for name in methods))
    for row, (title, found) in zip(figure.subplots(4, 4), results.items(), strict=True):
        for axes, (distribution, widths) in zip(row, found.items(), strict=True):
            for name, each in widths.items():
                style = f"C{names.index(name)}{'os^vD<>x*+'[names.index(name)]}-"
                axes.loglog(SIZES, each, style, label=name, markersize=4, linewidth=1.2)
            axes.set(title=distribution, xlabel="Observations")
            axes.minorticks_off()
        row[0].set_ylabel(f"{title}\nWidth")
        row[0].legend(frameon=False, fontsize=9)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "widths"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def findings(results):
    """The paper's claim: in each comparison, its betting bound is the narrowest."""
    betting = ("hedged", "conbo", "hgkelly-growing")
    for title, found in results.items():
        ratios = []
        for widths in found.values():
            ours = [w for name, w in widths.items() if name in betting]
            others = [w for name, w in widths.items() if name not in (*betting, "star", "Exact")]
            ratios.append(np.min(ours, axis=0) / np.min(others, axis=0))
        print(f"{title}: best betting width over best other, at most {np.max(ratios):.3f}")
        yield target("  on average", np.mean(ratios), at_most=1)


def compare_paper(plot):
    results = {title: compare(title, methods) for title, methods in COMPARISONS.items()}
    if plot:
        draw(results, plot)
    return list(findings(results))


def main():
    parts = {
        "paper": lambda: compare_paper(given.plot),
        "every": compare_every_method,
        "changing": compare_changing,
        "star": compare_star,
        "long": compare_long,
        "plateau": compare_plateau,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(parts))
    parser.add_argument("--plot", metavar="FILE", help="an SVG file for the part `paper`")
    given = parser.parse_args()
    if set(given.parts) - set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    warnings.filterwarnings("ignore", "The bounds have crossed")  # as a few in a hundred do
    holds = [each for part in given.parts or parts for each in parts[part]()]
    sys.exit(not all(holds))


if __name__ == "__main__":
    main()
