"""Refuses results in which a column that is not used may be the one that was meant."""

import difflib
import re
from collections.abc import Mapping

from audit._words import quoted
from audit.election._rules._names import is_rule_name
from audit.formats.inputs._candidates import is_no_candidate
from audit.formats.results import _headings as kinds
from audit.formats.results._headings import kind_of
from audit.formats.tables import _layouts as columns
from audit.formats.tables._layouts import CANDIDATE, CARD_BOUND, CARDS, RULE, VOTES, spells
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Table
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import ReadOptions

_REVISED = re.compile("certified|final|official|amended|corrected|adjusted|recount|canvass")
_OF_PEOPLE = re.compile("cand|(last|first|sur)name|name(last|first)")


def check_columns(table: Table, options: ReadOptions, by_hand: bool) -> None:
    # "Voting Method" may hold "Mail" as well as "Ranked choice".
    vague = RULE in table.places and kind_of(table.header.cells[table.places[RULE]]) == kinds.PART
    if vague and any(kind_of(row[RULE]) == kinds.METHOD for row in table.rows):
        del table.places[RULE], table.header.places[RULE]
    absent = {squash(name): name for name in columns.CONTESTS.optional if name not in table.places}
    spare = {at: table.header.cells[at] for at in table.header.unused}
    listing = table.header.cells[table.places[CANDIDATE]] if CANDIDATE in table.places else ""
    told = {column for column in (CANDIDATE, VOTES) for o in options.columns if spells(column, o)}
    by_party = listing if kind_of(listing) == kinds.PARTY and CANDIDATE not in told else ""
    for at, name in spare.items():
        cells = {row.cells[at] for row in table.rows} - {""}
        near = difflib.get_close_matches(squash(name), absent, 1, 0.8)
        if near and kind_of(name) == kinds.UNKNOWN:
            table.fault(
                f'the column "{name}" is not known. Did you mean "{absent[near[0]]}"? Correct or '
                f"delete it."
            )
        elif RULE not in table.places and kind_of(name) != kinds.PART and _are_rules(cells):
            table.fault(f'the column "{name}" holds contest rules. Head it "{RULE}", or delete it.')
        elif by_party and kind_of(name) == kinds.UNKNOWN and _OF_PEOPLE.search(squash(name)):
            table.fault(
                f'the choices could be under "{name}" or under "{by_party}". Choose one, as in '
                f'--column "{CANDIDATE}={name}".'
            )
        elif CARD_BOUND not in table.places and spells(CARDS, name) and not table.sheet.origins:
            table.warn(
                f'if "{name}" is the number of cards with each contest, counted without the voting '
                f'system, head it "{CARD_BOUND}" to have it used.'
            )
    if VOTES in table.places and VOTES not in told:
        _check_votes(table, spare, by_hand)
    idle = (kinds.UNKNOWN, kinds.NOTE, kinds.REMARK, kinds.METHOD, kinds.PERCENT)
    if unused := [name for name in spare.values() if kind_of(name) in idle]:
        table.warn(f"these columns were not used: {quoted(unused)}.")


def _check_votes(table: Table, spare: Mapping[int, str], by_hand: bool) -> None:
    """Beside other counts, "Votes" may be those of election day, or from before a recount."""
    rows = [row for row in table.rows if row[CANDIDATE] and not is_no_candidate(row[CANDIDATE])]
    name = table.header.cells[table.places[VOTES]]

    def counts(at: int) -> list[int]:
        return [whole_number(row.cells[at]) or 0 for row in rows]

    votes, choose = counts(table.places[VOTES]), f'as in --column "{VOTES}={name}"'
    for at, other in spare.items():
        suspect = _REVISED.search(squash(other)) or by_hand and not columns.says_by_hand(name)
        # "Total Votes" that several rows share may be the contest's.
        suspect = suspect or "vote" in squash(other) and len({*votes}) < len({*counts(at)})
        if suspect and kind_of(other) == kinds.UNKNOWN and any(counts(at)) and counts(at) != votes:
            table.fault(f'"{name}" and "{other}" could each be the votes. Choose one, {choose}.')
    ways = [at for at, other in spare.items() if kind_of(other) == kinds.METHOD and any(counts(at))]
    sums = map(sum, zip(*map(counts, ways), strict=True))
    adding_up = [own == parts for own, parts in zip(votes, sums, strict=False) if parts]
    if ways and "total" not in squash(name) and 2 * sum(adding_up) <= len(adding_up):
        table.fault(
            f'"{name}" may not include the votes under "{spare[ways[0]]}". Name the column that '
            f"has all of them, {choose}."
        )


def _are_rules(cells: set[str]) -> bool:
    """Whether most of these name a rule, and not just the default. A county may be "Jefferson"."""
    rules = [cell for cell in cells if is_rule_name(cell)] if len(cells) < 20 else []
    return 2 * len(rules) >= len(cells) and any(squash(cell) != "plurality" for cell in rules)
