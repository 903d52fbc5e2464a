"""Loading what people read on the paper."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._load._shared import (
    Paths,
    jurisdiction_option,
    paths_argument,
    reads_tables,
    sorts_results,
)
from audit.cli._options import members_option, sign_off_option
from audit.cli._output import example

if TYPE_CHECKING:
    from audit.formats.tables._tables import ReadOptions
    from audit.workflow._steps import Done


@click.command(epilog=example("audit load readings round-1-readings.csv"))
@paths_argument
@jurisdiction_option
@click.option("--board", default="", metavar="NAME", help="The audit board that read the cards.")
@click.option("--reason", default="", help="Why some differ from readings that are recorded.")
@members_option
@sign_off_option
@reads_tables
def readings(
    db: Path,
    paths: Paths,
    options: "ReadOptions",
    board: str,
    reason: str,
    members: tuple[str, ...],
    sign_off: bool,
) -> "Done":
    """Load what the boards read on the drawn cards, or counted in batches.

    A Choice is a candidate, several joined by ;, a ranking joined by >, or one of: No vote,
    Overvote, Write-in, Invalid write-in, No consensus, Not on card, Not found. An empty Choice
    is not read yet. The workbook from `audit print` loads too.

    It says how many discrepancies the sheets bring, and points out likely slips. With --board it
    does not, since a board must never learn what the records hold.
    """
    from audit.workflow.read._loading_sheets import load_readings

    return load_readings(db, paths, options, board.strip(), reason.strip(), members, sign_off)


@click.command("hand-count", epilog=example("audit load hand-count totals.csv"))
@paths_argument
@click.option("--reason", default="", help="Why the totals are odd, or replace earlier ones.")
@sorts_results
@reads_tables
def hand_count(
    db: Path, paths: Paths, options: "ReadOptions", reason: str, **chosen: Any
) -> "Done":
    """Record the totals of a full hand count, which decide the outcome.

    Columns: Contest, Candidate and Votes, or a column for each candidate. Rows by batch, precinct
    or county are added up. Give write-ins by name.
    """
    from audit.formats.results._selection import Selection
    from audit.workflow.read._hand_counts import load_hand_count

    return load_hand_count(db, paths, options, reason.strip(), Selection(**chosen))


COMMANDS = (readings, hand_count)
