"""A jurisdiction changes and sees only its own. The coordinator sees all, and the wall little."""

import io
import re
from pathlib import Path

import openpyxl
import pytest

from audit.store._store import load
from tests.web.sites import DB, MEMBERS, Visitor, codes, entries, two_counties
from tests.workflow.elections import load_rows, read, write

HEADER = ["Jurisdiction", "Tabulator", "Batch Name", "Number of Ballots"]


@pytest.fixture
def alder(audit, serve):
    """Before the freeze, with everything loaded. Birch has a batch of a secret name."""
    two_counties().load(audit, "comparison", pools=True)
    rows = [list(row.values()) for row in read("manifest.csv")]
    audit("load", "manifest", write("m.csv", [HEADER, *rows, ["Birch", 1, "Secret", 4321]]))
    return Visitor(serve(), codes(audit)["Alder"])


def of_birch():
    return {k: v for k, v in load(DB).inputs.digests().items() if not k.endswith("/Alder")}


def test_no_upload_changes_or_reveals_another_jurisdiction(alder):
    totals = ["Jurisdiction", "Batch Name", "Contest", "Candidate", "Votes"]
    uploads = [
        ("manifest", write("Birch.csv", [HEADER, ["Birch", 1, 1, 5]])),
        ("manifest", write("both.csv", [HEADER, ["Alder", 1, 1, 5], ["Birch", 1, 1, 5]])),
        ("batch-totals", write("t.csv", [totals, ["Birch", "Secrt", "Mayor", "Ana", 1]])),
        ("batch-totals", write("u.csv", [totals[1:], ["Secrt", "Mayor", "Ana", 9999]])),
        ("batch-totals", "totals.csv"),
        ("cvrs", "cvrs/Birch.csv"),
        ("cvrs", "cvrs/Birch.csv", "cvrs/Alder.csv"),
        ("manifest", write("x/Birch.csv", [HEADER[1:], [1, 1, 7]])),
    ]
    before = of_birch()
    for upload in uploads:
        page = alder.upload(*upload, jurisdiction="Birch")
        assert page.status in (200, 400) and of_birch() == before, upload
        assert not re.search(r"Secret|4,?3[26]1|4,?44|/tmp", page.text), page.text
    assert len(load(DB).inputs.manifest.jurisdictions["Alder"]) == 7


def test_a_fault_is_told_in_the_words_of_load_and_changes_nothing(audit, alder):
    before = DB.read_bytes()
    bad = write("bad.csv", [HEADER[1:], [1, 1, "many"]])
    refusal = audit.json("load", "manifest", bad, "--jurisdiction", "Alder", status=2)
    page = alder.upload("manifest", bad)
    assert all(text in page.text for text in (refusal["error"], *refusal["problems"]))
    assert "Choose a file" in alder.upload("manifest").text
    assert DB.read_bytes() == before


def test_options_settle_a_file_and_its_name_stays_in_its_folder(alder, tmp_path):
    for name in (str(tmp_path / "escaped.csv"), "..\\..\\escaped.csv", "..", "nul.csv", "é" * 300):
        file = (io.BytesIO(b"Thing|Pile\nA|3\n"), name)
        options = {"separator": "|", "columns": "Batch Name=Thing\r\nNumber of Ballots=Pile"}
        page = alder.post("/jurisdiction/upload/manifest", files=file, **options)
        assert "Loaded 3 cards in 1 batch for Alder" in page.text, name
    assert not list(tmp_path.glob("escaped*"))


def test_a_jurisdiction_says_what_to_do_with_hidden_rows(alder):
    book = openpyxl.Workbook()
    for row in (HEADER[1:], [1, 1, 5], [1, 2, 7]):
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.save("m.xlsx")
    for choice, cards in (("read", 12), ("skip", 5)):
        page = alder.upload("manifest", "m.xlsx", **{"hidden-rows": choice})
        assert f"Loaded {cards} cards" in page.text


def test_nothing_is_loaded_after_the_freeze(visit):
    page = visit("Alder").upload("manifest", write("m.csv", [HEADER[1:], [1, 1, 5]]))
    assert page.status == 400 and "frozen" in page.text


def test_a_jurisdiction_sets_its_boards_and_prints_their_codes(app, visit):
    county = visit("Alder")
    assert county.post("/jurisdiction/boards", boards="many").status == 400
    assert "Board 3" in county.post("/jurisdiction/boards", boards="3").text
    assert "Board 3" not in visit("Birch").get("/jurisdiction").text
    for what in ("paperwork", "codes"):
        page = county.post(f"/jurisdiction/{what}")
        printed = list(dict.fromkeys(re.findall(r"(?:[0-9A-Z]{4}-){4}[0-9A-Z]{4}", page.text)))
        assert len(printed) == 3 == page.html.count("<svg") and "Birch" not in page.html
        assert "Alder, board 3" in Visitor(app, printed[2]).get("/board").text


