"""What every route needs: the site, the visitor, and a way to answer."""

import hmac
import io
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from threading import Semaphore
from typing import Any

from flask import Response, current_app, g, request, send_file
from jinja2 import Environment
from markupsafe import Markup

from audit._errors import AuditError
from audit._files import safe_names
from audit._words import listed, plural
from audit.election._places import Place
from audit.reports._pages import environment
from audit.reports._report_verdicts import verdict
from audit.workflow.online._room import Room

LOOPBACK = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Site:
    room: Room
    run_apart: Callable[..., Any]
    """Runs a step that takes much memory."""
    hosts: frozenset[str] = frozenset(LOOPBACK)
    """The names under which it may be asked for."""
    any_address: bool = False
    """It listens on all of the machine's addresses, so any number will do for a name."""
    url: str = ""
    """Where users reach it, if that was given."""
    secure: bool = False
    upload_bytes: int = 2**31
    paper: Callable[[Place], dict[str, str]] | None = None
    """In a demo: what the made-up paper shows."""
    queue: Semaphore = field(default_factory=Semaphore)
    """Cards' pages are made in turn. Many threads at once would get less done, and unfairly."""


def site() -> Site:
    found: Site = current_app.extensions["audit"]
    return found


def checked_url(url: str) -> str:
    """As a browser would give it for its origin."""
    found = re.fullmatch(r"(https?)://([\w.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?/?", url.lower())
    if not found or int((found[3] or ":1")[1:]) >= 2**16:
        raise AuditError(
            f'"{url}" is not an address like https://audit.example:8000, with no path.'
        )
    return found[0].rstrip("/").removesuffix(":443" if found[1] == "https" else ":80")


def base_url() -> str:
    return site().url or f"{'https' if site().secure else 'http'}://{request.host}"


def form_token() -> str:
    """Only a page of this session knows it."""
    return hmac.new(g.token.encode(), b"form", "sha256").hexdigest() if g.get("holder") else ""


def _commands(text: str) -> Markup:
    """What stands between backticks, as code."""
    parts = enumerate(text.split("`"))
    return Markup().join(Markup("<code>%s</code>") % part if n % 2 else part for n, part in parts)


@cache
def _templates() -> Environment:
    templates = environment().overlay()
    templates.filters = templates.filters | {
        "commands": _commands,
        "listed": listed,
        "verdict": verdict,
        "sentence": lambda text: text[:1].upper() + text[1:],
        "several": lambda noun: plural(2, noun).removeprefix("2 "),
    }
    return templates


def page(template: str, status: int = 200, **context: Any) -> Response:
    settings = site().room.settings
    shared = {
        "settings": settings,
        "unit": settings.unit,
        "holder": g.get("holder"),
        "token": form_token(),
        "error": None,
    }
    return Response(
        _templates().get_template(f"web/{template}.html").render(shared | context), status
    )


def printable(html: str) -> Response:
    """A report or paperwork. It brings its own styles, and needs no script or form."""
    policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none'"
    policy += "; base-uri 'none'; frame-ancestors 'none'"
    return Response(html, headers={"Content-Security-Policy": policy})


def download(data: bytes, title: str, ending: str) -> Response:
    name = safe_names([title])[title] + ending
    return send_file(io.BytesIO(data), as_attachment=True, download_name=name)
