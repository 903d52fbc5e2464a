"""`audit report`: the audit's report, as one HTML file or one workbook."""

from pathlib import Path

import click

from audit._files import safe_names
from audit._words import plural
from audit.cli._options import NEW_FILE
from audit.cli._output import finish, on_audit


@on_audit(
    'audit report --office "Adams County Clerk" --signature "County Clerk"',
    "audit report --jurisdiction Adams --output adams.xlsx",
)
@click.option(
    "--output",
    type=NEW_FILE,
    default="report.html",
    show_default=True,
    help="The .html or .xlsx file to write. An earlier report there is replaced.",
)
@click.option("--jurisdiction", default="", metavar="NAME", help="Only this jurisdiction's part.")
@click.option("--each", is_flag=True, help="Also write each jurisdiction's report, in a folder.")
@click.option("--office", default="", metavar="NAME", help="The office that issues the report.")
@click.option("--contact", default="", help="Where questions go: a name, address or number.")
@click.option(
    "--signature", multiple=True, metavar="TITLE", help="Add a line to sign on. May be repeated."
)
def command(
    db: Path,
    output: Path,
    jurisdiction: str,
    each: bool,
    office: str,
    contact: str,
    signature: tuple[str, ...],
    as_json: bool,
) -> None:
    """Write the report, as one file to publish or print.

    It can be written at any time after the freeze, and says so if the audit is not finished.
    For a PDF, open the HTML file in a browser and print it.
    """
    from audit.reports._report import Office
    from audit.reports._report_files import write_report
    from audit.reports._report_verdicts import headline
    from audit.workflow.publish._reporting import narrowed, report

    if each and jurisdiction:
        raise click.UsageError("Give --jurisdiction or --each, not both.")
    found, issuer = report(db, jurisdiction), Office(office.strip(), contact.strip(), signature)
    write_report(output, found, issuer)
    folder = output.with_name(f"{output.stem}-by-jurisdiction")
    stems = safe_names(filter(None, found.status.audit.inputs.manifest.jurisdictions))
    paths = {name: folder / f"{stem}{output.suffix}" for name, stem in stems.items() if each}
    for name, path in paths.items():
        write_report(path, narrowed(found, name), issuer)
    news = headline(found)
    more = f", and {plural(len(paths), 'report')} in {folder}" if paths else ""
    publish = "publish it with the public record, which `audit export record.zip` writes."
    finish(
        as_json,
        {
            "report": str(output),
            "finished": news.finished,
            "jurisdictions": [{"name": name, "report": str(path)} for name, path in paths.items()],
        },
        f"open {output}, and {publish}" if news.finished else found.status.next_step,
        f"Wrote {output}{more}. {news.title}.",
    )
