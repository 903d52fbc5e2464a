"""`audit serve`."""

import json
from pathlib import Path
from typing import Any

import click

from audit.cli._output import finish, on_audit, warn, write

_PEM = click.Path(exists=True, dir_okay=False, path_type=Path)
port_option = click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="The port. 0 takes a free one."
)


@on_audit("audit serve", "audit serve --host 192.168.1.20 --certificate audit.pem --key audit.key")
@port_option
@click.option("--host", metavar="ADDRESS", help="Where to listen. By default, this machine only.")
@click.option("--certificate", type=_PEM, help="Speak HTTPS with this PEM certificate.")
@click.option("--key", type=_PEM, help="Its private key, if that is in another file.")
@click.option("--trusted-network", is_flag=True, help="Nobody else can join the network: no TLS.")
@click.option("--behind-tls-proxy", is_flag=True, help="A proxy at --url does TLS.")
@click.option("--url", help="The address that users type, if it is not --host and --port.")
@click.option("--max-upload", type=click.IntRange(min=1), metavar="MB", help="2048 by default.")
def command(db: Path, as_json: bool, **given: Any) -> None:
    """Serve the pages for boards, jurisdictions and the coordinator.

    They work on the same file as the commands, which can be used meanwhile. People sign in with
    the codes of `audit codes`. The port is 8000 by default. Ctrl-C stops the server, and
    all that was saved is kept.
    """
    from audit.web._server import Listening, serve
    from audit.workflow.online._codes import Selection, code_holders

    at = Listening(**{name: value for name, value in given.items() if value is not None})
    at.check()
    if not code_holders(db, Selection()):
        warn(["Nobody can sign in yet. Run `audit codes` in another terminal."])
    serve(db, at, lambda url: announce(as_json, url, f"The audit is served at {url}"))


def announce(as_json: bool, url: str, text: str, **more: Any) -> None:
    """The JSON is one line, since whoever reads it cannot wait for the end of the output."""
    step = "open that address in a browser, and sign in. Ctrl-C stops the server."
    if as_json:
        write(json.dumps({"url": url, **more, "next": step}) + "\n")
    else:
        finish(as_json, {}, step, text)
