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


EDITIONS: Mapping[int, Edition] = {
    1: Edition(tests_write_ins=False, keeps_bounds=False, shares_miscounts=False, writes_off=False),
    2: Edition(tests_write_ins=True, keeps_bounds=True, shares_miscounts=True, writes_off=True),
}
LATEST = max(EDITIONS)
