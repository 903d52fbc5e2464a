"""Cards that are drawn by weight keep the limit, wherever a wrong outcome hides."""

import shutil
from itertools import permutations, product

import numpy as np
import pytest
from scipy.stats import binom, chisquare

from audit.risk import _weights
from audit.risk._frames import weights_of
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.risk._urns import CardUrn, WeightedUrn, card_draws, weighted_draws
from audit.store._store import load
from tests.risk import test_rules_end_to_end as rules
from tests.risk.test_risk_limit import check_exactly
from tests.risk.test_wrong_outcomes import ANA, DB, HIDINGS, METHODS, for_bo, seen_in
from tests.risk.urns import risk_on
from tests.workflow.elections import SEED, Card, Election, honest, plain_order, shuffled

SAMPLERS = ["weighted", "focused"]
BLANK = {"Mayor": "No vote"}


def pooled(cards):
    return [Card(card.paper, None, card.reported) for card in cards]


def frozen(audit, election, sampler, *options, limit="20%", pools=True):
    election.load(audit, "comparison", "--sampler", sampler, *options, limit=limit, pools=pools)
    audit("freeze")
    measurer = Measurer(load(DB))
    frame = next(frame for frame in measurer.frames if frame.contest.name == "Mayor")
    return measurer, frame, seen_in(election, "comparison")


def light_errors():
    """A tie whose errors are all on blank records, which weigh less than pools or Ana's."""
    linked = honest(Ana=200, Bo=140) + for_bo(60, BLANK)
    return Election({"Alder": shuffled(linked) + pooled(shuffled(honest(Ana=100, Bo=100)))})


def mixed_errors():
    """A tie with errors both ways, on records and in pools."""
    understated = [Card(ANA, {"Mayor": "Bo"}) for _ in range(10)]
    linked = honest(Ana=190, Bo=170) + for_bo(30, ANA) + understated
    loose = honest(Ana=100, Bo=80) + for_bo(20, ANA)
    return Election({"Alder": shuffled(linked) + pooled(shuffled(loose))})


WRONG = {
    name: (make, "pool" in name) for name, (kind, make) in HIDINGS.items() if kind == "comparison"
}
WRONG |= {"light errors": (light_errors, True), "mixed errors": (mixed_errors, True)}


@pytest.mark.parametrize("sampler", SAMPLERS)
@pytest.mark.parametrize("hiding", WRONG)
def test_the_test_has_the_very_weights_of_the_draw_and_the_null_holds(audit, hiding, sampler):
    make, pools = WRONG[hiding]
    measurer, frame, seen = frozen(audit, make(), sampler, pools=pools)
    cards = np.arange(1, len(seen) + 1)
    cards = cards[frame.holds(cards)]
    errors, kinds = frame.overstatements(cards, [seen[i - 1] for i in cards]), frame.kinds
    weights = frame.weighing.by_card[cards - 1]
    assert sorted(weights) == sorted(kinds.weights.repeat(kinds.counts)) and weights.min() > 0
    assert (errors.sum(axis=1) >= kinds.margins).any()
    assert (errors / weights <= kinds.reaches[:, None]).all()
    assert (np.abs(errors) <= kinds.widths[:, None]).all()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("weights", [[16, 16, 16, 16, 50, 50, 50], [16, 16, 9, 1, 30, 30, 30]])
@pytest.mark.parametrize(
    "errors",
    [[6, 2, 0, 0, -2, 1, 1], [0, 0, 3, 0, -2, 4, 3], [6, 6, 2, -6, -2, -2, 4]],
    ids=["on heavy records", "on a blank and in the pool", "with an understatement"],
)
def test_exactly_over_every_order_of_a_small_tie(method, weights, errors):
    """In thirds of a point: two records for the winner, a blank, one for the loser, and a pool."""
    weights, errors, in_pool = np.array(weights), np.array(errors), np.arange(7) > 3
    bounds, margin = np.array([[6, 6, 3, 0, 4, 4, 4]]), np.array([errors.sum()])
    urn = CardUrn(
        weights, np.ones(7, int), in_pool, bounds, 2.5 * in_pool[None], np.array([6]), margin
    )
    orders = np.array(list(permutations(range(7))))
    drawn = weights[orders]
    chances = (drawn / np.cumsum(drawn[:, ::-1], axis=1)[:, ::-1]).prod(axis=1)
    draws = card_draws(urn, 0, errors[orders], drawn)
    confirmed = check_exactly(method, urn, [draws], chances)
    assert chances.sum() == pytest.approx(1)
    # The other bets can be too timid to confirm anything in seven draws.
    assert confirmed > 0 or method not in ("kelly", "rounds")


