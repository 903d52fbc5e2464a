"""The rows of a table that may be far too large to hold in memory."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import TextIO

from audit._errors import AuditError
from audit._words import plural
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import ReadOptions, clean, read_sheets
from audit.formats.tables._text import encoding_of, separator_of
from audit.formats.tables._workbooks import is_workbook

_BLOCK_CHARACTERS = 2**22

SKIPPED = "Skipped as totals or notes, which are not cards: {}."

_LONGEST_LINE = 2**24
_SAMPLE_BYTES = 2**20
_TOTAL = re.compile(r"(grand |sub-?)?totals?\b|sum\b", re.IGNORECASE)


class Rows:
    """Rows of untrimmed cells, one at a time. Each loop goes on where the last one stopped."""

    def __init__(self, name: str, rows: Iterable[list[str]]) -> None:
        self.name = name
        self.number = 0
        """Of the last row given, from 1."""
        self.unended = False
        """No line break follows the last row given, so the file may have been cut there."""
        self.warnings: list[str] = []
        self.problems: list[str] = []
        self._rows = iter(rows)

    def __iter__(self) -> Iterator[list[str]]:
        for row in self._rows:
            self.number += 1
            yield row

    def up_to(self, is_header: Callable[[list[str]], bool]) -> list[list[str]]:
        """The rows that are not blank, as far as the one whose headings pass this test."""
        found = []
        for row in self:
            headings = [squash(cell) for cell in row]
            if any(headings):
                found.append(row)
            if is_header(headings):
                break
        return found

    def headings(self, is_header: Callable[[list[str]], bool]) -> list[str]:
        return [squash(cell) for cell in self.up_to(is_header)[-1]]

    @property
    def where(self) -> str:
        return f"{self.name}, row {self.number}"

    def share_read(self) -> float:
        return 0.0


class TextRows(Rows):
    """A text table, which can also be taken in blocks of whole lines."""

    def __init__(self, source: Source, stream: TextIO, separator: str) -> None:
        self.separator = separator
        self.size = source.size
        self._stream = stream
        super().__init__(source.name, self._split(self._lines(iter(self._line, ""))))

    def share_read(self) -> float:
        return self._stream.buffer.tell() / self.size

    def rows_not_taken(self, take: Callable[[str], int]) -> Iterator[list[str]]:
        """Offers each block to `take`, which gives the rows in it, or 0 to have them one by one."""
        while block := self._stream.read(_BLOCK_CHARACTERS) + self._line():
            end = block.rfind("\n") + 1
            taken = take(block[:end]) if end else 0
            self.number += taken
            if rest := block[end:] if taken else block:
                lines = io.StringIO(rest, newline="")
                # A quoted cell may run on past the end of the block.
                for row in self._split(self._lines(chain(lines, iter(self._line, "")))):
                    self.number += 1
                    yield row
                    if lines.tell() == len(rest):
                        break

    def unwrapped(self, text: str) -> str:
        """Dominion writes `="A, B"`, which a parser would split. This makes it `"A, B"`."""
        return text.replace(f'{self.separator}="', f'{self.separator}"')

    def _line(self) -> str:
        line = self._stream.readline(_LONGEST_LINE)
        if len(line) == _LONGEST_LINE:
            raise AuditError(
                f"{self.name} has a line of over {_LONGEST_LINE:,} characters, which no export "
                "has. Get a fresh copy."
            )
        return line

    def _lines(self, lines: Iterable[str]) -> Iterator[str]:
        for line in lines:
            self.unended = not line.endswith(("\n", "\r"))
            if self.unended:
                line = line.rstrip("\x1a")  # DOS programs end a file with Ctrl-Z
            yield line

    def _split(self, lines: Iterator[str]) -> Iterator[list[str]]:
        for line in lines:
            if '"' not in line:
                yield line.rstrip("\r\n").split(self.separator)
                continue
            line = self.unwrapped(line)
            # An odd number of quotation marks leaves a cell open, unless one is a stray.
            many = chain([line], lines) if line.count('"') % 2 else None
            try:
                yield next(
                    csv.reader(
                        many or [line],
                        delimiter=self.separator,
                        skipinitialspace=True,
                        strict=many is not None,
                    )
                )
            except csv.Error:
                raise AuditError(
                    f'{self.name}, row {self.number + 1}: a quotation mark (") is not closed, so '
                    "the file is cut off or damaged. Get a fresh copy."
                ) from None


@contextmanager
def open_rows(source: Source, options: ReadOptions) -> Iterator[Rows]:
    head = source.head(_SAMPLE_BYTES)
    if is_workbook(head):
        yield _workbook_rows(source, options)
        return
    encoding = encoding_of(head, options.encoding)
    start = head.decode(encoding, "replace")
    unmarked = start.lstrip("\ufeff")
    separator, text = separator_of(unmarked, options.separator)
    # Translating line ends is slow, so it is done only for files that need it.
    newline = None if start[:-1].count("\r") > start.count("\r\n") else "\n"
    # A byte that cannot be read matters only in a name, and `Collector` refuses it there.
    with io.TextIOWrapper(source.open(), encoding, "replace", newline) as stream:
        if len(text) < len(unmarked):
            stream.readline()
        else:
            stream.read(len(start) - len(text))
        rows = TextRows(source, stream, separator)
        rows.warnings = doubts(source, encoding, options)
        yield rows


def doubts(source: Source, encoding: str, options: ReadOptions) -> list[str]:
    """A warning, if the encoding was only a guess."""
    if options.encoding or encoding.startswith("utf"):
        return []
    return [
        f"{source.name} does not say its encoding and was read as {encoding}. "
        "If names with accents look wrong, give --encoding."
    ]


def is_total(row: list[str]) -> bool:
    return bool(_TOTAL.match(next(filter(None, map(clean, row)), "")))


def is_footer(row: list[str]) -> bool:
    """Whether a row is a total, or a note in words that stands alone."""
    cells = [cell for cell in map(clean, row) if cell]
    note = len(cells) == 1 and any(map(str.isalpha, cells[0]))
    return note or is_total(row)


def _workbook_rows(source: Source, options: ReadOptions) -> Rows:
    """The largest sheet, since the others of an export are covers and notes."""
    sheets = read_sheets(source, options)
    if not sheets:
        return Rows(source.name, [])
    sheet = max(sheets, key=lambda sheet: (not sheet.hidden, sum(map(len, sheet.rows))))
    hidden = {i for i, row in enumerate(sheet.rows) if i in sheet.unseen.hidden_rows and any(row)}
    skipped = hidden if options.hidden_rows == "skip" else ()
    rows = Rows(sheet.label, ([] if i in skipped else row for i, row in enumerate(sheet.rows)))
    if hidden and not options.hidden_rows:
        rows.problems.append(
            f"{rows.name} has {plural(len(hidden), 'hidden row')}, from row {min(hidden) + 1}. "
            "Give --hidden-rows read or --hidden-rows skip."
        )
    tops = [[*filter(None, row)] for row in sheet.rows[:5]]
    for other in (other for other in sheets if other is not sheet and any(map(any, other.rows))):
        if any(
            len(row) > 2 and row in tops for row in ([*filter(None, r)] for r in other.rows[:5])
        ):
            rows.problems.append(
                f'Sheets "{sheet.name}" and "{other.name}" of {source.name} have the same header. '
                "Choose one with --sheet, or if both hold cards, save each as a file of its own."
            )
        rows.warnings.append(
            f'Only sheet "{sheet.name}" of {source.name} was read. If other sheets hold cards '
            "too, save each as a file of its own."
        )
    return rows
