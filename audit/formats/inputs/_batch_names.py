"""Finds the batch of the manifest that a row of another file means."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from audit._errors import AuditError, suggestion
from audit._grouping import group_by
from audit._words import quoted
from audit.election._manifest import Batch, BatchKey
from audit.formats.inputs._jurisdictions import jurisdiction_named, jurisdiction_of
from audit.formats.tables._layouts import BATCH, JURISDICTION, TABULATOR
from audit.formats.tables._mangled import (
    as_dates,
    as_number,
    is_other_day,
    looks_converted,
    shortened,
)
from audit.formats.tables._rows import Row, Table
from audit.formats.tables._spelling import Names, fold

# A search for a near name is slow, and nobody reads more than a few of them.
_MOST_SUGGESTIONS = 50
_MOST_COMPARED = 2000


class _Ids:
    """Batches by their names or by their tabulators, under every form that an id can take."""

    def __init__(self, batches: Iterable[Batch], id_of: Callable[[Batch], str]) -> None:
        self.exact = group_by(batches, id_of)

    @cached_property
    def _loose(self) -> dict[object, list[str]]:
        index = defaultdict(list)
        for text in self.exact:
            for key in (fold(text), as_number(text), *_date_keys(text, known=True)):
                index[key].append(text)
        index.pop(None, None)
        return dict(index)

    def spellings(self, text: str) -> list[str]:
        """The known ids that the text can be. Only the closest sort of match counts."""
        if text in self.exact:
            return [text]
        for key in (fold(text), fold(text).removeprefix("'"), as_number(text)):
            if key in self._loose:
                return self._loose[key]
        keys = _date_keys(text, known=False)
        dates = sorted({known for key in keys for known in self._loose.get(key, ())})
        return [known for known in dates if not is_other_day(known, text)]


def _date_keys(text: str, known: bool) -> Iterator[object]:
    """Keys that two ids share if a spreadsheet can have made one of them from the other."""
    # A key's first part says whether the known id is the one that was converted.
    for date in as_dates(text):
        yield (not known, date)
        if looks_converted(text):
            yield from ((known, typed) for typed in (date, *shortened(date)))


class BatchFinder:
    def __init__(self, batches: Iterable[Batch]) -> None:
        self._found = {batch.key: batch for batch in batches}
        self._all = list(self._found.values())
        self._places = group_by(self._all, lambda batch: batch.jurisdiction)
        self._place_names = Names(filter(None, self._places))
        self._tabulators: dict[str, _Ids] = {}
        self._names: dict[tuple[str, str], _Ids] = {}
        self._spelled: dict[str, str | None] = {"": ""}
        self._suggestions = 0

    @property
    def jurisdictions(self) -> list[str]:
        return list(self._places)

    def find(self, jurisdiction: str, tabulator: str, name: str) -> Batch:
        """The one batch that this can be. Raises AuditError if there is none, or several."""
        key = BatchKey(jurisdiction, tabulator, name)
        if key not in self._found:
            self._found[key] = self._search(key)
        return self._found[key]

    def jurisdiction(self, text: str) -> str:
        """The manifest's spelling. Empty if the text is, or if the manifest names none."""
        if text not in self._spelled:
            known = self._place_names.known
            self._spelled[text] = jurisdiction_named(text, known) if known else ""
        found = self._spelled[text]
        if found is None:
            hint = self._place_names.hint(text)
            raise AuditError(f'jurisdiction "{text}" is not in the manifest.{hint}')
        return found

    def _search(self, key: BatchKey) -> Batch:
        if not key.name:
            raise AuditError("the batch name is empty. Fill it in.")
        place = self.jurisdiction(key.jurisdiction)
        if place not in self._tabulators:
            within = self._places[place] if place else self._all
            self._tabulators[place] = _Ids(within, lambda batch: batch.tabulator)
        tabulators = self._tabulators[place]
        wanted = [""]
        if key.tabulator and any(tabulators.exact):
            wanted = tabulators.spellings(key.tabulator)
        if not wanted:
            hint = self._suggest(key.tabulator, tabulators.exact)
            hint = hint or f" It has {quoted(filter(None, tabulators.exact))}."
            whose = f" of {place}" if place else ""
            raise AuditError(f'tabulator "{key.tabulator}" is not in the manifest{whose}.{hint}')
        shelves = [self._shelf(place, tabulator) for tabulator in wanted]
        found = [b for ids in shelves for name in ids.spellings(key.name) for b in ids.exact[name]]
        if len(found) == 1:
            return found[0]
        raise AuditError(_several(key, found) if found else self._absent(key, place, shelves[0]))

    def _shelf(self, place: str, tabulator: str) -> _Ids:
        if (place, tabulator) not in self._names:
            batches = self._places[place] if place else self._all
            if tabulator:
                batches = self._tabulators[place].exact[tabulator]
            self._names[place, tabulator] = _Ids(batches, lambda batch: batch.name)
        return self._names[place, tabulator]

    def _absent(self, key: BatchKey, place: str, shelf: _Ids) -> str:
        message = f"{key._replace(name=quoted([key.name]))} is not in the manifest."
        if elsewhere := self._shelf(place, "").exact.get(key.name):
            return (
                f"{message} That name is under tabulator {quoted(b.tabulator for b in elsewhere)}."
            )
        if looks_converted(key.name):
            return (
                f"{message} A spreadsheet may have turned the name into a date or a rounded "
                "number: format the column as text and type the name again."
            )
        return message + (self._suggest(key.name, shelf.exact) or " Check the name.")

    def _suggest(self, text: str, known: Iterable[str]) -> str:
        self._suggestions += 1
        if self._suggestions > _MOST_SUGGESTIONS:
            return ""
        names = list(known)
        if len(names) > _MOST_COMPARED:
            names = [name for name in names if name[-2:] == text[-2:]][:_MOST_COMPARED]
        bare = fold(text).removeprefix("batch").strip()
        same = [name for name in names if fold(name).removeprefix("batch").strip() == bare]
        return f' Did you mean "{same[0]}"?' if same else suggestion(text, names)


def _several(key: BatchKey, found: list[Batch]) -> str:
    if len({batch.jurisdiction for batch in found}) > 1:
        advice = "Add a Jurisdiction column, or give --jurisdiction."
    elif not key.tabulator and len({batch.tabulator for batch in found}) > 1:
        advice = "Give its tabulator in a Tabulator column."
    else:
        advice = "A spreadsheet may have changed it: format the column as text and type it again."
    options = quoted((str(batch.key) for batch in found), 4)
    return f'batch "{key.name}" could be any of {options}. {advice}'


class RowBatches:
    """The batches of one table's rows, whose jurisdiction may come from outside the table."""

    def __init__(self, finder: BatchFinder, table: Table, given: str | None) -> None:
        self._finder = finder
        self._given = finder.jurisdiction(given or "")
        self._default = self._given or jurisdiction_of(table.source, finder.jurisdictions) or ""
        self._refused: set[tuple[str, str, str]] = set()

    def of(self, row: Row) -> Batch | None:
        """The row's batch. If there is none, the first row that names it gets the fault."""
        key = (row[JURISDICTION] or self._default, row[TABULATOR], row[BATCH])
        if key in self._refused and row[BATCH]:
            return None
        try:
            # First, so that no message tells a jurisdiction of another's batches.
            if self._given and (place := self._finder.jurisdiction(key[0])) != self._given:
                raise AuditError(
                    f'this row is of "{place}", not "{self._given}". Leave out --jurisdiction.'
                )
            return self._finder.find(*key)
        except AuditError as error:
            self._refused.add(key)
            row.fault(error.message)
            return None
