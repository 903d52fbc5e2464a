"""Arlo's batch comparison, contest by contest, and its MACRO risk."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile

import numpy as np

from audit._arrays import Ints
from audit._findings import Findings
from audit._words import percent, plural, some
from audit.election._manifest import BatchKey
from audit.replay import _hindsight
from audit.replay._arlo import _batch_rows
from audit.replay._arlo._batch_bounds import Batches, assertions_of, batches_of
from audit.replay._arlo._batch_draws import compare, identify, redraw
from audit.replay._arlo._batch_totals import Tally, read_tallies
from audit.replay._arlo._extras import check_extras
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._measured import Matched, Measured, conclude
from audit.replay._arlo._report import Contest, Draw, Item, Report
from audit.replay._files import Files
from audit.replay._results import ContestReplay, Discrepancy, Hindsight
from audit.replay._risks import kaplan_markov
from audit.risk._urns import Sample, WeightedUrn

_WEIGHT_STEPS = 2**32


def replay(
    report: Report, seed: str | None, files: Files, findings: Findings
) -> list[ContestReplay]:
    if not report.items:
        findings.unchecked(f"The section SAMPLED BATCHES is missing from {report.file.name}.")
    manifests = Manifests.read(report, files, findings)
    _batch_rows.check_sizes(report, manifests, findings)
    contests, drawn = [], {}
    for contest in report.contests:
        tallies = read_tallies(report, contest, files, manifests, findings)
        _batch_rows.check_votes(report, contest, tallies, findings)
        draws = report.draws(contest)
        keys, tickets = identify(contest, draws, tallies, seed, findings)
        drawn[contest.name] = set(keys)
        batches = batches_of(report, contest, tallies, manifests, findings) if draws else None
        errors = _errors(contest, draws, tallies)
        risks_of = partial(_risks, report, contest, draws, keys, errors)
        # The versions that know runoff laws are all late enough to count such ballots.
        if batches and batches.unauditable and not any(c.row["runofflaw"] for c in report.contests):
            batches = _as_measured(report, contest, batches, risks_of, findings)
        order: list[int] = []
        matched = 0
        if parent := contest.row["samplenestedunder"]:
            findings.unchecked(
                f"{contest.name}: its sample is nested under that of {parent}, and such a draw is "
                "not redone here."
            )
        elif batches and seed and 2 * tickets >= len(draws):
            order = redraw(seed, batches, Counter(draw.round for draw in draws))
            matched = compare(contest, draws, keys, batches, order, findings)
        risks = risks_of(batches, findings) if batches else {}
        by_batch = {key: errors.get(draw.item) for key, draw in zip(keys, draws, strict=True)}
        ours = (
            _ours(batches, order, by_batch, report.limit)
            if batches and matched == len(draws)
            else ()
        )
        measured = Measured(risks, _discrepancies(draws, errors), ours)
        match = Matched(tickets, min(matched, tickets))
        contests.append(conclude(report, contest, draws, match, measured, findings))
    if seed:
        check_extras(report, seed, manifests, drawn, findings)
    return contests


def _as_measured(
    report: Report,
    contest: Contest,
    batches: Batches,
    risks_of: Callable[[Batches, Findings], dict[int, float]],
    findings: Findings,
) -> Batches:
    """Early versions of Arlo left the margins whole. Only the published risk tells which it was."""
    whole = replace(batches, margins=batches.margins + batches.unauditable)
    sound, lenient = risks_of(batches, Findings()), risks_of(whole, Findings())
    for round in report.rounds(contest):
        number, published = round.number, round.risk
        if published and number in sound and not published.agrees(sound[number]):
            if not published.agrees(lenient[number]):
                break
            findings.caution(
                f"{contest.name}: the votes of {plural(batches.unauditable, 'ballot')} are in no "
                "batch, and this version of Arlo takes them on trust. That is reproduced here, "
                f"but it is unsound: counted against the margin, they make the risk of round "
                f"{number} {percent(sound[number])}."
            )
            return whole
    return batches


def _errors(
    contest: Contest, draws: Sequence[Draw], tallies: Mapping[BatchKey, Tally]
) -> dict[Item, Ints]:
    """For each counted batch, the votes by which it overstates each assertion's lead."""
    assertions, found = assertions_of(contest), {}
    for item in _hindsight.without_repeats(draw.item for draw in draws):
        said, counted = (
            _batch_rows.reported(item, contest, tallies),
            item.votes("Audit Results", contest),
        )
        if said and counted:
            gaps = [said.get(n, 0) - counted.get(n, 0) for n in contest.votes]
            found[item] = assertions @ np.array(gaps, np.int64)
    return found


def _discrepancies(draws: Sequence[Draw], errors: Mapping[Item, Ints]) -> tuple[Discrepancy, ...]:
    times = Counter(draw.item for draw in draws if draw.item in errors)
    found = [
        Discrepancy(str(i), int(errors[i].max()), n) for i, n in times.items() if errors[i].size
    ]
    return tuple(sorted((d for d in found if d.overstatement), key=lambda d: -d.overstatement))


def _risks(
    report: Report,
    contest: Contest,
    draws: Sequence[Draw],
    keys: list[BatchKey],
    errors: Mapping[Item, Ints],
    batches: Batches,
    findings: Findings,
) -> dict[int, float]:
    """A combined batch has the error of all its members, but the bound of the drawn one."""
    risks = {}
    for round in filter(lambda round: round.risk, report.rounds(contest)):
        drawn = [
            (d.item, key) for d, key in zip(draws, keys, strict=True) if d.round <= round.number
        ]
        if odd := [str(i) for i, key in drawn if i not in errors or key not in batches.index]:
            findings.differs(
                f"{contest.name}: round {round.number} has a risk, but the hand count or the "
                f"reported votes are lacking for {some(dict.fromkeys(odd))}."
            )
            continue
        taints = [
            float((errors[item] / np.maximum(batches.margins, 1)).max(initial=0) / bound)
            for item, key in drawn
            if (bound := batches.bounds[batches.index[key]])
        ]
        counted_all = len({key for _, key in drawn}) == len(batches.keys)
        risks[round.number] = 0.0 if counted_all else kaplan_markov(batches.total_bound, taints)
    return risks


def _ours(
    batches: Batches, order: list[int], errors: Mapping[BatchKey, Ints | None], limit: float
) -> tuple[Hindsight, ...]:
    drawable = np.flatnonzero(batches.bounds)
    distinct = _hindsight.without_repeats(order)
    read = list(takewhile(lambda e: e is not None, (errors[batches.keys[i]] for i in distinct)))
    full_count = len(distinct) == len(batches.keys)  # Its order is not random.
    if not read or full_count or batches.margins.min(initial=1) <= 0 or not batches.margins.size:
        return ()
    items = np.searchsorted(drawable, distinct[: len(read)])
    weights = np.ceil(batches.bounds[drawable] / batches.bounds.max() * _WEIGHT_STEPS)
    reach = np.maximum(batches.reach[:, drawable], 0)
    values = np.array(read).T
    if np.any(values > reach[:, items]):
        return ()
    urn = WeightedUrn(weights.astype(np.int64), reach, batches.margins)
    return _hindsight.run(urn, Sample(values, items), limit)
