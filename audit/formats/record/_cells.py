"""The record's own CSV and JSON: exact, where the readers of users' files are forgiving."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from audit._errors import AuditError

Table = list[list[str]]

# What a spreadsheet might run, or turn into a number or a date.
_NEEDS_GUARD = re.compile(
    r"['=+\-@\s＝＋－＠]|(?!(0|[1-9][0-9]{0,10})$)[0-9]|[A-Za-z]{3}[-/][0-9]+$"
)


def csv_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    stream = io.StringIO()
    guarded = ([f"'{c}" if _NEEDS_GUARD.match(c) else c for c in row] for row in rows)
    csv.writer(stream).writerows(guarded)
    return stream.getvalue().encode("utf-8")


def csv_rows(name: str, data: bytes) -> Table:
    try:
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))
        return [[cell.removeprefix("'") for cell in row] for row in rows if row]
    except (UnicodeDecodeError, csv.Error) as error:
        raise AuditError(f"{name} is not a CSV file in UTF-8: {error}.") from error


def json_bytes(value: object) -> bytes:
    """A list has one element on each line, which keeps a long journal small and readable."""
    if isinstance(value, list) and value:
        lines = (json.dumps(item, sort_keys=True, allow_nan=False) for item in value)
        return ("[\n" + ",\n".join(lines) + "\n]\n").encode("ascii")
    return (json.dumps(value, sort_keys=True, allow_nan=False, indent=1) + "\n").encode("ascii")


def json_value(name: str, data: bytes) -> Any:
    try:
        return json.loads(data)
    except (ValueError, RecursionError) as error:
        raise AuditError(f"{name} is not JSON: {error}.") from error