def test_rounding_gains_nothing_when_all_cards_left_are_as_wrong_as_they_can_be():
    """The null mean is then next to 0, and one rounding in a value is a hundredth of it."""
    for weight, width in product(range(16, 60), (2, 3, 5, 2048)):
        weights, errors = np.full((1, 12), weight), np.array([[0, *[width] * 11]])
        kind = np.array([weight]), np.array([12]), np.array([False]), np.array([[width]])
        urn = CardUrn(*kind, np.zeros((1, 1)), np.array([width]), errors.sum(axis=1))
        draws = card_draws(urn, 0, errors, weights)
        assert (draws.x <= draws.means())[0, 1:].all()


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_errors_on_the_lightest_cards_are_confirmed_within_the_limit(audit, sampler):
    measurer, frame, seen = frozen(audit, light_errors(), sampler)
    runs, confirmed = 60, 0
    for seed in range(runs):
        items = Order.of(measurer.frames, str(seed)).first(200)
        confirmed += risk_on(measurer, frame, items, seen) <= 0.2
    assert 0 < confirmed <= binom.ppf(0.99, runs, 0.2)


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_whole_audits_with_errors_on_the_lightest_cards_keep_the_limit(audit, sampler):
    election, states = light_errors(), []
    frozen(audit, election, sampler, limit="1%")
    shutil.copy(DB, "frozen.db")
    for seed in range(3):
        shutil.copy("frozen.db", DB)
        audit("seed", seed)
        states.append(election.round(audit)["Mayor"]["state"])
    assert "confirmed" not in states


def test_cards_come_up_as_often_as_their_weights_say(audit):
    measurer, _, _ = frozen(audit, light_errors(), "focused")
    weights, kind = np.unique(weights_of(measurer.frames), return_inverse=True)
    first = [Order.of(measurer.frames, str(seed)).first(1)[0] for seed in range(3000)]
    shares = weights * np.bincount(kind) / (weights @ np.bincount(kind))
    found = np.bincount(kind[np.array(first) - 1], minlength=len(weights))
    assert len(weights) > 3 and chisquare(found, 3000 * shares).pvalue > 0.01


def test_weighted_never_looks_at_a_records_votes(audit):
    election = mixed_errors()
    weights = weights_of(frozen(audit, election, "weighted")[0].frames)
    assert set(weights[:400]) == {16} and weights[400:].min() > 16


def test_with_no_pools_weighted_is_sha256(audit):
    election = Election({"Alder": shuffled(honest(Ana=330, Bo=270))})
    election.start(audit, "comparison", "--sampler", "weighted").round(audit, 40)
    measurer = Measurer(load(DB))
    assert measurer.in_order.tolist() == list(plain_order(SEED, 600))[:40]
    assert measurer.risk(measurer.frames[0]) == measurer.risk(measurer.frames[0], method="kelly")


