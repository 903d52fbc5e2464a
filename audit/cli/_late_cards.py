"""`audit late-cards`."""

from functools import partial
from pathlib import Path

import click

from audit.cli._asking import finish_asking, yes_option
from audit.cli._output import on_audit


@on_audit('audit late-cards 12 --jurisdiction Alder --reason "Found in a drop box"')
@click.argument("cards", type=click.IntRange(1, 2_000_000_000))
@click.option(
    "--jurisdiction", default="", metavar="NAME", help="Whose they are. Otherwise, anyone's."
)
@click.option("--reason", required=True, help="What happened. The report prints it.")
@yes_option
def command(db: Path, cards: int, jurisdiction: str, reason: str, yes: bool, as_json: bool) -> None:
    """Add cards that turned up, or went missing, after the freeze.

    These are cards that were cast and that no manifest lists. Each counts against the reported
    outcome of every contest that it could carry, whatever is on it. That cannot be undone.
    """
    from audit.workflow.read._late_cards import add_late_cards

    step = partial(add_late_cards, db, cards, jurisdiction, reason)
    finish_asking("Add them?", yes, as_json, step)
