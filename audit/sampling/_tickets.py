"""Ticket numbers of Rivest's consistent sampler (arXiv:1808.10016), in the form Arlo uses.

A ticket is text, "0." and digits, and tickets compare as text.
"""

from hashlib import sha256
from itertools import count

from audit.election._manifest import Batch
from audit.sampling._sha256 import hashed

_PRINTED_DIGITS = 18
BEFORE_TABULATORS = "\0"
"""As a batch's tabulator, it gives the ids of Arlo before October 2020, which have none."""


def _digits(text: str) -> str:
    return f"{hashed(text):064d}"[::-1]


def _leading_nines(ticket: str) -> int:
    return len(ticket) - 2 - len(ticket[2:].lstrip("9"))


def _quoted(name: str) -> str:
    return repr(str(name))  # NumPy's strings have a repr of their own.


def _salt(seed: str) -> str:
    return sha256(seed.encode()).hexdigest()


def card_prefix(seed: str, batch: Batch) -> str:
    """What is hashed for a card of this batch, up to its position and a closing bracket."""
    if batch.tabulator == BEFORE_TABULATORS:
        return f"{_salt(seed)}(({_quoted(batch.jurisdiction)}, {_quoted(batch.name)}), "
    tabulator = _quoted(batch.tabulator) if batch.tabulator else "None"
    return f"{_salt(seed)}(({_quoted(batch.jurisdiction)}, {tabulator}, {_quoted(batch.name)}), "


def card_ticket(seed: str, batch: Batch, position: int) -> str:
    """The first ticket of a card, whose id is ((jurisdiction, tabulator, batch), position)."""
    return "0." + _digits(f"{card_prefix(seed, batch)}{position})")


def batch_ticket(seed: str, jurisdiction: str, name: str) -> str:
    """The first ticket of a batch, whose id is (jurisdiction, batch)."""
    return "0." + _digits(f"{_salt(seed)}({_quoted(jurisdiction)}, {_quoted(name)})")


def next_ticket(ticket: str) -> str:
    """The ticket under which a drawn card goes back: uniform above the one it had."""
    kept = ticket[: 2 + _leading_nines(ticket)]
    candidates = (kept + _digits(f"{ticket}:{i}") for i in count(1))
    return next(candidate for candidate in candidates if candidate > ticket + "0")


def printed(ticket: str) -> str:
    """The leading nines and 18 more digits, cut and not rounded."""
    return ticket[: 2 + _leading_nines(ticket) + _PRINTED_DIGITS]
