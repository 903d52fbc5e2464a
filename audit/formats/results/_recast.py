"""Recognizes results that are not laid out as a contests file."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any
from xml.etree import ElementTree

from audit._errors import AuditError
from audit.formats.results._clarity import clarity_lines
from audit.formats.results._dominion import dominion_lines
from audit.formats.results._lines import Line, table_of
from audit.formats.results._nist import as_node, nist_lines
from audit.formats.tables._rows import Notes, Table
from audit.formats.tables._sources import Source
from audit.formats.tables._tables import ReadOptions, Sheet, decode
from audit.formats.tables._text import encoding_of

_Reader = Callable[[Any, Callable[[str], None]], Iterator[Line]]
_START = r"\s*(<\?xml[^>]*>\s*)?(<!--(?:(?!-->).)*-->\s*|<\?[^>]*>\s*)*(<!DOCTYPE |<)(\w+:)?"
# Each format by how its files begin.
_FORMATS: dict[str, tuple[str, _Reader]] = {
    "Clarity's results": (_START + r"ElectionResult\b", clarity_lines),
    "NIST SP 1500-100 results": (
        _START + r'ElectionReport\b|\s*\{.*("ElectionResults\.|"ContestSelection".*"VoteCounts")',
        lambda root, warn: nist_lines(root if isinstance(root, dict) else as_node(root), warn),
    ),
    "Dominion's summary report": (_START + r"Report\b.*Election ?Summary", dominion_lines),
}


def document_tables(source: Source, options: ReadOptions, notes: Notes) -> list[Table]:
    """The table that an XML or JSON file of results makes. None for any other file."""
    head = source.head(2**16)
    start = head.decode(encoding_of(head, options.encoding), "replace").lstrip("\ufeff")
    kind = next((k for k, (form, _) in _FORMATS.items() if re.match(form, start, re.DOTALL)), None)
    if kind is None:
        return []
    text, warnings = decode(source.name, source.read(), options.encoding)
    notes.warnings += warnings
    if "<!DOCTYPE" in text:  # without one, no entity can be defined or expanded
        raise AuditError(f"{source.name} has a DOCTYPE, which {kind} never have. Export it again.")

    def warn(remark: str) -> None:
        notes.warnings.append(f"{source.name}: {remark}")

    try:
        text = text.lstrip()
        root = json.loads(text) if text.startswith("{") else ElementTree.fromstring(text)
        lines = list(_FORMATS[kind][1](root, warn))
    except (ElementTree.ParseError, json.JSONDecodeError) as error:
        raise AuditError(
            f"{source.name} is cut off or damaged ({error}). Get a fresh copy."
        ) from None
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        fault = f"{error} is missing" if isinstance(error, KeyError) else error
        raise AuditError(
            f"{source.name} cannot be read as {kind}: {fault}. Export it again, or write the "
            "totals in a contests file."
        ) from None
    if not lines:
        raise AuditError(f"{source.name} is laid out as {kind}, but has no contest with choices.")
    return [table_of(source, Sheet("", [], source.name), lines, notes)]
