"""Options and argument types that several commands share."""

from pathlib import Path

import click

EXISTING = click.Path(exists=True, path_type=Path)
NEW_FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)
KINDS = click.Choice(["polling", "comparison", "batch"], case_sensitive=False)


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
