"""Our own files, and writing so that none is left half written or overwrites anyone's work."""

import os
import re
import unicodedata
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from audit._errors import AuditError

HELD_OPEN = "If it is open in Excel or another program, close it there and try again."
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


def write_whole(path: Path, data: bytes) -> None:
    """Create or replace a file in one step. An audit database is never replaced."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        if path.is_file():
            with path.open("rb") as existing:
                if existing.read(16) == b"SQLite format 3\0":
                    raise AuditError(f"{path} is a database. Choose another name for the output.")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        advice = f" {HELD_OPEN}" if isinstance(error, PermissionError) else ""
        raise AuditError(f"{path} cannot be written: {error.strerror}.{advice}") from error


def write_keeping(path: Path, data: bytes) -> Path:
    """Write to `path`, or beside it if a different file is there. Returns the path used."""
    wanted = path
    copies = (wanted.with_stem(f"{wanted.stem}-{n}") for n in count(2))
    while path.exists() and not (path.is_file() and path.read_bytes() == data):
        path = next(copies)
    if not path.exists():
        write_whole(path, data)
    return path


def safe_names(texts: Iterable[str]) -> dict[str, str]:
    """A file name for each text, valid everywhere and distinct even if case is ignored."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    for text in sorted(set(texts)):
        stem = re.sub(r"\W+", "-", unicodedata.normalize("NFC", text))[:50].strip("-") or "all"
        if _RESERVED_ON_WINDOWS.fullmatch(stem):
            stem += "_"
        name, numbers = stem, count(2)
        while name.casefold() in taken:
            name = f"{stem}_{next(numbers)}"
        taken.add(name.casefold())
        names[text] = name
    return names


def shipped(folder: str) -> Path:
    """The path of `templates` or `sample_ballots`."""
    package = Path(__file__).parent
    beside = package.parent / folder
    in_checkout = (package.parent / "pyproject.toml").is_file() and beside.is_dir()
    return beside if in_checkout else package / f"_{folder}"
