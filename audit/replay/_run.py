"""Finds the one audit among the files, and hands it to the code for its system."""

from collections.abc import Sequence
from os.path import commonprefix
from pathlib import Path

from audit._errors import AuditError
from audit._words import plural, some
from audit.formats.tables._sources import walk
from audit.replay._account import Account
from audit.replay._arlo import _replay as arlo
from audit.replay._colorado import _ballot_lists, _polling
from audit.replay._colorado import _replay as colorado
from audit.replay._colorado._tables import Snapshot
from audit.replay._files import Files, Role, recognise
from audit.replay._plain import _replay as plain
from audit.replay._results import About, Replay, Request
from audit.replay._rows import UnknownLayout


def replay(paths: Sequence[Path], request: Request) -> Replay:
    findings = Account()
    if any(source.parts[-1] == "record.json" for source in walk(paths)):
        raise AuditError("This is one of our own records. Check it with `audit verify`.")
    files = recognise(paths, findings)
    try:
        return _replay(files, request, findings)
    except UnknownLayout as error:
        findings = Account()
        findings.unknown(f"{error.message}. That layout is not known here")
        return findings.conclude(About("An audit in a layout that is not known here"), [], files)


def _replay(files: Files, request: Request, findings: Account) -> Replay:
    snapshots = [Snapshot(f) for role in (Role.RESULTS, Role.CONTEST_FILE) for f in files.of(role)]
    audits = _same_audit([snapshot for snapshot in snapshots if snapshot.targeted])
    reports, polled = files.of(Role.ARLO_REPORT), files.of(Role.TALLY_WORKBOOK)
    compared = audits or files.of(Role.BALLOT_LIST) and files.of(Role.STATE_REPORT)
    if polled and compared:
        findings.note(f"Replay each polling audit on its own: {some(f.name for f in polled)}.")
        apart = {file.folder for file in polled} - {f.folder for f in files.of(Role.STATE_REPORT)}
        files = Files(f for f in files.all if f.role is not Role.MANIFEST or f.folder not in apart)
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
    if files.of(Role.BALLOT_LIST):
        return _ballot_lists.replay(files, request, findings)
    if len(polled) > 1:
        raise _several([file.name for file in polled])
    if polled:
        return _polling.replay(polled[0], files, request, findings)
    if files.of(Role.READINGS) or request.hand_counts:
        return plain.replay(files, request, findings)
    raise _no_audit(files, findings)


def _same_audit(snapshots: list[Snapshot]) -> list[list[Snapshot]]:
    """The rounds of one audit have most of their targeted contests in common.

    Or a later round has only some, with the same margins.
    """
    groups: list[list[Snapshot]] = []
    for snapshot in sorted(snapshots, key=lambda snapshot: -len(snapshot.targeted)):
        ours = {figures.name: figures.margin for figures in snapshot.targeted}
        for group in groups:
            known = {figures.name: figures.margin for figures in group[0].targeted}
            if 2 * len(ours.keys() & known) >= len(known) or ours.items() <= known.items():
                group.append(snapshot)
                break
        else:
            groups.append([snapshot])
    return groups


def _outermost(
    audits: list[list[Snapshot]], files: Files, findings: Account
) -> tuple[list[Snapshot], Files]:
    """An audit's folder may hold that of another, as when one county audited again."""
    homes = [tuple(commonprefix([snapshot.file.home for snapshot in group])) for group in audits]
    outer = min(homes, key=len)
    inner = [home for home in homes if len(home) > len(outer) and home[: len(outer)] == outer]
    if len(inner) < len(homes) - 1:
        raise _several([group[0].file.name for group in audits])
    for home in inner:
        findings.note(f"The folder {home[-1]} holds another audit. Replay it on its own.")
    kept = [f for f in files.all if not any(f.home[: len(home)] == home for home in inner)]
    return audits[homes.index(outer)], Files(kept)


def _several(names: list[str]) -> AuditError:
    return AuditError(
        "The files are of several audits. Name the folder of one, or its report and the folder "
        "of its manifests. Each of these belongs to another audit:",
        names,
    )


def _no_audit(files: Files, findings: Account) -> AuditError:
    seen = [
        f"{role}: {plural(len(files.of(role)), 'file')}"
        for role in Role
        if files.of(role) and role is not Role.OTHER
    ]
    return AuditError(
        f"No audit results are among the {plural(len(files.all), 'file')} given. Add Colorado's "
        "results workbook, contest file, ballot lists or polling workbook, Arlo's audit report, "
        "or readings or --hand-counts in our own layouts. For a record made by `audit export`, "
        "use `audit verify`.",
        [*seen, *(finding.sentence for finding in findings.found)],
    )
