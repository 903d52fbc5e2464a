"""Checks on what a caller of the library passes. Each fault is a `ValueError` that names it."""

import inspect
import math
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, Protocol, SupportsFloat, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from audit._arrays import Floats

Numbers: TypeAlias = ArrayLike | Iterable[SupportsFloat]
Null: TypeAlias = Numbers | Iterable[Iterable[SupportsFloat]]
Interval: TypeAlias = tuple[float, float]
Expected: TypeAlias = tuple[Floats, Floats]
"""Values scaled to [0, 1], and their shares."""

DEFAULT_NULL = (0.0, 0.5)
"""Told by its identity from the same pair given on purpose."""


class Shares(Protocol):
    """Values with their shares or counts: a dict, a `Counter` or a pandas `value_counts()`."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


def warn(message: str) -> None:
    """A `UserWarning` that points at the line which called the library."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def numbers(given: Any, name: str) -> Floats:
    """Real numbers as an array. Masked entries become NaN, so that they are refused."""
    try:
        array = np.asanyarray(given)
        # NumPy wraps an iterable that it does not know. A mapping would give only its keys.
        if array.dtype == object and not array.ndim and not isinstance(given, Mapping):
            array = np.asanyarray(list(given)) if isinstance(given, Iterable) else array
        if array.dtype.kind in "biufO":
            return np.asarray(np.ma.filled(array.astype(float, copy=False), np.nan))
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must hold real numbers only, in rows of equal length.")


def check_between(value: Any, name: str, low: float, high: float) -> None:
    if not isinstance(value, Real) or not low < float(value) < high:
        limits = f"above {low:g} and " if low > -math.inf else "that is "
        limits += f"below {high:g}" if high < math.inf else "finite"
        raise ValueError(f"{name} is {value!r}. It must be a number {limits}.")


def checked_count(value: Any, name: str, least: int) -> int:
    whole = isinstance(value, Real) and least <= float(value) < 2**63 and value % 1 == 0
    if not whole or isinstance(value, bool):
        raise ValueError(f"{name} is {value!r}. It must be a whole number, at least {least}.")
    return int(value)


@dataclass(frozen=True)
class Scale:
    """The range of the observations, which the library works with as [0, 1]."""

    lower: float
    upper: float

    def __post_init__(self) -> None:
        check_between(self.lower, "lower", -math.inf, math.inf)
        check_between(self.upper, "upper", float(self.lower), math.inf)
        check_between(self.span, "upper - lower", 0, math.inf)

    @property
    def span(self) -> float:
        return float(self.upper) - float(self.lower)

    @property
    def blur(self) -> float:
        """How far rounding can move a scaled number, beyond what `SLACK` covers."""
        largest = max(abs(float(self.lower)), abs(float(self.upper)))
        return 2 * math.ulp(largest) / self.span if self.lower else 0.0

    def inward(self, values: Floats, name: str) -> Floats:
        """The values scaled to [0, 1], if all lie in the range."""
        lower, upper = float(self.lower), float(self.upper)
        if values.size and not (values.min() >= lower and values.max() <= upper):
            faults = np.flatnonzero(~((values >= lower) & (values <= upper)))
            place = f"{name}[{faults[0]}]" if values.ndim == 1 else f"A value in {name}"
            others = f" ({len(faults):,} do not)" if len(faults) > 1 else ""
            raise ValueError(
                f"{place} is {values.flat[faults[0]]}, but every value must lie from "
                f"{f'lower = {self.lower}' if lower else 0} to upper = {self.upper}{others}."
            )
        return values if (lower, upper) == (0, 1) else (values - lower) / self.span

    def outward(self, scaled: Floats, sign: int = 0) -> Floats:
        """Back in the caller's units, in place. With a sign, rounded in that direction."""
        scaled *= self.span
        if self.lower:
            scaled += float(self.lower) + sign * self.blur * self.span
            scaled.clip(float(self.lower), float(self.upper), out=scaled)
        return scaled


def checked_draws(x: Numbers, population: int | None, scale: Scale, earlier: int = 0) -> Floats:
    """The observations, scaled to [0, 1]."""
    values = numbers(x, "x")
    if values.ndim != 1:
        raise ValueError(f"x must be one sequence of numbers, but has the shape {values.shape}.")
    if population is not None and earlier + len(values) > population:
        raise ValueError(
            f"{earlier + len(values):,} observations cannot be drawn without replacement from a "
            f"population of {population:,}. For draws with replacement give population=None."
        )
    return scale.inward(values, "x")


def checked_null(null: Null, scale: Scale) -> list[Interval]:
    """A mean, an interval or several intervals, as intervals scaled to [0, 1]."""
    if null is DEFAULT_NULL and (scale.lower, scale.upper) != (0, 1):
        warn(
            f"The observations range from {scale.lower} to {scale.upper}, but null is left at its "
            "default: a mean from 0 to 0.5 in those same units. Give null."
        )
    edges = numbers(null, "null")
    edges = np.full((1, 2), edges) if edges.ndim == 0 else np.atleast_2d(edges)
    if edges.ndim != 2 or edges.shape[1] != 2 or not len(edges):
        raise ValueError("null must be a mean, a pair (low, high) or a list of such pairs.")
    if (edges[:, 0] > edges[:, 1]).any():
        raise ValueError(f"null is {null!r}. In each pair (low, high), low must not exceed high.")
    pairs = scale.inward(edges, "null").tolist()
    return [(max(low - scale.blur, 0.0), min(high + scale.blur, 1.0)) for low, high in pairs]


def checked_shares(given: ArrayLike, count: int, name: str) -> Floats:
    """`count` weights, scaled to add up to 1."""
    shares = numbers(given, name)
    if shares.shape != (count,) or not (0 < shares.sum() < math.inf and shares.min() >= 0):
        raise ValueError(
            f"{name} is {given!r}. It must hold {count} finite numbers, none negative, not all 0."
        )
    return shares / shares.sum()


def checked_expected(expected: Shares | None, scale: Scale) -> Expected | None:
    if expected is None:
        return None
    pairs = dict(expected.items()) if hasattr(expected, "items") else {}
    values = numbers(list(pairs), "expected")
    if not pairs or values.size != len(pairs):
        raise ValueError("expected must map values to their shares, as in {1: 0.55, 0: 0.45}.")
    shares = checked_shares(list(pairs.values()), len(pairs), "expected.values()")
    return scale.inward(values.ravel(), "list(expected)"), shares
