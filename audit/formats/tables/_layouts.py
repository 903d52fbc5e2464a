"""The kinds of table that users bring, and the ways in which they spell the headers."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import squash

JURISDICTION = "Jurisdiction"
CONTAINER = "Container"
TABULATOR = "Tabulator"
BATCH = "Batch Name"
CARDS = "Number of Ballots"
CARDS_COUNTED = "Cards Counted"
IN_ORDER = "CVR"
POSITION = "Position"
IMPRINT = "Imprinted ID"
OTHER_ID = "Other ID"
COMMENT = "Comment"
TALLY_SHEET = "Tally Sheet"
CONTEST = "Contest"
CHOICE = "Choice"
CANDIDATE = "Candidate"
VOTES = "Votes"
WINNERS = "Winners"
ELECTED = "Elected"
RULE = "Rule"
THRESHOLD = "Threshold"
VOTES_ALLOWED = "Votes Allowed"
JURISDICTIONS = "Jurisdictions"
CARD_BOUND = "Card Bound"
LATE_CARDS = "Late Cards"
TARGETED = "Targeted"
SKIPPED_RANK = "Skipped Rank"
REPEATED_RANK = "Repeated Rank"
OVERVOTED_RANK = "Overvoted Rank"
WRITE_INS = "Write-ins"
WITHDRAWN = "Withdrawn"
EXCLUDED = "Excluded"
FOUND = "Found"
NAME = "Name"

_ID = "(name|id|number|no|num|nr|label|code)*"
_HOW_MANY = "(total)?((number|no|num|nr|n|count|qty|quantity)(of)?)?"
_PAPER = "(ballots?|cards?|sheets?|papers?)+"
_RANK = "(rank|ranking|choice)s?(rule)?"
_BY_HAND = re.compile(
    "(total|full)?(votes?)?(counted(?=by))?(by)?(hand|manual|audit(?=.)(ed)?|paper|actual|recount(ed)?"
    "|counted)(count(ed)?|recount|tally)?(votes?|totals?|results?)*"
)

# Patterns for a header as `header_key` gives it. A later one counts only if no earlier one fits.
_SPELLINGS: Mapping[str, tuple[str, ...]] = {
    JURISDICTION: (
        "jurisdiction(name)?",
        "county(name)?",
        "(municipality|locality|parish|borough|town|township|city)(name)?",
    ),
    CONTAINER: (
        f"container{_ID}",
        f"(ballot|storage|box|boxnumber)*(locations?|locator)(bag|box)?{_ID}",
        f"(ballot|storage|transfer)*(box|bin|bag|case|tray|carton|storage){_ID}",
    ),
    TABULATOR: (f"tabulator{_ID}", f"(scanner|device|machine|tab|icc){_ID}"),
    BATCH: ("batchname", f"(ballot)?batch(es)?{_ID}|nameofbatch", "trackingid"),
    CARDS: (
        f"(?!(ballot|card|sheet|paper)$){_HOW_MANY}{_PAPER}"
        "(count|total|qty|quantity)?(cast|scanned|counted)?((in|per)(the)?batch)?",
        "batch(count|size|total)|(number|count|total)(in|per)batch",
        "count|total|quantity|qty|size",
    ),
    CARDS_COUNTED: (f"{_HOW_MANY}{_PAPER}(counted|found)",),
    IN_ORDER: ("(has)?cvrs?|in(scan)?order",),
    POSITION: (
        "(ballot|card)?position(inbatch|number)?|pos",
        "(ballot|card)(number|no|num)(inbatch)?",
        "ballot|card|record(id|number)",
    ),
    IMPRINT: ("imprint(ed)?(id|number)?",),
    OTHER_ID: ("(other|another|different|actual)(imprint(ed)?)?id(oncard)?|idfound",),
    COMMENT: ("(auditboard|board)?(comments?|notes?|remarks?)",),
    TALLY_SHEET: ("(tally|count)?(sheet|page)(number|no|num|id|name)?",),
    CONTEST: ("contests?(name|title)?", "(race|office|question|measure)(name|title|desc)?"),
    CHOICE: (
        "choices?(name)?",
        "(auditboard|voter)?(selections?|reading|interpretation)|votes?|votedfor|marks?",
        "candidates?(name)?",
    ),
    CANDIDATE: (
        "candidates?(name|orchoice|choice|orranking)?",
        "(choice|option|selection|answer|response|ranking)s?(name)?",
        "(ballot|full)?name|nominee",
        "(party|list)(name)?",
    ),
    VOTES: (
        "(can|cand|candidate|choice)votes",
        f"{_HOW_MANY}(reported|counted|handcount(ed)?|audited)?votes?"
        "(count|totals?|cast|received|reported|counted)?",
        "(hand)?count|total|tally",
    ),
    WINNERS: (
        f"{_HOW_MANY}(winners?|seats?)(allowed|available|tofill|count)?|(number)?toelect",
        "votefor(upto)?",
    ),
    ELECTED: ("(is)?elected|won|iswinner|(reported|declared)winners?",),
    RULE: (
        "(contest|voting|counting|election)?rules?|socialchoice(function)?|choicefunction",
        "(voting|counting|tally|electoral)(method|system)",
    ),
    THRESHOLD: (
        "(win|winning|pass|passing)?threshold(percent)?|sharetowin|supermajority"
        "|((required|needed)(share|majority)|(share|majority)(required|needed))(percent)?",
    ),
    VOTES_ALLOWED: (
        f"{_HOW_MANY}(votes|marks|choices|selections)(allowed|pervoter)"
        "|(max|maximum|allowed)(votes|marks|choices|selections)",
        "votefor(upto)?",
    ),
    JURISDICTIONS: ("jurisdictions?|heldin", "count(y|ies)(names?)?", "jurisdictions?names?"),
    CARD_BOUND: (
        f"({_PAPER})?(upper)?bound(on{_PAPER})?|(max|maximum){_PAPER}"
        f"|{_PAPER}(with|carrying)(the)?contest",
    ),
    LATE_CARDS: (
        f"{_HOW_MANY}(late|pending|missing|phantoms?)({_PAPER})?|{_PAPER}(countedlate|pending)",
    ),
    TARGETED: ("(is)?target(ed)?(contest)?|audit(ed)?",),
    SKIPPED_RANK: (f"skip(ped)?{_RANK}",),
    REPEATED_RANK: (f"(repeat(ed)?|duplicated?)({_RANK}|candidates?)",),
    OVERVOTED_RANK: (f"overvoted?{_RANK}",),
    WRITE_INS: ("writeins?(allowed|permitted|eligible|rule)|allowwriteins?", "writeins"),
    WITHDRAWN: ("(is)?(withdrawn|withdrew|disqualified)(candidates?)?",),
    EXCLUDED: ("(is)?excluded(candidates?)?",),
    FOUND: ("found(as|name)?|(cvr|export|file|their|old)(name|spelling)|alias|from",),
    NAME: ("(audit|our|standard|new|correct|official)?name|means|to",),
}


@dataclass(frozen=True)
class Layout:
    what: str
    """As in "this file is a manifest"."""
    command: str
    file_word: str
    """A pattern. A file with this in its name was meant to be of this kind."""
    required: tuple[str, ...]
    optional: tuple[str, ...]
    foreign: tuple[str, ...] = ()
    """Columns that show a table to be of another kind."""
    by_hand: bool = False
    """Its votes were counted by hand, so a column of reported votes is never `Votes`."""

    @property
    def columns(self) -> tuple[str, ...]:
        return self.required + self.optional

    @property
    def is_by_batch(self) -> bool:
        """Whether it holds votes by batch, where any other column may be a candidate's."""
        return self.required == (BATCH,)


