"""Which jurisdiction a name, or a file, stands for."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import PurePath

from audit.formats._sources import Source
from audit.formats._spelling import squash, words

_KIND = re.compile(r"^(county of|city and county of) | (county|parish|co\.?)$", re.IGNORECASE)
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE_ONWARD = re.compile(rf"(?<![a-z]){_MONTH}[-_ ]\d{{1,2}}[-_ ,]+(20)?\d\d(?!\d).*", re.I)
# A word of a file's name begins and ends at a mark, a digit or a change of case.
_NOISE = re.compile(
    r"(?:(?<![^\W\d_])|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]))"
    r"(?i:county[-_ ]?(?=(ballot)?[-_ ]?manifest)|ballots?|manifests?|ballotmanifests?|rla|audit"
    r"|polling|comparison|final|updated?|revised|corrected|copy( of)?|template|export|upload"
    r"|general|primary|election|downloads|desktop|documents|(part|round|v)[-_ ]?\d+)(?![a-z])"
    r"|\(\d+\)|(?<!\d)(20\d\d([-_.]?\d\d[-_.]?\d\d(T[\d_:+Z-]+)?)?|\d{6})(?!\d)"
)


def jurisdiction_named(text: str, known: Collection[str]) -> str | None:
    """The known jurisdiction that is spelled so, give or take case, marks and "County"."""
    if text in known:
        return text
    for key in (squash, _bare):
        wanted = key(text)
        if found := [name for name in known if wanted and key(name) == wanted]:
            return found[0] if len(found) == 1 else None
    return None


def jurisdiction_of(source: Source, known: Collection[str]) -> str | None:
    """The known jurisdiction that a file belongs to, by its name or its folders."""
    places = _places(source)
    for place in places:
        if found := jurisdiction_named(place, known) or jurisdiction_named(_name_in(place), known):
            return found
    for place in places[: len(source.parts)]:
        if len(named := mentioned(place, known)) == 1:
            return named[0]
    return None


def mentioned(text: str, known: Collection[str]) -> list[str]:
    """The known names that stand in a text as whole words, and not just inside a longer one."""
    parts = words(text)
    runs = {
        "".join(parts[start:end]): (start, end)
        for start in range(len(parts))
        for end in range(start + 1, len(parts) + 1)
    }
    spans = {
        name: span for name in known if (span := runs.get(squash(name)) or runs.get(_bare(name)))
    }
    return [
        name
        for name, (start, end) in spans.items()
        if not any(a <= start and end <= b and b - a > end - start for a, b in spans.values())
    ]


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
    return [re.sub(r"(\.[A-Za-z]{3,4})+$", "", part) for part in reversed(parts)]


def _name_in(place: str) -> str:
    """What is left of a name without dates and words such as "manifest"."""
    text = _NOISE.sub(" ", _DATE_ONWARD.sub("", place)).replace("_", " ")
    return " ".join(re.sub(r"(?<!\w)[-.,]+|-+(?!\w)|\(\s*\)", " ", text).split())
