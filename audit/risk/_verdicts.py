"""From the evidence to the state of a contest."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from audit._words import percent, plural, risk_text
from audit.election._audit import is_lost, unit_of
from audit.election._contest import Contest
from audit.election._places import Place
from audit.election._rules._base import Outcome, Tally
from audit.election._tallies import (
    count_by_hand,
    first_votes,
    is_certain,
    rival_write_ins,
    tally_marks,
)
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer, last_risk

_WRITE_INS = 5  # fewer in a sample are no sign of a write-in campaign


State: TypeAlias = Literal["confirmed", "continue", "hand-count", "hand-counted"]


@dataclass(frozen=True)
class AssertionResult:
    sentence: str
    risk: float
    margin_lower_bound: float
    """Positive exactly when the risk is within the limit. As a share of the contest's cards."""
    reported_margin: float

    def as_json(self) -> dict[str, object]:
        return {
            "claim": self.sentence,
            "risk": self.risk,
            "margin_lower_bound": self.margin_lower_bound,
            "reported_margin": self.reported_margin,
        }


@dataclass(frozen=True)
class ContestResult:
    contest: Contest
    reported: Outcome
    state: State
    explanation: str
    """A sentence or two for an official, on why the contest is in this state."""
    risk: float
    population: int
    """Cards (batches, in a batch audit) that its sample is drawn from."""
    drawn: int
    """Cards (batches) in its sample."""
    read: int
    """Cards (batches) in the unbroken, fully read start of its sample: all that the risk uses."""
    cards_read: int
    """The same as `read`, but always in cards."""
    counted_against: int
    """Phantoms, late cards and cards with no record: each counts against the outcome."""
    not_found: int
    assertions: tuple[AssertionResult, ...]
    blocked_by: tuple[Place, ...]
    """Unread cards that hold up the result, in draw order."""
    counted: Outcome | None = None
    """The outcome of a full hand count. It overrules the reported one."""
    counted_votes: Mapping[str, int] | None = None

    @property
    def is_open(self) -> bool:
        """The audit cannot end before this contest is confirmed or counted."""
        return self.contest.targeted and self.state in ("continue", "hand-count")


def verdict(measurer: Measurer, frame: Frame, *, bounds: bool = True) -> ContestResult:
    """Without `bounds`, which take most of the time, only their signs are right."""
    prefix = measurer.prefix(frame)
    obstacle = frame.why_hand_count or measurer.contradiction(frame)
    assertions = _assertions(measurer, frame, bool(obstacle), bounds)
    risk = 1.0 if obstacle else max((assertion.risk for assertion in assertions), default=0.0)
    counted = full_count(measurer, frame)
    outcome = None if counted is None else count_by_hand(frame.contest, counted)
    state: State
    if outcome is None:
        state, explanation = _state(measurer, frame, risk, obstacle)
    else:
        same = outcome.result == frame.outcome.result
        state, risk = "hand-counted", 0.0 if same else 1.0
        agrees = "agrees with the reported outcome" if same else "overturns the reported outcome"
        explanation = f"A full hand count {agrees}: {outcome.summary}."
    cards = len(prefix.seen)
    if measurer.settings.kind == "batch":
        cards = int(frame.ledger.manifest.sizes[prefix.read - 1].sum())
    return ContestResult(
        contest=frame.contest,
        reported=frame.outcome,
        state=state,
        explanation=explanation,
        risk=risk,
        population=frame.size,
        drawn=len(prefix.drawn),
        read=len(prefix.seen),
        cards_read=cards,
        counted_against=frame.against,
        not_found=sum(map(is_lost, prefix.seen)),
        assertions=assertions,
        blocked_by=_blockers(measurer, frame) if state in ("continue", "hand-count") else (),
        counted=outcome,
        counted_votes=None if counted is None else first_votes(frame.contest, counted),
    )


