"""Arlo's batch comparison, contest by contest, and its MACRO risk."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from audit._arrays import Ints
from audit._words import plural, risk_text, some
from audit.election._manifest import BatchKey
from audit.replay._account import Account
from audit.replay._arlo import _batch_rows
from audit.replay._arlo._batch_bounds import batches_of, check_stated, risk_from_report
from audit.replay._arlo._batch_draws import compare, identify, is_older_sampler, redraw
from audit.replay._arlo._batch_totals import Tally, read_tallies
from audit.replay._arlo._extras import check_extras
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._measured import EARLY_FORMULA, Matched, Measured
from audit.replay._arlo._report import Contest, Item, Report, changes, votes_text
from audit.replay._figures import Risk
from audit.replay._files import Files, Role
from audit.replay._macro import Batches
from audit.replay._results import Discrepancy


def replay(
    report: Report, seed: str | None, files: Files, findings: Account
) -> tuple[list[Matched], list[Measured]]:
    manifests = Manifests.read(report, files, findings)
    _batch_rows.check_sizes(report, manifests, findings)
    if report.items and not files.of(Role.TALLIES):
        findings.unchecked(
            "No file of candidate totals by batch was given, so the draw cannot be redone. The "
            "risks are worked out from the report alone, as far as it allows."
        )
    matches, measures, drawn = [], [], {}
    for contest in report.contests:
        tallies = read_tallies(report, contest, files, manifests, findings)
        check_stated(contest, findings)
        _batch_rows.check_votes(report, contest, tallies, findings)
        draws = report.draws(contest)
        keys, tickets = identify(contest, draws, tallies, seed, findings)
        drawn[contest.name] = set(keys)
        batches = None
        if draws and files.of(Role.TALLIES):
            batches = batches_of(report, contest, tallies, manifests, findings)
        gaps = _gaps(report, contest, tallies)
        errors = {item: contest.leads(gap) for item, gap in gaps.items()}
        risks_of = partial(_risks, report, contest, keys, errors)
        # The versions that know runoff laws are all late enough to count such ballots.
        if batches and batches.unauditable and not any(c.row["runofflaw"] for c in report.contests):
            batches = _as_measured(report, contest, batches, risks_of, findings)
        order: list[int] = []
        matched = 0
        if batches and (parent := contest.row["samplenestedunder"]):
            findings.unchecked(
                f"{contest.name}: its sample is nested under that of {parent}, and such a draw is "
                "not redone here."
            )
        elif batches and seed and 2 * tickets >= len(draws):
            order = redraw(seed, batches, Counter(draw.round for draw in draws))
            matched = compare(contest, draws, keys, batches, order, findings)
        by_batch = {key: errors.get(draw.item) for key, draw in zip(keys, draws, strict=True)}
        redrawn = batches and matched == len(draws)
        ours = batches.hindsight(order, by_batch, report.limit) if batches and redrawn else ()
        listed = _discrepancies([draw.item for draw in draws], gaps, errors)
        measures.append(Measured(risks_of(batches, findings), listed, ours))
        matches.append(Matched(tickets, min(matched, tickets)))
    if seed:
        check_extras(report, seed, manifests, drawn, findings)
    return matches, measures


def _as_measured(
    report: Report,
    contest: Contest,
    batches: Batches,
    risks_of: Callable[[Batches, Account], dict[int, Risk]],
    findings: Account,
) -> Batches:
    """Early versions of Arlo left the margins whole. Only the published risk tells which it was."""
    whole = replace(batches, margins=batches.margins + batches.unauditable)
    sound, lenient = risks_of(batches, Account()), risks_of(whole, Account())
    for round in report.rounds(contest):
        number, published = round.number, round.risk
        if published and number in sound and sound[number].match(published) is None:
            if lenient[number].match(published) is None:
                break
            findings.caution(
                f"{contest.name}: the votes of {plural(batches.unauditable, 'ballot')} are in no "
                "batch, and this version of Arlo takes them on trust. That is reproduced here, "
                f"but it is unsound: counted against the margin, they make the risk of round "
                f"{number} {risk_text(min(sound[number].value, 1))}."
            )
            return whole
    return batches


def _gaps(
    report: Report, contest: Contest, tallies: Mapping[BatchKey, Tally]
) -> dict[Item, dict[str, int]]:
    """For each batch that was counted, in the sample or not: reported less counted votes."""
    return {
        item: changes(said, counted)
        for item in report.items
        if (counted := item.hand_count(contest))
        if (said := _batch_rows.reported(item, contest, tallies))
    }


def _discrepancies(
    drawn: Sequence[Item], gaps: Mapping[Item, dict[str, int]], errors: Mapping[Item, Ints]
) -> tuple[Discrepancy, ...]:
    times = Counter(drawn)
    found = [
        Discrepancy(
            str(item), int(max(errors[item], default=0)), times[item], votes_text(gap, True)
        )
        for item, gap in gaps.items()
        if gap
    ]
    return tuple(sorted(found, key=lambda d: (not d.draws, -d.overstatement)))


def _risks(
    report: Report,
    contest: Contest,
    keys: list[BatchKey],
    errors: Mapping[Item, Ints],
    batches: Batches | None,
    findings: Account,
) -> dict[int, Risk]:
    """A combined batch has the error of all its members, but the bound of the drawn one."""
    risks: dict[int, Risk] = {}
    draws = report.draws(contest)
    for round in filter(lambda round: round.risk and draws, report.rounds(contest)):
        drawn = [(d.item, k) for d, k in zip(draws, keys, strict=True) if d.round <= round.number]
        if batches is None:
            if not round.is_zero and all(item in errors for item, _ in drawn):
                found = risk_from_report(report, contest, drawn, errors)
                risks |= {round.number: found} if found else {}
        elif odd := [str(i) for i, key in drawn if i not in errors or key not in batches.index]:
            findings.differs(
                f"{contest.name}: round {round.number} has a risk, but the hand count or the "
                f"reported votes are lacking for {some(dict.fromkeys(odd))}."
            )
        else:
            risk = batches.risk([(key, errors[item]) for item, key in drawn])
            risks[round.number] = Risk(risk, doubt=EARLY_FORMULA * is_older_sampler(draws))
    return risks
