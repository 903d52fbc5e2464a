"""Which files each jurisdiction has sent, and what is wrong with them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from audit._words import listed
from audit.election._inputs import Inputs
from audit.election._manifest import natural

_FILES = {"manifest": "manifest", "cvrs": "cast vote records", "batch-totals": "batch totals"}


@dataclass(frozen=True)
class Arrival:
    jurisdiction: str
    batches: int
    cards: int
    records: int | None
    """None if no cast vote records have come."""
    totals: int
    """Batches with reported totals."""
    missing: tuple[str, ...]
    """Of `manifest`, `cvrs` and `batch-totals`, as `audit load` calls them."""
    faults: tuple[str, ...]


def arrivals(inputs: Inputs, faults: Iterable[str] = ()) -> tuple[Arrival, ...]:
    """For every jurisdiction that the roster or any file names, with the `faults` that name it."""
    manifest, kind = inputs.manifest, inputs.settings.kind
    batches = Counter(batch.jurisdiction for batch in manifest.batches)
    totals = Counter(key.jurisdiction for key in {row.batch for row in inputs.batch_totals})
    names = {*inputs.roster, *batches, *inputs.exports, *totals}
    # Results may be by county where the manifest names none.
    if "" not in batches:
        names.update(*({*c.jurisdictions, *c.local_votes} for c in inputs.contests))
    own = _by_jurisdiction(faults, names)
    found = []
    for name in sorted(names, key=natural):
        export, cards = inputs.exports.get(name), len(manifest.jurisdictions.get(name, ()))
        no_votes = not totals[name] and (cards or not batches[name])
        lacks = {
            "manifest": not batches[name],
            "cvrs": kind == "comparison" and no_votes and export is None,
            "batch-totals": kind == "batch" and no_votes,
        }
        missing = tuple(file for file in _FILES if lacks[file])
        records = None if export is None else export.cards
        found.append(
            Arrival(name, batches[name], cards, records, totals[name], missing, tuple(own[name]))
        )
    return tuple(found)


def _by_jurisdiction(faults: Iterable[str], names: set[str]) -> dict[str, list[str]]:
    """A fault names its jurisdiction first, after its contest, or after a preposition."""
    known = "|".join(map(re.escape, sorted(names - {""}, key=len, reverse=True))) or "(?!)"
    naming = re.compile(rf'(?:^|: |\b(?:of|in|for|jurisdiction) "?)({known})(?![\w-]| [A-Z])')
    found = defaultdict(list)
    for fault in faults:
        if named := naming.search(re.sub(r'^".*?"(?=:| has)', "", fault)):
            found[named[1]].append(fault)
    return found


def missing_files(inputs: Inputs) -> list[str]:
    """A sentence for each kind of file, with every jurisdiction that has not sent it."""
    every = [arrival for arrival in arrivals(inputs) if arrival.jurisdiction]
    found = []
    for file, what in _FILES.items():
        if late := [arrival.jurisdiction for arrival in every if file in arrival.missing]:
            share = f"{len(late):,} of {len(every):,} jurisdictions: " * (len(late) > 1)
            found.append(f"No {what} from {share}{listed(late)}.")
    return found
