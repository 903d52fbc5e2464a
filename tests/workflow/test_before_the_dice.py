"""The roster, the settings, and the questions before a step that cannot be undone."""

from pathlib import Path

import pytest

from audit.cli import _asking
from tests.reports.made_up import words
from tests.workflow.elections import SEED, Election, honest, read, shuffled, write

COUNTIES = ("Alder", "Birch", "Cedar")


@pytest.fixture
def at_terminal(monkeypatch):
    monkeypatch.setattr(_asking, "at_terminal", lambda: True)


def state():
    return Election({name: shuffled(honest(Ana=70, Bo=30)) for name in COUNTIES})


def with_alders_totals_alone(audit):
    state().load(audit, "batch")
    rows = [row for row in read("totals.csv") if row["Jurisdiction"] == "Alder"]
    write("totals.csv", [list(rows[0]), *(row.values() for row in rows)])
    audit("load", "batch-totals", "totals.csv", "--replace-all")


def arrived(audit):
    return {f["jurisdiction"]: (f["cards"], f["missing"]) for f in audit.json("status")["files"]}


def test_every_county_that_lacks_a_file_is_named_with_or_without_a_roster(audit):
    with_alders_totals_alone(audit)
    late = {"Alder": (100, []), "Birch": (100, ["batch-totals"]), "Cedar": (100, ["batch-totals"])}
    assert arrived(audit) == late
    assert "Birch and Cedar" in audit("status").stdout
    assert "Birch and Cedar" in audit("reconcile", status=1).stdout
    roster = [(name, f"clerk@{name}.example") for name in (*COUNTIES, "Dogwood")]
    audit("load", "jurisdictions", write("roster.csv", [("Jurisdiction", "Admin Email"), *roster]))
    assert arrived(audit) == late | {"Dogwood": (0, ["manifest", "batch-totals"])}
    assert "No manifest from Dogwood." in audit("status").stdout


def test_a_fault_is_shown_beside_its_county(audit):
    state().load(audit, "batch")
    rows = read("manifest.csv")
    rows[5]["Number of Ballots"] = 2
    write("manifest.csv", [list(rows[0]), *(row.values() for row in rows)])
    audit("load", "manifest", "manifest.csv")
    assert [f["jurisdiction"] for f in audit.json("status")["files"] if f["faults"]] == ["Birch"]


@pytest.mark.parametrize("reply", ["", "\n", "n\n", "maybe\n"])
def test_freeze_warns_first_and_only_a_yes_goes_on(audit, at_terminal, reply):
    with_alders_totals_alone(audit)
    shown = audit("freeze", input=reply, status=2).stderr
    assert shown.index("Birch and Cedar") < shown.index("[y/N]")
    assert audit.json("status")["fingerprint"] is None
    assert audit("freeze", input="y\n").stderr.count("Birch and Cedar") == 1


@pytest.mark.parametrize("option", ["--yes", "--json"])
def test_a_script_is_warned_but_never_asked(audit, at_terminal, option):
    with_alders_totals_alone(audit)
    for words_ in (["freeze"], ["seed", 1]):
        shown = audit(*words_, option).stderr
        assert "Warning" in shown and "[y/N]" not in shown


def test_a_step_with_no_warning_asks_nothing_but_a_repeated_draw_does(audit, at_terminal):
    state().start(audit, seed="73920581146302975518")
    audit("draw", "--size", 3)
    assert "Round 1 is not finished" in audit("draw", "--size", 3, status=2).stderr
    assert audit.json("status")["rounds"] == 1


@pytest.mark.parametrize("seed", ["1", "0481736295018374659", "0" * 20, SEED])
def test_a_weak_seed_is_asked_about_and_stays_a_caution(audit, at_terminal, seed):
    state().load(audit)
    audit("freeze")
    audit("seed", seed, status=2)
    assert audit.json("status")["seed"] is None
    audit("seed", seed, input="y\n")
    (caution,) = audit.json("status")["cautions"]
    audit("draw", "--size", 2)
    assert caution in words(Path(audit.json("report")["report"]).read_text(encoding="utf-8"))
    audit("export", "record.zip")
    assert caution in audit("verify", "record.zip").output


def test_a_piped_seed_must_be_the_same_twice(audit):
    state().load(audit)
    assert "not frozen" in audit("seed", input=f"{SEED}\n" * 2, status=2).stderr
    audit("freeze")
    assert "differ" in audit("seed", input=f"{SEED}\n{SEED[1:]}\n", status=2).stderr
    audit("seed", input=f"{SEED}\n" * 2)
    assert audit.json("status")["seed"] == SEED


def test_set_gives_the_audit_that_init_would_have(audit, monkeypatch):
    state().load(audit, "polling")
    assert "between 0% and 50%" in audit.refused("set", "--risk-limit", "60%")
    assert audit.json("set", "--kind", "comparison", "--risk-limit", "3%")["risk_limit"] == 0.03
    audit("load", "cvrs", "cvrs")
    fingerprint = audit.json("freeze")["fingerprint"]
    assert "is frozen" in audit.refused("set", "--risk-limit", "5%")
    monkeypatch.setenv("AUDIT_DB", "other.db")
    state().load(audit, "comparison", limit="3%")
    assert audit.json("freeze")["fingerprint"] == fingerprint


def test_set_keeps_a_method_that_was_chosen(audit):
    state().load(audit, "polling", "--method", "kaplan")
    assert audit.json("set", "--kind", "comparison")["method"] == "kaplan"
