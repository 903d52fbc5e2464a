from pathlib import Path

import pytest

from tests.workflow.elections import Election, honest, load_rows, write

INIT = ("init", "--name", "Made up", "--risk-limit", "5%")
HEADER = ["Batch Name", "Number of Ballots"]


def election():
    return Election({"Alder": honest(Ana=140, Bo=60)})


def test_a_step_out_of_order_says_what_is_missing(audit):
    election().write_files()
    assert "audit init" in audit.refused("status") and not Path("audit.db").exists()
    audit(*INIT)
    assert "already holds an audit" in audit.refused(*INIT)
    assert "load manifest" in audit.refused("freeze")
    audit("load", "manifest", "manifest.csv")
    assert "load contests" in audit.refused("plan")
    audit("load", "contests", "contests.csv")
    for step in (["seed", "1"], ["draw"], ["report"], ["export", "record.zip"]):
        assert "audit freeze" in audit.refused(*step)
    audit("freeze")
    assert "audit seed" in audit.refused("draw")
    audit("seed", "007")
    assert "audit draw" in audit.refused("load", "readings", "manifest.csv")
    assert audit.json("status")["seed"] == "007"


def test_nothing_changes_after_the_freeze_and_there_is_one_seed(audit):
    election().start(audit)
    before = Path("audit.db").read_bytes()
    assert "frozen" in audit.refused("load", "manifest", "manifest.csv")
    assert "frozen" in audit.refused("load", "contests", "contests.csv")
    assert "frozen" in audit.refused("freeze")
    assert "only one" in audit.refused("seed", "99")
    assert Path("audit.db").read_bytes() == before


def test_the_fingerprint_depends_on_the_inputs_and_settings_alone(audit, monkeypatch):
    def fingerprint(db, cards, *options):
        monkeypatch.setenv("AUDIT_DB", db)
        Election({"Alder": cards}).load(audit, "polling", *options)
        return audit.json("freeze")["fingerprint"]

    cards = honest(Ana=140, Bo=60)
    first = fingerprint("a.db", cards)
    assert fingerprint("b.db", cards) == first
    assert fingerprint("c.db", cards, "--method", "kaplan") != first
    assert fingerprint("d.db", cards + honest(blank=1)) != first
    assert fingerprint("e.db", honest(Ana=141, Bo=59)) != first


@pytest.mark.parametrize(
    ("options", "hint"),
    [
        (["--risk-limit", "5"], "5%"),
        (["--risk-limit", "95%"], "50%"),
        (["--method", "kelli"], 'Did you mean "kelly"'),
        (["--kind", "batch", "--sampler", "consistent"], "sha256"),
    ],
)
def test_bad_settings_create_nothing(audit, options, hint):
    assert hint in audit.refused(*INIT, *options)
    assert not Path("audit.db").exists()


def test_more_votes_than_cards_stop_the_freeze(audit):
    Election({"Alder": honest(Ana=140, Bo=60)}, unlisted=honest(Ana=1)).load(audit)
    assert "201 votes are more than 200 cards" in audit.refused("freeze")


def test_a_contest_in_an_unknown_jurisdiction_stops_the_freeze(audit):
    Election({"Alder": honest(Ana=9, Bo=1)}, settings={"Mayor": {"Jurisdictions": "Aldr"}}).load(
        audit
    )
    assert 'Did you mean "Alder"' in audit.refused("freeze")


def test_loading_a_manifest_again_replaces_it(audit):
    def load(*args):
        return audit.json("load", "manifest", *args)["total_cards"]

    audit(*INIT)
    first, second = write("a.csv", [HEADER, [1, 10]]), write("b.csv", [HEADER, [1, 7], [2, 8]])
    assert [load(first), load(first), load(second)] == [10, 10, 15]
    assert load(first, "--jurisdiction", "Alder") == 10
    assert load(second, "--jurisdiction", "Birch") == 25
    assert load(second, "--jurisdiction", "ALDER") == 30
    assert "--jurisdiction" in audit.refused("load", "manifest", first)
    assert load(first, "--replace-all") == 10


def test_a_renamed_copy_of_a_manifest_is_not_one_more_county(audit):
    audit(*INIT)
    for folder, names in (("old", ["Alder", "Birch"]), ("new", ["Aldershot", "Cedar"])):
        write(f"{folder}/{names[0]}.csv", [HEADER, [1, 10], [2, 20]])
        write(f"{folder}/{names[1]}.csv", [HEADER, [folder, 5]])
    audit("load", "manifest", "old")
    assert 'same batches as that of "Alder"' in audit.refused("load", "manifest", "new")


def test_a_reading_of_a_card_that_was_not_drawn_loads_nothing(audit):
    made_up = election().start(audit)
    audit("draw", "--size", 1)
    (row,) = made_up.filled_in("round-1-readings.csv")
    before = Path("audit.db").read_bytes()
    stray = {**row, "Position": int(row["Position"]) % 20 + 1}
    error = load_rows(audit, [row, stray], status=2).stderr
    assert "filled.csv, row 3" in error and "not drawn" in error
    assert Path("audit.db").read_bytes() == before
