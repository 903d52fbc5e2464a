"""Numbers and lists as people read them. Rounding never makes the evidence look stronger."""

from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal

_SMALLEST_RISK = 1e-5


def _percent(share: float, digits: int, rounding: str) -> str:
    # Through str, so that 0.05 is 5% and not the slightly larger number that a float holds.
    rounded = Context(prec=digits, rounding=rounding).multiply(Decimal(str(float(share))), 100)
    return f"{rounded.normalize():,f}%" if rounded else "0%"


def percent(share: float) -> str:
    """A share to four significant digits: "5%", "66.67%"."""
    return _percent(share, 4, ROUND_HALF_UP)


def risk_text(risk: float) -> str:
    """A risk, rounded up to three significant digits: "3.84%", "<0.001%"."""
    if 0 < risk < _SMALLEST_RISK:
        return f"<{percent(_SMALLEST_RISK)}"
    return _percent(risk, 3, ROUND_CEILING)


def bound_text(bound: float) -> str:
    """A lower bound, rounded down to three significant digits, which keeps its sign."""
    return _percent(bound, 3, ROUND_FLOOR)


def plural(number: int, noun: str) -> str:
    """A count with its noun: "1 card", "1,234 cards", "2 batches", "3 discrepancies"."""
    if number == 1:
        ending = noun
    elif noun.endswith(("ch", "sh", "s", "x")):
        ending = f"{noun}es"
    elif noun.endswith("y") and not noun.endswith(("ay", "ey", "oy")):
        ending = f"{noun[:-1]}ies"
    else:
        ending = f"{noun}s"
    return f"{number:,} {ending}"


def listed(names: Iterable[str]) -> str:
    """Every name, as in a sentence: "Ana, Bo and Cy"."""
    *most, last = names
    return f"{', '.join(most)} and {last}" if most else last


def some(items: Iterable[str], most: int = 6) -> str:
    """The first few items and how many more there are, with semicolons if they hold commas."""
    every = list(items)
    return _first(every, most, "; " if any("," in item for item in every) else ", ")


def quoted(names: Iterable[str], most: int = 8) -> str:
    """The first few names in quotation marks, and how many more there are."""
    return _first([f'"{name}"' for name in names], most, ", ")


def first_lines(lines: Sequence[str], most: int, where: str = "") -> list[str]:
    """The first few lines, and one that says how many more there are and `where` to see them."""
    if len(lines) <= most:
        return list(lines)
    return [*lines[:most], f"and {len(lines) - most:,} more" + (where and f"; {where}")]


def _first(items: list[str], most: int, separator: str) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return separator.join(items[:most]) + more
