"""`audit replay`: recompute a past audit from another system's published files."""

import re
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit._errors import AuditError
from audit._files import write_keeping
from audit.cli._options import EXISTING, NEW_FILE, Share
from audit.cli._output import example, json_option, say, table, warn

if TYPE_CHECKING:
    from audit.replay._results import ContestReplay, Replay

_METHODS = ("bravo", "minerva", "providence", "kaplan-markov", "super-simple", "macro")
_SAMPLERS = ("sha256", "consistent", "ppeb", "none")
_NOT_FOR_SYSTEMS = ("published_risk", "cards", "votes", "method", "sampler", "no_repeats")


def _seed(ctx: click.Context, param: click.Parameter, value: str | None) -> str | None:
    if value is not None and not (value.strip() and value.isprintable()):
        raise click.BadParameter("give the seed as it was published, with any leading zeros.")
    return value and value.strip()


def _risk(ctx: click.Context, param: click.Parameter, value: str | None) -> str | None:
    if value is not None and not re.fullmatch(
        r"<?([0-9]{0,3}\.?[0-9]+%|[01]?\.[0-9]+|[01])", value
    ):
        raise click.BadParameter("give it as it was printed, such as 0.046 or 4.6%.")
    return value


def _votes(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> dict[str, int]:
    pairs = [re.fullmatch(r"(.+?) *= *([0-9][0-9,]{0,12})", value.strip()) for value in values]
    if None in pairs:
        raise click.BadParameter('give each as a name and its votes, such as "Yes/For=2894".')
    return {pair[1]: int(pair[2].replace(",", "")) for pair in pairs if pair}


@click.command(
    epilog=example(
        "audit replay colorado/2024/general",
        "audit replay colorado/2019 --seed 87266501476678459695",
        "audit replay audit_report.csv manifests.zip candidate_totals.zip",
        "audit replay pilot --method providence --sampler consistent --published-risk 4.2%",
    )
)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=EXISTING)
@click.option("--seed", callback=_seed, help="The official seed, if the files do not hold it.")
@click.option("--round", type=click.IntRange(1), help="This round, not the last one.")
@click.option("--risk-limit", type=Share(), help="The audit's own, if the files do not hold it.")
@click.option("--published-risk", metavar="RISK", callback=_risk, help="The same for its risk.")
@click.option("--cards", type=click.IntRange(1, 10**9), help="Polling workbook: the cards cast.")
@click.option(
    "--votes",
    multiple=True,
    metavar="NAME=N",
    callback=_votes,
    help="Polling workbook: one choice's reported votes. Give it for each choice.",
)
@click.option(
    "--method",
    type=click.Choice(_METHODS, case_sensitive=False),
    help="Our own layouts: the official method.  [default: bravo]",
)
@click.option(
    "--sampler",
    type=click.Choice(_SAMPLERS, case_sensitive=False),
    help="Our own layouts: the official sampler.  [default: whichever fits]",
)
@click.option("--no-repeats", is_flag=True, help="Our own layouts: a card drawn again was skipped.")
@click.option(
    "--hand-counts", multiple=True, type=EXISTING, help="Our own layouts: a batch audit's counts."
)
@click.option("--output", type=NEW_FILE, help="The HTML report.  [default: replay.html]")
@json_option
def command(paths: tuple[Path, ...], output: Path | None, as_json: bool, **asked: Any) -> None:
    """Recompute a past audit from the files that a state published.

    Give the files, folders or zips of one audit: Colorado's Audit Center from 2017 on, a Colorado
    county's polling workbook, an Arlo audit report with any manifests and batch totals, or any
    other audit in our own layouts. Files are known by their content, and others are passed over.

    The verdict is reproduced, differs (exit status 1) or incomplete.
    """
    from audit.cli._verdict import conclude
    from audit.replay._results import Request
    from audit.replay._run import replay

    request = Request(**asked)
    result = replay(paths, request)
    about, limit = result.about, request.risk_limit
    if limit and any(contest.risk_limit != limit for contest in result.contests):
        warn(["--risk-limit was not used, because the files state the audit's own."])
    if about.system and (unused := [o for o in _NOT_FOR_SYSTEMS if asked[o]]):
        options = ", ".join(f"--{option.replace('_', '-')}" for option in unused)
        warn([f"{about.system}'s files speak for themselves. Not used: {options}."])
    written = _write(result, output)
    data = {
        "title": about.title,
        "headline": " ".join(result.headline),
        "kind": about.kind,
        "method": about.method,
        "seed": about.seed,
        "round": about.round,
        "contests": list(map(_contest_data, result.contests)),
        "discrepancies_left_out": about.left_out,
        "report": written and str(written),
    }
    if not as_json:
        last = f", round {about.round}" if about.round else ""
        say(about.title)
        say(f"{about.kind.capitalize()} audit by {about.method}{last}\n" if about.method else "")
        say("\n".join([f"{result.check.verdict.upper()}", *result.headline, ""]), bold=True)
    next_step = (
        f"open {written} in a browser for the full account."
        if written
        else "give --output to write the report somewhere else."
    )
    conclude(result.check, as_json, next_step, data, lambda: _show(result))


def _write(result: "Replay", output: Path | None) -> Path | None:
    """Another audit's report is kept, and a folder that is read-only does not cost the verdict."""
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
    return {
        **asdict(contest.check),
        "numbers_matched": contest.numbers_matched,
        "targeted": contest.targeted,
        "risk_limit": contest.risk_limit,
        "differs": contest.differs,
        "planned_cards": contest.planned,
        "discrepancies": list(map(asdict, contest.discrepancies)),
        "hindsight": [
            {"method": h.method, "draws": len(h.risks), "stop": h.stop, "risk": float(h.risks[-1])}
            for h in contest.hindsight
        ],
    }


def _show(result: "Replay") -> None:
    from audit._findings import CHECK_COLUMNS
    from audit.reports._replay import contest_rows, hindsight_in_words

    if result.contests:
        unmarked = [""] if any(contest.differs for contest in result.contests) else []
        rows = [
            ["DIFFERS", *cells] if contest.differs else [*unmarked, *cells]
            for contest, cells in contest_rows(result)
        ]
        table([*unmarked, *CHECK_COLUMNS], rows)
        say()
    if sentences := hindsight_in_words(result):
        say("Hindsight, not the official result:")
        say("".join(f"  - {sentence}\n" for sentence in sentences))
