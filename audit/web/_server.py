"""Where the pages are served, and the production server that does it."""

import gc
import logging
import signal
import socket
import ssl
import sys
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from cheroot import wsgi
from cheroot.ssl.builtin import BuiltinSSLAdapter

from audit._errors import AuditError
from audit.election._places import Place
from audit.web._app import application
from audit.web._site import LOOPBACK, Site, checked_url
from audit.web._worker import Worker, run_apart
from audit.workflow.online._room import Room

_THREADS = 100  # a connection that a browser opens in advance holds one until it times out
_EVERYWHERE = ("0.0.0.0", "::")


@dataclass(frozen=True)
class Listening:
    host: str = "127.0.0.1"
    port: int = 8000
    certificate: Path | None = None
    key: Path | None = None
    trusted_network: bool = False
    behind_tls_proxy: bool = False
    url: str | None = None
    max_upload: int = 2048
    """In megabytes."""

    def check(self) -> None:
        if self.key and not self.certificate:
            raise AuditError("--key needs its --certificate.")
        if self.behind_tls_proxy and not (self.url or "").startswith("https://"):
            raise AuditError("Give the proxy's address, as in --url https://audit.example.")
        private = self.certificate or self.trusted_network or self.behind_tls_proxy
        if not (private or _is_loopback(self.host)):
            raise AuditError(
                f'On "{self.host}", codes and readings would cross the network in the clear. Give '
                "--certificate and --key; or --trusted-network if nobody else can join the "
                "network; or --behind-tls-proxy."
            )


def _is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host == "localhost"


class _Tls(BuiltinSSLAdapter):
    def wrap(self, sock: Any) -> tuple[Any, dict[str, str]]:
        """Cheroot shakes hands in the thread that accepts, where one silent client stalls all."""
        wrapped = self.context.wrap_socket(sock, server_side=True, do_handshake_on_connect=False)
        return wrapped, {"wsgi.url_scheme": "https", "HTTPS": "on"}


class _Server(wsgi.Server):
    max_request_header_size = 2**16
    keep_alive_conn_limit = 200

    @staticmethod
    def bind_socket(socket_: socket.socket, bind_addr: Any) -> socket.socket:
        """So that a server which was killed can start again at once, on a port it took freely."""
        if sys.platform != "win32":  # there the option would let two servers share a port
            socket_.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        socket_.bind(bind_addr)
        return socket_

    def error_log(self, msg: str = "", level: int = logging.INFO, traceback: bool = False) -> None:
        """Connections drop all day, and browsers balk at new certificates. That is no news."""
        if level >= logging.ERROR and not isinstance(sys.exception(), OSError):
            super().error_log(msg, level, traceback)


def serve(
    db: Path,
    at: Listening,
    announce: Callable[[str], None],
    paper: Callable[[Place], dict[str, str]] | None = None,
) -> None:
    """Until interrupted. `announce` is given the address as soon as it can be reached."""
    at.check()
    gc.set_threshold(20_000)  # each request leaves cycles, which must not pile up
    url, everywhere = checked_url(at.url) if at.url else "", at.host in _EVERYWHERE
    name = socket.gethostname() if everywhere else at.host
    with closing(Worker()) as worker, closing(Room(db, worker)) as room:
        site = Site(
            room,
            run_apart,
            hosts=frozenset({*LOOPBACK, name.lower(), urlsplit(url).hostname or "localhost"}),
            any_address=everywhere,
            url=url,
            secure=bool(at.certificate or at.behind_tls_proxy),
            upload_bytes=at.max_upload * 2**20,
            paper=paper,
        )
        server = _listen(at, application(site))
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            host = f"[{name}]" if ":" in name else name
            scheme = "https" if at.certificate else "http"
            announce(url or f"{scheme}://{host}:{server.bind_addr[1]}")
            server.serve()
        except KeyboardInterrupt:
            pass
        finally:
            room.close()
            server.stop()


def _listen(at: Listening, app: Any) -> Any:
    server = _Server((at.host, at.port), app, _THREADS, "audit", request_queue_size=512)
    if at.certificate:
        try:
            server.ssl_adapter = _Tls(str(at.certificate), str(at.key or at.certificate))
        except ssl.SSLError as error:
            raise AuditError(
                f"{at.certificate} and its key cannot be used. Both must be PEM files, and belong "
                "together."
            ) from error
    try:
        server.prepare()
    except OSError as error:
        raise AuditError(
            f'Port {at.port} of "{at.host}" is in use, or is not this machine\'s. Choose another '
            "with --port or --host; --port 0 takes a free one."
        ) from error
    return server
