"""`audit freeze`."""

from functools import partial
from pathlib import Path

from audit.cli._asking import finish_asking, yes_option
from audit.cli._output import on_audit


@on_audit("audit freeze")
@yes_option
def command(db: Path, yes: bool, as_json: bool) -> None:
    """Lock the inputs and settings, and print their fingerprint.

    Publish the fingerprint before the dice are rolled: it lets anyone check that nothing was
    changed once the sample was known. The freeze cannot be undone.
    """
    from audit.workflow.prepare._starting import freeze

    finish_asking("Freeze all the same?", yes, as_json, partial(freeze, db))
