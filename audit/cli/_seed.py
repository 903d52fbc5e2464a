"""`audit seed`."""

from pathlib import Path

import click

from audit.cli._output import example, finish, json_option, warn


@click.command(epilog=example("audit seed 04817362950183746592"))
@click.argument("digits")
@json_option
@click.pass_obj
def command(db: Path, digits: str, as_json: bool) -> None:
    """Record the digits that were rolled in public. Once only.

    Roll a ten-sided die 20 times, after the fingerprint is published. Leading zeros count.
    """
    from audit.workflow.prepare._starting import set_seed

    seed = digits.strip()
    warn(set_seed(db, seed))
    finish(as_json, {"seed": seed}, "draw round 1 with `audit draw`.", f"The seed is {seed}.")
