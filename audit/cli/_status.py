"""`audit status`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from audit._words import first_lines, listed, percent, plural, risk_text
from audit.cli._output import finish, in_columns, on_audit, place_json, say, table, wrapped

if TYPE_CHECKING:
    from audit.risk._verdicts import ContestResult
    from audit.workflow.prepare._arrivals import Arrival
    from audit.workflow.read._status import Status

_T = TypeVar("_T")
_BLOCKERS_SHOWN, _BLOCKERS_IN_JSON = 10, 1000
_EXPLAINED = 12
_ROWS = 25


@on_audit("audit status", "audit status --all")
@click.option("--all", "every", is_flag=True, help="List every contest and jurisdiction in full.")
def command(db: Path, every: bool, as_json: bool) -> None:
    """Show each contest's measured risk, and what to do next.

    Before the freeze, it also shows which files have come from each jurisdiction.
    """
    from audit.workflow._cautions import cautions
    from audit.workflow.read._status import status

    found = status(db, bounds=as_json)
    audit = found.audit
    noted = [*cautions(audit), *found.miscounts]
    data = {
        **asdict(audit.inputs.settings),
        "fingerprint": audit.fingerprint,
        "seed": audit.seed,
        "rounds": len(audit.rounds),
        "contests": [_as_json(result, found) for result in found.contests] if as_json else [],
        "jurisdictions": [asdict(progress) for progress in found.progress],
        "disputes": found.disputes,
        "files": [asdict(arrival) for arrival in found.files] if as_json else [],
        "faults": found.faults,
        "discrepancies": sum(progress.discrepancies for progress in found.progress),
        "cautions": noted,
    }
    finish(as_json, data, found.next_step, lambda: _show(found, noted, every))


def _as_json(result: "ContestResult", found: "Status") -> dict[str, Any]:
    outcome = result.counted or result.reported
    return {
        "name": result.contest.name,
        "state": result.state,
        "risk": result.risk,
        "cards_read": result.cards_read,
        "cards_in_hand": _in_hand(result, found),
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
        "blocked_by": [place_json(place) for place in result.blocked_by[:_BLOCKERS_IN_JSON]],
    }


def _in_hand(result: "ContestResult", found: "Status") -> int:
    return found.in_hand.get(result.contest.name, result.cards_read)


def _show(found: "Status", cautions: Sequence[str], every: bool) -> None:
    settings, manifest = found.audit.inputs.settings, found.audit.inputs.manifest
    say(f"{settings.name}{settings.label and f' ({settings.label})'}")
    size = f" of {plural(manifest.cards, 'card')}" if manifest.cards else ""
    rounds = f" {plural(len(found.audit.rounds), 'round')} drawn." if found.audit.rounds else ""
    limit = percent(settings.risk_limit)
    say(f"A {settings.kind} audit{size}, with a risk limit of {limit}.{rounds}")
    if found.contests:
        _show_contests(found, every)
    _show_files(found, every)
    _show_waiting(found, every)
    if differing := sum(progress.discrepancies for progress in found.progress):
        say(f"\nDiscrepancies: {differing:,}. `audit discrepancies` lists them.")
    _show_lines("The boards disagree", found.disputes, every)
    _show_lines("Cautions", cautions, every)


def _show_lines(title: str, lines: Sequence[str], every: bool) -> None:
    if lines:
        say(f"\n{title}:")
    for line in _first(lines, every):
        wrapped(line, "  ")
    _say_rest(lines, every)


def _first(rows: Sequence[_T], every: bool) -> Sequence[_T]:
    return rows if every else rows[:_ROWS]


def _say_rest(rows: Sequence[object], every: bool) -> None:
    if len(rows) > _ROWS and not every:
        say(f"  and {len(rows) - _ROWS:,} more; `audit status --all` lists them")


def _show_contests(found: "Status", every: bool) -> None:
    """Of many, those that need attention come first."""
    results = list(found.contests)
    if len(results) > _ROWS and not every:
        states = Counter(map(_state, results)).most_common()
        say(f"{len(results):,} contests: {listed(f'{n:,} {state}' for state, n in states)}.")
        results.sort(key=lambda r: (not r.counted, not r.is_open, r.state != "hand-count", -r.risk))
    say()
    table(
        ["Contest", "State", "Measured risk", "Cards read", "Cards used"],
        [
            (r.contest.name, _state(r), risk_text(r.risk), _in_hand(r, found), r.cards_read)
            for r in _first(results, every)
        ],
    )
    _say_rest(results, every)
    _explain(found, results, every)


def _explain(found: "Status", shown: list["ContestResult"], every: bool) -> None:
    """Of many contests, only those that need it, and each sentence once."""

    alike: dict[str, list[str]] = {}
    if len(shown) > _EXPLAINED and not every:
        shown = [result for result in shown if result.is_open or result.counted]
        for result in shown:
            if result.state == "continue":
                alike.setdefault(result.explanation, []).append(result.contest.name)
        alike = {text: names for text, names in alike.items() if len(names) > _EXPLAINED}
    for result in [r for r in shown if r.explanation not in alike][: None if every else _EXPLAINED]:
        say(f"\n{result.contest.name}. Reported: {result.reported.summary}.")
        wrapped(result.explanation, "  ")
        if result.not_found and not result.counted:
            lost = plural(result.not_found, found.audit.unit)
            say(f"  Not found, and counted against the reported outcome: {lost}.")
    for text, names in alike.items():
        say(f'\n{plural(len(names), "contest")}, such as "{names[0]}".\n  {text}')


def _show_files(found: "Status", every: bool) -> None:
    """Before the freeze, what has come. At any time, all that has not."""
    from audit.workflow.prepare._arrivals import missing_files

    inputs = found.audit.inputs
    files = [arrival for arrival in found.files if arrival.jurisdiction]
    if files and (every or not found.audit.fingerprint):
        done = sum(not (arrival.missing or arrival.faults) for arrival in files)
        say(f"\nJurisdictions with all their files, and no fault: {done:,} of {len(files):,}.")
        if every or len(files) <= _ROWS:
            rows = [_file_cells(arrival, inputs.settings.kind) for arrival in files]
            table(list(rows[0]), [list(row.values()) for row in rows])
        elif come := [a for a in files if a.batches]:
            marked = [(a.jurisdiction + " *" * bool(a.missing or a.faults), a.cards) for a in come]
            in_columns("Cards in each manifest (* lacks a file, or has a fault)", marked)
    _show_lines("Missing", missing_files(inputs), every)
    _show_lines("These stop the freeze", found.faults, every)


def _file_cells(arrival: "Arrival", kind: str) -> dict[str, object]:
    cells: dict[str, object] = {
        "Jurisdiction": arrival.jurisdiction,
        "Batches": arrival.batches,
        "Cards": arrival.cards,
    }
    if kind == "comparison":
        cells["Records"] = arrival.records or 0
    if kind != "polling":
        cells["With totals"] = arrival.totals
    return cells | {"Faults": len(arrival.faults), "Missing": ", ".join(arrival.missing)}


def _state(result: "ContestResult") -> str:
    return result.state + ("" if result.contest.targeted else " (not targeted)")


def _show_waiting(found: "Status", every: bool) -> None:
    blockers = {p.item: p for result in found.contests if result.is_open for p in result.blocked_by}
    progress = found.progress
    behind = [p for p in progress if p.read < p.drawn]
    if len(progress) > 1 and (behind or every):
        say(
            f"\nJurisdictions that have read all: {len(progress) - len(behind)} of {len(progress)}."
        )
        if len(behind) > _ROWS and not every:
            figures = [(p.jurisdiction, f"{p.read:,}/{p.drawn:,}") for p in behind]
            in_columns("Who is behind (read/drawn)", figures)
        else:
            say("Every jurisdiction:" if every else "Who is behind:")
            table(
                ["Jurisdiction", "Drawn", "Read", "Waiting", "Discrepancies"],
                [
                    (p.jurisdiction, p.drawn, p.read, p.drawn - p.read, p.discrepancies)
                    for p in (progress if every else behind)
                ],
            )
    if signed := sum(len(p.signed_off) for p in progress):
        say(f"\nBoards that have signed off this round: {signed:,}.")
    if once := sum(progress.read_once for progress in found.progress):
        say(f"\nRead by one board, and waiting for a second: {once:,}.")
    if blockers:
        places = sorted(blockers.values(), key=lambda place: place.draw or 0)
        lines = [f"draw {place.draw}: {place}" for place in places]
        shown = first_lines(lines, _BLOCKERS_SHOWN, "`audit print` lists them all")
        say("\n  ".join(["\nUnread, and holding up the result:", *shown]))
