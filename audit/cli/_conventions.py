"""Options for exports of cast vote records that need explaining."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click


def export_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes them as one, `conventions`."""

    @click.option(
        "--flag",
        "flags",
        metavar="NAME=void|count",
        multiple=True,
        help="Whether the marks that bear this flag of the voting system are counted.",
    )
    @click.option(
        "--write-in-label",
        metavar="TEXT",
        multiple=True,
        help="What the records call an undeclared write-in.",
    )
    @click.option(
        "--blank-is-write-in",
        is_flag=True,
        help="ES&S: an empty cell among a contest's filled ones is a write-in.",
    )
    @click.option(
        "--overvote-separator",
        metavar="TEXT",
        default="",
        help="ES&S: what stands between the names of an overvote, if not |.",
    )
    @click.option(
        "--numbers-restart",
        is_flag=True,
        help="ES&S without batches: each file numbers its own cards afresh.",
    )
    @wraps(command)
    def run(*args: Any, flags: tuple[str, ...], **given: Any) -> Any:
        from audit.formats.cvrs._conventions import Conventions

        voids = {}
        for name, _, effect in (flag.rpartition("=") for flag in flags):
            if not name or effect.strip().lower() not in ("void", "count"):
                raise click.BadParameter("write NAME=void or NAME=count.", param_hint="--flag")
            voids[name] = effect.strip().lower() == "void"
        others = ("write_in_label", "blank_is_write_in", "overvote_separator", "numbers_restart")
        return command(*args, conventions=Conventions(voids, *map(given.pop, others)), **given)

    return run
