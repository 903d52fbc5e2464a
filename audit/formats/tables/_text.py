"""Works out how a text table was saved: its encoding and its separator."""

import codecs
import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from audit._errors import AuditError

SEPARATORS = (",", "\t", ";", "|")

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel's "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" write in the Americas.
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_USUAL_LETTERS = "áéíóúñüöäçèàâêôãõëïåøß"
_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "pipe": "|"}
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)


def encoding_of(data: bytes, given: str | None) -> str:
    """The codec that the user gave, or else the one that a file or its beginning shows."""
    if not given:
        # One stray byte, as in a precinct's name, must not garble every other name.
        encoding = detect_encoding(data)
        return "utf-8" if not encoding.startswith("utf") and _is_mostly_utf8(data) else encoding
    try:
        data[:4].decode(given, "replace")
    except (LookupError, UnicodeError):
        raise AuditError(
            f'--encoding "{given}" is not known. Try utf-8, utf-16 or cp1252.'
        ) from None
    return given


def detect_encoding(data: bytes) -> str:
    """The codec for a file, given all of it or its beginning.

    It is certain if its name starts with "utf"; a code page is only the likeliest.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        # Not final, so that a character cut in two by the end of a sample is no fault.
        codecs.getincrementaldecoder("utf-8")().decode(data, final=False)
    except UnicodeDecodeError:
        return _code_page(data)
    return "utf-8"


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether text that is not valid UTF-8 is so but for stray bytes, and in no code page."""
    text = data.decode("utf-8", "replace")
    sound = len(text) - len(text.encode("ascii", "ignore")) - text.count("\ufffd")
    return sound >= text.count("\ufffd") and bool(re.search(r"[À-ſ–—’]|[^\0-\x7f\ufffd]{4}", text))


def _code_page(data: bytes) -> str:
    runs = re.findall(rb"[\x80-\xff]+", data)[:5000]
    if sum(len(run) > 2 for run in runs) > len(runs) / 3:
        # Whole words outside ASCII: not a Western language, and enough for statistics.
        from charset_normalizer import from_bytes

        best = from_bytes(data[: 2**20]).best()
        if best is not None and not best.encoding.startswith("utf"):
            return best.encoding
    words = b" ".join(word for word in set(data[: 2**22].split()) if not word.isascii())
    return max(_CODE_PAGES, key=lambda page: _plausibility(words.decode(page, "replace")))


def _plausibility(text: str) -> float:
    """Counts accented letters and punctuation that stand where a name would have them."""
    lower, upper = _USUAL_LETTERS, _USUAL_LETTERS[:-1].upper()
    likely = rf"[{lower}](?![A-Z])|(?<![a-z])[{upper}]|(?<=\s)[–—“]|”(?!\w)|\xa0"
    possible = r"(?<=[A-Za-z])’|[–—]"
    found = len(re.findall(likely, text)) + 0.9 * len(re.findall(possible, text))
    return found + 0.2 * len(re.findall(r"(?<=\b[OD])’|’s\b", text)) - 1000 * text.count("\ufffd")


def separator_of(text: str, given: str | None) -> tuple[str, str]:
    """The separator, and the text without the first line `sep=;` that Excel may have written."""
    line = _SEPARATOR_LINE.match(text)
    text = text[line.end() :] if line else text
    if not given:
        return line[1] if line else _detect_separator(text), text
    separator = _SEPARATOR_NAMES.get(given.lower(), given)
    if len(separator) != 1 or separator in '"\r\n ':
        raise AuditError(f'--separator "{separator}" must be one character, such as ";", or "tab".')
    return separator, text


def _detect_separator(text: str) -> str:
    """The separator that splits the most rows, and then most evenly, in a file's beginning."""
    sample = text[: 2**16]

    def merit(separator: str) -> tuple[int, int, int]:
        widths: Counter[int] = Counter()
        if separator in sample:
            stream = io.StringIO(sample, newline="")
            rows = csv.reader(stream, delimiter=separator, skipinitialspace=True)
            with suppress(csv.Error):
                widths.update(len(row) for row in islice(rows, 100) if len(row) > 1)
        width, even = widths.most_common(1)[0] if widths else (0, 0)
        return widths.total(), even, width

    return max(SEPARATORS, key=merit)


def names_in(cell: str) -> tuple[str, ...]:
    """The list that is nested in a cell, as a line of CSV."""
    line = " ".join(cell[:100_000].splitlines())
    names = next(csv.reader([line], skipinitialspace=True), [])
    return tuple(name.strip() for name in names if name)
