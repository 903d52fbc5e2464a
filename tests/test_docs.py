"""The manual tells the truth: its commands print what it shows, and its links lead somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

from audit.cli._main import main
from audit.tools._demo import fill_in

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COMMANDS_PAGE = ROOT / "docs" / "commands.md"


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
    names = (name for param in command.params for name in (*param.opts, *param.secondary_opts))
    return {name for name in names if name.startswith("--")}


def row_of(name):
    return re.search(rf"(?m)^\| \[?`audit {name}\b.*", text_of(COMMANDS_PAGE))[0]


def section(title):
    return re.search(rf"(?ms)^#+ {title}$(.*?)^#", text_of(COMMANDS_PAGE))[1]


def test_a_newcomer_can_follow_the_readme_with_the_sample_election(audit):
    shutil.copytree(ROOT / "sample_ballots", ".", dirs_exist_ok=True)
    (block,) = re.findall(r"(?s)```sh\n(.*?)```", text_of(ROOT / "README.md"))
    for line in block.splitlines():
        program, *words = shlex.split(line, comments=True)
        if words[:2] == ["load", "readings"]:
            fill_in(Path(words[2]), Path("paper.csv"))
        assert program == "audit" and "Next: " in audit(*words).stdout
    assert audit.json("verify", "record.zip")["verdict"] == "reproduced"


@pytest.mark.parametrize("guide", ["officials", "state", "observers", "statisticians"])
def test_a_guides_commands_print_what_it_shows(audit, guide):
    blocks = re.findall(r"(?s)```console\n(.*?)```", text_of(ROOT / "docs" / f"{guide}.md"))
    assert blocks
    for line, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks)):
        program, *words = shlex.split(line)
        if program == "cd":
            os.chdir(*words)
            continue
        if program == "python3":
            command = [sys.executable, ROOT / words[0], *words[1:]]
            printed = subprocess.check_output(command, text=True)
        else:
            assert program == "audit"
            printed = audit(*words).output
        pattern = ".*".join(re.escape(part.strip()) for part in shown.split("..."))
        assert re.fullmatch(pattern, printed.strip(), re.DOTALL), f"$ {line}\n{printed}"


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
    listed, shared = (
        set(re.findall(r"`(--[\w-]+)`", text)) for text in (row_of(name), section("Shared options"))
    )
    options = options_of(COMMANDS[path])
    assert "--json" in options
    assert options - shared - {"--json"} <= listed <= options


def test_the_manual_names_the_json_keys_that_commands_print(audit):
    shutil.copytree(ROOT / "sample_ballots", ".", dirs_exist_ok=True)
    Path("numbers.csv").write_text("x\n0.1\n0.5\n")
    Path("ranked.csv").write_text("Contest,Candidate,Votes,Rule\nM,A > B,40,irv\nM,B > A,30,\n")
    for name, more in [
        ("init", "--name Sample --risk-limit 5% --kind comparison"),
        ("set", "--label Practice"),
        ("load jurisdictions", "counties.csv"),
        ("load manifest", "manifest.csv"),
        ("load contests", "contests.csv"),
        ("load cvrs", "cvrs"),
        ("reconcile", ""),
        ("plan", ""),
        ("freeze", ""),
        ("seed", "04817362950183746592"),
        ("draw", "--size 30"),
        ("print", ""),
        ("load readings", "returned"),
        ("withdraw", "--reason Practice"),
        ("late-cards", "1 --jurisdiction Birch --reason Practice"),
        *((name, "") for name in ("status", "discrepancies", "log", "report", "codes")),
        ("export", "record.zip"),
        ("verify", "record.zip"),
        ("simulate", "--reported 60,40 --runs 5"),
        ("bounds", "numbers.csv"),
        ("assertions", "ranked.csv"),
        ("inventory", "cvrs/Alder.csv"),
    ]:
        text = section(f"`{name}`") if "[Below]" in row_of(name) else row_of(name)
        if page := re.search(r"\[On its page\]\(([^#]*)", text):
            text = text_of(ROOT / "docs" / page[1])
        elif "he settings" in text:
            text += section("Shared options")
        named = {"next", "warnings", *re.findall(r"`(\w+)(?:\[\])?`", text)}
        assert set(audit.json(*name.split(), *more.split())) <= named, name


def test_the_readme_leads_to_every_page():
    readme = text_of(ROOT / "README.md")
    assert not [page for page in (ROOT / "docs").glob("*.md") if f"docs/{page.name}" not in readme]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_pages_and_headings_that_exist(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", text_of(target))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