MANIFEST = Layout(
    "a manifest",
    "audit load manifest",
    "manifest",
    (BATCH, CARDS),
    (JURISDICTION, TABULATOR, CONTAINER, IN_ORDER),
    foreign=(CANDIDATE,),
)
COLORADO_ORDER = (JURISDICTION, TABULATOR, BATCH, CARDS, CONTAINER)
"""The columns of a manifest, where the state fixes their order."""
CONTESTS = Layout(
    "a contests file",
    "audit load contests",
    "contests$",
    (CONTEST, CANDIDATE, VOTES),
    (
        *(WINNERS, ELECTED, RULE, THRESHOLD, VOTES_ALLOWED, JURISDICTIONS, CARD_BOUND),
        *(LATE_CARDS, TARGETED, SKIPPED_RANK, REPEATED_RANK, OVERVOTED_RANK, WRITE_INS),
        *(WITHDRAWN, EXCLUDED),
    ),
    foreign=(BATCH,),
)
READINGS = Layout(
    "a sheet of readings",
    "audit load readings",
    "readings",
    (BATCH, POSITION, CHOICE),
    (CONTEST, JURISDICTION, TABULATOR, CONTAINER),
)
BATCH_VOTES = Layout(
    "a file of votes by batch",
    "audit load batch-totals",
    "totalsbybatch|batchtotals|batchtallies",
    (BATCH,),
    (JURISDICTION, TABULATOR, CONTAINER, CONTEST, CANDIDATE, VOTES, CARDS_COUNTED),
    foreign=(POSITION,),
)
ALIASES = Layout("a list of names", "audit load names", "aliases", (FOUND, NAME), (JURISDICTION,))
ROSTER = Layout(
    "a list of jurisdictions",
    "audit load jurisdictions",
    "jurisdictions|roster",
    (JURISDICTION,),
    (),
    foreign=(BATCH, CONTEST),
)

