"""`audit replay`: recompute a past audit from another system's published files."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._options import EXISTING, NEW_FILE, Share
from audit.cli._output import example, json_option, say, table, warn

if TYPE_CHECKING:
    from audit.replay._results import ContestReplay, Replay

_MOST_COLUMNS = 3


def _seed(ctx: click.Context, param: click.Parameter, value: str | None) -> str | None:
    if value is not None and not (value.strip() and value.isprintable()):
        raise click.BadParameter("give the seed as it was published, with any leading zeros.")
    return value and value.strip()


@click.command(
    epilog=example(
        "audit replay colorado/2024/general",
        "audit replay colorado/2019 --seed 87266501476678459695",
        "audit replay audit_report.csv manifests.zip candidate_totals.zip",
    )
)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=EXISTING)
@click.option("--seed", callback=_seed, help="The official seed, if the files do not hold it.")
@click.option("--round", "round_", type=click.IntRange(1), help="This round, not the last one.")
@click.option("--risk-limit", type=Share(), help="For a polling audit whose files give none.")
@click.option("--output", type=NEW_FILE, help="The HTML report.  [default: replay.html]")
@json_option
def command(
    paths: tuple[Path, ...],
    seed: str | None,
    round_: int | None,
    risk_limit: float | None,
    output: Path | None,
    as_json: bool,
) -> None:
    """Recompute a past audit from the files that a state published.

    Give the files, folders or zips of one audit: Colorado's Audit Center from 2019 on, an Arlo
    audit report with its manifests and batch totals, or a polling audit's manifest, contests and
    readings. Files are known by their content, and others are passed over.

    The verdict is reproduced, differs (exit status 1) or incomplete.
    """
    from audit.cli._verdict import conclude
    from audit.replay._results import Request
    from audit.replay._run import replay

    result = replay(paths, Request(seed, round_, risk_limit))
    if risk_limit and any(contest.risk_limit != risk_limit for contest in result.contests):
        warn(["--risk-limit was not used, because the files state the audit's own."])
    written = _write(result, output)
    data = {
        "title": result.title,
        "kind": result.kind,
        "method": result.method,
        "seed": result.seed,
        "round": result.round,
        "contests": list(map(_contest_data, result.contests)),
        "report": written and str(written),
    }
    if not as_json:
        last = f", round {result.round}" if result.round else ""
        say(f"{result.title}\n{result.kind.capitalize()} audit by {result.method}{last}\n")
    next_step = (
        f"open {written} in a browser for the full account."
        if written
        else "give --output to write the report somewhere else."
    )
    conclude(result.check, as_json, next_step, data, lambda: _show_hindsight(result))


def _write(result: "Replay", output: Path | None) -> Path | None:
    """Another audit's report is kept, and a folder that is read-only does not cost the verdict."""
    from audit._errors import AuditError
    from audit._files import write_keeping
    from audit.reports._pages import write_page
    from audit.reports._replay import replay_page

    page = replay_page(result)
    if output:
        write_page(output, page)
        return output
    try:
        return write_keeping(Path("replay.html"), page.encode())
    except AuditError as error:
        warn([error.message])
        return None


def _contest_data(contest: "ContestReplay") -> dict[str, Any]:
    from dataclasses import asdict

    return {
        **asdict(contest.check),
        "numbers_matched": contest.numbers_matched,
        "targeted": contest.targeted,
        "risk_limit": contest.risk_limit,
        "discrepancies": list(map(asdict, contest.discrepancies)),
        "hindsight": [
            {"method": h.method, "draws": len(h.risks), "stop": h.stop, "risk": float(h.risks[-1])}
            for h in contest.hindsight
        ],
    }


def _show_hindsight(result: "Replay") -> None:
    tested = [contest for contest in result.contests if contest.hindsight]
    if not tested:
        return
    say("Hindsight, not the official result: our own tests on the same draws, repeats dropped.")
    by_method = list(zip(*(contest.hindsight for contest in tested), strict=True))
    if len(tested) <= _MOST_COLUMNS:
        say("Where each would have stopped, or the risk at which it would have asked for more:")
        names = (f"{c.check.name} (of {len(c.hindsight[0].risks):,})" for c in tested)
        rows = [(runs[0].method, *(run.outcome for run in runs)) for runs in by_method]
        table(("Test", *names), rows)
    else:
        say("The report and --json show where each would have stopped in each contest.")
        counts = [(runs[0].method, sum(bool(run.stop) for run in runs)) for runs in by_method]
        table(("Test", f"Contests confirmed within the official sample, of {len(tested)}"), counts)
    say()
