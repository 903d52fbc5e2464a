"""Loading what the voting system says."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from audit.cli._conventions import export_options
from audit.cli._load._shared import (
    Paths,
    jurisdiction_option,
    paths_argument,
    reads_tables,
    replace_all_option,
)
from audit.cli._options import EXISTING
from audit.cli._output import example, finish_step, on_audit, progress

if TYPE_CHECKING:
    from audit.formats.cvrs._conventions import Conventions
    from audit.formats.tables._tables import ReadOptions
    from audit.workflow._steps import Done


@click.command(epilog=example("audit load cvrs CVR_Export.zip --jurisdiction Alder"))
@paths_argument
@jurisdiction_option
@replace_all_option
@export_options
@reads_tables
def cvrs(
    db: Path, paths: Paths, options: "ReadOptions", replace_all: bool, conventions: "Conventions"
) -> "Done":
    """Load cast vote records, for a comparison audit.

    Exports of Dominion, ES&S, Hart and Clear Ballot, NIST 1500-103, RCTab's CSV and .raire files
    are told apart by their content. Give all files of one jurisdiction in one command. A batch
    audit takes each batch's totals from them.
    """
    from audit.workflow.prepare._loading_records import load_cvrs

    with progress("Loading cast vote records") as advance:
        return load_cvrs(db, paths, options, replace_all, advance, conventions)


@click.command("batch-totals", epilog=example("audit load batch-totals totals.zip"))
@paths_argument
@jurisdiction_option
@replace_all_option
@export_options
@reads_tables
def batch_totals(
    db: Path, paths: Paths, options: "ReadOptions", replace_all: bool, conventions: "Conventions"
) -> "Done":
    """Load each batch's reported votes.

    For a batch audit, and for the batches of a comparison audit that have no cast vote records.
    Columns: Batch Name, and one for each candidate. Or give cast vote records, to have them
    added up by batch.
    """
    from audit.workflow.prepare._loading_records import load_batch_totals

    return load_batch_totals(db, paths, options, replace_all, conventions)


@click.command(epilog=example("audit load names names.csv"))
@paths_argument
@reads_tables
def names(db: Path, paths: Paths, options: "ReadOptions") -> "Done":
    """Map names in the cast vote records to those of the results.

    Columns: Found and Name, and Jurisdiction if a row is for only one.
    """
    from audit.workflow.prepare._loading_records import load_names

    return load_names(db, paths, options)


@on_audit("audit load assertions mayor.json")
@click.argument("file", type=EXISTING)
def assertions(db: Path, file: Path, as_json: bool) -> None:
    """Load a ranked contest's assertions, as made by RAIRE.

    Optional: without them, the freeze finds its own.
    """
    from audit.workflow.prepare._loading_records import load_assertions

    finish_step(as_json, load_assertions(db, file))


COMMANDS = (cvrs, batch_totals, names, assertions)
