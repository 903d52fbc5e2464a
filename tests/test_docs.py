"""The manual tells the truth: its commands run, its links lead somewhere, its formats are exact."""

import csv
import io
import json
import re
import shlex
import shutil
import zipfile
from hashlib import sha256
from itertools import islice
from pathlib import Path

import click
import numpy as np
import pytest

from audit.cli._main import main
from audit.tools._demo import fill_in
from tests.workflow.elections import Election, honest, plain_order, shuffled

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def commands(group=main, path=()):
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))
        else:
            yield (*path, name), command


COMMANDS = dict(commands())


def options_of(command):
    return {option for param in command.params for option in param.opts if option.startswith("--")}


@pytest.mark.parametrize("page", ["README.md", "docs/officials.md"])
def test_a_newcomer_can_follow_the_page_with_the_sample_election(audit, page):
    shutil.copytree(ROOT / "sample_ballots", ".", dirs_exist_ok=True)
    blocks = re.findall(r"```sh\n(.*?)```", text_of(ROOT / page), re.DOTALL)
    for line in "".join(blocks).splitlines():
        program, *words = shlex.split(line, comments=True)
        if words[:2] == ["load", "readings"]:
            fill_in(Path(words[2]), Path("paper.csv"))
        assert program == "audit" and "Next: " in audit(*words).stdout
    assert audit.json("verify", "record.zip")["verdict"] == "reproduced"


@pytest.mark.parametrize("kind", ["polling", "comparison", "batch"])
def test_the_demo_confirms_its_election_and_verifies_its_record(audit, kind):
    shown = audit("demo", "practice", "--kind", kind).stdout
    assert "Verdict: reproduced" in shown
    assert "Made-up election" in text_of(Path("practice/report.html"))
    found = audit.json("--db", "practice/audit.db", "status")
    assert found["kind"] == kind and {c["state"] for c in found["contests"]} == {"confirmed"}


def test_a_second_demo_leaves_the_first_alone(audit):
    first, second = (audit.json("demo", "--kind", "comparison")["db"] for _ in range(2))
    assert first != second and Path(first).is_file() and Path(second).is_file()


def test_every_command_that_is_shown_exists_with_its_options():
    texts = [*map(text_of, PAGES), *(command.epilog for command in COMMANDS.values())]
    shown = [
        line for text in texts for line in re.findall(r"(?m)(?:^ *|`|\$ )audit ([^`\n#]+)", text)
    ]
    checked = 0
    for line in shown:
        words = re.sub(r"--db \S+", "", line).split()
        command = COMMANDS.get(tuple(words[:2])) or COMMANDS.get(tuple(words[:1]))
        if command:
            checked += 1
            used = {word for word in words if word.startswith("--")}
            assert used <= {*options_of(command), "--help"}, line
    assert checked > 100


@pytest.mark.parametrize("path", COMMANDS, ids=" ".join)
def test_every_command_has_json_an_example_and_a_row_in_the_manual(audit, path):
    name = " ".join(path)
    assert f"audit {name}" in audit(*path, "--help").stdout.partition("Example:")[2]
    rows = text_of(ROOT / "docs" / "commands.md").splitlines()
    row = next(row for row in rows if re.match(rf"\| \[?`audit {name}\b", row))
    shared = {"--json", "--sheet", "--encoding", "--separator", "--column", "--hidden-rows"}
    assert "--json" in options_of(COMMANDS[path])
    assert not [option for option in options_of(COMMANDS[path]) - shared if option not in row]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_pages_and_headings_that_exist(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", text_of(target))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_a_stranger_can_verify_a_record_from_the_manual_alone(audit):
    election = Election({"Alder": shuffled(honest(Ana=300, Bo=180, blank=20))})
    election.start(audit, "polling", "--method", "kaplan").round(audit, 60)
    audit("export", "record.zip")
    with zipfile.ZipFile("record.zip") as archive:
        files = {name: archive.read(name).decode() for name in archive.namelist()}

    def digest(value):
        return sha256(json.dumps(value, sort_keys=True, separators=(",", ":")).encode()).hexdigest()

    head, settings, (contest,), journal, results = (
        json.loads(files[f"{name}.json"])
        for name in ("record", "settings", "contests", "journal", "results")
    )
    rows = [
        [c.removeprefix("'") for c in r] for r in csv.reader(io.StringIO(files["manifest.csv"]))
    ]
    batches = [[tabulator, name, int(cards), box] for _, tabulator, name, cards, box in rows[1:]]
    parts = {
        "settings": digest({**settings, "risk_limit": str(settings["risk_limit"])}),
        "contest/Mayor": digest(contest),
        "manifest/Alder": digest(batches),
    }
    assert digest(parts) == head["fingerprint"]
    previous = "0" * 64
    for entry in journal:
        fields = [entry[key] for key in ("number", "time", "action", "summary", "details")]
        previous = digest([*fields, previous])
    assert previous == head["journal_hash"]

    draws, entries = (
        [r for e in journal for r in e["details"].get(k, [])] for k in ("draws", "entries")
    )
    cards = sum(batch[2] for batch in batches)
    assert [item for _, _, item, _ in draws] == list(islice(plain_order(head["seed"], cards), 60))
    seen = {item: marks for item, _, marks, _, _ in entries}
    x = np.array([1 + (seen[d[2]] == [["Ana"]]) - (seen[d[2]] == [["Bo"]]) for d in draws])
    means = (cards - (np.cumsum(x) - x)) / (cards - np.arange(60))
    stakes, weights = np.polynomial.legendre.leggauss(40)
    capital = weights / 2 @ np.cumprod(1 + (stakes[:, None] + 1) / 2 * (x / means - 1), axis=1)
    assert results["contests"][0]["risk"] == pytest.approx(1 / capital.max())
