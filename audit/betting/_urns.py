"""Claims about a finite population, in whole numbers, and the evidence for them."""

from dataclasses import dataclass

from audit._arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Urn:
    """Items drawn with equal chance, without replacement.

    Under each of several claims an item has a whole value from 0 to that claim's `top`. The
    claim is that the values of all items add up to more than its `null_total`.
    """

    size: int
    tops: Ints
    """One for each claim."""
    null_totals: Ints
    """One for each claim."""
    values: Ints
    """Shape (claims, kinds): the values of each kind of item that is expected."""
    counts: Ints
    """Shape (kinds,): how many of each are expected. They add up to `size`."""
    comparison: bool = False
    """Values are top/2 less an overstatement, which is expected to be 0 but for rare errors."""


@dataclass(frozen=True, eq=False)
class WeightedUrn:
    """Items drawn with chance in proportion to `weights`, without replacement.

    Under each claim an item has a whole error, at most its bound. The claim is that the errors
    of all items add up to less than its margin. No errors are expected.
    """

    weights: Ints
    """Shape (items,), all positive."""
    bounds: Ints
    """Shape (claims, items), none negative."""
    margins: Ints
    """One for each claim."""


@dataclass(frozen=True, eq=False)
class Sample:
    """The items drawn so far, in draw order."""

    values: Ints
    """Shape (claims, draws): values from an `Urn`, or errors from a `WeightedUrn`."""
    items: Ints | None = None
    """For a `WeightedUrn`, the index of each item."""


@dataclass(frozen=True, eq=False)
class Evidence:
    """What a sample shows about one claim."""

    risks: Floats
    """The p-value after each draw: a running minimum, rounded up."""
    least_lead: int
    """A lower confidence bound on total - null_total, or on margin - errors.

    It is positive exactly when the last risk is at most alpha.
    """
