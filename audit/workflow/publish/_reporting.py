"""All that a report shows beyond the status."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from audit.election._audit import Entry, seen_text
from audit.election._piles import cards_counted
from audit.election._places import Place
from audit.election._tallies import first_votes, tally_marks
from audit.risk._evidence import lead_path
from audit.risk._frames import Frame
from audit.risk._frames._comparison import ComparisonFrame
from audit.risk._full_counts import loaded_counts
from audit.risk._measuring import Measurer
from audit.risk._settled import Settled
from audit.risk._verdicts import ContestResult
from audit.store._store import load
from audit.workflow._steps import known_jurisdiction, require_frozen
from audit.workflow.draw._tasks import imprints
from audit.workflow.prepare._reconciling import notes
from audit.workflow.read._discrepancies import Discrepancy, discrepancies
from audit.workflow.read._status import Status, batch_gaps, status_of

_OTHER_METHODS = ("hedged", "conbo", "kaplan")
_MOST_COMPARED = 20  # contests that are also measured by those methods
_POINTS = 2_000  # on the plots of all contests together, within the bounds below
_MOST_POINTS, _FEWEST_POINTS = 80, 6


@dataclass(frozen=True)
class Trace:
    """How one contest's evidence grew. The first three tuples have one length."""

    read: tuple[int, ...]
    """Some counts of cards (batches), from 0 to all that were used."""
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


class BatchCount(NamedTuple):
    """One contest in one batch that was counted."""

    place: Place
    contest: str
    reported: Mapping[str, int]
    counted: Mapping[str, int]


class Recount(NamedTuple):
    """The totals of a full hand count, as they were loaded."""

    contest: str
    votes: int
    outcome: str
    standing: str
    reason: str


@dataclass(frozen=True)
class Report:
    status: Status
    traces: Mapping[str, Trace]
    """By contest; only for those with cards read, and whose sample nothing overrules."""
    cards: tuple[tuple[Place, Mapping[str, str]], ...]
    """Every drawn card (or drawn or extra batch) in draw order, with its readings by contest."""
    discrepancies: tuple[Discrepancy, ...]
    corrections: tuple[Correction, ...]
    notes: tuple[str, ...]
    """Differences between the inputs that were accepted at the freeze."""
    miscounted: tuple[tuple[Place, int], ...] = ()
    """Batches that held fewer or more cards than the manifest says, with the cards they held."""
    counts: tuple[BatchCount, ...] = ()
    imprints: Mapping[int, str] = field(default_factory=dict)
    jurisdiction: str = ""
    """Set if this is the report of one jurisdiction."""
    recounts: tuple[Recount, ...] = ()
    pooled: Mapping[str, int] = field(default_factory=dict)
    """By contest: the cards that are compared with the mean of a pool, having no record."""


def report(db: Path, jurisdiction: str = "") -> Report:
    audit = load(db)
    require_frozen(audit)
    name = known_jurisdiction(audit, jurisdiction)
    found = report_of(Measurer(audit), traced=not name)
    return narrowed(found, name) if name else found


