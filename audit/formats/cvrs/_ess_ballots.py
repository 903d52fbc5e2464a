"""The tables in which ES&S gives each record's batch, apart from its votes."""

import re
from collections.abc import Iterator, Sequence

from audit._words import plural
from audit.formats.cvrs._collector import Collector, Place
from audit.formats.cvrs._format import Job
from audit.formats.cvrs._names import cell_of, column_of
from audit.formats.cvrs._rows import SKIPPED, Rows, is_footer
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source
from audit.formats.tables._tables import clean

SERIAL = "castvoterecord"
BATCH = ("batch", "batchname", "batchid", "batchnumber")
MACHINE = ("machine", "machineid", "tabulator", "tabulatorid")
ID = re.compile(
    r"(castvoterecord|cvr|ballot|record|response|vote|voter|row)(id|number|no|num)?|id|number"
)

_NO_CONTEST = re.compile(
    rf"{ID.pattern}|(precinct|(ballot)?(style|type)|batch|box|machine|tabulator|poll(ing)?place"
    r"|election|contest|ward|district|county|party)(id|name|number|code|date|split|portion)?"
    r"|tabulatorcvr|auditnumber|reportinggroup|countinggroup|resultsreport|(ballot)?status|count"
    r"|(original|remaining)ballotexception|writeintype|adjudicatedby|sourcefilepath|cvrprovider"
    r"|timestamp|notes?|comments?|remarks?"
)
# Four digits of tabulator and six of record. Spreadsheets drop the leading zeros.
_COUNTER = re.compile(r"[0-9]{7,10}")
_TOTAL = re.compile(r"total\W*([0-9][0-9,]*)", re.IGNORECASE)
_UNORDERED = (
    "ES&S's ids do not give the order of the cards in {}, so they are taken in order of Cast "
    "Vote Record. If the paper is in another order, the audit will find many discrepancies."
)


class Locator:
    """Finds the place of a card in a row. Its number is the tabulator's count, if the id has it."""

    def __init__(self, headings: Sequence[str]) -> None:
        roles = (MACHINE, BATCH, ("tabulatorcvr",), ("ballotstatus", "status"))
        self.columns = [column_of(headings, *names) for names in roles]

    def __call__(self, row: list[str]) -> Place:
        machine, batch, key, status = (cell_of(row, i) for i in self.columns)
        if _COUNTER.fullmatch(key):
            key = key.zfill(10)
            return Place(machine or key[:4], batch, int(key[-6:]), imprint=key, status=status)
        return Place(machine, batch, imprint=key, status=status)


def is_contest(name: str) -> bool:
    return bool(name) and not _NO_CONTEST.fullmatch(name)


def is_ballots_header(headings: Sequence[str]) -> bool:
    """With a status and a column of another name, it may be a file of votes too."""
    voteless = "ballotstatus" in headings or not any(map(is_contest, headings))
    return SERIAL in headings and column_of(headings, *BATCH) is not None and voteless


def records(
    cards: Collector, rows: Rows, headings: Sequence[str]
) -> Iterator[tuple[int, list[str]]]:
    """The rows that are cards, each with its Cast Vote Record. Checks a closing total."""
    column, count = headings.index(SERIAL), 0
    for row in rows:
        cell = cell_of(row, column)
        if (serial := whole_number(cell)) is not None:
            count += 1
            yield serial, row
        elif total := _TOTAL.fullmatch(cell):
            if whole_number(total[1]) != count:
                cards.problem(
                    f"{rows.where}: the total is {total[1]}, but {count:,} records stand above "
                    "it. Export the file again."
                )
        elif is_footer(row):
            cards.count(SKIPPED, rows.number, noun="row")
        elif any(map(clean, row)):
            cards.problem(
                f'{rows.where}: the Cast Vote Record is "{cell[:40]}", not a whole number. '
                "Export the file again."
            )


def read_ballots(job: Job, sources: Sequence[Source]) -> dict[int, Place]:
    """By Cast Vote Record."""
    found: dict[int, Place] = {}
    for source in sources:
        with job.rows(source) as rows:
            headings = rows.headings(is_ballots_header)
            locate = Locator(headings)
            last = max(i for i, name in enumerate(headings) if name)
            before: list[str] = []
            for serial, row in records(job.cards, rows, headings):
                scanned = locate(row)
                if not scanned.batch or rows.unended and _is_cut(row, before, last, locate):
                    job.cards.problem(
                        f"{rows.where}: the row stops short or has no batch. The file may be cut "
                        "off. Get a fresh copy."
                    )
                if serial in found:
                    job.cards.problem(
                        f"{rows.where}: Cast Vote Record {serial} is listed twice. "
                        "Give each ballots file once."
                    )
                found[serial], before = scanned, row
    return found


def _is_cut(row: list[str], before: list[str], last: int, locate: Locator) -> bool:
    """Whether a last row lacks cells, or ends in an id that is shorter than the one above it."""
    if len(row) <= last:
        return True
    is_id = last == len(row) - 1 and last in locate.columns[:3] and last < len(before)
    return is_id and len(clean(row[last])) < min(10, len(clean(before[last])))


def places(cards: Collector, found: dict[int, Place]) -> dict[int, Place]:
    """A batch is in the order of its tabulator's counter if every card has one."""
    unordered = {one[:2] for one in found.values() if one.number is None}
    if named := sum(1 for _, batch in unordered if batch):
        cards.warn(_UNORDERED.format(plural(named, "batch")))
    return {n: one._replace(number=n) if one[:2] in unordered else one for n, one in found.items()}
