"""A manifest's optional columns: whose paper is in scan order, and which cards carry a contest."""

import re
from collections.abc import Sequence
from dataclasses import replace

from audit._words import quoted
from audit.election._manifest import Batch
from audit.formats.tables._layouts import CARDS, IN_ORDER
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Row, Table
from audit.formats.tables._spelling import fold, yes_or_no

_ARLOS = re.compile(r"(.+?) ?[-–—:] ?(?:number of|no\.? of|# of) (?:ballots|cards)", re.IGNORECASE)
_SHORT = re.compile(r"(.+?)(?: [-–—]|:)? (?:ballots|cards)", re.IGNORECASE)
# Counts of cards that manifests often have, and that are of no contest.
_NO_CONTEST = re.compile(
    r"\b(total|number|of|provisional|duplicated?|blank|spoiled|rejected|scanned|counted|voted"
    r"|absentee|mail|early|damaged|adjudicated|remade|expected|missing|extra)$"
)


def contest_columns(table: Table, rows: Sequence[Row]) -> dict[str, int]:
    """The place of each contest's count of cards. Names the columns that are left unused."""
    found: dict[str, int] = {}
    for at in table.header.unused:
        header = " ".join(table.header.cells[at].split())
        match = _ARLOS.fullmatch(header)
        if not match and (match := _SHORT.fullmatch(header)):
            counts = ((whole_number(r.cells[at]), whole_number(r[CARDS]) or 0) for r in rows)
            if _NO_CONTEST.search(fold(match[1])) or any(n is None or n > of for n, of in counts):
                continue
            table.warn(f'"{header}" was taken to count the cards with a contest "{match[1]}".')
        if match and fold(match[1]) in map(fold, found):
            table.fault(f'two columns count the cards of "{match[1]}". Keep one.')
        elif match:
            found[match[1]] = at
    if unused := [table.header.cells[at] for at in table.header.unused if at not in found.values()]:
        table.warn(f"these columns were not used: {quoted(unused)}.")
    return found


def with_details(batch: Batch, row: Row, contests: dict[str, int]) -> Batch:
    if not contests and IN_ORDER not in row.table.places:
        return batch
    in_order = yes_or_no(row[IN_ORDER])
    if in_order is None and IN_ORDER in row.table.places:
        row.fault(
            f'"{IN_ORDER}" is "{row[IN_ORDER]}". Write Y if the paper lies in the order of its '
            "cast vote records, and N if not."
        )
    counts = {name: row.count(at) or 0 for name, at in contests.items()}
    for name, cards in counts.items():
        if cards > batch.cards and whole_number(row[CARDS]) is not None:
            row.fault(
                f'{cards:,} cards carry "{name}", but the batch has {batch.cards:,}. Correct one.'
            )
    return replace(batch, in_order=in_order is not False, contest_cards=tuple(counts.items()))
