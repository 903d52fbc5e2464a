"""The Excel workbook in which a jurisdiction that works offline sends back its readings."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._marks import NOT_FOUND
from audit.election._piles import count_lines
from audit.election._rules import RULES
from audit.formats._xlsx import Book, width
from audit.formats.tables._layouts import COMMENT, IMPRINT, OTHER_ID, READINGS, spells
from audit.workflow.draw._boards import in_storage_order
from audit.workflow.draw._sheets import CARD_MARKERS, Address, card_choices
from audit.workflow.draw._tasks import Task

_FOR_CARDS = (
    "In each white cell, pick what is marked on the card, and leave it empty if it is not read "
    "yet. Then save this file and send it back."
)
_FOR_BATCHES = (
    f"In each white cell, type the total from the tally sheet, 0 too, or {NOT_FOUND} under Cards "
    "Counted. Then save this file and send it back."
)
_OTHER_COLUMNS = (*READINGS.columns, IMPRINT, OTHER_ID, COMMENT)
_HEADER, _FIRST_ROW = 1, 2
_MARKS = "One name in each of this contest's cells. Leave the rest of them empty."
_RANKS = "The name at this rank. Pick No vote for a skipped rank, and leave the last ones empty."
_FROZEN_WIDTH = 75  # characters; wider ids would leave no room on a laptop's screen


class _Column(NamedTuple):
    title: str
    contest: str | None = None
    """It is open only where this contest is asked for. None is for every row."""
    choices: Sequence[str] = ()
    hint: str = ""
    is_count: bool = False


def readings_workbook(audit: Audit, tasks: Sequence[Task]) -> bytes:
    """A row for each card (batch) that is still to be read. Only the answers can be changed."""
    pending = in_storage_order(task for task in tasks if task.pending)
    address, book = Address(audit, pending), Book()
    sheet = book.sheet("Readings")
    book.put(sheet, 0, 0, _FOR_BATCHES if address.whole else _FOR_CARDS, "note")
    ids, widths = [address.of(task) for task in pending], []
    for at, title in enumerate(address.titles):
        book.put(sheet, _HEADER, at, title, "header")
        widths.append(width(title, (cells[at] for cells in ids)))
        for row, cells in enumerate(ids, _FIRST_ROW):
            book.put(sheet, row, at, str(cells[at]), "fixed")
    sheet.freeze_panes(_FIRST_ROW, len(widths) if sum(widths) <= _FROZEN_WIDTH else 0)
    asked = [{contest.name for contest in task.unread} for task in pending]
    names = set().union(*asked)
    contests = [contest for contest in audit.inputs.contests if contest.name in names]
    columns = list(_batch_columns(contests) if address.whole else _card_columns(contests, address))
    lists = None if address.whole else book.sheet("Lists")
    for at, column in enumerate([*columns, _Column(COMMENT)], len(widths)):
        book.put(sheet, _HEADER, at, column.title, "header")
        widths.append(40 if column.title == COMMENT else width(column.title, column.choices))
        for row, own in enumerate(asked, _FIRST_ROW):
            style = "open count" if column.is_count else "open"
            book.put(sheet, row, at, None, style if column.contest in {None, *own} else "closed")
        for row, choice in enumerate(column.choices):
            book.put(lists, row, at, choice)
        if pending:
            sheet.data_validation(_FIRST_ROW, at, _HEADER + len(pending), at, _rule(column, at))
    for at, characters in enumerate(widths):
        sheet.set_column(at, at, characters)
    sheet.set_row(_HEADER, 64)
    sheet.repeat_rows(_HEADER)
    sheet.protect(options={"format_columns": True, "format_rows": True})
    if lists is not None:
        lists.protect()
        lists.hide()
    return book.close()


def _card_columns(contests: Sequence[Contest], address: Address) -> Iterator[_Column]:
    for contest in contests:
        rule, names = RULES[contest.rule], card_choices(contest)
        choices = [*names, *CARD_MARKERS, NOT_FOUND]
        part, count, hint = "Mark", min(rule.votes_allowed(contest), len(names)), _MARKS
        if rule.ranked:
            part, count, hint = "Rank", len(contest.rivals), _RANKS
        if count > 1:
            for number in range(1, count + 1):
                yield _Column(f"{contest.name} - {part} {number}", contest.name, choices, hint)
        else:
            clash = any(spells(column, contest.name) for column in _OTHER_COLUMNS)
            yield _Column("Contest: " * clash + contest.name, contest.name, choices)
    if address.imprinted:
        yield _Column(OTHER_ID, hint="Only if the card in that place bears another id.")


def _batch_columns(contests: Sequence[Contest]) -> Iterator[_Column]:
    yield _Column("Cards Counted", is_count=True)
    for contest in contests:
        for line in count_lines(contest):
            yield _Column(f"{contest.name} - {line.name}", contest.name, (), line.hint, True)


def _rule(column: _Column, at: int) -> dict[str, Any]:
    """What the spreadsheet offers and accepts in a column. Loading checks it all again."""
    from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

    rule: dict[str, Any] = {"validate": "any", "input_message": column.hint[:255]}
    if column.choices:
        source = f"=Lists!{xl_range_abs(0, at, len(column.choices) - 1, at)}"
        advice = 'This is not on the list. Keep it only if it is several names joined by ";".'
        warning = {"error_type": "warning", "error_message": advice}
        return rule | warning | {"validate": "list", "source": source}
    if column.is_count:
        cell = xl_rowcol_to_cell(_FIRST_ROW, at)
        test = f'=IF(ISNUMBER({cell}),{cell}=ABS(INT({cell})),{cell}="{NOT_FOUND}")'
        message = f"Type a whole number, or: {NOT_FOUND}"
        return rule | {"validate": "custom", "value": test, "error_message": message}
    return rule
