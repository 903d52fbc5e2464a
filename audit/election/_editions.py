"""Editions of the rules that turn an audit's files into risks.

An audit keeps the edition that it was frozen under. All that differs between them is here.
"""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Edition:
    tests_write_ins: bool
    """The freeze makes unlisted write-ins a rival, unless the law bars them."""
    keeps_bounds: bool
    """Cards that a Card Bound leaves unaccounted for always count against the outcome."""
    shares_miscounts: bool
    """Cards missing from a batch, or found beyond it, count against all of its contests."""
    writes_off: bool
    """An untargeted contest gives up the batches that weigh too little for it."""
    voids_refuted: bool
    """A contest that the cards in hand refute has a risk of 1. None is confirmed in any edition."""


EDITIONS: Mapping[int, Edition] = {
    1: Edition(False, False, False, False, False),
    2: Edition(True, True, True, True, True),
}
LATEST = max(EDITIONS)
