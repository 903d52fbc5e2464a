"""Made-up inputs for pages. The figures in them are arbitrary: no test was run to get them."""

import random
import re
from dataclasses import replace
from html import unescape

from audit.election._audit import Audit, Draw, JournalEntry, Round
from audit.election._contest import Contest
from audit.election._inputs import Inputs, Settings
from audit.election._manifest import Batch, Manifest
from audit.election._places import Place
from audit.election._rules import RULES
from audit.election._rules._base import margin, tally_of
from audit.risk._verdicts import AssertionResult, ContestResult
from audit.workflow.draw._tasks import Task
from audit.workflow.publish._reporting import Correction, Report, Trace
from audit.workflow.read._discrepancies import Discrepancy
from audit.workflow.read._status import Progress, Status

AWKWARD = "<b>O'Brien & Peña</b>"
LABEL = "Made-up election"
MAYOR = Contest("Mayor", {"Ana Ruiz": 5200, AWKWARD: 4100, "Cy Long": 300})
MEASURE = Contest("#7: School bond", {"Yes": 6100, "No": 3300})
COUNCIL = Contest("Council", {"Di": 5000, "Ed": 4500, "Flo": 3000, "Gus": 900}, seats=2)
_RANKINGS = {("Hal", "Ida"): 4000, ("Ida", "Jo"): 3200, ("Jo", "Ida"): 1900, ("Kit", "Hal"): 400}
SHERIFF = RULES["irv"].prepare(
    Contest("Sheriff", {vote[0]: cards for vote, cards in _RANKINGS.items()}, rule="irv"),
    _RANKINGS,
    polling=True,
)
BATCHES = [
    Batch(county, f"T{i % 2 + 1}", f"B{i + 1}", 250, f"Box {i // 4 + 1}")
    for county in ("Alder", "Birch")
    for i in range(20)
]


def words(html):
    body = re.sub(r"<(style|svg).*?</\1>", "", html, flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", body)).split())


def places(count, kind="polling"):
    """Drawn in two rounds, the first of them twice as large."""
    spots = [(b, p) for b in BATCHES for p in ([None] if kind == "batch" else range(1, 251))]
    return [
        Place(i, i, 1 if 3 * i <= 2 * count else 2, batch, position)
        for i, (batch, position) in enumerate(random.Random(1).sample(spots, count), 1)
    ]


def tasks(count, contests=(MAYOR,), kind="polling"):
    return [Task(place, contests, contests) for place in places(count, kind)]


def audit(contests=(MAYOR,), drawn=(), kind="polling", **settings):
    named = Settings("Alder and Birch general election", 0.05, kind, "kelly", "sha256", label=LABEL)
    steps = [{"fingerprint": "f" * 64}, {"seed": "01234567890123456789"}, {}]
    return Audit(
        Inputs(replace(named, **settings), Manifest(BATCHES), tuple(contests)),
        fingerprint="f" * 64,
        seed="01234567890123456789" if drawn else None,
        rounds=tuple(Round(n, (), {}) for n in sorted({p.round for p in drawn if p.round})),
        draws=tuple(Draw(p.draw, p.round, p.item, p.draw) for p in drawn if p.draw),
        journal=tuple(
            JournalEntry(n, f"2026-11-1{n}T15:04:00+00:00", "", "", details, "", "a" * 64)
            for n, details in enumerate(steps if drawn else steps[:1], 1)
        ),
    )


def result(contest, state="confirmed", read=60, counted=None):
    rule = RULES[contest.rule]
    tally = _RANKINGS if rule.ranked else tally_of(contest.votes)
    risk = 1.0 if not read else 0.031201 if state == "confirmed" else 0.4
    assertions = [
        AssertionResult(a.sentence, risk, (0.05 - risk) / 5, margin(a, tally) / 10_000)
        for a in rule.assertions(contest, tally) or ()
    ]
    return ContestResult(
        contest=contest,
        reported=rule.count(contest, tally),
        state="hand-counted" if counted else state,
        explanation=f"This sentence explains the state of {contest.name}.",
        risk=risk,
        population=10_000,
        drawn=read,
        read=read,
        cards_read=read,
        counted_against=0,
        not_found=0,
        assertions=tuple(assertions),
        blocked_by=(),
        counted=counted and rule.count(contest, tally_of(counted)),
        counted_votes=counted,
    )


def trace(found):
    read = sorted({found.read * i // 200 for i in range(201)})
    hardest = found.assertions[0]
    first = 2 * found.read // 3
    return Trace(
        read=tuple(read),
        risks=tuple(found.risk ** (n / found.read) for n in read),
        margin_bounds=tuple(
            max(-1, hardest.margin_lower_bound + 0.1 - 0.1 * found.read / max(n, 1e-9))
            for n in read
        ),
        sentence=hardest.sentence,
        reported_margin=hardest.reported_margin,
        by_round=((1, first, found.risk ** (2 / 3)), (2, found.read, found.risk)),
        other_methods={"hedged": 0.0943123, "conbo": 0.07, "kaplan": 0.0383474},
        sample_votes={name: votes // 100 for name, votes in found.contest.votes.items()},
    )


def report(*results, kind="polling", **settings):
    contests = [found.contest for found in results]
    drawn = places(max(found.drawn for found in results), kind)
    seen = {contest.name: contest.candidates[-1] for contest in contests[:30]}
    progress = [Progress(name, len(drawn) // 2, len(drawn) // 2, 0) for name in ("Alder", "Birch")]
    return Report(
        Status(audit(contests, drawn, kind, **settings), results, tuple(progress), (), "Go on."),
        {r.contest.name: trace(r) for r in results if r.read and r.assertions},
        tuple((place, seen) for place in drawn),
        discrepancies=(),
        corrections=(),
        notes=(),
    )


def eventful():
    """A comparison audit with something in every section."""
    blocked = replace(result(COUNCIL, "continue"), blocked_by=tuple(places(8)), not_found=1)
    base = report(result(MAYOR), result(MEASURE), blocked, result(SHERIFF), kind="comparison")
    (first, _), (second, _), (third, _), *rest = base.cards
    return replace(
        base,
        cards=(base.cards[0], (second, {"Council": "Not found"}), (third, {}), *rest),
        discrepancies=(
            Discrepancy(
                first, "Mayor", "Ana Ruiz", AWKWARD, "two-vote overstatement", "It cost 40 cards."
            ),
        ),
        corrections=(
            Correction(first, "Mayor", "No vote", AWKWARD, "Mistyped <i>", "Board 2", 0.08, 0.0313),
        ),
        notes=("Batch B3 has 250 cards in the manifest and 249 records.",),
    )
