"""`audit freeze`."""

from functools import partial
from pathlib import Path

import click

from audit.cli._asking import asking, yes_option
from audit.cli._output import example, finish, json_option


@click.command(epilog=example("audit freeze"))
@yes_option
@json_option
@click.pass_obj
def command(db: Path, yes: bool, as_json: bool) -> None:
    """Lock the inputs and settings, and print their fingerprint.

    Publish the fingerprint before the dice are rolled: it lets anyone check that nothing was
    changed once the sample was known. The freeze cannot be undone.
    """
    from audit.workflow._steps import SEED_STEP
    from audit.workflow.prepare._starting import freeze

    fingerprint, notes = asking("Freeze all the same?", yes or as_json, partial(freeze, db))
    text = f"The audit is frozen. Its fingerprint is\n\n  {fingerprint}"
    finish(as_json, {"fingerprint": fingerprint, "warnings": notes}, SEED_STEP, text)
