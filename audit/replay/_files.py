"""Tells published files apart by what is in them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from pathlib import Path, PurePath

from audit._errors import AuditError
from audit._findings import Findings
from audit.formats import _layouts
from audit.formats._sources import Source, walk
from audit.formats._spelling import squash
from audit.formats._tables import NotATable, Sheet, peek, read_sheets, whole_number

_HEADER_WITHIN = 8
_FILLER = ("no data", "end of worksheet")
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
    (Role.OTHER, {"batchname", "ticketnumbers"}),
    (Role.OTHER, {"imprintedid"}),
    (Role.OTHER, {"cvrnumber"}),
)
_OURS = {
    _layouts.READINGS.what: Role.READINGS,
    _layouts.CONTESTS.what: Role.CONTESTS,
    _layouts.MANIFEST.what: Role.MANIFEST,
}


@dataclass(frozen=True)
class Row:
    """A row whose cells are found by their squashed header. An absent cell is empty."""

    cells: dict[str, str]
    where: str

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def count(self, column: str) -> int:
        number = whole_number(self[column])
        if number is None:
            raise self.fault(column, "a whole number")
        return number

    def number(self, column: str) -> float:
        if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]+%?", self[column]):
            raise self.fault(column, "a number")
        return float(self[column].removesuffix("%"))

    def fault(self, column: str, wanted: str) -> AuditError:
        return AuditError(
            f'{self.where}: "{self[column][:80]}" under "{column}" is not {wanted}. '
            "Get a fresh copy of the file, or leave it out."
        )


def rows_under(sheet: Sheet, *columns: str) -> Iterator[Row]:
    """The rows below the header that has those columns. There are none if no header has."""
    for top, cells in enumerate(sheet.rows[:_HEADER_WITHIN]):
        header = _header(cells)
        if set(columns) <= set(header):
            for index in range(top + 1, len(sheet.rows)):
                row = ["" if cell.lower() in _FILLER else cell for cell in sheet.rows[index]]
                if any(row):
                    named = dict(zip(header, row, strict=False))
                    for column in named.keys() & {"contest", "contestname"}:
                        named[column] = " ".join(named[column].split())
                    yield Row(named, sheet.where(index))
            return


def _header(cells: list[str]) -> list[str]:
    """Squashed, but "disc +2" and "disc -2" keep their signs."""
    return [
        f"disc{c[-2:]}" if re.fullmatch(r"disc ?[+-]\d", c.lower()) else squash(c) for c in cells
    ]


@dataclass(frozen=True, eq=False)
class File:
    role: Role
    source: Source
    workbook: list[Sheet] | None = None
    """A workbook is read whole to be recognised, and so only once."""

    @property
    def name(self) -> str:
        return self.source.name

    @cached_property
    def sheets(self) -> list[Sheet]:
        return self.workbook or read_sheets(self.source)

    @property
    def round_named(self) -> int:
        """The round in the name of the file or its folder, or 0. It only breaks ties."""
        found = _ROUND.findall("/".join(self.source.parts[-2:]))
        return int(found[-1]) if found else 0

    @property
    def home(self) -> tuple[str, ...]:
        """The folder of its audit, which is above that of its round."""
        folders = Path(self.name).parent.parts
        return folders[:-1] if folders and _ROUND.search(folders[-1]) else folders

    def rows(self, *columns: str) -> list[Row]:
        return [row for sheet in self.sheets for row in rows_under(sheet, *columns)]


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
        return tuple((file.role.value, "/".join(file.source.parts)) for file in files)


def recognise(paths: Iterable[Path], findings: Findings) -> Files:
    found = []
    for source in walk(paths):
        workbook = None
        try:
            sheets = peek(source)
            role = _role(sheets)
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
        found.append(File(role, source, workbook))
    return Files(found)


def _role(sheets: list[Sheet]) -> Role:
    tops = [[row for row in sheet.rows[:100] if any(row)] for sheet in sheets]
    if any(re.fullmatch("#+ *CONTESTS *#+", row[0]) for top in tops for row in top):
        return Role.ARLO_REPORT
    headers = [set(_header(row)) for top in tops for row in top[:_HEADER_WITHIN]]
    for role, columns in _COLUMNS:
        if any(columns <= header for header in headers):
            return role
    first = tops[0] if tops else []
    layout = _layouts.layout_of(first[:_HEADER_WITHIN])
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
    found = re.search(r"^(?:audit )?(?:random )?seed\W*?([0-9]+)\s*$", text, re.I | re.M)
    return found[1] if found else None


def published_seeds(files: Files) -> dict[str, str]:
    """The seed in each file that has one. A spreadsheet's rounded number is not a seed."""
    holders = [*files.of(Role.SEED), *files.of(Role.STATE_REPORT)]
    seeds = {file: seed_in(file.sheets[0].rows[:100]) for file in holders}
    return {files.use(file).name: seed for file, seed in seeds.items() if seed}


def choose_seed(given: str | None, published: dict[str, str], findings: Findings) -> str | None:
    """The user's seed, or else the published one. `published` has a seed by file name."""
    seed = given or next(iter(published.values()), None)
    source = "--seed gives" if given else f"{next(iter(published), '')} has"
    for name, other in published.items():
        if given and other != given and _mangled(given, other):
            findings.caution(f"{name} has the seed as {other}, as a spreadsheet would save it.")
        elif other != seed:
            findings.differs(f"{name} has the seed {other}, but {source} {seed}, which was used.")
    if seed is None:
        findings.unchecked(
            "The seed is missing, so it is not known whether the draws follow from it. Copy it "
            "from the official notice of the dice roll, with any leading zeros, into --seed."
        )
    return seed


def _mangled(seed: str, saved: str) -> bool:
    """Whether `saved` is the seed without its leading zeros, or rounded to 15 digits."""
    if not (seed + saved).isdecimal() or not len(saved) <= len(seed) <= 100:
        return False
    return int(saved) in (int(seed), int(Decimal(f"{Decimal(seed):.15g}")))


def some(names: Iterable[str], most: int = 6) -> str:
    """The first few names, and how many more there are."""
    listed = list(names)
    more = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ("; " if any("," in name for name in listed) else ", ").join(listed[:most]) + more
