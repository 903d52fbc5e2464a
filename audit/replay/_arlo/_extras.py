"""Georgia's extra batches, which every county counts although the risk does not use them."""

import random
from collections.abc import Collection, Mapping

from audit._words import plural
from audit.election._manifest import Batch, BatchKey
from audit.replay._account import Account
from audit.replay._arlo._batch_rows import members
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._report import Report

_KINDS = (
    ("Advance Voting", "Advanced Voting", "Election Day"),
    ("Absentee by Mail", "Provisional"),
)
_LEAST_SHARE = 0.02


def check_extras(
    report: Report,
    seed: str,
    manifests: Manifests,
    drawn: Mapping[str, Collection[BatchKey]],
    findings: Account,
) -> None:
    """The rule varies with the year and lies outside the risk, so a mismatch is no difference."""
    for contest in report.contests:
        extra = {i for i in report.items if any(t == "EXTRA" for _, t in i.tickets(contest))}
        if not extra:
            continue
        chosen = _choose(seed, manifests, drawn[contest.name])
        matched = sum(any(key in chosen for key in members(item, chosen)) for item in extra)
        said = f"{contest.name}: {plural(len(extra), 'extra batch')} play no part in the risk"
        if matched == len(extra):
            findings.matches(f"{said}. They too follow from the seed and the manifests.")
        else:
            findings.note(f"{said}, and the verdict does not cover their choice.")


def _choose(seed: str, manifests: Manifests, drawn: Collection[BatchKey]) -> set[BatchKey]:
    """In each county: a batch cast in person, one cast by mail, and then any up to 2% of cards."""
    dice, chosen = random.Random(seed), set()
    for name in sorted(manifests.by_jurisdiction):
        batches = {b.key._replace(tabulator=""): b for b in manifests.batches([name])}
        held: dict[BatchKey, Batch] = {key: b for key, b in batches.items() if key in drawn}
        for containers in _KINDS:
            kind = sorted(key for key, batch in batches.items() if batch.container in containers)
            if kind and held.keys().isdisjoint(kind):
                key = dice.choice(kind)
                held[key] = batches[key]
        while sum(batch.cards for batch in held.values()) < _LEAST_SHARE * manifests.cards([name]):
            key = dice.choice(sorted(batches.keys() - held.keys()))
            held[key] = batches[key]
        chosen |= held.keys() - set(drawn)
    return chosen
