"""`audit init`."""

from pathlib import Path
from typing import Any

import click

from audit.cli._options import KINDS, Share
from audit.cli._output import finish_step, on_audit

extra_option = click.option(
    "--extra-batches",
    metavar="RULE",
    help='Batches that the seed adds, as in "1 per container; 2% per jurisdiction".',
)


@on_audit('audit init --name "November general election" --risk-limit 5%')
@click.option("--name", required=True, help="What the report is to call this audit.")
@click.option(
    "--risk-limit",
    type=Share(),
    required=True,
    help="The largest chance of confirming an outcome that is wrong, such as 5%.",
)
@click.option(
    "--kind",
    type=KINDS,
    default="polling",
    show_default=True,
    help="polling needs only the totals; comparison, cast vote records; batch, totals by batch.",
)
@click.option(
    "--method",
    metavar="NAME",
    help="kelly, rounds, hedged, conbo or kaplan. The default suits the kind of audit.",
)
@click.option(
    "--sampler",
    metavar="NAME",
    default="sha256",
    show_default=True,
    help="sha256; consistent, for the order of Arlo's tickets; or, in a comparison audit, "
    "weighted (pooled cards more often) or focused (also by what a record could overstate).",
)
@click.option("--double-entry", is_flag=True, help="Two boards must agree on every reading.")
@click.option("--label", default="", help='A mark for every page, such as "Training exercise".')
@extra_option
def command(db: Path, as_json: bool, **given: Any) -> None:
    """Start an audit in a new database file."""
    from audit.election._inputs import Settings
    from audit.workflow.prepare._starting import init

    typed: dict[str, Any] = {key: "" if value is None else value for key, value in given.items()}
    finish_step(as_json, init(db, Settings(**typed)))
