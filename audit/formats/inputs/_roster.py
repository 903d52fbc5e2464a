"""The roster: the jurisdictions that must send files."""

from collections.abc import Iterable
from pathlib import Path

from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import JURISDICTION, ROSTER
from audit.formats.tables._rows import Notes
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions
from audit.formats.tables._totals import is_totals_label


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
