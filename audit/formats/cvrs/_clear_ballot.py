"""Clear Ballot's table, in which one header cell names an oval's contest and candidate."""

import re
from collections.abc import Sequence

from audit._errors import AuditError
from audit.formats.cvrs._format import Format
from audit.formats.cvrs._grid import Layout, Oval
from audit.formats.cvrs._grid_reader import read_grids
from audit.formats.cvrs._names import candidate, column_of, tidy
from audit.formats.cvrs._rows import Rows
from audit.formats.tables._spelling import squash

_OVAL = re.compile(
    r"choice[^:]*:(?P<contest>.+?):(?:(?P<rank>[1-9][0-9]{0,2}):)?"
    r"(?:vote for|number of winners) (?P<allowed>[0-9]{1,4}):(?P<candidate>.+?)"
    r"(?::(?P<party>[^:]*))?",
    re.IGNORECASE,
)
_PLACES = {
    "tabulator": ("scancomputername",),
    "batch": ("boxid",),
    "number": ("boxposition",),
    "imprint": ("ballotid",),
    "status": ("status",),
    "serial": ("rownumber",),
}


def _is_header(headings: Sequence[str]) -> bool:
    placed = not {"boxid", "ballotid", "rownumber"}.isdisjoint(headings)
    return placed and any(re.match(r"choice[0-9]", name) for name in headings)


def _layout(rows: Rows) -> Layout:
    header = rows.up_to(_is_header)[-1]
    headings = [squash(cell) for cell in header]
    ovals = []
    for column, cell in enumerate(header):
        if parts := _OVAL.fullmatch(tidy(cell)):
            rank = int(parts["rank"]) if parts["rank"] else None
            name, allowed = candidate(parts["candidate"]), int(parts["allowed"])
            ovals.append(
                Oval(column, tidy(parts["contest"]), name, allowed, rank, parts["party"] or "")
            )
        elif re.match(r"choice[0-9]", headings[column]):
            raise AuditError(
                f'{rows.where}: the header "{cell}" is not of the form "Choice_1_1:contest:Vote '
                'For 1:candidate:party". Export the file again with the names of the choices.'
            )
    places = {role: column_of(headings, *names) for role, names in _PLACES.items()}
    return Layout(len(header), ovals, **places)


FORMAT = Format(
    "Clear Ballot",
    lambda sample: sample.header(_is_header),
    lambda job: read_grids(job, _layout),
)
