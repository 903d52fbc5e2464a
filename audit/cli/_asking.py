"""A step that cannot be undone gives its warnings first and then, if it had any, asks."""

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

import click

from audit._errors import AuditError
from audit.cli._output import finish_step, warn, write

if TYPE_CHECKING:
    from audit.workflow._steps import Done, Heed

_T = TypeVar("_T")
yes_option = click.option("--yes", "-y", is_flag=True, help="Go on after a warning, unasked.")


class _Unheeded(Exception):
    """Leaves the step, and with it the file, so that nobody waits while a person thinks."""


def at_terminal() -> bool:
    return sys.stdin.isatty() and sys.stderr.isatty()


def asking(question: str, unasked: bool, step: Callable[["Heed"], _T]) -> _T:
    """Runs the step, and runs it anew once the person has accepted what it warns of."""
    shown: list[str] = []

    def heed(warnings: Sequence[str]) -> None:
        new = [warning for warning in warnings if warning not in shown]
        warn(new)
        shown.extend(new)
        if new and not unasked and at_terminal():
            raise _Unheeded

    while True:
        try:
            return step(heed)
        except _Unheeded:
            if answer(f"{question} That cannot be undone. [y/N]:").lower() not in ("y", "yes"):
                raise AuditError("Stopped. Nothing was changed.") from None


def finish_asking(
    question: str, yes: bool, as_json: bool, step: Callable[["Heed"], "Done"]
) -> None:
    finish_step(as_json, asking(question, yes or as_json, step), warned=True)


def answer(prompt: str) -> str:
    """One line. It is empty if the input has ended."""
    write(f"{prompt} ", err=True)
    try:
        return sys.stdin.readline().strip()
    except KeyboardInterrupt:
        raise AuditError("Stopped. Nothing was changed.") from None
