"""What the first round would cost under each kind of audit and sampler."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np

from audit._errors import AuditError
from audit.election._audit import Audit
from audit.election._inputs import Inputs, Settings
from audit.planning._advice import advised_results
from audit.planning._forecast import least_share
from audit.planning._planner import CHANCES, Planner, Workload
from audit.risk._evidence import default_method
from audit.risk._frames._weighted import WeightedFrame
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.sampling._orders import SAMPLERS, WEIGHTED_SAMPLERS
from audit.workflow.prepare._reconciling import ready

_WORTH_A_HINT = 0.75  # of the cards
_TRIAL_CARDS, _MOST_TRIALS = 3000, 12


class Choice:
    """A kind, a sampler and a method, and the first round that has a 90% chance with them."""

    def __init__(self, settings: Settings, prepared: Inputs) -> None:
        self.settings = settings
        # `consistent` has the chances of `sha256`, and a trial order would hash every card.
        sampler = "sha256" if settings.sampler in SAMPLERS else settings.sampler
        inputs = replace(prepared, settings=replace(settings, sampler=sampler))
        self._measurer = Measurer(Audit(inputs))

    @cached_property
    def _states(self) -> dict[str, str]:
        results = advised_results(self._measurer, bounds=False)
        return {result.contest.name: result.state for result in results if result.is_open}

    @cached_property
    def by_hand(self) -> dict[str, Mapping[str, range]]:
        """The contests that it would leave to a hand count, with their jurisdictions' cards."""
        frames = self._measurer.by_name
        return {n: frames[n].spans for n, state in self._states.items() if state == "hand-count"}

    @cached_property
    def _planner(self) -> Planner:
        frames = self._measurer.frames
        going = [frame for frame in frames if self._states.get(frame.contest.name) == "continue"]
        return Planner(self._measurer, going)

    @cached_property
    def round(self) -> Workload:
        if not self._planner.frames:
            return Workload(CHANCES[-1], {}, 0, 0, {})
        return self._planner.workload(CHANCES[-1])

    @property
    def is_plain(self) -> bool:
        """It is `weighted` with nothing to weigh, and so the same as `sha256`."""
        return self.settings.sampler == "weighted" and not any(
            cast(WeightedFrame, frame).pools for frame in self._measurer.frames
        )

    def cost(self, rival: "Choice") -> int:
        """Its cards, with those of each hand count that the rival would not need."""
        counts = [spans for name, spans in self.by_hand.items() if name not in rival.by_hand]
        counted = {name: len(span) for spans in counts for name, span in spans.items()}
        shared = sum(self.round.jurisdictions.get(name, (0, 0))[1] for name in counted)
        return sum(counted.values()) + max(self.round.cards - shared, 0)

    def plainly_exceeds(self, cards: float) -> bool:
        """Whether one contest alone needs more, even on average. That is quick to tell."""
        sample, how = self._measurer.sample, self.settings
        return any(
            f.cards * least_share(f.urn, sample(f), how.method, how.risk_limit) > cards
            for f in self._measurer.frames
            if f.contest.targeted and f.can_be_sampled
        )

    @cached_property
    def batches(self) -> int:
        """Those that the round opens: the mean over trial seeds, which are never the audit's."""
        if self.settings.kind == "batch" or not self.round.draws:
            return self.round.draws
        manifest, opened = self._measurer.audit.inputs.manifest, []
        for trial in range(min(_TRIAL_CARDS // self.round.draws + 1, _MOST_TRIALS)):
            order = Order.of(self._measurer.frames, f"trial {trial}")
            pairs = zip(self._planner.frames, self.round.sizes.values(), strict=True)
            ranks = np.concatenate([order.start_of(*pair) for pair in pairs])
            cards = order.first(int(ranks.max()))[ranks - 1]
            opened.append(len(np.unique(manifest.batch_of(cards))))
        return min(round(sum(opened) / len(opened)), self.round.draws)

    def command(self, now: Settings) -> str:
        """What changes those settings to these."""
        new = self.settings
        words = f"audit set --kind {new.kind} --sampler {new.sampler}"
        if now.method != default_method(now.kind, now.sampler):
            words += f" --method {new.method}"
        return words + (' --extra-batches ""' if now.extra_batches != new.extra_batches else "")


@dataclass(frozen=True)
class Comparison:
    choices: tuple[Choice, ...]
    """The audit's own comes first."""
    barred: Mapping[str, str]
    """By kind of audit: why the loaded files do not allow it."""


def cheapest(choices: Sequence[Choice]) -> Choice:
    """Of two that cost the same, the earlier."""
    best, *others = choices
    for other in others:
        best = other if other.cost(best) < best.cost(other) else best
    return best


def _others(now: Settings, kind: str) -> Iterator[Settings]:
    """The kind's samplers with their default methods, but for the audit's own settings."""
    plain = now.sampler if now.sampler in SAMPLERS and kind != "batch" else "sha256"
    rule = now.extra_batches if kind == "batch" else ""
    for sampler in (plain, *WEIGHTED_SAMPLERS) if kind == "comparison" else (plain,):
        method = default_method(kind, sampler)
        other = replace(now, kind=kind, sampler=sampler, method=method, extra_batches=rule)
        if other != now:
            yield other


def _choices_of(kind: str, loaded: Inputs, prepared: Inputs) -> list[Choice]:
    now = loaded.settings
    if kind != now.kind:
        prepared = ready(Audit(replace(loaded, settings=replace(now, kind=kind)))).inputs
    return [Choice(settings, prepared) for settings in _others(now, kind)]


def compare(loaded: Inputs, prepared: Inputs) -> Comparison:
    """`prepared` is `loaded` as the freeze would store it."""
    choices, barred = [Choice(loaded.settings, prepared)], {}
    for kind in ("polling", "comparison", "batch"):
        try:
            choices += _choices_of(kind, loaded, prepared)
        except AuditError as error:
            barred[kind] = next(iter(error.problems), error.message)
    return Comparison(tuple(choices), barred)


def much_cheaper(found: Comparison, full: Workload | None) -> Choice | None:
    """The best choice, if it saves a quarter of the cards of `full`, the audit's own 90% round."""
    own, *others = found.choices
    if own.settings.extra_batches:  # the law asks for a batch audit
        return None
    if full:
        own.round = full
    best, most = own, _WORTH_A_HINT * own.round.cards
    # The last is usually the cheapest, and then rules out the others soonest.
    for other in reversed(others):
        if other.is_plain or (not best.by_hand and other.plainly_exceeds(most)):
            continue
        if cheapest([other, best]) is other:
            best, most = other, min(most, other.round.cards)
    return best if best.cost(own) <= _WORTH_A_HINT * own.cost(best) and own.cost(best) else None
