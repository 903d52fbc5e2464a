import csv
import io
import json
import zipfile
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import pytest

from audit._canonical import digest
from audit.risk._measuring import Measurer
from audit.store._store import load
from audit.workflow.publish._conduct import entry_faults
from tests.workflow.elections import Card, Election, honest, load_rows, shuffled

ODD = "=O'Brien & Peña"


def finished(audit, kind):
    cards = shuffled(honest(**{ODD: 280, "Bo": 120}))
    election = Election({"Alder": cards[:300], "Birch": cards[300:]})
    election.start(audit, kind, "--method", "kaplan", pools=kind == "comparison")
    audit("draw", "--size", 12 if kind == "batch" else 80)
    rows = election.filled_in("round-1-readings.csv")
    slip = {"Votes": rows[0]["Votes"] + 1} if kind == "batch" else {"Choice": "No vote"}
    load_rows(audit, [{**rows[0], **slip}, *rows[1:]])
    load_rows(audit, rows, "--reason", "Misread")
    return audit.json("export", "record.zip")


def unzipped():
    with zipfile.ZipFile("record.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def forge(files):
    """Write the files as a record, with checksums to match."""
    files = {name: data for name, data in files.items() if name != "SHA256SUMS"}
    sums = "".join(f"{sha256(data).hexdigest()}  {name}\n" for name, data in files.items())
    with zipfile.ZipFile("forged.zip", "w") as archive:
        for name, data in {**files, "SHA256SUMS": sums}.items():
            archive.writestr(name, data)


def verdict_on(audit, files):
    forge(files)
    found = audit.json("verify", "forged.zip", status=1)
    assert found["verdict"] == "differs" and not Path("verified-report.html").exists()
    return " ".join(found["findings"])


def rows_of(data):
    return list(csv.reader(io.StringIO(data.decode(), newline="")))


def as_csv(rows):
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    return stream.getvalue().encode()


@pytest.mark.parametrize("kind", ["polling", "comparison", "batch"])
def test_a_record_is_reproduced_and_always_has_the_same_bytes(audit, kind):
    exported = finished(audit, kind)
    audit("export", "again.zip")
    assert Path("again.zip").read_bytes() == Path("record.zip").read_bytes()
    (status,) = audit.json("status")["contests"]
    Path("audit.db").unlink()
    found = audit.json("verify", "record.zip", "--fingerprint", exported["fingerprint"])
    (contest,) = found["contests"]
    assert found["verdict"] == "reproduced" and contest["recomputed_risk"] == status["risk"]
    assert contest["draws"] == contest["draws_matched"] == status["draws"]
    assert "Misread" in Path(found["report"]).read_text(encoding="utf-8")
    assert audit.json("verify", "record.zip", "--fingerprint", "0" * 64, status=1)
    tables = [rows_of(data) for name, data in unzipped().items() if name.endswith(".csv")]
    assert not [cell for rows in tables for row in rows for cell in row if cell.startswith("=")]


def test_any_changed_added_or_dropped_row_is_named_though_checksums_were_redone(audit):
    finished(audit, "comparison")
    files = unzipped()
    tables = {n: rows for n, d in files.items() if n.endswith(".csv") and (rows := rows_of(d))[1:]}
    assert len(tables) >= 8
    for name, (header, first, *rest) in tables.items():
        edits = [[header, *rest], [header, first, first, *rest]]
        for i, cell in enumerate(first):
            other = str(int(cell) + 1) if cell.isdigit() else cell + "x"
            edits.append([header, [*first[:i], other, *first[i + 1 :]], *rest])
        for rows in edits:
            assert name in verdict_on(audit, {**files, name: as_csv(rows)}), rows[:2]


@pytest.mark.parametrize(
    ("name", "old", "new", "named"),
    [
        ("settings.json", b"0.05", b"0.5", "The settings"),
        ("contests.json", b"120", b"110", 'rules of "Mayor"'),
        ("record.json", b'"01234', b'"11234', "The seed is not"),
        ("results.json", b'"draws": 80', b'"draws": 81', "gives draws as 81"),
        ("results.json", b'"confirmed"', b'"continue"', "gives state"),
        ("journal.json", b"Misread", b"Typo", "Journal entry"),
        ("journal.json", b"[", b"{", "journal.json"),
        ("cvrs/1.json", b'"Bo"', b'"Cy"', "cast vote records of Alder"),
    ],
)
def test_a_changed_json_file_is_named(audit, name, old, new, named):
    finished(audit, "comparison")
    files = unzipped()
    assert named in verdict_on(audit, {**files, name: files[name].replace(old, new)})


def test_added_dropped_and_unchecksummed_files_are_named(audit):
    finished(audit, "polling")
    files = unzipped()
    assert "more.csv was added" in verdict_on(audit, {**files, "more.csv": b"1"})
    for name in files.keys() - {"SHA256SUMS"}:
        assert name in verdict_on(audit, {n: data for n, data in files.items() if n != name})
    with zipfile.ZipFile("record.zip") as archive:
        archive.extractall("folder")
    assert audit.json("verify", "folder")["verdict"] == "reproduced"
    Path("folder/results.json").write_bytes(files["results.json"] + b" ")
    assert "results.json does not match" in audit("verify", "folder", status=1).stdout


@pytest.mark.parametrize(
    ("action", "table", "edit", "named"),
    [
        ("draw", "draws", lambda rows: rows[3].__setitem__(2, rows[3][2] % 400 + 1), "Draw 4 is"),
        ("draw", "draws", lambda rows: rows.pop(3), "added, dropped or skipped"),
        ("load readings", "entries", lambda rows: rows[0].__setitem__(4, ""), "with no reason"),
    ],
)
def test_a_journal_whose_whole_chain_was_redone_is_still_checked(audit, action, table, edit, named):
    finished(audit, "polling")
    files = unzipped()
    journal, previous = json.loads(files["journal.json"]), "0" * 64
    edit([entry for entry in journal if entry["action"] == action][-1]["details"][table])
    for entry in journal:
        parts = [entry[key] for key in ("number", "time", "action", "summary", "details")]
        entry["previous"], entry["hash"] = previous, digest([*parts, previous])
        previous = entry["hash"]
    head = {**json.loads(files["record.json"]), "journal_hash": previous}
    forged = {
        "journal.json": json.dumps(journal).encode(),
        "record.json": json.dumps(head).encode(),
    }
    findings = verdict_on(audit, files | forged)
    assert named in findings and "unbroken chain" in findings


def test_a_rare_style_is_warned_of_and_the_records_can_be_withheld(audit):
    rare = Card({"Mayor": "Ana", "Ditch": "Yes"}, {"Mayor": "Ana", "Ditch": "Yes"})
    election = Election({"Alder": [*honest(Ana=70, Bo=29), rare]}).start(audit, "comparison")
    election.round(audit, 30)
    assert "1 rare card style" in audit("export", "record.zip").stderr
    fingerprint = audit.json("export", "record.zip", "--without-cvrs")["fingerprint"]
    assert not [name for name in unzipped() if name.startswith("cvrs")]
    found = audit.json("verify", "record.zip", "--fingerprint", fingerprint)
    assert found["verdict"] == "incomplete" and "cannot be checked" in found["findings"][0]
    assert "The seed gives all 30 draws." in found["findings"]


def test_other_files_and_newer_records_are_refused(audit):
    finished(audit, "polling")
    assert "not a record" in audit.refused("verify", "manifest.csv")
    assert "audit verify" in audit.refused("replay", "record.zip")
    files = unzipped()
    forge({**files, "record.json": files["record.json"].replace(b'"version": 2', b'"version": 9')})
    assert "newer release" in audit.refused("verify", "forged.zip")


def test_an_unpacked_record_verifies_again_beside_its_own_report(audit, monkeypatch):
    finished(audit, "polling")
    with zipfile.ZipFile("record.zip") as archive:
        archive.extractall("unpacked")
    monkeypatch.chdir("unpacked")
    assert [audit.json("verify", ".")["verdict"] for _ in range(2)] == ["reproduced"] * 2


def test_the_record_holds_the_discrepancies_and_a_hidden_one_is_named(audit):
    cards = shuffled(honest(Ana=28, Bo=10) + [Card({"Mayor": "Bo"}, {"Mayor": "Ana"})])
    Election({"Alder": cards}).start(audit, "comparison").round(audit, 39)
    audit("export", "record.zip")
    files = unzipped()
    header, row = rows_of(files["discrepancies.csv"])
    assert "two-vote overstatement" in row
    found = verdict_on(audit, {**files, "discrepancies.csv": as_csv([header])})
    assert "dropped from discrepancies.csv" in found


def test_a_count_with_markers_in_any_order_is_reproduced(audit):
    election = Election({"Alder": shuffled(honest(Zed=280, Ana=120))}).start(audit, "batch")
    first, *rest = election.filled_in(audit.json("draw", "--size", 4)["files"]["readings"])
    first["Votes"] -= 2
    markers = [first | {"Candidate": name, "Votes": 1} for name in ("Not found", "No consensus")]
    load_rows(audit, [first, *(row for row in rest if row["Votes"]), *markers])
    assert audit.json("discrepancies")["discrepancies"]
    audit("export", "record.zip")
    assert audit.json("verify", "record.zip")["verdict"] == "reproduced"


def test_a_reading_in_a_contest_that_the_audit_lacks_is_at_fault(audit):
    finished(audit, "polling")
    stored = load(Path("audit.db"))
    assert not list(entry_faults(Measurer(stored)))
    stray = stored.entries[0]._replace(contest="Dogcatcher")
    (fault,) = entry_faults(Measurer(replace(stored, entries=(*stored.entries, stray))))
    assert '"Dogcatcher", which is no contest' in fault
