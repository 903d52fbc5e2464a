"""What the user says of an export that does not speak for itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Conventions:
    flags: Mapping[str, bool] = field(default_factory=dict)
    """Whether each flag voids the marks that bear it."""
    write_in_labels: tuple[str, ...] = ()
    blank_is_write_in: bool = False
    """An empty cell among a contest's filled ones is a write-in, which was a picture."""
    overvote_separator: str = ""
    """Stands between the names of an overvoted rank."""
    numbers_restart: bool = False
    """One Cast Vote Record in two files is two cards."""


USUAL = Conventions()
