"""Dominion's Election Summary Report, saved as XML. Its names are those of the report's boxes."""

from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

from audit.election._marks import WRITE_IN
from audit.formats.inputs._choices import marker_named
from audit.formats.results._lines import (
    BALLOTS,
    CONTEST_ID,
    OVERVOTES,
    UNDERVOTES,
    Line,
    count_in,
    line,
)
from audit.formats.tables._spelling import fold

_STATISTICS = {BALLOTS: "ballots2", UNDERVOTES: "undervotes3", OVERVOTES: "overvotes2"}


def dominion_lines(root: Element, warn: Callable[[str], None]) -> Iterator[Line]:
    for number, contest in enumerate(root.iterfind(".//{*}ContestIdGroup")):
        name = contest.attrib["contestId"].strip()
        votes = _listed(contest, "candidateNameTextBox4", "candidateNameTextBox4", "vot8")
        written = _listed(contest, "writeinGroup2", "name", "votes2")
        listed = sum(count for _, count in votes)
        if (total := _value(contest, "votes3")) and count_in(total, "a total") != listed:
            warn(f'"{name}" has {total} votes in all, but its candidates have {listed:,}.')
        unresolved = count_in(_value(contest, "remainingUnresolved1") or "0", "a count")
        # Times cast is given as "412121 / 522265", of the registered voters.
        more = {ours: _value(contest, box).partition("/")[0] for ours, box in _STATISTICS.items()}
        for candidate, count in _with_write_ins(votes, written, unresolved):
            yield line(name, candidate, count, {CONTEST_ID: str(number + 1), **more})


def _value(within: Element, box: str) -> str:
    return next((node.attrib[box] for node in within.iter() if box in node.attrib), "")


def _listed(contest: Element, tag: str, name: str, box: str) -> list[tuple[str, int]]:
    return [
        (node.attrib[name].strip(), count_in(_value(node, box), f'"{node.attrib[name].strip()}"'))
        for node in contest.iterfind(".//{*}" + tag)
    ]


def _with_write_ins(
    votes: list[tuple[str, int]], written: list[tuple[str, int]], unresolved: int
) -> list[tuple[str, int]]:
    """The line "Write-in", where there is one, is the sum of those that are named below it.

    They are listed by name only if together they beat someone on the ballot, and so may have won.
    """
    printed = [pair for pair in votes if marker_named(pair[0]) != WRITE_IN]
    known = {fold(name) for name, _ in printed}
    named = [pair for pair in written if fold(pair[0]) not in known]
    resolved = sum(count for _, count in named)
    pooled = max(sum(n for name, n in votes if fold(name) not in known), resolved + unresolved)
    if named and resolved >= min((count for _, count in printed), default=0):
        return [*printed, *named, (WRITE_IN, pooled - resolved)]
    return [*printed, (WRITE_IN, pooled)] if pooled or len(printed) < len(votes) else printed
