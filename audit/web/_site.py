"""What every route needs: the site, the visitor, and a way to answer."""

import hmac
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from flask import Response, current_app, g, request, send_file

from audit._files import safe_names
from audit.election._places import Place
from audit.reports._pages import render
from audit.workflow.online._room import Room

LOOPBACK = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Site:
    room: Room
    run_apart: Callable[..., Any]
    """Runs a step that takes much memory."""
    hosts: frozenset[str] = field(default_factory=lambda: frozenset(LOOPBACK))
    """The names under which it may be asked for."""
    any_address: bool = False
    """It listens on all of the machine's addresses, so any number will do for a name."""
    url: str = ""
    """Where users reach it, if that was given."""
    secure: bool = False
    upload_bytes: int = 2**31
    paper: Callable[[Place], dict[str, str]] | None = None
    """In a demo: what the made-up paper shows."""


def site() -> Site:
    found: Site = current_app.extensions["audit"]
    return found


def base_url() -> str:
    return site().url or f"{'https' if site().secure else 'http'}://{request.host}"


def form_token() -> str:
    """Only a page of this session knows it."""
    return hmac.new(g.token.encode(), b"form", "sha256").hexdigest() if g.get("holder") else ""


def page(template: str, status: int = 200, **context: Any) -> Response:
    settings = site().room.settings
    shared = {
        "settings": settings,
        "unit": "batch" if settings.kind == "batch" else "card",
        "holder": g.get("holder"),
        "token": form_token(),
        "error": None,
    }
    return Response(render(f"web/{template}.html", **shared | context), status)


def printable(html: str) -> Response:
    """A report or paperwork. It brings its own styles, and needs no script or form."""
    policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none'"
    policy += "; base-uri 'none'; frame-ancestors 'none'"
    return Response(html, headers={"Content-Security-Policy": policy})


def download(data: bytes, title: str, ending: str) -> Response:
    name = safe_names([title])[title] + ending
    return send_file(io.BytesIO(data), as_attachment=True, download_name=name)
