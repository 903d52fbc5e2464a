"""Hart Verity's export: one XML file for each card, and perhaps a table of their scanners."""

import re
from collections.abc import Sequence
from typing import Any

from audit.election._marks import WRITE_IN, Marks
from audit.formats.cvrs._collector import Collector, Column, Place
from audit.formats.cvrs._documents import Node, children, number, read_xml, shaped, text
from audit.formats.cvrs._format import Format, Job
from audit.formats.cvrs._names import by_rank, candidate, distinct, is_mask, overvote
from audit.formats.cvrs._rows import open_rows
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import clean

_ROOT = re.compile(r"<(\w+:)?Cvr[\s>]")
_UNLISTED = "The scanned ballot information lacks {}, so it gives no tabulator for them."


def _is_scanner_header(headings: Sequence[str]) -> bool:
    return "cvrid" in headings and "workstation" in headings


def _read(job: Job) -> None:
    scanners = _scanners(job)
    several = len({_zips(source)[-1:] for source in job.files}) > 1
    for source in job.files:
        job.cards.begin(source.name)
        with shaped(source.name, "a Hart cast vote record"):
            record = read_xml(job, source)
            guid, zips = text(record, "CvrGuid").casefold(), _zips(source)
            if scanners and guid not in scanners:
                job.cards.count(_UNLISTED, 0)
            # One zip is the whole export. Where there are several, each is a tabulator's.
            packed = zips[-1][: -len(".zip")] if zips and (several or len(zips) > 1) else ""
            scanner, imprint = scanners.get(guid, (packed, ""))
            place = Place(
                scanner,
                text(record, "BatchNumber"),
                number(record, "BatchSequence"),
                number(record, "SheetNumber") or 0,
                guid or source.parts[-1],
                imprint or text(record, "ImprintedId") or text(record, "UniqueIdentifier"),
            )
            _add(job.cards, place, record)
        job.advance(source, 1)


def _zips(source: Source) -> tuple[str, ...]:
    return tuple(part for part in source.parts[:-1] if part.lower().endswith(".zip"))


def _scanners(job: Job) -> dict[str, tuple[str, str]]:
    """The tabulator and the imprint of each record, by its id."""
    scanners: dict[str, tuple[str, str]] = {}
    for source in job.companions:
        with open_rows(source, job.options) as rows:
            headings = [squash(cell) for cell in rows.up_to(_is_scanner_header)[-1]]
            for row in rows:
                cells = dict(zip(headings, map(clean, row), strict=False))
                key, scanner = cells.get("cvrid", "").casefold(), cells.get("workstation")
                if not key or scanner is None:
                    continue
                if (
                    scanners.setdefault(key, (scanner, cells.get("uniqueidentifier", "")))[0]
                    != scanner
                ):
                    job.cards.problem(
                        f'{rows.where}: record "{key}" has two workstations. '
                        "Export the scanned ballot information again."
                    )
    return scanners


def _add(cards: Collector, place: Place, record: Node) -> None:
    if "Contests" not in record:
        raise KeyError("Contests")
    contests = _listed(record, "Contests", "Contest")
    if any(map(_is_masked, contests)):
        cards.masked(0)
        return
    names = distinct(text(contest, "Name") or str(contest["Id"][0]) for contest in contests)
    columns = zip(map(cards.contest, names), contests, strict=True)
    cards.add(0, place, {column: _marks(column, contest) for column, contest in columns})


def _listed(node: Node, outer: str, inner: str) -> list[Any]:
    """The items of a list, or the text that stands in their place."""
    return [
        item
        for found in children(node, outer)
        for item in ([found] if isinstance(found, str) else children(found, inner))
    ]


def _is_masked(contest: Node | str) -> bool:
    return isinstance(contest, str) or any(
        isinstance(option, str) or is_mask(text(option, "Name"))
        for option in _listed(contest, "Options", "Option")
    )


def _marks(column: Column, contest: Node) -> Marks:
    """An option's `Value` is its rank."""
    options = _listed(contest, "Options", "Option")
    values = [number(option, "Value") for option in options]
    marked = [
        (value or 1, _name(option))
        for value, option in zip(values, options, strict=True)
        if value != 0
    ]
    if any(rank > 1 for rank, _ in marked):
        column.ranked, column.votes_allowed = True, None
    elif "Overvoted" in contest and text(contest, "Overvoted").lower() not in ("false", "0"):
        return overvote([name for _, name in marked], None)
    elif not column.ranked:
        # The number allowed is not given, but votes and undervotes add up to it.
        allowed = len(marked) + (number(contest, "Undervotes") or 0)
        column.votes_allowed = max(column.votes_allowed or 0, allowed) or None
    return by_rank(marked)


def _name(option: Node) -> str:
    write_ins = children(option, "WriteInData")
    if any(text(data, "WriteInDataStatus") in ("Unresolved", "Rejected") for data in write_ins):
        return WRITE_IN
    return candidate(text(option, "Name")) or (WRITE_IN if write_ins else str(option["Id"][0]))


FORMAT = Format(
    "Hart Verity",
    lambda sample: sample.is_xml and bool(_ROOT.search(sample.text)),
    _read,
    lambda sample: any(map(_is_scanner_header, sample.headings)),
)
