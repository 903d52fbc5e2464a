"""Capitals equal the paper's formulas, other implementations and a real audit."""

import csv
import doctest
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import betainc, betaln

from audit import betting
from audit.betting import Method, capital, confidence_sequence, e_values, p_values
from audit.risk._evidence import measure
from audit.risk._urns import Sample, Urn
from tests.betting import plain

PAPER = [name for name in plain.TWO_SIDED if name not in ("kelly", "rounds")]


@pytest.mark.parametrize("population", [None, 150])
@pytest.mark.parametrize("method", PAPER)
def test_capital_is_the_papers_formula(method, population):
    for kind, means in ("cards", [0.4, 0.625]), ("beta", [0.21875]):
        x = plain.sample(kind, 45).round(2)
        wanted = [plain.capital(method, x, m, population) for m in means]
        assert_allclose(capital(x, means, method=method, population=population), wanted, rtol=1e-8)


@pytest.mark.parametrize("case", ["polling", "rare", "beta"])
def test_values_match_other_implementations(reference, case):
    known, at = reference["cases"][case], np.array(reference["times"]) - 1
    x, m, size = known["x"], known["m"], known["population"]
    for population, name in (size, "hedged_wor"), (None, "hedged"):
        ours = capital(x, m, method="hedged", population=population)
        assert_allclose(ours[at], known[f"{name}_capital (confseq)"], rtol=1e-9)
        lower, upper = confidence_sequence(x, method="hedged", population=population)
        theirs = known[f"{name}_cs (confseq)"]
        inside = np.append(lower[at] - theirs["lower"], theirs["upper"] - upper[at])
        assert inside.min() >= -1e-12 and inside.max() <= 0.002
    exact = known["kaplan_wor_capital (exact rational integral)"]
    one_sided = e_values(x, method="kaplan", null=(0, m), population=size)
    assert_allclose(one_sided[at], exact, rtol=1e-9)
    assert_array_equal(capital(x, m, method=Method("kaplan", theta=1), population=size), one_sided)


def test_alpha_and_a_fixed_kelly_bet_match_other_implementations(reference):
    known, at = reference["cases"]["polling"], np.array(reference["times"]) - 1
    fixed = capital(known["x"], 0.5, method=lambda past, m: 2 * 400 / 1800, population=2000)
    wanted = known["fixed_kelly_wor_capital, reported 1100 to 700 (RiLACS)"]
    assert_allclose(fixed[at], wanted, rtol=1e-9)
    expected = {1: 0.55, 0: 0.35, 0.5: 0.1}
    ours = e_values(known["x"], method="alpha", population=2000, expected=expected)
    assert_allclose(1 / ours[at], known["alpha_wor_p, eta0=0.6 d=100 c=0.05 (SHANGRLA)"], rtol=1e-9)


def test_hinsdale_county_keeps_its_risks(public_data):
    with (public_data / "colorado/2018-hinsdale-polling/readings.csv").open() as file:
        cards = {(r["Batch Name"], r["Position"]): r["Choice"] for r in csv.DictReader(file)}
    x = [{"Yes/For": 1, "No/Against": 0, "No vote": 0.5}[choice] for choice in cards.values()]
    risks = {
        "kaplan": 0.038347423224,
        "hedged": 0.094312300965,
        "conbo": 1 / plain.conbo(x, 0.5, 1178, 0.09).max(),
    }
    for method, risk in risks.items():
        found = p_values(x, method=method, population=1178, alpha=0.09)
        assert found[-1] == pytest.approx(risk, abs=1e-11)


@pytest.mark.parametrize("method", ["hedged", "conbo", "kaplan", "kelly", "rounds"])
def test_a_one_sided_p_value_is_the_risk_of_an_audit(method):
    x = plain.sample("cards", 300)
    counts = np.array([300, 250, 450])
    urn = Urn(1000, np.array([2]), np.array([1000]), np.array([[0, 1, 2]]), counts)
    risks = measure(urn, Sample((2 * x).astype(int)[None]), method, 0.05)[0].risks
    expected = dict(zip([0, 0.5, 1], counts, strict=True))
    assert_allclose(
        p_values(x, method=method, population=1000, expected=expected), risks, rtol=1e-9
    )


