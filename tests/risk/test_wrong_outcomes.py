"""However a wrong outcome is hidden, it is confirmed no more often than the limit allows."""

import shutil
from itertools import permutations
from math import prod
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import binom

from audit.election._marks import ABSENT, BLANK, MISSING
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.store._store import load
from tests.risk.urns import risk_on
from tests.workflow.elections import Card, Election, honest, shuffled, tally

METHODS = ["hedged", "conbo", "kaplan", "kelly", "rounds"]
DB = Path("audit.db")


def for_bo(count, record, tallied=None):
    return [Card({"Mayor": "Bo"}, record, tallied) for _ in range(count)]


def tie(hidden, each=300, **more):
    """Ana and Bo truly tie, but some of Bo's cards are reported otherwise."""
    cards = honest(Ana=each, Bo=each - len(hidden)) + hidden
    return Election({"Alder": shuffled(cards)}, **more)


def pooled(election):
    for card in election.cards:
        card.tallied, card.record = card.reported, None
    return election


ANA = {"Mayor": "Ana"}


def bound(cards):
    return {"Mayor": {"Card Bound": cards}}


def swapped_styles():
    """The records leave the contest off 60 of Bo's cards, and put it on 60 that lack it."""
    padding = [Card({"Levy": "Yes"}, {"Mayor": "No vote", "Levy": "Yes"}) for _ in range(60)]
    hidden = [Card({"Mayor": "Bo", "Levy": "No"}, {"Levy": "No"}) for _ in range(60)]
    election = tie(hidden, settings=bound(600))
    election.counties["Alder"] += padding + honest("Levy", Yes=100)
    return election


def one_false_batch():
    cards = for_bo(100, ANA) + shuffled(honest(Ana=1000, Bo=900))
    return Election({"Alder": cards}, batch_size=100)


def lost_box():
    lost = [Card(None, ANA) for _ in range(40)]  # truly for Bo
    return Election({"Alder": lost + shuffled(honest(Ana=300, Bo=260))})


# Where cards are hidden outright, a few flips leave the audit a lead that it could confirm.
HIDINGS = {
    "flipped votes, polled": ("polling", lambda: tie(for_bo(60, ANA))),
    "flipped votes": ("comparison", lambda: tie(for_bo(20, ANA))),
    "deleted rows": ("comparison", lambda: tie(for_bo(60, None) + for_bo(10, ANA))),
    "dropped contests": ("comparison", lambda: tie(for_bo(60, {}))),
    "dropped contests, with a bound": (
        "comparison",
        lambda: tie(for_bo(60, {}) + for_bo(10, ANA), settings=bound(600)),
    ),
    "swapped styles": ("comparison", swapped_styles),
    "a box that cannot be found": ("comparison", lost_box),
    "a box left off the manifest": (
        "comparison",
        lambda: Election(
            {"Alder": shuffled(honest(Ana=300, Bo=230) + for_bo(10, ANA))}, settings=bound(600)
        ),
    ),
    "false pool totals": ("comparison", lambda: pooled(tie(for_bo(60, ANA)))),
    "one large false batch": ("batch", one_false_batch),
    "flips in every batch": ("batch", lambda: tie(for_bo(60, ANA))),
}


def seen_in(election, kind):
    """What the boards would find for Mayor, by item."""
    if kind == "batch":
        counts = [tally(card.paper for card in cards) for _, _, cards in election.batches()]
        return [{name: votes["Mayor", name] for name in ("Ana", "Bo")} for votes in counts]
    marks = {None: ABSENT, "No vote": BLANK, "Ana": (("Ana",),), "Bo": (("Bo",),)}
    return [MISSING if c.paper is None else marks[c.paper.get("Mayor")] for c in election.cards]


def frozen(audit, election, kind, *options, limit):
    pools = all(card.record is None for card in election.cards)
    election.load(audit, kind, *options, limit=limit, pools=pools)
    audit("freeze")
    measurer = Measurer(load(DB))
    frame = next(frame for frame in measurer.frames if frame.contest.name == "Mayor")
    assert frame.can_be_sampled
    return measurer, frame, seen_in(election, kind)


@pytest.mark.parametrize("hiding", HIDINGS)
def test_reading_on_to_the_last_card_keeps_the_limit(audit, hiding):
    kind, make = HIDINGS[hiding]
    measurer, frame, seen = frozen(audit, make(), kind, limit="20%")
    runs, confirmed = 150, 0
    for seed in range(runs):
        items = Order.of(measurer.frames, str(seed)).first(len(seen))
        items = items[frame.holds(items)]
        confirmed += risk_on(measurer, frame, items, seen) <= 0.2
    assert confirmed <= binom.ppf(0.999, runs, 0.2)


@pytest.mark.parametrize("hiding", HIDINGS)
def test_whole_audits_through_the_command_keep_the_limit(audit, hiding):
    kind, make = HIDINGS[hiding]
    election = make()
    frozen(audit, election, kind, limit="1%")
    shutil.copy(DB, "frozen.db")
    states = []
    for seed in range(5):
        shutil.copy("frozen.db", DB)
        audit("seed", seed)
        states.append(election.round(audit, 15 if kind == "batch" else 300)["Mayor"]["state"])
    assert states.count("confirmed") <= 1


def tiny(kind):
    if kind == "batch":
        cards = for_bo(2, ANA) + honest(Ana=3, Bo=1) + honest(Ana=1) + for_bo(1, ANA)
        return Election({"Alder": cards + honest(Ana=1, Bo=1)}, batch_size=2)
    election = Election({"Alder": shuffled(honest(Ana=3) + for_bo(2, ANA) + honest(Bo=1))}, 4)
    return pooled(election) if kind == "pools" else election


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", ["polling", "comparison", "pools", "batch"])
def test_exactly_over_every_order_of_a_small_tie(audit, kind, method):
    election, real = tiny(kind), "comparison" if kind == "pools" else kind
    measurer, frame, seen = frozen(audit, election, real, "--method", method, limit="40%")
    risks, chances, known = [], [], {}
    for order in permutations(range(1, len(seen) + 1)):
        items, read = np.array(order), [seen[i - 1] for i in order]
        key = order if kind == "batch" else frame.sample(items, read, {}).values.tobytes()
        if key not in known:
            known[key] = risk_on(measurer, frame, items, seen)
        risks.append(known[key])
        weights = [int(frame.weights[i - 1]) if kind == "batch" else 1 for i in order]
        chances.append(prod(w / sum(weights[i:]) for i, w in enumerate(weights)))
    risks, chances = np.array(risks), np.array(chances)
    assert chances.sum() == pytest.approx(1) and risks.min() < 1
    for level in np.unique(risks):
        assert chances[risks <= level].sum() <= level + 1e-9
