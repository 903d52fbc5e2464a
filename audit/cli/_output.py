"""What every command shares: `--json`, tables, warnings, progress and the next step."""

import errno
import json
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

if TYPE_CHECKING:
    from audit.election._places import Place
    from audit.workflow._steps import Done

DEFAULT_DB = "audit.db"
json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
_PIPED_WIDTH, _GAP, _NARROWEST = 160, 3, 12
_ONE_COLUMN = 12


def example(*lines: str) -> str:
    """An epilog that click prints as it stands."""
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in lines)


def on_audit(*examples: str) -> Callable[[Callable[..., None]], click.Command]:
    """Makes a command that has examples, gets the audit's file first, and takes `--json`."""
    command = click.command(epilog=example(*examples))
    return lambda step: json_option(command(click.pass_obj(step)))


def printable(text: str) -> str:
    """Text with no control characters, so that a name cannot steer the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def write(text: str, *, err: bool = False, bold: bool = False) -> None:
    """If the reader has left, as `head` does, the command still ends with its own exit status."""
    try:
        click.echo(click.style(text, bold=True) if bold else text, nl=False, err=err)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows' word for it
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if err else sys.stdout).fileno())


def say(text: str = "", *, err: bool = False, bold: bool = False) -> None:
    write(printable(text) + "\n", err=err, bold=bold)


def say_json(data: Mapping[str, Any]) -> None:
    write(json.dumps(data, indent=2, allow_nan=False) + "\n")


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(f"Warning: {warning}", err=True)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a table. Whole numbers get separators, and cells are never read as markup.

    Only the widest column wraps. Where that would split a word, each row becomes a short list.
    """
    from rich import box
    from rich.cells import cell_len
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    body = list(rows)
    texts = [[f"{c:,}" if isinstance(c, int) else printable(str(c)) for c in row] for row in body]
    columns = list(zip(header, *texts, strict=True))
    widths = [max(map(cell_len, column)) for column in columns]
    widest = widths.index(max(widths))
    console = Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH, color_system=None)
    room = console.width - sum(widths) + widths[widest] - _GAP * (len(widths) - 1)
    words = [cell_len(word) for cell in columns[widest] for word in cell.split()]
    if room < min(widths[widest], max([_NARROWEST, *words])):
        for first, *others in texts:
            named = zip(header[1:], others, strict=True)
            say("\n".join([first, *(f"  {title}: {cell}" for title, cell in named if cell)]))
        return
    grid = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for i, title in enumerate(header):
        numeric = any(isinstance(row[i], int) for row in body)
        grid.add_column(Text(title), justify="right" if numeric else "left", no_wrap=i != widest)
    for row in texts:
        grid.add_row(*map(Text, row))
    with console.capture() as captured:
        console.print(grid)
    say("\n".join(line.rstrip() for line in captured.get().splitlines()))


def in_columns(title: str, figures: Sequence[tuple[str, int | str]]) -> None:
    """Names with a figure each, in as many columns as fit, so that a state takes one screen."""
    texts = [(name, f"{n:,}" if isinstance(n, int) else n) for name, n in figures]
    left, right = (max(map(len, column)) for column in zip(*texts, strict=True))
    cells = [f"  {name:<{left}} {figure:>{right}}" for name, figure in texts]
    fit = max(1, _width() // (left + right + 3 + _GAP)) if len(cells) > _ONE_COLUMN else 1
    rows = -(-len(cells) // fit)
    say("\n".join([f"{title}:", *((" " * _GAP).join(cells[row::rows]) for row in range(rows))]))


def wrapped(text: str, indent: str = "") -> None:
    """A long sentence, broken between words at a terminal. In a pipe it stays one line."""
    width = _width() - 1 if sys.stdout.isatty() else sys.maxsize
    say(textwrap.fill(indent + text, width, subsequent_indent=" " * (len(indent) + 2)))


def _width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else _PIPED_WIDTH


def naming_db(advice: str) -> str:
    """Typed as it stands, a command in the advice would act on audit.db, perhaps another audit."""
    root = click.get_current_context().find_root()
    db = str(root.params["db"])
    named = root.get_parameter_source("db") is ParameterSource.COMMANDLINE and db != DEFAULT_DB
    if not (named and re.search(r"`audit (?!verify|replay)", advice)):
        return advice
    typed = f'"{db}"' if " " in db else db
    return f"{advice} For this audit, begin each command with `audit --db {typed}`."


def finish(
    as_json: bool, data: Mapping[str, Any], next_step: str, show: Callable[[], None] | str
) -> None:
    """End a command: its result as JSON or through `show`, then the next step."""
    if as_json:
        say_json({**data, "next": next_step})
        return
    if isinstance(show, str):
        say(show)
    else:
        show()
    say(f"\nNext: {naming_db(next_step)}")


def finish_step(as_json: bool, done: "Done", *, warned: bool = False) -> None:
    warn(() if warned else done.warnings)
    text = "\n  ".join([done.summary, *done.details])
    finish(as_json, {**done.figures, "warnings": done.warnings}, done.next_step, text)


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
