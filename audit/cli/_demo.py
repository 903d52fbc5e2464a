"""`audit demo`."""

import io
import sys
from collections.abc import Callable
from contextlib import chdir, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING

import click

from audit.cli._options import FOLDER, KINDS
from audit.cli._output import example, finish, json_option, say
from audit.cli._serve import announce, port_option

if TYPE_CHECKING:
    from audit.workflow.read._status import Status

_PAPER = Path("election/paper.csv")
_SEED = "04817362950183746592"
_ALSO_LOADED = {"polling": (), "comparison": ("cvrs",), "batch": ("batch-totals",)}


@click.command(
    epilog=example("audit demo", "audit demo practice --kind comparison", "audit demo --serve")
)
@click.argument("folder", metavar="[DIR]", type=FOLDER, default="audit-demo")
@click.option("--kind", type=KINDS, default="polling", show_default=True, help="Which to show.")
@click.option("--serve", is_flag=True, help="Stop in mid-round, and serve the web pages.")
@port_option
@json_option
@click.pass_context
def command(
    ctx: click.Context, folder: Path, kind: str, serve: bool, port: int | None, as_json: bool
) -> None:
    """Run a whole audit of a made-up election.

    Shows each command as you would type it, and leaves the election's files, the report and the
    public record in DIR (audit-demo by default). With --serve, you take the boards' place.
    """
    from audit.tools._demo import set_up

    if port is not None and not serve:
        raise click.UsageError("--port goes with --serve.")
    program = ctx.find_root().command

    def run(*words: str) -> None:
        typed = " ".join(f'"{word}"' if " " in word else word for word in words)
        say(f"\n$ audit {typed}", bold=True)
        if failure := program.main(["--db", "audit.db", *words], "audit", standalone_mode=False):
            ctx.exit(failure)

    folder = set_up(folder)
    with chdir(folder), redirect_stdout(io.StringIO() if as_json or serve else sys.stdout):
        say(f"A {kind} audit of a made-up election, in the folder {folder}.")
        settings = ("--risk-limit", "5%", "--kind", kind, "--label", "Made-up election")
        run("init", "--name", "Alder and Birch general election", *settings)
        run("load", "manifest", "election/manifest.csv")
        run("load", "contests", "election/contests.csv")
        for what in _ALSO_LOADED[kind]:
            run("load", what, f"election/{what}")
        run("plan")
        run("freeze")
        run("seed", _SEED)
        if serve:
            _read_half(run)
        else:
            found = _see_through(run)
    if serve:
        _serve(folder, port, as_json)
        return

    report = folder / "report.html"
    data = {
        "folder": str(folder),
        "db": str(folder / "audit.db"),
        "report": str(report),
        "record": str(folder / "record.zip"),
        "contests": [
            {"name": r.contest.name, "state": r.state, "risk": r.risk, "cards_read": r.cards_read}
            for r in found.contests
        ],
    }
    finish(as_json, data, f"open {report} in a browser.", "\nThat was the whole audit.")


def _read_half(run: Callable[..., None]) -> None:
    """The earliest draws, since evidence counts in draw order."""
    from audit.tools._demo import fill_in
    from audit.workflow.draw._tasks import worklist

    run("draw")
    _, tasks = worklist(Path("audit.db"))
    batches = list(dict.fromkeys((t.place.batch.jurisdiction, t.place.batch.name) for t in tasks))
    fill_in(Path("round-1-readings.csv"), _PAPER, batches[: len(batches) // 2])
    run("load", "readings", "round-1-readings.csv")


def _see_through(run: Callable[..., None]) -> "Status":
    from audit.tools._demo import fill_in
    from audit.workflow.read._status import status

    found = status(Path("audit.db"))
    while any(result.state == "continue" for result in found.contests):
        run("draw")
        sheet = Path(f"round-{len(found.audit.rounds) + 1}-readings.csv")
        fill_in(sheet, _PAPER)
        say(f"\n(The boards fetch the cards, and fill in {sheet}.)")
        run("load", "readings", str(sheet))
        run("status")
        found = status(Path("audit.db"))
    run("report")
    run("export", "record.zip")
    run("verify", "record.zip", "--fingerprint", str(found.audit.fingerprint))
    return found


def _serve(folder: Path, port: int | None, as_json: bool) -> None:
    from audit.cli._codes import codes_json
    from audit.tools._demo import Paper
    from audit.web._server import Listening, serve
    from audit.workflow.online._codes import Selection, issue_codes

    db = folder / "audit.db"
    _, codes = issue_codes(db, Selection(), boards=2)

    def invite(url: str) -> None:
        lines = [
            f"A made-up audit in mid-round is served at {url}",
            "Each link signs in as one of its people. A board can look at the made-up paper.",
            "A browser is one person at a time, so use a private window for a second.\n",
            *(f"  {code.holder!s:<16} {url}{code.path}" for code in codes),
            f"\nCommands work on it too, as in `audit --db {db} status`.",
        ]
        more = {"folder": str(folder), "db": str(db), "codes": codes_json(codes)}
        announce(as_json, url, "\n".join(lines), **more)

    serve(db, Listening(port=port or 0), invite, Paper(folder / _PAPER).at)
