"""From the evidence to the state of a contest."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from audit._words import percent, plural, risk_text
from audit.election._audit import is_lost
from audit.election._contest import Contest
from audit.election._places import Place
from audit.election._rules._base import Outcome
from audit.election._tallies import FullCount
from audit.risk._first_edition import unsafe
from audit.risk._frames import Frame
from audit.risk._full_counts import LEAST_SHARE, counted
from audit.risk._measuring import Measurer, last_risk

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
    refutation = "" if obstacle else _refutation(measurer, frame)
    void = bool(obstacle or (refutation and frame.edition.voids_refuted))
    assertions = _assertions(measurer, frame, void, bounds)
    risk = 1.0 if void else max((assertion.risk for assertion in assertions), default=0.0)
    count, doubt = counted(measurer, frame)
    state: State
    if count is not None:
        same = count.outcome.result == frame.outcome.result
        state, risk = "hand-counted", 0.0 if same else 1.0
        explanation = _count_in_words(frame, count, same)
    elif why := obstacle or doubt or refutation:
        state, explanation = "hand-count", why
        risk = 1.0 if frame.edition.voids_refuted else risk
    else:
        state, explanation = _state(measurer, frame, risk)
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
        counted_against=frame.against + measurer.charged(frame),
        not_found=sum(map(is_lost, prefix.seen)),
        assertions=assertions,
        blocked_by=_blockers(measurer, frame) if state in ("continue", "hand-count") else (),
        counted=count.outcome if count else None,
        counted_votes=count.votes if count else None,
    )


def _refutation(measurer: Measurer, frame: Frame) -> str:
    """Why the cards in hand, in the sample or not, rule out a confirmation; or nothing."""
    if not frame.assertions:
        return ""
    late = measurer.charged(frame)
    if (frame.leads + late * frame.lowest <= 0).any():
        return (
            f"The {plural(late, 'card')} that turned up, or went missing, after the freeze could "
            "change the outcome. Count the contest by hand."
        )
    left = frame.in_votes(measurer.leads_left(frame))
    if (left > 0).all():
        return ""
    return (
        "The cards in hand show errors as large as the lead by which "
        f"{frame.assertions[int(left.argmin())].sentence}, so no sample can confirm the outcome. "
        "If a reading was mistyped, correct it. Otherwise count the contest by hand."
    )


def _count_in_words(frame: Frame, count: FullCount, same: bool) -> str:
    agrees = "agrees with the reported outcome" if same else "overturns the reported outcome"
    words = f"A full hand count {agrees}: {count.outcome.summary}."
    votes, reported = count.votes.total(), sum(frame.contest.votes.values())
    if votes < LEAST_SHARE * reported:
        words += f" It has only {plural(votes, 'vote')}, where {reported:,} were reported."
    return words


def _assertions(
    measurer: Measurer, frame: Frame, void: bool, bounds: bool
) -> tuple[AssertionResult, ...]:
    evidence = measurer.evidence(frame, bounds=bounds) if frame.can_be_sampled and not void else []
    results = []
    for index, assertion in enumerate(frame.assertions):
        risk, least_margin = 1.0, -1.0
        if evidence:
            risk = last_risk(evidence[index])
            least_lead = evidence[index].least_lead / frame.scale
            least_margin = max(least_margin, frame.as_margin(index, least_lead))
        reported = frame.as_margin(index, frame.reported_leads[index])
        results.append(AssertionResult(assertion.sentence, risk, least_margin, reported))
    return tuple(results)


def _state(measurer: Measurer, frame: Frame, risk: float) -> tuple[State, str]:
    """Of a contest that only its sample can decide."""
    settings, prefix = measurer.settings, measurer.prefix(frame)
    unit = measurer.audit.unit
    limit = percent(settings.risk_limit)
    if risk <= settings.risk_limit and (why := unsafe(measurer, frame)):
        return "hand-count", why
    if not frame.assertions:
        return "confirmed", "There is no other candidate, so there is nothing to test."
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


def _blockers(measurer: Measurer, frame: Frame) -> tuple[Place, ...]:
    prefix = measurer.prefix(frame)
    items = prefix.drawn[len(prefix.seen) :]
    if len(items) and frame.by_style:
        # To name just its own sample would tell a board which records carry the contest.
        items = measurer.in_order[frame.within(measurer.in_order)]
    readings, places = measurer.readings(frame), measurer.places
    unread = dict.fromkeys(places.owner(item) for item in items.tolist() if item not in readings)
    return tuple(places[item] for item in unread)
