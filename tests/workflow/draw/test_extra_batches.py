"""Extra batches by rule, and which contests a batch is counted for."""

import re
from collections import Counter
from hashlib import sha256
from pathlib import Path
from types import SimpleNamespace

import pytest

from audit.election._audit import Audit, Draw
from audit.election._manifest import Batch
from audit.workflow.draw._extra import extra_due
from tests.workflow.elections import SEED, contests, load_rows, read, write

KINDS = ("Early", "Election Day", "Absentee")
BATCHES = [
    (county, KINDS[n % 3], str(n + 1), 40 + 10 * (n % 4))
    for county in ("Alder", "Birch", "Cedar")
    for n in range(12)
]
HEADER = ("Jurisdiction", "Container", "Batch Name", "Number of Ballots")


def load(audit, shares, *options, carrying=None):
    """`shares` has each contest's share for Ana; `carrying`, the cards with "House" in a batch."""
    audit("init", "--name", "Made up", "--risk-limit", "5%", "--kind", "batch", *options)
    more = [["House - Number of Ballots"], *([carrying] for _ in BATCHES)]
    rows = [
        [*row, *end * bool(carrying)] for row, end in zip([HEADER, *BATCHES], more, strict=True)
    ]
    audit("load", "manifest", write("manifest.csv", rows))
    totals, votes = {}, Counter()
    for county, _, batch, cards in BATCHES:
        for contest, share in shares.items():
            voters = 10 if contest == "House" else cards
            for name, n in (("Ana", int(voters * share)), ("Bo", voters - int(voters * share))):
                totals[county, batch, contest, name] = n
                votes[contest, name] += n
    header = ["Jurisdiction", "Batch Name", "Contest", "Candidate", "Votes"]
    write("contests.csv", [header[2:], *([*key, n] for key, n in votes.items())])
    write("totals.csv", [header, *([*key, n] for key, n in totals.items())])
    audit("load", "contests", "contests.csv")
    audit("load", "batch-totals", "totals.csv")
    return totals


def draw(audit, *options):
    audit("freeze")
    audit("seed", SEED)
    return audit.json("draw", *options)


def named(places):
    return {(place["jurisdiction"], place["batch"]) for place in places}


def filled_in(drawn, totals):
    keys = ("Jurisdiction", "Batch Name", "Contest", "Candidate")
    rows = read(drawn["files"]["readings"])
    return [row | {"Votes": totals.get(tuple(row[key] for key in keys), 0)} for row in rows]


def plainly(part_of, enough, drawn):
    """One clause, as docs/extra-batches.md has it, written without the package."""
    numbers = range(1, len(BATCHES) + 1)
    order = sorted(numbers, key=lambda n: sha256(f"{SEED},extra,{n}".encode()).digest())
    extra = set()
    for batch in (BATCHES[n - 1] for n in order):
        part = [b for b in BATCHES if part_of(b) == part_of(batch)]
        had = [b for b in part if (b[0], b[2]) in drawn | extra]
        if part_of(batch) and batch not in had and not enough(had, part):
            extra.add((batch[0], batch[2]))
    return extra


def cards(batches):
    return sum(batch[3] for batch in batches)


@pytest.mark.parametrize(
    ("rule", "part_of", "enough"),
    [
        ("3 per jurisdiction", lambda b: b[0], lambda had, _: len(had) >= 3),
        ("1 per container", lambda b: b[:2], lambda had, _: had),
        ("2 in Absentee + Early", lambda b: b[1] != KINDS[1] and b[0], lambda had, _: had[1:]),
        ("40% per jurisdiction", lambda b: b[0], lambda had, of: 5 * cards(had) >= 2 * cards(of)),
    ],
)
def test_the_seed_adds_the_batches_that_the_rule_specifies(audit, rule, part_of, enough):
    load(audit, {"Mayor": 0.7}, "--extra-batches", rule)
    drawn = draw(audit, "--size", 3)
    assert named(drawn["extra"]) == plainly(part_of, enough, named(drawn["cards"])) != set()


