"""One column of numbers, from any table."""

import math
import re
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from audit._arrays import Floats
from audit._errors import AuditError, suggestion
from audit._words import plural
from audit.formats._sources import walk
from audit.formats._tables import ReadOptions, Sheet, read_sheets

_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?%?")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+([eE][-+]?[0-9]+)? ?%?")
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
    filled = [i for i, row in enumerate(sheet.rows) if any(row)]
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
    values = _values(sheet, body, index, limits)
    warnings = list(sheet.warnings)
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
        names = ", ".join(f'"{sheet.name}"' for sheet in sheets)
        raise AuditError(f"{sources[0].name} has several sheets. Give --sheet one of {names}.")
    return sheets[0]


def _number(cell: str, decimal_comma: bool) -> float:
    """The cell's number, or NaN."""
    if "," in cell:
        if decimal_comma:
            cell = cell.replace(",", ".")
        elif _THOUSANDS.fullmatch(cell):
            cell = cell.replace(",", "")
    digits = cell.replace("\N{MINUS SIGN}", "-").removesuffix("%").rstrip()
    if not _NUMBER.fullmatch(digits):
        return math.nan
    return float(digits) / 100 if cell.endswith("%") else float(digits)


def _is_number(cell: str) -> bool:
    return not (math.isnan(_number(cell, True)) and math.isnan(_number(cell, False)))


def _cell(row: list[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def _is_header(first: list[str], below: list[list[str]]) -> bool:
    """Whether the row has no number at all, or a word at the top of a column of numbers."""
    words = [
        i
        for i, cell in enumerate(first)
        if cell and not _is_number(cell) and cell.lower() not in _NO_VALUE
    ]
    if words and not any(map(_is_number, first)):
        return True
    return any(_is_number(_cell(row, i)) for i in words for row in below)


def _choose(sheet: Sheet, names: list[str], body: list[int], wanted: str | None) -> int:
    listed = ", ".join(f'"{name}"' for name in names)
    if wanted is None:
        top = [sheet.rows[i] for i in body[:_ROWS_LOOKED_AT]]
        found = [i for i in range(len(names)) if any(_is_number(_cell(row, i)) for row in top)]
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
    distinct = set(cells)
    decimal_comma = any(
        _DECIMAL_COMMA.fullmatch(cell) and not _THOUSANDS.fullmatch(cell) for cell in distinct
    )
    numbers = {cell: _number(cell, decimal_comma) for cell in distinct}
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
