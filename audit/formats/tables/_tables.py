"""The one reader of tables: CSV, TSV, xlsx, xls and ods, recognised by content."""

import csv
import io
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Generic, TypeVar

from audit._errors import AuditError
from audit._words import quoted
from audit.formats.tables._sources import Source
from audit.formats.tables._text import encoding_of, separator_of
from audit.formats.tables._unseen import Unseen
from audit.formats.tables._workbooks import MAX_CELLS, is_workbook, read_workbook

T = TypeVar("T")

_MAX_TABLE_BYTES = 512 * 2**20
_MAX_ROWS = 10_000_000
_AS_IS = ("utf-8", "surrogatepass")

_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"SQLite format 3\0": "a database, such as an audit's own",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"II*\0": "a picture",
    b"MM\0*": "a picture",
    b"{\\rtf": "a word-processor document",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!": "a RAR archive",
}
_WRAPPED = re.compile(r'="(?:[^"]|"")*"(?:&"(?:[^"]|"")*")*')
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))
_CONTROLS = re.compile(r"[\0-\x08\x0e-\x19]")


@dataclass(frozen=True)
class ReadOptions:
    """What the user says about files that do not speak for themselves."""

    jurisdiction: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """Our name for a column, and its header in the user's file."""
    hidden_rows: str | None = None
    """Whether to "read" or "skip" a workbook's hidden rows."""


DEFAULT_OPTIONS = ReadOptions()


@dataclass(frozen=True)
class Loaded(Generic[T]):
    items: list[T]
    warnings: list[str] = field(default_factory=list)
    guessed: frozenset[str] = frozenset()
    """Jurisdictions whose names come only from the name of a file or folder."""


@dataclass(frozen=True)
class Sheet:
    name: str
    """Empty for a text file."""
    rows: list[list[str]]
    """Trimmed cells. Blank rows are kept, so `rows[0]` is row 1; lengths may differ."""
    label: str
    """For messages: the file, and the sheet if the file has several."""
    hidden: bool = False
    warnings: tuple[str, ...] = ()
    separator: str = ""
    unseen: Unseen = field(default_factory=Unseen)
    origins: Sequence[str] = ()
    """Where each row came from, if the sheet was made from a file of another shape."""

    def where(self, index: int) -> str:
        """Names `rows[index]`, as in "a.csv, row 7"."""
        return f"{self.label}, {self.row_name(index)}"

    def row_name(self, index: int) -> str:
        return self.origins[index] if self.origins else f"row {index + 1}"


class NotATable(AuditError):
    """The file is sound, as far as we know, but of another sort. `kind` is such as "a PDF"."""

    def __init__(self, name: str, kind: str) -> None:
        super().__init__(f"{name} is {kind}, not a table. Give a CSV, TSV, xlsx, xls or ods file.")
        self.kind = kind


def read_sheets(source: Source, options: ReadOptions = DEFAULT_OPTIONS) -> list[Sheet]:
    """Every sheet of a workbook, or just `options.sheet`; a text file is one sheet."""
    head = source.head(4096)
    if not is_workbook(head):
        _require_text(source.name, head, options)
    if source.size > _MAX_TABLE_BYTES:
        raise AuditError(
            f"{source.name} is larger than {_MAX_TABLE_BYTES >> 20} MB, which is past the limit "
            "for a table. Check that it is the right file, or split it."
        )
    if is_workbook(head):
        return _workbook_sheets(source, options.sheet)
    text, warnings = decode(source.name, source.read(), options.encoding)
    separator, text = separator_of(text, options.separator)
    rows = _split(source.name, text, separator)
    return [Sheet("", rows, source.name, warnings=warnings, separator=separator)]


def peek(source: Source, options: ReadOptions = DEFAULT_OPTIONS) -> list[Sheet]:
    """Like `read_sheets`, but of a text file only the first rows, and forgiving of faults."""
    head = source.head(2**16)
    if is_workbook(head):
        return read_sheets(source, options)
    separator, text = separator_of(_require_text(source.name, head, options), options.separator)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    rows = [list(map(clean, row)) for _, row in zip(range(100), reader, strict=False)]
    return [Sheet("", rows, source.name)]


