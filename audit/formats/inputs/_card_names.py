"""Finds the card that a row means, by its place or by the id that is imprinted on it."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from operator import itemgetter

from audit._errors import AuditError
from audit._grouping import group_by
from audit._words import plural, quoted
from audit.election._audit import Note
from audit.election._manifest import Manifest
from audit.formats.inputs._batch_names import BatchFinder, RowBatches
from audit.formats.inputs._jurisdictions import jurisdiction_of
from audit.formats.tables._layouts import (
    BATCH,
    COMMENT,
    IMPRINT,
    JURISDICTION,
    OTHER_ID,
    POSITION,
    TABULATOR,
)
from audit.formats.tables._mangled import as_dates, looks_converted
from audit.formats.tables._rows import Row, Table
from audit.formats.tables._spelling import fold


def imprint_key(text: str) -> str:
    """What spellings of one id share. Printers pad the numbers with zeros, and records do not."""
    return re.sub(r"(?<![0-9])0+(?=[0-9])", "", fold(text).removeprefix("'"))


class CardFinder:
    """`imprints` has the imprinted id of each drawn card. Several cards may share one."""

    def __init__(
        self, manifest: Manifest, imprints: Mapping[int, str], jurisdiction: str | None
    ) -> None:
        self._manifest, self._imprints, self._given = manifest, imprints, jurisdiction
        self._batches = BatchFinder(manifest.batches)

    @cached_property
    def _bearing(self) -> dict[str, list[int]]:
        return group_by(self._imprints, lambda card: imprint_key(self._imprints[card]))

    def home(self, card: int) -> str:
        return self._manifest.locate(card)[0].jurisdiction

    def with_imprint(self, text: str, jurisdiction: str = "") -> int:
        """The one drawn card that bears this id. Raises AuditError if there is none, or several."""
        home = self._batches.jurisdiction(self._given or jurisdiction)
        cards = [c for c in self._bearing_id(text) if home in ("", self.home(c))]
        if len(cards) == 1:
            return cards[0]
        if cards:
            names = quoted(map(self._manifest.card_name, cards), 4)
            raise AuditError(
                f'the imprinted id "{text}" is on {names}. Give the card\'s jurisdiction, batch '
                "and position."
            )
        advice = "Check it, or give the card's batch and position."
        if looks_converted(text):
            advice = "A spreadsheet may have changed it: format the column as text and retype it."
        raise AuditError(f'no drawn card{home and f" of {home}"} has the id "{text}". {advice}')

    def in_table(self, table: Table) -> Callable[[Row], int | None]:
        """Gives a row's card. If there is none, the row gets a fault."""
        batches = RowBatches(self._batches, table, self._given)
        default = jurisdiction_of(table.source, self._batches.jurisdictions) or ""
        columns = (JURISDICTION, TABULATOR, BATCH, POSITION, IMPRINT)
        address = itemgetter(*(table.places[c] for c in columns if c in table.places))
        known: dict[object, int] = {}

        def card_of(row: Row) -> int | None:
            key = address(row.cells)
            if (card := known.get(key)) is None and (card := self._find(row, batches, default)):
                known[key] = card
            return card

        return card_of

    def _find(self, row: Row, batches: RowBatches, default: str) -> int | None:
        if row[IMPRINT] and not (row[BATCH] and row[POSITION]):
            try:
                return self.with_imprint(row[IMPRINT], row[JURISDICTION] or default)
            except AuditError as error:
                row.fault(error.message)
                return None
        batch = batches.of(row)
        if not row[POSITION]:
            row.fault("the position is empty. Write the card's place in its batch, counted from 1.")
            return None
        position = row.count(POSITION)
        if batch is None or position is None:
            return None
        if not 1 <= position <= batch.cards:
            row.fault(
                f"there is no position {position} in {batch.key}, which has "
                f"{plural(batch.cards, 'card')}, counted from 1. Check the batch and the position."
            )
            return None
        card = self._manifest.number(self._manifest.index[batch.key], position)
        if self._differs(row[IMPRINT], card):
            listed = f'{self._manifest.card_name(card)} is listed as "{self._imprints[card]}"'
            if any(self.home(c) == batch.jurisdiction for c in self._bearing_id(row[IMPRINT])):
                row.fault(
                    f'{listed}, and "{row[IMPRINT]}" is another drawn card. If the rows are not '
                    f'mixed up, put that id under "{OTHER_ID}".'
                )
            else:
                row.warn(f'{listed}. "{row[IMPRINT]}" is noted as the id on the card in its place.')
        return card

    def _bearing_id(self, text: str) -> list[int]:
        return self._bearing.get(imprint_key(text), [])

    def _differs(self, text: str, card: int) -> bool:
        """An id that a spreadsheet has made a date or rounded is taken for the listed one."""
        listed = self._imprints.get(card, text)
        if not text or text == listed or imprint_key(text) == imprint_key(listed):
            return False
        mangled = bool(as_dates(listed)) or listed.isdigit()
        return not (mangled and looks_converted(text) and not self._bearing_id(text))

    def notes(self, row: Row, card: int) -> Iterator[Note]:
        other = row[OTHER_ID] or row[IMPRINT] * self._differs(row[IMPRINT], card)
        for kind, text in (("other-id", other), ("comment", row[COMMENT])):
            if text:
                yield Note(kind, self.home(card), "", card, text)
