"""Contest rules, by the name that a contests file gives them."""

from audit._errors import AuditError
from audit.election._rules._base import Rule
from audit.election._rules._plurality import Plurality

RULES: dict[str, Rule] = {"plurality": Plurality()}


def rule_named(text: str) -> str:
    """The key in `RULES` for a rule as a user spells it."""
    if text.casefold() not in RULES:
        raise AuditError(f'"{text}" is not a rule that can be audited.')
    return text.casefold()
