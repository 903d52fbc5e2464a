"""A bet aimed at the end of a round."""

from audit._arrays import Floats
from audit.betting._audits._kelly import kelly
from audit.betting._onesided import Design, LogCapital


def rounds(x: Floats, m: Floats, design: Design) -> LogCapital:
    return kelly(x, m, design)
