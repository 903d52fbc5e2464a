"""Made-up Arlo audits of every kind: as published, spoiled, and short of files."""

import shutil
from fractions import Fraction
from math import comb

import pytest

from audit._errors import AuditError
from audit._findings import Kind
from audit.replay._suite import Compared, Polled, suite
from tests.replay import made_up_arlo as made_up
from tests.replay.checks import change, differs, edit_csv, lacks, reproduced, run, said, write_csv

MAYOR = "Mayor - Dem"
EARLY = "manifests/EARLY/early voting.csv"


def write_batches(folder):
    return made_up.write_batches(folder, (60, 25, 10))


@pytest.mark.parametrize(
    ("write", "draws"),
    [
        (made_up.write_bravo, 60),
        (made_up.write_comparison, 50),
        (write_batches, 9),
        (lambda folder: made_up.write_batches(folder, (60, 25, 10), runoff=True), 9),
        (lambda folder: made_up.write_batches(folder, (40, 35, 20), runoff=True), 9),
    ],
    ids=["bravo", "comparison", "batches", "majority", "runoff"],
)
def test_draws_and_risks_are_those_worked_out_independently(tmp_path, write, draws):
    risk = write(tmp_path)
    result = run(tmp_path)
    check = reproduced(result)[MAYOR]
    assert check.draws == check.draws_matched == draws
    assert check.recomputed_risk == pytest.approx(risk, rel=1e-9)
    assert result.contests[0].hindsight


@pytest.mark.parametrize(
    ("round", "draws", "risk"), [(1, 80, 0.5596434615), (None, 180, 0.0063820315)]
)
def test_minerva_gives_the_reference_values(tmp_path, round, draws, risk):
    made_up.write_minerva(tmp_path)
    check = reproduced(run(tmp_path, round=round))[MAYOR]
    assert (check.draws_matched, check.recomputed_risk) == (draws, pytest.approx(risk, abs=1e-10))


@pytest.mark.parametrize(
    ("write", "file", "old", "new", "where"),
    [
        (
            made_up.write_bravo,
            "report.csv",
            "AUDITED,Lee\r",
            "AUDITED,BLANK\r",
            "readings of the sampled cards add up",
        ),
        (made_up.write_bravo, "report.csv", "Lee: 300", "Lee: 301", "recomputed risk"),
        (made_up.write_bravo, "report.csv", ",00731", ",731", "wrong seed"),
        (made_up.write_bravo, "report.csv", "Targeted,60", "Targeted,61", "lists 60 tickets"),
        (made_up.write_bravo, "report.csv", "Round 1: 0.0", "Round 1: 0.1", "not every ticket"),
        (made_up.write_bravo, EARLY, "300,1", "400,1", "should have been drawn"),
        (made_up.write_bravo, EARLY, "300,1", "200,1", "the manifest does not lead to it"),
        (made_up.write_minerva, "report.csv", "0.0063820315", "0.0063820316", "round 2"),
        (made_up.write_minerva, "report.csv", "No,0.55", "Yes,0.55", "limit of 10% was met"),
        (made_up.write_minerva, "report.csv", "A: 70", "A: 7000", "more audited votes"),
        (made_up.write_comparison, "report.csv", "A,A,,", "A,B,,", "changes the margin by 2"),
        (made_up.write_comparison, "report.csv", "AUDITED", "NOT_AUDITED", "was not audited"),
        (made_up.write_comparison, EARLY, "40,6", "39,6", "the manifests list 1,399"),
        (write_batches, "report.csv", "A: +3", "A: +2", "less the hand count are A +3"),
        (write_batches, "report.csv", ",00731", ",00732", "wrong seed"),
        (write_batches, "Early totals.csv", "6,24,", "6,23,", "are A +1"),
        (write_batches, "Early totals.csv", "6,24,", "66,24,", "EARLY, batch 66"),
        (write_batches, EARLY, "300,1", "301,1", "the manifests list 1,401"),
    ],
)
def test_one_change_differs_and_is_traced(tmp_path, write, file, old, new, where):
    write(tmp_path)
    change(tmp_path / file, old, new)
    assert where in differs(run(tmp_path))


