"""The Flask application: its routes, its guards, and what a failure looks like."""

from flask import Flask, Response, g, jsonify, request
from werkzeug.exceptions import HTTPException

from audit._errors import AuditError
from audit.web import _board, _coordinator, _door, _jurisdiction
from audit.web._guards import FORM_BYTES, Throttle, admit, leave, protect
from audit.web._site import Site, page, site

_PLAINLY = {
    404: "There is no such page.",
    405: "That page cannot be opened this way.",
    413: "That is too large to send. Zip the files, or hand them to the coordinator.",
    500: "The program failed. Tell the coordinator, whose terminal shows why.",
}


def application(served: Site) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(
        MAX_CONTENT_LENGTH=FORM_BYTES,
        MAX_FORM_MEMORY_SIZE=FORM_BYTES,
        MAX_FORM_PARTS=20_000,
        PROVIDE_AUTOMATIC_OPTIONS=False,
    )
    app.extensions.update(audit=served, throttle=Throttle())
    for module in (_door, _board, _jurisdiction, _coordinator):
        app.register_blueprint(module.routes)
    app.before_request(admit)
    app.after_request(protect)
    app.teardown_request(leave)
    app.register_error_handler(HTTPException, _refused)
    app.register_error_handler(AuditError, _failed)
    # Flask would log the path, which may hold a code.
    app.log_exception = lambda exc_info: app.logger.error(  # type: ignore[method-assign]
        "A request for %s failed.", request.endpoint, exc_info=exc_info
    )
    return app


def _refused(error: HTTPException) -> Response:
    status = error.code or 500
    return _problem(AuditError(_PLAINLY.get(status) or str(error.description)), status)


def _failed(error: AuditError) -> Response:
    if not (g.get("holder") and g.holder.role == "coordinator"):
        db = site().room.db
        error = AuditError(error.message.replace(str(db), db.name), error.problems)
    return _problem(error, 400)


def _problem(error: AuditError, status: int) -> Response:
    if _board.is_from_script():
        response = jsonify(error=error.message)
        response.status_code = status
    elif status in (401, 429):
        response = page("sign_in", status, error=error, invited=None)
    else:
        response = page("problem", status, error=error, sent=request.method == "POST")
    if status == 429:
        response.headers["Retry-After"] = "1"
    return response
