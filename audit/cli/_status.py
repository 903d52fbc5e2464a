"""`audit status`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._output import example, finish, json_option, place_json, say, table

if TYPE_CHECKING:
    from audit.risk._verdicts import ContestResult
    from audit.workflow.read._status import Status

_BLOCKERS_SHOWN = 10
_EXPLAINED = 12


@click.command(epilog=example("audit status"))
@json_option
@click.pass_obj
def command(db: Path, as_json: bool) -> None:
    """Show each contest's measured risk, and what to do next."""
    from dataclasses import asdict

    from audit.workflow.read._status import status

    found = status(db)
    audit = found.audit
    data = {
        **asdict(audit.inputs.settings),
        "fingerprint": audit.fingerprint,
        "seed": audit.seed,
        "rounds": len(audit.rounds),
        "contests": [_as_json(result) for result in found.contests] if as_json else [],
        "jurisdictions": [asdict(progress) for progress in found.progress],
        "disputes": found.disputes,
    }
    finish(as_json, data, found.next_step, lambda: show(found))


def _as_json(result: "ContestResult") -> dict[str, Any]:
    outcome = result.counted or result.reported
    return {
        "name": result.contest.name,
        "state": result.state,
        "risk": result.risk,
        "cards_read": result.cards_read,
        "draws": result.drawn,
        "draws_read": result.read,
        "population": result.population,
        "not_found": result.not_found,
        "counted_against": result.counted_against,
        "targeted": result.contest.targeted,
        "reported_winners": result.reported.winners,
        "winners": outcome.winners,
        "outcome": outcome.summary,
        "explanation": result.explanation,
        "assertions": [assertion.as_json() for assertion in result.assertions],
        "blocked_by": [place_json(place) for place in result.blocked_by[:1000]],
    }


def show(found: "Status") -> None:
    from audit._words import percent, plural, risk_text

    settings, manifest = found.audit.inputs.settings, found.audit.inputs.manifest
    say(f"{settings.name}{settings.label and f' ({settings.label})'}")
    size = f" of {plural(manifest.cards, 'card')}" if manifest.cards else ""
    rounds = f" {plural(len(found.audit.rounds), 'round')} drawn." if found.audit.rounds else ""
    limit = percent(settings.risk_limit)
    say(f"A {settings.kind} audit{size}, with a risk limit of {limit}.{rounds}")
    if found.contests:
        say()
        table(
            ["Contest", "State", "Measured risk", "Cards read"],
            [(r.contest.name, _state(r), risk_text(r.risk), r.cards_read) for r in found.contests],
        )
    _explain(found)
    _show_waiting(found)


def _explain(found: "Status") -> None:
    """Of many contests in a running audit, only those that need it, and each sentence once."""
    from audit._words import plural
    from audit.election._audit import unit_of

    shown = found.contests
    alike: dict[str, list[str]] = {}
    if found.audit.fingerprint and len(shown) > _EXPLAINED:
        shown = tuple(result for result in shown if result.is_open or result.counted)
        for result in shown:
            if result.state == "continue":
                alike.setdefault(result.explanation, []).append(result.contest.name)
        alike = {text: names for text, names in alike.items() if len(names) > _EXPLAINED}
    for result in shown:
        if result.explanation in alike:
            continue
        say(f"\n{result.contest.name}. Reported: {result.reported.summary}.")
        say(f"  {result.explanation}")
        if result.not_found and not result.counted:
            lost = plural(result.not_found, unit_of(found.audit))
            say(f"  Not found, and counted against the reported outcome: {lost}.")
    for text, names in alike.items():
        say(f'\n{plural(len(names), "contest")}, such as "{names[0]}".\n  {text}')


def _state(result: "ContestResult") -> str:
    return result.state + ("" if result.contest.targeted else " (not targeted)")


def _show_waiting(found: "Status") -> None:
    blockers = {p.item: p for result in found.contests if result.is_open for p in result.blocked_by}
    behind = [progress for progress in found.progress if progress.read < progress.drawn]
    if behind and len(found.progress) > 1:
        say("\nWho is behind:")
        table(
            ["Jurisdiction", "Drawn", "Read", "Waiting"],
            [(p.jurisdiction, p.drawn, p.read, p.drawn - p.read) for p in behind],
        )
    if once := sum(progress.read_once for progress in found.progress):
        say(f"\nRead by one board, and waiting for a second: {once:,}.")
    if blockers:
        say("\nUnread, and holding up the result:")
        for place in sorted(blockers.values(), key=lambda p: p.draw or 0)[:_BLOCKERS_SHOWN]:
            say(f"  draw {place.draw}: {place}")
        if len(blockers) > _BLOCKERS_SHOWN:
            say(f"  and {len(blockers) - _BLOCKERS_SHOWN:,} more; `audit print` lists them all")
    if found.disputes:
        say("\nThe boards disagree:\n" + "\n".join(f"  {line}" for line in found.disputes))
