"""`audit export`."""

from dataclasses import replace
from pathlib import Path

import click

from audit.cli._asking import at_terminal
from audit.cli._options import NEW_FILE
from audit.cli._output import finish_step, on_audit, warn


@on_audit("audit export record.zip", "audit export record.zip --without-cvrs")
@click.argument("file", metavar="FILE.zip", type=NEW_FILE)
@click.option("--without-cvrs", is_flag=True, help="Leave out the cast vote records.")
def command(db: Path, file: Path, without_cvrs: bool, as_json: bool) -> None:
    """Write the public record, for anyone to recompute the audit.

    One zip of CSV and JSON files. If cast vote records of a rare card style could identify a
    voter, you are warned first.
    """
    from audit.workflow.publish._exporting import export

    rare: list[str] = []

    def withhold(rare_styles: list[str]) -> bool:
        if without_cvrs or not rare_styles:
            return without_cvrs
        rare.extend(rare_styles)
        warn(rare)
        if at_terminal() and not as_json:
            return click.confirm("Leave the cast vote records out?", default=True, err=True)
        return False

    done = export(db, file, withhold)
    if rare and not done.figures["cvrs_withheld"]:
        step = "for a record that is safe to publish, export again with --without-cvrs."
        done = replace(done, next_step=step)
    finish_step(as_json, replace(done, figures={**done.figures, "rare_styles": rare}))
