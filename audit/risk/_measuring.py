"""The one path from frozen inputs, draws and readings to each contest's risk."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, takewhile

import numpy as np

from audit._arrays import Floats, Ints
from audit.election._audit import Audit, Seen
from audit.election._places import Places
from audit.risk._evidence import measure
from audit.risk._frames import Frame, frames_of
from audit.risk._miscounts import Miscounts
from audit.risk._settled import Settled
from audit.risk._urns import Evidence, Sample


@dataclass(frozen=True, eq=False)
class Prefix:
    """A contest's sample, and the unbroken, fully read start of it."""

    drawn: Ints
    seen: Sequence[Seen]

    @property
    def read(self) -> Ints:
        return self.drawn[: len(self.seen)]


class Measurer:
    def __init__(self, audit: Audit, frames: tuple[Frame, ...] | None = None) -> None:
        self.audit, self.settings = audit, audit.inputs.settings
        self.frames = frames or frames_of(audit.inputs)
        self.by_name = {frame.contest.name: frame for frame in self.frames}
        self.settled = Settled(audit.entries, self.settings.double_entry)
        self.places = Places(audit)
        self._readings: dict[str, dict[int, Seen]] = {}
        self._prefixes: dict[str, Prefix] = {}
        self._samples: dict[str, Sample] = {}

    @cached_property
    def in_order(self) -> Ints:
        """The drawn items by their place in the seed's order, whichever round drew them."""
        return np.array([d.item for d in sorted(self.audit.draws, key=lambda d: d.rank)], np.int64)

    @cached_property
    def miscounts(self) -> Miscounts:
        shared = self.settings.kind == "batch" and self.settings.rules.shares_miscounts
        return Miscounts(self.audit.inputs.contests if shared else (), self.settled, self.places)

    def readings(self, frame: Frame) -> dict[int, Seen]:
        """By item. Batches that were counted as one each have that count."""
        name, together = frame.contest.name, self.places.together
        if name not in self._readings:
            found = self.settled.of(name)
            found = self.miscounts.applied(found) if self.miscounts else found
            found |= {item: found[all_[0]] for item, all_ in together.items() if all_[0] in found}
            self._readings[name] = found
        return self._readings[name]

    def all_read(self, frame: Frame) -> tuple[Ints, list[Seen]]:
        """Every item in the contest's jurisdictions that has a reading, and those readings."""
        readings = self.readings(frame)
        items = np.fromiter(readings, np.int64, len(readings))
        inside = frame.within(items)
        return items[inside], list(compress(readings.values(), inside.tolist()))

    def prefix(self, frame: Frame) -> Prefix:
        name, rounds = frame.contest.name, self.audit.rounds
        if name not in self._prefixes:
            size = rounds[-1].sizes[name] if rounds else 0
            drawn = self.in_order[frame.holds(self.in_order)][:size]
            readings = self.readings(frame)
            unbroken = takewhile(readings.__contains__, drawn.tolist())
            seen = list(map(readings.__getitem__, unbroken))
            if rounds and name in rounds[-1].needs:
                drawn = drawn[: max(rounds[-1].needs[name], len(seen))]
            self._prefixes[name] = Prefix(drawn, seen)
        return self._prefixes[name]

    def late(self, frame: Frame) -> int:
        """Cards that turned up, or went missing, after the freeze, and that no reading covers."""
        contest, manifest = frame.contest, self.audit.inputs.manifest
        declared = sum(late.cards for late in self.audit.late_cards if late.could_carry(contest))
        return declared + sum(
            cards
            for item, cards in self.miscounts.elsewhere(self.readings(frame)).items()
            if contest.held_in(manifest.batches[item - 1].jurisdiction)
        )

    def charged(self, frame: Frame) -> int:
        """All cards that count against the outcome, and did not at the freeze."""
        if self.settings.kind != "batch":
            return self.late(frame)
        sampled, together = self.prefix(frame).read, self.places.together
        return self.late(frame) + frame.strays(*self.all_read(frame), sampled, together)

    def sample(self, frame: Frame) -> Sample:
        name = frame.contest.name
        if name not in self._samples:
            prefix = self.prefix(frame)
            sample = frame.sample(prefix.read, prefix.seen, self.places.together)
            if cards := self.charged(frame):
                sample = replace(sample, charges=cards * frame.scale * -frame.lowest)
            self._samples[name] = sample
        return self._samples[name]

    def contradiction(self, frame: Frame) -> str:
        """Why no sample can be trusted, by all that was read, in the contest's sample or not."""
        most = frame.contest.card_bound
        if self.settings.kind != "batch" and (most is None or len(self.readings(frame)) <= most):
            return ""
        return frame.contradiction(*self.all_read(frame), self.places.together)

    def leads_left(self, frame: Frame) -> Floats:
        """Each assertion's lead, after the errors on all cards in hand and the late cards."""
        left = frame.leads_left(*self.all_read(frame), self.places.together)
        return left + self.late(frame) * frame.lowest

    def evidence(self, frame: Frame, *, bounds: bool = True) -> list[Evidence]:
        """For each assertion, by the frozen method."""
        method, limit = self.settings.method, self.settings.risk_limit
        return measure(frame.urn, self.sample(frame), method, limit, bounds=bounds)

    def risk(self, frame: Frame, method: str = "") -> float:
        """The contest's risk; or what it would be by another method."""
        if not frame.can_be_sampled:
            return 1.0 if frame.why_hand_count else 0.0
        method, limit = method or self.settings.method, self.settings.risk_limit
        found = measure(frame.urn, self.sample(frame), method, limit, bounds=False)
        return max(map(last_risk, found))

    def supposing(self, frame: Frame, item: int, seen: Seen) -> "Measurer":
        """The same, had one card (batch) been read otherwise in that contest."""
        other, same = copy(self), self.places.together.get(item, (item,))
        other._readings = {frame.contest.name: self.readings(frame) | dict.fromkeys(same, seen)}
        other._prefixes, other._samples = {}, {}
        return other


def last_risk(evidence: Evidence) -> float:
    return float(evidence.risks[-1]) if len(evidence.risks) else 1.0
