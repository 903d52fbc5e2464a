"""`audit bounds`: confidence bounds for the mean of any bounded column."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit._errors import AuditError
from audit._files import write_keeping
from audit.cli._options import EXISTING, NEW_FILE, Share
from audit.cli._output import example, finish, json_option, progress, warn

if TYPE_CHECKING:
    from audit.tools._bounds import Bounds


@click.command(
    "bounds",
    epilog=example(
        "audit bounds scores.csv",
        "audit bounds waits.xlsx --column Minutes --upper 120 --population 4500",
    ),
)
@click.argument("path", metavar="FILE", type=EXISTING)
@click.option("--column", help="The column's header or number, if several hold numbers.")
@click.option("--lower", default=0.0, show_default=True, help="The least value that was possible.")
@click.option("--upper", default=1.0, show_default=True, help="The largest that was possible.")
@click.option(
    "--population",
    type=click.IntRange(1, 10**15),
    metavar="N",
    help="How many items the values were drawn from, if none could be drawn twice.",
)
@click.option(
    "--alpha",
    type=Share(),
    default="5%",
    show_default=True,
    help="The chance that the bounds may miss the mean.",
)
@click.option(
    "--method",
    default="hedged",
    show_default=True,
    metavar="NAME",
    help="hedged, hedged-sum, conbo, kaplan, prpl-h, prpl-eb, grapa, agrapa, lbow, ons, dkelly, "
    "gkelly, hgkelly, hgkelly-growing, srp, lil, kelly or rounds. For a sample whose size was "
    "fixed in advance, star is the narrowest.",
)
@click.option(
    "--permutations",
    type=click.IntRange(0, 10_000),
    default=0,
    metavar="N",
    help="Average the bounds for a fixed size over N orders of the rows.",
)
@click.option("--output", type=NEW_FILE, help="The page with the plots.  [default: bounds.html]")
@click.option("--sheet", help="The sheet of a workbook.")
@click.option("--encoding", help="The encoding of a text file, such as cp1252.")
@click.option("--separator", help='What stands between cells, such as ";" or "tab".')
@json_option
def command(
    path: Path,
    column: str | None,
    lower: float,
    upper: float,
    population: int | None,
    alpha: float,
    method: str,
    permutations: int,
    output: Path | None,
    as_json: bool,
    **reading: Any,
) -> None:
    """Find confidence bounds for the mean of a column of numbers.

    FILE is a table whose rows were drawn at random and stand in the order drawn. The bounds
    hold after every row at once, so you may stop whenever they are narrow enough. Those of
    --method star need a number of rows that was fixed in advance.
    """
    from audit.formats.tables._tables import ReadOptions
    from audit.reports._bounds import facts, headline, page
    from audit.reports._pages import write_page
    from audit.tools._bounds import Request, bound_column

    if output and output.exists() and output.samefile(path):
        raise AuditError(f"{output} holds the values. Choose another name for the output.")
    request = Request(method.lower(), population, alpha, (lower, upper), permutations)
    with progress("Finding the bounds") as advance:
        found = bound_column(path, column, ReadOptions(**reading), request, advance)
        html = page(found)
    if output:
        write_page(output, html)
    else:
        output = write_keeping(Path("bounds.html"), html.encode("utf-8"))
    warn(found.warnings)
    rows = facts(found)
    width = max(len(name) for name, _ in rows) + 2
    text = "\n".join([headline(found), "", *(f"{name:<{width}}{said}" for name, said in rows)])
    finish(as_json, _as_json(found, output), f"open {output} to see the plots.", text)


def _as_json(found: "Bounds", output: Path) -> dict[str, Any]:
    from audit.reports._bounds import times_shown

    def after(count: int) -> dict[str, float]:
        return {"count": count, "lower": found.lower[count - 1], "upper": found.upper[count - 1]}

    last = after(len(found.lower))
    low, high = found.interval or (last["lower"], last["upper"])
    return {
        "column": found.column.name,
        "method": found.request.method,
        "alpha": found.request.alpha,
        "population": found.request.population,
        **last,
        "mean": found.column.values.mean(),
        "estimate": found.estimate,
        "interval": {"lower": low, "upper": high},
        "consistent": found.consistent,
        "warnings": found.warnings,
        "output": str(output),
        "sequence": [after(int(count)) for count in times_shown(len(found.lower))],
    }
