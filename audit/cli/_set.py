"""`audit set`."""

from pathlib import Path
from typing import Any

import click

from audit.cli._init import extra_option
from audit.cli._options import KINDS, Share
from audit.cli._output import finish_step, on_audit


@on_audit("audit set --kind comparison --risk-limit 3%")
@click.option("--kind", type=KINDS, help="The kind of audit.")
@click.option("--method", metavar="NAME", help="A default method follows the kind and sampler.")
@click.option("--sampler", metavar="NAME", help="As for `audit init`.")
@click.option("--risk-limit", type=Share(), help="Such as 5%.")
@click.option("--name", help="What the report is to call this audit.")
@click.option("--label", help="A mark for every page.")
@click.option("--double-entry/--single-entry", default=None, help="Whether two boards must agree.")
@extra_option
def command(db: Path, as_json: bool, **given: Any) -> None:
    """Change a setting before the freeze.

    The files that are loaded stay. With no option, it shows the settings.
    """
    from audit.workflow.prepare._starting import change_settings

    finish_step(as_json, change_settings(db, {k: v for k, v in given.items() if v is not None}))
