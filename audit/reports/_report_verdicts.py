"""The verdict on each contest and on the whole audit, in an official's words."""

from typing import NamedTuple

from audit._words import listed, percent, plural
from audit.risk._verdicts import ContestResult
from audit.workflow.publish._reporting import Report

_MOST_NAMES = 3


class Verdict(NamedTuple):
    order: int
    """The gravest comes first."""
    tone: str
    words: str


OVERTURNED = Verdict(0, "bad", "Overturned")
TIED = Verdict(1, "bad", "Tied by hand count")
HAND_COUNT = Verdict(2, "bad", "Needs hand count")
OPEN = Verdict(3, "open", "Not yet confirmed")
NOT_STARTED = Verdict(4, "open", "Not started")
DECIDED = Verdict(5, "good", "Decided by hand count")
UPHELD = Verdict(6, "good", "Upheld by hand count")
CONFIRMED = Verdict(7, "good", "Confirmed")
IN_DOUBT = Verdict(8, "bad", "Cannot be confirmed")
UNOPPOSED = Verdict(9, "plain", "Unopposed")
UNCONFIRMED = Verdict(10, "plain", "No verdict")


class Headline(NamedTuple):
    tone: str
    title: str
    text: str
    finished: bool


def verdict(result: ContestResult) -> Verdict:
    if result.counted:
        if result.counted.tied:
            return TIED
        if result.reported.tied:
            return DECIDED
        return UPHELD if result.counted.result == result.reported.result else OVERTURNED
    if result.state == "confirmed":
        return CONFIRMED if result.assertions else UNOPPOSED
    if result.state == "hand-count":
        return HAND_COUNT if result.contest.targeted else IN_DOUBT
    if not result.contest.targeted:
        return UNCONFIRMED
    return OPEN if result.drawn else NOT_STARTED


def headline(report: Report) -> Headline:
    """The gravest news is the title, and the text accounts for every other verdict."""
    status = report.status
    names: dict[Verdict, list[str]] = {}
    for result in status.contests:
        names.setdefault(verdict(result), []).append(result.contest.name)
    limit = percent(status.audit.inputs.settings.risk_limit)
    sentences = [_SENTENCES[v].format(names=_named(names[v]), limit=limit) for v in sorted(names)]
    overturned = [result.counted for result in status.contests if verdict(result) == OVERTURNED]
    if len(overturned) == 1 and overturned[0]:
        sentences[0] += f" By that count, {overturned[0].summary}."
    loose_ends = _loose_ends(report)
    gravest = min(names, default=NOT_STARTED)
    if loose_ends or (gravest == NOT_STARTED and status.audit.draws):
        gravest = min(gravest, OPEN)
    title = _TITLES.get(gravest, "No outcome was checked")
    if gravest in (UPHELD, CONFIRMED):
        several = len(names.get(UPHELD, [])) + len(names.get(CONFIRMED, [])) > 1
        which = "targeted" if names.keys() & {IN_DOUBT, UNCONFIRMED} else "reported"
        title = f"The audit confirms the {which} outcome{'s' * several}"
    finished = bool(names) and not loose_ends and not any(r.is_open for r in status.contests)
    return Headline(gravest.tone, title, " ".join([*sentences, *loose_ends]), finished)


def _loose_ends(report: Report) -> list[str]:
    """Work that keeps the audit open even if every contest is settled."""
    extra = sum(place.draw is None and not seen for place, seen in report.cards)
    found = []
    if extra:
        found.append(f"The boards have yet to count {plural(extra, 'extra batch')}.")
    if disputes := len(report.status.disputes):
        found.append(f"The boards have yet to settle {plural(disputes, 'disagreement')}.")
    return found


def _named(names: list[str]) -> str:
    if len(names) > _MOST_NAMES:
        return plural(len(names), "contest")
    return listed(f"“{name}”" for name in names)


_TITLES = {
    OVERTURNED: "A hand count overturned a reported outcome",
    TIED: "A hand count found a tie",
    HAND_COUNT: "A full hand count is needed",
    OPEN: "The audit is not finished",
    NOT_STARTED: "The audit has not started",
    DECIDED: "A hand count decided a reported tie",
}
_SENTENCES = {
    OVERTURNED: "In {names}, a full hand count gave a different outcome, which replaces the "
    "reported one.",
    TIED: "In {names}, a full hand count ended in a tie, which the law must settle.",
    HAND_COUNT: "A full hand count is needed to settle {names}.",
    OPEN: "More evidence is needed for {names}.",
    NOT_STARTED: "Nothing has been drawn yet for {names}.",
    DECIDED: "In {names}, a full hand count broke the reported tie.",
    UPHELD: "In {names}, a full hand count gave the same outcome as was reported.",
    CONFIRMED: "The paper ballots confirm the outcome of {names} at a risk limit of {limit}.",
    IN_DOUBT: "Only a full hand count could settle {names}, which the audit did not target.",
    UNOPPOSED: "In {names}, no other outcome was possible.",
    UNCONFIRMED: "The audit gives no verdict on {names}, which it did not target.",
}
