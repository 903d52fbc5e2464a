"""What a format provides, and the look at a file's beginning by which it is recognised."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from itertools import islice

from audit._errors import AuditError
from audit.formats.cvrs._collector import Collector
from audit.formats.cvrs._rows import Rows, open_rows
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import ReadOptions
from audit.formats.tables._text import detect_encoding
from audit.formats.tables._workbooks import is_workbook

_HEADER_ROWS = 30


class Sample:
    """The beginning of a file."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self._source = source
        self._options = options
        self._head = source.head(2**13)
        self.text = self._head.decode(detect_encoding(self._head), "replace").lstrip(
            "\ufeff \t\r\n"
        )
        self.is_xml = self.text.startswith("<")
        self.is_json = self.text.startswith("{")

    @cached_property
    def headings(self) -> list[list[str]]:
        """`rows` as `squash` gives them."""
        return [[cell and squash(cell) for cell in row] for row in self.rows]

    def header(self, is_header: Callable[[list[str]], bool]) -> list[str]:
        """The first headings that pass this test, or none."""
        return next(filter(is_header, self.headings), [])

    @cached_property
    def rows(self) -> list[list[str]]:
        """The first rows, or none if the file is no table."""
        is_binary = "\0" in self.text and not is_workbook(self._head)
        if self.is_xml or self.is_json or is_binary or self._source.is_document:
            return []
        found = []
        try:
            with open_rows(self._source, self._options) as rows:
                for row in islice(rows, _HEADER_ROWS):
                    found.append(row)
        except AuditError:
            if self._source.named and not found:
                raise
        return found


@dataclass(frozen=True)
class Job:
    """One format's files, and where their cards go."""

    files: Sequence[Source]
    companions: Sequence[Source]
    options: ReadOptions
    cards: Collector
    advance: Callable[[Source, float], None]
    """Reports the share of a file that has been read."""

    @contextmanager
    def rows(self, source: Source) -> Iterator[Rows]:
        """Opens a table, and passes on its warnings and faults."""
        with open_rows(source, self.options) as rows:
            self.cards.begin(rows.name)
            for problem in rows.problems:
                self.cards.problem(problem)
            yield rows
            self.cards.warn(*rows.warnings)
        self.advance(source, 1)

    def unrepeated(self) -> Iterator[Source]:
        """The files of a format whose cards may have no id by which to find a repeat."""
        seen: dict[bytes, Source] = {}
        for source in self.files:
            digest = sha256()
            with source.open() as stream:
                while len(self.files) > 1 and (chunk := stream.read(2**20)):
                    digest.update(chunk)
            first = seen.setdefault(digest.digest(), source)
            if first is source:
                yield source
            else:
                self.cards.problem(f"{source.name} is a copy of {first.name}. Give only one.")


@dataclass(frozen=True)
class Format:
    name: str
    holds_votes: Callable[[Sample], object]
    read: Callable[[Job], None]
    is_companion: Callable[[Sample], object] = lambda _: False
    """Whether a file gives names or places for the files that hold the votes."""
