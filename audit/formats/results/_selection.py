"""What an official says about a file of results, instead of editing it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from audit._errors import AuditError, suggestion
from audit.election._contest import Contest
from audit.formats.tables._spelling import fold

_NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_VOTE_FOR = re.compile(
    r"\s*[(\[]?\b(?:vote for|(?<=[(\[])elect)\W*(?:up to |not? more than |any )?"
    rf"([1-9]\d?|{'|'.join(_NUMBERS)})\b(?: \(\d+\))?[)\]]?"
)


@dataclass(frozen=True)
class Selection:
    """In a contest's name, `*` stands for any text."""

    only: Sequence[str] = ()
    targets: Sequence[str] = ()
    seats: Mapping[str, int] = field(default_factory=dict)
    split_by: Sequence[str] = ()
    """Headers of columns that tell contests apart, each with `=CONTEST` if it is for just one."""
    add_over: Sequence[str] = ()
    """Headers of columns that do not."""

    def may_keep(self, name: str) -> bool:
        """Whether a name in the file is wanted, or is of contests that are told apart later."""
        start = f"{fold(name)} - "
        wanted = (
            fits(name, p) or "*" in p and " - " in p or fold(p).startswith(start) for p in self.only
        )
        return not self.only or any(wanted)

    def applied(self, contests: Sequence[Contest]) -> list[Contest]:
        """The contests that are wanted, with their seats and targets."""
        names = [contest.name for contest in contests]
        kept = named(self.only, names, "--contest") if self.only else names
        targets = named(self.targets, kept, "--target")
        seats = {name: n for p, n in self.seats.items() for name in named([p], kept, "--seats")}
        return [
            replace(
                contest,
                seats=seats.get(contest.name, contest.seats),
                targeted=contest.name in targets if targets else contest.targeted,
            )
            for contest in contests
            if contest.name in kept
        ]


EVERYTHING = Selection()


def plain(name: str) -> str:
    """A contest's name without its case, spacing and "(Vote For 1)"."""
    return _VOTE_FOR.sub("", fold(name))


def seats_named(name: str) -> int:
    """3 for "Council (Vote for Three)". 0 if the name does not say."""
    found = _VOTE_FOR.search(fold(name))
    if not found:
        return 0
    return _NUMBERS.index(found[1]) + 1 if found[1].isalpha() else int(found[1])


def fits(name: str, pattern: str) -> bool:
    first, *rest = fold(pattern).split("*")
    if not rest:
        return first in (fold(name), plain(name))
    form = re.escape(first) + "".join(f"(?>.*?{re.escape(part)})" for part in rest[:-1])
    return any(re.fullmatch(f"{form}.*{re.escape(rest[-1])}", n) for n in (fold(name), plain(name)))


def named(patterns: Iterable[str], names: Sequence[str], option: str) -> list[str]:
    """The names that fit. A contest that was split by district or party fits its old name too."""
    found = set()
    for pattern in patterns:
        own = [name for name in names if fits(name, pattern)]
        own = own or [name for name in names if fits(name, f"{pattern} - *")]
        if not own:
            raise AuditError(
                f'{option}: there is no contest "{pattern}".{suggestion(pattern, names)} '
                "A * stands for any text."
            )
        found.update(own)
    return [name for name in names if name in found]
