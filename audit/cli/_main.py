"""The `audit` command: finds subcommands, and turns a user's mistake into a message."""

import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from audit._errors import AuditError, suggestion
from audit._files import HELD_OPEN
from audit._words import first_lines
from audit.cli._output import DEFAULT_DB, naming_db, say, say_json
from audit.cli._windows import decode_piped_input, with_paths_expanded

# Each command is the function `command` of a module that imports nothing heavy until it runs.
_COMMANDS = {
    "Run an audit": (
        *("init", "set", "load", "reconcile", "plan", "freeze", "seed", "draw", "withdraw"),
        *("print", "enter", "correct", "batches", "late-cards", "status", "discrepancies"),
        *("log", "report", "export"),
    ),
    "Work from a browser": ("codes", "serve"),
    "Without an audit database": (
        *("demo", "verify", "replay", "simulate", "bounds", "assertions", "inventory"),
    ),
}
_ON_WINDOWS = os.name == "nt"
_PROBLEMS_SHOWN = 200
_NO_MEMORY = (
    "There is not enough memory for that. Check the files and the numbers given, close other "
    "programs, or load one jurisdiction at a time."
)
_MISPLACED = {
    "--db": "Put --db before the command, as in `audit --db FILE status`.",
    "--json": "Put --json after the command, as in `audit status --json`.",
}


class _Program(click.Group):
    def main(self, args: Sequence[str] | None = None, *rest: Any, **named: Any) -> Any:
        if args is None:
            args = list(with_paths_expanded(self, sys.argv[1:])) if _ON_WINDOWS else sys.argv[1:]
        return super().main(args, *rest, **named)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for names in _COMMANDS.values() for name in names]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"audit.cli._{cmd_name.replace('-', '_')}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, names in _COMMANDS.items():
            found = [(name, self.get_command(ctx, name)) for name in names]
            if lines := [(n, c.get_short_help_str(64)) for n, c in found if c]:
                with formatter.section(title):
                    formatter.write_dl(lines)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        _prepare_streams()
        ctx.meta["json"] = "--json" in args
        with _explaining(ctx):
            return super().parse_args(ctx, args)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        known = self.list_commands(ctx)
        if args[0] not in known and not ctx.resilient_parsing:
            ctx.fail(f'There is no command "{args[0]}".{suggestion(args[0], known)}')
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with _explaining(ctx):
                return super().invoke(ctx)
        except AuditError as error:
            _refuse(ctx, error.message, error.problems)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            advice = f" {HELD_OPEN}" if place and isinstance(error, PermissionError) else ""
            _refuse(ctx, f"{place}{error.strerror or error}.{advice}", ())
        except MemoryError as error:
            error.__traceback__ = None  # lets go of what filled the memory
            _refuse(ctx, _NO_MEMORY, ())
        raise click.exceptions.Exit(2)


def _prepare_streams() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # closed by whoever started us
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    decode_piped_input()
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may not be able to encode every name.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")


@contextmanager
def _explaining(ctx: click.Context) -> Iterator[None]:
    """Click reports wrong usage. This adds its JSON, and help with a misplaced option."""
    try:
        yield
    except click.UsageError as error:
        advice = isinstance(error, click.NoSuchOption) and _MISPLACED.get(error.option_name)
        if ctx.meta["json"]:
            say_json({"error": advice or error.format_message(), "problems": []})
        if advice:
            raise click.UsageError(advice, error.ctx) from error
        raise


def _refuse(ctx: click.Context, message: str, problems: tuple[str, ...]) -> None:
    shown = first_lines(problems, _PROBLEMS_SHOWN, "--json lists them all")
    say("\n  - ".join([f"Error: {naming_db(message)}", *shown]), err=True)
    if ctx.meta["json"]:
        say_json({"error": message, "problems": problems})


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--db",
    type=click.Path(dir_okay=False, path_type=Path),
    default=DEFAULT_DB,
    envvar="AUDIT_DB",
    show_default=True,
    show_envvar=True,
    help="The file that holds the audit.",
)
@click.version_option(package_name="ballot-audit")
@click.pass_context
def main(ctx: click.Context, db: Path) -> None:
    """Check an election's outcome against a random sample of its paper ballots.

    New here? `audit demo` runs a whole audit of a made-up election.
    """
    ctx.obj = db
    # Our matrices are small. More threads for them gain nothing, and stall on a busy machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A state's readings are a million small objects, which frequent collections would walk.
    gc.set_threshold(1_000_000)
