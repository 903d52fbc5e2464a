"""Extra batches that the seed adds by a frozen rule. docs/extra-batches.md specifies it."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from audit._errors import AuditError, suggestion
from audit.election._audit import Audit, Group
from audit.election._facts import as_journaled
from audit.election._inputs import Inputs
from audit.election._manifest import Batch
from audit.sampling._sha256 import hashed

_CLAUSE = re.compile(
    r"(?:(?P<count>[1-9][0-9]{0,5})(?P<more> more)?|(?P<percent>[0-9]{1,3}(?:\.[0-9]{1,4})?)%)"
    r" (?:per (?P<per>jurisdiction|container|tabulator)|in (?P<containers>.+))"
)


class _Clause(NamedTuple):
    batches: int
    share: Fraction
    more: bool
    """Only extra batches count towards it, and not those of the sample."""
    per: str
    containers: tuple[str, ...]

    def part(self, batch: Batch) -> tuple[str, str] | None:
        """The part of the manifest in which the batch counts, if any."""
        if self.containers:
            return (batch.jurisdiction, "") if batch.container in self.containers else None
        return batch.jurisdiction, getattr(batch, self.per)


def clauses(rule: str) -> list[_Clause]:
    found = []
    for text in map(str.strip, rule.split(";")) if rule else ():
        match = _CLAUSE.fullmatch(text)
        share = Fraction(match["percent"] or 0) / 100 if match else Fraction()
        if not match or not (match["count"] or 0 < share <= 1):
            raise AuditError(
                f'"{text}" is not a rule for extra batches. Write it as "1 per jurisdiction", '
                '"2 more per container", "1 in Absentee + Provisional" or "2% per jurisdiction".'
            )
        named = tuple(match["containers"].split(" + ")) if match["containers"] else ()
        found.append(
            _Clause(int(match["count"] or 0), share, bool(match["more"]), match["per"], named)
        )
    return found


def rule_faults(inputs: Inputs) -> Iterator[str]:
    """Where the rule speaks of what no manifest has."""
    batches = inputs.manifest.batches
    for clause in clauses(inputs.settings.extra_batches):
        known = {batch.container for batch in batches}
        for name in (name for name in clause.containers if name not in known):
            yield f'No manifest has the container "{name}".{suggestion(name, known)}'
        if clause.per in ("container", "tabulator") and not any(
            getattr(batch, clause.per) for batch in batches
        ):
            yield f"No manifest names a {clause.per}."


def extra_due(audit: Audit) -> list[Group]:
    """What the rule adds to the audit as it now stands: one group, or none."""
    rule, batches = audit.inputs.settings.extra_batches, audit.inputs.manifest.batches
    if not rule:
        return []
    items = (item for item, batch in enumerate(batches, 1) if batch.cards)
    order = sorted(items, key=lambda item: hashed(f"{audit.seed},extra,{item}"))
    drawn = {draw.item for draw in audit.draws}
    before = {item for group in audit.groups if _by_rule(group) for item in group.items}
    extra = set(before)
    for clause in clauses(rule):
        parts = defaultdict(list)
        for item in order:
            parts[clause.part(batches[item - 1])].append(item)
        parts.pop(None, None)
        for part in parts.values():
            cards = {item: batches[item - 1].cards for item in part}
            extra.update(list(_top_up(clause, cards, drawn, extra)))
    return [Group("extra", rule, tuple(sorted(extra - before)))] if extra - before else []


def _top_up(
    clause: _Clause, cards: dict[int, int], drawn: Collection[int], extra: Collection[int]
) -> Iterator[int]:
    """`cards` holds one part's batches, in the seed's order."""
    had = [item for item in cards if item in extra or (item in drawn and not clause.more)]
    count = clause.batches - len(had)
    short = clause.share * sum(cards.values()) - sum(cards[item] for item in had)
    for item in cards:
        if (count > 0 or short > 0) and item not in extra and item not in drawn:
            count, short = count - 1, short - cards[item]
            yield item


def _by_rule(group: Group) -> bool:
    """Those that an official adds by name have no name of their own."""
    return group.kind == "extra" and bool(group.name)


def extra_faults(audit: Audit) -> Iterator[str]:
    """For `verify`: each draw and withdrawal adds just what the rule gives. No other step does."""
    steps = [e for e in audit.journal if e.details.keys() & {"rounds", "withdrawals", "groups"}]
    for at, entry in enumerate(steps):
        after = as_journaled(replace(audit, journal=tuple(steps[: at + 1])))
        kept = len(after.groups) - len(entry.details.get("groups", ()))
        due = []
        if entry.details.keys() & {"rounds", "withdrawals"}:
            due = extra_due(replace(after, groups=after.groups[:kept]))
        if due != list(filter(_by_rule, after.groups[kept:])):
            yield f"The extra batches of journal entry {entry.number} are not those of the rule."
