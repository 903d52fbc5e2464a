"""`audit report`: the audit's report, as one HTML file."""

from pathlib import Path

import click

from audit.cli._options import NEW_FILE
from audit.cli._output import example, finish, json_option


@click.command("report", epilog=example("audit report --output november-audit.html"))
@click.option(
    "--output",
    type=NEW_FILE,
    default="report.html",
    show_default=True,
    help="The HTML file to write. An earlier report there is replaced.",
)
@json_option
@click.pass_obj
def command(db: Path, output: Path, as_json: bool) -> None:
    """Write the report, as one HTML file to publish or print.

    It can be written at any time after the freeze, and says so if the audit is not finished.
    For a PDF, open it in a browser and print it.
    """
    from audit.reports._pages import write_page
    from audit.reports._report import report_page
    from audit.reports._report_verdicts import headline
    from audit.workflow.publish._reporting import report

    found = report(db)
    write_page(output, report_page(found))
    news = headline(found)
    publish = "publish it with the public record, which `audit export record.zip` writes."
    finish(
        as_json,
        {"report": str(output), "finished": news.finished},
        f"open {output} in a browser, and {publish}" if news.finished else found.status.next_step,
        f"Wrote {output}. {news.title}.",
    )
