"""The voting system's names into the audit's. The freeze stores the result, so that nothing
after it depends on how names are matched.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from audit._errors import AuditError
from audit.election._contest import Contest
from audit.election._export import Column, Export
from audit.election._inputs import Alias, Inputs
from audit.election._manifest import Batch
from audit.election._marks import Marks, as_marks
from audit.election._records import ContestColumn, SummedRow
from audit.formats.inputs._batch_names import BatchFinder
from audit.formats.inputs._jurisdictions import jurisdiction_named, placed
from audit.formats.tables._spelling import Names, fold
from audit.risk._links import names_batches


def speller(names: Iterable[str], aliases: Iterable[Alias] = ()) -> Callable[[str], str]:
    """Gives the known name that a text stands for, whatever its case and spacing, or the text."""
    known = Names(names)
    mapped = {fold(alias.found): alias.name for alias in aliases}

    def spell(text: str) -> str:
        text = mapped.get(fold(text), text)
        return known.get(text) or text

    return spell


def matched(inputs: Inputs) -> Inputs:
    """Names that match nothing are left as they are, for the checks to find."""
    known = list(inputs.manifest.jurisdictions)
    contests = tuple(placed(contest, known) for contest in inputs.contests)

    def place(text: str) -> str:
        return jurisdiction_named(text, known) or text

    exports = {}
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
        exports[name] = _with_contests(_with_batches(export, batches), contests, aliases, name)
    return replace(inputs, contests=contests, exports=exports)


def _with_batches(export: Export, batches: Sequence[Batch]) -> Export:
    if not batches or not (names_batches(export) or len(batches) == 1):
        return export
    exact, finder = {batch.key[1:] for batch in batches}, BatchFinder(batches)

    def find(tabulator: str, name: str) -> tuple[str, str]:
        if (tabulator, name) in exact:
            return tabulator, name
        if not name and len(batches) == 1:
            return batches[0].key[1:]
        try:
            return finder.find(batches[0].jurisdiction, tabulator, name).key[1:]
        except AuditError:
            return tabulator, name

    return replace(export, batches=tuple(find(*batch) for batch in export.batches))


def _with_contests(
    export: Export, contests: Sequence[Contest], aliases: Sequence[Alias], jurisdiction: str
) -> Export:
    contest_name = speller((contest.name for contest in contests), aliases)
    candidates = {contest.name: contest.candidates for contest in contests}
    columns: dict[str, Column] = {}
    for column in export.columns:
        name = contest_name(column.name)
        spell = speller(candidates.get(name, ()), aliases)
        names = {*column.candidates, *(n for m in column.patterns for rank in m for n in rank)}
        spelled = {found: spell(found) for found in names}
        if any(found != ours for found, ours in spelled.items()):
            column = replace(
                column,
                candidates=tuple(dict.fromkeys(spelled[found] for found in column.candidates)),
                patterns=tuple(_respelled(marks, spelled) for marks in column.patterns),
            )
        column = replace(column, name=name)
        columns[name] = _merged(columns[name], column, jurisdiction) if name in columns else column
    summed = []
    for row in export.summed:
        votes: dict[str, Counter[str]] = {}
        for found, counts in row.votes.items():
            spell = speller(candidates.get(contest_name(found), ()), aliases)
            for candidate, count in counts.items():
                votes.setdefault(contest_name(found), Counter())[spell(candidate)] += count
        summed.append(SummedRow(row.label, {name: dict(v) for name, v in votes.items()}))
    return replace(export, columns=tuple(columns.values()), summed=tuple(summed))


def _respelled(marks: Marks, spelled: dict[str, str]) -> Marks:
    return as_marks([[spelled[name] for name in rank] for rank in marks])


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
