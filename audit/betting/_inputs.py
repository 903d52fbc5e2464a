"""Checks on what a caller of the library passes. Each fault is a `ValueError` that names it."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from audit._arrays import Floats

Interval: TypeAlias = tuple[float, float]
Expected: TypeAlias = tuple[Floats, Floats]
"""Values scaled to [0, 1], and their shares."""


def numbers(given: Any, name: str) -> Floats:
    """Real numbers as an array. Masked entries become NaN, so that they are refused."""
    try:
        array = np.asanyarray(list(given) if hasattr(given, "__next__") else given)
        if array.dtype.kind in "biufO":
            return np.asarray(np.ma.filled(array.astype(float, copy=False), np.nan))
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must hold real numbers only, in rows of equal length.")


def check_between(value: Any, name: str, low: float, high: float) -> None:
    if not isinstance(value, Real) or not low < float(value) < high:
        limits = f"above {low:g} and " + (f"below {high:g}" if high < math.inf else "finite")
        raise ValueError(f"{name} is {value!r}. It must be a number {limits}.")


def checked_count(value: Any, name: str, least: int) -> int:
    whole = isinstance(value, Real) and least <= float(value) < 2**63 and value % 1 == 0
    if not whole or isinstance(value, bool):
        raise ValueError(f"{name} is {value!r}. It must be a whole number, at least {least}.")
    return int(value)


def checked_settings(population: int | None, alpha: float, upper: float) -> int | None:
    """The population as an int, once all three are known to be sound."""
    check_between(alpha, "alpha", 0, 1)
    check_between(upper, "upper", 0, math.inf)
    return None if population is None else checked_count(population, "population", 1)


def scaled(values: Floats, name: str, upper: float) -> Floats:
    """The values divided by `upper`, if all lie from 0 to it."""
    if values.size and not (values.min() >= 0 and values.max() <= upper):
        faults = np.flatnonzero(~((values >= 0) & (values <= upper)))
        place = f"{name}[{faults[0]}]" if values.ndim == 1 else f"A value in {name}"
        others = f" ({len(faults):,} do not)" if len(faults) > 1 else ""
        raise ValueError(
            f"{place} is {values.flat[faults[0]]}, but every value must lie from 0 to "
            f"upper = {upper}{others}."
        )
    return values if upper == 1 else values / float(upper)


def checked_draws(x: ArrayLike, population: int | None, upper: float, earlier: int = 0) -> Floats:
    """The observations, scaled to [0, 1]."""
    values = numbers(x, "x")
    if values.ndim != 1:
        raise ValueError(f"x must be one sequence of numbers, but has the shape {values.shape}.")
    if population is not None and earlier + len(values) > population:
        raise ValueError(
            f"{earlier + len(values):,} observations cannot be drawn without replacement from a "
            f"population of {population:,}. For draws with replacement give population=None."
        )
    return scaled(values, "x", upper)


def checked_null(null: ArrayLike, upper: float) -> list[Interval]:
    """A mean, an interval or several intervals, as intervals scaled to [0, 1]."""
    edges = numbers(null, "null")
    edges = np.full((1, 2), edges) if edges.ndim == 0 else np.atleast_2d(edges)
    if edges.ndim != 2 or edges.shape[1] != 2 or not len(edges):
        raise ValueError("null must be a mean, a pair (low, high) or a list of such pairs.")
    if (edges[:, 0] > edges[:, 1]).any():
        raise ValueError(f"null is {null!r}. In each pair (low, high), low must not exceed high.")
    return [(low, high) for low, high in scaled(edges, "null", upper).tolist()]


def checked_shares(given: ArrayLike, count: int, name: str) -> Floats:
    """`count` weights, scaled to add up to 1."""
    shares = numbers(given, name)
    if shares.shape != (count,) or not (0 < shares.sum() < math.inf and shares.min() >= 0):
        raise ValueError(
            f"{name} is {given!r}. It must hold {count} finite numbers, none negative, not all 0."
        )
    return shares / shares.sum()


def checked_expected(expected: Mapping[float, float] | None, upper: float) -> Expected | None:
    if expected is None:
        return None
    if not isinstance(expected, Mapping) or not expected:
        raise ValueError("expected must map values to their shares, as in {1: 0.55, 0: 0.45}.")
    values = scaled(numbers(list(expected), "expected"), "list(expected)", upper)
    return values, checked_shares(list(expected.values()), len(values), "expected.values()")
