"""What an observer should know beside the risks: a weak seed, and each reason that was given."""

from collections import Counter
from itertools import pairwise

from audit._words import plural, quoted, some
from audit.election._audit import Audit
from audit.election._marks import WRITE_IN
from audit.election._places import Places
from audit.workflow.read._notes import OTHER_ID

_DICE = 20
_FEWEST_DISTINCT = 5  # twenty fair dice show fewer digits once in 450,000 rolls


def seed_doubt(seed: str) -> str:
    """Why this seed may have been chosen or guessed, or nothing."""
    if len(seed) < _DICE:
        return (
            f"The seed has only {plural(len(seed), 'digit')}. With fewer than {_DICE} dice, "
            "someone could have tried out the possible samples in advance."
        )
    steps = [(ord(b) - ord(a)) % 10 for a, b in pairwise(seed)]
    commonest = max(*Counter(seed).values(), *Counter(steps).values())
    repeats = any(seed[period:] == seed[:-period] for period in range(1, len(seed) - 7))
    monotonous = 2 * commonest > len(seed) or len({*seed}) < _FEWEST_DISTINCT
    if monotonous or repeats or seed == seed[::-1]:
        return (
            "The seed follows a pattern that dice would hardly give. If it was chosen and not "
            "rolled, the sample could have been known in advance."
        )
    return ""


def cautions(audit: Audit) -> list[str]:
    """Status, log, report and `verify` all show these."""
    found = [doubt] if audit.seed and (doubt := seed_doubt(audit.seed)) else []
    for count in audit.hand_counts:
        if count.reason:
            found.append(f'A hand count of "{count.contest}" was taken because: {count.reason}')
    corrected = dict.fromkeys((entry.item, entry.reason) for entry in audit.entries if entry.reason)
    if corrected:
        places = Places(audit)
        by_reason: dict[str, list[int]] = {}
        for item, reason in corrected:
            by_reason.setdefault(reason, []).append(item)
        for reason, items in by_reason.items():
            which = f"{len(items):,} readings were"
            if len(items) == 1 and items[0] in places.all:
                which = f"The reading of {places[items[0]]} was"
            found.append(f"{which} corrected because: {reason}")
    if strangers := {note.item for note in audit.notes if note.kind == OTHER_ID}:
        names = some(str(place) for item, place in Places(audit).all.items() if item in strangers)
        found.append(f"Boards found another id than the listed one on these cards: {names}.")
    if unsaid := _write_ins_unsaid(audit):
        found.append(
            f"Some batch counts of {quoted(unsaid)} have no line for write-ins, so those are taken "
            "as reported. Write 0 where there are none."
        )
    for late in audit.late_cards:
        where = f" in {late.jurisdiction}" if late.jurisdiction else ""
        found.append(
            f"After the freeze, {plural(late.cards, 'card')}{where} had to be counted against "
            f"the outcome because: {late.reason}"
        )
    for taken in audit.withdrawals:
        found.append(f"The unread end of round {taken.round} was withdrawn because: {taken.reason}")
    return found


def _write_ins_unsaid(audit: Audit) -> list[str]:
    if audit.inputs.settings.kind != "batch":
        return []
    latest = {(entry.item, entry.contest): entry.seen for entry in audit.entries}
    unsaid = {name for (_, name), seen in latest.items() if seen and WRITE_IN not in seen}
    return [c.name for c in audit.inputs.contests if c.unlisted_rival and c.name in unsaid]
