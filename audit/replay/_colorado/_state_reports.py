"""The state's and the counties' audit reports, which list the cards that were examined.

Until 2018 nothing else does.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from audit.formats.tables._numbers import whole_number
from audit.replay._account import Account, Part
from audit.replay._colorado._tables import card_keys
from audit.replay._figures import Printed
from audit.replay._files import File, Files, Role
from audit.replay._rows import Row, tables_in

_TITLE = re.compile(r"(.+?) County (?:- Audited Contests|(?:Audit|Summary) Report)")


@dataclass(frozen=True)
class Race:
    """One county's votes in an audited contest."""

    name: str
    seats: int
    rows: list[Row]

    @property
    def votes(self) -> dict[str, int]:
        return {row["choice"]: row.count("votes") for row in self.rows}

    @property
    def cards(self) -> int:
        """The county's CVRs, by which the report divides a margin. 0 if it does not."""
        margin, diluted = whole_number(self.rows[0]["margin"]), self.rows[0]["dilutedmargin"]
        share = Printed.read(diluted, percentage=True)
        return round(margin / share.value) if margin and share and share.value > 1e-9 else 0


@dataclass
class Listed:
    """What one report says of one county."""

    file: File
    races: list[Race] = field(default_factory=list)
    cards: dict[str, str] = field(default_factory=dict)
    """The imprinted id of each examined card, and where it stands."""

    @property
    def keys(self) -> set[str]:
        return {key for card in self.cards for key in card_keys(card)}


def by_county(files: Files) -> dict[str, list[Listed]]:
    """For each county, the reports that list the most cards, which are those of its last round."""
    found: dict[str, list[Listed]] = defaultdict(list)
    for file in files.of(Role.STATE_REPORT):
        for county, listed in _read(file).items():
            found[county].append(listed)
    most = {county: max(len(one.cards) for one in every) for county, every in found.items()}
    return {c: [one for one in every if len(one.cards) == most[c]] for c, every in found.items()}


def _read(file: File) -> dict[str, Listed]:
    found: dict[str, Listed] = defaultdict(lambda: Listed(file))
    county = ""
    for sheet in file.sheets:
        races = dict(tables_in(sheet, "choice", "wl", "votes"))
        cards = dict(tables_in(sheet, "imprintedid", "audited"))
        for index, cells in enumerate(sheet.rows):
            if title := _TITLE.fullmatch("".join(cells[:1])):
                county = title[1]
            elif county and races.get(index):
                name, _, seats = " ".join(cells[0].split()).rpartition(" - Vote For ")
                found[county].races.append(Race(name, whole_number(seats) or 1, races[index]))
            elif county and index in cards:
                # A card that was sought in vain is not "Audited", but has a discrepancy.
                examined = (r for r in cards[index] if "Yes" in (r["audited"], r["discrepancy"]))
                found[county].cards |= {row["imprintedid"]: row.where for row in examined}
    return found


def check_margins(county: str, listed: Listed, findings: Account) -> None:
    """Each winner's margin is over the strongest loser."""
    for race in listed.races:
        losers = [row.count("votes") for row in race.rows if row["wl"] == "L"]
        for row in _with_margins(race) if losers else ():
            if (gap := row.count("votes") - max(losers)) != row.count("margin"):
                findings.differs(
                    f"{county}: {race.name} has a margin of {row.count('margin'):,} in "
                    f"{row.where}, but its votes give {gap:,}.",
                    Part.TOTALS,
                    county,
                )


def _with_margins(race: Race) -> Iterator[Row]:
    return (row for row in race.rows if row["wl"] == "W" and row["margin"])


def title(files: Files) -> str | None:
    for file in files.of(Role.STATE_REPORT):
        for row in file.sheets[0].rows[1:6]:
            if row and "election" in row[0].lower():
                return f"Colorado: {row[0]}"
    return None


def limits(files: Files) -> dict[File, Printed]:
    """The risk limit of each report that states one."""
    return {
        file: limit
        for file in files.of(Role.STATE_REPORT)
        for row in file.top
        if row[:1] == ["Audit Risk Limit"] and (limit := Printed.read("".join(row[1:2]), 6))
    }
