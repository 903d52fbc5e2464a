"""Loading what the election office says: manifests and results."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._load._shared import (
    Paths,
    jurisdiction_option,
    paths_argument,
    reads_tables,
    replace_all_option,
    sorts_results,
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


@click.command(
    epilog=example(
        "audit load contests results.csv",
        'audit load contests detail.xml --contest Governor --contest "Amendment *"',
        "audit load contests --from-cvrs",
    )
)
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=EXISTING)
@click.option("--from-cvrs", is_flag=True, help="Take the contests from the cast vote records.")
@click.option(
    "--target", "targets", metavar="NAME", multiple=True, help="Target just this contest."
)
@click.option("--seats", metavar="NAME=N", multiple=True, help="How many win a contest.")
@click.option("--output", type=NEW_FILE, help="Also write the contests to this CSV.")
@sorts_results
@reads_tables
def contests(
    db: Path,
    paths: Paths,
    options: "ReadOptions",
    from_cvrs: bool,
    output: Path | None,
    seats: tuple[str, ...],
    **chosen: Any,
) -> "Done":
    """Load the reported results.

    Columns: Contest, Candidate and Votes, and if you need them, Winners, Rule, Threshold,
    Jurisdictions, Card Bound, Late Cards, Targeted, Write-ins and Withdrawn. Results by precinct,
    with a column for each candidate, or from Clarity, Dominion or NIST 1500-100 load as they are.

    --contest, --target and --seats may be repeated, and * in a NAME stands for any text. With no
    PATH they apply to the contests that are loaded.
    """
    from audit.formats.results._selection import Selection
    from audit.workflow.prepare._loading import load_contests, take_contests_from_cvrs

    selection = Selection(seats=dict(map(_seats, seats)), **chosen)
    amends = selection.only or selection.targets or seats
    if from_cvrs and paths or not (from_cvrs or paths or amends):
        raise click.UsageError("Give a file, or else --from-cvrs.")
    if from_cvrs:
        return take_contests_from_cvrs(db, output, selection)
    return load_contests(db, paths, options, selection, output)


def _seats(text: str) -> tuple[str, int]:
    name, _, number = text.rpartition("=")
    if not name.strip() or not re.fullmatch(r"[1-9][0-9]{0,3}", number.strip()):
        raise click.BadParameter('write it as "City Council=3".', param_hint="--seats")
    return name.strip(), int(number)


COMMANDS = (jurisdictions, manifest, contests)
