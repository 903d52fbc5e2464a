"""`audit inventory`: a worksheet on which a county counts its batches."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from audit.cli._conventions import export_options
from audit.cli._load._shared import Paths, jurisdiction_option, paths_argument, reads_tables
from audit.cli._options import NEW_FILE
from audit.cli._output import example, progress

if TYPE_CHECKING:
    from audit.formats.cvrs._conventions import Conventions
    from audit.formats.tables._tables import ReadOptions
    from audit.workflow._steps import Done


@click.command("inventory", epilog=example("audit inventory CVR_Export.zip --output alder.csv"))
@paths_argument
@click.option(
    "--output",
    type=NEW_FILE,
    default="manifest-worksheet.csv",
    show_default=True,
    help="The CSV file to write.",
)
@jurisdiction_option
@export_options
@reads_tables
def command(
    db: Path, paths: Paths, options: "ReadOptions", output: Path, conventions: "Conventions"
) -> "Done":
    """Draft one jurisdiction's manifest from its cast vote records.

    The worksheet lists each batch with the voting system's number of records. The county fills
    in Number of Ballots from its own count, and the worksheet then loads as a manifest.
    """
    from audit.workflow.prepare._inventory import draft_manifest

    with progress("Reading cast vote records") as advance:
        return draft_manifest(paths, options, conventions, output, advance)
