"""`audit print`: paperwork for the audit boards."""

from pathlib import Path

import click

from audit.cli._options import FOLDER
from audit.cli._output import finish, on_audit, say, table, warn

_MOST_WARNINGS = 8


@on_audit("audit print --boards 3 --jurisdiction Adams")
@click.option(
    "--boards",
    type=click.IntRange(min=1),
    metavar="N",
    help="Audit boards in each jurisdiction.  [default: 1, or as set with their sign-in codes]",
)
@click.option("--jurisdiction", metavar="NAME", help="Only this jurisdiction.")
@click.option(
    "--output",
    type=FOLDER,
    default="paperwork",
    show_default=True,
    metavar="DIR",
    help="The folder to write to.",
)
def command(
    db: Path, boards: int | None, jurisdiction: str | None, output: Path, as_json: bool
) -> None:
    """Write the paperwork for the cards that are still to be read.

    Each board gets a retrieval list, tally sheets, a sign-off page, placeholder sheets and
    labels, as pages to print from a browser. Each jurisdiction gets all of those in one file, and
    an Excel workbook and a CSV sheet, one of which it fills in and sends back. One that was
    filled in is never overwritten.
    """
    from audit.reports._paperwork_files import write_paperwork
    from audit.workflow.draw._boards import boards_set
    from audit.workflow.draw._tasks import worklist

    audit, tasks = worklist(db)
    parcels = write_paperwork(audit, tasks, output, boards or boards_set(db), jurisdiction)
    warnings = [warning for parcel in parcels for warning in parcel.warnings]
    warn(warnings[:_MOST_WARNINGS])
    if len(warnings) > _MOST_WARNINGS:
        warn([f"{len(warnings) - _MOST_WARNINGS:,} more like these. --json lists them all."])
    data = {
        "warnings": warnings,
        "jurisdictions": [
            {
                "name": parcel.jurisdiction,
                "folder": str(parcel.folder),
                "readings_sheet": str(parcel.sheet),
                "workbook": str(parcel.workbook),
                "paperwork": str(parcel.paperwork),
                "boards": [
                    {"board": board.number, "cards": board.cards, "files": list(map(str, paths))}
                    for board, paths in parcel.boards
                ],
            }
            for parcel in parcels
        ],
    }
    if not parcels:
        where = f" in {jurisdiction}" if jurisdiction else ""
        finish(as_json, data, "run `audit status`.", f"Nothing is left to read{where}.")
        return

    def show() -> None:
        folder = parcels[0].folder.parent
        say(f"Each board's retrieval list, tally sheets and sign-off page, in {folder}:\n")
        table(
            ["Jurisdiction", "Board", "Cards", "File"],
            [
                (
                    parcel.jurisdiction or "All",
                    board.number,
                    board.cards,
                    paths[0].relative_to(folder),
                )
                for parcel in parcels
                for board, paths in parcel.boards
            ],
        )
        say(
            f"\nBeside each are its placeholders and labels. {parcels[0].paperwork.name} holds all "
            f"the pages of its folder, and {parcels[0].workbook.name} is the workbook to fill in."
        )

    next_step = (
        "open the pages in a browser and print them. Type the readings with `audit enter`, "
        "or fill in the workbook and run `audit load readings FILE`."
    )
    finish(as_json, data, next_step, show)