def report_of(measurer: Measurer, *, traced: bool = True) -> Report:
    status = status_of(measurer)
    pairs = list(zip(measurer.frames, status.contests, strict=True))
    sampled = [pair for pair in pairs if traced and _sample_speaks(measurer, *pair)]
    points = min(max(_POINTS // max(len(sampled), 1), _FEWEST_POINTS), _MOST_POINTS)
    closest = sorted(sampled, key=lambda pair: (not pair[0].contest.targeted, -pair[1].risk))
    compared = {frame for frame, _ in closest[:_MOST_COMPARED]}
    return Report(
        status,
        {f.contest.name: _trace(measurer, f, r, points, f in compared) for f, r in sampled},
        tuple(zip(measurer.places.all.values(), _readings(measurer), strict=True)),
        tuple(discrepancies(measurer, what_ifs=True)),
        tuple(_corrections(measurer)),
        tuple(notes(measurer.frames)),
        tuple(_miscounted(measurer)),
        tuple(_batch_counts(measurer)),
        imprints(measurer.frames[0].ledger, measurer.places.all),
        recounts=tuple(one for pair in pairs for one in _recounts(measurer, *pair)),
        pooled={
            frame.contest.name: sum(pool.cards for pool in frame.pools)
            for frame in measurer.frames
            if isinstance(frame, ComparisonFrame)
        },
    )


def narrowed(whole: Report, name: str) -> Report:
    """One jurisdiction's own work, and the whole audit's verdicts on the contests held there."""
    status, audit = whole.status, whole.status.audit
    cards = tuple(card for card in whole.cards if card[0].batch.jurisdiction == name)
    own = {place.item for place, _ in cards}
    held = {contest.name for contest in audit.inputs.contests if contest.held_in(name)}
    audit = replace(
        audit,
        entries=tuple(entry for entry in audit.entries if entry.item in own),
        notes=tuple(note for note in audit.notes if note.item in own or note.jurisdiction == name),
        hand_counts=tuple(count for count in audit.hand_counts if count.contest in held),
        late_cards=tuple(late for late in audit.late_cards if late.jurisdiction in ("", name)),
    )
    status = replace(
        status,
        audit=audit,
        contests=tuple(result for result in status.contests if result.contest.name in held),
        progress=tuple(line for line in status.progress if line.jurisdiction == name),
        disputes=tuple(text for text in status.disputes if text.startswith(f"{name}, ")),
    )
    return replace(
        whole,
        status=status,
        traces={},
        cards=cards,
        discrepancies=tuple(one for one in whole.discrepancies if one.place.item in own),
        corrections=tuple(one for one in whole.corrections if one.place.item in own),
        notes=(),
        miscounted=tuple(one for one in whole.miscounted if one[0].item in own),
        counts=tuple(one for one in whole.counts if one.place.item in own),
        jurisdiction=name,
        recounts=tuple(one for one in whole.recounts if one.contest in held),
    )


def _sample_speaks(measurer: Measurer, frame: Frame, result: ContestResult) -> bool:
    """Where other evidence overrules the sample, its own low risk must not be there to quote."""
    if not (result.read and frame.can_be_sampled):
        return False
    if result.counted:
        return result.counted.result == result.reported.result
    limit = measurer.settings.risk_limit
    return result.state != "hand-count" or limit < result.risk == measurer.risk(frame)


def _recounts(measurer: Measurer, frame: Frame, result: ContestResult) -> Iterator[Recount]:
    loaded = list(loaded_counts(measurer, frame))
    for index, (count, reason, partial) in enumerate(loaded):
        if partial:
            standing = "Partial: it has too few votes to overrule what was counted before."
        elif not all(later.partial for later in loaded[index + 1 :]):
            standing = "Superseded by a later count."
        else:
            standing = "It decides." if result.counted else f"Not final. {result.explanation}"
        votes, outcome = count.votes.total(), count.outcome.summary
        yield Recount(frame.contest.name, votes, outcome, standing, reason)


def _trace(
    measurer: Measurer, frame: Frame, result: ContestResult, points: int, compared: bool
) -> Trace:
    settings, prefix = measurer.settings, measurer.prefix(frame)
    each = np.array([evidence.risks for evidence in measurer.evidence(frame, bounds=False)])
    risks = np.append(1.0, each.max(axis=0))
    hardest = max(
        range(len(each)), key=lambda i: (each[i, -1], -frame.as_margin(i, int(frame.leads[i])))
    )
    at = np.unique(np.linspace(0, result.read, points).round().astype(np.int64))
    sample = measurer.sample(frame)
    leads = lead_path(frame.urn, sample, settings.method, settings.risk_limit, hardest, at)
    margins = (frame.as_margin(hardest, lead / frame.scale) for lead in leads)
    ends = [
        (r.number, min(r.sizes[frame.contest.name], result.read)) for r in measurer.audit.rounds
    ]
    cards, _ = frame.count(prefix.read, prefix.seen, measurer.places.together)
    others = _OTHER_METHODS if compared else ()
    votes = first_votes(frame.contest, tally_marks(frame.contest, cards.items()))
    return Trace(
        read=tuple(at.tolist()),
        risks=tuple(risks[at].tolist()),
        margin_bounds=tuple(max(margin, -1.0) for margin in margins),
        sentence=result.assertions[hardest].sentence,
        reported_margin=result.assertions[hardest].reported_margin,
        by_round=tuple((number, used, float(risks[used])) for number, used in ends),
        other_methods={name: measurer.risk(frame, method=name) for name in others},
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


def _batch_counts(measurer: Measurer) -> Iterator[BatchCount]:
    places = measurer.places
    for frame in measurer.frames if measurer.settings.kind == "batch" else ():
        name, totals = frame.contest.name, frame.ledger.batch_totals
        for item, counted in measurer.readings(frame).items():
            if item in places.all and isinstance(counted, Mapping):
                reported = Counter[str]()
                for member in places.together.get(item, (item,)):
                    reported.update(totals.get(member - 1, {}).get(name, {}))
                yield BatchCount(places[item], name, reported, counted)


def _miscounted(measurer: Measurer) -> Iterator[tuple[Place, int]]:
    for item, gaps in batch_gaps(measurer).items():
        yield measurer.places[item], cards_counted(gaps, measurer.places[item].cards)


def _corrections(measurer: Measurer) -> Iterator[Correction]:
    entries, double_entry = measurer.audit.entries, measurer.settings.double_entry
    corrected = {entry.item for entry in entries if entry.reason}
    risk = cache(measurer.risk)
    history: dict[int, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.item not in corrected:
            continue
        earlier, frame = history[entry.item], measurer.by_name[entry.contest]
        if entry.reason:
            before = Settled(earlier, double_entry)
            standing = before.by_contest[entry.contest]
            boards = before.by_board[entry.item, entry.contest]
            if entry.item in standing:
                olds = [standing[entry.item]]
            else:
                olds = [seen for board, seen in boards.items() if entry.board in ("", board)]
            # Where boards disagreed, the effect is that of the reading which was worst.
            risks = [measurer.supposing(frame, entry.item, seen).risk(frame) for seen in olds]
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