# Files of other programs, by headers that only they have.
_OTHERS = {
    "cvrnumber|castvoterecord|ballotstyleid": (
        "a file of cast vote records. Load it with `audit load cvrs`"
    ),
    "countpermanifest": "Colorado's comparison of batch counts",
    "minmargin|choicepervotingcomputer|(number)+electioninfo(number)+": (
        "a record of another system's audit. Recompute that with `audit replay`"
    ),
    "ticketnumbers": "a retrieval list from Arlo",
}


def header_key(header: str) -> str:
    """A header without what does not change its meaning, such as "(optional)"."""
    bare = re.sub(r"\((optional|required|s|y/n)\)", "", header.lower())
    return squash(bare.replace("#", "number").replace("%", "percent"))


def is_percentage(header: str) -> bool:
    return bool(re.search(r"%|(?<![a-z])(per ?cent(age)?|share)(?![a-z])|[ _]pct$", header.lower()))


def says_by_hand(header: str) -> bool:
    return len(header) < 100 and bool(_BY_HAND.fullmatch(header_key(header)))


def hand_count_places(header: Sequence[str]) -> list[int]:
    """The cells that say that they were counted by hand, or else all that could hold votes."""
    told = [i for i, cell in enumerate(header) if says_by_hand(cell)]
    return told or [i for i, c in enumerate(header) if spells(VOTES, c) and not is_reported(c)]


def is_reported(header: str) -> bool:
    return bool(re.search("reported|machine|tabulated", header.lower()))


@lru_cache(maxsize=2**14)
def _closeness(column: str, header: str) -> int | None:
    key = header_key(header) if len(header) < 100 else ""
    return next((i for i, p in enumerate(_SPELLINGS[column]) if re.fullmatch(p, key)), None)


def spells(column: str, header: str) -> bool:
    return _closeness(column, header) is not None


def places_of(column: str, header: Sequence[str]) -> list[int]:
    """The cells that spell a column best. More than one means that the file is ambiguous."""
    ranks = {
        i: rank for i, cell in enumerate(header) if (rank := _closeness(column, cell)) is not None
    }
    return [i for i, rank in ranks.items() if rank == min(ranks.values())]


def is_foreign(layout: Layout, header: Sequence[str]) -> bool:
    """Whether a header that has a layout's columns is of another kind all the same."""
    # A column of parties or names is no sign of candidates.
    if any(_closeness(column, cell) in (0, 1) for column in layout.foreign for cell in header):
        return True
    if layout is not MANIFEST:
        return False
    # A bare "Total" beside several unknown columns may be their sum: votes, and not cards.
    vague = {_closeness(CARDS, cell) for cell in header} - {None} == {len(_SPELLINGS[CARDS]) - 1}
    return vague and sum(map(_is_unknown, header)) > 1


def _is_unknown(header: str) -> bool:
    return bool(header) and not any(spells(column, header) for column in _SPELLINGS)


def other_program(rows: Sequence[Sequence[str]]) -> str | None:
    """What a table is, if it is of a sort that none of our layouts describes."""
    keys = {header_key(cell) for row in rows[:6] for cell in row[:30]}
    for pattern, what in _OTHERS.items():
        if any(re.fullmatch(pattern, key) for key in keys):
            return what
    return None


def layout_of(rows: Sequence[Sequence[str]]) -> Layout | None:
    """The kind of table that these first rows begin."""
    for header, below in zip(rows, [*rows[1:], []], strict=False):
        for layout in (READINGS, CONTESTS, MANIFEST, ALIASES):
            complete = all(places_of(column, header) for column in layout.required)
            if complete and not is_foreign(layout, header):
                return layout
        if places_of(BATCH, header) and not is_foreign(BATCH_VOTES, header):
            counts = sum(
                whole_number(cell) is not None and _is_unknown(name)
                for name, cell in zip(header, below, strict=False)
            )
            if counts > 1 or (places_of(CANDIDATE, header) and places_of(VOTES, header)):
                return BATCH_VOTES
    return None
