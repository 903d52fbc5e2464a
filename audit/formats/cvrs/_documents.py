"""JSON and XML files, whose faults become messages for the user."""

import codecs
import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, TypeAlias
from xml.etree.ElementTree import ParseError, XMLParser

from audit._errors import AuditError
from audit.formats.cvrs._format import Job
from audit.formats.cvrs._names import tidy
from audit.formats.cvrs._rows import doubts
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source
from audit.formats.tables._text import encoding_of

Node: TypeAlias = dict[str, Any]
Shrink: TypeAlias = Callable[[Node], Node | None]
"""Replaces each node as soon as it is parsed, so that a large file never becomes a large tree."""

_CHUNK_BYTES = 2**20
_OBJECTS_A_REPORT = 2**15
_MISSHAPEN = (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError)
_DECLARED = re.compile(
    rb"<\?xml[^>]*encoding=[\"'](iso-8859-[1-9]|windows-125[0-8]|shift_jis|gbk|euc-kr)[\"']",
    re.IGNORECASE,
)


@contextmanager
def shaped(where: str, kind: str) -> Iterator[None]:
    """Refuses a document that lacks a field, or has the wrong sort of thing in one."""
    try:
        yield
    except _MISSHAPEN as error:
        fault = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise AuditError(f"{where} is not laid out as {kind} ({fault}). Export it again.") from None


def read_json(job: Job, source: Source, shrink: Shrink | None = None) -> Any:
    data = source.read()
    text = data.decode(_encoding(job, source, data), "replace").lstrip("\ufeff").rstrip("\x1a")
    del data
    if shrink and len(text) > _CHUNK_BYTES:
        shrink = _reporting(shrink, text.count("{"), lambda share: job.advance(source, share))
    try:
        return json.loads(text, object_hook=shrink, parse_float=_without_point)
    except json.JSONDecodeError as error:
        raise _damaged(source, f"{error.msg}: line {error.lineno}") from None


def _without_point(digits: str) -> int | float:
    """An id of 12.0 is 12."""
    value = float(digits)
    return int(value) if value.is_integer() else value


def _reporting(shrink: Shrink, objects: int, report: Callable[[float], None]) -> Shrink:
    parsed = count(1)

    def counted(node: Node) -> Node | None:
        if (done := next(parsed)) % _OBJECTS_A_REPORT == 0:
            report(done / objects)
        return shrink(node)

    return counted


def read_xml(job: Job, source: Source, shrink: Shrink | None = None) -> Node:
    """The root element in the shape that JSON would give it."""
    builder = _Builder(source, shrink)
    parser = XMLParser(target=builder)
    try:
        with source.open() as stream:
            chunk = stream.read(_CHUNK_BYTES)
            decode = codecs.getincrementaldecoder(_encoding(job, source, chunk))("replace").decode
            parser.feed(decode(chunk).lstrip("\ufeff \t\r\n"))
            while chunk := stream.read(_CHUNK_BYTES):
                parser.feed(decode(chunk))
                job.advance(source, stream.tell() / source.size)
        parser.close()
    except ParseError as error:
        raise _damaged(source, str(error)) from None
    return builder.root()


class _Builder:
    """Makes a leaf its text, and any other element a node that lists its children by name."""

    def __init__(self, source: Source, shrink: Shrink | None) -> None:
        self._source = source
        self._shrink = shrink
        self._open: list[Node] = [{}]
        self._text: list[str] = []
        self.data = self._text.append

    def doctype(self, *_: object) -> None:
        """No export has one, and without one no entity can be defined, fetched or expanded."""
        raise AuditError(
            f"{self._source.name} has a DOCTYPE, which cast vote records never have. "
            "Export it again."
        )

    def start(self, _: str, attributes: dict[str, str]) -> None:
        self._text.clear()
        self._open.append({"@id": attributes["ObjectId"]} if "ObjectId" in attributes else {})

    def end(self, tag: str) -> None:
        node = self._open.pop()
        value = (self._shrink(node) if self._shrink else node) if node else "".join(self._text)
        self._open[-1].setdefault(tag.rpartition("}")[2], []).append(value)

    def root(self) -> Node:
        ((root,),) = self._open[0].values()
        return root if isinstance(root, dict) else {}


def children(node: Node, name: str) -> list[Any]:
    """What stands under a name, as a list. An empty XML element is an empty node."""
    found = node.get(name)
    listed = found if isinstance(found, list) else [] if found is None else [found]
    return [{} if isinstance(item, str) and not item.strip() else item for item in listed]


def text(node: Node, name: str) -> str:
    """The one value under a name, or empty text."""
    found = node.get(name)
    if isinstance(found, list):
        found = found[0] if found else None
    return "" if found is None else tidy(str(found))


def is_true(flag: Any) -> bool:
    return flag.lower() in ("true", "1") if isinstance(flag, str) else bool(flag)


def number(node: Node, name: str) -> int | None:
    found = text(node, name)
    whole = whole_number(found)
    if found and whole is None:
        raise ValueError(f'{name} is "{found[:40]}", not a whole number')
    return whole


def _encoding(job: Job, source: Source, head: bytes) -> str:
    """Editors save XML in another encoding and keep its declaration, so the bytes come first."""
    encoding = encoding_of(head, job.options.encoding)
    warnings = doubts(source, encoding, job.options)
    if warnings and (declared := _DECLARED.match(head)):
        return declared[1].decode()
    job.cards.warn(*warnings)
    return encoding


def _damaged(source: Source, fault: str) -> AuditError:
    return AuditError(f"{source.name} is cut off or damaged ({fault}). Get a fresh copy.")
