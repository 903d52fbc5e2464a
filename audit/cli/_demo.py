"""`audit demo`."""

from pathlib import Path

import click

from audit.cli._options import FOLDER, KINDS
from audit.cli._output import example, finish, json_option, say

_SEED = "04817362950183746592"
_ALSO_LOADED = {"polling": (), "comparison": ("cvrs",), "batch": ("batch-totals",)}


@click.command(epilog=example("audit demo", "audit demo practice --kind comparison"))
@click.argument("folder", metavar="[DIR]", type=FOLDER, default="audit-demo")
@click.option("--kind", type=KINDS, default="polling", show_default=True, help="Which to show.")
@json_option
@click.pass_context
def command(ctx: click.Context, folder: Path, kind: str, as_json: bool) -> None:
    """Run a whole audit of a made-up election.

    Shows each command as you would type it, and leaves the election's files, the report and the
    public record in DIR (audit-demo by default).
    """
    import io
    import sys
    from contextlib import chdir, redirect_stdout

    from audit.tools._demo import fill_in, set_up
    from audit.workflow.read._status import status

    program = ctx.find_root().command

    def run(*words: str) -> None:
        typed = " ".join(f'"{word}"' if " " in word else word for word in words)
        say(f"\n$ audit {typed}", bold=True)
        if failure := program.main(["--db", "audit.db", *words], "audit", standalone_mode=False):
            ctx.exit(failure)

    folder = set_up(folder)
    with chdir(folder), redirect_stdout(io.StringIO() if as_json else sys.stdout):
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
        found = status(Path("audit.db"))
        while any(result.state == "continue" for result in found.contests):
            run("draw")
            sheet = Path(f"round-{len(found.audit.rounds) + 1}-readings.csv")
            fill_in(sheet, Path("election/paper.csv"))
            say(f"\n(The boards fetch the cards, and fill in {sheet}.)")
            run("load", "readings", str(sheet))
            run("status")
            found = status(Path("audit.db"))
        run("report")
        run("export", "record.zip")
        run("verify", "record.zip", "--fingerprint", str(found.audit.fingerprint))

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
