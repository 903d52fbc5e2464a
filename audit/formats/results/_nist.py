"""NIST SP 1500-100, Election Results Reporting, versions 1 and 2, as JSON or XML."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element

from audit.election._marks import WRITE_IN
from audit.formats.cvrs._documents import Node, children, is_true, text
from audit.formats.results._lines import CONTEST_ID, PARTY, Line, count_in, line
from audit.formats.tables import _layouts as columns

_RULES = {"n-of-m": "plurality", "rcv": "irv", "majority": "runoff"}
# Kinds of count that may lie within other kinds.
_OVERLAPPING = ({"uocava"}, {"write-in"}, {"absentee", "absentee-mail"})


def as_node(element: Element) -> Any:
    """An element in the shape that JSON gives it. Version 1 wraps each list in a "Collection"."""
    own_id = element.get("ObjectId") or element.get("objectId")
    if not len(element) and not own_id:
        return element.text or ""
    node: Node = {"@id": own_id or ""}
    for child in element:
        for member in child if child.tag.endswith("Collection") else [child]:
            node.setdefault(member.tag.rpartition("}")[2], []).append(as_node(member))
    return node


def nist_lines(report: Node, warn: Callable[[str], None]) -> Iterator[Line]:
    elections = children(report, "Election")
    kinds = [(report, "GpUnit"), (report, "Party"), *((e, "Candidate") for e in elections)]
    things = {text(node, "@id"): node for owner, kind in kinds for node in children(owner, kind)}
    units = _Units({text(unit, "@id"): unit for unit in children(report, "GpUnit")})
    if is_true(text(report, "IsTest")):
        warn("it says that it is a test.")
    for election in elections:
        for contest in children(election, "Contest"):
            whole = [*_ids(contest, "ElectionDistrictId"), *_ids(contest, "ElectoralDistrictId")]
            yield from _lines(contest, things, units, [*whole, *_ids(election, "ElectionScopeId")])


def _lines(
    contest: Node, things: Mapping[str, Node], units: "_Units", whole: list[str]
) -> Iterator[Line]:
    name = _words(contest, "Name") or _words(contest, "BallotTitle")
    choices = children(contest, "ContestSelection") or children(contest, "BallotSelection")
    rounds = [text(c, "Round") for choice in choices for c in children(choice, "VoteCounts")]
    first = min(rounds, key=lambda r: count_in(r, "Round") if r else 2**31, default="")
    counts = [_by_unit(choice, first, name) for choice in choices]
    totals = [units.total(found, whole, name) for found in counts]
    local = [units.by_county(found, name) for found in counts]
    counties = list(dict.fromkeys(county for votes in local for county in votes))
    adds_up = units.several_counties and [sum(votes.values()) for votes in local] == totals
    about = _settings(contest, any("Selection" in choice for choice in choices))
    for choice, total, votes in zip(choices, totals, local, strict=True):
        people = [things[key] for key in _ids(choice, "CandidateIds")]
        lists = [things[key] for key in _ids(choice, "PartyIds")]
        names = [*(_words(p, "BallotName") for p in people), *(_words(p, "Name") for p in lists)]
        written = WRITE_IN if is_true(text(choice, "IsWriteIn")) else ""
        who = " / ".join(names) or _words(choice, "Selection") or written
        parties = _ids(contest, "PrimaryPartyIds") or _ids(choice, "EndorsementPartyIds")
        parties = parties or [key for person in people[:1] for key in _ids(person, "PartyId")]
        party = " / ".join(_words(things.get(key, {}), "Name") for key in parties)
        parts = {f"{c};": votes.get(c, 0) for c in counties if adds_up} or {"": total}
        for place, count in parts.items():
            yield line(name, who, count, {**about, PARTY: party, columns.JURISDICTIONS: place})


def _settings(contest: Node, is_measure: bool) -> dict[str, str]:
    way = text(contest, "VoteVariation")
    rule = "plurality" if way == "majority" and is_measure else _RULES.get(way, way)
    allowed = "" if rule in ("irv", "approval") else text(contest, "VotesAllowed")
    seats = text(contest, "NumberElected") or allowed
    return {
        CONTEST_ID: text(contest, "@id"),
        columns.RULE: rule,
        columns.WINNERS: seats,
        columns.VOTES_ALLOWED: "" if allowed == seats else allowed,
        columns.THRESHOLD: _words(contest, "PassageThreshold") * (way == "super-majority"),
    }


def _ids(node: Node, name: str) -> list[str]:
    """JSON lists references, and XML joins them by spaces."""
    return [key for keys in children(node, name) if keys for key in keys.split()]


def _words(node: Node, name: str) -> str:
    """Text that may be given in several languages. The first is taken, or English if marked."""
    found: Any = next(iter(children(node, name)), "")
    if isinstance(found, dict):
        versions = children(found, "Text") or [""]
        english = [v for v in versions if isinstance(v, dict) and text(v, "Language")[:2] == "en"]
        found = (english or versions)[0]
    return text(found, "Content") if isinstance(found, dict) else str(found)


def _by_unit(choice: Node, round_: str, contest: str) -> dict[str, int]:
    """A choice's votes in each unit: its total, or else the sum over the kinds of count."""
    kinds: dict[str, dict[tuple[str, str, str], int]] = defaultdict(dict)
    for count in children(choice, "VoteCounts"):
        kind = (text(count, "Type") or "total", text(count, "OtherType"), _device(count))
        if text(count, "Round") != round_ or kind[0] == "seats":
            continue
        found = kinds[text(count, "GpUnitId")]
        if kind in found:
            raise ValueError(f'"{contest}" gives one count twice')
        hidden = is_true(text(count, "IsSuppressedForPrivacy"))
        found[kind] = -1 if hidden else count_in(text(count, "Count"), f'a count in "{contest}"')
    return {unit: _sum_of_kinds(found, contest) for unit, found in kinds.items()}


