"""The `audit` command: finds subcommands, and turns a user's mistake into a message."""

import gc
import json
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from audit.cli._output import printable

# Each command is the function `command` of a module that imports nothing heavy until it runs.
_COMMANDS = {
    "Run an audit": (
        *("init", "load", "reconcile", "plan", "freeze", "seed", "draw", "print", "enter"),
        *("correct", "batches", "status", "log", "report", "export"),
    ),
    "Without an audit database": ("demo", "verify", "replay", "simulate", "bounds", "assertions"),
}
_PROBLEMS_SHOWN = 200


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for names in _COMMANDS.values() for name in names]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"audit.cli._{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, names in _COMMANDS.items():
            found = [(name, self.get_command(ctx, name)) for name in names]
            with formatter.section(title):
                formatter.write_dl([(n, c.get_short_help_str(66)) for n, c in found if c])

    def invoke(self, ctx: click.Context) -> Any:
        from audit._errors import AuditError

        as_json = "--json" in ctx.args
        for stream in (sys.stdout, sys.stderr):
            # A Windows console or pipe may not be able to encode every name.
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except AuditError as error:
            _refuse(error.message, error.problems, as_json)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            _refuse(f"{place}{error.strerror or error}.", (), as_json)
        raise click.exceptions.Exit(2)


def _refuse(message: str, problems: tuple[str, ...], as_json: bool) -> None:
    lines = [f"Error: {message}", *problems[:_PROBLEMS_SHOWN]]
    if len(problems) > _PROBLEMS_SHOWN:
        lines.append(f"and {len(problems) - _PROBLEMS_SHOWN:,} more; --json lists them all")
    click.echo(printable("\n  - ".join(lines)), err=True)
    if as_json:
        click.echo(json.dumps({"error": message, "problems": problems}, indent=2))


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--db",
    type=click.Path(dir_okay=False, path_type=Path),
    default="audit.db",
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
    gc.set_threshold(100_000)
