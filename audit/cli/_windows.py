"""What a shell does elsewhere, and Windows leaves to each program."""

import glob
import io
import os
import sys
from collections.abc import Iterable, Iterator
from itertools import islice

import click

_LOOKED_AT = 2**20  # bytes of piped input, to tell its encoding


def with_paths_expanded(command: click.Command, args: Iterable[str]) -> Iterator[str]:
    """Expands `~`, `%NAME%` and `*` in paths. Click would in every value, such as a reason."""
    rest = iter(args)
    for arg in rest:
        name, equals, _ = arg.partition("=")
        options = (p for p in command.params if isinstance(p, click.Option) and name in p.opts)
        arguments = (p for p in command.params if isinstance(p, click.Argument))
        if option := next(options, None):
            yield arg
            values = islice(rest, 0 if option.is_flag or equals else option.nargs)
            yield from map(_expanded if isinstance(option.type, click.Path) else str, values)
        elif isinstance(command, click.Group):
            command = command.get_command(click.Context(command), arg) or command
            yield arg
        elif any(isinstance(p.type, click.Path) for p in arguments) and not os.path.exists(arg):
            yield from sorted(glob.glob(_expanded(arg), recursive=True)) or [_expanded(arg)]
        else:
            yield arg


def _expanded(path: str) -> str:
    return os.path.expandvars(os.path.expanduser(path))


class _Piped(io.TextIOWrapper):
    """Input that is decoded as a file would be, once its first line is asked for."""

    _started = False

    def readline(self, size: int = -1) -> str:  # type: ignore[override]
        if not self._started:
            from audit.formats.tables._text import encoding_of

            assert isinstance(self.buffer, io.BufferedReader)
            self.reconfigure(encoding=encoding_of(self.buffer.peek(), None), errors="replace")
            self._started = True
        return super().readline(size)


def decode_piped_input() -> None:
    """Windows takes a pipe to be in its own code page, and PowerShell writes UTF-16."""
    stdin = sys.__stdin__
    if stdin and stdin is sys.stdin and not stdin.isatty():
        sys.stdin = _Piped(open(stdin.fileno(), "rb", _LOOKED_AT, closefd=False))  # noqa: SIM115
