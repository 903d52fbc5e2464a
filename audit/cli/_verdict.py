"""How `replay` and `verify` end: the verdict, its findings, and the exit status."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from itertools import groupby
from typing import Any

import click

from audit._findings import MEANINGS, Check, Verdict
from audit._words import risk_text
from audit.cli._output import finish, say, table

_SHOWN_OF_A_KIND = 25


def conclude(
    check: Check,
    as_json: bool,
    next_step: str,
    extra: Mapping[str, Any] | None = None,
    show_more: Callable[[], None] | None = None,
) -> None:
    """Print a check, and exit with status 1 if it found a difference.

    `extra` adds or replaces JSON keys. `show_more` prints between the table and the findings.
    """
    data = {
        "verdict": check.verdict.value,
        "findings": [finding.sentence for finding in check.gravest_first],
        "finding_kinds": [finding.kind.value for finding in check.gravest_first],
        "contests": [asdict(contest) for contest in check.contests],
        **(extra or {}),
    }

    def show() -> None:
        _show_contests(check)
        if show_more:
            show_more()
        _show_findings(check)
        say(f"Verdict: {check.verdict}. {MEANINGS[check.verdict]}")

    finish(as_json, data, next_step, show)
    if check.verdict is Verdict.DIFFERS:
        click.get_current_context().exit(1)


def _show_contests(check: Check) -> None:
    if not check.contests:
        return
    rows = [
        (c.name, c.draws, c.draws_matched, _risk(c.published_risk), _risk(c.recomputed_risk))
        for c in check.contests
    ]
    table(("Contest", "Draws", "Matched", "Published risk", "Recomputed risk"), rows)
    say()


def _risk(risk: float | None) -> str:
    return "-" if risk is None else risk_text(risk)


def _show_findings(check: Check) -> None:
    for kind, group in groupby(check.gravest_first, key=lambda finding: finding.kind):
        findings = list(group)
        say(f"{kind.capitalize()}:")
        for finding in findings[:_SHOWN_OF_A_KIND]:
            say(f"  - {finding.sentence}")
        if len(findings) > _SHOWN_OF_A_KIND:
            say(f"  - and {len(findings) - _SHOWN_OF_A_KIND:,} more; --json lists them all")
        say()