@pytest.mark.parametrize("trusted", [False, True])
def test_votes_in_no_batch_count_against_the_margin_or_are_flagged(tmp_path, trusted):
    risk = made_up.write_batches(tmp_path, (60, 25, 10), unlisted=40, trusted=trusted)
    result = run(tmp_path)
    assert reproduced(result)[MAYOR].recomputed_risk == pytest.approx(risk)
    assert ("unsound" in said(result, Kind.CAUTION)) == trusted


def test_batch_totals_in_another_order_give_another_draw(tmp_path):
    write_batches(tmp_path)
    edit_csv(tmp_path / "Ben Hill totals.csv", lambda rows: rows.append(rows.pop(1)))
    assert "in another order" in differs(run(tmp_path))


def test_a_missing_manifest_is_named_and_the_other_is_still_checked(tmp_path):
    made_up.write_comparison(tmp_path)
    (tmp_path / EARLY).unlink()
    result = run(tmp_path)
    assert "No ballot manifest was found for EARLY" in lacks(result)
    elsewhere = [len(t) for card, t in made_up.card_draws([50]).items() if card[0][0] != "EARLY"]
    assert result.contests[0].check.draws_matched == sum(elsewhere)


@pytest.mark.parametrize("file", [EARLY, "Early totals.csv"])
def test_a_batch_audit_short_of_a_file_has_its_tickets_and_risk_checked(tmp_path, file):
    risk = write_batches(tmp_path)
    (tmp_path / file).unlink()
    result = run(tmp_path)
    assert "EARLY" in lacks(result)
    contest = result.contests[0]
    assert (contest.numbers_matched, contest.check.recomputed_risk) == (9, pytest.approx(risk))


def test_manifests_are_known_by_their_batches_if_their_paths_say_nothing(tmp_path):
    made_up.write_comparison(tmp_path)
    for number, path in enumerate(sorted(tmp_path.glob("manifests/*/*"))):
        path.rename(tmp_path / f"{number}.csv")
    assert reproduced(run(tmp_path))[MAYOR].draws_matched == 50


def test_a_jurisdiction_without_the_contest_is_left_out_of_its_draw(tmp_path):
    made_up.write_comparison(tmp_path)
    write_csv(tmp_path / "Far.csv", [["Batch Name", "Number of Ballots"], ["1", 5000]])
    assert reproduced(run(tmp_path))[MAYOR].draws_matched == 50


def test_a_draw_by_card_style_needs_the_cvrs(tmp_path):
    made_up.write_comparison(tmp_path, "CARD_STYLE_DATA", lambda card: card[1] % 2, cards=700)
    assert "CVRs of BEN HILL, EARLY are missing" in lacks(run(tmp_path))
    for name, batches in made_up.MANIFESTS.items():
        ids = ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId"]
        top = [["Made up", "5.2"], [""] * 5 + [f"{MAYOR} (Vote For=1)"] * 2, [""] * 5 + ["A", "B"]]
        cards = [(batch, n) for batch, count in batches.items() for n in range(1, count + 1)]
        rows = [
            [i, 1, batch, 2 * n, f"1-{batch}-{n}", *([1, 0] if n % 2 else ["", ""])]
            for i, (batch, n) in enumerate(cards, 1)
        ]
        write_csv(tmp_path / f"{name} cvrs.csv", [*top, [*ids, "", ""], *rows])
    assert reproduced(run(tmp_path))[MAYOR].draws_matched == 50


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("SUPERSIMPLE", "ALPHA", "math type ALPHA"),
        ("BALLOT_COMPARISON", "RANKED", "a RANKED audit"),
        ("SAMPLED BALLOTS", "SAMPLED SHEETS", "section SAMPLED SHEETS"),
        ("P-Value", "Risk Measurements", 'no column "pvalue"'),
        ("Ticket Numbers: ", "Lots: ", "no column of ticket numbers"),
        ("CVR Result: ", "Machine: ", "no column of CVR results"),
        ("Round 1: 0.0", "R1 #0", "tickets in a form"),
        ("AUDITED", "SPOILED", '"SPOILED"'),
    ],
)
def test_what_is_not_known_is_named_and_nothing_is_held_against_the_audit(
    tmp_path, old, new, named
):
    made_up.write_comparison(tmp_path)
    change(tmp_path / "report.csv", "A: 400", "A: 300")  # In a known layout, the risk would differ.
    change(tmp_path / "report.csv", old, new)
    result = run(tmp_path)
    assert named in lacks(result)
    assert said(result, Kind.CAUTION) == ""
    assert "not match" not in " ".join(result.headline)
    assert all(contest.check.recomputed_risk is None for contest in result.contests)


