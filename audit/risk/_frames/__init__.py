"""A frame is one contest as a sample sees it: who can be drawn, and what each draw is worth.

Start at `_base`, then `_polling`, `_comparison`, `_batch` and `_weighted`.
"""

from collections.abc import Sequence

from audit._arrays import Ints
from audit.election._inputs import Inputs
from audit.risk._frames._base import Frame as Frame
from audit.risk._frames._batch import batch_frames
from audit.risk._frames._comparison import ComparisonFrame
from audit.risk._frames._polling import PollingFrame
from audit.risk._frames._weighted import Weighing, WeightedFrame
from audit.risk._ledger import Ledger
from audit.sampling._orders import WEIGHTED_SAMPLERS


def frames_of(inputs: Inputs, ledger: Ledger | None = None) -> tuple[Frame, ...]:
    """A frame for each contest. The inputs must be fit to freeze."""
    ledger = ledger or Ledger(inputs)
    if inputs.settings.kind == "batch":
        return batch_frames(ledger)
    if inputs.settings.kind == "comparison" and inputs.settings.sampler in WEIGHTED_SAMPLERS:
        return Weighing(ledger).frames
    kind = ComparisonFrame if inputs.settings.kind == "comparison" else PollingFrame
    return tuple(kind(contest, ledger) for contest in inputs.contests)


def weights_of(frames: Sequence[Frame]) -> Ints | None:
    """The weight of every batch or card of the manifest. None if cards are equally likely."""
    first = frames[0]
    if isinstance(first, WeightedFrame):
        return None if first.weighing.all_equal else first.weighing.by_card
    return first.weights if first.ledger.inputs.settings.kind == "batch" else None
