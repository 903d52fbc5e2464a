import shutil
from pathlib import Path

import numpy as np
import pytest

from audit.planning._planner import Planner
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.store._store import load
from tests.risk.urns import risk_on
from tests.workflow.elections import Election, honest, shuffled

DB = Path("audit.db")


def two_towns():
    """A contest for each town, as close as the other's."""
    counties = {"Alder": honest(Ana=1300, Bo=700), "Birch": honest("Levy", Yes=2600, No=1400)}
    places = {"Mayor": {"Jurisdictions": "Alder"}, "Levy": {"Jurisdictions": "Birch"}}
    return Election({name: shuffled(cards) for name, cards in counties.items()}, settings=places)


def test_a_plan_is_the_same_before_the_freeze_and_for_any_seed(audit):
    def plan():
        return {key: value for key, value in audit.json("plan").items() if key != "next"}

    two_towns().load(audit)
    before = plan()
    audit("freeze")
    shutil.copy(DB, "frozen.db")
    for seed in ("1", "2"):
        shutil.copy("frozen.db", DB)
        audit("seed", seed)
        assert plan() == before


@pytest.mark.parametrize("kind", ["polling", "comparison", "batch"])
def test_draw_takes_the_planned_round(audit, kind):
    Election({"Alder": shuffled(honest(Ana=1800, Bo=1200))}).start(audit, kind)
    plan = audit.json("plan")
    sizes = [row["draws"] for row in plan["chances"]]
    assert sizes == sorted(sizes) and [row["chance"] for row in plan["chances"]] == [
        0.5,
        0.7,
        0.8,
        0.9,
    ]
    assert len(audit.json("draw")["cards"]) == plan["first_round"] == sizes[-1]


def test_contests_on_the_same_cards_share_them_and_the_closest_drives(audit):
    cards = honest(Ana=1650, Bo=1350)
    for card, levy in zip(cards, shuffled(["Yes"] * 2400 + ["No"] * 600), strict=True):
        card.paper["Levy"] = card.record["Levy"] = levy
    Election({"Alder": cards[:1000], "Birch": cards[1000:]}).load(audit)
    plan = audit.json("plan")
    alone = {contest["name"]: contest["first_round"] for contest in plan["contests"]}
    assert plan["driver"] == "Mayor" and plan["first_round"] == alone["Mayor"] > alone["Levy"]
    shares = [place["cards"] / plan["first_round"] for place in plan["jurisdictions"]]
    assert shares == pytest.approx([1 / 3, 2 / 3], abs=0.01)


@pytest.mark.parametrize("method", ["kelly", "rounds"])
def test_the_chance_that_all_contests_finish_is_as_stated(audit, method):
    election = two_towns().start(audit, "polling", "--method", method)
    measurer = Measurer(load(DB))
    planner, seen = Planner(measurer, measurer.frames), {}
    for frame in measurer.frames:
        name = frame.contest.name
        seen[name] = [((card.paper.get(name),),) for card in election.cards]
    sizes, runs = planner.together(0.7), 400
    finished = np.ones(runs, bool)
    for seed in range(runs):
        items = Order.of(measurer.frames, str(seed)).first(1000)
        for frame, size in zip(measurer.frames, sizes, strict=True):
            own = items[frame.holds(items)][:size]
            finished[seed] &= risk_on(measurer, frame, own, seen[frame.contest.name]) <= 0.05
    assert finished.mean() == pytest.approx(0.7, abs=0.07)  # three standard errors


def test_between_rounds_the_plan_is_for_what_is_still_open(audit):
    election = two_towns().start(audit)
    election.round(audit, 20)
    plan = audit.json("plan")
    assert plan["round"] == 2
    assert len(audit.json("draw")["cards"]) == pytest.approx(plan["first_round"], abs=2)
    assert audit.json("plan")["first_round"] == 0


def test_a_plan_says_when_a_full_count_is_cheaper(audit):
    Election({"Alder": honest(Ana=1001, Bo=999)}).load(audit)
    assert audit.json("plan")["contests"][0]["full_count"]
    assert "Count it by hand" in audit("plan").stdout


def test_two_close_contests_get_a_likely_round_rather_than_one_twice_as_large(audit):
    two_towns().start(audit)
    plan = audit.json("plan")
    assert plan["first_round"] == sum(contest["first_round"] for contest in plan["contests"])
    assert plan["first_round_chance"] == pytest.approx(0.81, abs=0.03)
    assert len(audit.json("draw", "--chance", "90%")["cards"]) == plan["chances"][-1]["draws"]
