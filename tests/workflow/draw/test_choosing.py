"""`plan --compare`, and what plain `plan` says of other choices."""

import shlex

import pytest

from tests.workflow.elections import Card, Election, honest, shuffled


def partly_pooled():
    linked, loose = honest(Ana=1620, Bo=1380), honest(Ana=540, Bo=460)
    pooled = [Card(card.paper, None, card.record) for card in shuffled(loose)]
    return Election({"Alder": shuffled(linked) + pooled}, 50)


def by_design(found):
    return {(row["kind"], row["sampler"]): row for row in found["options"]}


def follow(audit, command):
    audit(*shlex.split(command)[1:])


def test_each_choice_costs_what_its_own_plan_says_once_its_command_is_run(audit):
    partly_pooled().load(audit, "comparison", "--method", "hedged", pools=True)
    found = audit.json("plan", "--compare")
    own, *others = found["options"]
    assert (own["method"], own["command"], len(others)) == ("hedged", None, 5)
    assert found["best"]["cards"] == min(row["cards"] for row in others) < own["cards"]
    assert found["best"]["command"] in found["next"]
    for row in others:
        follow(audit, row["command"])
        assert audit.json("plan")["chances"][-1]["cards"] == row["cards"]


def test_batches_to_open_are_those_that_so_many_cards_hit(audit):
    partly_pooled().load(audit, "comparison", pools=True)
    rows = by_design(audit.json("plan", "--compare"))
    plain, whole = rows["comparison", "sha256"], rows["batch", "sha256"]
    assert plain["batches"] == pytest.approx(80 * (1 - (1 - plain["cards"] / 4000) ** 50), abs=2)
    assert whole["cards"] == 50 * whole["batches"]
    assert rows["comparison", "weighted"]["batches"] < plain["batches"]


def test_plan_names_a_choice_that_saves_a_quarter_and_then_its_price(audit):
    partly_pooled().load(audit, "comparison", pools=True)
    cheaper = audit.json("plan")["cheaper"]
    assert cheaper["command"] == audit.json("plan", "--compare")["best"]["command"]
    assert cheaper["command"] in audit("plan").stdout
    assert "without that price is `audit set --kind comparison --sampler weighted`" in (
        audit("plan", "--compare").stdout
    )
    follow(audit, cheaper["command"])
    assert audit.json("plan")["cheaper"] is None and "boards can guess" in audit("plan").stderr


def test_only_the_kinds_that_the_files_allow_are_offered(audit):
    partly_pooled().load(audit)
    found = audit.json("plan", "--compare")
    assert list(by_design(found)) == [("polling", "sha256")] and "audit freeze" in found["next"]
    reasons = {row["kind"]: row["reason"] for row in found["not_possible"]}
    assert "load cvrs" in reasons["comparison"] and "load batch-totals" in reasons["batch"]
    assert audit.json("plan")["cheaper"] is None


def test_a_hand_count_is_not_taken_for_a_round_of_no_cards(audit):
    Election({"Alder": shuffled(honest(Ana=1010, Bo=990))}).load(audit)
    audit("load", "cvrs", "cvrs")
    found = audit.json("plan", "--compare")
    assert found["options"][0]["hand_counts"] == ["Mayor"] and not found["best"]["hand_counts"]
    assert audit.json("plan")["cheaper"]["kind"] == "comparison"


def test_a_frozen_audit_is_compared_but_not_told_to_change(audit):
    election = partly_pooled().load(audit, "comparison", pools=True)
    before = audit.json("plan", "--compare")["options"]
    audit("freeze")
    audit("seed", "1")
    election.round(audit, 5)
    after = audit.json("plan", "--compare")
    assert after["options"] == before and "frozen" in after["next"]
    assert audit.json("plan")["cheaper"] is None


def test_plan_says_why_draw_takes_fewer_cards_than_its_last_column(audit):
    cards = honest(Ana=1650, Bo=1350)
    for card, levy in zip(cards, ["Yes"] * 1650 + ["No"] * 1350, strict=True):
        card.paper["Levy"] = card.record["Levy"] = levy
        card.paper["Bond"] = card.record["Bond"] = levy
    Election({"Alder": cards}).load(audit)
    plan = audit.json("plan")
    more = plan["chances"][-1]["cards"] - plan["first_round"]
    assert more > 0 and f"would take {more:,} more cards" in audit("plan").stdout
