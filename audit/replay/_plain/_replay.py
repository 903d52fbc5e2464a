"""An audit given as manifest, contests and readings, with its method and sampler named."""

import re

from audit._errors import AuditError
from audit._words import percent
from audit.election._manifest import Manifest
from audit.formats.inputs._contests import read_contests
from audit.formats.inputs._jurisdictions import placed
from audit.formats.inputs._manifests import read_manifests
from audit.replay._account import Account
from audit.replay._figures import Printed
from audit.replay._files import Files, Role
from audit.replay._plain import _batches, _cards
from audit.replay._plain._given import METHODS, Given, paths_of
from audit.replay._results import USUAL_LIMIT, About, Replay, Request
from audit.replay._seeds import choose_seed, published_seeds

_NUMBER = r"[:= ]+([0-9]*\.?[0-9]+%?)"


def replay(files: Files, request: Request, findings: Account) -> Replay:
    if not files.of(Role.CONTESTS):
        raise AuditError(
            "Readings were found, but no reported results. Add the contests file, with the "
            "columns Contest, Candidate and Votes."
        )
    method = request.method or ("macro" if request.hand_counts else "bravo")
    kind, title = METHODS[method]
    if (kind == "batch") != bool(request.hand_counts):
        raise AuditError("A batch audit, and no other, takes --method macro and --hand-counts.")
    if request.sampler not in (None, "none") and (kind == "batch") != (request.sampler == "ppeb"):
        raise AuditError(f"--sampler {request.sampler} does not draw for a {kind} audit.")
    totals = _batches.totals_among(files, request) if kind == "batch" else []
    manifests = [file for file in files.of(Role.MANIFEST) if file not in totals]
    manifest = Manifest(read_manifests(paths_of(files, manifests)).items if manifests else [])
    if not manifests:
        findings.unchecked("The ballot manifest is missing, so the draw cannot be redone.")
    listed = read_contests(paths_of(files, files.of(Role.CONTESTS))).items
    contests = [placed(contest, manifest.jurisdictions) for contest in listed]
    seed = None
    if request.sampler == "none":
        findings.unchecked("With --sampler none, it is not known whether the draw was random.")
    else:
        seed = choose_seed(request.seed, published_seeds(files), findings)
    notes = "\n".join(" ".join(row) for file in files.of(Role.SEED) for row in file.sheets[0].rows)
    stated = _figure("^risk limit", notes)
    limit = request.risk_limit or (stated.value if stated and 0 < stated.value < 1 else None)
    if limit is None:
        findings.note(
            f"The files give no risk limit, so {percent(USUAL_LIMIT)} is used where one is needed. "
            "Give another with --risk-limit."
        )
    if request.published_risk and len(contests) > 1:
        raise AuditError("--published-risk is one contest's. Leave the others out of the files.")
    published = Printed.read(request.published_risk or "") or _figure(r"published(?: risk)?", notes)
    given = Given(request, method, manifest, seed, limit, published if len(contests) == 1 else None)
    if kind == "batch":
        found = _batches.replay(contests, paths_of(files, totals), given, findings)
    else:
        found = _cards.replay(contests, files, given, findings)
    name = contests[0].name if len(contests) == 1 else f"A {kind} audit"
    return findings.conclude(About(name, "", kind, title, seed, request.round), found, files)


def _figure(label: str, notes: str) -> Printed | None:
    """The last chance with that label in the file that holds the seed."""
    figures = map(Printed.read, reversed(re.findall(label + _NUMBER, notes, re.I | re.M)))
    return next((figure for figure in figures if figure and figure.value <= 1), None)