def test_the_vectors_in_the_docs_hold():
    text = (Path(__file__).parents[3] / "docs" / "extra-batches.md").read_text(encoding="utf-8")
    vectors = re.findall(r"\| `(.+)` \| (.+) \|", text.partition("## Test vectors")[2])
    kinds = ["Early"] * 3 + ["Absentee"] * 3
    batches = [Batch("Alder", "", str(n), 100, kind) for n, kind in enumerate(kinds)]
    assert len(vectors) == 8
    for rule, adds in vectors:
        settings, manifest = SimpleNamespace(extra_batches=rule), SimpleNamespace(batches=batches)
        inputs = SimpleNamespace(settings=settings, manifest=manifest)
        groups = extra_due(Audit(inputs, seed="1", draws=(Draw(1, 1, 3, 1),)))
        assert (", ".join(str(i) for group in groups for i in group.items) or "nothing") == adds


def test_extra_batches_are_waited_for_and_verified_but_are_no_evidence(audit, monkeypatch):
    totals = load(audit, {"Mayor": 0.7}, "--extra-batches", "2 more per jurisdiction")
    drawn = draw(audit)
    assert sorted(name for name, _ in named(drawn["extra"])) == sorted(
        ["Alder", "Birch", "Cedar"] * 2
    )
    rows = filled_in(drawn, totals)
    sample = [r for r in rows if (r["Jurisdiction"], r["Batch Name"]) in named(drawn["cards"])]
    load_rows(audit, sample)
    before = contests(audit)["Mayor"]
    assert before["state"] == "confirmed" and "6 batches still" in audit.json("status")["next"]
    load_rows(audit, rows)
    assert contests(audit)["Mayor"]["risk"] == before["risk"]
    assert "complete" in audit.json("status")["next"]
    audit("export", "record.zip")
    audit("verify", "record.zip")


def test_a_rule_that_cannot_be_followed_is_refused_before_the_freeze(audit):
    load(audit, {"Mayor": 0.7}, "--extra-batches", "1 in Absente")
    assert '"Absentee"' in audit.refused("freeze")
    for rule in ("some", "0 per jurisdiction", "101% per jurisdiction", "1 per county;"):
        assert "not a rule" in audit.refused("set", "--extra-batches", rule)
    audit("set", "--extra-batches", "1 in Absentee")
    audit("freeze")


def test_the_cards_that_carry_a_contest_keep_it_from_being_diluted(audit, monkeypatch):
    load(audit, {"House": 0.7})
    diluted = audit.json("plan")["first_round"]
    monkeypatch.setenv("AUDIT_DB", "styles.db")
    load(audit, {"House": 0.7}, carrying=10)
    assert audit.json("plan")["first_round"] <= 10 < 20 <= diluted


def test_a_wide_contest_is_counted_in_fewer_batches_and_both_are_confirmed(audit):
    totals = load(audit, {"Senate": 0.9, "Judge": 0.6})
    rows = filled_in(draw(audit), totals)
    asked = Counter(row["Contest"] for row in rows if row["Candidate"] == "Ana")
    assert 2 * asked["Senate"] < asked["Judge"]
    load_rows(audit, rows)
    assert {found["state"] for found in contests(audit).values()} == {"confirmed"}


def test_a_wide_contest_that_falls_short_is_asked_for_in_batches_already_fetched(audit):
    totals = load(audit, {"Senate": 0.9, "Judge": 0.6})
    rows = filled_in(draw(audit), totals)
    ana = next(at for at, row in enumerate(rows) if row["Contest"] == "Senate")
    rows[ana]["Votes"], rows[ana + 1]["Votes"] = rows[ana + 1]["Votes"], rows[ana]["Votes"]
    load_rows(audit, rows)
    assert contests(audit)["Senate"]["state"] == "continue"
    again = filled_in(audit.json("draw"), totals)
    assert {row["Contest"] for row in again} == {"Senate"}
    load_rows(audit, again)
    assert contests(audit)["Senate"]["state"] == "confirmed"
