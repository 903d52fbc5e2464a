"""Made-up audits of every kind in our own layouts."""

import hashlib

import consistent_sampler
import numpy as np
import pytest

from audit._errors import AuditError
from audit._findings import Kind
from tests.replay.checks import change, differs, edit_csv, lacks, reproduced, run, said, write_csv

NUMBERS = [int(hashlib.sha256(f"007,{i}".encode()).hexdigest(), 16) % 100 for i in range(1, 41)]
AGAINST = sum(number % 4 == 0 for number in NUMBERS)
RISK = 1 / (1.4 ** (40 - AGAINST) * 0.6**AGAINST)


@pytest.fixture
def folder(tmp_path):
    write_csv(tmp_path / "a.csv", [["Batch Name", "Number of Ballots"], ["1", 50], ["2", 50]])
    write_csv(
        tmp_path / "b.csv", [["Contest", "Candidate", "Votes"], ["Q", "Yes", 70], ["Q", "No", 30]]
    )
    rows = [
        [i, 1 + n // 50, 1 + n % 50, "Q", "Yes" if n % 4 else "No"]
        for i, n in enumerate(NUMBERS, 1)
    ]
    write_csv(tmp_path / "c.csv", [["Draw", "Batch Name", "Position", "Contest", "Choice"], *rows])
    return tmp_path


def drop_draw_column(rows):
    rows[:] = [rows[0][1:], *sorted(row[1:] for row in rows[1:])]


def drop_repeats_too(rows):
    drop_draw_column(rows)
    rows[:] = dict.fromkeys(map(tuple, rows))


@pytest.mark.parametrize("edit", [len, drop_draw_column])
def test_repeats_count_however_the_readings_are_listed(folder, edit):
    edit_csv(folder / "c.csv", edit)
    result = run(folder, seed="007")
    check = reproduced(result)["Q"]
    assert (check.draws_matched, check.recomputed_risk) == (40, pytest.approx(RISK))
    assert len(result.contests[0].hindsight[0].risks) == len(set(NUMBERS)) < 40


def test_cards_listed_once_stand_for_the_fewest_draws_that_give_them(folder):
    edit_csv(folder / "c.csv", drop_repeats_too)
    result = run(folder, seed="007")
    assert reproduced(result)["Q"].draws == 1 + max(map(NUMBERS.index, NUMBERS))
    assert "list each card once" in said(result, Kind.CAUTION)


def test_a_risk_that_nobody_published_is_not_said_to_match(folder):
    result = run(folder, seed="007")
    assert result.contests[0].check.published_risk is None
    assert "no official risk" in said(result, Kind.CAUTION)
    assert "risk" not in said(result, Kind.MATCH)


def test_a_note_can_give_the_seed_the_limit_and_the_published_risk(folder):
    (folder / "about.txt").write_text(
        f"Seed: 007\nRisk limit: 9%\nPublished risk: {RISK:.6f}\nPublished 2018\n"
    )
    result = run(folder)
    assert reproduced(result)["Q"].published_risk == pytest.approx(RISK, abs=1e-6)
    assert result.contests[0].risk_limit == 0.09
    change(folder / "b.csv", "70", "71")
    assert "but the recomputed risk is" in differs(run(folder))


def test_a_wrong_seed_or_count_differs(folder):
    assert "wrong seed" in differs(run(folder, seed="7"))
    change(folder / "a.csv", "2,50", "2,51")
    assert "101 cards" in differs(run(folder, seed="007"))


@pytest.mark.parametrize(
    ("edit", "where"),
    [
        (lambda rows: rows[5].__setitem__(2, 99), "draw 5 is"),
        (lambda rows: rows.pop(5), "no row for it"),
        (lambda rows: rows.append(rows[5]), "is no draw of its own"),
    ],
)
def test_a_changed_dropped_or_added_draw_is_named(folder, edit, where):
    edit_csv(folder / "c.csv", edit)
    assert where in differs(run(folder, seed="007"))


def test_two_readings_of_one_card_must_agree(folder):
    again = next(i for i, number in enumerate(NUMBERS) if number in NUMBERS[:i])
    edit_csv(folder / "c.csv", lambda rows: rows[again + 1].__setitem__(4, "No vote"))
    assert "the same card reads" in differs(run(folder, seed="007"))


def test_an_unread_card_leaves_no_risk(folder):
    edit_csv(folder / "c.csv", lambda rows: rows[40].__setitem__(4, ""))
    result = run(folder, seed="007")
    assert "row 41" in lacks(result)
    assert result.contests[0].check.recomputed_risk is None


def test_each_missing_input_is_named(folder):
    assert "--seed" in lacks(run(folder))
    assert "manifest" in lacks(run(folder / "b.csv", folder / "c.csv", seed="007"))
    with pytest.raises(AuditError, match="contests file"):
        run(folder / "a.csv", folder / "c.csv")


def test_the_contests_file_may_spell_a_jurisdiction_otherwise_than_the_manifest(folder):
    def add_column(*cells):
        return lambda rows: [row.append(cells[i > 0]) for i, row in enumerate(rows)]

    edit_csv(folder / "a.csv", add_column("County", "ALDER"))
    edit_csv(folder / "b.csv", add_column("Jurisdictions", "Alder County"))
    assert reproduced(run(folder, seed="007"))["Q"].draws_matched == 40


def write_readings(folder, numbers, header, cells):
    rows = [[1 + n // 50, 1 + n % 50, "Q", *cells(i)] for i, n in enumerate(numbers)]
    write_csv(folder / "c.csv", [["Batch Name", "Position", "Contest", *header], *rows])


def test_the_method_and_the_sampler_are_named_by_options(folder):
    """Arlo documents this risk of Minerva's for 56 to 40 at a limit of 10%."""
    change(folder / "b.csv", "70", "60")
    change(folder / "b.csv", "30", "40")
    ids = [(("", None, str(1 + n // 50)), 1 + n % 50) for n in range(100)]
    drawn = consistent_sampler.sampler(ids, "007", take=96, output="id")
    write_readings(folder, map(ids.index, drawn), ["Choice"], lambda i: ["Yes" if i < 56 else "No"])
    options = {"method": "minerva", "risk_limit": 0.1, "published_risk": "0.0934", "seed": "007"}
    check = reproduced(run(folder, sampler="consistent", no_repeats=True, **options))["Q"]
    assert (check.draws_matched, check.recomputed_risk) == (96, pytest.approx(0.09339458))
    assert "draw 5 is" in differs(run(folder, sampler="sha256", no_repeats=True, **options))
    assert "whether the draw was random" in lacks(run(folder, sampler="none", **options))


@pytest.mark.parametrize(("method", "credit"), [("kaplan-markov", 1), ("super-simple", 0)])
def test_a_comparison_audit_has_its_cvrs_in_a_column(folder, method, credit):
    odd = {0: ["No vote", "Yes"], 1: ["Yes", "No vote"]}
    cards = list(dict.fromkeys(NUMBERS))
    write_readings(folder, cards, ["Choice", "CVR"], lambda i: odd.get(i, ["No", "No"]))
    step = 1 / (2 * 1.03905)
    risk = (1 - 0.4 * step) ** len(cards) / (1 - step) / (1 + step) ** credit
    result = run(folder, seed="007", method=method, no_repeats=True)
    assert reproduced(result)["Q"].recomputed_risk == pytest.approx(risk)
    assert [found.overstatement for found in result.contests[0].discrepancies] == [1, -1]
    with pytest.raises(AuditError, match="--method"):
        run(folder, seed="007")


def test_a_batch_audit_has_its_hand_counts_in_a_file_of_their_own(tmp_path):
    """Twenty batches of 70 to 30, each with a bound of 140 / 800. One overstates the lead by 2."""
    names, header = range(1, 21), ["Batch Name", "Q - Yes", "Q - No"]
    folder, counts = tmp_path / "in", tmp_path / "in" / "counts.csv"
    write_csv(folder / "a.csv", [["Batch Name", "Number of Ballots"], *([n, 100] for n in names)])
    write_csv(
        folder / "b.csv", [["Contest", "Candidate", "Votes"], ["Q", "Yes", 1400], ["Q", "No", 600]]
    )
    write_csv(folder / "totals.csv", [header, *([n, 70, 30] for n in names)])
    dice = np.random.default_rng(int(hashlib.sha256(b"007").hexdigest(), 16))
    picks = (1 + dice.choice(20, 9, p=[0.05] * 20)).tolist()
    draws = {n: " ".join(str(i) for i, p in enumerate(picks, 1) if p == n) for n in picks}
    rows = [[n, 70 - (n == picks[0]), 30 + (n == picks[0]), draws[n]] for n in draws]
    write_csv(counts, [[*header, "Draw"], *rows])
    risk = (1 - 1 / 3.5) ** 9 / (1 - 2 / 140) ** picks.count(picks[0])
    check = reproduced(run(folder, seed="007", hand_counts=(counts,)))["Q"]
    assert (check.draws_matched, check.recomputed_risk) == (9, pytest.approx(risk))
    rows[1][0] = min(set(names) - set(picks))
    write_csv(counts, [[*header, "Draw"], *rows])
    found = differs(run(folder, seed="007", hand_counts=(counts,)))
    assert f"hand counts have batch {rows[1][0]}" in found
