"""The report of real, small audits: all the evidence is in it, as a page and as a workbook."""

import re
from pathlib import Path

from openpyxl import load_workbook

from tests.reports.made_up import AWKWARD
from tests.reports.test_commands import as_reported, fill, page, read_all, report, results, start


def tables(path):
    return {sheet.title: list(sheet.values) for sheet in load_workbook(path)}


def test_late_cards_that_overrule_a_good_sample_leave_no_low_risk_to_quote(audit):
    start(audit, "comparison")
    read_all(audit, as_reported)
    (risk,) = re.findall(r"the measured risk is ([\d.<]+%)", report(audit))
    audit("late-cards", 200, "--reason", "A bag in the van")
    text = report(audit)
    first_page = text[: text.index("What this means")]
    assert "A full hand count is needed" in first_page
    assert "After the freeze, 200 cards turned up or went missing" in first_page
    assert "could change the outcome. Count the contest by hand." in first_page
    assert "because: A bag in the van" in text
    assert risk not in text


def test_errors_outside_the_sample_that_refute_the_outcome_are_named_as_the_reason(audit):
    drawn = {(b["jurisdiction"], b["batch"]) for b in start(audit, "batch", size=8)}
    for county in ("Alder", "Birch"):
        others = [f"B{n}" for n in range(12) if (county, f"B{n}") not in drawn]
        audit("batches", "extra", *others, "--jurisdiction", county)

    def answer(row):
        if (row["Jurisdiction"], row["Batch Name"]) in drawn:
            return as_reported(row)
        return 20 * (row["Candidate"] == AWKWARD)

    read_all(audit, answer)
    text = report(audit)
    assert f"errors as large as the lead by which Ana has more votes than {AWKWARD}" in text
    assert "which is within the limit" not in text
    assert text.count("14 / 0 6 / 20") == 16
    assert text.count("14 / 14 6 / 6") == 8


def test_every_hand_count_is_listed_with_its_standing(audit):
    start(audit)
    audit("load", "hand-count", results("h.csv", 40, 60), "--reason", "One box so far")
    audit("load", "hand-count", results("h.csv", 335, 145), "--reason", "All boxes")
    text = report(audit)
    assert f"Mayor 100 {AWKWARD} wins Superseded by a later count. Reason given: One box" in text
    assert "Mayor 480 Ana wins It decides. Reason given: All boxes" in text
    audit("late-cards", 300, "--reason", "Found")
    assert "480 Ana wins Not final. The 300 cards that turned up" in report(audit)


def test_a_hand_count_that_the_readings_have_outgrown_is_called_partial(audit):
    start(audit, size=60)
    audit("load", "hand-count", results("h.csv", 4, 6), "--reason", "One stack")
    audit("load", "readings", fill("round-1-readings.csv", as_reported))
    assert f"Mayor 10 {AWKWARD} wins Partial" in report(audit)


def test_cards_that_are_compared_with_a_pool_are_counted(audit):
    start(audit, "comparison", recorded=["Alder"])
    text = report(audit)
    assert "Pooled 240 cards with no record of their own" in text
    assert "compared with the totals of their pool" in text[: text.index("What this means")]


def test_a_jurisdiction_has_its_own_cards_and_the_verdict_of_the_whole_audit(audit):
    drawn = start(audit, "comparison")
    read_all(audit, as_reported)
    office = ["--office", "=Clerk <i>", "--contact", "555-0100", "--signature", "Chair"]
    each = audit.json("report", "--each", *office)["jurisdictions"]
    audit("report", "--jurisdiction", "birch", "--output", "birch.html", *office)
    assert Path(each[1]["report"]).read_bytes() == Path("birch.html").read_bytes()
    text = page("birch.html")
    assert all(part in text for part in ("=Clerk <i>", "Contact: 555-0100", "Chair Date"))
    assert "Alder" not in text
    assert text.count("Imprinted 1-B") == sum(c["jurisdiction"] == "Birch" for c in drawn)
    verdict = re.search(r"Confirmed [\d.<]+% 30", page("report.html"))[0]
    assert verdict in text


def test_the_workbook_has_the_figures_of_the_page_and_no_formula(audit):
    drawn = start(audit, "batch", size=10)
    odd = drawn[0]["jurisdiction"], drawn[0]["batch"], "Ana"

    def answer(row):
        return as_reported(row) - (
            (row["Jurisdiction"], row["Batch Name"], row["Candidate"]) == odd
        )

    read_all(audit, answer)
    audit("report", "--output", "r.xlsx", "--office", "=1+1")
    found = tables("r.xlsx")
    assert ("Office", "=1+1") in found["Summary"]
    assert not any(c.data_type == "f" for s in load_workbook("r.xlsx") for r in s for c in r)
    contest = dict(zip(*found["Contests"], strict=True))
    risk = contest["Measured Risk"]
    assert f"{contest['Verdict']} {risk} 200" in report(audit)
    assert risk in audit("status").stdout
    assert [(r[2], r[4], *r[6:]) for r in found["Counts"][1:] if r[-1]] == [(*odd, 14, 13, -1)]
    assert len(found["Batches"]) == 11 and len(found["Discrepancies"]) == 2
    audit("report", "--output", "r.xlsx")
    readings = next(Path("paperwork").rglob("*.xlsx"))
    assert "is not a report" in audit.refused("report", "--output", readings)
