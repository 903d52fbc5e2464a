"""Finds the one audit among the files, and hands it to the code for its system."""

from collections.abc import Sequence
from os.path import commonprefix
from pathlib import Path

from audit._errors import AuditError
from audit._findings import Findings
from audit._words import plural
from audit.formats.tables._sources import walk
from audit.replay import _polling
from audit.replay._arlo import _replay as arlo
from audit.replay._colorado import _replay as colorado
from audit.replay._colorado._tables import Snapshot
from audit.replay._files import Files, Role, recognise
from audit.replay._results import Replay, Request


def replay(paths: Sequence[Path], request: Request) -> Replay:
    findings = Findings()
    if any(source.parts[-1] == "record.json" for source in walk(paths)):
        raise AuditError("This is one of our own records. Check it with `audit verify`.")
    files = recognise(paths, findings)
    snapshots = [Snapshot(f) for role in (Role.RESULTS, Role.CONTEST_FILE) for f in files.of(role)]
    audits = _same_audit([snapshot for snapshot in snapshots if snapshot.targeted])
    reports = files.of(Role.ARLO_REPORT)
    if reports and audits:
        raise _several([reports[0].name, *(group[0].file.name for group in audits)])
    if reports:
        latest = arlo.latest_of_each_audit(reports)
        if len(latest) > 1:
            raise _several([report.file.name for report in latest])
        return arlo.replay(latest[0], files, request, findings)
    if audits:
        group, files = _outermost(audits, files, findings)
        return colorado.replay(group, files, request, findings)
    if files.of(Role.READINGS):
        return _polling.replay(files, request, findings)
    raise _no_audit(files, findings)


def _same_audit(snapshots: list[Snapshot]) -> list[list[Snapshot]]:
    """The rounds of one audit have most of their targeted contests in common."""
    groups: list[list[Snapshot]] = []
    for snapshot in snapshots:
        names = {figures.name for figures in snapshot.targeted}
        for group in groups:
            known = {figures.name for figures in group[0].targeted}
            if 2 * len(names & known) >= max(len(names), len(known)):
                group.append(snapshot)
                break
        else:
            groups.append([snapshot])
    return groups


def _outermost(
    audits: list[list[Snapshot]], files: Files, findings: Findings
) -> tuple[list[Snapshot], Files]:
    """An audit's folder may hold that of another, as when one county audited again."""
    homes = [tuple(commonprefix([snapshot.file.home for snapshot in group])) for group in audits]
    outer = min(homes, key=len)
    inner = [home for home in homes if len(home) > len(outer) and home[: len(outer)] == outer]
    if len(inner) < len(homes) - 1:
        raise _several([group[0].file.name for group in audits])
    for home in inner:
        findings.note(f"{Path(*home)} holds another audit. Replay that folder on its own.")
    kept = [f for f in files.all if not any(f.home[: len(home)] == home for home in inner)]
    return audits[homes.index(outer)], Files(kept)


def _several(names: list[str]) -> AuditError:
    return AuditError(
        "The files are of several audits. Name the folder of one, or its report and the folder "
        "of its manifests. Each of these belongs to another audit:",
        names,
    )


def _no_audit(files: Files, findings: Findings) -> AuditError:
    seen = [
        f"{role}: {plural(len(files.of(role)), 'file')}"
        for role in Role
        if files.of(role) and role is not Role.OTHER
    ]
    return AuditError(
        f"No audit results are among the {plural(len(files.all), 'file')} given. Add Colorado's "
        "results workbook or contest file (2019 on), Arlo's audit report, or a polling audit's "
        "readings. For a record made by `audit export`, use `audit verify`.",
        [*seen, *(finding.sentence for finding in findings.found)],
    )
