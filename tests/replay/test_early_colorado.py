"""Made-up audits in Colorado's files of 2017: ballot lists, and a polling county's workbook."""

import hashlib

import pytest

from audit._errors import AuditError
from audit._findings import Kind
from tests.replay.checks import change, differs, lacks, reproduced, run, said, write_csv
from tests.replay.made_up_colorado import SEED, save_workbook

NUMBERS = [
    1 + int(hashlib.sha256(f"{SEED},{i}".encode()).hexdigest(), 16) % 50 for i in range(1, 21)
]
VOTES = {"Yes": 35, "No": 15}


def test_a_ballot_list_holds_the_first_different_numbers(tmp_path):
    drawn = sorted(set(NUMBERS))
    header = ["scanner_id", "batch_id", "record_id", "imprinted_id", "cvr_number", "audited"]
    listed, totals = tmp_path / "ballot_list_Lake.csv", ["Total", "", "", "", sum(drawn), ""]
    write_csv(listed, [header, *([1, 1, n, f"1-1-{n}", n, "Yes"] for n in drawn), totals])
    summary = [["Audit Random Seed", SEED], [], ["Lake County - Audited Contests"]]
    summary += [["Issue 1 - Vote For 1", "Choice", "W/L", "Votes", "Margin", "Diluted Margin %"]]
    summary += [["", "Yes", "W", 35, 20, 40], ["", "No", "L", 15]]
    save_workbook(tmp_path / "state_report.xlsx", {"Summary": summary})
    result = run(tmp_path)
    assert "No risks were published" in lacks(result)
    assert result.contests[0].check.draws_matched == len(drawn) < 20
    other = min(set(range(1, 51)) - set(drawn))
    change(listed, f",{drawn[0]},Yes", f",{other},Yes")
    assert f"not {other} (ballot_list_Lake.csv, row 2)" in differs(run(tmp_path))


def write_polling(folder, first="1", shift=0):
    """Twenty draws from two batches of 25. The last five in the list are votes for No."""
    numbers = sorted(NUMBERS)
    places = [(1 + (n - 1) // 25, 1 + (n - 1) % 25) for n in numbers]
    numbers[-1] += shift
    listed = [["sorted_number", "ballot", "batch_label", "which_ballot_in_batch"]]
    listed += [[i + 1, n, *places[i]] for i, n in enumerate(numbers)]
    tally = [
        ["Ballot Number", *range(1, 21), "Row Total"],
        ["Batch", *(batch for batch, _ in places)],
        ["Ballot Position", *(position for _, position in places)],
        ["Yes", first, *"1" * 14],
        ["No", *[""] * 15, *"1" * 5],
    ]
    save_workbook(folder / "tally.xlsx", {"List": listed, "Tally": tally})
    rows = [["County", "Tabulator", "Batch", "Cards"], ["Lake", 1, 1, 25], ["Lake", 1, 2, 25]]
    write_csv(folder / "manifest.csv", rows)


def test_a_polling_workbook_asks_for_what_only_pictures_hold(tmp_path):
    write_polling(tmp_path)
    missing = lacks(run(tmp_path / "tally.xlsx"))
    assert all(option in missing for option in ("--seed", "--cards", '--votes "No=N"'))
    (check,) = reproduced(run(tmp_path, seed=SEED, votes=VOTES)).values()
    assert (check.draws_matched, check.recomputed_risk) == (20, pytest.approx(1.4**-15 * 0.6**-5))
    with pytest.raises(AuditError, match='tallies no "Nay"'):
        run(tmp_path, votes={"Yes": 35, "Nay": 15})


def test_a_cell_that_is_not_one_vote_is_flagged_with_the_risk_both_ways(tmp_path):
    write_polling(tmp_path, first="11")
    assert "cell B4 holds 11" in said(run(tmp_path), Kind.CAUTION)
    result = run(tmp_path, seed=SEED, votes=VOTES, risk_limit=0.05)
    # 1 / (1.4^25 0.6^5) is 0.002858, and 1 / (1.4^15 0.6^5) is 0.08267.
    both = "0.286% as tallied and 8.27% with each mark read as 1. That decides whether the limit"
    assert both in result.headline[-1]


def test_a_listed_number_that_the_seed_does_not_give_differs(tmp_path):
    write_polling(tmp_path, shift=-30)
    assert 'sheet "List", row 21' in differs(run(tmp_path, seed=SEED, votes=VOTES))
