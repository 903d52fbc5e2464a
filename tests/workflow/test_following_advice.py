"""A user who only ever does what the last message says gets through, and never goes in a circle."""

import ast
import re
import shlex
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from audit.cli._main import main
from tests.workflow.elections import Election, contests, honest, shuffled, write

ROOT = Path(__file__).parents[2]
DB = Path("audit.db")
ADVICE = re.compile(r"`audit ([a-z][^`]*)`")
FILES = {
    "jurisdictions": "roster.csv",
    "manifest": "manifest.csv",
    "contests": "contests.csv",
    "cvrs": "cvrs/Alder.csv",
    "batch-totals": "totals.csv",
    "readings": "filled.csv",
    "hand-count": "contests.csv",
}
STEPS = (
    *(
        "reconcile",
        "plan",
        "freeze",
        "seed DIGITS",
        "draw",
        "print",
        "correct --id 1",
        "discrepancies",
    ),
    *("withdraw --reason Slip", "late-cards 1 --reason Found", "batches extra 1", "export r.zip"),
    *("set --risk-limit 4%", "load contests --from-cvrs", *(f"load {what}" for what in FILES)),
)


def test_every_command_and_option_that_a_message_names_exists():
    texts = [page.read_text(encoding="utf-8") for page in (ROOT / "templates").rglob("*.html")]
    for module in (ROOT / "audit").rglob("*.py"):
        if "`audit " in (source := module.read_text(encoding="utf-8")):
            nodes = ast.walk(ast.parse(source))
            texts += [str(node.value) for node in nodes if isinstance(node, ast.Constant)]
    named = {found for text in texts for found in re.findall(r"`audit ([a-z][^`]*)", text)}
    assert len(named) > 40
    for advice in named:
        command, words = main, advice.split()
        while isinstance(command, click.Group) and words:
            command = command.get_command(click.Context(command), words.pop(0))
            assert command, advice
        known = {"--help", *(name for param in command.params for name in param.opts)}
        assert {word for word in words if word.startswith("--")} <= known, advice


class User:
    """Types what it is told, with its own files and dice where the advice leaves a blank."""

    def __init__(self, kind):
        self.election = Election({"Alder": shuffled(honest(Ana=170, Bo=30))})
        self.election.write_files()
        write("roster.csv", [["Jurisdiction"], ["Alder"]])
        write("filled.csv", [["Batch Name", "Position", "Choice"], [1, 1, "Ana"]])
        self.kind = kind

    def type(self, advice, file=None):
        """Whether it worked, and the message: the refusal, or else the next step."""
        advice = advice.replace("DIGITS", "73920581146302975518").replace("FILE.zip", "r.zip")
        words = shlex.split(advice)
        if words[0] == "init":
            words += ["--kind", self.kind]
        if words[0] == "load" and "--from-cvrs" not in words:
            words[2:] = [file or FILES[words[1]]]
        done = CliRunner().invoke(main, words, catch_exceptions=False)
        assert done.exit_code in (0, 2) and "Usage:" not in done.stderr, done.output
        if done.exit_code:
            return False, done.stderr
        if words[0] == "draw":
            sheet = Path(re.search("Readings sheet: (.*)", done.stdout)[1])
            rows = self.election.filled_in(sheet)
            write("filled.csv", [list(rows[0]), *(row.values() for row in rows)])
        return True, done.stdout.rpartition("Next: ")[2]

    def stages(self):
        """Follows the advice from an empty folder to the record, and stops after each change."""
        (_, message), typed = self.type("status"), []
        while not Path("r.zip").exists():
            due = [a for a in ADVICE.findall(message) if a != "enter"]
            assert due and len(typed) < 20, (typed, message)
            for advice in due:
                before = DB.exists() and DB.read_bytes()
                worked, message = self.type(advice)
                typed.append(advice)
                assert worked, (typed, message)
                if DB.read_bytes() != before:
                    yield advice

    def ends(self, step, file=None):
        """Each refusal leads to another command, until one works or none is named."""
        kept, trail = {path: path.read_bytes() for path in (DB, Path("filled.csv"))}, [step]
        while not (outcome := self.type(trail[-1], file))[0]:
            if not (named := ADVICE.findall(outcome[1])):
                assert len(trail) == 1, f"{trail} ends in: {outcome[1]}"
                break
            assert named[0] not in trail, f"{trail} goes in a circle: {outcome[1]}"
            trail.append(named[0])
            file = None if "FILE" in named[0] else file
        for path, data in kept.items():
            path.write_bytes(data)
        Path("r.zip").unlink(missing_ok=True)


@pytest.mark.parametrize("kind", ["polling", "comparison", "batch"])
def test_the_advice_leads_to_the_record_and_out_of_every_refusal(audit, kind):
    user = User(kind)
    for stage in user.stages():
        for step in STEPS:
            user.ends(step)
        if stage.startswith(("load contests", "draw")):
            for what in FILES:
                for file in {*FILES.values()} - {FILES[what]}:
                    user.ends(f"load {what}", file)
    assert {found["state"] for found in contests(audit).values()} == {"confirmed"}