@pytest.mark.parametrize(("chance", "m"), [(0.5, 0.5), (0.45, 0.5), (0.75, 0.5), (0.999, 0.5)])
def test_kaplan_is_the_exact_integral_through_100_000_draws(chance, m):
    x = np.random.default_rng(1).random(100_000) < chance
    ones, t = np.cumsum(x), np.arange(1, len(x) + 1)
    a, b = t - ones + 1, ones + 1
    exact = (t + 1) * np.log(2) + betaln(a, b) + np.log(betainc(a, b, 0.5))
    ours = capital(x, m, method=Method("kaplan", theta=1), log=True)
    assert_allclose(ours, exact, rtol=0, atol=1e-6)


def test_conbo_loses_little_by_finding_its_bound_less_often():
    x = list(plain.sample("coins", 90))
    every = plain.conbo(x, 0.35, None, 0.05, every=True)
    assert_allclose(e_values(x, method="conbo", null=(0, 0.35)), every, rtol=0.1)


@pytest.mark.parametrize("inner", ["lbow", "agrapa", "grapa"])
def test_conbo_takes_any_inner_bet(inner):
    x, bet = plain.sample("cards", 36), getattr(plain, inner)
    up = plain.conbo(list(x), 0.45, 200, 0.025, bet)
    down = plain.conbo(list(1 - x), 0.55, 200, 0.025, bet)
    ours = capital(x, 0.45, method=Method("conbo", inner=inner), population=200)
    assert_allclose(ours, np.maximum(up, down) / 2, rtol=1e-7)


@pytest.mark.parametrize("inner", ["ons", "hgkelly", "dkelly", lambda past, m: 4 * (past.mean - m)])
def test_conbo_closes_in_from_both_sides_with_an_inner_bet_that_has_a_memory(inner):
    lower, upper = confidence_sequence(
        plain.sample("coins", 150), method=Method("conbo", inner=inner)
    )
    assert 0.3 < lower[-1] < 0.55 < upper[-1] < 0.75


def test_a_mixture_inside_another_keeps_its_capital():
    x = plain.sample("beta", 80)
    mixed = Method("dkelly", bets=["hgkelly", "ons", "lbow"], weights=[3, 1, 0])
    wanted = 0.75 * capital(x, 0.2, method="hgkelly") + 0.25 * capital(x, 0.2, method="ons")
    assert_allclose(capital(x, 0.2, method=mixed), wanted, rtol=1e-10)


def test_theta_truncation_and_grid_take_effect():
    x = list(plain.sample("cards", 30))
    up = plain.wealth(x, 0.4, None, lambda past, m: plain.cut(plain.plug_in(past, 0.04), m, 0.75))
    down = plain.wealth(
        x, 0.4, None, lambda past, m: plain.cut(-plain.plug_in(past, 0.01), m, 0.75)
    )
    ours = capital(x, 0.4, method=Method("hedged", theta=0.8, truncation=0.75))
    assert_allclose(ours, np.maximum(0.8 * up, 0.2 * down))
    half = plain.wealth(x, 0.4, None, lambda past, m: 0.5 / m)
    assert_allclose(capital(x, 0.4, method=Method("hgkelly", grid=1, theta=1)), half)


def test_the_examples_in_the_docstrings_hold():
    for name in (
        "p_values",
        "confidence_sequence",
        "Stream",
        "quantile_p_values",
        "hindsight_capital",
    ):
        (test, *_) = doctest.DocTestFinder().find(getattr(betting, name), globs=vars(betting))
        failed, tried = doctest.DocTestRunner().run(test, clear_globs=False)
        assert tried and not failed


def test_importing_the_library_leaves_scipy_alone():
    code = "import sys, audit.betting; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_manual_names_everything_public_and_its_examples_run():
    manual = (Path(__file__).parents[2] / "docs" / "library.md").read_text(encoding="utf-8")
    assert [n for n in (*betting.__all__, *betting.METHODS) if f"`{n}" not in manual] == []
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), names)
    assert names["stream"].p_value <= 0.05 and names["lower"][-1] < 0.75 < names["upper"][-1]
