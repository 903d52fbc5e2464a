"""The record's own CSV and JSON: exact, where the readers of users' files are forgiving."""

import csv
import io
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from audit._errors import AuditError

Table = list[list[str]]

_NAMED = 50  # rows, among the differences of one table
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


def table_differences(
    name: str, found: Sequence[Sequence[str]], expected: Sequence[Sequence[str]]
) -> Iterator[str]:
    """Each row of a record's table that is not as it should be."""
    if found == expected:
        return
    header = expected[0]

    def shown(row: Sequence[str]) -> str:
        return ", ".join(f"{h} {cell}" for h, cell in zip(header, row, strict=False) if cell)

    ours, theirs = Counter(map(tuple, expected)), Counter(map(tuple, found))
    extra, lacking = theirs - ours, list(ours - theirs)
    if not (extra or lacking):
        yield f"The rows of {name} were put in another order."
    numbers = {tuple(row): number for number, row in enumerate(found, 1)}
    for row in list(extra)[:_NAMED]:
        if (was := next((other for other in lacking if other[0] == row[0]), None)) is None:
            yield f"{name}, row {numbers[row]}, was added: {shown(row)}."
            continue
        lacking.remove(was)
        cells = zip(header, row, was, strict=False)
        changes = "; ".join(f'{h} is "{new}", not "{old}"' for h, new, old in cells if new != old)
        yield f"{name}, row {numbers[row]}, was changed: {changes} ({shown(was)})."
    if len(extra) > _NAMED:
        yield f"{name} has {len(extra) - _NAMED:,} more rows that were added or changed."
        return
    yield from (f"A row was dropped from {name}: {shown(row)}." for row in lacking[:_NAMED])
    if len(lacking) > _NAMED:
        yield f"{len(lacking) - _NAMED:,} more rows were dropped from {name}."