def _device(count: Node) -> str:
    return "".join(map(str, [*children(count, "DeviceClass"), *children(count, "Device")]))


def _sum_of_kinds(found: Mapping[tuple[str, str, str], int], contest: str) -> int:
    """-1 if a part of it is withheld."""
    used = [kind for kind in found if kind[0] == "total"] or list(found)
    used = [kind for kind in used if not kind[2] or (*kind[:2], "") not in found]
    names = {kind[0] for kind in used if found[kind]}
    if len(names) > 1 and any(overlap <= names for overlap in _OVERLAPPING):
        raise ValueError(f'"{contest}" has no total, and kinds of count that may overlap')
    parts = [found[kind] for kind in used]
    return -1 if -1 in parts else sum(parts)


class _Units:
    """Places, which lie within one another, so that not all counts may be added."""

    def __init__(self, units: Mapping[str, Node]) -> None:
        self._units = units
        self._within: dict[str, set[str]] = {}
        self._counties = [key for key in units if text(units[key], "Type") == "county"]
        self.several_counties = len(self._counties) > 1

    def _inside(self, key: str) -> set[str]:
        if key not in self._within:
            found: set[str] = set()
            pending = [key]
            while pending:
                parts = set(_ids(self._units.get(pending.pop(), {}), "ComposingGpUnitIds"))
                pending += parts - found
                found |= parts
            self._within[key] = found - {key}
        return self._within[key]

    def total(self, counts: Mapping[str, int], whole: Iterable[str], contest: str) -> int:
        """The count of the whole district, or else the sum of the largest places."""
        if given := [counts[key] for key in (*whole, "") if counts.get(key, -1) >= 0]:
            return given[0]
        inner = {part for key in counts for part in self._inside(key)}
        by_level: dict[str, list[int]] = defaultdict(list)
        for key in counts.keys() - inner:
            by_level[text(self._units.get(key, {}), "Type")].append(counts[key])
        if -1 in (n for level in by_level.values() for n in level):
            raise ValueError(f'"{contest}" has no total, and counts that are withheld')
        # Places of two levels that the file does not relate may each cover the whole.
        sums = [sum(level) for level in by_level.values()]
        if len(set(sums)) > 1 and not inner:
            raise ValueError(f'"{contest}" has no total, and places that may overlap')
        return sum(sums) if inner else max(sums, default=0)

    def by_county(self, counts: Mapping[str, int], contest: str) -> dict[str, int]:
        found = {}
        for key in self._counties if self.several_counties else ():
            own = {unit: counts[unit] for unit in counts.keys() & {key, *self._inside(key)}}
            if own and (own.get(key, -1) >= 0 or -1 not in own.values()):
                found[_words(self._units[key], "Name") or key] = self.total(own, [key], contest)
        return found
