"""A jurisdiction's routes. Its name comes from its session, and never from a request."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, cast

from flask import Blueprint, abort, g, redirect, request
from werkzeug import Response

from audit._errors import AuditError
from audit._files import safe_names
from audit.formats.inputs._jurisdictions import mentioned
from audit.formats.tables._tables import ReadOptions
from audit.web import _documents
from audit.web._site import base_url, download, page, printable, site
from audit.workflow._steps import Done
from audit.workflow.online._board import Board
from audit.workflow.online._codes import MOST_BOARDS, boards_of
from audit.workflow.online._room import Room
from audit.workflow.online._uploads import load_own
from audit.workflow.read._loading_sheets import load_readings
from audit.workflow.read._recording import require_board

routes = Blueprint("jurisdiction", __name__, url_prefix="/jurisdiction")

_SHARED_FAULT = "One fault concerns several jurisdictions. The coordinator can see it."


@routes.get("")
def home() -> Response:
    return _home()


def _home(status: int = 200, **outcome: Any) -> Response:
    room, name = site().room, g.holder.jurisdiction
    overview = room.overview()
    files = next((own for own in overview.files if own.jurisdiction == name), None)
    names = [arrival.jurisdiction for arrival in overview.files]
    faults = [
        fault if {*mentioned(fault, names)} <= {name} else _SHARED_FAULT
        for fault in (files.faults if files else ())
    ]
    return page(
        "jurisdiction",
        status,
        frozen=bool(overview.fingerprint),
        finished=overview.finished,
        rounds=overview.rounds,
        files=files,
        faults=list(dict.fromkeys(faults)),
        progress=overview.progress.get(name),
        disputed=[place for place in overview.disputed if place.batch.jurisdiction == name],
        boards=[Board(room, holder) for holder in boards_of(name, room.boards.get(name, 1))],
        most_boards=MOST_BOARDS,
        most_bytes=site().upload_bytes,
        **{"done": None, **outcome},
    )


@routes.post("/upload/<any(manifest, cvrs, 'batch-totals', readings):what>")
def upload(what: str) -> Response:
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:

        def own_words(texts: Sequence[str]) -> list[str]:
            return [text.replace(f"{folder}{os.sep}", "") for text in texts]

        try:
            done, error = _load(what, _received(Path(folder))), None
        except AuditError as refusal:
            message, *problems = own_words([refusal.message, *refusal.problems])
            error = AuditError(message, problems)
    if error:
        return _home(400, error=error)
    site().room.visitor(g.token)  # so that the page takes the upload in
    return _home(done=done.summary, warnings=own_words([*done.details, *done.warnings]))


def _received(folder: Path) -> list[Path]:
    """The sender's names are kept for messages, as far as they are safe on any disk."""
    paths = []
    for file in filter(None, request.files.getlist("files")):
        name = re.sub(r'.*[/\\]|[\x00-\x1f:*?"<>|]', "", file.filename or "").strip(". ")
        stem, dot, ending = name[-60:].partition(".")
        if not stem or safe_names([stem])[stem] == f"{stem}_":
            stem = f"file {stem}".strip()
        paths.append(folder / f"{stem}{dot}{ending}")
        if paths[-1].exists():
            raise AuditError(f'Two of the files are called "{name}". Rename one.')
        file.save(paths[-1])
    if not paths:
        raise AuditError("Choose a file first.")
    return paths


def _load(what: str, paths: Sequence[Path]) -> Done:
    form, db = request.form, site().room.db
    pairs = [line.partition("=") for line in form.get("columns", "").splitlines() if line.strip()]
    if not all(sign for _, sign, _ in pairs):
        raise AuditError('Write each column as "Batch Name=Box".')
    options = ReadOptions(
        jurisdiction=g.holder.jurisdiction or None,
        sheet=form.get("sheet") or None,
        encoding=form.get("encoding") or None,
        separator=form.get("separator") or None,
        hidden_rows={"read": "read", "skip": "skip"}.get(form.get("hidden-rows", "")),
        columns={ours.strip(): yours.strip() for ours, _, yours in pairs},
    )
    if what != "readings":
        return cast(Done, site().run_apart(load_own, db, what, paths, options))
    board, reason = form.get("board", "").strip(), form.get("reason", "").strip()
    require_board(site().room.settings.double_entry, board)  # else it would settle a disagreement
    members = [name for name in form.get("members", "").splitlines() if name.strip()]
    signed = "signed" in form
    done = site().run_apart(load_readings, db, paths, options, board, reason, members, signed)
    return Done(done.summary, {}, done.warnings, "")  # its details tell of discrepancies


@routes.post("/boards")
def set_boards() -> Response:
    try:
        site().room.set_boards(g.holder.jurisdiction, request.form.get("boards", 0, int))
    except AuditError as error:
        return _home(400, error=error)
    return redirect("/jurisdiction#boards", 303)


@routes.post("/revoke")
def revoke() -> Response:
    board = request.form.get("board", "")
    site().room.revoke_boards(g.holder.jurisdiction, board)
    whose = f"board {board}" if board else "all your boards"
    return _home(done=f"The codes of {whose} no longer work. Print new ones.", warnings=[])


@routes.post("/codes")
def codes() -> Response:
    room = site().room
    issued = room.board_codes(g.holder.jurisdiction)
    return printable(_documents.codes_page(room.settings, issued, base_url()))


@routes.post("/paperwork")
def paperwork() -> Response:
    room, name = _drawn(), g.holder.jurisdiction
    return printable(
        room.run(_documents.paperwork, room.db, name, room.board_codes(name), base_url())
    )


@routes.get("/workbook.xlsx")
def workbook() -> Response:
    room, name = _drawn(), g.holder.jurisdiction
    title = f"readings {name} round {len(room.work().audit.rounds)}"
    return download(room.run(_documents.workbook, room.db, name), title, ".xlsx")


@routes.get("/report")
def report() -> Response:
    """It shows records. Whoever can still correct a reading must not see them."""
    room = site().room
    if not room.overview().finished:
        abort(409, "Your report is ready when the audit is finished.")
    return printable(site().run_apart(_documents.report_of, room.db, g.holder.jurisdiction))


def _drawn() -> Room:
    room = site().room
    if g.holder.jurisdiction not in room.work().tasks:
        raise AuditError("Nothing has been drawn in your jurisdiction.")
    return room
