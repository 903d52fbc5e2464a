"""The audit's report, as one self-contained page."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from audit.election._audit import Audit
from audit.reports._pages import render
from audit.reports._report_batches import batch_list, batch_totals
from audit.reports._report_cards import card_list, differing, round_list, said
from audit.reports._report_charts import margin_chart, risk_chart
from audit.reports._report_contests import sections
from audit.reports._report_verdicts import headline
from audit.sampling._orders import FOCUSED_PRICE, WEIGHTED_SAMPLERS
from audit.workflow._cautions import cautions
from audit.workflow.publish._reporting import Report


class Office(NamedTuple):
    """Who issues the report."""

    name: str = ""
    contact: str = ""
    signers: Sequence[str] = ()
    """Each gets a line to sign on."""


NO_OFFICE = Office()


def report_page(report: Report, office: Office = NO_OFFICE) -> str:
    """The same audit always gives the same page: it is dated by its journal, not by the clock."""
    audit = report.status.audit
    settings = audit.inputs.settings
    contests = sections(report)
    return render(
        "report.html",
        report=report,
        office=office,
        whole=not report.jurisdiction,
        status=report.status,
        audit=audit,
        settings=settings,
        stored=[
            b for b in audit.inputs.manifest.batches if report.jurisdiction in ("", b.jurisdiction)
        ],
        jurisdictions=len(audit.inputs.manifest.jurisdictions),
        label=settings.label,
        unit=settings.unit,
        units="batches" if settings.kind == "batch" else "cards",
        headline=headline(report),
        contests=contests,
        targeted=[section for section in contests if section.contest.targeted],
        others=[section for section in contests if not section.contest.targeted],
        cards=card_list(report),
        batches=list(batch_list(report)),
        totals=list(batch_totals(report)),
        cautions=cautions(audit),
        said=said(report),
        weighted=settings.sampler in WEIGHTED_SAMPLERS,
        price=FOCUSED_PRICE if settings.sampler == "focused" else "",
        rounds=round_list(report),
        kinds=Counter(found.kind for found in report.discrepancies).most_common(),
        found_in=Counter(found.place.batch.jurisdiction for found in report.discrepancies),
        times=_times(audit),
        differing=differing,
        risk_chart=risk_chart,
        margin_chart=margin_chart,
    )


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
