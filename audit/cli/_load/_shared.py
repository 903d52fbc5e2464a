"""The arguments and options that the loads share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._options import EXISTING
from audit.cli._output import finish_step, json_option

if TYPE_CHECKING:
    from audit.workflow._steps import Done

Paths = tuple[Path, ...]
paths_argument = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=EXISTING)
jurisdiction_option = click.option(
    "--jurisdiction", metavar="NAME", help="Whose files these are, if they do not say."
)
replace_all_option = click.option(
    "--replace-all", is_flag=True, help="Also drop what was loaded for other jurisdictions."
)


def sorts_results(command: Callable[..., None]) -> Callable[..., None]:
    """Adds `only`, `split_by` and `add_over`, which are fields of a `Selection`."""
    for names, metavar, text in (
        (["--add-over"], "HEADER", "Add up the rows that this column tells apart."),
        (["--split-by"], "HEADER[=NAME]", "This column tells contests of one name apart."),
        (["--contest", "only"], "NAME", "Load just this contest."),
    ):
        command = click.option(*names, metavar=metavar, multiple=True, help=text)(command)
    return command


def reads_tables(step: Callable[..., "Done"]) -> Callable[..., None]:
    """Adds the options that settle an ambiguous file, passes them as one, and prints the result."""

    @click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read.")
    @click.option("--encoding", metavar="NAME", help="Such as utf-8 or cp1252.")
    @click.option("--separator", metavar="CHAR", help="Such as ; or tab.")
    @click.option(
        "--column",
        "columns",
        metavar="OURS=YOURS",
        multiple=True,
        help='Which header holds a column, as in "Batch Name=Box".',
    )
    @click.option(
        "--hidden-rows",
        type=click.Choice(["read", "skip"], case_sensitive=False),
        help="What to do with a workbook's hidden rows.",
    )
    @json_option
    @click.pass_obj
    @wraps(step)
    def run(db: Path, as_json: bool, columns: tuple[str, ...], **given: Any) -> None:
        from audit.formats.tables._tables import ReadOptions

        if any("=" not in pair for pair in columns):
            raise click.BadParameter('write it as "Batch Name=Box".', param_hint="--column")
        named = {
            ours.strip(): yours.strip() for ours, _, yours in (c.partition("=") for c in columns)
        }
        names = ("jurisdiction", "sheet", "encoding", "separator", "hidden_rows")
        texts = {name: given.pop(name, None) for name in names}
        finish_step(as_json, step(db, options=ReadOptions(**texts, columns=named), **given))

    return run
