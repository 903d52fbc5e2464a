"""What a spreadsheet makes of an id that it takes for a number or a date."""

import calendar
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import TypeAlias

from audit.formats.tables._spelling import fold

Date: TypeAlias = tuple[int | None, int, int | None]
"""The last two digits of the year, the month and the day. None for a part that is not given."""

_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
_MONTHS = {name[:size]: i + 1 for i, name in enumerate(_MONTH_NAMES) for size in (3, 4, 9)}
_NUMBER = re.compile(r"\+?([0-9]{1,30}(\.[0-9]{0,30})?|\.[0-9]{1,30})(e[-+]?[0-9]{1,3})?")
_PART = rf"([0-9]{{1,4}}|{'|'.join(_MONTHS)})"
_GAP = r"(?:[-/.,] ?| - | |(?<=[a-z])(?=[0-9])|(?<=[0-9])(?=[a-z]))"
_DATE = re.compile(rf"{_PART}{_GAP}{_PART}(?:{_GAP}{_PART})?(?:[ t]0?0:00(?::00)?)?")
_SHORT = "|".join(name[:3] for name in _MONTH_NAMES)
_CONVERTED = re.compile(
    rf"\d\d?-({_SHORT})(-\d\d(\d\d)?)?|({_SHORT})-\d\d"
    r"|\d\d?[/.]\d\d?[/.]\d\d(\d\d)?( 0?0:00(:00)?)?"
    r"|\d{4}-\d\d-\d\d([ t]00:00:00)?|\d(\.\d+)?e\+\d\d",
    re.IGNORECASE,
)


def looks_converted(text: str) -> bool:
    """Whether the text is in a form in which spreadsheets write dates and long numbers."""
    return bool(_CONVERTED.fullmatch(text))


def as_number(text: str) -> Decimal | None:
    """The number that a spreadsheet sees in "007", "1.10", "1,200" or "2E3"."""
    bare = fold(text).removeprefix("'")
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+", bare):
        bare = bare.replace(",", "")
    return Decimal(bare) if _NUMBER.fullmatch(bare) else None


def as_dates(text: str) -> set[Date]:
    """Every date that the text is in some country."""
    match = _DATE.fullmatch(fold(text))
    if not match or as_number(text) is not None:
        return set()
    parts = [part for part in match.groups() if part]
    orders = ("md", "dm", "my", "ym") if len(parts) == 2 else ("mdy", "dmy", "ymd")
    dates: set[Date] = set()
    for order in orders:
        named = dict(zip(order, parts, strict=True))
        year, month, day = named.get("y"), named["m"], named.get("d")
        if not all(part.isdigit() for part in (year, day) if part) or len(year or "") == 3:
            continue
        if order.startswith("y") and len(parts[0]) != 4:
            continue
        number = _MONTHS.get(month) or int(month)
        if 1 <= number <= 12 and (not day or 1 <= int(day) <= calendar.monthrange(2000, number)[1]):
            dates.add((int(year) % 100 if year else None, number, int(day) if day else None))
    # A spreadsheet takes a part for the year only when it has to, but writes "Mar-05" for one.
    usual = {date for date in dates if date[2]}
    return dates if looks_converted(text) and parts[0].isalpha() else usual or dates


def is_other_day(one: str, other: str) -> bool:
    """Dates in one style are in one order too, so "5/11/2024" is not "11/5/2024"."""
    styles = {re.sub("[0-9]+", "0", text) for text in (one, other)}
    numbers = {tuple(int(part) % 100 for part in re.findall("[0-9]+", t)) for t in (one, other)}
    years = {len(re.split(r"\D", text)[0]) == 4 for text in (one, other)}
    return len(styles) == len(years) == 1 and len(numbers) > 1


def shortened(date: Date) -> set[Date]:
    """What may have been typed, if a spreadsheet filled in the year or the first of the month."""
    year, month, day = date
    if year is None or day is None:
        return set()
    return {(None, month, day), *([(year, month, None)] if day == 1 else [])}


def without_decimals(ids: Sequence[str]) -> list[str]:
    """Programs that hold a column as decimals write every id as "12.0"."""
    decimal = all(re.fullmatch(r"([0-9]+\.0)?", text) for text in ids)
    return [text.removesuffix(".0") if decimal else text for text in ids]
