"""The command: its verdicts, exit statuses, JSON and page."""

import re
import shutil
from pathlib import Path

import pytest

from audit._findings import ContestCheck, Findings
from audit.planning._simulation import planned_cards
from audit.replay._figures import Printed
from tests.replay import made_up_arlo
from tests.replay.checks import change


def test_json_has_the_promised_keys_and_the_page_keeps_text_as_text(audit):
    risk = made_up_arlo.write_comparison(Path("in"))
    data = audit.json("replay", "in")
    (contest,) = data["contests"]
    assert (data["verdict"], contest["draws"], contest["draws_matched"]) == ("reproduced", 50, 50)
    assert contest["published_risk"] == pytest.approx(contest["recomputed_risk"]) == risk
    assert all(sentence.endswith(".") for sentence in data["findings"])
    page = Path(data["report"]).read_text(encoding="utf-8")
    assert "&lt;b&gt;General&lt;/b&gt;" in page
    assert "hindsight, not the official result" in page
    assert "<svg" in page


def test_only_a_difference_exits_with_1_and_an_earlier_page_is_kept(audit):
    made_up_arlo.write_minerva(Path("in"))
    assert "Verdict: incomplete" in audit("replay", "in/report.csv").stdout
    change(Path("in/report.csv"), "0.0063820315", "0.006")
    assert "Verdict: reproduced" in audit("replay", "in").stdout
    change(Path("in/report.csv"), "0.006", "0.005")
    assert "Verdict: differs" in audit("replay", "in", "--output", "out/x.html", status=1).stdout
    assert "Incomplete" in Path("replay.html").read_text(encoding="utf-8")
    assert "the published risk is 0.005" in Path("out/x.html").read_text(encoding="utf-8")


def test_a_contest_that_differs_stands_out_and_the_verdict_comes_first(audit):
    made_up_arlo.write_minerva(Path("in"))
    change(Path("in/report.csv"), "0.0063820315", "0.005")
    result = audit("replay", "in", "--method", "bravo", status=1)
    assert "DIFFERS\nWhat differs: the risk of Mayor - Dem.\n" in result.stdout
    assert re.search("^DIFFERS +Mayor - Dem", result.stdout, re.M)
    assert "Not used: --method" in result.stderr
    assert '<tr class="differs">' in Path("replay.html").read_text(encoding="utf-8")


def test_hindsight_has_the_cards_that_we_would_plan_for_the_same_votes(audit):
    made_up_arlo.write_minerva(Path("in"))
    cards = planned_cards("polling", 1400, (600, 400), 0.1)
    assert f"would have planned {cards} cards" in " ".join(audit("replay", "in").stdout.split())


def test_files_with_no_audit_in_them_are_refused(audit):
    made_up_arlo.write_minerva(Path("in"))
    assert "Ballot manifest: 2 files" in audit.refused("replay", "in/manifests")
    assert "--seed" in audit.refused("replay", "in", "--seed", " ")


def test_nothing_unchecked_is_called_reproduced():
    findings = Findings()
    assert findings.check().verdict == "incomplete"
    findings.matches("This.")
    findings.caution("That.")
    assert findings.check().verdict == "reproduced"
    assert findings.check([ContestCheck("Q", 0.1, 0.1, 5, 4)]).verdict == "incomplete"
    findings.unchecked("Another.")
    assert findings.check().verdict == "incomplete"
    findings.differs("One more.")
    assert findings.check().verdict == "differs"


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [("0.049", 0.0494, 0.0496), ("4.4E-09", 4.44e-9, 4.46e-9), ("<0.0000000001", 1e-30, 2e-10)],
)
def test_a_figure_is_compared_at_its_printed_precision(text, inside, outside):
    assert Printed.read(text).agrees(inside)
    assert not Printed.read(text).agrees(outside)


def test_verify_does_not_trip_over_its_own_report_in_an_unpacked_record(audit, monkeypatch):
    audit("demo", "practice", "--kind", "polling")
    shutil.unpack_archive("practice/record.zip", "record")
    monkeypatch.chdir("record")
    assert audit.json("verify", ".")["verdict"] == "reproduced"
    assert Path("verified-report.html").exists()
    assert audit.json("verify", ".")["verdict"] == "reproduced"
