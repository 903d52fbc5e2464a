"""The coordinator's routes. None of them changes the audit."""

from flask import Blueprint, Response, request

from audit.reports._report_cards import differing
from audit.web import _documents
from audit.web._site import download, page, printable, site

routes = Blueprint("coordinator", __name__, url_prefix="/coordinator")


@routes.get("")
def home() -> Response:
    room = site().room
    return page("coordinator", o=room.overview(), boards=room.boards, differing=differing)


@routes.get("/wall")
def wall() -> Response:
    """Boards may be in the room, so risks are shown only while no card waits to be read."""
    overview = site().room.overview()
    waiting = any(progress.left for progress in overview.progress.values())
    return page("wall", o=overview, show_risks=bool(overview.rounds) and not waiting, holder=None)


@routes.get("/report")
def report() -> Response:
    return printable(site().run_apart(_documents.report_of, site().room.db))


@routes.get("/discrepancies.csv")
def discrepancies() -> Response:
    sheet = site().run_apart(_documents.discrepancy_sheet, site().room.db)
    return download(sheet, "discrepancies", ".csv")


@routes.get("/record.zip")
def record() -> Response:
    made = site().run_apart(_documents.record, site().room.db, request.args.get("cvrs", ""))
    if isinstance(made, bytes):
        return download(made, "record", ".zip")
    return page("record", warnings=made)
