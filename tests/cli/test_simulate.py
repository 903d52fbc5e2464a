"""`audit simulate`."""

import math
from pathlib import Path

import pytest

CONTEST = ("simulate", "--cards", 10_000, "--reported", "6000,3500", "--runs", 200)


def test_it_needs_no_database_and_repeats_for_a_seed(audit):
    first, again, other = (audit.json(*CONTEST, "--seed", seed) for seed in (5, 5, 6))
    assert first == again and first["mean_cards"] != other["mean_cards"]
    assert first["method"] == "rounds" and first["confirmed_share"] == 1
    assert first["cards_at_50"] < first["cards_at_90"] and not list(Path().iterdir())


def test_bravo_needs_the_cards_that_walds_formula_gives(audit):
    found = audit.json("simulate", "--reported", "600000,400000", "--method", "bravo")
    growth = 0.6 * math.log(1.2) + 0.4 * math.log(0.8)
    expected = (math.log(20) + math.log(1.2) / 2) / growth
    assert found["mean_cards"] == pytest.approx(expected, abs=3 * found["standard_error"])


def test_a_method_sees_the_same_draws_alone_and_beside_others(audit):
    alone = audit.json(*CONTEST, "--method", "kelly")["methods"]
    together = audit.json(*CONTEST, "--method", "all")["methods"]
    assert alone[0] in together and {"bravo", "alpha", "minerva"} < {m["method"] for m in together}


@pytest.mark.parametrize("kind", ["polling", "comparison"])
@pytest.mark.parametrize("true", ["100,100,50", "110,20,120"])
def test_a_wrong_outcome_mostly_ends_in_a_full_count(audit, kind, true):
    found = audit.json("simulate", "--kind", kind, "--reported", "130,70,50", "--true", true)
    assert not found["outcome_right"] and found["cards_at_90"] == 250
    assert found["confirmed_share"] <= 0.05 + 2 * math.sqrt(0.05 / 1000)


def test_errors_cost_cards_in_a_comparison(audit):
    contest = ("simulate", "--kind", "comparison", "--reported", "95000,105000", "--runs", 200)
    clean = audit.json(*contest, "--method", "kaplan-markov,kelly")
    assert clean["mean_cards"] == math.ceil(math.log(0.05) / math.log(1 - 0.05 / 2 / 1.03905))
    flawed = audit.json(*contest, "--errors", "1%,0")
    assert flawed["true"] == [95_000, 103_000]
    assert flawed["mean_cards"] > 1.2 * clean["methods"][1]["mean_cards"]


def test_the_page_holds_the_table_and_a_plot(audit):
    options = (*CONTEST, "--method", "kelly", "--method", "hedged")
    shown = audit(*options, "--output", "what-if.html").stdout
    page = Path("what-if.html").read_text(encoding="utf-8")
    for figures in audit.json(*options)["methods"]:
        assert f">{figures['cards_at_90']:,}</td>" in page and figures["method"] in shown
    assert "<svg" in page and "Next: open what-if.html" in shown


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--reported 120,000,80,000", "only between candidates"),
        ("--reported 5,-1", "not a list of vote totals"),
        ("--reported 5", "at least two"),
        ("--reported 0,0", "tie"),
        ("--reported 6,4 --cards 9", "10 votes, on only 9 cards"),
        ("--reported 6,4 --true 6,4,1", "same candidates"),
        ("--reported 6,4 --method kely", 'Did you mean "kelly"'),
        ("--reported 6,4 --method minerva --kind comparison", "no method for a comparison"),
        ("--reported 6,4 --errors 1%,1%", "needs --kind comparison"),
        ("--reported 6,4 --errors 50%,50% --kind comparison", "more votes from the winner"),
        ("--reported 6,4 --errors 1% --kind comparison", "not two rates"),
        ("--reported 6,4 --risk-limit 5", "5% or 0.05"),
    ],
)
def test_a_senseless_question_is_refused(audit, options, words):
    assert words in audit.refused("simulate", *options.split())


def test_weights_save_cards_where_some_are_pooled(audit):
    contest = ("simulate", "--kind", "comparison", "--reported", "52500,47500", "--runs", 200)
    plain, weighted, focused = (
        audit.json(*contest, "--pooled", "10%", "--sampler", sampler)["cards_at_90"]
        for sampler in ("sha256", "weighted", "focused")
    )
    assert focused < weighted < 0.7 * plain


def test_with_no_errors_focused_needs_the_cards_that_its_weights_imply(audit):
    contest = ("simulate", "--kind", "comparison", "--reported", "525000,475000", "--runs", 5)
    found = audit.json(*contest, "--sampler", "focused")
    # A wrong outcome needs 2.5% of the cards flipped, among the winner's, which weigh 16 to 1.
    hiding = 16 * 0.025 / (16 * 0.525 + 0.475)
    assert 1 <= found["mean_cards"] / (math.log(0.05) / math.log(1 - hiding)) < 1.05


@pytest.mark.parametrize("sampler", ["sha256", "weighted", "focused"])
@pytest.mark.parametrize("pooled", ["0", "30%", "100%"])
def test_a_tie_keeps_the_limit_with_pools_and_weights(audit, sampler, pooled):
    tie = ("--reported", "130,70,50", "--true", "100,100,50", "--pooled", pooled)
    found = audit.json("simulate", "--kind", "comparison", *tie, "--sampler", sampler)
    assert 0 < found["confirmed_share"] <= 0.05 + 2 * math.sqrt(0.05 / 1000)


def test_pools_and_weights_are_refused_for_polling_and_other_tools(audit):
    assert "need --kind comparison" in audit.refused(*CONTEST, "--pooled", "5%")
    other = ("--kind", "comparison", "--sampler", "focused", "--method", "kaplan-markov")
    assert "with the sampler focused" in audit.refused(*CONTEST, *other)
