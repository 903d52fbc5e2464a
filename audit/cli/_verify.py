"""`audit verify`."""

from pathlib import Path

import click

from audit.cli._options import EXISTING, NEW_FILE
from audit.cli._output import example, json_option, say, table


@click.command(epilog=example("audit verify record.zip --fingerprint 658b5a7e...8f1014"))
@click.argument("record", metavar="RECORD.zip", type=EXISTING)
@click.option("--fingerprint", metavar="HEX", help="The one that was published before the dice.")
@click.option(
    "--output",
    type=NEW_FILE,
    default="verified-report.html",
    show_default=True,
    help="Where to write the audit's report, if the record is reproduced.",
)
@json_option
def command(record: Path, fingerprint: str | None, output: Path, as_json: bool) -> None:
    """Recompute one of our audits from its public record alone.

    Exits with status 1 if anything in it differs from what its inputs, seed and journal give.
    """
    from audit._findings import CHECK_COLUMNS
    from audit.cli._verdict import conclude
    from audit.reports._pages import write_page
    from audit.reports._report import report_page
    from audit.workflow.publish._verifying import verify

    found = verify(record, fingerprint)
    step = "ask whoever published the record about the findings above."
    if found.report:
        write_page(output, report_page(found.report))
        step = f"open {output}, the report as recomputed here."
    extra = {
        "fingerprint": found.fingerprint,
        "journal_hash": found.journal_hash,
        "report": str(output) if found.report else None,
    }

    def show() -> None:
        if found.check.contests:
            table(CHECK_COLUMNS, [contest.cells for contest in found.check.contests])
            say()

    conclude(found.check, as_json, step, extra, show)
