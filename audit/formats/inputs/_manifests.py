"""Ballot manifests: how many cards each batch holds, and where it is stored."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path

from audit._words import quoted
from audit.election._manifest import Batch, BatchKey
from audit.formats.inputs._batch_details import contest_columns, with_details
from audit.formats.inputs._jurisdictions import (
    jurisdiction_named,
    jurisdiction_of,
    names_from_paths,
)
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import BATCH, CARDS, CONTAINER, JURISDICTION, MANIFEST, TABULATOR
from audit.formats.tables._mangled import looks_converted, without_decimals
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import MAX_COUNT, Notes, Row, Table
from audit.formats.tables._spelling import fold, is_slip, squash, words
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions
from audit.formats.tables._totals import without_totals

_MANY_CARDS = 1_000_000
_MOST_CARDS = 200_000_000  # more than any election in the United States has had


def read_manifests(
    paths: Iterable[str | Path], options: ReadOptions = DEFAULT_OPTIONS, roster: Sequence[str] = ()
) -> Loaded[Batch]:
    """Batches in the order of their files and rows, each with a key of its own."""
    notes = Notes()
    rows = {table: _batch_rows(table) for table in gather(paths, MANIFEST, options, notes)}
    _check_something_is_listed(rows)
    guesses = {} if options.jurisdiction else _guesses(rows, roster)
    named = {table: _jurisdictions(rows[table], options.jurisdiction) for table in rows}
    spelling = _usual_spellings(name for names in named.values() for name in names if name)
    stated = set(spelling.values())
    for table, guess in guesses.items():
        name = spelling.setdefault(squash(guess), jurisdiction_named(guess, stated) or guess)
        named[table] = [name] * len(rows[table])
    entries: list[tuple[Row, Batch]] = []
    for table, names in named.items():
        usual = {name: spelling.get(squash(name), name) for name in set(names)}
        ids = [
            without_decimals([row[column] for row in rows[table]]) for column in (TABULATOR, BATCH)
        ]
        contests = contest_columns(table, rows[table])
        for row, name, tabulator, batch in zip(rows[table], names, *ids, strict=True):
            # Ids keep their spaces, because a sampler may hash them. Containers only group.
            cards, container = row.count(CARDS) or 0, " ".join(row[CONTAINER].split())
            plain = Batch(usual[name], tabulator, batch, cards, container)
            entries.append((row, with_details(plain, row, contests)))
    guessed = {spelling[squash(guess)] for guess in guesses.values()} - stated - {""}
    _note_lookalikes(entries)
    return notes.loaded(_told_apart(entries), guessed)


def _batch_rows(table: Table) -> list[Row]:
    groups = (JURISDICTION, TABULATOR, CONTAINER)
    rows = []
    for row in without_totals(table.rows, BATCH, groups, [table.places[CARDS]]):
        if row[BATCH]:
            rows.append(row)
        elif row[CARDS] not in ("", "0"):
            row.fault(
                f'"{row[CARDS]}" cards have no batch name. Name the batch, or write "Total" if '
                f"this is the sum of the rows."
            )
    counts = [whole_number(row[CARDS]) or 0 for row in rows]
    if len(rows) > 3 and counts[-1] == sum(counts[:-1]) > 0:
        rows[-1].warn(
            f'batch "{rows[-1][BATCH]}" has as many cards as all the others. It was kept; if it '
            'is their sum, call it "Total".'
        )
    _check_sizes(rows, counts)
    bare = [row for row in rows if not row[TABULATOR]]
    if 0 < len(bare) < len(rows):
        bare[0].warn(
            f"the tabulator is empty here, and in {len(bare):,} of {len(rows):,} rows in all."
        )
    for column in (TABULATOR, BATCH):
        if changed := [row for row in rows if looks_converted(row[column])]:
            ids = quoted(dict.fromkeys(row[column] for row in changed), 3)
            changed[0].warn(
                f'a spreadsheet may have turned {ids} in "{column}" into a date or a rounded '
                "number. If the label on the batch differs, format the column as text and type "
                "it again."
            )
    return rows


def _check_sizes(rows: Sequence[Row], counts: Sequence[int]) -> None:
    """A seal's or a telephone's number in the wrong column would be nearly all of the cards."""
    ordered = sorted(counts, reverse=True)
    for row, cards in zip(rows, counts, strict=True):
        if _MOST_CARDS < cards <= MAX_COUNT:
            row.fault(f"no batch has {cards:,} cards. Check the cell.")
        elif cards > _MANY_CARDS or len(rows) > 2 and cards > max(10_000, 100 * ordered[1]):
            row.warn(f'batch "{row[BATCH]}" has {cards:,} cards, which is very many. Check it.')


def _check_something_is_listed(rows: dict[Table, list[Row]]) -> None:
    filled = {table.source for table in rows if rows[table]}
    for table in rows:
        if table.source not in filled and not any(
            table.sheet.label in p for p in table.notes.problems
        ):
            table.fault("no batch is listed below the header. Add a row for each batch.")


def _guesses(rows: dict[Table, list[Row]], roster: Sequence[str]) -> dict[Table, str]:
    """Jurisdictions from the paths, for tables that name none when several files are given."""
    sources = list(dict.fromkeys(table.source for table in rows))
    silent = [t for t in rows if rows[t] and not any(row[JURISDICTION] for row in rows[t])]
    for table, following in zip(silent, silent[1:], strict=False):
        if table.source is following.source:
            sheets = quoted(t.sheet.name for t in silent if t.source is table.source)
            table.notes.problems.append(
                f"{table.source.name} has a manifest on each of the sheets {sheets}. Choose one "
                "with --sheet, or give each a Jurisdiction column."
            )
    if len(sources) < 2:
        return {}
    paths = zip(sources, names_from_paths(sources), strict=True)
    names = {source: jurisdiction_of(source, roster) or name for source, name in paths}
    others_named = len(silent) < sum(map(bool, rows.values())) or any(names.values())
    for table in silent:
        if others_named and not names[table.source]:
            table.fault(
                "neither a column nor the file's name says which jurisdiction this is. Name the "
                "file after it, or load it alone with --jurisdiction."
            )
    guesses = {table: names[table.source] for table in silent}
    _check_copies(guesses, rows)
    return guesses


def _check_copies(guesses: dict[Table, str], rows: dict[Table, list[Row]]) -> None:
    """A second copy, as in "Adams old.csv", would pass for another jurisdiction."""
    listed = {t: frozenset((r[TABULATOR], r[BATCH], r[CARDS]) for r in rows[t]) for t in guesses}
    by_name = {tuple(words(name)): table for table, name in guesses.items()}
    by_content: dict[frozenset[tuple[str, str, str]], Table] = {}
    for table, name in guesses.items():
        parts = tuple(words(name))
        shorter = (by_name.get(parts[:end]) for end in range(1, len(parts)))
        alike = [
            t for t in shorter if t and 2 * len(listed[table] & listed[t]) > len(listed[table])
        ]
        same = by_content.setdefault(listed[table], table)
        if alike:
            table.fault(
                f"this seems to be another copy of {alike[0].sheet.label}. Load only one. If they "
                "are of different jurisdictions, load each with --jurisdiction."
            )
        elif guesses[same] != name:
            table.warn(
                f"it lists the same batches as {same.sheet.label}. Check that it is no copy."
            )


def _jurisdictions(rows: Sequence[Row], given: str | None) -> list[str]:
    """The jurisdiction of each row of one table. Empty if the table names none."""
    cells = [row[JURISDICTION] for row in rows]
    names = list(_usual_spellings(filter(None, cells)).values())
    if len(names) > 1:
        owner = jurisdiction_named(given or "", names) or jurisdiction_of(
            rows[0].table.source, names
        )
        if (owner or given) and all(_is_slip(name, owner or given or "") for name in names):
            rows[0].table.warn(f'{quoted(names)} were all read as "{given or owner}".')
            names = [owner or names[0]]
    if len(names) <= 1:
        if given and names and not jurisdiction_named(given, names):
            rows[0].table.warn(f'it names "{names[0]}", but was loaded as "{given}" as you asked.')
        return [(given or "".join(names)).strip()] * len(rows)
    if given:
        rows[0].table.fault(
            f"the file lists several jurisdictions, {quoted(names)}. Leave out --jurisdiction, "
            "or correct the column."
        )
    for row in rows:
        if not row[JURISDICTION]:
            row.fault("the jurisdiction is empty, and the file lists several. Fill it in.")
    return cells


def _is_slip(name: str, meant: str) -> bool:
    return is_slip(name, meant) or jurisdiction_named(name, [meant]) is not None


def _usual_spellings(names: Iterable[str]) -> dict[str, str]:
    """The commonest spelling of each name, whatever the order of the files."""
    usual: dict[str, str] = {}
    for name, _ in sorted(Counter(names).items(), key=lambda pair: (-pair[1], pair[0])):
        usual.setdefault(squash(name), name)
    return usual


def _note_lookalikes(entries: Sequence[tuple[Row, Batch]]) -> None:
    """Once a spreadsheet has made "1" of "01", nothing tells which batch was meant."""
    first: dict[tuple[str, str, str], tuple[Row, Batch]] = {}
    for row, batch in entries:
        key = (batch.jurisdiction, fold(batch.tabulator).lstrip("0"), fold(batch.name).lstrip("0"))
        earlier, other = first.setdefault(key, (row, batch))
        if other is not batch and other.key != batch.key:
            row.warn(
                f"{batch.key} differs only in zeros, case or spaces from {other.key} in "
                f"{earlier.beside(row)}. They are kept as two batches."
            )


def _told_apart(entries: Sequence[tuple[Row, Batch]]) -> list[Batch]:
    """Keeps both of two rows of a table that name one batch. Two tables may not share a batch."""
    taken = {batch.key for _, batch in entries}
    first: dict[BatchKey, Row] = {}
    numbers: dict[BatchKey, count[int]] = defaultdict(lambda: count(2))
    shared: dict[tuple[Table, Table], list[tuple[Row, Batch]]] = defaultdict(list)
    batches = []
    for row, batch in entries:
        key = batch.key
        earlier = first.setdefault(key, row)
        if earlier is not row and (earlier.table is not row.table or earlier.cells == row.cells):
            shared[earlier.table, row.table].append((row, batch))
        if earlier is not row and earlier.table is row.table:
            renamed = (replace(batch, name=f"{batch.name} ({n})") for n in numbers[key])
            twin = next(other for other in renamed if other.key not in taken)
            row.warn(
                f"{batch.key} is also in row {earlier.index + 1}. Both rows are kept, and this one "
                f'is called "{twin.name}". If it is one batch listed twice, delete a row and load '
                f"again."
            )
            batch = twin
        batches.append(batch)
    _check_not_doubled(shared, Counter(row.table for row, _ in entries))
    return batches


def _check_not_doubled(
    shared: dict[tuple[Table, Table], list[tuple[Row, Batch]]], sizes: Counter[Table]
) -> None:
    for (earlier, table), repeats in shared.items():
        row, batch = repeats[0]
        if earlier is not table:
            row.fault(
                f"{batch.key} is also in {earlier.sheet.label}; they share {len(repeats):,} in "
                "all. Load only one of two copies (--sheet picks a sheet). If they are of "
                "different jurisdictions, load each with --jurisdiction."
            )
        elif len(repeats) > 2 and 2 * len(repeats) >= sizes[table]:
            row.fault(
                f"{batch.key} is listed again, and so are {len(repeats) - 1:,} more. Delete rows "
                "that were pasted twice, or name the column that tells them apart with --column "
                '"Tabulator=HEADER".'
            )
