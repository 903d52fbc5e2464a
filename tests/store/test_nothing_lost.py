"""Commands that are killed, run at once, or cannot write."""

import json
import os
import random
import signal
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from audit.store._store import load
from tests.store import children
from tests.store.children import Child
from tests.store.small_audits import (
    BATCH_TOTALS,
    DB,
    MANIFEST,
    MAYOR,
    SEED,
    counting,
    history,
    sheet,
    start,
    typed,
    write,
    write_contests,
)

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and signals")

JOURNAL = Path("audit.db-journal")


def rows():
    """All that the file holds, but for the journal's times and the hashes that cover them."""
    with closing(sqlite3.connect(DB)) as file:
        assert file.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        tables = file.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        wanted = {"journal": "number, action, summary, details"}
        return {
            name: file.execute(f'SELECT {wanted.get(name, "*")} FROM "{name}"').fetchall()
            for (name,) in tables
        }


def restore(data):
    JOURNAL.unlink(missing_ok=True)
    DB.write_bytes(data)


def polling_steps(audit):
    yield "init --name Made-up --risk-limit 5%", None
    write("manifest.csv", MANIFEST)
    yield "load manifest manifest.csv", None
    write_contests(MAYOR)
    yield "load contests contests.csv", None
    yield "freeze", None
    yield f"seed {SEED}", None
    yield "draw --size 40", None
    yield "enter", typed(1, "", "q")
    ((batch, position),) = counting()
    yield f"correct {batch} {position} --choice Bo --reason Slip", None
    waiting = audit.json("status")["contests"][0]["blocked_by"]
    sheet([(card["batch"], card["position"]) for card in waiting], "Ana")
    yield "load readings sheet.csv", None
    yield "load hand-count contests.csv", None


def batch_steps(audit):
    audit("init", "--name", "Made-up", "--risk-limit", "5%", "--kind", "batch")
    audit("load", "manifest", write("manifest.csv", MANIFEST))
    audit("load", "contests", write_contests(MAYOR))
    write("totals.csv", BATCH_TOTALS)
    yield "load batch-totals totals.csv", None
    audit("freeze")
    yield "batches combine 2 10 --name Mixed", None
    yield "batches extra 3", None


def comparison_steps(audit):
    audit("init", "--name", "Made-up", "--risk-limit", "5%", "--kind", "comparison")
    rankings = ["1,2,3"] * 30 + ["2,3"] * 12 + ["3,1"] * 5
    lines = ["1", "Contest,Mayor,3,1,2,3", *(f"Mayor,{n},{r}" for n, r in enumerate(rankings, 1))]
    Path("cvrs.raire").write_text(typed(*lines))
    yield "load cvrs cvrs.raire", None
    write("names.csv", [("Found", "Name"), ("Mayr", "Mayor")])
    yield "load names names.csv", None
    yield "load contests --from-cvrs", None
    claims = [{"assertion": {"type": "NEB", "winner": 0, "loser": n}} for n in (1, 2)]
    metadata = {"contest": "Mayor", "candidates": ["1", "2", "3"]}
    solution = {"metadata": metadata, "solution": {"Ok": {"assertions": claims}}}
    Path("raire.json").write_text(json.dumps(solution))
    yield "load assertions raire.json", None


