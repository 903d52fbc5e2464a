"""Options and argument types that several commands share."""

from pathlib import Path

import click

EXISTING = click.Path(exists=True, path_type=Path)
NEW_FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)
KINDS = click.Choice(["polling", "comparison", "batch"], case_sensitive=False)
members_option = click.option(
    "--member",
    "members",
    multiple=True,
    metavar="NAME",
    help="A member of the board, for the record. Repeat it for each.",
)
sign_off_option = click.option(
    "--sign-off", is_flag=True, help="The members state that their readings of this round are true."
)


class Share(click.ParamType):
    """A chance, written as `5%` or `0.05`."""

    name = "percent"

    def convert(
        self, value: object, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        from fractions import Fraction

        text = str(value).strip().replace(",", ".")
        try:
            share = float(Fraction(text.removesuffix("%")) / (100 if text.endswith("%") else 1))
        except (ValueError, ZeroDivisionError, OverflowError):
            share = 0.0
        if not 0 < share < 1:
            self.fail(f'"{value}" is not above 0% and below 100%. Write it as 5% or 0.05.')
        return share
