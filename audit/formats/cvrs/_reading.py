"""Tells each file's format by its content, and reads a jurisdiction's files as one export.

A new format is a module with a `FORMAT`, and its entry in `_FORMATS`.
"""

import re
from collections.abc import Callable, Sequence

from audit._errors import AuditError
from audit._words import plural
from audit.election._records import CastVoteRecords
from audit.formats.cvrs import (
    _clear_ballot,
    _dominion_csv,
    _dominion_json,
    _ess,
    _hart,
    _nist,
    _raire,
    _rank_table,
)
from audit.formats.cvrs._collector import Collector
from audit.formats.cvrs._conventions import USUAL, Conventions
from audit.formats.cvrs._ess_ballots import SERIAL
from audit.formats.cvrs._format import Format, Job, Sample
from audit.formats.tables._sources import Source
from audit.formats.tables._tables import DEFAULT_OPTIONS, NotATable, ReadOptions, peek

_FORMATS = (
    _dominion_json.FORMAT,
    _hart.FORMAT,
    _nist.FORMAT,
    _raire.FORMAT,
    _dominion_csv.FORMAT,
    _clear_ballot.FORMAT,
    _ess.FORMAT,
    _rank_table.FORMAT,
)

_ADVICE = (
    "Give the voting system's export of cast vote records, in one of these formats: "
    f"{', '.join(format.name for format in _FORMATS)}."
)
_NAMED_AS_RECORDS = re.compile(r"cvr.*\.(csv|json|xlsx?)$|(?<!\.sig)\.(xml|raire)$", re.IGNORECASE)


def is_cvr_file(source: Source, options: ReadOptions = DEFAULT_OPTIONS) -> bool:
    """Whether a file holds cast vote records, or the names or places that go with them."""
    sample = Sample(source, options)
    return any(format.holds_votes(sample) or format.is_companion(sample) for format in _FORMATS)


def is_vendors_export(source: Source, options: ReadOptions) -> bool:
    """Whether a file holds votes card by card, in a form that no table of totals could have."""
    sample = Sample(source, options)
    numbered = any(SERIAL in row for row in sample.headings)
    unsure = (_rank_table.FORMAT,) if numbered else (_rank_table.FORMAT, _ess.FORMAT)
    return any(format.holds_votes(sample) for format in _FORMATS if format not in unsure)


def read_cvrs(
    sources: Sequence[Source],
    options: ReadOptions = DEFAULT_OPTIONS,
    progress: Callable[[float], None] = lambda _: None,
    conventions: Conventions = USUAL,
) -> CastVoteRecords:
    """All the files of one jurisdiction as one export. `progress` hears the share done so far."""
    cuts: set[tuple[str, int]] = set()
    while True:
        cards = Collector(conventions, cuts)
        files, companions = _sort(sources, options, cards)
        exports = [source for found in files.values() for source in found]
        advance = _advancing(exports, progress)
        for format, found in files.items():
            format.read(Job(found, companions.get(format, []), options, cards, advance))
        # Only its cards show that a table has two contests under one name. It is then read again.
        if cards.cuts == cuts:
            break
        cuts = cards.cuts
    records = cards.finish(_named(exports), " and ".join(format.name for format in files))
    progress(1.0)
    return records


def _sort(
    sources: Sequence[Source], options: ReadOptions, cards: Collector
) -> tuple[dict[Format, list[Source]], dict[Format, list[Source]]]:
    """Each format's files of votes, and its companions."""
    files: dict[Format, list[Source]] = {}
    companions: dict[Format, list[Source]] = {}
    strangers = []
    for source in sources:
        sample = Sample(source, options)
        if owner := next((format for format in _FORMATS if format.holds_votes(sample)), None):
            files.setdefault(owner, []).append(source)
        elif served := [format for format in _FORMATS if format.is_companion(sample)]:
            for format in served:
                companions.setdefault(format, []).append(source)
        elif source.named:
            strangers.append(f"{source.name} {_looks_like(source, options)}.")
        elif _NAMED_AS_RECORDS.search(source.parts[-1]):
            cards.begin(source.name)
            cards.count("Skipped because no cast vote records are in them: {}.", 0, noun="file")
    if strangers:
        raise AuditError(f"Not every file holds cast vote records. {_ADVICE}", strangers)
    if companions and not files:
        raise AuditError(
            f"{_named(next(iter(companions.values())))}: this gives names or places, but no votes. "
            "Give it together with the rest of the export, in one command."
        )
    if not files:
        among = f" in {_named(sources)}" if sources else ""
        raise AuditError(f"No cast vote records were found{among}. {_ADVICE}")
    return files, companions


def _looks_like(source: Source, options: ReadOptions) -> str:
    try:
        rows = [row for sheet in peek(source, options) for row in sheet.rows if any(row)]
    except NotATable as other:
        return f"is {other.kind}, and not an export of cast vote records"
    if not rows:
        return "is empty"
    start = ", ".join(filter(None, rows[0]))[:80]
    if re.search(r"batch|tray", start, re.I) and re.search(r"ballots|cards", start, re.I):
        return "looks like a ballot manifest, which `audit load manifest` reads"
    if re.search(r"contest.*(candidate|choice).*votes", start, re.I):
        return "looks like reported results, which `audit load contests` reads"
    return f'is a table or text that begins "{start}"'


def _named(sources: Sequence[Source]) -> str:
    others = len(sources) - 1
    return sources[0].name + (f" and {plural(others, 'other file')}" if others else "")


def _advancing(
    sources: Sequence[Source], report: Callable[[float], None]
) -> Callable[[Source, float], None]:
    """Turns shares of these files into a share of all their bytes."""
    shares, total, done = dict.fromkeys(sources, 0.0), sum(source.size for source in sources), 0.0

    def advance(source: Source, share: float) -> None:
        nonlocal done
        if share > shares.get(source, 1):
            done += source.size * (share - shares[source])
            shares[source] = share
            report(min(1, done / total))

    return advance
