"""Cards with no record of their own are compared with the mean of a pool (Stark 2023, ONEAudit).

A pool's votes steer the cost of an audit and never its validity: any means will do that are
fixed before the seed.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit.election._contest import Contest
from audit.election._marks import Vote
from audit.election._rules import RULES
from audit.election._rules._base import Tally, tally_of, totals
from audit.election._tallies import cards_needed, reported_tally
from audit.risk._ledger import Ledger
from audit.risk._links import names_batches


@dataclass(frozen=True, eq=False)
class Pool:
    """Cards with no records of their own, and the votes reported for them together."""

    label: str
    batches: Ints
    """Indices of the batches whose cards without a record are in the pool."""
    cards: int
    tally: Tally


def pools(contest: Contest, ledger: Ledger) -> list[Pool]:
    found = {name: list(_own_pools(contest, ledger, name)) for name in ledger.spans(contest)}
    rest = _remainders(contest, ledger, found) if contest.pools_the_rest else ()
    return [*(pool for own in found.values() for pool in own), *rest]


def _pool(label: str, batches: Sequence[int], tally: Tally, ledger: Ledger) -> Pool:
    indices = np.array(batches, np.int64)
    return Pool(label, indices, int(ledger.unlinked[indices].sum()), tally)


def _own_pools(contest: Contest, ledger: Ledger, name: str) -> Iterator[Pool]:
    """One for each batch with totals or unordered records, and one for the jurisdiction's rest.

    Totals do not tell the rankings, so in a ranked contest only records make a pool.
    """
    export, short = ledger.inputs.exports.get(name), ledger.short_batches.get(name, [])
    if not (short or (export and export.summed)):
        return
    ranked, manifest = RULES[contest.rule].ranked, ledger.manifest
    nameless = export is not None and not names_batches(export)
    loose, rest = ledger.loose_tallies(name, contest), []
    has_totals = {b for b in short if b in ledger.batch_totals and not ranked}
    if nameless and len(has_totals) < len(short):
        has_totals = set()  # its records cannot be split by batch
    for batch in short:
        home = manifest.batches[batch]
        unordered = 0 if home.in_order or not export else ledger.links[name].records[batch]
        if batch in has_totals and unordered < home.cards:
            votes = Counter(ledger.batch_totals[batch].get(contest.name, {}))
            votes -= totals(ledger.batch_tally(contest, batch))
            yield _pool(str(home.key), [batch], _valid(contest, votes), ledger)
        elif unordered:
            yield _pool(str(home.key), [batch], loose.get(batch, {}), ledger)
        else:
            rest.append(batch)
    summed = () if ranked or export is None else export.summed
    # Totals for every batch that lacks records hold the votes of summed rows already.
    if (nameless or summed) and (rest or not short):
        tally = Counter(loose.get(-1, {}) if nameless else {})
        for row in summed:
            tally.update(_valid(contest, row.votes.get(contest.name, {})))
        label = f"the cards of {name or 'the manifest'} that have no linked record"
        yield _pool(label, rest, tally, ledger)


def _remainders(contest: Contest, ledger: Ledger, own: Mapping[str, list[Pool]]) -> Iterator[Pool]:
    """The cards that are left hold the reported votes that are left, if there are any and they fit.

    A jurisdiction with results of its own makes one such pool, and all others together another.
    """
    others = Counter(contest.votes)
    others_batches: list[int] = []
    found = []
    for name, its_pools in own.items():
        known = totals(ledger.linked_tally(contest, name))
        for pool in its_pools:
            known += totals(pool.tally)
        pooled = {batch for pool in its_pools for batch in pool.batches.tolist()}
        bare = [batch for batch in ledger.short_batches.get(name, []) if batch not in pooled]
        if name in contest.local_votes:
            others.subtract(contest.local_votes[name])
            found.append((name, bare, Counter(contest.local_votes[name]) - known))
        else:
            others.subtract(known)
            others_batches += bare
    for name, batches, votes in [*found, ("the manifest", others_batches, +others)]:
        label = f"the cards of {name} that have no record and no totals"
        pool = _pool(label, batches, _valid(contest, votes), ledger)
        if 0 < cards_needed(contest, votes) <= pool.cards:
            yield pool


def _valid(contest: Contest, votes: Mapping[str, int]) -> Tally:
    """Totals as a tally. Edition 1 kept even the rows that are votes for no rival."""
    return tally_of(
        {n: v for n, v in votes.items() if n in contest.rivals or not contest.write_ins}
    )


def audited_tally(contest: Contest, ledger: Ledger) -> Tally:
    """What margins come from: the reported result in polling, else what paper is compared with."""
    kind = ledger.inputs.settings.kind
    tally: Counter[Vote] = Counter()
    if kind == "batch":
        for batch, contests in ledger.batch_totals.items():
            if contest.held_in(ledger.manifest.batches[batch].jurisdiction):
                tally.update(_valid(contest, contests.get(contest.name, {})))
    elif kind == "comparison":
        tally = ledger.linked_tally(contest)
        for pool in pools(contest, ledger):
            tally.update(pool.tally)
    elif (reported := reported_tally(contest)) is not None:
        return reported
    else:
        for name in filter(contest.held_in, ledger.inputs.exports):
            tally.update(ledger.export_tally(name, contest))
    return tally
