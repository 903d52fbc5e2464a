"""`audit seed`."""

from functools import partial
from pathlib import Path

import click

from audit._errors import AuditError
from audit.cli._asking import answer, at_terminal, finish_asking, yes_option
from audit.cli._output import on_audit, say


@on_audit("audit seed", "audit seed 04817362950183746592")
@click.argument("digits", required=False)
@yes_option
def command(db: Path, digits: str | None, yes: bool, as_json: bool) -> None:
    """Record the digits that were rolled in public. Once only.

    Roll a ten-sided die 20 times, after the fingerprint is published. Leading zeros count.
    Without DIGITS, it asks for them twice.
    """
    from audit.workflow.prepare._starting import set_seed

    seed = _typed_twice(db, as_json) if digits is None else digits.strip()
    finish_asking("Use this seed all the same?", yes, as_json, partial(set_seed, db, seed))


def _typed_twice(db: Path, as_json: bool) -> str:
    from audit.workflow.prepare._starting import require_seed_due

    require_seed_due(db)
    while True:
        first = "".join(answer("The digits, as rolled:").split())
        if not first:
            raise AuditError("No digits were given. Run `audit seed DIGITS`.")
        if first == "".join(answer("The same digits again, read from the dice:").split()):
            return first
        if as_json or not at_terminal():
            raise AuditError("The two entries of the seed differ. Nothing was changed.")
        say("The two entries differ. Start again, or press Enter to stop.", err=True)
