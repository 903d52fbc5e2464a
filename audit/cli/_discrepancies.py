"""`audit discrepancies`."""

from pathlib import Path

import click

from audit._words import plural
from audit.cli._options import NEW_FILE
from audit.cli._output import finish, on_audit, say

_MOST_SHOWN = 200


@on_audit("audit discrepancies", "audit discrepancies --output found.csv")
@click.option("--jurisdiction", default="", metavar="NAME", help="Only this jurisdiction.")
@click.option("--output", type=NEW_FILE, help="Also write them to this CSV or xlsx file.")
def command(db: Path, jurisdiction: str, output: Path | None, as_json: bool) -> None:
    """List where the paper and the voting system differ.

    The list shows the voting system's records. Keep it from the audit boards.
    """
    from audit.reports._report_cards import differing
    from audit.reports._report_files import write_table
    from audit.workflow.read._discrepancies import discrepancy_rows, listing

    audit, found = listing(db, jurisdiction)
    if output:
        write_table(output, "Discrepancies", discrepancy_rows(found))

    def show() -> None:
        if audit.inputs.settings.kind == "polling":
            say("A polling audit compares the paper with no record, so it has no discrepancies.")
        elif not found:
            say("No discrepancies." if audit.entries else "No discrepancies: nothing is read yet.")
        else:
            say(f"{plural(len(found), 'discrepancy')}. Keep this list from the audit boards.")
        for one in found[:_MOST_SHOWN]:
            stamp = f" (imprinted {one.imprint})" if one.imprint else ""
            say(f'\n{one.place}{stamp}, "{one.contest}": {one.kind}', bold=True)
            record, reading = one.recorded, one.seen
            if one.place.position is None:
                record, reading = differing(record, reading)
            lines = {"Record": record, "Reading": reading, "Effect": one.effect}
            for title, text in (lines | {"Comment": one.comment, "Check": one.slip}).items():
                if text:
                    say(f"  {title + ':':<9}{text}")
        if len(found) > _MOST_SHOWN:
            say(f"\nAnd {len(found) - _MOST_SHOWN:,} more. --output FILE.csv writes them all.")
        if output:
            say(f"\nWrote {output}.")

    step = "run `audit status`."
    if found:
        step = (
            "compare these with the signed tally sheets, and mend any slip in copying with "
            "`audit correct`. A true difference stays as it is."
        )
    data = {"discrepancies": [one.as_json() for one in found], "file": output and str(output)}
    finish(as_json, data, step, show)
