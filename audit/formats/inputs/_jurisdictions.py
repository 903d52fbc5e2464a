"""Which jurisdiction a name, or a file, stands for."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate
from pathlib import PurePath

from audit.election._contest import Contest
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import squash, words
from audit.formats.tables._tables import clean

_KIND = re.compile(r"^(county of|city and county of) | (county|parish|co\.?)$", re.IGNORECASE)
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE_ONWARD = re.compile(rf"(?<![a-z]){_MONTH}[-_ ]\d{{1,2}}[-_ ,]+(20)?\d\d(?!\d).*", re.I)
# The random digits of an id can spell a short name, such as Baca or Ada.
_ENDING_OR_ID = re.compile(
    r"(\.([ct]sv|txt|xls[xmb]?|ods|zip|json|xml|raire))+$|[0-9a-f]{8}(-?[0-9a-f]{4}){4,}", re.I
)
# A word of a file's name begins and ends at a mark, a digit or a change of case.
_NOISE = re.compile(
    r"(?:(?<![^\W\d_])|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]))"
    r"(?i:county[-_ ]?(?=(ballot)?[-_ ]?manifest)|ballots?|manifests?|ballotmanifests?|rla|audit"
    r"|polling|comparison|final|updated?|revised|corrected|copy( of)?|template|export|upload"
    r"|readings|results|cvrs?|candidate|batch|totals|by(?=[-_ ]?batch)"
    r"|general|primary|election|downloads|desktop|documents|(part|round|v)[-_ ]?\d+)(?![a-z])"
    r"|\(\d+\)|(?<!\d)(20\d\d([-_.]?\d\d[-_.]?\d\d(T[\d_:+Z-]+)?)?|\d{6})(?!\d)"
)


def jurisdiction_named(text: str, known: Collection[str]) -> str | None:
    """The known jurisdiction that is spelled so, give or take case, marks and "County"."""
    if text in known:
        return text
    whole, bare = _index(tuple(known))
    found = whole.get(squash(text)) or bare.get(_bare(text), [])
    return found[0] if len(found) == 1 else None


def placed(contest: Contest, known: Collection[str]) -> Contest:
    """The contest with its jurisdictions as the manifest spells them, if that names any."""
    names = (jurisdiction_named(name, known) or name for name in contest.jurisdictions)
    local: dict[str, dict[str, int]] = {}
    for name, votes in contest.local_votes.items() if any(known) else ():
        here = local.setdefault(jurisdiction_named(name, known) or name, {})
        here |= {candidate: here.get(candidate, 0) + count for candidate, count in votes.items()}
    held_in = tuple(dict.fromkeys(names)) if any(known) else ()
    return replace(contest, jurisdictions=held_in, local_votes=local)


def jurisdiction_of(source: Source, known: Collection[str]) -> str | None:
    """The known jurisdiction that a file belongs to, by its name or its folders."""
    places = _places(source)
    given = len(source.parts)
    for place in places[:given]:
        if found := _called(place, known):
            return found
    for place in places[:given]:
        if len(named := mentioned(place, known)) == 1:
            return named[0]
    return _called(places[-1], known)


def _called(place: str, known: Collection[str]) -> str | None:
    return jurisdiction_named(place, known) or jurisdiction_named(_name_in(place), known)


def mentioned(text: str, known: Collection[str]) -> list[str]:
    """The known names that stand in a text as whole words, and not just inside a longer one."""
    whole, bare = _index(tuple(known))
    parts = words(text)
    spans = []
    for start in range(len(parts)):
        for end, run in enumerate(accumulate(parts[start:]), start + 1):
            spans += [(name, start, end) for name in whole.get(run) or bare.get(run) or []]
    outermost = (
        name
        for name, start, end in spans
        if not any(a <= start and end <= b and b - a > end - start for _, a, b in spans)
    )
    return list(dict.fromkeys(outermost))


@lru_cache(maxsize=8)
def _index(known: tuple[str, ...]) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Names by their letters and digits, with and without "County"."""
    whole: dict[str, list[str]] = {}
    bare: dict[str, list[str]] = {}
    for name in filter(squash, dict.fromkeys(known)):
        whole.setdefault(squash(name), []).append(name)
        bare.setdefault(_bare(name), []).append(name)
    return whole, bare


def names_from_paths(sources: Sequence[Source]) -> list[str]:
    """A jurisdiction for each of several files that name none. Empty where the path gives none."""
    places = [_places(source) for source in sources]
    folders = Counter(PurePath(source.name).parent for source in sources)
    one_each = len(sources) > 1 and max(folders.values()) == 1
    names = []
    for own, *above in places:
        # Arlo writes each space of a folder's name as a hyphen.
        folder = _name_in(above[0].replace("-", " ")) if above else ""
        use_folder = folder and (one_each or mentioned(own, [folder]) and len(folders) > 1)
        names.append(
            folder if use_folder else _name_in(own) or (folder if len(folders) > 1 else "")
        )
    return names


def _bare(name: str) -> str:
    return squash(_KIND.sub("", name))


def _places(source: Source) -> list[str]:
    """The file's name and those of its folders, nearest first, without their endings."""
    parts = list(source.parts)
    if len(parts) == 1 and source.path:
        parts.insert(0, source.path.absolute().parent.name)
    return [_ENDING_OR_ID.sub("", part) for part in reversed(parts)]


@lru_cache(maxsize=2**10)
def _name_in(place: str) -> str:
    """What is left of a name without dates and words such as "manifest"."""
    text = _NOISE.sub(" ", _DATE_ONWARD.sub("", clean(place))).replace("_", " ")
    return " ".join(re.sub(r"(?<!\w)[-.,]+|-+(?!\w)|\(\s*\)", " ", text).split())
