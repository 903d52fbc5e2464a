"""Collects the tables of one kind from the files, folders and zips that a user names."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

from audit._errors import AuditError
from audit._words import quoted
from audit.formats.tables import _layouts as layouts
from audit.formats.tables._doubts import settle_doubts
from audit.formats.tables._headers import (
    HEADER_WITHIN,
    Header,
    chosen_columns,
    find_header,
    lacking,
)
from audit.formats.tables._layouts import Layout, header_key
from audit.formats.tables._rows import Notes, Table, make_table
from audit.formats.tables._sources import Source, walk
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import NotATable, ReadOptions, Sheet, peek, read_sheets
from audit.formats.tables._text import SEPARATORS
from audit.formats.tables._workbooks import is_workbook

_MAX_INPUT_BYTES = 128 * 2**20

Recast: TypeAlias = Callable[[Source], list[Table]]

_SKIPS_LISTED = 20
_LONGEST_HEADER = 5000
# As OneDrive, Dropbox, Nextcloud, Syncthing and Box name theirs.
_CONFLICT = re.compile(
    r"(-(DESKTOP|LAPTOP|PC|WIN)-[A-Z0-9]+(-\d+)?| ?[(\[][^()]*([Cc]onflict|@)[^()]*[)\]]"
    r"|[._]?(sync-)?conflict-[-\w]+)(?=\.\w+$)"
)


class _OtherKind(AuditError):
    """A file that is plainly something else. In a folder it is passed over."""


def gather(
    paths: Iterable[str | Path],
    layout: Layout,
    options: ReadOptions,
    notes: Notes,
    recast: Recast | None = None,
) -> list[Table]:
    """The tables in order. A file that cannot be read is noted as a problem.

    `recast` is given each file that is not of this layout, and may make tables of it.
    """
    given, options = list(paths), replace(options, columns=chosen_columns(layout, options.columns))
    tables: list[Table] = []
    skipped: list[str] = []
    for source in walk(given):
        try:
            tables += _tables_or_recast(source, layout, options, notes, recast)
        except (NotATable, _OtherKind) as error:
            if source.named:
                notes.problems.append(error.message)
            else:
                skipped.append(
                    re.split(r"\. (?=Load|Give|Recompute|If )", error.message)[0].rstrip(".")
                )
        except AuditError as error:
            notes.problems.append(error.message)
    listed = [f"Left out: {reason}." for reason in skipped[:_SKIPS_LISTED]]
    if len(skipped) > _SKIPS_LISTED:
        listed.append(f"Left out: {len(skipped) - _SKIPS_LISTED:,} more files of other kinds.")
    if not tables and not notes.problems:
        raise AuditError(f"No file in {', '.join(map(str, given))} is {layout.what}.", listed)
    notes.warnings += listed
    _check_conflict_copies(tables)
    headers = {header_key(cell) for table in tables for cell in table.header.cells}
    unknown = [name for name in options.columns.values() if header_key(name) not in headers]
    if tables and unknown:
        tables[0].fault(f"--column names {quoted(unknown)}, but no column has that header.")
    return tables


def _check_conflict_copies(tables: list[Table]) -> None:
    """When two people save one file, a synced folder keeps both versions."""
    names = {table.source.name for table in tables}
    for table in tables:
        original = _CONFLICT.sub("", table.source.name)
        if original != table.source.name and original in names:
            table.notes.problems.append(
                f"{table.source.name} is a synced folder's conflict copy of {original}. Find out "
                "which is right, and remove the other."
            )


def _tables_or_recast(
    source: Source, layout: Layout, options: ReadOptions, notes: Notes, recast: Recast | None
) -> list[Table]:
    try:
        return _tables_in(source, layout, options, notes)
    except AuditError:
        fits = not source.is_document and source.size <= _MAX_INPUT_BYTES
        if recast and fits and (tables := recast(source)):
            return tables
        raise


def _tables_in(source: Source, layout: Layout, options: ReadOptions, notes: Notes) -> list[Table]:
    if source.is_document:
        raise NotATable(source.name, "a document")
    if not is_workbook(source.head(8)):
        options = _with_separator(source, layout, options)
    if source.size > _MAX_INPUT_BYTES:
        raise AuditError(
            f"{source.name} is larger than {_MAX_INPUT_BYTES >> 20} MB, which is past the limit "
            f"for {layout.what}. Check that it is the right file, or split it."
        )
    sheets = read_sheets(source, options)
    found = [(sheet, header) for sheet in sheets if (header := _usable(sheet, layout, options))]
    if not found:
        raise _refusal(source, sheets, layout, options)
    shown = [pair for pair in found if not pair[0].hidden] or found
    for sheet in sheets:
        notes.warnings += sheet.warnings
        if any(map(any, sheet.rows)) and not any(sheet is used for used, _ in shown):
            _leave_out(sheet, layout, options, notes)
    return [table_in(source, sheet, header, layout, options, notes) for sheet, header in shown]


def table_in(
    source: Source, sheet: Sheet, header: Header, layout: Layout, options: ReadOptions, notes: Notes
) -> Table:
    if max(map(len, header.cells)) > _LONGEST_HEADER:
        raise AuditError(
            f"{sheet.where(header.index)}: a header has more than {_LONGEST_HEADER:,} characters, "
            "which is past the limit. Check that it is the right file."
        )
    table = make_table(source, sheet, header, layout, notes)
    settle_doubts(table, layout, options.hidden_rows)
    return table


def _leave_out(sheet: Sheet, layout: Layout, options: ReadOptions, notes: Notes) -> None:
    """A sheet that lacks only a known header for its counts holds cards or votes all the same."""
    header = None if sheet.hidden else find_header(sheet, layout, options.columns)
    if header and header.missing in ((layouts.CARDS,), (layouts.VOTES,)) and header.unused:
        notes.problems.append(f"{lacking(sheet, header, layout)} Or pick a sheet with --sheet.")
    else:
        reason = "hidden" if sheet.hidden else f"not {layout.what}"
        notes.warnings.append(f"Left out: {sheet.label} is {reason}.")


def _with_separator(source: Source, layout: Layout, options: ReadOptions) -> ReadOptions:
    """Options under which a text file shows its header, judged without reading all of it."""
    start = peek(source, options)
    if _usable(start[0], layout, options):
        return options
    for separator in () if options.separator else SEPARATORS:
        other = replace(options, separator=separator)
        if _usable(peek(source, other)[0], layout, options):
            return other
    raise _refusal(source, start, layout, options)


def _usable(sheet: Sheet, layout: Layout, options: ReadOptions) -> Header | None:
    header = find_header(sheet, layout, options.columns)
    if header is None or header.missing:
        return None
    named = set(map(header_key, options.columns.values()))
    if layouts.is_foreign(layout, [cell for cell in header.cells if header_key(cell) not in named]):
        return None
    if layouts.other_program(sheet.rows[: header.index]):
        return None
    if layout.is_by_batch and layouts.CANDIDATE not in header.places:
        spare = [header.cells[i] for i in header.unused]
        others = [name for name in spare if not layouts.spells(layouts.CARDS, name)]
        is_manifest = len(others) < 2 and len(others) < len(spare)
        if not others or is_manifest or layouts.other_program([spare]):
            return None
    return header


def _refusal(
    source: Source, sheets: list[Sheet], layout: Layout, options: ReadOptions
) -> AuditError:
    """Why a file is not of this kind. One that was meant to be is never passed over."""
    # What is read on paper comes after the freeze, when no input can be loaded any more.
    late = layout.by_hand or layouts.CHOICE in layout.columns
    for sheet in sheets:
        start = f"{source.name} is not {layout.what} but"
        if what := layouts.other_program(sheet.rows):
            return _OtherKind(f"{start} {what.partition('. Load')[0] if late else what}.")
        other = layouts.layout_of(sheet.rows[:HEADER_WITHIN])
        if other is layouts.CONTESTS and late and layout.required != other.required:
            unit = (
                "batch needs its own count" if layout.is_by_batch else "card needs its own reading"
            )
            return _OtherKind(
                f"{source.name} holds tallies, but each drawn {unit}, since the evidence goes by "
                "the order of the draw. Give the round's readings sheet, filled in. The totals of "
                "a full count go to `audit load hand-count`."
            )
        if (
            other
            and other.required != layout.required
            and not (other is layouts.BATCH_VOTES and _named_as(source, layout))
        ):
            fits = not late or other is layouts.READINGS
            return _OtherKind(f"{start} {other.what}." + f" Load it with `{other.command}`." * fits)
    if not sheets:
        return _OtherKind(f"{source.name} has no sheet of cells.")
    nearest = [(sheet, find_header(sheet, layout, options.columns)) for sheet in sheets]
    sheet, header = max(nearest, key=lambda pair: len(pair[1].places) if pair[1] else 0)
    if header and not header.missing:
        advice = f' If it is one, give --column "{layout.required[-1]}=HEADER".'
        return (AuditError if _named_as(source, layout) else _OtherKind)(
            f"{sheet.label} does not seem to be {layout.what}: its columns are "
            f"{quoted(filter(None, header.cells))}.{advice * (layout is layouts.MANIFEST)}"
        )
    lacks_one = header and len(header.missing) == 1 < len(layout.required)
    close = lacks_one and header and len(header.places) >= len(header.unused)
    if source.named or close or _named_as(source, layout):
        return AuditError(lacking(sheet, header, layout))
    return _OtherKind(f"{source.name} is not {layout.what}.")


def _named_as(source: Source, layout: Layout) -> bool:
    name = Path(source.parts[-1])
    is_table = name.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".ods")
    return is_table and bool(re.search(layout.file_word, squash(name.stem)))