def test_an_audit_that_has_not_started_gets_no_caution(tmp_path):
    made_up.write_report(
        tmp_path, "BALLOT_POLLING", "BRAVO", {"A": 6, "B": 4}, [], "SAMPLED BALLOTS", []
    )
    result = run(tmp_path)
    assert "had not started" in lacks(result)
    assert said(result, Kind.CAUTION) == ""


def test_providence_is_the_ratio_so_far_times_that_of_the_last_rounds_tails(tmp_path):
    def tail(share):
        return sum(comb(100, k) * share**k * (1 - share) ** (100 - k) for k in range(70, 101))

    risk = float(tail(Fraction(1, 2)) / tail(Fraction(3, 5)) / Fraction(24, 25) ** 40)
    made_up.write_minerva(tmp_path)
    change(tmp_path / "report.csv", "MINERVA", "PROVIDENCE")
    assert "round 2" in differs(run(tmp_path))
    change(tmp_path / "report.csv", "0.0063820315", f"{risk:.10f}")
    assert reproduced(run(tmp_path))[MAYOR].recomputed_risk == pytest.approx(risk)


@pytest.mark.parametrize(
    ("compared", "polled", "risk"),
    [
        ((10000, -400, [0] * 500), ((750, 150, 100), (187, 37, 26)), 0.07049896663377597),
        ((1000, 600, [0] * 250), ((4550, 4950, 500), (227, 247, 26)), 0.9961600910311891),
        ((10000, 0, [0] * 500), ((450, 400, 150), (112, 100, 38)), 0.9250601803054523),
    ],
)
def test_suite_gives_the_values_that_arlos_tests_document(compared, polled, risk):
    grids = suite(Compared(*compared), Polled(*polled))
    assert pytest.approx(risk, abs=1e-6) in grids


def test_by_card_style_a_batchs_bound_counts_only_its_ballots_with_the_contest(tmp_path):
    def add_other_ballots(rows):
        rows[0].append(f"{MAYOR} - Number of Ballots")
        for row in rows[1:]:
            row[:] = [int(row[0]) + 500, row[1], row[0]]

    def rename_sizes(rows):
        header = next(row for row in rows if "Ballots in Batch" in row)
        header[header.index("Ballots in Batch")] += f": {MAYOR}"

    risk = write_batches(tmp_path)
    edit_csv(tmp_path / EARLY, add_other_ballots)
    edit_csv(tmp_path / "report.csv", rename_sizes)
    assert "the manifests list 4,400" in differs(run(tmp_path))
    change(tmp_path / "report.csv", "MACRO", "MACRO_CARD_STYLE_DATA")
    check = reproduced(run(tmp_path))[MAYOR]
    assert (check.draws_matched, check.recomputed_risk) == (9, pytest.approx(risk))


def test_a_full_count_in_georgias_form_of_2020_is_no_shortcut(tmp_path):
    names = ["A", "B", "Valid Write-iin", "Blank/Undervote"]
    rows = [["Jurisdiction Name", "Batch Name", "Batch Type", *names]]
    rows += [["EARLY", 1, "Advance", 100, 90, 1, 500], ["EARLY", 2, "Other", 350, 250, 0, 111]]
    reported, counted = (
        dict(zip(names, votes, strict=True)) for votes in ((449, 341, 0, 0), (450, 340, 1, 611))
    )
    made_up.write_report(
        tmp_path, "BALLOT_POLLING", "BRAVO", reported, [(1400, 0, counted)], "BATCH RESULTS", rows
    )
    result = run(tmp_path / "report.csv")
    assert reproduced(result)[MAYOR].recomputed_risk == 0
    assert said(result, Kind.CAUTION) == ""


def test_a_given_seed_is_right_if_it_rounds_to_the_printed_one(tmp_path, monkeypatch):
    seed = "34053751234567890123"
    monkeypatch.setattr(made_up, "SEED", seed)
    made_up.write_minerva(tmp_path)
    change(tmp_path / "report.csv", seed, "34053800000000000000")
    assert "--seed" in lacks(run(tmp_path))
    assert reproduced(run(tmp_path, seed=seed))
    assert "has the seed 340538" in differs(run(tmp_path, seed="34053741234567890123"))


