"""Dominion's table: rows for the election, the contests, the candidates and the other columns."""

import re
from collections import Counter
from collections.abc import Collection
from itertools import zip_longest

from audit._errors import AuditError
from audit.formats.cvrs._format import Format
from audit.formats.cvrs._grid import Layout, Oval
from audit.formats.cvrs._grid_reader import read_grids
from audit.formats.cvrs._names import MAX_RANK, candidate, column_of, tidy
from audit.formats.cvrs._rows import Rows
from audit.formats.tables._spelling import squash

_PLACES = {
    "tabulator": ("tabulatornum", "tabulatorid", "tabulator"),
    "batch": ("batchid",),
    "number": ("recordid",),
    "imprint": ("imprintedid",),
    "other_imprint": ("uniquevotingidentifier",),
    "serial": ("cvrnumber",),
}
_NO_VOTES = {"countinggroup", "precinctportion", "ballottype"}.union(*_PLACES.values())
_TERMS = re.compile(
    r"\s*[(（](?:vote for|number of positions)\s*=\s*([0-9]{1,4})"
    r"(\s*[,;]\s*number of ranks\s*=\s*[0-9]+)?\s*[)）]",
    re.IGNORECASE,
)
_RANK = re.compile(r"(.*?)\s*[(（]([0-9]{1,4})[)）]")


def _is_header(headings: Collection[str]) -> bool:
    # Colorado's lists of cards to fetch have some of these names too, beside `storage_location`.
    named = "cvrnumber" in headings or {"tabulatornum", "batchid", "recordid"} <= set(headings)
    return named and "storagelocation" not in headings


def _layout(rows: Rows) -> Layout:
    *above, header = ([tidy(cell) for cell in row] for row in rows.up_to(_is_header))
    headings = [squash(cell) for cell in header]
    ovals = _ovals(rows, above[-2], above[-1], header) if len(above) > 1 else []
    if not ovals:
        raise AuditError(
            f"{rows.where}: the rows of contests and candidates that stand above this row in "
            "Dominion's export are missing. Export the file again."
        )
    places = {role: column_of(headings, *names) for role, names in _PLACES.items()}
    return Layout(max(len(headings), *map(len, above[-2:])), ovals, **places)


def _ovals(rows: Rows, contests: list[str], names: list[str], parties: list[str]) -> list[Oval]:
    ovals = []
    title = ""
    for column, (given, name, party) in enumerate(
        zip_longest(contests, names, parties, fillvalue="")
    ):
        title = (given or title) if name else given  # merged cells name a contest only once
        terms = _TERMS.search(title)
        if not title or squash(party) in _NO_VOTES or not (name or terms):
            title = ""
            continue
        rank = None
        if terms and terms[2]:
            parts = _RANK.fullmatch(name)
            name, rank = (parts[1], int(parts[2])) if parts else ("", None)
        if not name or rank is not None and not 1 <= rank <= MAX_RANK:
            raise AuditError(
                f'{rows.name}, column {column + 1}: the header of "{title}" lacks the candidate, '
                'or the rank as in "Name(2)". Export the file again.'
            )
        allowed = int(terms[1]) if terms else None
        ovals.append(Oval(column, _TERMS.sub("", title), candidate(name), allowed, rank, party))
    return _without_notes(rows, ovals)


def _without_notes(rows: Rows, ovals: list[Oval]) -> list[Oval]:
    """A lone column that lacks the "(Vote For=1)" of the others was added by hand."""
    if all(oval.votes_allowed is None for oval in ovals):
        return ovals
    columns = Counter(oval.contest for oval in ovals)
    notes = [oval for oval in ovals if oval.votes_allowed is None and columns[oval.contest] == 1]
    for note in notes:
        rows.warnings += [f'{rows.name}: column "{note.contest}" is no contest, and was skipped.']
    return [oval for oval in ovals if oval not in notes]


FORMAT = Format(
    "Dominion CSV",
    lambda sample: sample.header(_is_header),
    lambda job: read_grids(job, _layout),
)
