"""What holds for every command: usage errors, streams, tables and the files it may replace."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from audit.cli._output import table
from tests.workflow.elections import Election, honest, write

ROOT = Path(__file__).parents[2]


@pytest.fixture
def exported(audit):
    Election({"Alder": honest(Ana=70, Bo=30)}).start(audit).round(audit, 5)
    audit("export", "record.zip")


@pytest.mark.parametrize(
    "words", [("init",), ("draw", "--size", 0), ("load", "manifest", "absent.csv"), ("statsu",)]
)
def test_wrong_usage_gives_json_like_any_other_refusal(audit, words):
    result = audit(*words, "--json", status=2)
    assert json.loads(result.stdout)["error"] in result.stderr
    assert not audit(*words, status=2).stdout


def test_a_misplaced_option_or_mistyped_command_is_put_right(audit):
    assert "`audit --db FILE status`" in audit.refused("load", "manifest", "--db", "x.db")
    assert "`audit status --json`" in audit.refused("--json", "status")
    assert 'Did you mean "status"?' in audit.refused("statsu")


def test_advice_names_a_database_that_must_be_typed(audit, monkeypatch):
    start = ("init", "--name", "Made up", "--risk-limit", "5%")
    assert '`audit --db "my audit.db"`' in audit("--db", "my audit.db", *start).stdout
    assert '`audit --db "my audit.db"`' in audit.refused("--db", "my audit.db", "freeze")
    assert "--db" not in audit(*start).stdout
    monkeypatch.setenv("AUDIT_DB", "my audit.db")
    assert "--db" not in audit("status").stdout


@pytest.mark.usefixtures("exported")
@pytest.mark.parametrize(("extra", "status"), [((), 0), (("--fingerprint", "0" * 64), 1)])
def test_a_closed_pipe_leaves_the_exit_status_true(extra, status):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "audit", "verify", "record.zip", *extra]
    ended = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (ended.returncode, ended.stderr) == (status, b"")


@pytest.mark.usefixtures("exported")
@pytest.mark.skipif(os.name != "posix", reason="needs a shell that closes streams")
def test_a_command_runs_with_no_streams_at_all():
    line = '"$0" -m audit status <&- >&- 2>&-'
    assert subprocess.run(["sh", "-c", line, sys.executable], check=False).returncode == 0


@pytest.mark.parametrize("width", [20, 40, 60, 80, 200])
def test_a_table_never_splits_a_word_or_a_number(capsys, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    name = "School District RE-1 Ballot Issue 4A [/red]"
    table(["Contest", "State", "Measured risk", "Cards"], [(name, "hand-counted", "4.1%", 1234567)])
    shown = capsys.readouterr().out
    assert {*name.split(), "hand-counted", "4.1%", "1,234,567"} <= set(shown.split())
    assert ("State: hand-counted" in shown) == (width < 60)


@pytest.mark.usefixtures("exported")
def test_no_output_replaces_an_input(audit):
    write("values.csv", [["Value"], [0.5], [1]])
    with zipfile.ZipFile("inputs.zip", "w") as archive:
        archive.write("manifest.csv")
    before = {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}
    for words in (
        ("verify", "record.zip"),
        ("bounds", "values.csv"),
        ("simulate", "--cards", 100, "--reported", "70,30", "--runs", 10),
    ):
        assert "is not a report" in audit.refused(*words, "--output", "manifest.csv")
    assert "is not a record" in audit.refused("export", "inputs.zip")
    audit("export", "record.zip")
    assert {path: path.read_bytes() for path in before} == before


def test_a_replay_does_not_replace_an_input(audit, public_data):
    kept = Path(write("notes.csv", [["Mine"]]))
    source = public_data / "colorado" / "2018-hinsdale-polling"
    assert "is not a report" in audit.refused("replay", source, "--output", kept)
    assert kept.read_text().strip() == "Mine"


def test_pages_and_guides_for_officials_are_spelled_the_american_way():
    british = r"\b(colour|honour|favour|centre|labelled\b|(recogn|synchron|summar|organ)is(e|ing))"
    guides = ("officials", "observers", "commands", "entry", "paperwork")
    pages = [*(ROOT / "templates").rglob("*.html"), *(ROOT / "docs" / f"{g}.md" for g in guides)]
    found = {page.name: re.findall(british, page.read_text(encoding="utf-8")) for page in pages}
    assert not {name: words for name, words in found.items() if words}
