"""The methods by name, and their options. `_plans` has what each stands for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TypeAlias

from audit._errors import suggestion
from audit.betting._inputs import Numbers, check_between, checked_count, checked_shares, numbers
from audit.betting._own import Bet, Lambda, Weights, check_lambdas

_PRIOR = "prior_mean prior_variance"
# Each method, and the options that it takes.
_OPTIONS = {
    "hedged": f"truncation theta {_PRIOR}",
    "hedged-sum": f"truncation theta {_PRIOR}",
    "conbo": f"truncation theta inner {_PRIOR}",
    "kaplan": "theta",
    "prpl-h": "theta lambdas",
    "prpl-eb": f"truncation theta lambdas {_PRIOR}",
    "grapa": "truncation",
    "agrapa": f"truncation {_PRIOR}",
    "lbow": f"truncation {_PRIOR}",
    "ons": "truncation",
    "dkelly": f"bets weights {_PRIOR}",
    "gkelly": "grid",
    "hgkelly": "grid theta",
    "srp": f"bets weights {_PRIOR}",
    "lil": "theta eta s",
    "kelly": "theta",
    "rounds": "theta",
    "bravo": "",
    "alpha": "",
    "hgkelly-growing": "theta",
    "star": f"truncation theta {_PRIOR}",
}
_OWN_OPTIONS = f"truncation {_PRIOR}"
METHODS = tuple(_OPTIONS)
"""The name of every method."""

YARDSTICKS = ("bravo", "alpha")
"""Other tools' one-sided tests, which give no bounds."""
TUNABLE = ("hedged", "hedged-sum", "prpl-h", "prpl-eb", "star")
"""The methods whose bets can aim at a planned size."""
_MIXTURES = ("hedged-sum", "dkelly", "gkelly", "hgkelly", "srp", "lil")
PORTFOLIOS = ("grapa", "agrapa", "lbow", "ons", *_MIXTURES)
"""The methods that amount to a single bet, and so can be part of another."""
DEFAULT_BETS = ("agrapa", "lbow", "ons")
# Open ranges. Nearer to 1, eta would need thousands of epochs.
_RANGES = {
    "prior_mean": (-math.inf, math.inf),
    "prior_variance": (0, math.inf),
    "eta": (1.01, 2**32),
    "s": (1, 20),
}


@dataclass(frozen=True)
class Method:
    """A method with options. An option that is None has its default."""

    name: "str | Bet"
    """One of `METHODS`, or your own bet."""
    truncation: float | None = None
    """The largest share of the capital that one observation can cost: the paper's c."""
    theta: float | None = None
    """The share of the capital that bets on a mean above m. The rest bets on one below."""
    grid: int | None = None
    """How many constant bets `gkelly` holds, and `hgkelly` on each side."""
    inner: "MethodLike | None" = None
    """The bet that `conbo` aims at the confidence bounds."""
    bets: "Sequence[MethodLike] | None" = None
    """The bets among which `dkelly` and `srp` share the capital."""
    weights: "Sequence[float] | Weights | None" = None
    """Their shares. For `srp` it may be a function of the `Past`."""
    lambdas: "Numbers | Lambda | None" = None
    """For `prpl-h` and `prpl-eb`: a number, one for each observation, or a function of `Past`."""
    prior_mean: float | None = None
    prior_variance: float | None = None
    """Where the running estimates start, in the units of the observations."""
    eta: float | None = None
    """How many times as long each epoch of `lil` is as the one before."""
    s: float | None = None
    """Epoch k of `lil` holds capital in proportion to 1/k^s."""

    def __post_init__(self) -> None:
        if not callable(self.name) and self.name not in METHODS:
            raise ValueError(
                f"The method {self.name!r} is not known.{suggestion(str(self.name), METHODS)} "
                f"Give a function or one of {', '.join(METHODS)}."
            )
        taken = (_OWN_OPTIONS if callable(self.name) else _OPTIONS[self.name]).split()
        for option in fields(self)[1:]:
            if getattr(self, option.name) is not None and option.name not in taken:
                raise ValueError(
                    f"The method {self.name!r} has no option {option.name}. "
                    f"Its options are: {', '.join(taken) or 'none'}."
                )
        if self.truncation is not None and (self.name, self.truncation) != ("grapa", 1):
            check_between(self.truncation, "truncation", 0, 1)
        if self.theta not in (None, 0, 1):
            check_between(self.theta, "A theta other than 0 and 1", 0, 1)
        if self.grid is not None:
            checked_count(self.grid, "grid", 1)
        for name, (low, high) in _RANGES.items():
            if getattr(self, name) is not None:
                check_between(getattr(self, name), name, low, high)
        if self.lambdas is not None and not callable(self.lambdas):
            given = numbers(self.lambdas, "lambdas")
            check_lambdas(given, self.name == "prpl-eb")
            # A copy, so that an iterator is read once and a later change has no effect.
            object.__setattr__(
                self, "lambdas", tuple(given.tolist()) if given.ndim else float(given)
            )
        self._check_parts()

    def _check_parts(self) -> None:
        if self.bets is not None and (not isinstance(self.bets, list | tuple) or not self.bets):
            raise ValueError('bets must be a list of methods, such as ["agrapa", "ons"].')
        for part in map(as_method, [self.inner] if self.inner is not None else self.bets or []):
            if not callable(part.name) and part.name not in PORTFOLIOS:
                raise ValueError(
                    f"{part.name!r} is not a single bet, so it cannot be part of {self.name!r}. "
                    f"Give a function or one of {', '.join(PORTFOLIOS)}."
                )
            if part.truncation == 1:
                raise ValueError(f"A part of {self.name!r} needs a truncation below 1.")
            if part.prior_mean is not None or part.prior_variance is not None:
                raise ValueError(f"Give the prior to {self.name!r}, whose parts all share it.")
        if callable(self.weights):
            if self.name != "srp":
                raise ValueError("Only 'srp' can change its weights. Give 'dkelly' a list.")
        elif self.weights is not None:
            checked_shares(self.weights, len(self.bets or DEFAULT_BETS), "weights")


MethodLike: TypeAlias = str | Method | Bet


def as_method(method: MethodLike) -> Method:
    return method if isinstance(method, Method) else Method(method)
