"""Georgia's 159 counties from roster to report, with every name taken from the state's files."""

import csv
from pathlib import Path

from openpyxl import load_workbook

from audit.store._store import load
from benchmarks.georgia import write_contests
from tests.reports.made_up import words
from tests.workflow.elections import contests, write


def report_rows(files):
    """The state's own report has a row for each batch that it counted, in every county."""
    with (files / "final_audit_report.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    start = rows.index(next(row for row in rows if row and "SAMPLED BATCHES" in row[0]))
    return [row for row in rows[start + 2 :] if len(row) > 3 and row[0] != "Totals"]


def count_as_reported(path, totals):
    """Fills in a county's workbook with simulated counts, and gives the cells too."""
    book = load_workbook(path)
    header, *rows = book["Readings"].iter_rows(min_row=2)
    filled = []
    for row in rows:
        cells = {title.value: cell for title, cell in zip(header, row, strict=True)}
        votes = totals[cells["Jurisdiction"].value, cells["Batch Name"].value]
        for title, cell in cells.items():
            if not cell.protection.locked and (title in votes or title.endswith("Write-in")):
                cell.value = votes.get(title, 0)
                filled.append(cell)
    return book, filled


def test_from_roster_to_report(audit, public_data):
    files = public_data / "georgia" / "2026-05"
    counties = sorted({row[0] for row in report_rows(files)})
    rule = ("--extra-batches", "1 per jurisdiction")
    audit("init", "--name", "Georgia", "--risk-limit", "5%", "--kind", "batch", *rule)
    roster = [("Jurisdiction", "Admin Email"), *((name, "clerk@example.org") for name in counties)]
    audit("load", "jurisdictions", write("roster.csv", roster))
    audit("load", "manifest", files / "manifests.zip")
    audit("load", "contests", write_contests(files, Path("contests.csv")))
    late = [f["jurisdiction"] for f in audit.json("status")["files"] if f["missing"]]
    assert sorted(late) == counties and len(late) == 159
    audit("load", "batch-totals", files / "candidate_totals.zip")
    assert audit.json("freeze")["warnings"] == []
    audit("seed", "06712221796172622814")
    audit("draw")
    totals = {}
    for row in load(Path("audit.db")).inputs.batch_totals:
        named = {f"{row.contest} - {name}": votes for name, votes in row.votes.items()}
        totals.setdefault((row.batch.jurisdiction, row.batch.name), {}).update(named)
    Path("returned").mkdir()
    for county in audit.json("print")["jurisdictions"]:
        book, cells = count_as_reported(county["workbook"], totals)
        if county["name"] == "BEN HILL":
            most, least = (pick(cells[:3], key=lambda cell: cell.value) for pick in (max, min))
            most.value, least.value = least.value, most.value
        book.save(Path("returned", Path(county["workbook"]).name))
    done = audit.json("load", "readings", "returned")
    assert (done["warnings"], done["discrepancies"]) == ([], 1)
    assert done["slips"][0].startswith("BEN HILL") and "swapped" in done["slips"][0]
    assert [j["read"] == j["drawn"] for j in audit.json("status")["jurisdictions"]] == [True] * 159
    assert {contest["state"] for contest in contests(audit).values()} == {"confirmed"}
    text = words(Path(audit.json("report")["report"]).read_text(encoding="utf-8"))
    assert all(name in text for name in counties)
