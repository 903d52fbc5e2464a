"""One column of numbers, from any table."""

import math
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from audit._arrays import Floats
from audit._errors import AuditError, suggestion
from audit._words import plural, quoted
from audit.formats.tables._numbers import commas_are_doubtful, decimals, is_number
from audit.formats.tables._sources import walk
from audit.formats.tables._tables import ReadOptions, Sheet, read_sheets
from audit.formats.tables._totals import is_totals_label

_NO_VALUE = {"na", "n/a", "#n/a", "nan", "null", "none", "inf", "-inf"}
_ROWS_LOOKED_AT = 50


@dataclass(frozen=True, eq=False)
class Column:
    source: str
    name: str
    """Its header, or its number if the table has none."""
    values: Floats
    warnings: list[str]


def read_column(
    path: Path, wanted: str | None, limits: tuple[float, float], options: ReadOptions
) -> Column:
    """The column with that header or number, or the only one that holds numbers."""
    sheet = _only_sheet(path, options)
    filled = _below_titles(sheet)
    first = sheet.rows[filled[0]]
    has_header = _is_header(first, [sheet.rows[i] for i in filled[1:_ROWS_LOOKED_AT]])
    body = filled[1:] if has_header else filled
    if not body:
        raise AuditError(f"{sheet.label} has a header but no numbers. Add them below it.")
    if problems := [
        f"{sheet.where(i)} has more cells than the first row."
        for i in body
        if any(sheet.rows[i][len(first) :])
    ]:
        raise AuditError(
            f'{sheet.label} is ragged. If its numbers hold commas, give --separator ";".', problems
        )
    names = [cell if has_header and cell else str(i + 1) for i, cell in enumerate(first)]
    index = _choose(sheet, names, body, wanted)
    warnings = list(sheet.warnings)
    if any(map(any, sheet.rows[: filled[0]])):
        warnings.append(f"{sheet.where(filled[0])} was taken for the header, below a title.")
    while len(body) > 1 and _is_summary(sheet.rows[body[-1]], sheet.rows[body[0] : body[-1]]):
        warnings.append(f"{sheet.where(body.pop())} sums up the others, and was left out.")
    values = _values(sheet, body, index, limits)
    if commas_are_doubtful({_cell(sheet.rows[i], index) for i in body}):
        warnings.append(
            f"{sheet.label}: commas were taken to mark thousands. If they begin decimals, write "
            "points instead."
        )
    if blank := body[-1] - body[0] + 1 - len(body):
        warnings.append(
            f"{sheet.label} has {plural(blank, 'blank row')} among the numbers. If values are "
            "missing there, the bounds hold only if chance alone decided which."
        )
    return Column(sheet.label, names[index], values, warnings)


def _only_sheet(path: Path, options: ReadOptions) -> Sheet:
    sources = list(islice(walk([path]), 2))
    if len(sources) != 1:
        raise AuditError(f"{path} does not hold exactly one file. Name the file with the numbers.")
    sheets = [s for s in read_sheets(sources[0], options) if any(map(any, s.rows))]
    sheets = [sheet for sheet in sheets if not sheet.hidden] or sheets
    if not sheets:
        raise AuditError(f"{sources[0].name} is empty. Give a file with a column of numbers.")
    if len(sheets) > 1:
        names = quoted((sheet.name for sheet in sheets), len(sheets))
        raise AuditError(f"{sources[0].name} has several sheets. Give --sheet one of {names}.")
    return sheets[0]


def _below_titles(sheet: Sheet) -> list[int]:
    """The rows that are not blank, from the header on. A title holds no number."""
    filled = [i for i, row in enumerate(sheet.rows) if any(row)]
    top = [sheet.rows[i] for i in filled[:_ROWS_LOOKED_AT]]
    first = next((n for n, row in enumerate(top) if any(map(is_number, row))), 0)
    # Without the gap, a word in place of the first value would pass for the header.
    after_gap = [n for n in range(1, first) if filled[n] > filled[n - 1] + 1]
    comments = [n + 1 for n in range(first) if top[n][0].startswith("# ") and n + 1 < first]
    return filled[max([0, *after_gap, *comments]) :]


def _is_summary(row: list[str], above: list[list[str]]) -> bool:
    """A word that other rows have too, as a rating "Average" may, is no label."""
    labels = [c for c in row if is_totals_label(c) or c.lower().rstrip(":") in ("mean", "average")]
    return any(all(label not in other for other in above) for label in labels)


def _cell(row: list[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def _is_header(first: list[str], below: list[list[str]]) -> bool:
    """Whether the row has no number at all, or a word at the top of a column of numbers."""
    words = [
        i
        for i, cell in enumerate(first)
        if cell and not is_number(cell) and cell.lower() not in _NO_VALUE
    ]
    if words and not any(map(is_number, first)):
        return True
    return any(is_number(_cell(row, i)) for i in words for row in below)


def _choose(sheet: Sheet, names: list[str], body: list[int], wanted: str | None) -> int:
    listed = quoted(names, len(names))
    if wanted is None:
        top = [sheet.rows[i] for i in body[:_ROWS_LOOKED_AT]]
        found = [i for i in range(len(names)) if any(is_number(_cell(row, i)) for row in top)]
        if len(found) == 1 or len(names) == 1:
            return found[0] if found else 0
        raise AuditError(
            f"{sheet.label} has {plural(len(found), 'column')} of numbers. "
            f"Give --column one of {listed}."
        )
    found = [i for i, name in enumerate(names) if name.casefold() == wanted.strip().casefold()]
    found = found or [i for i in range(len(names)) if str(i + 1) == wanted.strip()]
    if len(found) > 1:
        places = " or ".join(str(i + 1) for i in found)
        raise AuditError(f'{sheet.label} has several columns "{wanted}". Give --column {places}.')
    if not found:
        raise AuditError(
            f'{sheet.label} has no column "{wanted}".{suggestion(wanted, names)} '
            f"Give --column one of {listed}."
        )
    return found[0]


def _values(sheet: Sheet, body: list[int], index: int, limits: tuple[float, float]) -> Floats:
    cells = [_cell(sheet.rows[i], index) for i in body]
    # A column may end before its neighbours do.
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    numbers = decimals(set(cells))
    values = np.array([numbers[cell] for cell in cells])
    faults = np.flatnonzero(~((values >= limits[0]) & (values <= limits[1])))
    if not len(faults):
        return values
    outside = f"lies outside {limits[0]:g} to {limits[1]:g}"
    problems = [
        f'{sheet.where(body[i])}: "{cells[i][:40]}" '
        + ("is not a number." if math.isnan(values[i]) else f"{outside}.")
        for i in faults
    ]
    advice = (
        "Correct those rows."
        if np.isnan(values[faults]).all()
        else "Correct those rows, or give --lower and --upper: the least and the largest value "
        "that was possible, whether or not it was drawn."
    )
    raise AuditError(
        f"{sheet.label} has {plural(len(faults), 'unusable value')}. {advice}", problems
    )
