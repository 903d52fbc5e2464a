"""The routes that are open to all: signing in and out, the stylesheet and the script."""

from flask import Blueprint, abort, current_app, g, redirect, request
from werkzeug import Response

from audit._files import shipped
from audit.web._guards import Throttle, cookie_name
from audit.web._site import page, site
from audit.workflow.online._codes import Holder

routes = Blueprint("door", __name__)
_TYPES = {"pages.css": "text/css", "pages.js": "text/javascript"}


@routes.get("/")
def start() -> Response:
    return redirect(f"/{g.holder.role}", 303) if g.holder else page("sign_in", invited=None)


@routes.get("/sign-in")
def form() -> Response:
    return page("sign_in", invited=None)


@routes.get("/code/<code>")
def invitation(code: str) -> Response:
    """A link alone signs nobody in: scanners and previews follow links too."""
    return page("sign_in", invited=_holder_of(code), code=code)


@routes.post("/sign-in")
def sign_in() -> Response:
    code = request.form.get("code", "")
    holder = _holder_of(code)
    response = redirect(f"/{holder.role}", 303)
    if holder != g.holder:  # else the session stays, and with it the forms in other tabs
        room = site().room
        if g.holder:
            room.sign_out(g.token)
        response.set_cookie(
            cookie_name(), room.sign_in(code), httponly=True, secure=site().secure, samesite="Lax"
        )
    return response


@routes.post("/sign-out")
def sign_out() -> Response:
    if g.holder:
        site().room.sign_out(g.token)
    response = redirect("/", 303)
    response.delete_cookie(cookie_name())
    return response


def _holder_of(code: str) -> Holder:
    throttle: Throttle = current_app.extensions["throttle"]
    address = request.remote_addr or ""
    if slowed := throttle.slows(address):
        throttle.wait()
    holder = site().room.holder_of(code)
    if holder is None:
        throttle.failed(address)
        if slowed:
            abort(429, "Too many wrong codes came from here. Check every character, and try again.")
        abort(401, "That code is not right, or was revoked. Check it, or ask for a new one.")
    return holder


@routes.get("/static/<name>")
def asset(name: str) -> Response:
    if name not in _TYPES:
        abort(404)
    content = (shipped("templates") / "web" / "static" / name).read_bytes()
    return Response(content, mimetype=_TYPES[name], headers={"Cache-Control": "max-age=3600"})
