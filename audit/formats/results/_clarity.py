"""Clarity's election night reporting: detail.xml, of a state or of one county."""

from collections import Counter
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

from audit.formats.results._lines import CONTEST_ID, PARTY, REGION, Line, count_in, line
from audit.formats.tables._layouts import JURISDICTIONS, WINNERS
from audit.formats.tables._totals import is_totals_label


def clarity_lines(root: Element, warn: Callable[[str], None]) -> Iterator[Line]:
    for number, contest in enumerate(root.iterfind("Contest")):
        name, choices = contest.attrib["text"], contest.findall("Choice")
        totals = [count_in(c.attrib["totalVotes"], f'a total in "{name}"') for c in choices]
        local = list(map(_by_county, choices))
        taking_part = [c.attrib["name"] for c in contest.iterfind("ParticipatingCounties/County")]
        counties = list(dict.fromkeys([*taking_part, *(c for votes in local for c in votes)]))
        about = {
            CONTEST_ID: contest.get("key", str(number)),
            WINNERS: contest.get("voteFor", "").lstrip("0"),  # a measure may say 0
            REGION: "" if counties else root.findtext("Region", ""),
        }
        adds_up = [votes.total() for votes in local] == totals
        if counties and not adds_up:
            warn(f'the counties of "{name}" do not add up to its totals. The totals were used.')
        for choice, total, votes in zip(choices, totals, local, strict=True):
            more = {**about, PARTY: choice.get("party", "")}
            parts = {c: votes[c] for c in counties if adds_up} or {"; ".join(counties): total}
            for place, count in parts.items():
                # With no ";" a name would be split at its commas.
                held_in = {JURISDICTIONS: place + ";" * ("," in place)}
                yield line(name, choice.attrib["text"], count, more | held_in)


def _by_county(choice: Element) -> Counter[str]:
    """Each way of voting has its own list of counties, unless one list is of all ways."""
    ways = choice.findall("VoteType")
    votes: Counter[str] = Counter()
    for way in [way for way in ways if is_totals_label(way.get("name", ""))][:1] or ways:
        for county in way.iterfind("County"):
            votes[county.attrib["name"]] += count_in(county.attrib["votes"], "a county's count")
    return votes
