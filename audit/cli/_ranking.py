"""Options for the local rules of a ranked count, and for exports that need explaining."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click


def ranking_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes those that were given as one dictionary, `law`."""

    @click.option(
        "--skipped",
        type=click.Choice(["ignore", "exhaust", "exhaust-after-two"]),
        help="A skipped rank is passed over (the default), ends the ranking, or ends it if the "
        "next is skipped too.",
    )
    @click.option(
        "--repeated",
        type=click.Choice(["ignore", "exhaust"]),
        help="A candidate ranked again is passed over (the default), or ends the ranking.",
    )
    @click.option(
        "--overvoted",
        type=click.Choice(["exhaust", "ignore", "exhaust-if-several"]),
        help="A rank with several marks ends the ranking (the default), is passed over, or ends "
        "it only if several of them are still in the count.",
    )
    @click.option(
        "--write-ins-first",
        is_flag=True,
        help="Undeclared write-ins cannot win a ranked contest, and are eliminated first.",
    )
    @click.option(
        "--exclude",
        "excluded",
        metavar="NAME",
        multiple=True,
        help="A candidate who is out before a ranked count begins.",
    )
    @wraps(command)
    def run(*args: Any, **given: Any) -> Any:
        names = ("skipped", "repeated", "overvoted", "write_ins_first", "excluded")
        law = {name: value for name in names if (value := given.pop(name))}
        return command(*args, law=law, **given)

    return run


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
