"""Templates into self-contained HTML pages."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from audit._errors import AuditError
from audit._files import shipped, write_whole
from audit._words import bound_text, percent, plural, risk_text, some

_NEVER_HTML = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".docx", ".json", ".zip")


def _css_string(text: str) -> Markup:
    """Text as a CSS string. HTML's escapes mean nothing inside a style element."""
    return Markup('"' + "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in text) + '"')


@cache
def environment() -> Environment:
    found = Environment(
        loader=FileSystemLoader(shipped("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    found.filters.update(
        number="{:,.0f}".format,
        numeric="#{}".format,
        percent=percent,
        risk=risk_text,
        bound=bound_text,
        plural=plural,
        some=some,
        css_string=_css_string,
    )
    return found


def render(template: str, **context: object) -> str:
    """Fill a file of `templates`. All text is escaped, and an unknown name is an error."""
    return environment().get_template(template).render(context)


def write_page(path: Path, html: str) -> None:
    """A slip such as `--output readings.csv` must not destroy a day's work."""
    if path.suffix.lower() == ".pdf":
        raise AuditError(
            f"The report is an HTML file. Write it to {path.with_suffix('.html')}, "
            "then open that in a browser and print it to PDF."
        )
    if path.is_file() and path.suffix.lower() not in (".html", ".htm"):
        with path.open("rb") as existing:
            start = existing.read(100).lstrip().lower()
        if start and not start.startswith(b"<!doctype html"):
            raise AuditError(f"{path} exists and is not a report. Choose another name.")
    if path.suffix.lower() in _NEVER_HTML:
        raise AuditError(
            f"This is an HTML page, which a file named {path.name} would not open as. "
            f"Write it to {path.with_suffix('.html')}."
        )
    write_whole(path, html.encode("utf-8"))
