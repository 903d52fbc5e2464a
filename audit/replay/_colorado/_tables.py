"""What Colorado publishes about each targeted contest, and which round a file shows."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from audit._errors import AuditError
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import Sheet
from audit.replay._figures import Printed
from audit.replay._files import File, Role
from audit.replay._risks import GAMMA
from audit.replay._rows import Row, rows_under

SYSTEM = "ColoradoRLA", "comparison", "Kaplan-Markov"
KINDS = (2, 1, -1, -2)
_COUNT_COLUMNS = ("twovoteover", "onevoteover", "onevoteunder", "twovoteunder")


@dataclass(frozen=True)
class Figures:
    """One contest's row in the results workbook's summary, or in a contest file."""

    name: str
    targeted: bool
    cards: int
    margin: int
    limit: float
    gamma: float
    draws: int
    errors: tuple[int, ...]
    """How many draws have each discrepancy of `KINDS`."""
    met: bool
    row: Row
    risk: Printed | None = None
    shared: bool = False
    """Another contest has its name, so that files which go by names mix the two."""

    @property
    def title(self) -> str:
        """Its name as published. `name` tells it from any other targeted contest."""
        return self.row.name("contest") or self.row.name("contestname")


@dataclass(frozen=True)
class Draw:
    """A published draw. The selection file gives only `key`, the card's id in the database."""

    key: str
    where: str
    county: str = ""
    card: str = ""
    """Tabulator, batch and position, joined by hyphens."""
    number: int | None = None
    round: int = 1
    discrepancy: int = 0
    has_contest: bool = False
    detail: str = ""
    """What the CVR and the paper showed, if they differ and that is published."""

    @property
    def place(self) -> str:
        return f"{self.county} card {self.card}" if self.card else f"the card with id {self.key}"


def errors_of(draws: Sequence[Draw]) -> tuple[int, ...]:
    return tuple(sum(draw.discrepancy == kind for draw in draws) for kind in KINDS)


@lru_cache(maxsize=2**16)
def card_key(card: str) -> str:
    """A card's or batch's id, whatever zeros, spaces and quotes a spreadsheet added or dropped."""
    return re.sub(r"(?<![0-9])0+(?=[0-9])", "", re.sub(r"[\s\"'=]", "", card.casefold()))


def card_keys(card: str) -> set[str]:
    """What an imprinted id can stand for. A spreadsheet takes 1-17-16 for a date."""
    date = re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})|(\d{4})-(\d\d)-(\d\d)", card)
    if not date:
        return {card_key(card)}
    month, day, year = date.group(1, 2, 3) if date[1] else date.group(5, 6, 4)
    ways = ((m, d, y) for y in (year, year[2:]) for m, d in ((month, day), (day, month)))
    return {card_key(key) for m, d, y in ways for key in (f"{m}-{d}-{y}", f"{y}-{m}-{d}")}


class Snapshot:
    """A results workbook or a contest file."""

    def __init__(self, file: File) -> None:
        self.file = file
        if file.role is Role.RESULTS:
            listed = [_summary(row) for row in file.rows("contest", "riskmeasurement")]
        else:
            listed = [_contest(row) for row in file.rows("contestname", "auditreason")]
        names = Counter(figures.name for figures in listed)
        twins = Counter(figures.name for figures in listed if figures.targeted)
        self.contests: dict[str, Figures] = {}
        for figures in sorted(listed, key=lambda figures: figures.targeted):
            size = f" ({figures.cards:,} cards)" * (figures.targeted and twins[figures.name] > 1)
            name = figures.name + size
            self.contests.pop(name, None)
            self.contests[name] = replace(figures, name=name, shared=names[figures.name] > 1)

    @property
    def targeted(self) -> list[Figures]:
        return [figures for figures in self.contests.values() if figures.targeted]

    @property
    def total(self) -> int:
        return sum(figures.draws for figures in self.targeted)

    @cached_property
    def sheets(self) -> list[tuple[Sheet, list[Draw]]]:
        found = [
            (sheet, [_draw(row) for row in rows_under(sheet, "county", "randomnumber")])
            for sheet in self.file.sheets
        ]
        return [(sheet, draws) for sheet, draws in found if draws]

    @property
    def round(self) -> int:
        rounds = (draw.round for _, draws in self.sheets for draw in draws)
        return max(rounds, default=self.file.round_named)