def _assertions(
    measurer: Measurer, frame: Frame, void: bool, bounds: bool
) -> tuple[AssertionResult, ...]:
    found = [(1.0, -1.0)] * len(frame.assertions)
    if frame.can_be_sampled and not void:
        found = [
            (last_risk(evidence), max(frame.as_margin(i, evidence.least_lead / frame.scale), -1.0))
            for i, evidence in enumerate(measurer.evidence(frame, bounds=bounds))
        ]
    return tuple(
        AssertionResult(assertion.sentence, *found[i], frame.as_margin(i, frame.reported_leads[i]))
        for i, assertion in enumerate(frame.assertions)
    )


def _state(measurer: Measurer, frame: Frame, risk: float, obstacle: str) -> tuple[State, str]:
    settings, prefix = measurer.settings, measurer.prefix(frame)
    unit = unit_of(measurer.audit)
    limit = percent(settings.risk_limit)
    if obstacle:
        return "hand-count", obstacle
    if not frame.assertions:
        return "confirmed", "No other candidate is listed, so there is nothing to test."
    complete, together = len(prefix.seen) == frame.size, measurer.places.together
    if complete or risk <= settings.risk_limit:
        tally, _ = frame.count(prefix.read, prefix.seen, together)
        rivals = rival_write_ins(frame.contest, tally, frame.outcome, prefix.seen)
        if rivals >= (1 if complete else _WRITE_INS):
            return "hand-count", (
                "The cards read have as many write-ins as a winner has votes, and only listed "
                "candidates are tested. Count the contest by hand, with the write-ins by name."
            )
    if complete:
        return "hand-count", frame.miscount(prefix.read, prefix.seen, together) or (
            f"Every {unit} was drawn, but the cards that were not found or cannot be checked "
            "could change the outcome. Find them, and count the contest by hand."
        )
    if risk <= settings.risk_limit:
        return "confirmed", (
            f"After {plural(len(prefix.seen), unit)} the measured risk is {risk_text(risk)}, "
            f"which is within the limit of {limit}."
        )
    if not frame.contest.targeted:
        return "continue", (
            f"No {unit} is drawn for this contest, since it is not targeted. Those drawn for "
            "other contests do not confirm it."
        )
    if len(prefix.seen) < len(prefix.drawn):
        lacks = (
            "two boards have not yet read alike" if settings.double_entry else "has no reading yet"
        )
        return "continue", f"The evidence stops at the first drawn {unit} that {lacks}."
    if not prefix.seen:
        return "continue", f"No {unit} has been drawn for this contest yet."
    return "continue", (
        f"The measured risk is {risk_text(risk)}, still above the limit of {limit}. That calls "
        "for another round; it does not show that the outcome is wrong."
    )


def full_count(measurer: Measurer, frame: Frame) -> Tally | None:
    """The latest recorded hand count; or the readings, if they leave the outcome in no doubt."""
    contest, prefix, together = frame.contest, measurer.prefix(frame), measurer.places.together
    for recorded in reversed(measurer.audit.hand_counts):
        if recorded.contest == contest.name:
            return tally_marks(contest, recorded.cards)
    if not 0 < len(prefix.seen) == frame.size or frame.miscount(prefix.read, prefix.seen, together):
        return None
    tally, unknown = frame.count(prefix.read, prefix.seen, together)
    unknown += frame.phantoms
    if frame.by_style:
        items, seen = measurer.all_read(frame)
        if len(items) == frame.ledger.cards(contest):
            tally, unknown = Frame.count(frame, items, seen, together)
            unknown += max(contest.late_cards, frame.unexplained_cards())
        elif measurer.contradiction(frame):
            return None
    if rival_write_ins(contest, tally, count_by_hand(contest, tally), prefix.seen):
        return None
    return tally if is_certain(contest, tally, unknown) else None


def _blockers(measurer: Measurer, frame: Frame) -> tuple[Place, ...]:
    prefix = measurer.prefix(frame)
    items = prefix.drawn[len(prefix.seen) :]
    if len(items) and frame.by_style:
        # To name just its own sample would tell a board which records carry the contest.
        items = measurer.in_order[frame.within(measurer.in_order)]
    readings, places = measurer.readings(frame), measurer.places
    unread = dict.fromkeys(places.owner(item) for item in items.tolist() if item not in readings)
    return tuple(places[item] for item in unread)
