"""Lists of names: the voting system's spellings, and the jurisdictions that must send files."""

from collections.abc import Iterable
from pathlib import Path

from audit.election._inputs import Alias
from audit.election._marks import BOARD_MARKERS, NO_VOTE
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import ALIASES, FOUND, JURISDICTION, NAME, ROSTER
from audit.formats.tables._rows import Notes, Row
from audit.formats.tables._spelling import fold, squash
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions
from audit.formats.tables._totals import is_totals_label


def read_aliases(
    paths: Iterable[str | Path], options: ReadOptions = DEFAULT_OPTIONS
) -> Loaded[Alias]:
    notes = Notes()
    found: dict[tuple[str, str], tuple[Row, Alias]] = {}
    for table in gather(paths, ALIASES, options, notes):
        if not table.rows:
            table.warn("no name is listed below the header.")
        for row in table.rows:
            if not row[FOUND] or not row[NAME]:
                row.fault(
                    f'"{NAME if row[FOUND] else FOUND}" is empty. Write the voting system\'s '
                    f'spelling under "{FOUND}" and the audit\'s under "{NAME}".'
                )
                continue
            if squash(row[NAME]) in map(squash, BOARD_MARKERS):
                row.fault(f'only a board can say "{row[NAME]}". Write a candidate, or "{NO_VOTE}".')
            place = row[JURISDICTION] or options.jurisdiction or ""
            alias = Alias("" if fold(place) == "all" else place, row[FOUND], row[NAME])
            earlier, first = found.setdefault((fold(alias.jurisdiction), alias.found), (row, alias))
            if first.name != alias.name:
                row.fault(
                    f'"{alias.found}" is given the name "{alias.name}", but {earlier.beside(row)} '
                    f'gives it "{first.name}". Keep one.'
                )
    return notes.loaded(alias for _, alias in found.values())


def read_roster(paths: Iterable[str | Path], options: ReadOptions = DEFAULT_OPTIONS) -> Loaded[str]:
    """Each name once. Arlo's file has a row for each administrator, whose address is not kept."""
    notes = Notes()
    names: dict[str, str] = {}
    for table in gather(paths, ROSTER, options, notes):
        if not table.rows:
            table.fault("no jurisdiction is listed below the header. Add a row for each.")
        for row in table.rows:
            name = " ".join(row[JURISDICTION].split())
            if not squash(name):
                row.fault("the jurisdiction is empty. Fill it in, or delete the row.")
            elif is_totals_label(name):
                row.warn(f'"{name}" is no jurisdiction, and was left out.')
            elif (first := names.setdefault(squash(name), name)) != name:
                row.warn(f'"{name}" was taken to be "{first}".')
    return notes.loaded(names.values())
