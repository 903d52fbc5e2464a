"""Faults in the inputs that stop the freeze, since no audit on them would keep its limit."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from audit._errors import suggestion
from audit._words import listed, plural
from audit.election._contest import Contest
from audit.election._inputs import Inputs
from audit.election._marks import BOARD_MARKERS, MARKERS
from audit.election._rules import RULES
from audit.election._rules._base import Tally
from audit.election._tallies import cards_needed, first_votes, reported_tally
from audit.risk._ledger import Ledger
from audit.risk._pools import audited_tally, pools


def missing_step(inputs: Inputs) -> str:
    """What must still be loaded, or nothing."""
    kind = inputs.settings.kind
    if not inputs.manifest.cards:
        return "load the ballot manifest with `audit load manifest FILE`."
    if not inputs.contests:
        return "load the reported results with `audit load contests FILE`."
    if kind == "comparison" and not (inputs.exports or inputs.batch_totals):
        return "load the cast vote records with `audit load cvrs FILE`."
    if kind == "batch" and not inputs.batch_totals:
        return "load the reported votes of each batch with `audit load batch-totals FILE`."
    return ""


def faults(ledger: Ledger) -> Iterator[str]:
    if ledger.inputs.settings.kind == "comparison":
        yield from _record_faults(ledger)
    yield from _total_faults(ledger)
    if not any(contest.targeted for contest in ledger.inputs.contests):
        yield "No contest is targeted, so no card would be drawn. Target at least one."
    for contest in ledger.inputs.contests:
        found = list(_setting_faults(contest, ledger)) or list(_vote_faults(contest, ledger))
        yield from (f'"{contest.name}": {fault}' for fault in found)


def _record_faults(ledger: Ledger) -> Iterator[str]:
    manifest = ledger.manifest
    for name, links in ledger.links.items():
        if name not in manifest.jurisdictions:
            yield (
                f'There are cast vote records for "{name}", which has no manifest.'
                f"{suggestion(name, manifest.jurisdictions)} Load its manifest, or load the "
                "records again with --jurisdiction and --replace-all."
            )
            continue
        for key, records in links.strays.items():
            yield f"{key} has {plural(records, 'cast vote record')}, but is not in the manifest."
        for index in np.flatnonzero(links.records > manifest.sizes):
            batch = manifest.batches[index]
            yield (
                f"{batch.key} has {plural(int(links.records[index]), 'cast vote record')}, but "
                f"the manifest gives it {plural(batch.cards, 'card')}."
            )
        records, cards = ledger.inputs.exports[name].cards, len(manifest.jurisdictions[name])
        if records > cards and not links.records.any() and not links.strays:
            yield f"{name or 'The audit'} has {records:,} cast vote records for {cards:,} cards."


def _total_faults(ledger: Ledger) -> Iterator[str]:
    contests = {contest.name: contest for contest in ledger.inputs.contests}
    again = "Load the batch totals again, with --replace-all."
    found: dict[str, None] = {}
    for row in ledger.inputs.batch_totals:
        contest, votes = contests.get(row.contest), row.votes or {}
        if row.batch not in ledger.manifest.index:
            found[f"{row.batch} has totals, but is not in the manifest. {again}"] = None
        elif contest is None:
            continue
        elif unknown := [name for name in votes if name not in _known_names(contest)]:
            found[f'"{contest.name}" has batch totals for {listed(unknown)}. {again}'] = None
        elif any(votes.values()) and not contest.held_in(row.batch.jurisdiction):
            found[_not_held(contest, row.batch.jurisdiction)] = None
    yield from found


def _known_names(contest: Contest) -> set[str]:
    return {*contest.votes, *contest.withdrawn, *MARKERS}


def _not_held(contest: Contest, jurisdiction: str) -> str:
    return f'"{contest.name}" has votes in {jurisdiction}, which is not among its jurisdictions.'


def _setting_faults(contest: Contest, ledger: Ledger) -> Iterator[str]:
    rule, kind = RULES[contest.rule], ledger.inputs.settings.kind
    known = ledger.manifest.jurisdictions
    yield from (f"{problem}." for problem in rule.problems(contest))
    for name in contest.jurisdictions:
        if name not in known:
            yield f'its jurisdiction "{name}" has no manifest.{suggestion(name, known)}'
    if ledger.inputs.settings.edition > 1:
        for marker in contest.votes.keys() & BOARD_MARKERS:
            yield f'a choice is called "{marker}", which only a board can say. Rename it.'
    if rule.ranked and kind == "batch":
        yield "a ranked contest cannot be audited by batch, since totals do not give its winner."
    unused = kind == "polling" and reported_tally(contest) is not None
    for name in ledger.inputs.exports:
        column = ledger.column(name, contest)
        if column is None or not any(column.counts):
            continue
        where = f"the cast vote records{name and f' of {name}'}"
        # Edition 1 froze polling audits without these two checks.
        if unused and ledger.inputs.settings.edition == 1:
            continue
        if not contest.held_in(name):
            yield f"{where} carry it, but {name} is not among its jurisdictions."
        if column.ranked and not rule.ranked:
            yield f'{where} hold rankings. Give it the rule "irv" in the contests file.'
        if unused:
            continue
        marked = {n for marks in column.patterns for rank in marks for n in rank}
        for stranger in sorted(marked - _known_names(contest)):
            yield (
                f'{where} have marks for "{stranger}", who is not in the contests file.'
                f"{suggestion(stranger, contest.votes)} Add the candidate, or map the name with "
                "`audit load names`."
            )
        allowed = rule.votes_allowed(contest)
        listed_only = rule.votes_allowed(replace(contest, write_ins="barred"))
        agree = column.votes_allowed in (None, allowed, listed_only)
        if not (agree or column.ranked or rule.ranked):
            yield (
                f"{where} allow {plural(column.votes_allowed or 0, 'vote')}, but the contests "
                f"file allows {listed_only}. Set its Winners or Votes Allowed."
            )


def _vote_faults(contest: Contest, ledger: Ledger) -> Iterator[str]:
    rule, kind = RULES[contest.rule], ledger.inputs.settings.kind
    cards = ledger.cards(contest)
    bound = cards if contest.card_bound is None else contest.card_bound
    if cards_needed(contest, contest.votes) > bound + contest.late_cards:
        yield (
            f"its {sum(contest.votes.values()):,} votes are more than {plural(bound, 'card')} "
            "can hold. Check the manifest, the votes and the card bound. If cards were cast "
            "that no manifest lists, give their number as Late Cards."
        )
    else:
        yield from _local_faults(contest, ledger)
    tally = audited_tally(contest, ledger)
    if not any(tally.values()) and (rule.ranked or any(contest.votes.values())):
        yield _nothing_to_compare(contest, ledger)
        return
    if kind == "comparison":
        carriers = ledger.linked_tally(contest).total()
        if carriers > bound:
            yield f"{carriers:,} cast vote records carry it, but its card bound is {bound:,}."
        yield from _pool_faults(contest, ledger)
    if kind == "batch":
        for index, contests in ledger.batch_totals.items():
            batch = ledger.manifest.batches[index]
            most = batch.cards_with(contest.name)
            if cards_needed(contest, contests.get(contest.name, {})) > most:
                yield f"{batch.key} has more votes than its {plural(most, 'card')} can hold."
    yield from _outcome_faults(contest, tally)


def _local_faults(contest: Contest, ledger: Ledger) -> Iterator[str]:
    """Spare cards in one jurisdiction cannot hold the votes of another."""
    spans, short = ledger.spans(contest), {}
    for name, votes in contest.local_votes.items():
        if (lacking := cards_needed(contest, votes) - len(spans.get(name, ()))) > 0:
            short[name] = lacking
    if "" in spans or sum(short.values()) <= contest.late_cards:
        return  # a manifest that names no jurisdiction is checked as a whole
    for name in short:
        votes, cards = contest.local_votes[name], len(spans.get(name, ()))
        yield (
            f"{name} has {plural(sum(votes.values()), 'vote')}, more than the "
            f"{plural(cards, 'card')} of its manifest can hold. Check both. If cards were cast "
            "that no manifest lists, give their number as Late Cards."
        )


def _nothing_to_compare(contest: Contest, ledger: Ledger) -> str:
    kind = ledger.inputs.settings.kind
    if kind == "batch":
        return "no batch totals hold votes in it. Load them with `audit load batch-totals`."
    if kind == "polling" and not ledger.inputs.exports:
        return "its rankings are not known. List them in the contests file, or load the CVRs."
    names = {c.name for export in ledger.inputs.exports.values() for c in export.columns}
    return (
        f"no cast vote record carries it.{suggestion(contest.name, names)} If the records call "
        "it something else, map the name with `audit load names`."
    )


def _pool_faults(contest: Contest, ledger: Ledger) -> Iterator[str]:
    for pool in pools(contest, ledger):
        if cards_needed(contest, first_votes(contest, pool.tally)) > pool.cards:
            yield (
                f"the totals for {pool.label} are more than the {plural(pool.cards, 'card')} "
                "without a record there can hold."
            )


def _outcome_faults(contest: Contest, tally: Tally) -> Iterator[str]:
    rule, reported = RULES[contest.rule], reported_tally(contest)
    outcome = rule.count(contest, tally)
    if reported is not None and (stated := rule.count(contest, reported)).result != outcome.result:
        yield (
            f"by the reported results, {stated.summary}; by the voting system's records, "
            f"{outcome.summary}. `audit reconcile` shows where they differ."
        )
    elif contest.elected and not outcome.tied and set(contest.elected) != set(outcome.winners):
        yield f"{listed(contest.elected)} is declared elected, but by the votes {outcome.summary}."
