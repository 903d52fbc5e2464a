"""`audit codes`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from audit._words import plural
from audit.cli._options import NEW_FILE
from audit.cli._output import finish, on_audit, say, table

if TYPE_CHECKING:
    from audit.workflow.online._codes import Code, Holder


@on_audit(
    "audit codes --boards 3 --output codes.html --url https://audit.example:8000",
    "audit codes --revoke --jurisdiction Alder --board 2",
)
@click.option(
    "--role", type=click.Choice(["coordinator", "jurisdiction", "board"]), help="Only it."
)
@click.option("--jurisdiction", metavar="NAME", help="Only this jurisdiction and its boards.")
@click.option("--board", type=click.IntRange(min=1), metavar="N", help="Only this board.")
@click.option("--boards", type=int, metavar="N", help="Set how many boards each jurisdiction has.")
@click.option("--revoke", is_flag=True, help="Revoke their codes, and sign them out.")
@click.option("--list", "listing", is_flag=True, help="Show who has a code, and issue none.")
@click.option("--output", type=NEW_FILE, help="Also write them as an HTML page to print.")
@click.option("--url", default="http://127.0.0.1:8000", show_default=True, help="For that page.")
def command(
    db: Path,
    boards: int | None,
    revoke: bool,
    listing: bool,
    output: Path | None,
    url: str,
    as_json: bool,
    **whose: Any,
) -> None:
    """Issue and revoke sign-in codes for the web pages.

    Issues one for the coordinator, for each jurisdiction and for each board. A code is shown
    only this once. Earlier codes work until they are revoked.
    """
    from audit.reports._pages import write_page
    from audit.web._documents import codes_page
    from audit.web._site import checked_url
    from audit.workflow.online._codes import Selection, code_holders, issue_codes, revoke_codes

    if revoke + listing + bool(output or boards is not None) > 1:
        raise click.UsageError("Give only one of --revoke, --list, and --boards or --output.")
    chosen = Selection(whose["role"], whose["jurisdiction"], whose["board"] and str(whose["board"]))
    if revoke or listing:
        holders = revoke_codes(db, chosen) if revoke else code_holders(db, chosen)
        data = {"codes": [], "revoked" if revoke else "holders": list(map(_as_json, holders))}
        title = f"{'Revoked' if revoke else 'There are'} codes of {plural(len(holders), 'holder')}."
        text = "\n  ".join([title, *map(str, holders)])
        finish(as_json, data, "issue new ones with `audit codes`.", text)
        return
    url = checked_url(url)
    inputs, codes = issue_codes(db, chosen, boards)
    if output:
        write_page(output, codes_page(inputs.settings, codes, url))
    step = "run `audit serve`, and give each code to its holder alone."
    if output:
        step = f"print {output}, {step}"
    if len(codes) == 1 and not any(chosen):
        step = "load the roster or a manifest and run this again, or run `audit serve`."
    finish(as_json, {"codes": codes_json(codes)}, step, lambda: _show(codes))


def _as_json(holder: "Holder") -> dict[str, Any]:
    return {
        "role": holder.role,
        "jurisdiction": None if holder.role == "coordinator" else holder.jurisdiction,
        "board": int(holder.board) if holder.board else None,
    }


def codes_json(codes: "list[Code]") -> list[dict[str, Any]]:
    return [{**_as_json(code.holder), "code": code.code, "path": code.path} for code in codes]


def _show(codes: "list[Code]") -> None:
    table(["Role", "Jurisdiction", "Board", "Code"], [(*code.holder, code.code) for code in codes])
    say("\nThe codes are not stored, so they cannot be shown again.")
