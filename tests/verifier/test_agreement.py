"""`audit` and verifier/, which share no code, reach the same verdict on the same record.

AUDIT_VERIFIER_RUNS sets the number of random audits of each kind, for a longer run.
"""

import ast
import os
import random
import re
import sqlite3
import subprocess
import sys
import zipfile
from collections import Counter
from contextlib import closing
from pathlib import Path

import pytest

from tests.verifier.alterations import ALTERATIONS, Forger
from tests.verifier.random_audits import METHODS, RULES, SAMPLERS, RandomAudit, run
from verify import verify

ROOT = Path(__file__).parents[2]
STORED = sorted((ROOT / "tests" / "stored").glob("format-*/*.zip"))
RUNS = int(os.environ.get("AUDIT_VERIFIER_RUNS", 14))
# What docs/record.md leaves to `audit verify` alone.
BEYOND_THE_VERIFIER = re.compile(r"discrepancies\.csv|These inputs should not have been frozen")
MISHAPS = {"entries", "hand_counts", "late_cards", "withdrawals", "notes", "second round"}
MISHAPS |= {"correction", "Not found", "Write-in", "No consensus", "card_bound", "withdrawn"}
MISHAPS |= {"edition 1", "confirmed", "continue", "hand-count", "hand-counted"}
OF_ONE_KIND = {
    "polling": {"Not on card", "Overvote", "rankings"},
    "comparison": {"Not on card", "Overvote", "pools_the_rest", "summed", "nameless"},
    "batch": {"combined", "extra", "extra_batches", "Extra cards"},
}

pytestmark = pytest.mark.usefixtures("audit")


def features(record):
    """What happened in an audit, as its record shows it."""
    files = Forger(record, None)
    settings = files.get("settings.json")
    found = {settings["method"], settings["sampler"], f"edition {settings.get('edition', 1)}"}
    found |= {*settings, *(contest["state"] for contest in files.get("results.json")["contests"])}
    for contest in files.get("contests.json"):
        found |= {contest["rule"], *(key for key in contest if contest[key])}
    for details in (entry["details"] for entry in files.journal):
        found |= {*details, *(kind for kind, _, _ in details.get("groups", []))}
        found |= {"second round" for number, *_ in details.get("rounds", []) if number == 2}
        for _, _, seen, _, reason in details.get("entries", []):
            found |= {*re.findall("'(.*?)'", repr(seen)), reason and "correction"}
    for export in (files.get(name) for name in files.files if re.match(r"cvrs/.*json", name)):
        found |= {export["summed"] and "summed" or "", export["batches"][0][1] or "nameless"}
    return found


def compare(record, alteration, seed):
    """Both verdicts on an altered record must be the same. Gives that verdict."""
    altered = alteration(Forger(record, random.Random(seed)))
    ours, lines = verify(altered)
    theirs = run("verify", altered) or {"verdict": "differs", "findings": ["It is refused."]}
    if ours == "reproduced" and BEYOND_THE_VERIFIER.search(theirs["findings"][0]):
        return "left to audit"
    ours = ours.replace("incomplete", "differs")  # As for an edition that does not exist.
    assert ours == theirs["verdict"], f"{seed}, {alteration.__name__}: {lines[-1]} {theirs}"
    return ours


@pytest.mark.parametrize("kind", SAMPLERS)
def test_random_audits_and_their_alterations(kind, tmp_path, monkeypatch):
    seen, verdicts = set(), []
    for number in range(RUNS):
        (tmp_path / str(number)).mkdir()
        monkeypatch.chdir(tmp_path / str(number))
        record = RandomAudit(kind, number).record()
        if record is None:
            continue
        verdict, lines = verify(record)
        assert verdict == "reproduced", f"{number}: {lines[-1]}"
        assert run("verify", record)["verdict"] == "reproduced", number
        seen |= features(record)
        for n in range(2 * number, 2 * number + 2):
            verdicts.append(compare(record, ALTERATIONS[n % len(ALTERATIONS)], f"{kind} {n}"))
    print(f"{len(verdicts) // 2} {kind} audits. Their alterations: {dict(Counter(verdicts))}")
    wanted = {*MISHAPS, *OF_ONE_KIND[kind], *METHODS, *RULES, *SAMPLERS[kind]}
    assert wanted - seen == ({"irv"} if kind == "batch" else set())
    assert verdicts.count("differs") > 0.7 * len(verdicts)


@pytest.mark.parametrize("record", STORED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_stored_audit_as_it_was_and_carried_on(record):
    assert verify(record)[0] == "reproduced"
    for alteration in ALTERATIONS:
        compare(record, alteration, record.stem)
    with closing(sqlite3.connect("audit.db")) as database:
        database.executescript(record.with_suffix(".sql").read_text(encoding="utf-8"))
    assert run("draw", "--size", 3, "--yes") and run("export", "later.zip")
    assert verify(Path("later.zip"))[0] == "reproduced"


def program(*args):
    """The verifier as an observer runs it, with no installed package in reach."""
    command = [sys.executable, "-S", "-E", "-B", ROOT / "verifier" / "verify.py", *args]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    return done.returncode, done.stdout


def test_the_program_exits_0_only_if_all_is_checked(audit):
    record = ROOT / "tests" / "stored" / "format-1" / "comparison.zip"
    fingerprint = Forger(record, None).get("record.json")["fingerprint"]
    with zipfile.ZipFile(record) as archive:
        archive.extractall("folder")
    Path("folder/report.html").write_text("<p>A report</p>")
    status, output = program("folder", "--fingerprint", fingerprint.upper())
    assert status == 0 and "Mayor: confirmed, risk 0.0375737, winners: Ana" in output
    assert program(record, "--fingerprint", "0" * 64)[0] == 1
    assert program("folder/manifest.csv")[0] == 1
    assert program("nothing.zip")[0] == 2
    with closing(sqlite3.connect("audit.db")) as database:
        database.executescript(record.with_suffix(".sql").read_text(encoding="utf-8"))
    audit("export", "withheld.zip", "--without-cvrs")
    assert audit.json("verify", "withheld.zip")["verdict"] == "incomplete"
    status, output = program("withheld.zip")
    assert status == 3 and "Not checked: Cast vote records are withheld" in output


def test_a_later_version_is_not_taken_for_checked():
    forger = Forger(STORED[0], None)
    forger.put("record.json", forger.get("record.json") | {"version": 99})
    assert verify(forger.save())[0] == "incomplete"


def test_the_verifier_imports_only_the_standard_library_and_itself():
    files = list((ROOT / "verifier").glob("*.py"))
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]
    names = {node.module.split(".")[0] for node in nodes if isinstance(node, ast.ImportFrom)}
    names |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert names - sys.stdlib_module_names == {file.stem for file in files} - {"verify"}