def _summary(row: Row) -> Figures:
    risk = Printed.read(row["riskmeasurement"], decimals=1, percentage=True)
    if "targeted" not in row:
        raise row.fault("targeted", "")
    targeted = row["targeted"].lower() == "yes"
    if risk is None and targeted:
        raise row.fault("riskmeasurement", "a number")
    return Figures(
        row.name("contest"),
        targeted,
        _count(row, "ballotcount", targeted),
        _count(row, "minmargin", targeted),
        round(row.number("auditrisklimit") / 100, 10) if targeted else 0.0,
        _gamma(row) if targeted else GAMMA,
        _count(row, "auditedsamplecount", targeted),
        tuple(_count(row, f"disc{kind:+d}", targeted) for kind in KINDS),
        row["risklimitmet"].lower() == "yes",
        row,
        risk,
    )


def _contest(row: Row) -> Figures:
    targeted = squash(row["auditreason"]) not in ("opportunisticbenefits", "")
    return Figures(
        row.name("contestname"),
        targeted,
        _count(row, "ballotcardcount", targeted),
        _count(row, "minmargin", targeted),
        row.number("risklimit") if targeted else 0.0,
        _gamma(row) if targeted else GAMMA,
        _count(row, "auditedsamplecount", targeted),
        tuple(_count(row, f"{column}count", targeted) for column in _COUNT_COLUMNS),
        squash(row["randomauditstatus"]) == "risklimitachieved",
        row,
    )


def _count(row: Row, column: str, needed: bool) -> int:
    if not needed:
        return whole_number(row[column]) or 0
    count = row.count(column)
    if count > 10**7 and column not in ("ballotcount", "ballotcardcount", "minmargin"):
        raise row.fault(column, "a possible number of draws")
    return count


def _gamma(row: Row) -> float:
    gamma = row.number("gamma") if row["gamma"] else GAMMA
    if gamma < 1:
        raise row.fault("gamma", "at least 1")
    return gamma


def _draw(row: Row) -> Draw:
    if not re.fullmatch(r"([+-]?[012])?", row["discrepancy"]):
        raise row.fault("discrepancy", "from -2 to +2")
    # A spreadsheet has turned some imprinted ids into dates.
    parts = [row["scannerid"], row["batchid"], row["recordid"]]
    return Draw(
        row["dbid"],
        row.where,
        row["county"],
        "-".join(parts) if all(parts) else row["imprintedid"],
        row.count("randomnumber"),
        whole_number(row["round"]) or 1,
        int(row["discrepancy"] or 0),
        bool(row["consensus"]),
    )


def selections(file: File) -> dict[str, Counter[str]]:
    """How often each contest drew each card."""
    rows = file.rows("contestname", "contestcvrids")
    return {r.name("contestname"): Counter(re.findall("[0-9]+", r["contestcvrids"])) for r in rows}


def last_round(snapshots: list[Snapshot], wanted: int | None) -> Snapshot:
    """The snapshot that is furthest on, in the wanted round if there is one."""
    fitting = [s for s in snapshots if wanted in (None, s.round)]
    fitting = fitting or [s for s in snapshots if wanted == s.file.round_named]
    if not fitting:
        rounds = ", ".join(map(str, sorted({s.round for s in snapshots if s.round})))
        held = f"They hold round {rounds}." if rounds else "They do not number their rounds."
        raise AuditError(f"The files hold no results of round {wanted}. {held} Leave out --round.")
    return max(fitting, key=lambda s: (s.round * bool(s.sheets), s.total, s.file.round_named))
