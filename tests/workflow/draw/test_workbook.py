"""The workbook that a county fills in: what it offers, and that it loads back."""

import csv
import re
import shutil
import subprocess
from html import unescape
from pathlib import Path

import pytest
from openpyxl import load_workbook

from audit.store._store import load
from tests.reports.test_commands import start, write

# Names that a spreadsheet would take for a number, a date, a formula or a truth value.
BATCHES = ["007", "1-2", "1E5", "=A1"]
CONTESTS = {
    "Mayor": ["=Ana", "Bo, Jr.", "TRUE"],
    "Council": ["01", "3/4", "Di"],
    "Comment": ["Yes", "No"],
}


def awkward_audit(audit):
    audit("init", "--name", "Made up", "--risk-limit", "5%", "--kind", "polling")
    manifest = [["Batch Name", "Number of Ballots"], *([name, 3] for name in BATCHES)]
    audit("load", "manifest", write("m.csv", manifest))
    rows = [
        [contest, name, 7 - 3 * i, 1 + (contest == "Council")]
        for contest, names in CONTESTS.items()
        for i, name in enumerate(names)
    ]
    audit("load", "contests", write("c.csv", [["Contest", "Candidate", "Votes", "Seats"], *rows]))
    audit("freeze")
    audit("seed", "31415926535897932384")
    audit("draw", "--size", 12)


def opened(audit):
    parcel = audit.json("print")["jurisdictions"][0]
    book = load_workbook(parcel["workbook"])
    header, *rows = book["Readings"].iter_rows(min_row=2)
    return parcel, book, [{h.value: c for h, c in zip(header, row, strict=True)} for row in rows]


def offered(book, cell):
    rule = next(r for r in book["Readings"].data_validations.dataValidation if cell.coordinate in r)
    sheet, cells = rule.formula1.split("!")
    return [choice.value for (choice,) in book[sheet][cells]]


def through_libreoffice(path, folder):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "saved", path]
    subprocess.run(["soffice", profile, *convert], check=True, capture_output=True, timeout=200)
    return folder / "saved" / path


@pytest.mark.parametrize(
    "save", [lambda path, _: path, through_libreoffice], ids=["as is", "saved"]
)
def test_every_choice_on_the_lists_loads_back_as_itself(audit, tmp_path, save):
    awkward_audit(audit)
    _, book, rows = opened(audit)
    mayor = offered(book, rows[0]["Mayor"])
    assert mayor == [
        *(*CONTESTS["Mayor"], "Write-in", "Invalid write-in", "No vote", "Overvote"),
        *("Not on card", "No consensus", "Not found"),
    ]
    picks = [*mayor[:-1], *mayor[:3]]
    for row, pick in zip(rows, picks, strict=True):
        row["Mayor"].value, row["Mayor"].data_type = pick, "s"
        row["Council - Mark 1"].value, row["Council - Mark 2"].value = "01", "3/4"
        row["Contest: Comment"].value = "No"
    rows[0]["Comment"].value = "Torn corner"
    book.save("filled.xlsx")
    audit("load", "readings", save("filled.xlsx", tmp_path))
    stored = load(Path("audit.db"))
    by_hand = [["Batch Name", "Position", "Contest", "Choice"]]
    for row, pick in zip(rows, picks, strict=True):
        where = [row["Batch Name"].value, row["Position"].value]
        by_hand += [[*where, "Mayor", pick], [*where, "Council", "01; 3/4"]]
    # A reading that differed from a stored one would be refused.
    audit("load", "readings", write("typed.csv", by_hand))
    assert len(stored.entries) == len(load(Path("audit.db")).entries) == 36
    assert {e.seen for e in stored.entries if e.contest == "Council"} == {(("01", "3/4"),)}
    assert [note.text for note in stored.notes] == ["Torn corner"]


def test_ids_are_locked_text_and_only_answers_can_be_changed(audit):
    start(audit, "comparison")
    _, book, rows = opened(audit)
    assert book["Readings"].protection.sheet
    for row in rows:
        locked = [title for title, cell in row.items() if cell.protection.locked]
        assert locked == ["Jurisdiction", "Container", "Batch Name", "Position", "Imprinted ID"]
        assert {(row[title].data_type, row[title].number_format) for title in locked} == {
            ("s", "@")
        }
        assert row["Imprinted ID"].value == f"1-{row['Batch Name'].value}-{row['Position'].value}"


def test_a_batch_has_the_same_lines_on_paper_in_the_workbook_and_in_the_csv(audit):
    start(audit, "batch", size=6)
    parcel, book, rows = opened(audit)
    html = Path(parcel["paperwork"]).read_text(encoding="utf-8")
    first = re.search(r'<table class="counts".*?</table>', html, re.DOTALL)[0]
    printed = [unescape(name) for name in re.findall(r'<th scope="row">(.*?)</th>', first)]
    assert len(printed) == 5
    assert [title for title in rows[0] if " - " in title] == [f"Mayor - {n}" for n in printed]
    with open(parcel["readings_sheet"], newline="", encoding="utf-8-sig") as file:
        assert [row["Candidate"] for row in csv.DictReader(file)] == printed * len(rows)
    for name, votes in zip(printed, (11, 4, 1, 2, 1), strict=True):
        rows[0][f"Mayor - {name}"].value = votes
    rows[0]["Cards Counted"].value, rows[1]["Cards Counted"].value = 19, "Not found"
    book.save("filled.xlsx")
    audit("load", "readings", "filled.xlsx")
    counted = {"Ana": 11, printed[1]: 4, "Write-in": 1, "No consensus": 1, "Not found": 1}
    assert [entry.seen for entry in load(Path("audit.db")).entries] == [counted, None]
