"""A frame is one contest as a sample sees it: who can be drawn, and what each draw is worth."""

from audit.election._inputs import Inputs
from audit.risk._frames._base import Frame as Frame
from audit.risk._frames._batch import batch_frames
from audit.risk._frames._comparison import ComparisonFrame
from audit.risk._frames._polling import PollingFrame
from audit.risk._ledger import Ledger


def frames_of(inputs: Inputs, ledger: Ledger | None = None) -> tuple[Frame, ...]:
    """A frame for each contest. The inputs must have passed `check`."""
    ledger = ledger or Ledger(inputs)
    if inputs.settings.kind == "batch":
        return batch_frames(ledger)
    kind = ComparisonFrame if inputs.settings.kind == "comparison" else PollingFrame
    return tuple(kind(contest, ledger) for contest in inputs.contests)
