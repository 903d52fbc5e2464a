"""What an audit board saw on paper, on its way in."""

from typing import NamedTuple

from audit.election._audit import Seen


class Reading(NamedTuple):
    item: int
    """The card's number in the manifest, or the batch's."""
    contest: str
    seen: Seen
    where: str = ""
    """File and row, for messages."""
