"""Tells published files apart by what is in them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from os.path import commonprefix
from pathlib import Path, PurePath

from audit._errors import AuditError
from audit._findings import Findings
from audit.formats.tables import _layouts
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source, walk
from audit.formats.tables._tables import NotATable, Sheet, peek, read_sheets
from audit.formats.tables._totals import is_totals_label
from audit.replay._rows import HEADER_WITHIN, Row, header_of, rows_under, without_filler

SCIENTIFIC = r"[0-9](?:\.[0-9]{1,30})?[eE]\+[0-9]{1,2}"
_NOTES = ("", ".txt", ".csv", ".tsv", ".xlsx", ".xls", ".ods")
_ROUND = re.compile(r"(?:round|rnd)[\W_]*([0-9]{1,2})(?![0-9])", re.IGNORECASE)
_SOUNDS_NEEDED = re.compile(
    r"(result|manifest|comparison|contest|selection|reading|audit.?report).*\.(csv|xlsx?|ods)$",
    re.IGNORECASE,
)


class Role(StrEnum):
    ARLO_REPORT = "Arlo audit report"
    RESULTS = "Results workbook"
    STATE_REPORT = "State report"
    CONTEST_FILE = "Contest file"
    SELECTION = "Selection file"
    COMPARISON = "Comparison file"
    BY_COUNTY = "Contests by county"
    BATCH_COUNTS = "Batch count file"
    BALLOT_LIST = "Ballot list"
    TALLY_WORKBOOK = "Polling workbook"
    TABULATION = "Vote totals"
    HASHES = "Manifest checksums"
    READINGS = "Readings"
    CONTESTS = "Reported results"
    SEED = "Seed"
    MANIFEST = "Ballot manifest"
    TALLIES = "Batch totals"
    OTHER = "Other file"


# The first that fits decides.
_COLUMNS = (
    (Role.RESULTS, {"contest", "riskmeasurement"}),
    (Role.STATE_REPORT, {"auditrandomseed"}),
    (Role.CONTEST_FILE, {"contestname", "auditreason", "minmargin", "auditedsamplecount"}),
    (Role.SELECTION, {"contestname", "contestcvrids"}),
    (Role.COMPARISON, {"contestname", "choicepervotingcomputer", "auditboardselection", "cvrid"}),
    (Role.BY_COUNTY, {"countyid", "countyname", "contestname"}),
    (Role.BATCH_COUNTS, {"countyname", "scannerid", "batchid", "countpermanifest"}),
    (Role.TABULATION, {"contestname", "choice", "votes"}),
    (Role.HASHES, {"computedhash"}),
    (Role.BALLOT_LIST, {"scannerid", "imprintedid", "cvrnumber", "audited"}),
    (Role.TALLY_WORKBOOK, {"sortednumber", "ballot", "batchlabel", "whichballotinbatch"}),
    (Role.OTHER, {"batchname", "ticketnumbers"}),
    (Role.OTHER, {"imprintedid"}),
    (Role.OTHER, {"cvrnumber"}),
)
_OURS = {
    _layouts.READINGS.what: Role.READINGS,
    _layouts.CONTESTS.what: Role.CONTESTS,
    _layouts.MANIFEST.what: Role.MANIFEST,
}


@dataclass(frozen=True, eq=False)
class File:
    role: Role
    source: Source
    name: str
    """Its path from the folder that holds all the files."""
    top: list[list[str]]
    """Its first rows."""
    workbook: list[Sheet] | None = None
    """A workbook is read whole to be recognised, and so only once."""

    @property
    def folder(self) -> PurePath:
        return PurePath(self.source.name).parent

    @cached_property
    def sheets(self) -> list[Sheet]:
        return self.workbook or read_sheets(replace(self.source, name=self.name))

    @property
    def round_named(self) -> int:
        """The round in the name of the file or its folder, or 0. It only breaks ties."""
        found = _ROUND.findall("/".join(self.source.parts[-2:]))
        return int(found[-1]) if found else 0

    @property
    def home(self) -> tuple[str, ...]:
        """The folder of its audit, which is above that of its round."""
        folders = self.folder.parts
        return folders[:-1] if folders and _ROUND.search(folders[-1]) else folders

    def rows(self, *columns: str) -> list[Row]:
        """Those of each table with these columns, without any row of totals."""
        every = (row for sheet in self.sheets for row in rows_under(sheet, *columns))
        return [row for row in every if not is_totals_label(row.cells[0])]


class Files:
    """The files that were given, and which of them a replay has used."""

    def __init__(self, files: Iterable[File]) -> None:
        self.all = list(files)
        self._used: dict[File, None] = {}

    def of(self, role: Role) -> list[File]:
        return [file for file in self.all if file.role is role]

    def use(self, file: File) -> File:
        self._used[file] = None
        return file

    @property
    def used(self) -> tuple[tuple[str, str], ...]:
        files = sorted(self._used, key=lambda file: list(Role).index(file.role))
        return tuple((file.role.value, file.name) for file in files)


def recognise(paths: Iterable[Path], findings: Findings) -> Files:
    found, sources = [], list(walk(paths))
    shared = len(commonprefix([PurePath(source.name).parts[:-1] for source in sources]))
    for source in sources:
        workbook, name = None, PurePath(*PurePath(source.name).parts[shared:]).as_posix()
        top: list[list[str]] = []
        try:
            sheets = list(map(without_filler, peek(replace(source, name=name))))
            role, top = _role(sheets), sheets[0].rows[:HEADER_WITHIN] if sheets else []
            if role is not Role.OTHER and sheets[0].name:
                workbook = sheets
            if role is Role.SEED and PurePath(source.parts[-1]).suffix.lower() not in _NOTES:
                role = Role.OTHER  # A script or a write-up may name any seed.
        except AuditError as error:
            role = Role.OTHER
            if _SOUNDS_NEEDED.search(source.parts[-1]):
                findings.unchecked(error.message)
            elif not isinstance(error, NotATable):
                findings.note(f"Left out: {error.message}")
        found.append(File(role, source, name, top, workbook))
    return Files(found)


def _role(sheets: list[Sheet]) -> Role:
    tops = [[row for row in sheet.rows[:100] if any(row)] for sheet in sheets]
    if any(re.fullmatch("#+ *CONTESTS *#+", row[0]) for top in tops for row in top):
        return Role.ARLO_REPORT
    if any(row[0].startswith("###") for top in tops for row in top[:1]):
        return Role.OTHER  # One jurisdiction's part of Arlo's report.
    headers = [set(header_of(row)) for top in tops for row in top[:HEADER_WITHIN]]
    for role, columns in _COLUMNS:
        if any(columns <= header for header in headers):
            return role
    first = tops[0] if tops else []
    layout = _layouts.layout_of(first[:HEADER_WITHIN])
    if layout and layout.what in _OURS:
        return _OURS[layout.what]
    if any("batchname" in header for header in headers):
        return Role.TALLIES
    if _lists_batches(first):
        return Role.MANIFEST
    return Role.SEED if seed_in(first) else Role.OTHER


def _lists_batches(rows: list[list[str]]) -> bool:
    """Colorado's counties spell the header in dozens of ways, but keep the columns in order."""
    if len(rows) < 2 or len(rows[0]) < 4 or "batch" not in " ".join(rows[0][:4]).lower():
        return False
    counted = sum(len(row) > 3 and whole_number(row[3]) is not None for row in rows[1:])
    return 2 * counted >= len(rows) - 1 and "contest" not in " ".join(rows[0][:4]).lower()


def seed_in(rows: list[list[str]]) -> str | None:
    """The digits that follow the word "seed" at the start of a row, on that row or the next."""
    text = "\n".join(" ".join(row) for row in rows)
    pattern = rf"^(?:audit )?(?:random )?seed\W*?([0-9]+|{SCIENTIFIC})\s*$"
    found = re.search(pattern, text, re.I | re.M)
    return found[1] if found else None
