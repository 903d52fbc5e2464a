"""Contest rules, by the name that a contests file gives them.

Start at `_base`, then `_plurality`. The rules with a threshold share `_shares`. Ranked choice
begins at `_irv`: `_search` finds its assertions, and `_checker` proves that they are enough.
"""

from audit.election._rules._approval import Approval
from audit.election._rules._averages import HighestAverages
from audit.election._rules._base import Rule
from audit.election._rules._irv import InstantRunoff
from audit.election._rules._names import rule_named as rule_named
from audit.election._rules._plurality import Plurality
from audit.election._rules._runoff import Runoff
from audit.election._rules._supermajority import Supermajority

RULES: dict[str, Rule] = {
    "plurality": Plurality(),
    "supermajority": Supermajority(),
    "runoff": Runoff(),
    "approval": Approval(),
    "dhondt": HighestAverages(step=1),
    "sainte-lague": HighestAverages(step=2),
    "irv": InstantRunoff(),
}
