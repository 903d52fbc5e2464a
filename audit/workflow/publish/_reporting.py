"""All that a report shows beyond the status."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from audit.election._audit import Entry, seen_text
from audit.election._places import Place
from audit.election._tallies import first_votes
from audit.risk._evidence import lead_path
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer
from audit.risk._settled import Settled
from audit.risk._verdicts import ContestResult
from audit.store._store import load
from audit.workflow._steps import require_frozen
from audit.workflow.prepare._reconciling import notes
from audit.workflow.read._discrepancies import Discrepancy, discrepancies
from audit.workflow.read._recording import missing_cards
from audit.workflow.read._status import Status, status_of

_OTHER_METHODS = ("hedged", "conbo", "kaplan")
_POINTS = 2_000  # on the plots of all contests together, within the bounds below
_MOST_POINTS, _FEWEST_POINTS = 80, 6


@dataclass(frozen=True)
class Trace:
    """How one contest's evidence grew. The first three tuples have one length."""

    read: tuple[int, ...]
    """Up to about 200 counts of cards (batches), from 0 to all that were used."""
    risks: tuple[float, ...]
    margin_bounds: tuple[float, ...]
    """For the assertion that is named in `sentence`."""
    sentence: str
    """The assertion with the highest risk."""
    reported_margin: float
    by_round: tuple[tuple[int, int, float], ...]
    """Round, cards (batches) used by its end, and the risk then."""
    other_methods: Mapping[str, float]
    """The risk by hedged, conbo and kaplan on the same cards. For information only."""
    sample_votes: Mapping[str, int]
    """Valid votes (first choices, if ranked) on the cards that were used."""


@dataclass(frozen=True)
class Correction:
    place: Place
    contest: str
    old: str
    new: str
    reason: str
    board: str
    risk_without: float
    """The contest's risk today had this correction not been made."""
    risk_with: float


@dataclass(frozen=True)
class Report:
    status: Status
    traces: Mapping[str, Trace]
    """By contest; only for those with cards read."""
    cards: tuple[tuple[Place, Mapping[str, str]], ...]
    """Every drawn card (or drawn or extra batch) in draw order, with its readings by contest."""
    discrepancies: tuple[Discrepancy, ...]
    corrections: tuple[Correction, ...]
    notes: tuple[str, ...]
    """Differences between the inputs that were accepted at the freeze."""
    short: tuple[tuple[Place, int], ...] = ()
    """Counted batches that held fewer cards than the manifest says, with how many they lack."""


def report(db: Path) -> Report:
    audit = load(db)
    require_frozen(audit)
    return report_of(Measurer(audit))


def report_of(measurer: Measurer) -> Report:
    status = status_of(measurer)
    pairs = list(zip(measurer.frames, status.contests, strict=True))
    traced = [(frame, result) for frame, result in pairs if result.read and frame.can_be_sampled]
    points = min(max(_POINTS // max(len(traced), 1), _FEWEST_POINTS), _MOST_POINTS)
    return Report(
        status,
        {frame.contest.name: _trace(measurer, frame, result, points) for frame, result in traced},
        tuple(zip(measurer.places.all.values(), _readings(measurer), strict=True)),
        tuple(discrepancies(measurer, what_ifs=True)),
        tuple(_corrections(measurer)),
        tuple(notes(measurer.frames)),
        _short_batches(measurer),
    )


def _trace(measurer: Measurer, frame: Frame, result: ContestResult, points: int) -> Trace:
    settings, prefix = measurer.settings, measurer.prefix(frame)
    each = np.array([evidence.risks for evidence in measurer.evidence(frame, bounds=False)])
    risks = np.append(1.0, each.max(axis=0))
    hardest = max(
        range(len(each)), key=lambda i: (each[i, -1], -frame.as_margin(i, int(frame.leads[i])))
    )
    at = np.unique(np.linspace(0, result.read, points).round().astype(np.int64))
    sample = measurer.sample(frame)
    leads = lead_path(frame.urn, sample, settings.method, settings.risk_limit, hardest, at)
    ends = [
        (r.number, min(r.sizes[frame.contest.name], result.read)) for r in measurer.audit.rounds
    ]
    tally, _ = frame.count(prefix.read, prefix.seen, measurer.places.together)
    votes = first_votes(frame.contest, tally)
    return Trace(
        read=tuple(at.tolist()),
        risks=tuple(risks[at].tolist()),
        margin_bounds=tuple(max(frame.as_margin(hardest, x / frame.scale), -1.0) for x in leads),
        sentence=result.assertions[hardest].sentence,
        reported_margin=result.assertions[hardest].reported_margin,
        by_round=tuple((number, used, float(risks[used])) for number, used in ends),
        other_methods={name: measurer.risk(frame, method=name) for name in _OTHER_METHODS},
        sample_votes={name: votes[name] for name in frame.contest.votes},
    )


def _readings(measurer: Measurer) -> list[Mapping[str, str]]:
    found: dict[int, dict[str, str]] = {item: {} for item in measurer.places.all}
    marks_text = cache(seen_text)
    for frame in measurer.frames:
        for item, seen in zip(*measurer.all_read(frame), strict=True):
            if item in found:
                text = marks_text(seen) if isinstance(seen, tuple) else seen_text(seen)
                found[item][frame.contest.name] = text
    return list(found.values())


def _short_batches(measurer: Measurer) -> tuple[tuple[Place, int], ...]:
    if measurer.settings.kind != "batch":
        return ()
    counts = [measurer.readings(frame) for frame in measurer.frames]
    return tuple(
        (place, short)
        for item, place in measurer.places.all.items()
        if (short := max(missing_cards(count.get(item)) for count in counts))
    )


def _corrections(measurer: Measurer) -> Iterator[Correction]:
    entries, double_entry = measurer.audit.entries, measurer.settings.double_entry
    corrected = {entry.item for entry in entries if entry.reason}
    frames = {frame.contest.name: frame for frame in measurer.frames}
    risk = cache(measurer.risk)
    history: dict[int, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.item not in corrected:
            continue
        earlier, frame = history[entry.item], frames[entry.contest]
        if entry.reason:
            before = Settled(earlier, double_entry)
            standing = before.by_contest[entry.contest]
            boards = before.by_board[entry.item, entry.contest]
            if entry.item in standing:
                olds = [standing[entry.item]]
            else:
                olds = [seen for board, seen in boards.items() if entry.board in ("", board)]
            # Where boards disagreed, the effect is that of the reading which was worst.
            risks = [measurer.risk_if(frame, entry.item, seen) for seen in olds]
            yield Correction(
                measurer.places[entry.item],
                entry.contest,
                old=" / ".join(map(seen_text, olds)) or "Not read",
                new=seen_text(entry.seen),
                reason=entry.reason,
                board=entry.board,
                risk_without=max(risks, default=risk(frame)),
                risk_with=risk(frame),
            )
        earlier.append(entry)
