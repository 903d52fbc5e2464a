"""The files under the paths that a user names, whether loose, in folders or in nested zips."""

import io
import lzma
import shutil
import tempfile
import unicodedata
import weakref
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, BinaryIO

from audit._errors import AuditError
from audit._files import HELD_OPEN

_MAX_FILE_BYTES = 64 * 2**30
_MAX_UNPACKED_BYTES = 512 * 2**30
_MAX_FILES = 30_000_000
_MAX_ZIP_NESTING = 6
_MAX_FOLDER_NESTING = 40
# Sparse exports shrink about 200 times. Only a run of one byte comes near deflate's 1,032.
_MAX_PACKING_RATIO = 900

_UTF8_NAME = 0x800
_IN_MEMORY = 64 * 2**20
_JUNK = frozenset({"__macosx", "thumbs.db", "desktop.ini"})
# Files with these endings are not opened to see whether they are zips: there may be millions.
_NEVER_ZIPS = (".xml", ".json", ".csv", ".tsv", ".txt", ".png", ".tif", ".jpg", ".xlsx", ".ods")
_DOCUMENTS = (".md", ".rst", ".log", ".doc", ".docx", ".odt", ".ppt", ".pptx", ".msg")
_DAMAGE = (OSError, EOFError, ValueError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


@dataclass(frozen=True, slots=True, eq=False)
class Source:
    """One file. It stays readable after the walk has moved on."""

    name: str
    """For messages, as in "a.zip/COBB/x.csv"."""
    parts: tuple[str, ...]
    """The names of folders, zips and the file, from the last part of the given path down."""
    size: int
    named: bool
    """The user named this very file, rather than a folder or zip that holds it."""
    _place: Path | tuple[zipfile.ZipFile, zipfile.ZipInfo]

    @property
    def path(self) -> Path | None:
        """Where it is, if it is a plain file on disk."""
        return self._place if isinstance(self._place, Path) else None

    @property
    def is_document(self) -> bool:
        """Whether it is named as prose is. Prose about a format may quote its headers."""
        name = self.parts[-1].lower()
        return name.endswith(_DOCUMENTS) or name in ("readme", "readme.txt")

    def open(self) -> BinaryIO:
        """A stream that can seek. Damage found while reading it raises AuditError."""
        return io.BufferedReader(_Guarded(self.name, self._raw()), 2**16)

    def read(self) -> bytes:
        return self.head(-1)

    def head(self, size: int) -> bytes:
        """The first bytes."""
        try:
            with self._raw() as stream:
                return stream.read(size)
        except _DAMAGE as error:
            raise _unreadable(self.name, error) from None

    def _raw(self) -> IO[bytes]:
        try:
            if isinstance(self._place, Path):
                return self._place.open("rb")
            archive, member = self._place
            return archive.open(member)
        except NotImplementedError:
            advice = "is packed by a method that cannot be read here"
        except RuntimeError:
            advice = "is locked with a password"
        except _DAMAGE as error:
            raise _unreadable(self.name, error) from None
        raise AuditError(f"{self.name} {advice}. Unpack the zip and name the folder instead.")


class _Guarded(io.RawIOBase):
    def __init__(self, name: str, stream: IO[bytes]) -> None:
        self._name = name
        self._stream = stream

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = 0) -> int:
        return self._stream.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._stream.read(len(buffer))
        except _DAMAGE as error:
            raise _unreadable(self._name, error) from None
        buffer[: len(data)] = data
        return len(data)

    def close(self) -> None:
        self._stream.close()
        super().close()


def _unreadable(name: str, error: Exception) -> AuditError:
    if isinstance(error, FileNotFoundError):
        return AuditError(f"{name} does not exist. Check the name and the folder.")
    if isinstance(error, PermissionError):
        return AuditError(f"{name} cannot be opened: permission denied. {HELD_OPEN}")
    if isinstance(error, OSError) and error.strerror:
        return AuditError(f"{name} cannot be read: {error.strerror}.")
    return AuditError(f"{name} is damaged or incomplete ({error}). Get a fresh copy.")


def walk(paths: Iterable[str | Path]) -> Iterator[Source]:
    """Every file, once: paths in the order given, and what is inside each in order of name.

    Workbooks and other office documents are files, although they are zips inside.
    """
    walker = _Walker()
    for path in map(Path, paths):
        yield from walker.on_disk(path, str(path), ())


def _is_junk(name: str) -> bool:
    return name.startswith((".", "~$")) and name not in (".", "..") or name.lower() in _JUNK


