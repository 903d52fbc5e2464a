"""The JSON manifests in which Dominion names its contests and candidates."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from audit.election._marks import WRITE_IN
from audit.formats.cvrs._documents import Node, is_true, number, read_json, shaped, text
from audit.formats.cvrs._format import Job, Sample
from audit.formats.cvrs._names import candidate, distinct
from audit.formats.tables._sources import Source

_LIST = re.compile(r'"List"\s*:\s*\[\s*(\]|\{[^{}]*Id"\s*:)')


class Listed(NamedTuple):
    name: str
    votes_allowed: int | None
    ranked: bool


class Names(NamedTuple):
    """Each by its id. Any may be empty."""

    contests: dict[str, Listed]
    candidates: dict[str, dict[str, str]]
    """By contest, then by candidate."""
    disabled: frozenset[str]
    """Candidates whose votes the system does not count."""
    conditions: dict[str, str]
    """The names of `OutstackConditionIds`."""


def is_manifest(sample: Sample) -> bool:
    return sample.is_json and bool(_LIST.search(sample.text))


def read_names(job: Job, manifests: Sequence[Source]) -> Names:
    contests: dict[str, Node] = {}
    candidates: dict[str, dict[str, Node]] = defaultdict(dict)
    conditions: dict[str, str] = {}
    where = " or ".join(source.name for source in manifests[:3])
    for source in manifests:
        with shaped(source.name, "a Dominion manifest"):
            entries = read_json(job, source)["List"]
            if "outstack" in source.parts[-1].lower():
                conditions |= {text(entry, "Id"): text(entry, "Description") for entry in entries}
            for entry in entries:
                if "VoteFor" in entry:
                    _keep(contests, entry)
                elif {"ContestId", "Description", "Id"} <= entry.keys():
                    _keep(candidates[text(entry, "ContestId")], entry)
    with shaped(where, "a Dominion manifest"):
        titles = distinct(text(entry, "Description") or key for key, entry in contests.items())
        for title, entry in zip(titles, contests.values(), strict=True):
            job.cards.namesake(text(entry, "Description") or title, title)
        everyone = (pair for entries in candidates.values() for pair in entries.items())
        return Names(
            {
                key: Listed(title, number(entry, "VoteFor"), (number(entry, "NumOfRanks") or 0) > 1)
                for title, (key, entry) in zip(titles, contests.items(), strict=True)
            },
            {
                contest: dict(zip(entries, distinct(map(_name, entries.values())), strict=True))
                for contest, entries in candidates.items()
            },
            frozenset(key for key, entry in everyone if is_true(entry.get("Disabled"))),
            conditions,
        )


def _keep(entries: dict[str, Node], entry: Node) -> None:
    kept = entries.setdefault(str(entry["Id"]), entry)
    if kept["Description"] != entry["Description"]:
        raise ValueError(
            f'id {entry["Id"]} is "{entry["Description"]}" here, but "{kept["Description"]}" in '
            "another manifest"
        )


def _name(entry: Node) -> str:
    if text(entry, "Type").lower() == "writein":
        return WRITE_IN
    return candidate(text(entry, "Description")) or text(entry, "Id")
