"""RCTab's table of one ranked contest: a column for each candidate, holding the rank."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, dropwhile, islice

from audit._errors import AuditError
from audit._words import quoted
from audit.election._records import NAMELESS
from audit.formats.cvrs._collector import Place
from audit.formats.cvrs._ess_ballots import BATCH, ID, MACHINE, is_contest
from audit.formats.cvrs._format import Format, Job, Sample
from audit.formats.cvrs._names import by_rank, candidate, cell_of, column_of, distinct, is_mask
from audit.formats.cvrs._rows import SKIPPED, Rows, is_footer, is_total
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import clean

_ROWS_JUDGED = 30
_UNRANKED = ("", "undervote", "skipped", "blank")


def _is_header(headings: Sequence[str]) -> bool:
    return any(map(ID.fullmatch, headings)) and sum(map(is_contest, headings)) > 1


def _about(cell: str) -> int:
    """The rank that a cell seems to give, as in "2", "2nd" or "2|3", or 0. A date gives none."""
    found = re.fullmatch(r"([0-9]{1,3})(?![0-9])[^/:-]*", cell)
    return int(found[1]) if found else 0


def _candidates(headings: Sequence[str], rows: Sequence[list[str]]) -> list[int]:
    """From the first column that holds mostly ranks, all that do not say where a card is."""

    def holds_ranks(column: int) -> bool:
        cells = [cell for row in rows if (cell := cell_of(row, column)).lower() not in _UNRANKED]
        return 2 * sum(0 < _about(cell) < len(headings) for cell in cells) >= len(cells)

    named = [column for column, heading in enumerate(headings) if is_contest(heading)]
    ranked = list(filter(holds_ranks, named))
    found = [column for column in named if ranked and column >= ranked[0]]
    firsts = sum(any(_about(cell_of(row, column)) == 1 for column in found) for row in rows)
    # One column of other things is a fault to be named. More make it another kind of table.
    return (
        found if len(ranked) > max(1, len(found) - 2) and 2 * firsts > sum(map(any, rows)) else []
    )


def _holds_votes(sample: Sample) -> bool:
    """The header is the first row of several cells."""
    table = dropwhile(lambda row: sum(map(bool, map(squash, row))) < 3, sample.rows)
    header, *rows = list(table) or [[]]
    headings = [squash(cell) for cell in header]
    return _is_header(headings) and bool(_candidates(headings, rows))


def _read(job: Job) -> None:
    for source in job.unrepeated():
        with job.rows(source) as rows:
            _read_table(job, rows)


def _read_table(job: Job, rows: Rows) -> None:
    cards, header = job.cards, rows.up_to(_is_header)[-1]
    headings, top = [squash(cell) for cell in header], rows.number
    sample = list(islice(rows, _ROWS_JUDGED - top))
    columns = _candidates(headings, sample)
    if not columns:
        raise AuditError(f"{rows.name} has no columns of ranks. Export it again.")
    if skipped := [header[i] for i in range(columns[0]) if is_contest(headings[i])]:
        cards.warn(f"{rows.name}: {quoted(skipped)} held no ranks, and was taken for no candidate.")
    names = distinct(candidate(header[i]) for i in columns)
    contest = cards.contest(NAMELESS, names, ranked=True)
    id_column = next(i for i, heading in enumerate(headings) if ID.fullmatch(heading))
    places = (column_of(headings, *MACHINE), column_of(headings, *BATCH), id_column)
    for number, given in enumerate(chain(sample, rows), top + 1):
        row = [*map(clean, given), *[""] * (len(header) - len(given))]
        tabulator, batch, key = (cell_of(row, i) for i in places)
        try:
            note = len(given) == 1 and not rows.unended or is_footer(row)
            if not any(row) or note and len(given) < len(header) or is_total(row):
                cards.count(SKIPPED, number, any(row), "row")
            elif any(is_mask(row[i]) for i in columns):
                cards.masked(number)
            elif any(row[len(header) :]) or rows.unended and len(given) < len(header):
                raise ValueError("the row does not end where the header does")
            else:
                pairs = zip(names, columns, strict=True)
                marks = by_rank((r, name) for name, i in pairs for r in _ranks(row[i], name))
                cards.add(number, Place(tabulator, batch, identifier=key), {contest: marks})
        except ValueError as fault:
            cards.problem(f"{cards.where(number)}: {fault}. Export the file again.")


def _ranks(cell: str, name: str) -> Iterator[int]:
    for part in re.split("[|;]", cell):
        if rank := whole_number(part.strip()):
            yield rank
        elif rank is None and part.lower() not in _UNRANKED:
            raise ValueError(f'"{cell[:40]}" stands under "{name}", where a card has a rank')


FORMAT = Format("RCTab CSV", _holds_votes, _read)
