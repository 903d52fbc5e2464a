"""How many cards the next round needs. A plan never looks at the seed's order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from audit.election._audit import Audit
from audit.planning._planner import CHANCES, Planner, Workload
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer
from audit.risk._verdicts import ContestResult
from audit.store._store import load
from audit.workflow.draw._choosing import Choice, Comparison, compare, much_cheaper
from audit.workflow.prepare._reconciling import notes, ready
from audit.workflow.prepare._starting import setting_warnings
from audit.workflow.read._status import status_of

FREEZE_STEP = "lock the inputs with `audit freeze`."


@dataclass(frozen=True)
class ContestPlan:
    result: ContestResult
    draws: Mapping[float, int]
    """By chance: new draws from its own population. Empty if none will be made for it."""


@dataclass(frozen=True)
class Plan:
    audit: Audit
    contests: tuple[ContestPlan, ...]
    together: tuple[Workload, ...]
    """One for each of `CHANCES`, or none if there is nothing to draw."""
    usual: Workload | None
    """What `draw` would take."""
    driver: str | None
    """The contest that would need the most draws on its own."""
    warnings: tuple[str, ...]
    next_step: str
    cheaper: Choice | None
    """Before the freeze: the best other choice, if it would save a quarter of the cards."""


def to_draw_for(measurer: Measurer, results: Sequence[ContestResult]) -> list[Frame]:
    """Open contests that a sample can still confirm, and whose drawn cards are all read."""
    pairs = zip(measurer.frames, results, strict=True)
    return [f for f, r in pairs if r.is_open and r.state == "continue" and r.read == r.drawn]


def plan(db: Path) -> Plan:
    loaded = load(db)
    measurer = Measurer(ready(loaded))
    audit, found = measurer.audit, status_of(measurer, bounds=False)
    planner = Planner(measurer, to_draw_for(measurer, found.contests))
    alone = {chance: planner.alone(chance) for chance in CHANCES}
    draws = {
        frame.contest.name: {chance: alone[chance][i] - planner.drawn[i] for chance in CHANCES}
        for i, frame in enumerate(planner.frames)
    }
    together = tuple(map(planner.workload, CHANCES)) if draws else ()
    driver = max(draws, key=lambda name: draws[name][CHANCES[-1]], default=None)
    warnings, step, cheaper = setting_warnings(measurer.settings), found.next_step, None
    if not audit.fingerprint:
        warnings, step = [*notes(measurer.frames), *warnings], FREEZE_STEP
        full = together[-1] if together else None
        cheaper = much_cheaper(compare(loaded.inputs, audit.inputs), full)
    return Plan(
        audit,
        tuple(ContestPlan(result, draws.get(result.contest.name, {})) for result in found.contests),
        together,
        planner.usual() if draws else None,
        driver,
        tuple(warnings),
        step,
        cheaper,
    )


def compared(db: Path) -> tuple[Audit, Comparison]:
    loaded = load(db)
    return loaded, compare(loaded.inputs, ready(loaded).inputs)
