"""Numbers as people and spreadsheets write them. What could be two numbers is none."""

import math
import re
from collections.abc import Collection

_PLAIN = str.maketrans("０１２３４５６７８９．−", "0123456789.-")
_EXPONENT = re.compile(r"([0-9])(?:\.([0-9]{1,20}))?[eE]\+([0-9]{2})")
_GROUPED = re.compile(
    r"\+?(?:([0-9]{1,15})(?:[.,]0{1,2}|\.0{4,})?"
    r"|([1-9][0-9]{0,2}(?:[, '’\xa0\u202f\u2009][0-9]{3}){1,4})(?:\.0+)?"
    r"|([1-9][0-9]{0,2}(?:\.[0-9]{3}){2,4}|[1-9][0-9]{0,2}\.[0-9]{3}(?=,))(?:,0{1,2})?)"
)
_DECIMAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_GAPS = re.compile(r"(?<=[0-9])[ '’\xa0\u202f\u2009](?=[0-9]{3}(?![0-9]))")
_BY_COMMAS = re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?%?")
_BY_POINTS = re.compile(r"[-+]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]+)?%?")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9.]*,[0-9]+([eE][-+]?[0-9]+)? ?%?")


def whole_number(text: str) -> int | None:
    """A count such as `1234`, `1,234` or `1234.0`. None for all else, `1.234` and `-1` too."""
    if text.isascii() and text.isdigit() and len(text) <= 15:
        return int(text)
    text = text.translate(_PLAIN)
    if power := _EXPONENT.fullmatch(text):
        # 1.23E+05 may have been rounded. Only digits that reach the units are certain.
        digits, size = power[1] + (power[2] or ""), int(power[3]) + 1
        return int(digits[:size]) if len(digits.rstrip("0")) <= size <= len(digits) else None
    match = _GROUPED.fullmatch(text)
    return int(re.sub(r"[^0-9]", "", match[1] or match[2] or match[3])) if match else None


def points_mark_thousands(counts: Collection[str]) -> bool:
    """Whether a column of counts, from a file with semicolons, has points that can only group.

    Each point must stand before three digits, and no number of four digits may go without one.
    A column of nothing but "12.000" and "7.000" could be whole numbers with three decimals.
    """
    pointed = [text for text in counts if "." in text]
    return (
        bool(pointed)
        and not any("," in text or len(text) > 3 and "." not in text for text in counts)
        and all(map(_BY_POINTS.fullmatch, pointed))
        and not all(text.endswith(".000") for text in counts)
    )


def decimals(cells: Collection[str]) -> dict[str, float]:
    """The number in each cell of a column, or NaN. The column settles what its commas mean."""
    plain = {cell: _GAPS.sub("", cell.translate(_PLAIN)) for cell in cells}
    texts = plain.values()
    comma = any(_DECIMAL_COMMA.fullmatch(t) and not _BY_COMMAS.fullmatch(t) for t in texts)
    point = any("." in t and _is_decimal(t) and not _BY_POINTS.fullmatch(t) for t in texts)
    return {cell: _decimal(text, comma, point) for cell, text in plain.items()}


def is_number(cell: str) -> bool:
    return not math.isnan(decimals([cell])[cell])


def commas_are_doubtful(cells: Collection[str]) -> bool:
    """Whether `decimals` takes commas for thousands although each could begin three decimals."""
    with_comma = [cell for cell in cells if "," in cell]
    return (
        bool(with_comma)
        and all(_BY_COMMAS.fullmatch(cell) and cell.count(",") == 1 for cell in with_comma)
        and not any("." in cell for cell in cells)
    )


def _is_decimal(text: str) -> bool:
    return bool(_DECIMAL.fullmatch(text.removesuffix("%").rstrip()))


def _decimal(text: str, comma: bool, point: bool) -> float:
    """`comma` and `point` say which marks begin the decimals elsewhere in the column."""
    if comma and _BY_POINTS.fullmatch(text):
        if point and "," not in text:
            return math.nan
        text = text.replace(".", "")
    if comma:
        text = text.replace(",", ".")
    elif _BY_COMMAS.fullmatch(text):
        text = text.replace(",", "")
    if not _is_decimal(text):
        return math.nan
    return float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
