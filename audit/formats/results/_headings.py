"""What the columns of results are, beside those that a contests file has."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from audit.formats.tables._layouts import header_key, is_percentage
from audit.formats.tables._rows import Table

ID, RACE, PART, PARTY, UNKNOWN = "id", "race", "part", "party", "unknown"
BALLOTS, UNDER, OVER, METHOD, PERCENT, REMARK = "ballots", "under", "over", "method", "%", "remark"
NOTE = "note"
"""Like a column that is not known, it may tell contests apart. But it is no candidate's."""

_WHICH = "(name|id|number|no|num|code|key|label|fips|type)*"
_METHOD = (
    "(total)?(electionday|early|earlyvoting|absentee|(vote)?bymail|mail(in)?|vbm|provisional"
    "|advanced?|inperson|polling|polls|federal|overseas|uocava|affidavit|machine|onestop|abs)+"
    "(votes?|voting|ballots)?"
)
# The first that fits decides.
_KINDS = {
    ID: "(contest|race|office)(id|key|code|number|no|num)",
    PART: "(precinct|pct|ward|(voting|election)district|ed|vtd|pollingplace|location|votecenter"
    "|(reporting)?unit|region|county|town(ship)?|city|citytown|municipality|locality|parish|borough"
    "|batch|tabulator|scanner|container|box|(tally|count)?sheet|page|(audit|count)?board"
    "|(precinct)?split|(vote|voting|ballot|count)?(mode|method)|(vote|ballot)type|countinggroup)"
    + _WHICH,
    RACE: "(.*district|dist|seat|position|place|post|division|circuit|department|term|special"
    "|unexpired(term)?|vacancy"
    "|stage|year|election(date)?|(contest|race|primary|ballot)party)" + _WHICH,
    PARTY: "(candidate|choice|political)?party(name|code|abbr|abbreviation|detailed|line)?",
    BALLOTS: "(total|number(of)?)?((ballots|cards)(cast|counted)?|(times|voters)cast|turnout)",
    UNDER: "(total)?(times)?(under|blank)(vote[sd]?|s)?",
    OVER: "(total)?(times)?overvote[sd]?",
    METHOD: _METHOD,
    NOTE: "id|fips|area|notes?|comments?|source|state(po|name|fips)?|date|file",
    REMARK: "(total)?(registered|active|eligible|reg)(voters|electors)?|voters|registration"
    "|(num|total)?(area(total|rptg|s).*|(precincts|counties).*)|(line|row|choice|candidate|sort)(number|id|no|order)"
    "|index|incumbent|margin|lead|rank"
    "|gender|sex|writein|reported.*|.*(reported|machine|tabulated)(votes|count|total)?|difference"
    "|(total|sum)(votes)?",
}


@lru_cache(maxsize=2**12)
def kind_of(header: str) -> str:
    key = header_key(header[:100])
    found = (kind for kind, form in _KINDS.items() if re.fullmatch(form, key))
    return PERCENT if is_percentage(header) else next(found, UNKNOWN)


@dataclass
class Headings:
    """The other columns of some tables. `row[key]` gives a cell, whichever table has the row."""

    names: dict[str, str] = field(default_factory=dict)
    kinds: dict[str, str] = field(default_factory=dict)

    def add(self, table: Table) -> None:
        for at in table.header.unused:
            name = table.header.cells[at]
            key = key_of(name)
            table.places.setdefault(key, at)
            self.names.setdefault(key, name)
            self.kinds.setdefault(key, kind_of(name))

    def of(self, *kinds: str) -> list[str]:
        """Keys, in the order of the kinds."""
        return [key for kind in kinds for key in self.kinds if self.kinds[key] == kind]

    def retype(self, keys: Iterable[str], kind: str, only: Collection[str]) -> None:
        self.kinds |= {key: kind for key in keys if self.kinds.get(key) in only}


def key_of(header: str) -> str:
    """Never the name of one of our own columns, which has a capital."""
    return header_key(header) or header
