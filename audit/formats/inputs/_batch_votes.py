"""The reported votes of each batch, in wide or long form."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from audit._words import plural, quoted
from audit.election._contest import Contest
from audit.election._manifest import BatchKey, Manifest
from audit.election._records import BatchVotes
from audit.election._tallies import cards_needed
from audit.formats.inputs._batch_names import BatchFinder, RowBatches
from audit.formats.inputs._count_lines import NOT_HELD, Cell, cells_in, require_votes
from audit.formats.inputs._jurisdictions import placed
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import BATCH_VOTES
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Notes
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions


def read_batch_votes(
    paths: Iterable[str | Path],
    manifest: Manifest,
    contests: Iterable[Contest],
    options: ReadOptions = DEFAULT_OPTIONS,
) -> Loaded[BatchVotes]:
    """Each batch and contest once, in the order of the rows."""
    notes, finder = Notes(), BatchFinder(manifest.batches)
    known = {contest.name: placed(contest, finder.jurisdictions) for contest in contests}
    found: dict[tuple[BatchKey, str], BatchVotes] = {}
    listed = False
    for table in gather(paths, BATCH_VOTES, options, notes):
        groups: dict[tuple[BatchKey, str], list[Cell]] = {}
        faults, batches = len(notes.problems), RowBatches(finder, table, options.jurisdiction)
        for cell in cells_in(table, batches, known, reported=True):
            if cell.line in known[cell.contest].votes:
                groups.setdefault((cell.batch.key, cell.contest), []).append(cell)
            else:
                table.warn(
                    f'"{cell.line}" is not a candidate in "{cell.contest}", and was left out.'
                )
        listed, sound = listed or bool(groups), len(notes.problems) == faults
        for key, cells in groups.items():
            if (new := _votes(cells, known[key[1]], sound)) is None:
                continue
            if (old := found.setdefault(key, new)).votes != new.votes:
                cells[0].row.fault(
                    f'{new.batch} has other votes in "{new.contest}" in {old.where}. Keep one.'
                )
            elif old is not new:
                table.warn(f"it repeats batches, first that of {old.where}. Each counts once.")
    require_votes(listed, known, notes)
    if not found and not notes.problems:
        notes.problems.append("No votes are filled in.")
    return notes.loaded(found.values())


def _votes(cells: Sequence[Cell], contest: Contest, sound: bool) -> BatchVotes | None:
    """None if nothing is filled in, or it is faulty. A table that is not `sound` has lost rows."""
    batch, row = cells[0].batch, cells[0].row
    what, held = f'{batch.key} in "{contest.name}"', contest.held_in(batch.jurisdiction)
    filled: dict[str, Cell] = {}
    for cell in cells:
        earlier = filled.setdefault(cell.line, cell) if cell.text else cell
        if earlier is not cell and not _repeats(cell, earlier):
            return None
    if not filled:
        if batch.cards and held:
            row.warn(f"{what} has no votes filled in, and was left out. Write 0 if there are none.")
        return None
    counts = {name: cell.row.count(cell.place) for name, cell in filled.items()}
    if (missing := [name for name in contest.votes if name not in filled]) and sound:
        next((cell.row for cell in cells if cell.line == missing[0]), row).fault(
            f"{what} has no count for {quoted(missing)}. Write the number, even if it is 0."
        )
    if missing or None in counts.values():
        return None
    votes = {name: counts[name] or 0 for name in contest.votes}
    if not held and any(votes.values()):
        row.fault(f"{what} {NOT_HELD}")
    elif cards_needed(contest, votes) > batch.cards:
        row.warn(
            f"{what} has more votes than its {plural(batch.cards, 'card')} can hold. Check the "
            f"counts and the manifest."
        )
    return BatchVotes(batch.key, contest.name, votes, row.where) if held else None


def _repeats(cell: Cell, earlier: Cell) -> bool:
    """Equal rows that another column tells apart are parts of the batch, and no repetition."""
    row, header = cell.row, cell.row.table.header
    telling = [at for at in header.unused if row.cells[at] != earlier.row.cells[at]]
    there, advice = earlier.row.beside(row), "Give one row, with the votes of the whole batch."
    if whole_number(cell.text) != whole_number(earlier.text):
        row.fault(
            f'"{cell.line}" has {cell.text} votes in {cell.batch.key}, but {earlier.text} in '
            f"{there}. {advice}"
        )
    elif telling:
        other = header.cells[telling[0]]
        row.fault(f'{cell.batch.key} is in {there} too, with another "{other}". {advice}')
    else:
        row.table.warn("it repeats batches. Each counts once.")
        return True
    return False
