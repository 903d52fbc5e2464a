"""The voting system's names into the audit's. The freeze stores the result, so that nothing
after it depends on how names are matched.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from audit._errors import AuditError
from audit.election._contest import Contest
from audit.election._export import Column, Export
from audit.election._inputs import Alias, Inputs
from audit.election._manifest import Batch, Manifest
from audit.election._marks import BOARD_MARKERS, MACHINE_MARKERS, NO_VOTE, WRITE_IN
from audit.election._records import BY_PRECINCT, NAMELESS, ContestColumn, SummedRow
from audit.formats.inputs._batch_names import BatchFinder
from audit.formats.inputs._jurisdictions import jurisdiction_named, placed
from audit.formats.inputs._likeness import is_like, meant
from audit.formats.tables._spelling import Names, fold
from audit.risk._links import names_batches


def speller(names: Iterable[str]) -> Callable[[str], str]:
    """Gives the known name that a text stands for, whatever its case and spacing, or the text."""
    known = Names(names)
    return lambda text: known.get(text) or text


def matched(inputs: Inputs) -> Inputs:
    """Names that match nothing are left as they are, for the checks to find."""
    known = list(inputs.manifest.jurisdictions)
    contests = tuple(placed(contest, known) for contest in inputs.contests)

    def place(text: str) -> str:
        return jurisdiction_named(text, known) or text

    exports, unordered = {}, set()
    for found, export in inputs.exports.items():
        alone = len(known) == len(inputs.exports) == 1 and "" in (found, known[0])
        name = known[0] if alone else place(found)
        if name in exports:
            raise AuditError(
                f"Two sets of cast vote records are both of {name}. Load all again, with "
                "--replace-all."
            )
        aliases = sorted(
            (a for a in inputs.aliases if not a.jurisdiction or place(a.jurisdiction) == name),
            key=lambda alias: bool(alias.jurisdiction),  # so that the narrower one prevails
        )
        batches = [batch for batch in inputs.manifest.batches if batch.jurisdiction == name]
        mapped = {fold(a.found): a.name for a in aliases if a.name not in BOARD_MARKERS}
        exports[name] = _with_contests(_with_batches(export, batches), contests, mapped, name)
        pairs = zip(export.batches, exports[name].batches, strict=True)
        unordered |= {(name, *ours) for theirs, ours in pairs if theirs[0] == BY_PRECINCT}
    contests = tuple(_with_withdrawn(contest, inputs.aliases, exports) for contest in contests)
    manifest = _with_details(inputs.manifest, contests, unordered)
    return replace(inputs, manifest=manifest, contests=contests, exports=exports)


def _with_withdrawn(
    contest: Contest, aliases: Sequence[Alias], exports: Mapping[str, Export]
) -> Contest:
    """A name that is mapped to "No vote" is a vote for nobody on the paper too."""
    nobody = {fold(alias.found): alias.found for alias in aliases if _is_no_vote(alias.name)}
    if not nobody:
        return contest
    columns = [column for export in exports.values() for column in export.columns]
    ours = {fold(n): n for c in columns if c.name == contest.name for n in c.candidates}
    others = {fold(n) for c in columns for n in c.candidates} - ours.keys()
    names = [
        meant(name, contest.votes) or ours.get(key, name)
        for key, name in nobody.items()
        if key not in others
    ]
    names = [name for name in names if not contest.votes.get(name) and name not in MACHINE_MARKERS]
    return replace(contest, withdrawn=tuple(dict.fromkeys([*contest.withdrawn, *names])))


def _is_no_vote(name: str) -> bool:
    return fold(name) == fold(NO_VOTE)


def _with_details(
    manifest: Manifest, contests: Sequence[Contest], unordered: set[tuple[str, str, str]]
) -> Manifest:
    """With the contests' own names, and with no order in a precinct that stands for a batch."""
    headers = {name for batch in manifest.batches for name, _ in batch.contest_cards}
    if not headers and not unordered:
        return manifest
    spelled = _contest_names(dict.fromkeys(headers, ()), contests)
    return Manifest(
        replace(
            batch,
            in_order=batch.in_order and batch.key not in unordered,
            contest_cards=tuple((spelled[name], cards) for name, cards in batch.contest_cards),
        )
        for batch in manifest.batches
    )