def test_the_workbook_goes_out_and_comes_back_for_its_own_cards_only(visit, first_round):
    alder, birch = visit("Alder"), visit("Birch")
    book = openpyxl.load_workbook(io.BytesIO(birch.client.get("/jurisdiction/workbook.xlsx").data))
    (head,) = [c for s in book for row in s.iter_rows() for c in row if c.value == "Mayor"][:1]
    head.offset(row=1).value = "Ben"
    book.save("book.xlsx")
    rows = read(first_round[0].with_name("round-1-readings.csv"))
    write("all.csv", [list(rows[0]), *((row | {"Choice": "Ana"}).values() for row in rows)])
    assert [alder.upload("readings", f).status for f in ("book.xlsx", "all.csv")] == [400, 400]
    assert not entries()
    answer = birch.upload("readings", "book.xlsx", members="Ann\r\nBo", signed="on").text
    assert load(DB).notes[-1].text == "Round 1: Ann; Bo"
    assert "Recorded 1 reading" in answer and "discrepanc" not in answer
    assert [(entry.item > 80, entry.seen) for entry in entries()] == [(True, (("Ben",),))]


def test_who_sees_records_and_risks(audit, visit, first_round):
    rows = two_counties().filled_in(first_round[0].with_name("round-1-readings.csv"))
    first = next(row for row in rows if row["Choice"] == "Ben")
    first["Choice"] = "Write-in"
    last = next(row for row in rows if row is not first)
    load_rows(audit, [row for row in rows if row is not last])
    chief, county = visit("coordinator"), visit(first["Jurisdiction"])
    visit("Alder 1")
    screen = chief.get("/coordinator").text
    assert "Mayor Ben Write-in" in screen and "Waits for 1 card in" in screen
    assert "Write-in" in chief.get("/coordinator/discrepancies.csv").text
    assert county.get("/jurisdiction/report").status == 409
    for page in (county.get("/jurisdiction"), chief.get("/coordinator/wall")):
        assert not re.search(r"Mayor|Ana|Ben|Write-in|Measured risk", page.text)

    load_rows(audit, [last])
    wall = chief.get("/coordinator/wall").text
    assert re.search(r"Mayor .* [\d.]+% 16", wall) and not re.search("Ana|Ben|Write-in|Ann", wall)
    while two_counties().round(audit, 10)["Mayor"]["state"] == "continue":
        pass
    report = visit("Birch").get("/jurisdiction/report")
    assert report.status == 200 and "Alder" not in report.text and "Birch" in report.text


def test_a_record_that_could_identify_a_voter_asks_first(audit, serve):
    election = two_counties()
    election.counties["Birch"][0].record["Bond"] = "Yes"
    election.counties["Birch"][1].record["Bond"] = "Yes"
    election.counties["Birch"][2].record["Bond"] = "No"
    election.start(audit, "comparison")
    chief = Visitor(serve(), codes(audit)["coordinator"])
    assert "rare card style" in chief.get("/coordinator/record.zip").text
    for choice, options in (("with", ()), ("without", ("--without-cvrs",))):
        audit("export", "record.zip", *options)
        sent = chief.client.get(f"/coordinator/record.zip?cvrs={choice}")
        assert sent.data == Path("record.zip").read_bytes()


def test_the_offices_see_who_is_late(visit):
    def order():
        return re.findall(r'"row">(Alder|Birch)<', visit("coordinator").get("/coordinator").html)

    assert order() == ["Alder", "Birch"]
    for board in (visit("Alder 1"), visit("Alder 2")):
        for card in board.get("/board").cards:
            board.read(card, c0="0.0")
    board.post("/board/sign-off", name=MEMBERS)
    assert order() == ["Birch", "Alder"]
    assert re.search("To sign off Board 2 .* Signed off", visit("Alder").get("/jurisdiction").text)


def test_the_screens_give_the_reports_verdict_and_no_risk_beside_a_hand_count(audit, visit):
    rows = [["Contest", "Candidate", "Votes"], ["Mayor", "Ana", 60], ["Mayor", "Ben", 60]]
    audit("load", "hand-count", write("count.csv", rows))
    assert "Tied by hand count –" in visit("coordinator").get("/coordinator").text
