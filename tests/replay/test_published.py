"""Real audits, against the figures that their states published."""

import re
import shutil

import pytest

from audit._findings import Kind
from tests.replay.checks import change, differs, edit_csv, lacks, reproduced, run, said


@pytest.mark.parametrize(
    ("folder", "seed", "contests", "draws", "name", "risk"),
    [
        ("2024/general", None, 65, 5038, "Presidential Electors", 0.026884),
        ("2019", "87266501476678459695", 64, 9379, "Proposition DD (Statutory)", 0.043743),
        ("2020", None, 1, 429, "Boulder County Commissioner - District 2 - DEM", 0.037143),
    ],
)
def test_colorado_is_reproduced(public_data, folder, seed, contests, draws, name, risk):
    checks = reproduced(run(public_data / "colorado" / folder, seed=seed))
    assert (len(checks), sum(c.draws_matched for c in checks.values())) == (contests, draws)
    assert checks[name].recomputed_risk == pytest.approx(risk, abs=1e-6)


def test_the_presidential_primary_lacks_only_its_manifests(public_data):
    result = run(public_data / "colorado/2024/presidential", seed="49879697059735635258")
    assert lacks(result).startswith("The ballot manifests are missing")
    assert sum(contest.numbers_matched for contest in result.contests) == 3499
    assert "64 of 64 published risks" in said(result, Kind.MATCH)


def test_hinsdale_is_reproduced_and_our_tests_give_the_reference_values(public_data):
    result = run(public_data / "colorado/2018-hinsdale-polling")
    (check,) = reproduced(result).values()
    assert (check.draws_matched, round(check.recomputed_risk, 6)) == (140, 0.010030)
    ours = {test.method: test for test in result.contests[0].hindsight}
    assert (ours["kaplan"].stop, ours["hedged"].stop) == (121, None)
    assert ours["kaplan"].risks[-1] == pytest.approx(0.038347423224, rel=1e-6)
    assert ours["hedged"].risks[-1] == pytest.approx(0.094312300965, rel=1e-6)


def test_georgia_is_reproduced_with_its_extra_batches(public_data):
    result = run(public_data / "georgia")
    found = [(c.draws_matched, round(c.recomputed_risk, 9)) for c in reproduced(result).values()]
    assert found == [(138, 0.049083729), (18, 0.041726014)]
    assert said(result, Kind.MATCH).count("extra batches") == 2


def test_a_changed_hand_count_in_georgia_is_traced_to_its_batch(public_data, tmp_path):
    folder = shutil.copytree(public_data / "georgia", tmp_path / "g", copy_function=shutil.copyfile)
    old = 'McColumn: 17","Earl L. ""Buddy"" Carter: 836'
    change(folder / "2026-05/final_audit_report.csv", old, old[:-1] + "7")
    assert "APPLING, batch AV-Elections Office ICP 1 - 0" in differs(run(folder))


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("polling_bravo_offline", "reproduced"),
        ("polling_bravo_not_found", "reproduced"),
        ("polling_bravo_two_winners_two_rounds", "reproduced"),
        ("comparison_two_rounds", "reproduced"),
        ("comparison_ess", "incomplete"),
        ("comparison_card_style", "incomplete"),
    ],
)
def test_arlos_own_reports_have_every_ticket_and_risk_matched(public_data, name, verdict):
    reports = public_data / "arlo/reports"
    result = run(reports / f"{name}.csv", reports / "manifests")
    assert result.check.verdict == verdict
    for contest in result.contests:
        assert contest.numbers_matched == contest.check.draws
        assert contest.check.recomputed_risk == pytest.approx(
            contest.check.published_risk, abs=1e-10
        )


def test_arlos_false_full_count_is_reproduced_and_flagged(public_data):
    result = run(public_data / "arlo/reports/comparison_two_rounds.csv")
    assert result.contests[0].check.recomputed_risk == 0
    assert "unsound: only 20 of the 30 cards" in said(result, Kind.CAUTION)


@pytest.fixture
def georgia(public_data, tmp_path):
    published = public_data / "georgia/2026-05"
    shutil.copyfile(published / "final_audit_report.csv", tmp_path / "report.csv")
    for name in ("manifests", "candidate_totals"):
        shutil.unpack_archive(published / f"{name}.zip", tmp_path / name)
    return tmp_path


@pytest.mark.parametrize(("votes", "change_of"), [(369639, "+1"), (369637, "-1")])
def test_a_changed_vote_total_in_georgia_is_traced_to_its_candidate(georgia, votes, change_of):
    change(georgia / "report.csv", "Collins: 369638", f"Collins: {votes}")
    result = run(georgia)
    findings = differs(result) + said(result, Kind.CAUTION)
    assert f"the votes from batches are Mike Collins {change_of}." in findings


def test_the_draws_narrow_down_a_changed_count_in_georgia(georgia):
    def add_cards(rows):
        rows[1][-1] = int(rows[1][-1]) + 900

    edit_csv(next((georgia / "manifests/FULTON").iterdir()), add_cards)
    first, last = re.search(
        r"batches from (.+?), batch .*? to (.+?),", differs(run(georgia))
    ).groups()
    assert "COBB" <= first <= "FULTON" <= last <= "HALL"
