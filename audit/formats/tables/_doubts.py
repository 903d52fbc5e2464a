"""Names whatever a table holds that its rows would otherwise lose or hide."""

import re
from itertools import chain, pairwise

from audit._words import plural, quoted, some
from audit.formats.tables import _layouts as layouts
from audit.formats.tables._layouts import Layout
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import COUNTS, Row, Table
from audit.formats.tables._totals import is_totals_label

ERROR_CELL = re.compile(
    r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NULL!|NUM!|SPILL!|CALC!|ERROR!|#+)|Err:5\d\d"
)


def settle_doubts(table: Table, layout: Layout, hidden_rows: str | None) -> None:
    """Fills merged cells in, drops hidden rows if told to, and notes the rest."""
    _fill_merged(table, layout)
    _settle_hidden(table, layout, hidden_rows)
    _check_errors(table)
    _check_unheaded(table, layout)


def _fill_merged(table: Table, layout: Layout) -> None:
    """A name that is merged over several rows is of each. A count or a reading cannot be."""
    if not table.sheet.unseen.merged:
        return
    rows = {row.index: row for row in table.rows}
    single = {at for name, at in table.places.items() if name in (*COUNTS, layouts.CHOICE)}
    single -= {table.places.get(name) for name in (layouts.CARD_BOUND, layouts.LATE_CARDS)}
    single -= {table.places.get(layouts.CARDS_COUNTED)}
    for down, across in table.sheet.unseen.merged:
        top, at = rows.get(down.start), across.start
        if top is None or at >= len(table.header.cells) or not top.cells[at]:
            continue
        below = [rows[i] for i in down[1 : len(table.sheet.rows)] if i in rows]
        is_wide = layout.is_by_batch and layouts.CANDIDATE not in table.places
        if below and (at in single or is_wide and _are_votes(table, top, at)):
            top.fault(
                f'"{top.cells[at]}" is one merged cell over {len(below) + 1:,} rows. Unmerge it, '
                "and fill in each row."
            )
        for row in below:
            row.cells[at] = top.cells[at]


def _are_votes(table: Table, row: Row, at: int) -> bool:
    return at in table.header.unused and whole_number(row.cells[at]) is not None


def _settle_hidden(table: Table, layout: Layout, told: str | None) -> None:
    unseen = table.sheet.unseen
    if columns := [name for name, at in table.places.items() if at in unseen.hidden_columns]:
        table.warn(f"{quoted(columns)} was read from a hidden column.")
    hidden = [row for row in table.rows if row.index in unseen.hidden_rows]
    if not hidden:
        return
    which = f"{plural(len(hidden), 'hidden row')} ({some(str(row.index + 1) for row in hidden)})"
    # Boards filter their sheets as they work, and each of those rows names what it is of.
    is_boards = layouts.CHOICE in table.places or layout.by_hand and layout.is_by_batch
    if told == "skip":
        table.rows[:] = [row for row in table.rows if row.index not in unseen.hidden_rows]
        table.warn(f"left out {which}.")
    elif told or is_boards:
        table.warn(f"read {which} with the others.")
    else:
        table.fault(
            f"the sheet has {which}. Give --hidden-rows read or --hidden-rows skip, or show or "
            "delete them."
        )


def _check_errors(table: Table) -> None:
    """A count's own message covers the columns of counts."""
    texts = {at for name, at in table.places.items() if name not in COUNTS}
    broken = table.sheet.unseen.errors
    distinct = set(chain.from_iterable(row.cells for row in table.rows))
    errors = set(filter(ERROR_CELL.fullmatch, distinct))
    for row in table.rows if errors or broken else ():
        for at in texts:
            if (text := row.cells[at]) in errors or (row.index, at) in broken:
                row.fault(
                    f'"{table.header.cells[at]}" is {text[:60]}, a formula that failed or was '
                    "never worked out. Type the value."
                )


def _check_unheaded(table: Table, layout: Layout) -> None:
    """Such cells may be a second block of rows, a second choice or a corrected count."""
    header = table.header
    used = {at for places in header.places.values() for at in places}
    for at in (i for i, name in enumerate(header.cells) if not name and i not in used):
        rows = [r for r in table.rows if r.cells[at] and not any(map(is_totals_label, r.cells))]
        numbers = [whole_number(row.cells[at]) for row in rows]
        if not rows or at == 0 and _count_the_rows(numbers):
            continue
        counts = [row for row, number in zip(rows, numbers, strict=True) if number is not None]
        if layout is layouts.MANIFEST and not counts or layout is layouts.ROSTER:
            rows[0].warn(f'"{rows[0].cells[at][:60]}" lies under no header, and was not used.')
        else:
            row = (counts or rows)[0]
            row.fault(
                f'"{row.cells[at][:60]}" lies under no header, in column {at + 1}. Give the column '
                'a header, such as "Notes", or move its cells to where they belong.'
            )


def _count_the_rows(numbers: list[int | None]) -> bool:
    """Data frames write their index as a first column with no name."""
    known = [number for number in numbers if number is not None]
    return len(known) == len(numbers) and all(a < b for a, b in pairwise(known))
