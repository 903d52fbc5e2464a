"""When a voting system's name is certainly another file's, but for an id, a party or an ending."""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Set
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeVar

from audit._words import quoted
from audit.election._marks import MARKERS
from audit.formats.tables._spelling import fold

_VOTE_FOR = re.compile(
    r"[\s,-]*[(\[]?\b(vote for|elect)( (up to|no more than|not more than))?[\s=:]*"
    r"([0-9]{1,3}|one|two|three|four|five|six|seven|eight|nine|ten)[)\]]?$",
    re.IGNORECASE,
)
_ID = re.compile(r"(.+?) ?\(([0-9]+)\)")
_PARTY_FIRST = re.compile(r"(?P<party>[A-Z]{3})(?: -)? (?P<core>.+)")
_PARTY_LAST = re.compile(r"(?P<core>.+) \((?P<party>[A-Z]{3})\)")
_ENDING = re.compile(r"(?P<core>.+) - (?P<party>.+)")
# In a name that is all in capitals, any other three letters may be a first name.
_PARTIES = {"DEM", "REP", "LIB", "LBT", "GRN", "GRE", "CON", "WOR", "WFP", "IND", "NPA", "DFL"}
_Key = TypeVar("_Key")


class _Parts(NamedTuple):
    core: str
    party: str
    id: str


@lru_cache(maxsize=2**14)
def _parts(name: str, contest: bool) -> _Parts:
    """A contest may also end in a party or a place, after a dash."""
    name = _VOTE_FOR.sub("", name) or name
    name, number = found.groups() if (found := _ID.fullmatch(name)) else (name, "")
    name = _VOTE_FOR.sub("", name) or name
    for pattern in (_PARTY_LAST, *[_ENDING] * contest, _PARTY_FIRST):
        found = pattern.fullmatch(name)
        if found and (pattern != _PARTY_FIRST or found["party"] in _PARTIES or not name.isupper()):
            return _Parts(found["core"], fold(found["party"]), number.lstrip("0"))
    return _Parts(name, "", number.lstrip("0"))


def is_like(one: str, other: str, *, contest: bool = False) -> bool:
    """Whether they differ only by what one has and the other lacks."""
    for a, b in product(*({_parts(n, contest), _parts(n, False)} for n in (one, other))):
        if fold(a.core) == fold(b.core) and all(
            x == y or not (x and y) for x, y in zip(a[1:], b[1:], strict=True)
        ):
            return True
    return False


def meant(found: str, known: Collection[str]) -> str | None:
    """The one known candidate that this can be."""
    for alike in (str.__eq__, lambda a, b: fold(a) == fold(b), is_like):
        if fitting := [name for name in known if alike(found, name)]:
            return fitting[0] if len(fitting) == 1 else None
    return None


def as_persons(names: Iterable[str]) -> dict[str, str]:
    """The person behind each of a contest's names. Two party lines, or two ids, are one person."""
    lines: dict[str, list[str]] = defaultdict(list)
    for name in dict.fromkeys(names):
        core = fold(_parts(name, False).core)
        lines[fold(name) if core in map(fold, MARKERS) else core].append(name)
    return {
        name: found[0] if len({*map(fold, found)}) == 1 else _parts(found[0], False).core
        for found in lines.values()
        for name in found
    }


def linked(ties: Mapping[_Key, Set[Hashable]]) -> list[list[_Key]]:
    """The keys, in groups such that no two groups have a tie in common."""
    groups: list[tuple[set[Hashable], list[_Key]]] = []
    for key, mine in ties.items():
        met = [group for group in groups if group[0] & mine]
        groups = [group for group in groups if not group[0] & mine]
        members = met[0][1] if met else []  # added to in place: there may be 25,000 precincts
        members += [*(member for _, earlier in met[1:] for member in earlier), key]
        groups.append((set(mine).union(*(shared for shared, _ in met)), members))
    return [members for _, members in groups]


def joined(contest: str, persons: dict[str, str]) -> list[str]:
    """A warning for each person who has several names in `as_persons`."""
    lines: dict[str, dict[str, str]] = defaultdict(dict)
    for name, person in persons.items():
        lines[person].setdefault(fold(name), name)
    return [
        f'In "{contest}", {quoted(names.values())} are taken for one candidate, who gets the sum. '
        "If they are not, list each in a contests file."
        for names in lines.values()
        if len(names) > 1
    ]
