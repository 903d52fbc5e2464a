"""What a released version stored opens whole in this one, and gives the same draws and risks.

`tests/stored/format-N` holds audits of a made-up election, each as a dump of its database and as
its public record. They are never rewritten: a new format gets a new folder.
"""

import json
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

DUMPS = sorted((Path(__file__).parent / "stored").glob("format-*/*.sql"))
each_audit = pytest.mark.parametrize("dump", DUMPS, ids=lambda p: f"{p.parent.name}-{p.stem}")


@each_audit
def test_a_stored_record_is_reproduced(audit, dump):
    assert audit.json("verify", dump.with_suffix(".zip"))["verdict"] == "reproduced"


@each_audit
def test_a_stored_database_gives_its_risks_and_can_be_carried_on(audit, dump):
    with closing(sqlite3.connect("audit.db")) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
    with zipfile.ZipFile(dump.with_suffix(".zip")) as record:
        then = json.loads(record.read("results.json"))["contests"]
    for old, new in zip(then, audit.json("status")["contests"], strict=True):
        assert (new["risk"], new["draws"]) == (pytest.approx(old["risk"], rel=1e-9), old["draws"])
    audit("draw", "--size", 3)
    audit("export", "record.zip")
    assert audit.json("verify", "record.zip")["verdict"] == "reproduced"
