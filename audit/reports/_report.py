"""The audit's report, as one self-contained page."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from audit.election._audit import Audit
from audit.reports._pages import render
from audit.reports._report_cards import card_list, differing, round_list
from audit.reports._report_charts import margin_chart, risk_chart
from audit.reports._report_contests import Section, sections
from audit.reports._report_verdicts import Verdict, headline
from audit.workflow.publish._reporting import Report


def report_page(report: Report) -> str:
    """The same audit always gives the same page: it is dated by its journal, not by the clock."""
    audit = report.status.audit
    settings = audit.inputs.settings
    contests = sections(report)
    return render(
        "report.html",
        report=report,
        status=report.status,
        audit=audit,
        settings=settings,
        manifest=audit.inputs.manifest,
        label=settings.label,
        unit="batch" if settings.kind == "batch" else "card",
        units="batches" if settings.kind == "batch" else "cards",
        headline=headline(report),
        contests=contests,
        targeted=[section for section in contests if section.contest.targeted],
        others=[section for section in contests if not section.contest.targeted],
        verdict_counts=_verdict_counts(contests),
        cards=card_list(report),
        rounds=round_list(report),
        kinds=Counter(found.kind for found in report.discrepancies).most_common(),
        times=_times(audit),
        differing=differing,
        risk_chart=risk_chart,
        margin_chart=margin_chart,
    )


def _verdict_counts(contests: Sequence[Section]) -> list[tuple[Verdict, list[Section]]]:
    """The contests under each verdict, the gravest verdict first."""
    verdicts = sorted({section.verdict for section in contests})
    return [(v, [section for section in contests if section.verdict == v]) for v in verdicts]


def _times(audit: Audit) -> dict[str, str]:
    """When the journal recorded the `fingerprint`, the `seed` and its `last` entry."""
    times = {}
    for entry in audit.journal:
        for key in ("last", *(entry.details.keys() & {"fingerprint", "seed"})):
            times[key] = entry.time
    return {key: _in_words(time) for key, time in times.items()}


def _in_words(time: str) -> str:
    try:
        moment = datetime.fromisoformat(time)
    except ValueError:  # a record under `verify` may hold anything
        return time
    return f"{moment:%B} {moment.day}, {moment:%Y, %H:%M} UTC"
