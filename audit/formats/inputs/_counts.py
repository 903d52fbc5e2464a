"""What boards counted in batches: adds up their tally sheets, and checks them against the cards."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from audit._words import plural, quoted
from audit.election._audit import Note, Reading
from audit.election._contest import Contest
from audit.election._manifest import Batch, BatchKey
from audit.election._marks import EXTRA_CARDS, NO_CONSENSUS, NO_VOTE, NOT_FOUND, WRITE_IN
from audit.election._piles import NOBODY, batch_count, cards_counted, count_doubts, lacks_write_ins
from audit.election._tallies import cards_needed
from audit.formats.inputs._batch_names import BatchFinder, RowBatches
from audit.formats.inputs._choices import marker_named
from audit.formats.inputs._count_lines import NOT_HELD, Cell, cells_in, require_votes
from audit.formats.inputs._readings import Sheets, board_tables
from audit.formats.tables._layouts import BATCH_VOTES, CARDS_COUNTED, COMMENT, TALLY_SHEET
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import fold
from audit.formats.tables._tables import DEFAULT_OPTIONS, ReadOptions

_COUNTS = replace(BATCH_VOTES, by_hand=True, optional=(*BATCH_VOTES.optional, TALLY_SHEET, COMMENT))
_TO_ADD = f'If they are parts to add up, number them in a column "{TALLY_SHEET}".'


def read_counts(
    paths: Iterable[str | Path],
    batches: Mapping[Batch, int],
    contests: Iterable[Contest],
    options: ReadOptions = DEFAULT_OPTIONS,
    there: Mapping[int, int] | None = None,
) -> Sheets:
    """Each batch and contest once. `batches` gives each one's item.

    `there` has the cards that were counted in a batch before, for when no row says.
    """
    tables, notes = board_tables(list(paths), _COUNTS, options)
    finder, known = BatchFinder(batches), {contest.name: contest for contest in contests}
    found: dict[BatchKey, dict[str, list[Cell]]] = defaultdict(lambda: defaultdict(list))
    for table in tables:
        for cell in cells_in(table, RowBatches(finder, table, options.jurisdiction), known):
            found[cell.batch.key][cell.contest].append(cell)
    require_votes(found, known, notes)
    readings, said, in_parts, recounted = [], [], set(), {}
    for key, by_contest in found.items():
        batch, every = finder.find(*key), [cell for cells in by_contest.values() for cell in cells]
        item, rows = batches[batch], dict.fromkeys(cell.row for cell in every)
        said += [
            Note("comment", key.jurisdiction, "", item, r[COMMENT]) for r in rows if r[COMMENT]
        ]
        in_parts |= {item for row in rows if row[TALLY_SHEET]}
        if (given := _cards_counted(batch, by_contest.values())) is not None:
            recounted[item] = given
        counted = recounted.get(item, (there or {}).get(item, batch.cards))
        lost = any(_is_lost(row[CARDS_COUNTED]) for row in rows)
        for name, cells in by_contest.items():
            readings += _reading(item, known[name], cells, counted, lost)
    warnings = notes.loaded(()).warnings
    return Sheets(readings, said, warnings, frozenset(in_parts), recounted)


def _is_lost(text: str) -> bool:
    return bool(text) and not text.isdigit() and marker_named(text) == NOT_FOUND


def _cards_counted(batch: Batch, contests: Iterable[Sequence[Cell]]) -> int | None:
    """The cards that were in a batch, for all of its contests. Any one row of any file may say.

    The numbers on a contest's tally sheets are added, unless each is nearer the whole batch's.
    """
    found: int | None = None
    for cells in contests:
        sheets: dict[str, int] = {}
        rows = [r for r in dict.fromkeys(c.row for c in cells) if r[CARDS_COUNTED]]
        clash = None
        for row in (row for row in rows if not _is_lost(row[CARDS_COUNTED])):
            cards = row.count(CARDS_COUNTED)
            if cards is not None and sheets.setdefault(fold(row[TALLY_SHEET]), cards) != cards:
                clash = row
        totals = [sum(sheets.values())] if sheets else []
        if len(set(sheets.values())) == 1:
            totals = [min(*totals, *sheets.values(), key=lambda cards: abs(cards - batch.cards))]
        gaps = {c.line: whole_number(c.text) or 0 for c in cells}
        if gaps.get(NOT_FOUND) or gaps.get(EXTRA_CARDS):
            totals.append(max(cards_counted(gaps, batch.cards), 0))
        for total in totals:
            found = total if found is None else found
            clash = clash or (None if found == total else (rows or [cells[0].row])[0])
        if clash:
            clash.fault(f'{batch.key} has two different "{CARDS_COUNTED}". Keep one.')
    return found


def _reading(
    item: int, contest: Contest, cells: Sequence[Cell], counted: int, lost: bool
) -> list[Reading]:
    """None if nothing is filled in, or if what is there is faulty."""
    batch, row = cells[0].batch, cells[0].row
    what, filled = f'{batch.key} in "{contest.name}"', [cell for cell in cells if cell.text]
    held = contest.held_in(batch.jurisdiction)
    if lost or any(_is_lost(cell.text) for cell in filled):
        if not all(_is_lost(cell.text) for cell in filled):
            row.fault(f'{what} has both counts and "{NOT_FOUND}". Keep one or the other.')
        return [Reading(item, contest.name, None, row.where)] * held
    if not filled or (piles := _piles(contest, cells, what)) is None:
        return []
    if not held:
        if any(piles.get(name) for name in contest.rivals):
            row.fault(f"{what} {NOT_HELD}")
        return []
    for doubt in count_doubts(contest, piles, counted):
        row.warn(f"{what} {doubt} Check the counts and the manifest.")
    count = batch_count(contest, piles, counted, batch.cards)
    if lacks_write_ins(contest, count, counted):
        row.table.warn(
            f'some counts leave "{WRITE_IN}" empty, so their write-ins are taken as reported. '
            "Write the number, even if it is 0."
        )
    return [Reading(item, contest.name, count, row.where)]


def _piles(contest: Contest, cells: Sequence[Cell], what: str) -> dict[str, int] | None:
    """Each line added up over the tally sheets, and the piles for nobody as one."""
    sheets: dict[tuple[str, str], Cell] = {}
    repeats, faults = [], cells[0].row.table.notes.problems
    before = len(faults)
    for cell in sorted(cells, key=lambda cell: not cell.text):
        first = sheets.setdefault((fold(cell.row[TALLY_SHEET]), cell.line), cell)
        if first is cell or not cell.text:
            continue
        if whole_number(first.text) == whole_number(cell.text):
            repeats.append(cell)
            continue
        cell.row.fault(
            f'"{cell.line}" has {cell.text} votes in {cell.batch.key}, but {first.text} in '
            f"{first.row.beside(cell.row)}. Keep one row. {_TO_ADD}"
        )
    piles: Counter[str] = Counter()
    for cell in (cell for cell in sheets.values() if cell.text):
        piles[cell.line] += cell.row.count(cell.place) or 0
    empty = [cell for cell in sheets.values() if not cell.text and cell.line in contest.votes]
    if missing := [n for n in contest.votes if n not in piles or n in {c.line for c in empty}]:
        (empty or cells)[0].row.fault(
            f"{what} has no count for {quoted(missing)}. Write the number, even if it is 0."
        )
    if len({bool(sheet) for (sheet, _), cell in sheets.items() if cell.text}) > 1:
        cells[0].row.fault(f'{what} has rows with a "{TALLY_SHEET}" and rows without. Fill it in.')
    if repeats and len(faults) == before:
        _note_repeats(contest, piles, repeats, what)
    if len(faults) > before:
        return None
    apart = (*contest.rivals, NO_CONSENSUS, NOT_FOUND, EXTRA_CARDS)
    found = {line: count for line, count in piles.items() if line in apart}
    # Overvotes alone, say, are not the whole pile, and so no check on the cards.
    if (piles.keys() - found.keys()) & {NOBODY, NO_VOTE}:
        found[NOBODY] = piles.total() - sum(found.values())
    return found


def _note_repeats(contest: Contest, piles: Counter[str], again: Sequence[Cell], what: str) -> None:
    """Equal rows may be a copy, or two halves that came out alike. Only the cards can tell."""
    added = piles.copy()
    for cell in again:
        added[cell.line] += whole_number(cell.text) or 0
    row, cards = again[0].row, again[0].batch.cards
    if cards_needed(contest, piles) < cards_needed(contest, added) <= cards:
        row.fault(
            f"{what} has equal rows, and its {plural(cards, 'card')} could hold both. If one is "
            f"a copy, delete it. {_TO_ADD}"
        )
    else:
        row.warn(f"{what} is there twice, and was counted once.")
