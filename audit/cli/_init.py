"""`audit init`."""

from pathlib import Path

import click

from audit.cli._options import KINDS, Share
from audit.cli._output import example, finish, json_option, warn

extra_option = click.option(
    "--extra-batches",
    metavar="RULE",
    help='Batches that the seed adds, as in "1 per container; 2% per jurisdiction".',
)


@click.command(epilog=example('audit init --name "November general election" --risk-limit 5%'))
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
@json_option
@click.pass_obj
def command(
    db: Path,
    name: str,
    risk_limit: float,
    kind: str,
    method: str | None,
    sampler: str,
    double_entry: bool,
    label: str,
    extra_batches: str | None,
    as_json: bool,
) -> None:
    """Start an audit in a new database file."""
    from dataclasses import asdict, replace

    from audit._words import percent
    from audit.election._inputs import Settings
    from audit.workflow.prepare._starting import init, setting_warnings, tidied

    typed = Settings(name, risk_limit, kind, method or "", sampler, double_entry, label)
    settings = tidied(replace(typed, extra_batches=extra_batches or ""))
    init(db, settings)
    warn(setting_warnings(settings))
    finish(
        as_json,
        {**asdict(settings), "db": str(db)},
        "load the ballot manifest with `audit load manifest FILE`.",
        f'Started the {kind} audit "{settings.name}" in {db}, with a risk limit of '
        f"{percent(risk_limit)}.",
    )
