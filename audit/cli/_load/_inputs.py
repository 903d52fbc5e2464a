"""Loading what the election office says: manifests and results."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from audit.cli._load._shared import (
    Paths,
    jurisdiction_option,
    paths_argument,
    reads_tables,
    replace_all_option,
)
from audit.cli._options import EXISTING, NEW_FILE
from audit.cli._output import example

if TYPE_CHECKING:
    from audit.formats.tables._tables import ReadOptions
    from audit.workflow._steps import Done


@click.command(epilog=example("audit load jurisdictions counties.csv"))
@paths_argument
@reads_tables
def jurisdictions(db: Path, paths: Paths, options: "ReadOptions") -> "Done":
    """Load the list of who must send files.

    Column: Jurisdiction. `audit status` then shows whose files are missing.
    """
    from audit.workflow.prepare._loading import load_jurisdictions

    return load_jurisdictions(db, paths, options)


@click.command(epilog=example("audit load manifest manifest.csv --jurisdiction Alder"))
@paths_argument
@jurisdiction_option
@replace_all_option
@reads_tables
def manifest(db: Path, paths: Paths, options: "ReadOptions", replace_all: bool) -> "Done":
    """Load where every card is stored.

    Columns: Batch Name and Number of Ballots, and if you use them, Jurisdiction, Tabulator,
    Container, CVR (N if the paper is not in scan order) and "CONTEST - Number of Ballots".
    """
    from audit.workflow.prepare._loading import load_manifest

    return load_manifest(db, paths, options, replace_all)


@click.command(epilog=example("audit load contests results.csv", "audit load contests --from-cvrs"))
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=EXISTING)
@click.option("--from-cvrs", is_flag=True, help="Take the contests from the cast vote records.")
@click.option("--output", type=NEW_FILE, help="With --from-cvrs: also write them to this CSV.")
@reads_tables
def contests(
    db: Path, paths: Paths, options: "ReadOptions", from_cvrs: bool, output: Path | None
) -> "Done":
    """Load the reported results.

    Columns: Contest, Candidate and Votes, and if you need them, Winners, Rule, Threshold,
    Jurisdictions, Card Bound, Late Cards and Targeted.
    """
    from audit.workflow.prepare._loading import load_contests, take_contests_from_cvrs

    if from_cvrs == bool(paths) or (output and not from_cvrs):
        raise click.UsageError("Give a file, or else --from-cvrs with or without --output.")
    return take_contests_from_cvrs(db, output) if from_cvrs else load_contests(db, paths, options)


COMMANDS = (jurisdictions, manifest, contests)
