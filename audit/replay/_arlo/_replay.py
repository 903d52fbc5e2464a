"""One Arlo audit, checked from its seed to its risks."""

import re

from audit._findings import Findings
from audit.replay._arlo import _batches, _comparison, _polling
from audit.replay._arlo._card_draws import CardDraws
from audit.replay._arlo._measured import Matched, Measured, conclude
from audit.replay._arlo._report import Contest, Report
from audit.replay._files import File, Files
from audit.replay._results import ContestReplay, Replay, Request
from audit.replay._seeds import choose_seed

_KINDS = {
    "BALLOT_POLLING": "polling",
    "BALLOT_COMPARISON": "comparison",
    "BATCH_COMPARISON": "batch",
}
_METHODS = {
    "BRAVO": "BRAVO",
    "MINERVA": "Minerva",
    "SUPERSIMPLE": "Kaplan-Markov",
    "CARD_STYLE_DATA": "Kaplan-Markov",
    "MACRO": "MACRO",
}


def latest_of_each_audit(files: list[File]) -> list[Report]:
    """A report can be saved after every round."""
    latest = {}
    for report in sorted(map(Report, files), key=_progress):
        latest[report.title, report.settings["auditname"], report.type] = report
    return list(latest.values())


def _progress(report: Report) -> tuple[int, int]:
    return report.last_round, sum(bool(row["pvalue"]) for row in report.sections.get("ROUNDS", []))


def replay(whole: Report, files: Files, request: Request, findings: Findings) -> Replay:
    report = Report(whole.file, request.round) if request.round else whole
    files.use(report.file)
    published = {report.file.name: report.seed} if report.seed else {}
    if re.fullmatch(r"[0-9]\.[0-9]+e\+[0-9]+", report.seed, re.IGNORECASE):
        findings.caution(f"A spreadsheet has rounded the seed in the report to {report.seed}.")
        published = {}
    seed = choose_seed(request.seed, published, findings)
    if report.type == "BATCH_COMPARISON":
        contests = _batches.replay(report, seed, files, findings)
    else:
        contests = _replay_cards(report, seed, files, findings)
    return Replay(
        report.title,
        "Arlo",
        _KINDS.get(report.type, report.type.lower()),
        _METHODS.get(report.math, report.math),
        seed,
        report.last_round or None,
        findings.check(contest.check for contest in contests),
        tuple(contests),
        files.used,
    )


def _replay_cards(
    report: Report, seed: str | None, files: Files, findings: Findings
) -> list[ContestReplay]:
    redraw = CardDraws(report, seed, files, findings) if seed else None
    contests = []
    for contest in report.contests:
        draws = report.draws(contest)
        matched = redraw.check(contest, draws) if redraw else Matched()
        measured = _measure(report, contest, findings)
        contests.append(conclude(report, contest, draws, matched, measured, findings))
    return contests


def _measure(report: Report, contest: Contest, findings: Findings) -> Measured:
    if "FULL HAND TALLY BATCH RESULTS" in report.sections:
        return _polling.full_count(report, contest, findings)
    if not report.items:
        findings.unchecked(f"The section SAMPLED BALLOTS is missing from {report.file.name}.")
    if report.math not in _METHODS or report.type not in _KINDS:
        findings.unchecked(
            f"The risks were measured by the method {report.math}, which is not recomputed here."
        )
        return Measured()
    if report.type == "BALLOT_POLLING":
        return _polling.polling(report, contest, findings)
    return _comparison.comparison(report, contest, findings) if report.items else Measured()
