"""How `replay` and `verify` end: the verdict, its findings, and the exit status."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from itertools import groupby
from typing import Any

import click

from audit._findings import MEANINGS, Check, Verdict
from audit._words import first_lines
from audit.cli._output import finish, say

_SHOWN_OF_A_KIND = 25


def conclude(
    check: Check,
    as_json: bool,
    next_step: str,
    extra: Mapping[str, Any],
    show_contests: Callable[[], None],
) -> None:
    """Print a check, and exit with status 1 if it found a difference.

    `extra` adds or replaces JSON keys.
    """
    data = {
        "verdict": check.verdict.value,
        "findings": [finding.sentence for finding in check.gravest_first],
        "finding_kinds": [finding.kind.value for finding in check.gravest_first],
        "contests": [asdict(contest) for contest in check.contests],
        **extra,
    }

    def show() -> None:
        show_contests()
        for kind, findings in groupby(check.gravest_first, key=lambda finding: finding.kind):
            sentences = [finding.sentence for finding in findings]
            shown = first_lines(sentences, _SHOWN_OF_A_KIND, "--json lists them all")
            say("\n  - ".join([f"{kind.capitalize()}:", *shown]) + "\n")
        say(f"Verdict: {check.verdict}. {MEANINGS[check.verdict]}")

    finish(as_json, data, next_step, show)
    if check.verdict is Verdict.DIFFERS:
        click.get_current_context().exit(1)
