"""What a released version stored opens whole in this one, and gives the same draws and risks.

`tests/stored/format-N` holds audits of made-up elections, each as a dump of its database and as its
public record. They are never rewritten: a new format gets a new folder. Those in `mid-round` also
have the readings, draws and risks with which their own release went on.
"""

import json
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

STORED = Path(__file__).parent / "stored"


def each(*patterns):
    dumps = sorted(dump for pattern in patterns for dump in STORED.glob(f"{pattern}.sql"))
    return pytest.mark.parametrize("dump", dumps, ids=lambda p: p.relative_to(STORED).as_posix())


def opened(audit, dump):
    """Each contest's status, which has the draws and risk of the stored record."""
    with closing(sqlite3.connect("audit.db")) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
    with zipfile.ZipFile(dump.with_suffix(".zip")) as record:
        then = json.loads(record.read("results.json"))["contests"]
    now = audit.json("status")["contests"]
    for old, new in zip(then, now, strict=True):
        assert (new["risk"], new["draws"]) == (pytest.approx(old["risk"], rel=1e-9), old["draws"])
    return {new["name"]: (old, new) for old, new in zip(then, now, strict=True)}


def reproduced(audit):
    audit("export", "record.zip")
    return audit.json("verify", "record.zip")["verdict"] == "reproduced"


@each("format-*/*", "format-*/mid-round/*")
def test_a_stored_record_is_reproduced(audit, dump):
    assert audit.json("verify", dump.with_suffix(".zip"))["verdict"] == "reproduced"


@each("format-*/*")
def test_a_stored_database_gives_its_risks_and_can_be_carried_on(audit, dump):
    opened(audit, dump)
    audit("draw", "--size", 3)
    assert reproduced(audit)


@each("format-*/mid-round/*")
def test_an_audit_in_mid_round_goes_on_to_the_same_draws_and_risks(audit, dump):
    def load(lines):
        Path("sheet.csv").write_text("\n".join(lines))
        audit("load", "readings", "sheet.csv")

    then = json.loads(dump.with_suffix(".json").read_text())
    opened(audit, dump)
    load(then["rest"])
    drawn = audit.json("draw", "--size", then["size"])["cards"]
    assert [f"{c['jurisdiction']} {c['batch']} {c['position']}" for c in drawn] == then["drawn"]
    load(then["next"])
    risks = {contest["name"]: contest["risk"] for contest in audit.json("status")["contests"]}
    assert risks == pytest.approx(then["risks"], rel=1e-9)
    assert reproduced(audit)


@each("format-1/unsafe/*")
def test_what_edition_1_confirmed_unsafely_keeps_its_risk_but_is_not_confirmed(audit, dump):
    old, new = opened(audit, dump)["Mayor"]
    assert (old["state"], new["state"]) == ("confirmed", "hand-count")
    found = audit.json("verify", dump.with_suffix(".zip"), status=1)
    assert "edition 1" in " ".join(found["findings"]).lower()