def test_the_latest_report_is_used_and_an_open_round_is_incomplete(tmp_path):
    made_up.write_minerva(tmp_path)
    shutil.copy(tmp_path / "report.csv", tmp_path / "z.csv")
    change(tmp_path / "z.csv", "Yes,0.0063820315", "No,")
    assert reproduced(run(tmp_path))
    assert "still open" in lacks(run(tmp_path / "z.csv", tmp_path / "manifests"))


def test_a_seed_that_a_spreadsheet_rounded_is_asked_for(tmp_path):
    made_up.write_bravo(tmp_path)
    change(tmp_path / "report.csv", ",00731", ",7.31E+02")
    assert "--seed" in lacks(run(tmp_path))
    assert reproduced(run(tmp_path, seed="00731"))


def test_a_full_hand_tally_is_added_up(tmp_path):
    rows = [
        ["Jurisdiction Name", "Batch Name", "A", "B"],
        ["EARLY", 1, 100, 300],
        ["EARLY", 2, 350, 250],
    ]
    rounds, title = [(1400, 0, {"A": 450, "B": 550})], "FULL HAND TALLY BATCH RESULTS"
    made_up.write_report(
        tmp_path, "BALLOT_POLLING", "BRAVO", {"A": 501, "B": 499}, rounds, title, rows
    )
    result = run(tmp_path)
    assert reproduced(result)[MAYOR].recomputed_risk == 0
    assert "changes the reported outcome" in said(result, Kind.CAUTION)
    change(tmp_path / "report.csv", "350,250", "351,250")
    assert "A -1" in differs(run(tmp_path))


def test_two_audits_are_not_mixed(tmp_path):
    made_up.write_bravo(tmp_path / "one")
    made_up.write_comparison(tmp_path / "two")
    with pytest.raises(AuditError, match="several audits"):
        run(tmp_path)


def test_a_cell_that_makes_no_sense_is_refused_with_its_row(tmp_path):
    made_up.write_minerva(tmp_path)
    change(tmp_path / "report.csv", "B: 30", "B: many")
    with pytest.raises(AuditError, match=r'report.csv, row 16: "A: 70; B: many'):
        run(tmp_path)


def test_a_nested_sample_is_not_taken_for_a_wrong_draw(tmp_path):
    def nest(rows):
        top = next(i for i, row in enumerate(rows) if row[:1] == ["Contest Name"])
        rows[top].append("Sample Nested Under")
        rows[top + 1].append("Governor")

    write_batches(tmp_path)
    (report,) = (path for path in tmp_path.glob("*.csv") if "#####" in path.read_text("utf-8"))
    edit_csv(report, nest)
    assert "nested under that of Governor" in lacks(run(tmp_path))


def test_batch_totals_that_a_script_saved_again_are_the_same_totals(tmp_path):
    def save_again(rows):
        rows[1:] = [[f"{cell}.0" for cell in row] for row in rows[1:]]
        rows.append(["Total", *(sum(float(row[i]) for row in rows[1:]) for i in (1, 2, 3))])

    write_batches(tmp_path)
    edit_csv(tmp_path / "Early totals.csv", save_again)
    assert reproduced(run(tmp_path))[MAYOR].draws_matched == 9


@pytest.mark.parametrize(("name", "saved"), [("007", "7"), ("1-2", "2-Jan")])
@pytest.mark.parametrize("write", [made_up.write_comparison, write_batches])
def test_a_batch_name_that_a_spreadsheet_changed_is_no_difference(
    tmp_path, monkeypatch, write, name, saved
):
    def save_again(rows):
        rows[:] = [[saved if cell == name else cell for cell in row] for row in rows]

    monkeypatch.setitem(made_up.MANIFESTS, "EARLY", {name: 730})
    write(tmp_path)
    edit_csv(tmp_path / "report.csv", save_again)
    assert f"A spreadsheet has changed the name of EARLY, batch {saved}" in lacks(run(tmp_path))


def test_a_wrong_risk_casts_no_doubt_on_draws_that_were_not_checked(tmp_path):
    made_up.write_minerva(tmp_path)
    change(tmp_path / "report.csv", "0.0063820315", "0.005")
    assert "do not let them be traced" in run(tmp_path / "report.csv").headline[2]
