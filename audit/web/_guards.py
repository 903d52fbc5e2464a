"""What every request must pass, and what every answer carries.

A route is for the role that its blueprint is named after. Only the door is open to all.
"""

import hmac
import time
from collections import deque
from contextlib import suppress
from ipaddress import ip_address
from threading import BoundedSemaphore, Lock
from urllib.parse import urlsplit

from flask import Response, abort, g, request

from audit.web._site import base_url, form_token, site

FORM_BYTES = 2**20
_UPLOAD = "jurisdiction.upload"
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; "
    "connect-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
    "Vary": "Cookie",
}
_FORGED = "That did not come from a page of this sign-in, so nothing was done. Open the page again."


def cookie_name() -> str:
    """Browsers share cookies between ports, and two audits may be served side by side."""
    return f"audit-{urlsplit(base_url()).port or ''}"


def admit() -> None:
    # Werkzeug takes this key for true even when it is false, and would accept half a form.
    if not request.environ.get("wsgi.input_terminated"):
        request.environ.pop("wsgi.input_terminated", None)
    if not _is_our_host(request.headers.get("Host", "")):
        # After any status but 413, the server would read the whole body into memory.
        status = 413 if (request.content_length or 0) > FORM_BYTES else 400
        abort(
            Response("Unknown host. See --url in `audit serve --help`.", status, None, "text/plain")
        )
    if request.endpoint == "board.card":
        request.get_data()  # first, so that a slow sender holds nobody up
        g.queue = site().queue.acquire()
    g.token = request.cookies.get(cookie_name(), "")
    needed = g.token and request.endpoint != "door.asset"
    g.holder = site().room.visitor(g.token) if needed else None
    role = g.holder and g.holder.role
    if (request.endpoint, role) == (_UPLOAD, "jurisdiction"):
        request.max_content_length = site().upload_bytes
    if (request.content_length or 0) > (request.max_content_length or 0):
        abort(413)
    if request.routing_exception:
        raise request.routing_exception
    if request.blueprint not in ("door", role):
        if role:
            abort(403, "That page is not for your sign-in.")
        abort(401, "You are not signed in, or your code was revoked. Sign in to go on.")
    if request.method not in ("GET", "HEAD"):
        _refuse_forgery()


def leave(_: BaseException | None) -> None:
    if g.pop("queue", False):
        site().queue.release()


def _is_our_host(header: str) -> bool:
    """A page elsewhere can point its own name at this machine, and would then pass for ours."""
    with suppress(ValueError):
        parts = urlsplit(f"//{header}")
        if parts.netloc != header or "@" in header or parts.port == 0 or not parts.hostname:
            return False
        return parts.hostname in site().hosts or bool(
            site().any_address and ip_address(parts.hostname)
        )
    return False


def _refuse_forgery() -> None:
    origin = request.headers.get("Origin")
    ours = (None, base_url(), f"{request.scheme}://{request.host}")
    fetched_from = request.headers.get("Sec-Fetch-Site", "none")
    if origin not in ours or fetched_from not in ("same-origin", "none"):
        abort(403, _FORGED)
    if request.endpoint != "door.sign_in" and g.holder:
        given = request.form.get("token", "").encode(errors="replace")
        if not hmac.compare_digest(given, form_token().encode()):
            abort(403, _FORGED)


def protect(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


class Throttle:
    """Slows an address that keeps giving wrong codes. A right code always gets in from it,
    since boards may share it. Codes are too long to guess at any speed.
    """

    FAILURES, SECONDS = 10, 60
    PAUSE, WAITING = 0.25, 8

    def __init__(self) -> None:
        self._failures: deque[tuple[float, str]] = deque(maxlen=10_000)
        self._turn, self._queue = Lock(), BoundedSemaphore(self.WAITING)

    def failed(self, address: str) -> None:
        self._failures.append((time.monotonic(), address))

    def slows(self, address: str) -> bool:
        since = time.monotonic() - self.SECONDS
        own = sum(at > since and whose == address for at, whose in self._failures.copy())
        return own >= self.FAILURES

    def wait(self) -> None:
        """For one of the few turns in a second. A longer queue would use up the boards' threads."""
        if self._queue.acquire(blocking=False):
            with self._turn:
                time.sleep(self.PAUSE)
            self._queue.release()