def _with_batches(export: Export, batches: Sequence[Batch]) -> Export:
    if not batches or not (names_batches(export) or len(batches) == 1):
        return export
    exact, finder = {batch.key[1:] for batch in batches}, BatchFinder(batches)

    def find(tabulator: str, name: str) -> tuple[str, str]:
        if (tabulator, name) in exact:
            return tabulator, name
        try:
            asked = tabulator.removeprefix(BY_PRECINCT)
            return finder.find(batches[0].jurisdiction, asked, name).key[1:]
        except AuditError:
            nameless = not name or tabulator == BY_PRECINCT
            return batches[0].key[1:] if nameless and len(batches) == 1 else (tabulator, name)

    found = tuple(find(*batch) for batch in export.batches)
    if all(t == BY_PRECINCT for t, _ in export.batches) and not exact.issuperset(found):
        found = (("", ""),) * len(found)  # the manifest is not by precinct, so they are one pool
    return replace(export, batches=found)


def _contest_names(
    found: Mapping[str, Sequence[str]], contests: Sequence[Contest]
) -> dict[str, str]:
    """From each name and its candidates. Two names are never guessed to be one contest."""
    known = Names(contest.name for contest in contests)
    names = {name: known.get(name) for name in found}
    free = [contest for contest in contests if contest.name not in names.values()]

    def fits(name: str, contest: Contest) -> bool:
        nameless = name == NAMELESS and contest.rule == "irv"
        if not (nameless or is_like(name, contest.name, contest=True)):
            return False
        people = [one for one in found[name] if one != WRITE_IN]
        return not people or any(meant(one, contest.votes) for one in people)

    fitting = {name: [c.name for c in free if fits(name, c)] for name in found if not names[name]}
    times = Counter(name for some in fitting.values() for name in some)
    guessed = {
        name: some[0] for name, some in fitting.items() if sum(map(times.__getitem__, some)) == 1
    }
    return {name: names[name] or guessed.get(name, name) for name in found}


def _with_contests(
    export: Export, contests: Sequence[Contest], mapped: Mapping[str, str], jurisdiction: str
) -> Export:
    def alias(text: str) -> str:
        return mapped.get(fold(text), text)

    by_name = {contest.name: contest for contest in contests}
    held = [c for c in contests if c.held_in(jurisdiction) or not jurisdiction]
    found = {alias(c.name): [*map(alias, c.candidates)] for c in export.columns}
    names, exactly = _contest_names(found, held), speller(by_name)

    def contest_name(text: str) -> str:
        return exactly(names.get(alias(text), text))

    def spell(text: str, name: str) -> str:
        contest, given = by_name.get(name), alias(text)
        if contest is None or given in MACHINE_MARKERS and given != NO_VOTE:
            return speller(contest.votes if contest else ())(given)
        if _is_no_vote(given):
            # It keeps its name, to be one of `withdrawn`, unless the results give it votes.
            own = meant(text, contest.votes) or text
            return NO_VOTE if contest.votes.get(own) or own in MACHINE_MARKERS else own
        return meant(given, [*contest.votes, *contest.withdrawn]) or speller(MACHINE_MARKERS)(given)

    columns: dict[str, Column] = {}
    for column in export.columns:
        name = contest_name(column.name)
        marked = {*column.candidates, *(n for m in column.patterns for rank in m for n in rank)}
        column = replace(column.respelled({text: spell(text, name) for text in marked}), name=name)
        columns[name] = _merged(columns[name], column, jurisdiction) if name in columns else column
    summed = []
    for row in export.summed:
        votes: dict[str, Counter[str]] = {}
        for title, counts in row.votes.items():
            name = contest_name(title)
            for candidate, count in counts.items():
                votes.setdefault(name, Counter())[spell(candidate, name)] += count
        summed.append(SummedRow(row.label, {name: dict(v) for name, v in votes.items()}))
    return replace(export, columns=tuple(columns.values()), summed=tuple(summed))


def _merged(first: Column, second: Column, jurisdiction: str) -> Column:
    """One contest that an export has under two names, as for two languages."""
    ours, theirs = (column.codes.unpack().astype(np.int64) for column in (first, second))
    if ((ours > 0) & (theirs > 0)).any():
        raise AuditError(
            f"Two contests in the cast vote records of {jurisdiction or 'the audit'} are both "
            f'called "{first.name}", but some cards carry both. Give them different names.'
        )
    joined = ContestColumn(
        first.name,
        tuple(dict.fromkeys(first.candidates + second.candidates)),
        first.votes_allowed,
        first.ranked,
        first.patterns + second.patterns,
        np.where(theirs > 0, theirs + len(first.patterns), ours),
    )
    return Column.of(joined)
