"""Real audits, against the figures that their states published."""

import re
import shutil

import pytest

from audit._findings import Kind
from tests.replay.checks import change, differs, edit_csv, lacks, reproduced, run, said


def matched(result):
    return sum(contest.check.draws_matched for contest in result.contests)


@pytest.mark.parametrize(
    ("folder", "seed", "contests", "draws", "name", "risk"),
    [
        ("2024/general", None, 65, 5038, "Presidential Electors", 0.026884),
        ("2019", "87266501476678459695", 64, 9379, "Proposition DD (Statutory)", 0.043743),
        ("2020-state-primary", None, 89, 11823, None, None),
        ("2020", None, 1, 429, "Boulder County Commissioner - District 2 - DEM", 0.037143),
    ],
)
def test_colorado_is_reproduced(public_data, folder, seed, contests, draws, name, risk):
    checks = reproduced(run(public_data / "colorado" / folder, seed=seed))
    assert (len(checks), sum(c.draws_matched for c in checks.values())) == (contests, draws)
    assert name is None or checks[name].recomputed_risk == pytest.approx(risk, abs=1e-6)


def test_the_draws_of_2017_follow_and_a_changed_one_is_traced(public_data, tmp_path):
    folder = shutil.copytree(
        public_data / "colorado/2017", tmp_path / "a", copy_function=shutil.copyfile
    )
    result = run(folder)
    assert "No risks were published" in lacks(result)
    assert (len(result.contests), matched(result)) == (50, 3153)
    change(folder / "round_2/ballot_list_Lake.csv", ",,35,", ",,34,")
    assert "but not 34 (round_2/ballot_list_Lake.csv, row 2)" in differs(run(folder))


def test_the_draws_of_november_2018_are_among_the_examined_cards(public_data):
    result = run(public_data / "colorado/2018G")
    assert "No results workbook" in lacks(result)
    assert (len(result.contests), matched(result)) == (60, 5706)
    assert "60 of 60 sample sizes" in said(result, Kind.MATCH)
    assert "7 of the 5,668 examined cards" in said(result, Kind.CAUTION)


def test_the_presidential_primary_of_2020_has_risks_though_none_were_published(public_data):
    result = run(public_data / "colorado/2020-presidential-primary", seed="64525329618022415434")
    assert "manifests are missing" in lacks(result)
    found = sorted((c.check.draws, round(c.check.recomputed_risk, 6)) for c in result.contests)
    assert found == [(30, 0.005133), (155, 0.008936)]


@pytest.mark.parametrize(
    ("county", "cards", "votes", "draws", "risk"),
    [
        ("Douglas", 91263, {"Krista Holtzmann": 51775, "Debora Scheffel": 37993}, 197, 0.1766),
        ("Montrose", 10902, {"Yes/For": 6425, "No/Against": 4398}, 98, 0.0417),
        ("RioBlanco", 1779, {"Yes/For": 553, "No/Against": 270}, 137, 0.0046),
        ("Custer", 2565, {"Yes": 1410, "No": 1132}, 307, 0.1342),
        ("LasAnimas", 4711, {"Yes/For": 2894, "No/Against": 1695}, 78, 0.0461),
    ],
)
def test_the_polling_counties_of_2017(public_data, county, cards, votes, draws, risk):
    (workbook,) = (public_data / "colorado/2017/ballotPollingAudit").glob(f"{county}*")
    result = run(workbook, seed="84437724778708423271", cards=cards, votes=votes, risk_limit=0.2)
    assert lacks(result).startswith("The county's ballot manifest is missing")
    (contest,) = result.contests
    assert (contest.numbers_matched, round(contest.check.recomputed_risk, 4)) == (draws, risk)
    cautions = said(result, Kind.CAUTION)
    assert ("draw 297" in cautions) == (county == "Custer")
    for words in ("U28 holds 11", "with each mark read as 1", "decides whether the limit"):
        assert (words in cautions) == (county == "LasAnimas")
    assert bool(re.search(r"47(\.[01])?% with each", cautions)) == (county == "LasAnimas")


@pytest.mark.parametrize(("round", "draws", "risk"), [(1, 115, 0.099557), (None, 140, 0.010030)])
def test_hinsdales_own_workbook_is_reproduced(public_data, round, draws, risk):
    folder, votes = public_data / "colorado/2018G/ballotPollingAudit", {"Yes/For": 362}
    votes["No/Against"] = 193
    result = run(folder, seed="64496045949432238293", votes=votes, round=round)
    (check,) = reproduced(result).values()
    assert (check.draws_matched, check.recomputed_risk) == (draws, pytest.approx(risk, abs=1e-6))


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
    assert len({d.place for contest in result.contests for d in contest.discrepancies}) == 100


def test_georgias_report_alone_has_its_tickets_checked_and_its_risks_bounded(public_data):
    result = run(public_data / "georgia/2026-05/final_audit_report.csv")
    assert lacks(result).count("That is possible") == 2
    assert [contest.numbers_matched for contest in result.contests] == [138, 18]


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
        ("hybrid_suite", "incomplete"),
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


@pytest.mark.parametrize(
    ("name", "tickets", "risks", "old", "new"),
    [
        ("2020-06-15-audit-admin-report", 119, 0, "Round 1: 0.0", "Round 1: 0.1"),
        ("2020-11-15-all-ballots-audit", 0, 1, "<0.0000000001", "0.5"),
        ("2020-11-15-ballot-comparison-two-rounds", 46, 1, "Choice 1-1: 10", "Choice 1-1: 11"),
        ("2020-11-15-batch-comparison-round-2", 0, 0, "candidate 1: 2400", "candidate 1: 2401"),
        ("2020-11-15-multi-winner-two-rounds", 120, 1, "3.5076990882", "3.4076990882"),
        ("2021-03-15-all-ballots-audit", 0, 1, "Yes,0,", "Yes,0.05,"),
        ("2021-03-15-audit-admin-report-round-2", 485, 2, "1.2199996592", "0.2199996592"),
        ("2021-03-15-minerva-ballot-polling-two-rounds", 250, 2, "0.0000014985", "0.0000024985"),
        ("2024-11-20-batch-comparison-combined-batches", 7, 1, "0.0593159059", "0.0493159059"),
    ],
)
def test_arlos_older_reports_differ_only_if_altered(
    public_data, tmp_path, name, tickets, risks, old, new
):
    report = shutil.copyfile(public_data / f"arlo/older-reports/{name}.csv", tmp_path / "r.csv")
    result = run(report)
    assert said(result) == ""
    assert sum(contest.numbers_matched for contest in result.contests) == tickets
    assert sum(contest.risk_matches for contest in result.contests) == risks
    change(report, old, new)
    assert "r.csv, row" in differs(run(report))


def test_both_draws_of_a_hybrid_audit_follow_from_manifests_that_mark_cvrs(public_data, tmp_path):
    def add_stratum(rows):
        rows[:] = [[*row, "Y" if place else "CVR"] for place, row in enumerate(rows)]
        rows.append(["TABULATOR3", "BATCH1", 10, "N"])

    reports = public_data / "arlo/reports"
    for path in reports.glob("manifests/comparison*"):
        edit_csv(shutil.copyfile(path, tmp_path / path.name), add_stratum)
    result = run(reports / "hybrid_suite.csv", tmp_path)
    assert reproduced(result)["Contest 1"].draws_matched == 23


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