@pytest.mark.parametrize("steps", [polling_steps, batch_steps, comparison_steps])
def test_a_killed_command_leaves_all_of_its_work_or_none(audit, steps):
    chance, torn = random.Random(1), 0
    for step, lines in steps(audit):
        args, untouched = step.split(), DB.read_bytes() if DB.exists() else b""
        before = rows()
        whole = Child(args, lines, (children.killed_at, None)).wait()
        assert whole.status == 0, whole.output
        after, finished = rows(), DB.read_bytes()
        assert after != before
        # Reading comes first and writing last, so two moments are taken from the end.
        last = whole.moments - 1
        moments = [chance.randrange(last), last - chance.randrange(2, 5), last]
        hazards = [(children.killed_at, moment) for moment in moments]
        changed = max(i for i, byte in enumerate(finished) if untouched[i : i + 1] != bytes([byte]))
        hazards.append((children.files_limited_to, chance.randrange(changed), True))
        outcomes = []
        for hazard in hazards:
            restore(untouched)
            killed = Child(args, lines, hazard).wait()
            assert killed.status in (-signal.SIGKILL, -signal.SIGXFSZ), (step, killed.output)
            torn += JOURNAL.exists() and DB.read_bytes() != untouched
            if before:
                load(DB)  # our own code is the first to open what was left
            outcomes.append(rows())
            assert outcomes[-1] in (before, after), (step, hazard)
        assert before in outcomes and after in outcomes, step
        audit(*args, input=lines)  # after the last kill, the command is simply run again
        assert rows() == after
    assert torn, "no kill came while the file was half written"


def test_a_killed_session_keeps_a_whole_number_of_cards(audit):
    cards = start(audit, size=8)
    untouched, lines, kept = DB.read_bytes(), typed(1, "") * 8, set()
    moments = Child(["enter"], lines, (children.killed_at, None)).wait().moments
    for moment in random.Random(2).sample(range(moments), 5):
        restore(untouched)
        assert Child(["enter"], lines, (children.killed_at, moment)).wait().status < 0
        saved = list(counting())
        assert saved == cards[: len(saved)]
        kept.add(len(saved))
    assert len(kept) > 2


def test_boards_that_enter_at_once_lose_nothing(audit):
    cards = start(audit, MAYOR, "--double-entry", size=30)
    boards = [Child(["enter", "--board", name], typed(1, "") * 30) for name in "AB"]
    assert [board.wait().status for board in boards] == [0, 0]
    assert sorted(history()) == [("Ana", "A", "")] * 30 + [("Ana", "B", "")] * 30
    assert counting() == dict.fromkeys(cards, "Ana")


def test_of_two_different_sheets_loaded_at_once_one_is_refused(audit):
    cards = start(audit, size=30)
    for name in ("Ana", "Bo"):
        Path(sheet(cards, name)).rename(f"{name}.csv")
    loads = {name: Child(["load", "readings", f"{name}.csv"]) for name in ("Ana", "Bo")}
    by_status = {child.wait().status: name for name, child in loads.items()}
    assert sorted(by_status) == [0, 2]
    assert history() == [(by_status[0], "", "")] * 30


@pytest.mark.parametrize("where", ["journal", "file", "quota"])
def test_a_full_disk_is_named_and_changes_nothing(audit, where):
    sheet(start(audit, size=300), "Ana")
    before = rows()
    size = 2000 if where == "journal" else DB.stat().st_size
    hazard = [children.no_room_to_grow]
    hazard = hazard if where == "quota" else [children.files_limited_to, size, False]
    full = Child(["load", "readings", "sheet.csv"], hazard=hazard).wait()
    assert full.status == 2 and "disk is full" in full.output
    assert rows() == before
    assert audit.json("load", "readings", "sheet.csv")["readings"] == 300


@pytest.mark.parametrize(("file_mode", "folder_mode"), [(0o444, 0o777), (0o666, 0o555)])
def test_a_read_only_audit_can_be_read_and_is_refused_before_anything_is_typed(
    audit, monkeypatch, file_mode, folder_mode
):
    # Not in pytest's own folder, which only its owner may enter.
    with tempfile.TemporaryDirectory() as folder:
        monkeypatch.chdir(folder)
        sheet(start(audit), "Ana")
        untouched = DB.read_bytes()
        DB.chmod(file_mode)
        os.chmod(folder, folder_mode)
        for args in (["enter"], ["load", "readings", "sheet.csv"]):
            refused = Child(args, typed(1, ""), [children.unprivileged]).wait()
            assert refused.status == 2 and "read-only" in refused.output
            assert "Mayor" not in refused.output
        assert Child(["log"], hazard=[children.unprivileged]).wait().status == 0
        assert DB.read_bytes() == untouched
        os.chmod(folder, 0o700)
