"""What an audit board saw on paper."""

from dataclasses import dataclass

from audit.election._marks import Marks


@dataclass(frozen=True)
class Reading:
    card: int
    """Its number in the manifest."""
    contest: str
    marks: Marks
    where: str = ""
    """File and row, for messages."""
