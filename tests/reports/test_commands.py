"""`audit print` and `audit report` on small made-up audits of each kind."""

import csv
import re
from pathlib import Path

from tests.reports.made_up import AWKWARD, words

BATCHES = [(county, f"B{n}", f"Box {n // 2}") for county in ("Alder", "Birch") for n in range(12)]


def write(name, rows):
    with open(name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return name


def start(audit, kind="polling", size=30, *, recorded=("Alder", "Birch")):
    """24 batches of 20 cards. In each, the first 14 are for Ana."""
    audit("init", "--name", AWKWARD, "--risk-limit", "5%", "--kind", kind, "--label", "Made up")
    header = ["Jurisdiction", "Batch Name", "Container", "Number of Ballots"]
    audit("load", "manifest", write("m.csv", [header, *([*batch, 20] for batch in BATCHES)]))
    audit("load", "contests", results("c.csv", 336, 144))
    if kind == "batch":
        totals = [["Jurisdiction", "Batch Name", "Ana", AWKWARD]]
        totals += [[county, name, 14, 6] for county, name, _ in BATCHES]
        audit("load", "batch-totals", write("t.csv", totals))
    if kind == "comparison":
        for county in recorded:
            audit("load", "cvrs", records(county), "--jurisdiction", county)
    audit("freeze")
    if size:
        audit("seed", "31415926535897932384")
        return audit.json("draw", "--size", size)["cards"]
    return []


def results(name, ana, other):
    rows = [["Contest", "Candidate", "Votes"], ["Mayor", "Ana", ana], ["Mayor", AWKWARD, other]]
    return write(name, rows)


def records(county):
    ids = ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId", "BallotType"]
    rows = [
        ["Made up", "5.10", *[""] * 6],
        [*[""] * 6, "Mayor (Vote For=1)", "Mayor (Vote For=1)"],
        [*[""] * 6, "Ana", AWKWARD],
        [*ids, "", ""],
    ]
    for n in range(12):
        for i in range(1, 21):
            rows.append([20 * n + i, 1, f"B{n}", i, f"1-B{n}-{i}", 1, int(i <= 14), int(i > 14)])
    return write(f"{county}.csv", rows)


def fill(sheet, answer):
    with open(sheet, newline="", encoding="utf-8-sig") as file:
        header, *rows = csv.reader(file)
    filled = [[*row[:-1], answer(dict(zip(header, row, strict=True)))] for row in rows]
    return write(sheet, [header, *filled])


def read_all(audit, answer):
    for parcel in audit.json("print")["jurisdictions"]:
        audit("load", "readings", fill(parcel["readings_sheet"], answer))


def as_reported(row):
    if "Position" in row:
        return "Ana" if int(row["Position"]) <= 14 else AWKWARD
    return {"Ana": 14, AWKWARD: 6}.get(row["Candidate"], 0)


def page(path):
    return words(Path(path).read_text(encoding="utf-8"))


def report(audit):
    return page(audit.json("report")["report"])


def test_each_drawn_card_is_on_the_pages_of_one_board(audit):
    drawn = start(audit)
    listed = [
        (parcel["name"], batch, int(position))
        for parcel in audit.json("print", "--boards", 3)["jurisdictions"]
        for board in parcel["boards"]
        for batch, position in re.findall(r"Batch (B\d+) Card (\d+)", page(board["files"][0]))
    ]
    assert sorted(listed) == sorted((c["jurisdiction"], c["batch"], c["position"]) for c in drawn)


def test_sheets_load_back_and_what_was_read_is_not_printed_again(audit):
    start(audit)
    alder, birch = audit.json("print")["jurisdictions"]
    audit("load", "readings", fill(birch["readings_sheet"], lambda row: "Ana"))
    assert audit.json("print")["jurisdictions"] == [alder]
    audit("load", "readings", fill(alder["readings_sheet"], lambda row: "Ana"))
    assert "Nothing is left to read" in audit("print").stdout


def test_a_filled_in_sheet_survives_printing_again(audit):
    start(audit)
    sheet = Path(audit.json("print")["jurisdictions"][0]["readings_sheet"])
    filled = fill(sheet, lambda row: "Ana").read_bytes()
    assert f"{sheet} was left as it is" in audit("print").stderr
    assert sheet.read_bytes() == filled


def test_fewer_boards_leave_no_stale_pages_and_touch_nothing_else(audit):
    start(audit)
    audit("print", "--boards", 3, "--output", "out")
    Path("out/round-1/Alder/board-2-notes.html").write_text("mine")
    audit("print", "--jurisdiction", "alder", "--output", "out")
    assert [p.name for p in Path("out/round-1/Alder").glob("board-[23]*")] == ["board-2-notes.html"]
    assert Path("out/round-1/Birch/board-3.html").exists()


def test_mistakes_are_explained_and_write_nothing(audit):
    start(audit, size=0)
    assert "audit seed" in audit.refused("print")
    audit("seed", "31415926535897932384")
    assert "audit draw" in audit.refused("print")
    audit("draw", "--size", 5)
    assert 'Did you mean "Birch"?' in audit.refused("print", "--jurisdiction", "Brich")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert "is not a report" in audit.refused("report", "--output", "m.csv")
    assert "is not a report" in audit.refused("report", "--output", "audit.db")
    assert "print it to PDF" in audit.refused("report", "--output", "report.pdf")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_report_follows_an_audit_to_a_hand_count_that_overturns_it(audit):
    start(audit, size=0)
    assert "The audit has not started" in report(audit)
    audit("seed", "31415926535897932384")
    audit("draw", "--size", 30)
    assert report(audit).count("Not read") == 30
    read_all(audit, lambda row: AWKWARD)
    assert "Interim report" in report(audit)
    audit("load", "hand-count", results("h.csv", 100, 380))
    assert "overturned a reported outcome" in report(audit)
    assert f"By hand count: {AWKWARD} wins" in report(audit)
    assert audit.json("report")["finished"]


def test_a_comparison_report_lists_the_card_that_differs(audit):
    drawn = start(audit, "comparison", size=60)
    odd = next(c for c in drawn if c["position"] <= 14)

    def answer(row):
        where = (row["Jurisdiction"], row["Batch Name"], int(row["Position"]))
        differs = where == (odd["jurisdiction"], odd["batch"], odd["position"])
        return AWKWARD if differs or where[2] > 14 else "Ana"

    read_all(audit, answer)
    text = report(audit)
    assert "The audit confirms the reported outcome" in text
    assert "The comparison found 1 discrepancy." in text
    stamp = f"1-{odd['batch']}-{odd['position']}"
    assert (
        f"card {odd['position']} (imprinted {stamp}) Mayor Ana {AWKWARD} Two-vote overstatement."
        in text
    )


def test_combined_and_extra_batches_go_from_paperwork_to_report(audit):
    start(audit, "batch", size=10)
    audit("batches", "combine", "B0", "B5", "--name", "Mixed", "--jurisdiction", "Alder")
    audit("batches", "extra", "B5", "B7", "--jurisdiction", "Alder")
    packet = page(audit.json("print")["jurisdictions"][0]["boards"][0]["files"][0])
    assert packet.count("Count as part of Mixed") == 2

    def answer(row):
        return as_reported(row) * (1 + (row["Batch Name"] == "Mixed"))

    read_all(audit, answer)
    text = report(audit)
    assert "The audit confirms the reported outcome" in text
    assert "found no discrepancies" in text
    assert "Mixed (counted as one: Alder, batch" in text


def test_one_file_holds_all_of_a_countys_pages_and_each_shows_the_imprinted_id(audit):
    start(audit, "comparison")
    alder = audit.json("print", "--boards", 2)["jurisdictions"][0]
    whole = page(alder["paperwork"])
    stamps = [re.findall(r"1-B\d+-\d+", page(path)) for b in alder["boards"] for path in b["files"]]
    cards = [board["cards"] for board in alder["boards"]]
    # The list and the tally sheet are in one file; then come placeholders and labels.
    assert list(map(len, stamps)) == [n * times for n in cards for times in (2, 1, 1)]
    assert sorted(re.findall(r"1-B\d+-\d+", whole)) == sorted(s for own in stamps for s in own)
    assert whole.count("Sign-off") == 2