def _past_limit(name: str, fault: str) -> AuditError:
    return AuditError(f"{name} {fault}, which is past the limit. Check that it is the right file.")


class _Walker:
    def __init__(self) -> None:
        self._seen: set[Path] = set()
        self._files = 0
        self._unpacked = 0

    def on_disk(self, path: Path, name: str, above: tuple[str, ...]) -> Iterator[Source]:
        try:
            real = path.resolve()
            size = path.stat().st_size
            inside = sorted(child.name for child in path.iterdir()) if path.is_dir() else None
        except (*_DAMAGE, RuntimeError) as error:
            raise _unreadable(name, error) from None
        if real in self._seen:
            return
        self._seen.add(real)
        parts = (*above, real.name if path.name in ("", "..") else path.name)
        if inside is not None:
            if len(parts) > _MAX_FOLDER_NESTING:
                raise _past_limit(name, f"lies more than {_MAX_FOLDER_NESTING} folders deep")
            for child in inside:
                if not _is_junk(child):
                    yield from self.on_disk(path / child, str(path / child), parts)
        elif path.is_file():
            self._admit(name, 1, size)
            yield from self._expand(Source(name, parts, size, not above, path), 0)
        elif not above:
            raise AuditError(f"{name} is not a file or a folder. Save the data to a file first.")

    def _admit(self, name: str, files: int, largest: int) -> None:
        self._files += files
        if self._files > _MAX_FILES:
            raise _past_limit(name, f"brings the number of files above {_MAX_FILES:,}")
        if largest > _MAX_FILE_BYTES:
            raise _past_limit(name, f"holds more than {_MAX_FILE_BYTES >> 30} GB in one file")

    def _expand(self, source: Source, depth: int) -> Iterator[Source]:
        archive = _as_archive(source)
        if archive is None:
            yield source
            return
        if depth >= _MAX_ZIP_NESTING:
            raise _past_limit(source.name, f"is a zip inside {_MAX_ZIP_NESTING} other zips")
        members = sorted(archive.infolist(), key=lambda member: member.filename)
        self._admit_archive(source, [member.file_size for member in members])
        for member in members:
            inner = _member_name(member).replace("\\", "/")
            parts = [part for part in inner.split("/") if part not in ("", ".")]
            if not parts or inner.endswith("/") or any(map(_is_junk, parts)):
                continue
            place = (archive, member)
            name = f"{source.name}/{inner}"
            found = Source(name, (*source.parts, *parts), member.file_size, False, place)
            yield from self._expand(found, depth + 1)

    def _admit_archive(self, source: Source, sizes: list[int]) -> None:
        """Judges by the sizes that the zip declares; `zipfile` never unpacks more than those."""
        self._admit(source.name, len(sizes), max(sizes, default=0))
        self._unpacked += sum(sizes)
        if self._unpacked > _MAX_UNPACKED_BYTES:
            raise _past_limit(source.name, f"unpacks to more than {_MAX_UNPACKED_BYTES >> 30} GB")
        if sum(sizes) > max(_IN_MEMORY, _MAX_PACKING_RATIO * source.size):
            raise _past_limit(source.name, f"unpacks to over {_MAX_PACKING_RATIO} times its size")


def _member_name(member: zipfile.ZipInfo) -> str:
    """Zips from macOS hold UTF-8 names without saying so, with accents apart from letters."""
    name = member.filename
    if name.isascii():
        return name
    if not member.flag_bits & _UTF8_NAME:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return unicodedata.normalize("NFC", name)


def _as_archive(source: Source) -> zipfile.ZipFile | None:
    ending = source.parts[-1].lower()
    if not source.named and ending.endswith(_NEVER_ZIPS):
        return None
    if source.head(4) not in (b"PK\x03\x04", b"PK\x05\x06"):
        return None
    try:
        archive = zipfile.ZipFile(source.path) if source.path else _inner_archive(source)
    except (*_DAMAGE, NotImplementedError) as error:
        raise _unreadable(source.name, error) from None
    if {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist()):
        return archive
    archive.close()
    return None


def _inner_archive(source: Source) -> zipfile.ZipFile:
    """Unpacked once, because seeking in a packed stream starts again from its beginning."""
    if source.size <= _IN_MEMORY:
        return zipfile.ZipFile(io.BytesIO(source.read()))
    copy = tempfile.TemporaryFile()  # noqa: SIM115 - it must last as long as the archive
    with source.open() as stream:
        shutil.copyfileobj(stream, copy)
    archive = zipfile.ZipFile(copy)
    weakref.finalize(archive, copy.close)
    return archive
