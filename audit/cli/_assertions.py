"""`audit assertions`: count a ranked contest, and list what an audit of it must show."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit._words import percent, plural
from audit.cli._conventions import export_options
from audit.cli._options import EXISTING
from audit.cli._output import example, finish, json_option, progress, say, table, warn

if TYPE_CHECKING:
    from audit.formats.cvrs._conventions import Conventions
    from audit.tools._ranked import RankedCount

_ASSERTIONS_SHOWN = 200
_WRITE_INS_WIN = (
    "All write-ins were counted as one candidate. If the law puts undeclared write-ins out first, "
    "give --write-ins-first."
)


@click.command(
    "assertions",
    epilog=example(
        "audit assertions mayor.raire",
        "audit assertions CVR_Export.zip --contest Mayor --skipped exhaust-after-two",
        "audit assertions mayor.raire --check mayor-assertions.json",
    ),
)
@click.argument("paths", metavar="FILE...", nargs=-1, required=True, type=EXISTING)
@click.option("--contest", help="Which ranked contest, if there are several.")
@click.option(
    "--kind",
    type=click.Choice(["comparison", "polling"]),
    default="comparison",
    show_default=True,
    help="The kind of audit for which the assertions should be cheapest.",
)
@click.option(
    "--skipped",
    type=click.Choice(["ignore", "exhaust", "exhaust-after-two"]),
    help="A skipped rank is passed over (the default), ends the ranking, or ends it if the "
    "next is skipped too.",
)
@click.option(
    "--repeated",
    type=click.Choice(["ignore", "exhaust"]),
    help="A candidate ranked again is passed over (the default), or ends the ranking.",
)
@click.option(
    "--overvoted",
    type=click.Choice(["exhaust", "ignore", "exhaust-if-several"]),
    help="A rank with several marks ends the ranking (the default), is passed over, or ends "
    "it only if several of them are still in the count.",
)
@click.option(
    "--write-ins-first",
    is_flag=True,
    help="Undeclared write-ins cannot win a ranked contest, and are eliminated first.",
)
@click.option(
    "--exclude",
    "excluded",
    metavar="NAME",
    multiple=True,
    help="A candidate who is out before a ranked count begins.",
)
@export_options
@click.option(
    "--check",
    type=EXISTING,
    metavar="FILE",
    help="Check the assertions in this file, made by RAIRE, instead of searching for them.",
)
@json_option
def command(
    paths: tuple[Path, ...],
    contest: str | None,
    kind: str,
    check: Path | None,
    as_json: bool,
    conventions: "Conventions",
    **ranking: Any,
) -> None:
    """Count a ranked contest and list what an audit must show.

    FILE is a .raire file, an export of cast vote records, or a contests file that lists the
    rankings. The count is by instant runoff, for one seat. If all the assertions hold on the
    paper, nobody else can have won. The exit status is 1 if checked assertions do not prove that.
    """
    from audit.election._marks import WRITE_IN
    from audit.tools._ranked import count_ranked, read_ranked

    with progress("Reading the rankings") as advance:
        chosen, warnings = read_ranked(paths, contest, advance, conventions)
    warn(warnings)
    law = {name: value for name, value in ranking.items() if value}
    found = count_ranked(chosen, law, check, polling=kind == "polling")
    if WRITE_IN in found.outcome.winners:
        warn([_WRITE_INS_WIN])
    finish(as_json, _as_json(found), _next_step(found, kind), lambda: _show(found))
    if found.findings:
        raise SystemExit(1)


def _as_json(found: "RankedCount") -> dict[str, Any]:
    assertions: list[dict[str, Any]] = [
        {"claim": words, **asdict(assertion), "margin": votes / found.cards, "margin_votes": votes}
        for assertion, words, votes in found.assertions
    ]
    return {
        "contest": found.contest.name,
        "winner": next(iter(found.outcome.winners), None),
        "cards": found.cards,
        "smallest_margin": assertions[0]["margin"] if assertions else None,
        "smallest_margin_votes": assertions[0]["margin_votes"] if assertions else None,
        "assertions": assertions,
        "stages": [asdict(stage) for stage in found.outcome.stages],
        "hand_count": found.why_hand_count or None,
        "findings": found.findings,
    }


def _show(found: "RankedCount") -> None:
    say(f'Contest "{found.contest.name}", {plural(found.cards, "card")}: {found.outcome.summary}.')
    if stages := found.outcome.stages:
        say()
        table(
            ["Stage", "Eliminated", "With votes", "In the lead", "With votes"],
            [
                (number, out, votes[out], max(votes, key=votes.__getitem__), max(votes.values()))
                for number, (votes, out) in enumerate(((s.votes, s.eliminated) for s in stages), 1)
            ],
        )
    if found.assertions:
        say(f"\nNobody else can have won if the paper bears out {_these(found)}:\n")
        shown = found.assertions[:_ASSERTIONS_SHOWN]
        rows = [(words, votes, percent(votes / found.cards)) for _, words, votes in shown]
        table(["Assertion", "Margin in votes", "Share of cards"], rows)
        if len(found.assertions) > len(shown):
            say(f"and {len(found.assertions) - len(shown):,} wider ones; --json lists them all")
        say(f"\nThe smallest margin is {plural(rows[0][1], 'vote')}, {rows[0][2]} of the cards.")
    if found.why_hand_count:
        say(f"\n{found.why_hand_count}")
    if found.findings:
        say("\n  - ".join(["\nThe check failed:", *found.findings]))


def _these(found: "RankedCount") -> str:
    number = len(found.assertions)
    return "this assertion" if number == 1 else f"these {number:,} assertions"


def _next_step(found: "RankedCount", kind: str) -> str:
    if found.findings:
        return "make sure that the rankings are complete and the ranking rules are the local ones."
    if found.why_hand_count:
        return "count this contest by hand."
    if not found.assertions:
        return "nothing; the contest is unopposed, so it needs no audit."
    return f"to audit the contest, start with `audit init --kind {kind}`."
