"""`audit load`."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit.cli._options import EXISTING, NEW_FILE
from audit.cli._output import example, finish_step, json_option, progress

if TYPE_CHECKING:
    from audit.formats._tables import ReadOptions
    from audit.workflow._results import Done

_Paths = tuple[Path, ...]
_paths = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=EXISTING)
_jurisdiction = click.option(
    "--jurisdiction", metavar="NAME", help="Whose files these are, if they do not say."
)
_replace_all = click.option(
    "--replace-all", is_flag=True, help="Also drop what was loaded for other jurisdictions."
)


def _reads_tables(step: Callable[..., "Done"]) -> Callable[..., None]:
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
    @json_option
    @click.pass_obj
    @wraps(step)
    def run(db: Path, as_json: bool, columns: tuple[str, ...], **given: Any) -> None:
        from audit.formats._tables import ReadOptions

        if any("=" not in pair for pair in columns):
            raise click.BadParameter('write it as "Batch Name=Box".', param_hint="--column")
        named = {
            ours.strip(): yours.strip() for ours, _, yours in (c.partition("=") for c in columns)
        }
        texts = {k: given.pop(k, None) for k in ("jurisdiction", "sheet", "encoding", "separator")}
        finish_step(as_json, step(db, options=ReadOptions(**texts, columns=named), **given))

    return run


@click.group(epilog=example("audit load manifest manifest.csv", "audit load contests results.xlsx"))
def command() -> None:
    """Load manifests, results, cast vote records or readings.

    A PATH is a CSV, TSV, xlsx, xls or ods file, or a folder or zip of them. Before the freeze,
    loading again replaces what was loaded.
    """


@command.command(epilog=example("audit load manifest manifest.csv --jurisdiction Alder"))
@_paths
@_jurisdiction
@_replace_all
@_reads_tables
def manifest(db: Path, paths: _Paths, options: "ReadOptions", replace_all: bool) -> "Done":
    """Load where every card is stored.

    Columns: Batch Name and Number of Ballots, and if you use them, Jurisdiction, Tabulator and
    Container.
    """
    from audit.workflow._loading import load_manifest

    return load_manifest(db, paths, options, replace_all)


@command.command(
    epilog=example("audit load contests results.csv", "audit load contests --from-cvrs")
)
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=EXISTING)
@click.option("--from-cvrs", is_flag=True, help="Take the contests from the cast vote records.")
@click.option("--output", type=NEW_FILE, help="With --from-cvrs: also write them to this CSV.")
@_reads_tables
def contests(
    db: Path, paths: _Paths, options: "ReadOptions", from_cvrs: bool, output: Path | None
) -> "Done":
    """Load the reported results.

    Columns: Contest, Candidate and Votes, and if you need them, Winners, Rule, Threshold,
    Jurisdictions, Card Bound, Late Cards and Targeted.
    """
    from audit.workflow._loading import load_contests, take_contests_from_cvrs

    if from_cvrs == bool(paths) or (output and not from_cvrs):
        raise click.UsageError("Give a file, or else --from-cvrs with or without --output.")
    return take_contests_from_cvrs(db, output) if from_cvrs else load_contests(db, paths, options)


@command.command(epilog=example("audit load cvrs CVR_Export.zip --jurisdiction Alder"))
@_paths
@_jurisdiction
@_replace_all
@_reads_tables
def cvrs(db: Path, paths: _Paths, options: "ReadOptions", replace_all: bool) -> "Done":
    """Load cast vote records, for a comparison audit.

    Exports of Dominion, ES&S, Hart and Clear Ballot, NIST 1500-103 and .raire files are told
    apart by their content. Give all files of one jurisdiction in one command.
    """
    from audit.workflow._loading import load_cvrs

    with progress("Loading cast vote records") as advance:
        return load_cvrs(db, paths, options, replace_all, advance)


@command.command("batch-totals", epilog=example("audit load batch-totals totals.zip"))
@_paths
@_jurisdiction
@_replace_all
@_reads_tables
def batch_totals(db: Path, paths: _Paths, options: "ReadOptions", replace_all: bool) -> "Done":
    """Load each batch's reported votes.

    For a batch audit, and for the batches of a comparison audit that have no cast vote records.
    Columns: Batch Name, and one for each candidate.
    """
    from audit.workflow._loading import load_batch_totals

    return load_batch_totals(db, paths, options, replace_all)


@command.command(epilog=example("audit load names names.csv"))
@_paths
@_reads_tables
def names(db: Path, paths: _Paths, options: "ReadOptions") -> "Done":
    """Map names in the cast vote records to those of the results.

    Columns: Found and Name, and Jurisdiction if a row is for only one.
    """
    from audit.workflow._loading import load_names

    return load_names(db, paths, options)


@command.command(epilog=example("audit load assertions mayor.json"))
@click.argument("file", type=EXISTING)
@json_option
@click.pass_obj
def assertions(db: Path, file: Path, as_json: bool) -> None:
    """Load a ranked contest's assertions, as made by RAIRE.

    Optional: without them, the freeze finds its own.
    """
    from audit.workflow._loading import load_assertions

    finish_step(as_json, load_assertions(db, file))


@command.command(epilog=example("audit load readings round-1-readings.csv"))
@_paths
@_jurisdiction
@click.option("--board", default="", metavar="NAME", help="The audit board that read the cards.")
@click.option("--reason", default="", help="Why some differ from readings that are recorded.")
@_reads_tables
def readings(db: Path, paths: _Paths, options: "ReadOptions", board: str, reason: str) -> "Done":
    """Load what the boards read on the drawn cards, or counted in batches.

    A Choice is a candidate, several joined by ;, a ranking joined by >, or one of: No vote,
    Overvote, Write-in, Not on card, Not found. An empty Choice is not read yet.
    """
    from audit.workflow._recording import load_readings

    return load_readings(db, paths, options, board.strip(), reason.strip())


@command.command("hand-count", epilog=example("audit load hand-count totals.csv"))
@_paths
@click.option("--reason", default="", help="Why the totals are odd, or replace earlier ones.")
@_reads_tables
def hand_count(db: Path, paths: _Paths, options: "ReadOptions", reason: str) -> "Done":
    """Record the totals of a full hand count, which decide the outcome.

    Columns: Contest, Candidate and Votes.
    """
    from audit.workflow._hand_counts import load_hand_count

    return load_hand_count(db, paths, options, reason.strip())