def two_styles():
    """Mayor is everywhere and partly pooled. Levy has a style, and Judge is not targeted."""
    rng, cards = np.random.default_rng(1), []
    for number in range(1200):
        votes = {"Mayor": "Ana" if rng.random() < 0.6 else "Bo"}
        votes["Judge"] = "Cy" if rng.random() < 0.8 else "Di"
        if number < 900 and number % 3 == 0:
            votes["Levy"] = "Yes" if rng.random() < 0.7 else "No"
        cards.append(Card(votes, votes))
    settings = {"Levy": {"Card Bound": 303}, "Judge": {"Targeted": "no"}}
    return Election(
        {"Alder": cards[:600], "Birch": cards[600:900] + pooled(cards[900:])}, 50, settings
    )


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_an_audit_with_styles_phantoms_and_an_untargeted_contest_ends_and_verifies(audit, sampler):
    election = two_styles().start(audit, "comparison", "--sampler", sampler, pools=True)
    election.round(audit, 10)
    found = election.round(audit)
    assert {contest["state"] for contest in found.values()} == {"confirmed"}
    measurer = Measurer(load(DB))
    assert measurer.in_order[:10].tolist() == Order.of(measurer.frames, SEED).first(10).tolist()
    for each in (a for contest in found.values() for a in contest["assertions"]):
        assert 0 < each["margin_lower_bound"] < each["reported_margin"]
    audit("export", "record.zip")
    assert "The seed gives all" in audit("verify", "record.zip").stdout
    audit("report")


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_late_cards_raise_the_risk_and_errors_in_hand_refute(audit, sampler):
    election = light_errors().start(audit, "comparison", "--sampler", sampler, pools=True)
    before = election.round(audit, 15)["Mayor"]["risk"]
    audit("late-cards", 20, "--reason", "Found in a bag")
    measurer = Measurer(load(DB))
    assert before < measurer.risk(measurer.frames[0])
    last = election.round(audit, 560)["Mayor"]
    assert (last["state"], last["risk"]) == ("hand-count", 1) and "errors as large" in last[
        "explanation"
    ]


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_verify_finds_cards_that_were_drawn_by_other_weights(audit, sampler, monkeypatch):
    election = light_errors().start(audit, "comparison", "--sampler", sampler, pools=True)
    with monkeypatch.context() as faulty_program:
        faulty_program.setattr(_weights, "_POOLS_TERM", 50)
        election.round(audit, 20)
        audit("export", "record.zip")
    found = audit.json("verify", "record.zip", status=1)
    assert found["verdict"] == "differs" and "but the seed gives" in " ".join(found["findings"])


@pytest.mark.parametrize(("sampler", "checked"), [("weighted", True), ("focused", False)])
def test_without_the_records_only_equal_weights_can_be_checked(audit, sampler, checked):
    election = Election({"Alder": shuffled(honest(Ana=70, Bo=30))})
    election.start(audit, "comparison", "--sampler", sampler).round(audit, 10)
    audit("export", "record.zip", "--without-cvrs")
    found = audit.json("verify", "record.zip")
    assert found["verdict"] == "incomplete"
    assert ("The seed gives all 10 draws." in found["findings"]) == checked


def test_init_plan_and_the_report_state_the_price_of_focused(audit):
    options = ("--name", "X", "--risk-limit", "5%", "--kind", "comparison", "--sampler", "focused")
    assert "boards can guess" in audit("--db", "other.db", "init", *options).stderr
    election = Election({"Alder": shuffled(honest(Ana=70, Bo=30))})
    election.start(audit, "comparison", "--sampler", "focused")
    assert "boards can guess" in audit("plan").stderr
    election.round(audit)
    assert "boards can guess" in rules.report_text(audit)


@pytest.mark.parametrize("race", rules.RACES.values(), ids=rules.RACES)
def test_under_every_rule_focused_confirms_only_the_right_outcome(audit, race):
    rules.load(audit, race, "comparison")
    audit("set", "--sampler", "focused")
    audit("freeze")
    audit("seed", SEED)
    shutil.copy(DB, "seeded.db")
    assert rules.read_round(audit, race, rules.stacked(race.other), "--size", 300)["risk"] > 0.05
    shutil.copy("seeded.db", DB)
    assert rules.read_round(audit, race, rules.stacked(race.reported))["state"] == "confirmed"


def test_rounding_gains_nothing_when_all_batches_left_are_as_wrong_as_they_can_be():
    for weight in range(1000, 1200):
        urn = WeightedUrn(np.full(6, weight * 4099), np.full((1, 6), 200), np.array([1000]))
        draws = weighted_draws(urn, 0, np.array([[0, *[200] * 5]]), np.arange(6)[None])
        assert (draws.x <= draws.means())[0, 1:].all()
