"""What every command shares: `--json`, tables, warnings, progress and the next step."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from audit.workflow._results import Done, Place

json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")


def example(*lines: str) -> str:
    """An epilog that click prints as it stands."""
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in lines)


def printable(text: str) -> str:
    """Text with no control characters, so that a name cannot steer the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def say(text: str = "") -> None:
    click.echo(printable(text))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {printable(warning)}", err=True)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a table. Whole numbers get separators, and cells are never read as markup."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    grid = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    body = list(rows)
    for i, title in enumerate(header):
        numeric = any(isinstance(row[i], int) for row in body)
        grid.add_column(Text(title), justify="right" if numeric else "left", overflow="fold")
    for row in body:
        grid.add_row(*(Text(f"{c:,}" if isinstance(c, int) else printable(str(c))) for c in row))
    Console(width=None if sys.stdout.isatty() else 160).print(grid)


def finish(
    as_json: bool, data: Mapping[str, Any], next_step: str, show: Callable[[], None] | str
) -> None:
    """End a command: its result as JSON or through `show`, then the next step."""
    if as_json:
        click.echo(json.dumps({**data, "next": next_step}, indent=2, allow_nan=False))
        return
    if isinstance(show, str):
        say(show)
    else:
        show()
    say(f"\nNext: {next_step}")


def finish_step(as_json: bool, done: "Done") -> None:
    warn(done.warnings)
    finish(as_json, {**done.figures, "warnings": done.warnings}, done.next_step, done.summary)


def place_json(place: "Place") -> dict[str, Any]:
    batch = place.batch
    return {
        "draw": place.draw,
        "jurisdiction": batch.jurisdiction,
        "container": batch.container,
        "tabulator": batch.tabulator,
        "batch": batch.name,
        "position": place.position,
        **({"cards": batch.cards} if place.position is None else {}),
    }


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on a terminal's standard error. Call the result with the share that is done."""
    if not sys.stderr.isatty():
        yield lambda share: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(label, total=1.0)
        yield lambda share: bar.update(task, completed=share)
