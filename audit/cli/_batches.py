"""`audit batches`."""

from collections.abc import Callable
from pathlib import Path

import click

from audit.cli._output import example, finish_step, json_option


def _names_batches(step: Callable[..., None]) -> Callable[..., None]:
    step = json_option(click.pass_obj(step))
    step = click.option("--tabulator", default="", help="If batch names repeat.")(step)
    step = click.option("--jurisdiction", default="", metavar="NAME", help="Whose they are.")(step)
    return click.argument("batches", metavar="BATCH...", nargs=-1, required=True)(step)


@click.group(epilog=example('audit batches combine "Day 1" "Day 2" --name "Days 1 and 2"'))
def command() -> None:
    """In a batch audit, combine batches or add extra ones."""


@command.command(epilog=example('audit batches combine "Day 1" "Day 2" --name "Days 1 and 2"'))
@click.option("--name", required=True, help="What the paperwork is to call them.")
@_names_batches
def combine(
    db: Path, name: str, batches: tuple[str, ...], jurisdiction: str, tabulator: str, as_json: bool
) -> None:
    """Count as one some batches whose cards were stored together.

    If any of them is drawn, all are counted, and the count is recorded under the new name.
    Combine them before any is counted.
    """
    from audit.workflow.draw._batch_groups import add_combined

    finish_step(as_json, add_combined(db, name, [(jurisdiction, tabulator, b) for b in batches]))


@command.command(epilog=example('audit batches extra "Day 3" --jurisdiction Alder'))
@_names_batches
def extra(
    db: Path, batches: tuple[str, ...], jurisdiction: str, tabulator: str, as_json: bool
) -> None:
    """Add batches that the law wants counted, beyond the sample.

    They are on the paperwork and in the report, but add no evidence unless they are drawn.
    """
    from audit.workflow.draw._batch_groups import add_extra

    finish_step(as_json, add_extra(db, [(jurisdiction, tabulator, b) for b in batches]))
