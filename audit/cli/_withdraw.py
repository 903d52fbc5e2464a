"""`audit withdraw`."""

from functools import partial
from pathlib import Path

import click

from audit.cli._asking import finish_asking, yes_option
from audit.cli._output import on_audit


@on_audit('audit withdraw --keep 130 --reason "Typed 1300 for 130"')
@click.option(
    "--keep",
    type=click.IntRange(min=0),
    metavar="N",
    help="Keep the round's first N draws. Otherwise, all up to the last that was read.",
)
@click.option("--reason", required=True, help="Why. The report prints it.")
@yes_option
def command(db: Path, keep: int | None, reason: str, yes: bool, as_json: bool) -> None:
    """Take back the unread end of the last round.

    For a round that was drawn too large. No card that was read can be withdrawn, and drawing
    again gives the same cards in the same order. The journal keeps the withdrawal.
    """
    from audit.workflow.draw._withdrawing import withdraw

    finish_asking("Withdraw them?", yes, as_json, partial(withdraw, db, keep, reason))
