"""Writes CSV files that survive being opened and saved in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from audit.formats.tables._mangled import as_dates

# Spreadsheets show a longer number as 1.23457E+11, and save what they show.
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,10}")
_CONVERTIBLE = re.compile(
    r"[=+\-@'\t\r\n＝＋－＠].*"
    r"|true|false|#[a-z/0]+[!?]?"
    r"|\(?[$€£]? ?[.,]?\d[\d.,]*( \d{3})*(e[-+]?\d+)? ?[%€-]?\)?"
    r"|\d+ \d+/\d+"
    r"|(\d+[-/]\d+([-/]\d+)? )?\d+(:\d*){1,2}(\.\d+)?( ?[ap]m?)?|\d\d? [ap]m?|\d\d?[ap]m"
    r"|\d{4}-\d\d-\d\dt[\d:.]+z?",
    re.IGNORECASE | re.DOTALL,
)
_LONGEST_LITERAL = 120  # a text in a formula may have 255 UTF-16 units


def sheet_bytes(rows: Iterable[Sequence[str | int]]) -> bytes:
    """A CSV file. Text that a spreadsheet would run or convert is written as `="text"`."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\r\n")
    writer.writerows([_as_text(c) if isinstance(c, str) else c for c in row] for row in rows)
    text = stream.getvalue()
    # Excel needs the byte-order mark to see UTF-8. Scripts stumble on it, so ASCII goes without.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


@lru_cache(maxsize=2**12)
def _as_text(cell: str) -> str:
    bare = cell.strip()
    if _PLAIN_NUMBER.fullmatch(bare) or not (_CONVERTIBLE.fullmatch(bare) or as_dates(bare)):
        return cell
    pieces = (cell[at : at + _LONGEST_LITERAL] for at in range(0, len(cell), _LONGEST_LITERAL))
    return "=" + "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
