"""The contract between a one-sided test and its callers.

A test rejects "the mean is at most m". All numbers are scaled to [0, 1]. Arrays have the shape
(runs, draws), so a real audit and a simulation of thousands run the same code.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from audit._arrays import Floats


@dataclass(frozen=True, eq=False)
class Design:
    """All that a bet may know before the first draw."""

    null: float
    """The largest mean in the null."""
    population: int | None
    """None means with replacement."""
    alpha: float
    values: Floats | None = None
    """The values that are expected, if any are."""
    shares: Floats | None = None
    """The expected share of each value."""
    comparison: bool = False
    """Draws are 1/2 less an overstatement, and rare errors may lie outside `values`."""


LogCapital: TypeAlias = Callable[[Floats], Floats]
"""From null means m_t to the log capital after each draw.

The bets are already fixed, so the capital never rises when the m_t do. That is what lets a
lower bound invert the test. The caller keeps each m_t in (0, 1] and decides, exactly, when the
null has become impossible. The result is finite or minus infinity, never NaN.
"""

OneSidedTest: TypeAlias = Callable[[Floats, Floats, Design], LogCapital]
"""Fixes the bets, given the draws x_t, their means m_t under `Design.null`, and the design.

m_t is the mean of draw t given those before it. The bet on draw t may use x_1 to x_(t-1),
m_1 to m_t and the design; never x_t, nor how many draws there are.
"""