def clean(cell: str) -> str:
    """A cell without its padding, invisible marks and `="..."` wrapping."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    cell = cell.strip()
    if cell.startswith('="') and _WRAPPED.fullmatch(cell):
        return "".join(re.findall(r'"((?:[^"]|"")*)"', cell)).replace('""', '"').strip()
    return cell


def _workbook_sheets(source: Source, wanted: str | None) -> list[Sheet]:
    pages = read_workbook(source.name, source.read())
    chosen = [p for p in pages if not wanted or p.name.strip().lower() == wanted.strip().lower()]
    if wanted and not chosen:
        names = quoted((page.name for page in pages), len(pages))
        raise AuditError(f'{source.name} has no sheet "{wanted}". Give --sheet one of {names}.')
    return [
        Sheet(
            page.name,
            [[cell and clean(cell) for cell in row] for row in page.rows],
            f'{source.name}, sheet "{page.name}"' if len(pages) > 1 else source.name,
            page.hidden,
            unseen=page.unseen,
        )
        for page in chosen
    ]


def _require_text(name: str, head: bytes, options: ReadOptions) -> str:
    """The beginning of a file as text, if it can be a table."""
    for signature, kind in _SIGNATURES.items():
        if head.startswith(signature):
            raise NotATable(name, kind)
    text = head.decode(encoding_of(head, options.encoding), "replace").lstrip("\ufeff")
    if re.match(r"\s*<(!doctype html|html|table)", text, re.IGNORECASE):
        raise NotATable(name, "a web page")
    if re.match(r"\s*<(\?xml|[\w:]+\s+xmlns|Cvr\b|CastVote)", text):
        raise NotATable(name, "an XML file")
    if re.match(r'\s*(\[\s*)?\{\s*["}]', text):
        raise NotATable(name, "a JSON file")
    if len(_CONTROLS.findall(text[:4096])) > max(2, len(text[:4096]) / 50) and not options.encoding:
        raise NotATable(name, "a binary file")
    return text


def decode(name: str, data: bytes, given: str | None) -> tuple[str, tuple[str, ...]]:
    encoding = encoding_of(data + b"\n", given)  # so that a letter cut off at the end is a fault
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        row = _row_after(error.object[: error.start].decode(encoding, "replace"))
        raise AuditError(
            f"{name}, row {row}: the text is not valid {encoding}. Give the file's encoding with "
            '--encoding, such as cp1252, or save it as "CSV UTF-8".'
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS programs end a file with Ctrl-Z
    if "\0" in text:
        row = _row_after(text.partition("\0")[0])
        raise AuditError(
            f"{name}, row {row}: a zero byte shows that the file is damaged, or is not {encoding} "
            "text. Get a fresh copy, or give --encoding."
        )
    unusual = None if given or encoding.startswith("utf") else re.search(r"[^\0-\x7f]", text)
    if unusual is None:
        return text, ()
    nearby = re.findall(r'[^,;"\t\r\n]+', text[max(0, unusual.start() - 20) : unusual.end() + 20])
    example = next(piece for piece in nearby if not piece.isascii())
    return text, (
        f'{name} does not say its encoding and was read as {encoding}, which gives "{example}". '
        "If that is wrong, give --encoding.",
    )


def _row_after(text: str) -> int:
    return len(re.findall(r"\r\n?|\n", text)) + 1


def _split(name: str, text: str, separator: str) -> list[list[str]]:
    if max(text.count("\n"), text.count("\r")) > _MAX_ROWS or text.count(separator) > MAX_CELLS:
        raise AuditError(
            f"{name} has more than {_MAX_ROWS:,} rows or {MAX_CELLS:,} cells, which is past the "
            "limit. Check that it is the right file, or split it."
        )
    # Most cells recur, and then share one string.
    tidy = lru_cache(2**16)(str.strip if text.isascii() and '="' not in text else clean)
    rows: list[list[str]] = []
    # Strict reading refuses a quotation mark that is never closed, which would swallow rows.
    # It also refuses the harmless `"Bud" Smith`, so a second try allows what stays on one line.
    for strict in (True, False):
        rows.clear()
        stream = io.TextIOWrapper(io.BytesIO(text.encode(*_AS_IS)), *_AS_IS, newline="")
        reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict)
        try:
            for row in reader:
                if not strict and any("\n" in cell or "\r" in cell for cell in row):
                    break
                rows.append(list(map(tidy, row)))
            else:
                return rows
        except csv.Error:
            continue
    raise AuditError(
        f'{name}, row {len(rows) + 1}: a quotation mark (") is not closed, or a cell is far too '
        "long. Correct the row, or get a fresh copy of the file."
    )
