"""Proves that a set of ranked assertions leaves only one possible winner.

It looks at no votes and shares no code with the search, so that an observer who reads this
file need not trust that one.
"""

from collections.abc import Sequence

from audit._errors import AuditError
from audit.election._contest import RankedAssertion

_MOST_CASES = 200_000


def faults(candidates: Sequence[str], assertions: Sequence[RankedAssertion]) -> list[str]:
    """A sentence for each assertion that has no meaning in this contest."""
    found = []
    for number, assertion in enumerate(assertions, 1):
        named = [assertion.winner, assertion.loser, *(assertion.eliminated or ())]
        if unknown := [name for name in named if name not in candidates]:
            found.append(f'Assertion {number} names "{unknown[0]}", who is not a candidate.')
        elif len(set(named)) < len(named):
            found.append(f"Assertion {number} names a candidate twice.")
    return found


def open_order(
    candidates: Sequence[str], winner: str, assertions: Sequence[RankedAssertion]
) -> tuple[str, ...] | None:
    """An order of elimination, ending in another winner, that contradicts no assertion.

    None if there is none. The assertions must be free of `faults`. Orders are built from the end.
    Whether a candidate can go out just before some others depends on who those are but not on
    their order, so each set of last candidates is visited once.
    """
    everyone = frozenset(candidates)
    outlasted_by: dict[str, set[str]] = {name: set() for name in candidates}
    not_last = set()
    for assertion in assertions:
        if assertion.eliminated is None:
            outlasted_by[assertion.loser].add(assertion.winner)
        else:
            not_last.add((assertion.winner, everyone.difference(assertion.eliminated)))

    endings: list[tuple[str, ...]] = [()]
    seen = set()
    while endings:
        ending = endings.pop()
        later = frozenset(ending)
        if later == everyone:
            return ending
        for name in candidates:
            if name in later or (name == winner and not ending):
                continue
            standing = later | {name}
            possible = outlasted_by[name] <= later and (name, standing) not in not_last
            if possible and standing not in seen:
                seen.add(standing)
                endings.append((name, *ending))
        if len(seen) > _MOST_CASES:
            raise AuditError(
                f"Checking the assertions takes more than {_MOST_CASES:,} cases. "
                "Leave out the assertion file, so that a simpler set is looked for."
            )
    return None
